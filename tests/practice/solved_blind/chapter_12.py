"""Chapter 12's practice problems, solved from their statements and the book alone."""

from math import exp, log, sqrt

import numpy as np
from scipy.optimize import brentq


def _ln_activity(Phi2, m, chi):
    return log(1 - Phi2) + (1 - 1 / m) * Phi2 + chi * Phi2**2


def _critical_chi(m):
    return (1 + 1 / sqrt(m)) ** 2 / 2


def swelling_film(g):
    return g.P / g.P_sat / (1 - g.dry / g.wet)


def wash_oil(g):
    e = np.array([[78.174, 96.050, 97.354], [96.050, 112.776, 114.758], [97.354, 114.758, 119.958]])
    benzene = np.array([0, 0, 6 * 1.401])
    oil = np.array([2 * 2.655, (g.n - 2) * 1.540, 0])
    r1, r2 = benzene.sum(), oil.sum()
    s1, s2 = benzene / r1, oil / r2
    chi = 10 * (s1 @ e @ s1 + s2 @ e @ s2 - 2 * s1 @ e @ s2) / (2 * 298.15)
    Phi2 = (1 - g.x1) * r2 / (g.x1 * r1 + (1 - g.x1) * r2)
    return 12.70 * exp(_ln_activity(Phi2, r2 / r1, r1 * chi))


def winter_varnish(g):
    m = (g.M2 / g.d2) / (g.M1 / g.d1)
    B = (0.5 - g.chi) / (1 / g.theta - 1 / g.T)
    A = 0.5 - B / g.theta
    return g.theta - B / (_critical_chi(m) - A)


def letdown_separator(g):
    m = (1000 * g.M2 / g.d2) / (g.M1 / g.d1)
    chi = _critical_chi(m) + g.slope * (g.P_cloud - g.P)
    Phi2 = brentq(_ln_activity, 0.2, 0.9, args=(m, chi))
    return (1 - Phi2) * g.d1 / (Phi2 * g.d2)
