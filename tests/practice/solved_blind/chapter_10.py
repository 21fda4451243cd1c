"""Chapter 10's practice problems, solved from their statements and the book alone."""

from math import exp, log, sqrt

from scipy.optimize import brentq

V_H = 9.75  # cm³/mol


def metropolis_move(g):
    return min(1, exp(-(g.old - g.new) * g.epsilon / g.T))


def counted_contacts(g):
    N01 = 4 * g.atoms - 2 * g.N11
    N00 = 2 * g.sites - g.N11 - N01
    return g.T * log(4 * N00 * g.N11 / N01**2)


def solvent_shell(g):
    q = 0.8 * g.r1 + 0.2
    theta = q / (g.V / V_H - g.r1 + q)
    u11 = g.e11 / g.T
    u12 = sqrt(g.e11 * g.e22) * (1 - g.lambda12) / g.T
    return theta * (1 + u12 - theta * u11 - theta * u12 + theta**2 * u11)


def density_to_volatility(g):
    r, q = g.r1, 0.8 * g.r1 + 0.2
    rho = r * V_H / g.V
    k = 1 - (1 - q / r) * rho
    theta = q / r * rho / k
    u_M = (5 * log(k) - log(1 - rho)) / (5 * theta**2)
    u = brentq(lambda u: u * (1 + u / 2 * (1 - theta) * (1 - 3 * theta)) - u_M, 0, 1)
    c = u**2 * theta * (1 - theta) * (1 - 2 * theta) / 2
    mu = -r * log(1 - rho) - 10 * q * (theta * u + c) + (r - 1) * (log(k) - theta**2 * u_M)
    return 8314 * g.T / g.V * exp(mu)
