"""Chapter 6's practice problems, solved from their statements and the book alone."""

from math import exp, log, sqrt

R = 8.3145


def squeezed_liquid(g):
    return -(g.t + 273.15) * g.alpha * g.V * (g.P - 1) * 0.1


def frost_limit(g):
    Tc, Pc, omega = g.gas.Tc, g.gas.Pc, g.gas.omega

    def residual_per_pascal(T):
        Tr = T / Tc
        B = R * Tc / Pc * (0.083 - 0.422 / Tr**1.6 + omega * (0.139 - 0.172 / Tr**4.2))
        slope = R / Pc * (0.675 / Tr**2.6 + omega * 0.722 / Tr**5.2)
        return B - T * slope

    T1, T2 = g.t1 + 273.15, 273.15
    H1 = g.Cp * (T2 - T1) + g.P2 * 1e3 * residual_per_pascal(T2)
    return H1 / residual_per_pascal(T1) / 1e5


def cold_store(g):
    flow = g.duty / (g.H1 - g.H3)  # the valve keeps the condenser's enthalpy
    return flow * (g.H2s - g.H1) / g.eta


def geothermal_turbine(g):
    Tr, Pr, omega = g.T1 / g.fluid.Tc, g.P1 * 1e5 / g.fluid.Pc, g.fluid.omega
    m = 0.480 + 1.574 * omega - 0.176 * omega**2
    alpha = (1 + m * (1 - sqrt(Tr))) ** 2
    beta = 0.08664 * Pr / Tr
    qI = 4.9340 * alpha / Tr * log(1 + beta / g.Z)
    slope = -m * sqrt(Tr / alpha)
    H1 = R * g.T1 * (g.Z - 1 + (slope - 1) * qI)
    S1 = R * (log(g.Z - beta) + slope * qI)
    T2 = g.T1 * exp((R * log(g.P2 / g.P1) + S1) / g.Cp)
    return -g.eta * (g.Cp * (T2 - g.T1) - H1) * g.flow / 1000
