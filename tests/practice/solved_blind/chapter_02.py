"""Chapter 2's practice problems, solved from their statements and the book alone."""

from math import exp, log

R = 0.0831446  # bar L/(mol K)


def other_series(g):
    return (R * g.T) ** 2 * (g.C1 / 1000 + g.B1**2)


def meter_limit(g):
    f = g.fluid
    Tr = g.T / f.Tc
    B_reduced = 0.083 - 0.422 / Tr**1.6 + f.omega * (0.139 - 0.172 / Tr**4.2)
    return 0.1 * Tr / abs(B_reduced) * f.Pc / 1e5


def chilled_gas(g):
    well = 1.5**3 - 1
    depth = g.boyle * log(1 + 1 / well)

    def bracket(T):
        return 1 - well * (exp(depth / T) - 1)

    return g.B1 * bracket(g.T2) / bracket(g.T1)


def buffer_vessel(g):
    RT = R * g.T
    V1, V2 = g.Z1 * RT / g.P1, g.Z2 * RT / g.P2
    y1, y2 = (g.Z1 - 1) * V1, (g.Z2 - 1) * V2
    C = (y2 - y1) / (1 / V2 - 1 / V1)
    B = y1 - C / V1
    V = RT / g.P
    for _ in range(50):
        V = RT / g.P * (1 + B / V + C / V**2)
    return g.space * (1 / V - 1 / V1) * 0.030
