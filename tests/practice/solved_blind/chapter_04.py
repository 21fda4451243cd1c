"""Chapter 4's practice problems, solved from their statements and the book alone."""

from math import log10

R = 8.31446


def rackett_power(Tr):
    return 1 + (1 - Tr) ** (2 / 7)


def new_refrigerant(g):
    return -1 - log10(g.P / g.Pc)


def two_stand_ins(g):
    f = g.fluid
    Z1 = 45.99e5 * g.V1 * 1e-6 / (R * g.Tr * 190.6)
    Z2 = 24.84e5 * g.V2 * 1e-6 / (R * g.Tr * 568.7)
    Z = Z1 + (f.omega - 0.011) / (0.398 - 0.011) * (Z2 - Z1)
    return g.space * f.Pc / (Z * R * g.Tr * f.Tc) * f.molar_mass


def ammonia_tanker(g):
    cold, warm = (rackett_power((t + 273.15) / 405.6) for t in (g.t1, g.t2))
    Z_RA = (0.01703 / g.density * 113.6e5 / (R * 405.6)) ** (1 / cold)
    return g.m / g.density * Z_RA ** (warm - cold)


def charging_autoclave(g):
    f = g.fluid
    omega = -1 - log10(g.P_sat * 1e5 / f.Pc)
    across, down = g.P * 1e5 / f.Pc - 2, (g.T / f.Tc - 1.3) / 0.1

    def interpolate(*rows):
        top, bottom = (left + across * (right - left) for left, right in rows)
        return top + down * (bottom - top)

    Z0 = interpolate((0.6908, 0.6344), (0.7753, 0.7202))
    Z1 = interpolate((0.1991, 0.2079), (0.1894, 0.2397))
    n = g.P * 1e5 * g.space / 1000 / ((Z0 + omega * Z1) * R * g.T)
    Z_RA = 0.29056 - 0.08775 * omega
    return 1000 * n * R * f.Tc / f.Pc * Z_RA ** rackett_power((g.t + 273.15) / f.Tc)
