"""Chapter 8's practice problems, solved from their statements and the book alone."""

from math import exp, log, sqrt

from scipy.optimize import brentq


def blend_share(g):
    return (g.V - (1 - g.x1) * g.V2) / g.x1


def cross_coefficient(g):
    ideal = 83.145 * g.T / g.P
    delta = ((g.Z - 1) * ideal - 0.6 * g.B11 - 0.4 * g.B22) / (0.6 * 0.4)
    return g.y2 * g.P * exp((g.B22 + (1 - g.y2) ** 2 * delta) / ideal)


def oil_stripper(g):
    z = [g.z1, 1 - g.z1 - g.z3, g.z3]
    K = [g.P1 / g.P, g.P2 / g.P, 0]

    def h(psi):
        return sum(zi * (Ki - 1) / (1 + psi * (Ki - 1)) for zi, Ki in zip(z, K, strict=True))

    psi = brentq(h, 0, 1 - g.z3)  # the oil cannot boil off
    return g.F * (1 - psi) * g.z1 / (1 + psi * (K[0] - 1))


def trace_parameter(g):
    RT = 0.083145 * g.T
    beta, q = g.b2 * g.P / RT, g.a2 / (g.b2 * RT)  # a trace leaves both phases as pure propane's
    size = g.b1 / g.b2
    room = size * (g.ZL - g.ZV) - log((g.ZL - beta) / (g.ZV - beta))
    bracket = (room - log(g.K)) / (q * (log(1 + beta / g.ZL) - log(1 + beta / g.ZV)))
    return 1 - (bracket + size) / (2 * sqrt(g.a1 / g.a2))
