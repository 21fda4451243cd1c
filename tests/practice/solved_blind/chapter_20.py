"""Chapter 20's practice problems, solved from their statements and the book alone."""

from math import exp

from scipy.optimize import brentq

R = 8.3145


def syrup_evaporator(g):
    glucose, water = g.glucose / 180.16, (100 - g.glucose) / 18.015
    return R * (g.t + 273.15) ** 2 / g.dH * glucose / (glucose + water)


def extraction_loop(g):
    RT = 10 * R * (g.t + 273.15)  # bar cm³/mol
    P_sub = g.P_sub / 1e5

    def y(P, ln_phi):
        return P_sub / P * exp(g.V * (P - P_sub) / RT - ln_phi)

    return 44.01 / (g.M * (y(g.P_bed, g.ln_phi_bed) - y(g.P_low, g.ln_phi_low)))


def xylene_chiller(g):
    def solubility(T, T_m, dH):
        return exp(-dH / R * (1 / T - 1 / T_m))

    def crystals(T):
        x = solubility(T, 286.45, 17120)
        return g.para - (100 - g.para) * x / (1 - x)

    T = brentq(lambda T: g.meta / (100 - crystals(T)) - solubility(T, 225.30, 11600), 150, 226)
    return crystals(T)


def cold_absorber(g):
    T = g.t + 273.15
    H = g.H25 * exp(1000 * g.dH / R * (1 / T - 1 / 298.15) + g.V * g.P / (10 * R * T))
    x = brentq(lambda x: x * exp(g.A * ((1 - x) ** 2 - 1)) * H - g.y * g.phi * g.P, 0, 1)
    return 1000 / g.M * x / (1 - x) * 44.01
