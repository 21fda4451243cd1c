"""Chapter 3's practice problems, solved from their statements and the book alone."""

from math import pi, sqrt

R = 0.0831446  # bar L/(mol K)


def groups(fluid, T, P):
    Tr, Pr = T / fluid.Tc, P * 1e5 / fluid.Pc
    return Pr / (8 * Tr), 27 / (8 * Tr)


def vapour_root(beta, q):
    Z = 1
    for _ in range(50):
        Z = 1 + beta - q * beta * (Z - beta) / Z**2
    return Z


def warmest_liquid(g):
    return 8 * g.a / (27 * R * g.b)


def sealed_bulb(g):
    # At one volume the attraction is the same in both readings.
    b = g.V - R * (g.T2 - g.T1) / (g.P2 - g.P1)
    return 1e9 * (3 * b / 1000 / (2 * pi * 6.022e23)) ** (1 / 3)


def cylinder_fire(g):
    beta, q = groups(g.fluid, g.T1, g.P1)
    free = (vapour_root(beta, q) - beta) * R * g.T1 / g.P1
    return g.P1 + R * (g.T2 - g.T1) / free


def model_level(g):
    beta, q = groups(g.fluid, g.T, g.P)
    ZV = vapour_root(beta, q)
    s, p = 1 + beta - ZV, q * beta**2 / ZV
    ZL = (s - sqrt(s**2 - 4 * p)) / 2
    VL, VV = ZL * R * g.T / g.P, ZV * R * g.T / g.P
    psi = (g.space / g.n - VL) / (VV - VL)
    return g.n * (1 - psi) * VL
