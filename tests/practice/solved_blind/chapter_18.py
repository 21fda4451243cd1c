"""Chapter 18's practice problems, solved from their statements and the book alone."""

from math import exp, log

R = 8.314


def warm_stripper(g):
    return g.gamma * exp(-1000 * g.heat / R * (1 / (g.t + 273.15) - 1 / 298.15))


def dosing_volume(g):
    def bracket(x1, d):
        V = (x1 * 60.00 + (1 - x1) * 18.02) / (d / 1000)
        return (V - x1 * 75.00 - (1 - x1) * 18.07) / (x1 * (1 - x1))

    weak, strong = bracket(0.25, g.d_weak), bracket(0.75, g.d_strong)
    A0, A1, x2 = (weak + strong) / 2, strong - weak, 1 - g.x1
    return x2**2 * (A0 + A1 * (3 * g.x1 - x2))


def hot_concentrate(g):
    psi = g.x / g.xA
    H = psi * (g.HA + g.CA * (g.tA - 25)) + (1 - psi) * 75.3 * (g.tB - 25)
    return 25 + (H - g.H) / g.C


def two_instruments(g):
    A = 4 * log(2 * g.P / (g.P1 + g.P2))
    b = -4 * g.Cp * g.rise / R
    return exp(A + b * (1 / g.T - 1 / 300))
