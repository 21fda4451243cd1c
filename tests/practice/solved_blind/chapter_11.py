"""Chapter 11's practice problems, solved from their statements and the book alone."""

from math import exp, log

from scipy.optimize import brentq

R = 8.314
V_H = 9.75e-6


def _pressure(rho, r, u):
    ratio = (0.8 * r + 0.2) / r
    k = 1 - (1 - ratio) * rho
    theta = ratio * rho / k
    u_M = u * (1 + u / 2 * (1 - theta) * (1 - 3 * theta))
    return 5 * log(k) - log(1 - rho) - 5 * theta**2 * u_M


def wax_critical_pressure(g):
    r = 2 * 2.655 + (g.n - 2) * 1.540
    return R * g.Tc / V_H * r**-1.5 / 3 / 1000


def lost_coefficient(g):
    s = 2 * g.r_X / (2 * g.r_X + g.n * g.r_M)
    XX = (g.epsilon - 2 * s * (1 - s) * g.XM - (1 - s) ** 2 * g.MM) / s**2
    L = g.T * log(298.15 / g.T) + g.T - 298.15
    return (XX - g.a - g.d * L) / (g.T - 298.15)


def squeezed_oil(g):
    def gap(rho):
        return _pressure(rho, g.r, g.epsilon / g.T) - g.P * 1e5 * V_H / (R * g.T)

    a, b = 0.83, 0.87
    for _ in range(2):
        a, b = b, b - gap(b) * (b - a) / (gap(b) - gap(a))
    return g.M / 1000 * b / (g.r * V_H)


def branched_oil(g):
    r = (2 + g.m) * g.r_0 + (g.n - 2 - 2 * g.m) * g.r_1 + g.m * g.r_2
    q = 0.8 * r + 0.2
    V = g.M / 1000 / g.d
    Nr = V / V_H
    N0 = Nr - r
    Nq = N0 + q
    theta = q / Nq
    u = brentq(lambda u: _pressure(r / Nr, r, u), 0, 1)
    count = N0 * log(N0 / Nr) - 5 * Nq * log(Nq / Nr)
    return R * g.T / V * exp(count - 5 * q * theta * (u + (1 - theta) ** 2 * u**2 / 2))
