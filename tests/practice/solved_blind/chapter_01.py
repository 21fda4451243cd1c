"""Chapter 1's practice problems, solved from their statements and the book alone."""

from math import exp

import numpy as np

R = 0.0831446  # bar L/(mol K)


def pressure_test(g):
    return 1000 * g.V * (exp(4.5e-5 * 10 * (g.P2 - g.P1)) - 1)


def falling_level(g):
    # Vapour fills the space that the liquid leaves.
    return g.space * (g.before - g.after) * (1 / g.VL - 1 / g.VV) * g.M


def last_puddle(g):
    T = g.t + 273.15
    P = 10 ** (4.00139 - 1170.875 / (T - 48.833))
    VV = g.Z * R * T / P
    V = g.space / (g.m / 86.18)
    return g.m * (1 - (V - g.VL) / (VV - g.VL))


def overfilled_cylinder(g):
    V = g.space / (1000 * g.m / 44.10)
    VL = [0.08818, 0.09103, 0.09433]
    t_full = np.interp(V, VL, [20, 30, 40])
    P_full = np.interp(V, VL, [8.365, 10.79, 13.69])
    return P_full + 3.45e-3 / 7.4e-4 * (g.t - t_full)
