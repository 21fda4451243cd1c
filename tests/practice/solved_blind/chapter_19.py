"""Chapter 19's practice problems, solved from their statements and the book alone."""

from math import exp

from scipy.optimize import brentq

R = 83.145  # bar cm³/(mol K)


def dry_steam(g):
    return 18.02 * (g.P - g.P1) / (142.28 * g.P1)


def richer_vapour(g):
    def vapour(x1):
        p1 = x1 * exp(g.A * (1 - x1) ** 2) * g.P1
        p2 = (1 - x1) * exp(g.A * x1**2) * g.P2
        return p1 / (p1 + p2)

    x1 = brentq(lambda x1: vapour(x1) - g.y1, 0, 1)
    return 100 * (g.z1 - x1) / (g.y1 - x1)


def wet_nitrogen(g):
    def saturated_ppm(T):
        P_sat = 10 ** (5.11564 - 1687.537 / (T - 42.980))
        phi = exp((2 * g.B12 - g.B11) * g.P / (R * T))
        return 1e6 * P_sat / (phi * g.P) * exp(18.0 * (g.P - P_sat) / (R * T))

    return brentq(lambda T: saturated_ppm(T) - g.y2, 250, 370) - 273.15


def vent_condenser(g):
    y1 = g.x_I * g.P1 / g.P
    y2 = (1 - g.x_II) * g.P2 / g.P
    gas = g.n_N2 / (1 - y1 - y2)
    solvent, water = g.n1 - y1 * gas, g.n2 - y2 * gas
    return (solvent - g.x_II * (solvent + water)) / (g.x_I - g.x_II)
