"""Chapter 13's practice problems, solved from their statements and the book alone."""

from math import exp

import numpy as np

R = 8.314


def excess_chart(g):
    return exp((g.GE - g.x1 * g.slope) / (R * (g.t + 273.15)))


def suspect_still(g):
    x = np.array([0.1, 0.3, 0.5, 0.7, 0.9])
    y = np.array([g.y0, g.y1, g.y2, g.y3, g.y4])
    heights = np.log(y / (x * g.P1) / ((1 - y) / ((1 - x) * g.P2)))
    return 100 * abs(heights.sum()) / abs(heights).sum()


def benzene_fumes(g):
    RT = R * 298.15
    x = np.array([g.x1, g.x2, 1 - g.x1 - g.x2])
    V = np.array([89.4, 106.9, 163.5])
    delta = np.sqrt((np.array([33870, 38040, 41510]) - RT) / V)
    Phi = x * V / (x @ V)
    return g.x1 * exp(V[0] * (delta[0] - Phi @ delta) ** 2 / RT) * 12700


def entrainer_tray(g):
    x = np.array([g.x1, g.x2, 1 - g.x1 - g.x2])
    L = np.array([[1, g.L12, g.L13], [g.L21, 1, g.L23], [g.L31, g.L32, 1]])
    S = L @ x
    gamma = np.exp(1 - np.log(S) - (x / S) @ L)
    return gamma[0] * g.P1 / (gamma[1] * g.P2)
