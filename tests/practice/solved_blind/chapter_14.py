"""Chapter 14's practice problems, solved from their statements and the book alone."""

import re
from math import exp, log

import numpy as np


def subgroups(shown):
    """Count the subgroups in a name such as "butanone, CH₃COCH₂CH₃"."""
    formula = shown.split()[-1].translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
    formula = re.sub(r"\((\w+)\)(\d*)", lambda m: m[1] * int(m[2] or 1), formula)
    return re.findall("CH3COO|CH3CO|CH3|CH2|CH", formula)


def combinatorial(r, q, x, power=1):
    r, q = np.array(r), np.array(q)
    size = r[0] ** power / (r**power @ x)
    shape = (r[0] / (r @ x)) / (q[0] / (q @ x))
    return 1 - size + log(size) - 5 * q[0] * (1 - shape + log(shape))


def ln_Gamma_over_Q(surfaces, tau):
    theta = np.array(surfaces) / sum(surfaces)
    S = theta @ tau
    return 1 - np.log(S) - tau @ (theta / S)


def thinner_groups(g):
    Q = {"CH3": 0.848, "CH2": 0.540, "CH": 0.228, "CH3COO": 1.728}
    q1, q2 = (sum(Q[k] for k in subgroups(name)) for name in (g.ester, g.alkane))
    return g.x1 * Q["CH3COO"] / (g.x1 * q1 + (1 - g.x1) * q2)


def washed_oil(g):
    T = g.t + 273.15
    r = [2 * 0.9011 + (g.n - 2) * 0.6744, 1.8701]
    q = [2 * 0.848 + (g.n - 2) * 0.540, 1.724]
    tau = np.exp(-np.array([[0, 696.8], [29.08, 0]]) / T)  # two liquids, so the LLE table
    return 1e6 / exp(combinatorial(r, q, [0, 1]) + q[0] * ln_Gamma_over_Q([0, 1], tau)[0])


def benzene_wash(g):
    T = g.t + 273.15
    x = np.array([g.x1, 1 - g.x1])
    r = [6 * 0.3763, g.n * 0.6325]
    q = [6 * 0.4321, 2 * 1.0608 + (g.n - 2) * 0.7081]
    tau = np.exp([[0, -16.07 / T + 0.2998], [-114.2 / T - 0.0933, 0]])
    return exp(combinatorial(r, q, x, 0.75) + q[0] * ln_Gamma_over_Q(x * q, tau)[0])


def ketone_stripper(g):
    T = g.t + 273.15
    CH3, CH2 = (subgroups(g.ketone).count(k) for k in ("CH3", "CH2"))
    r1 = CH3 * 0.9011 + CH2 * 0.6744 + 1.6724
    surfaces = np.array([CH3 * 0.848 + CH2 * 0.540, 1.488, 0])
    tau = np.exp(-np.array([[0, 476.4, 1318], [26.76, 0, 472.5], [300, -195.4, 0]]) / T)
    residual = surfaces @ (ln_Gamma_over_Q([0, 0, 1], tau) - ln_Gamma_over_Q(surfaces, tau))
    return exp(combinatorial([r1, 0.92], [surfaces.sum(), 1.4], [0, 1]) + residual) * g.P1 / g.P2
