"""Chapter 17's practice problems, solved from their statements and the book alone."""

from math import exp, log, sqrt

import numpy as np
from scipy.optimize import brentq


def missing_tie_line(g):
    return sqrt(((g.M - g.out) * g.printed**2 + g.out * g.top**2) / g.M)


def smudged_table(g):
    x1, x2, G12 = g.x_II, 1 - g.x_II, exp(-0.3 * g.tau12)

    def gap(tau21):
        G21 = exp(-0.3 * tau21)
        terms = tau21 * (G21 / (x1 + x2 * G21)) ** 2 + g.tau12 * G12 / (x2 + x1 * G12) ** 2
        return x2**2 * terms - log(g.x_I / g.x_II)

    return brentq(gap, 0, 7)


def borrowed_groups(g):
    r1, q1 = 2 * 1.4060 + (g.N1 - 2) * 1.0105, 2 * 1.380 + (g.N1 - 2) * 0.920
    r2, q2 = 2 * 0.9011 + (g.N2 - 2) * 0.6744, 2 * 0.848 + (g.N2 - 2) * 0.540
    size, shape = r1 / r2, r1 * q2 / (r2 * q1)
    combinatorial = 1 - size + log(size) - 5 * q1 * (1 - shape + log(shape))
    return exp(combinatorial + q1 * (1 + g.a_CH2_CF2 / g.T - exp(-g.a_CF2_CH2 / g.T)))


def fluorous_layer(g):
    T = g.t + 273.15
    lines = {
        "octane": (0.3, 6.317 - 0.0169 * T, 7.067 - 0.0159 * T),
        "nonane": (0.3, 5.406 - 0.0129 * T, 8.395 - 0.0201 * T),
        "hexene": (0.4, 8.953 - 0.0267 * T, 9.363 - 0.0242 * T),
        "heptene": (0.3, 5.459 - 0.0151 * T, 7.641 - 0.0174 * T),
    }
    tau, G = np.zeros((3, 3)), np.ones((3, 3))
    for j, name in ((1, g.alkane), (2, g.alkene)):
        alpha, tau[0, j], tau[j, 0] = lines[name]
        G[0, j], G[j, 0] = exp(-alpha * tau[0, j]), exp(-alpha * tau[j, 0])

    def gamma3(x1):
        x = np.array([x1, 1 - x1, 0])
        S = x @ G
        mean = x @ (tau * G) / S
        return exp(mean[2] + (x * G[2] / S) @ (tau[2] - mean))

    x_II = (1 - g.K2) / (g.K1 - g.K2)
    x_I = g.K1 * x_II
    psi = (g.z1 - x_II) / (x_I - x_II)
    K3 = gamma3(x_II) / gamma3(x_I)
    return 100 * psi * K3 / (psi * K3 + 1 - psi)
