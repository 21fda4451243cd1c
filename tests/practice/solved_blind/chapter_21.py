"""Chapter 21's practice problems, solved from their statements and the book alone."""

from math import exp, log, pi, sqrt

from scipy.optimize import brentq

R = 83.145  # bar cm³/(mol K)
N_A = 0.6022  # turns Å³ into cm³/mol


def free_sites(strength):
    return 2 / (1 + sqrt(1 + 4 * strength))


def association(X):
    return 2 * log(X) - X + 1


def hot_press(g):
    eta = pi / 6 * N_A * g.d**3 / g.V
    Z = 1 + (4 * eta - 2 * eta**2) / (1 - eta) ** 3
    return Z * R * (g.t + 273.15) / g.V


def infrared_monomers(g):
    in_sample = (1 - sqrt(g.share)) / g.share
    warming = (exp(g.bond / (g.t + 273.15)) - 1) / (exp(g.bond / 298.15) - 1)
    return 100 * free_sites(in_sample * g.x / g.x0 * warming) ** 2


def alcohol_fumes(g):
    X = free_sites(g.x * g.strength)
    gamma = exp(2 * log(X) + g.x * (1 - X) - association(free_sites(g.strength)))
    return g.x * gamma * g.P_sat


def bonding_volume(g):
    u = g.epsilon / g.T
    d = g.sigma * (1 - 0.12 * exp(-3 * u))
    eta = pi / 6 * N_A * d**3 * g.m / g.V
    contact = (1 - eta / 2) / (1 - eta) ** 3
    size = N_A * g.sigma**3 / g.V
    spheres = g.m * (4 * eta - 3 * eta**2) / (1 - eta) ** 2
    chains = -(g.m - 1) * log(contact)
    dispersion = -pi * size * g.m**2 * (2 * g.I1 * u + g.m * g.C1 * g.I2 * u**2)
    F = 1 + log(g.P / 100 * g.V / (R * g.T))
    X = brentq(lambda X: spheres + chains + dispersion + association(X) - F, 1e-6, 1)
    return (1 - X) / X**2 / (size * contact * (exp(g.bond / g.T) - 1))
