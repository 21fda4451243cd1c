"""Chapter 5's practice problems, solved from their statements and the book alone."""

from math import pi, sqrt

import numpy as np
from scipy.optimize import brentq

R = 8.31446
# u, w, Ω, Ψ and the coefficients of m
SRK = 1, 0, 0.08664, 0.42748, (-0.176, 1.574, 0.480)
PR = 2, -1, 0.07780, 0.45724, (-0.26992, 1.54226, 0.37464)


def alpha(cubic, fluid, T):
    m = np.polyval(cubic[4], fluid.omega)
    return (1 + m * (1 - sqrt(T / fluid.Tc))) ** 2


def volumes(cubic, fluid, T, P):
    u, w, Omega, Psi, _ = cubic
    Tr = T / fluid.Tc
    beta = Omega * P / fluid.Pc / Tr
    q = Psi * alpha(cubic, fluid, T) / (Omega * Tr)
    c2 = (u - 1) * beta - 1
    c1 = q * beta - u * beta * (1 + beta) + w * beta**2
    c0 = -q * beta**2 - w * beta**2 * (1 + beta)
    return sorted(Z.real * R * T / P for Z in np.roots([1, c2, c1, c0]) if Z.imag == 0)


def spreadsheet_attraction(g):
    f = g.fluid
    return 0.45724 * alpha(PR, f, g.t + 273.15) * (R * f.Tc) ** 2 / f.Pc


def pipeline_speed(g):
    T, P = g.t + 273.15, g.P * 1e5
    Tr = T / g.gas.Tc
    beta, q = 0.08664 * P / g.gas.Pc / Tr, 0.42748 / (0.08664 * Tr**1.5)
    Z = 1
    for _ in range(50):
        Z = 1 + beta - q * beta * (Z - beta) / (Z * (Z + beta))
    return g.flow * Z * R * T / P / (pi * g.d**2 / 4)


def tailored_cubic(g):
    def mismatch(Omega):
        u = 1 + (1 - 3 * g.Zc) / Omega
        w = 1 - u
        Psi = 3 * g.Zc**2 + u * Omega * (1 + Omega) - w * Omega**2
        return Psi * Omega + w * Omega**2 * (1 + Omega) - g.Zc**3

    return 1e6 * brentq(mismatch, 0.01, 0.125) * R * g.Tc / (g.Pc * 1e5)


def tank_stocktaking(g):
    def error(cubic):
        return abs(1e6 * volumes(cubic, g.fluid, g.T_cold, 2e5)[0] - g.V_cold)

    VL, _, VV = volumes(min(SRK, PR, key=error), g.fluid, g.T, g.P * 1e3)
    return g.size * (g.share / VL + (1 - g.share) / VV) * g.fluid.molar_mass
