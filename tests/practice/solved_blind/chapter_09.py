"""Chapter 9's practice problems, solved from their statements and the book alone."""

from math import lgamma, log

from scipy.optimize import brentq


def lattice_cylinder(g):
    z, rho = 10, g.V_H / g.V
    return 83.145 * g.T / g.V_H * (-log(1 - rho) - z / 2 * g.epsilon / g.T * rho**2)


def hanging_film(g):
    solvent, polymer = (g.m_wet - g.m_dry) / g.d1, g.m_dry / g.d2
    phi2 = polymer / (solvent + polymer)
    return (log(g.P / g.P_sat / (1 - phi2)) - phi2) / phi2**2


def catalyst_patch(g):
    def ln_factorial(n):
        return lgamma(n + 1)

    z, r, delta = 4, 3, 6
    q = (z * r - 2 * r + 2) / z
    N0 = g.Nr - r * g.N1
    Nq = N0 + q * g.N1
    ln_W = ln_factorial(g.Nr) - ln_factorial(N0) - ln_factorial(g.N1) + g.N1 * log(delta)
    ln_W += z / 2 * (ln_factorial(Nq) - ln_factorial(g.Nr))
    return ln_W + z / 2 * (q * g.N1) ** 2 / Nq * g.epsilon / g.T


def hotter_melt(g):
    def crowding(rho):
        return -log(1 - rho) - rho

    T, T2 = g.t + 273.15, g.t2 + 273.15
    rho0, rho1 = g.d0 / g.rho_star, g.d1 / g.rho_star
    T_star = T * crowding(rho0) / rho0**2
    P_star = g.P1 / (T / T_star * crowding(rho1) - rho1**2)
    rho = brentq(lambda x: T2 / T_star * crowding(x) - x**2 - g.P2 / P_star, 0.5, 0.9999)
    return 100 * (1 - rho)
