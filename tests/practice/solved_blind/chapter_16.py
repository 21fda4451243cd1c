"""Chapter 16's practice problems, solved from their statements and the book alone."""

from math import exp, log, sqrt

import numpy as np


def vendor_rmsd(g):
    def fractions(name):
        x1, x2 = (float(x) for x in getattr(g, name).strip("()").split(","))
        return np.array([x1, x2, 1 - x1 - x2])

    residuals = [fractions(f"calculated{j}") - fractions(f"measured{j}") for j in range(4)]
    return sqrt(np.mean(np.square(residuals)))


def unequal_layers(g):
    u, v = g.x1_I / (1 - g.x1_I), g.x1_II / (1 - g.x1_II)
    k = log(g.x1_I / g.x1_II) / log((1 - g.x1_II) / (1 - g.x1_I))
    rho = ((u + v) * k - 2) / (u + v - 2 * u * v * k)
    return exp(log(g.x1_I / g.x1_II) / ((1 + rho * v) ** -2 - (1 + rho * u) ** -2))


def error_bar(g):
    s2 = 6 * g.M * g.rmsd**2 / (3 * g.M - 2)
    return sqrt(s2 * g.aa / (g.aa * g.bb - g.ab**2))


def suspect_fit(g):
    A23 = log((1 - g.x) / g.x) / (1 - 2 * g.x)

    def ln_activity(x1, x2, x3, A13):
        ln_gamma = [
            A13 * x3 * (1 - x1) - A23 * x2 * x3,
            A23 * x3 * (1 - x2) - A13 * x1 * x3,
            (A13 * x1 + A23 * x2) * (1 - x3),
        ]
        return np.log([x1, x2, x3]) + ln_gamma

    def gaps(A13):
        solvent = ln_activity(g.x1_I, 1 - g.x1_I - g.x3_I, g.x3_I, A13)
        return solvent - ln_activity(g.x1_II, g.x2_II, 1 - g.x1_II - g.x2_II, A13)

    slopes = gaps(1) - gaps(0)
    return -(gaps(0) @ slopes) / (slopes @ slopes)
