"""Chapter 15's practice problems, solved from their statements and the book alone."""

from math import exp, log

import numpy as np


def chilled_line(g):
    return g.b / (1 / (2 * g.x1 * (1 - g.x1)) - g.a)


def trial_drop(g):
    A = np.array([[0, g.A12, g.A13], [g.A12, 0, g.A23], [g.A13, g.A23, 0]])

    def ln_activity(x):
        return np.log(x) + A @ x - x @ A @ x / 2

    drop = np.array([0.10, 0.85, 0.05])
    return drop @ (ln_activity(drop) - ln_activity(np.array([g.z1, g.z2, 1 - g.z1 - g.z2])))


def cooled_decanter(g):
    A = g.b / (g.t + 273.15)
    x = exp(-A)
    for _ in range(8):  # g is symmetric, so the chord is level
        x -= (log(x / (1 - x)) + A * (1 - 2 * x)) / (1 / (x * (1 - x)) - 2 * A)
    return g.n * x * (1 - x - g.z1) / (1 - 2 * x)


def ether_needed(g):
    acid_R = [0.0808, 0.1228, 0.1595, 0.1888]
    water_R = np.interp(g.w_R, acid_R, [0.8794, 0.8203, 0.7647, 0.7190])
    acid_E = np.interp(g.w_R, acid_R, [0.0407, 0.0800, 0.1405, 0.1823])
    water_E = np.interp(g.w_R, acid_R, [0.0248, 0.0382, 0.0633, 0.0849])
    balances = [[1, 1, -1], [g.w_R, acid_E, -g.w_S], [water_R, water_E, 0]]
    return g.F * np.linalg.solve(balances, [1, g.w_F, 1 - g.w_F])[2]
