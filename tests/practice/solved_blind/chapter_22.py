"""Chapter 22's practice problems, solved from their statements and the book alone."""

from math import exp, log, sqrt

from scipy.optimize import brentq

R = 8.31446
T0 = 298.15


def loop_analyser(g):
    extent = (100 * g.y - g.NH3) / (2 + 2 * g.y)
    return 100 * extent / g.N2


def acid_plant(g):
    extent = g.conversion * g.SO2
    y_O2 = (g.O2 - extent / 2) / (100 - extent / 2)
    K = g.conversion / (1 - g.conversion) / sqrt(y_O2 * g.P)
    dH, dG = 1000 * (-395.7 + 296.8), 1000 * (-371.1 + 300.1)
    return 1 / (1 / T0 - R / dH * (log(K) + dG / (R * T0)))


def fuel_ether(g):
    K_x = g.K * g.gamma1 * g.gamma2 / g.gamma3
    x_methanol = g.conversion / (1 - g.conversion) / K_x
    return (g.isobutene + g.butanes) * x_methanol / (1 - x_methanol)


def ethylene_hydration(g):
    T = g.t + 273.15
    dH, dG = 1000 * (-234.8 - 52.4 + 241.8), 1000 * (-167.9 - 68.4 + 228.6)
    dCp = 65.6 - 42.9 - 33.6
    K = exp(-dG / (R * T0) - dH / R * (1 / T - 1 / T0) + dCp / R * (log(T / T0) + T0 / T - 1))
    K_y = K * g.P * g.phi_E * g.phi_W / g.phi_A

    def outlet(y_E):
        ratio = K_y * y_E
        water = g.steam / (1 + ratio + g.Ky2 * ratio**2)
        ethanol, ether = ratio * water, g.Ky2 * ratio**2 * water
        ethylene = 100 - ethanol - 2 * ether
        return ethanol, ethylene

    def imbalance(y_E):
        # Every species but ethylene has one oxygen atom, so together they equal the steam fed.
        return outlet(y_E)[1] * (1 - y_E) - y_E * g.steam

    return outlet(brentq(imbalance, 0, 1))[0]
