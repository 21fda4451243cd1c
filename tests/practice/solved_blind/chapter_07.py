"""Chapter 7's practice problems, solved from their statements and the book alone."""

from math import exp, log


def warming_tank(g):
    slope = g.dH * 1e4 / ((g.t + 273.15) * (g.VV - g.VL))  # a kJ is 10,000 bar cm³
    return slope * g.rate


def seeping_seal(g):
    RT = 0.083145 * (g.t + 273.15)
    ln_phi = g.Psat * g.VV / RT - 1  # BP/RT is both Z - 1 and ln φ
    return g.test * g.Psat * exp(ln_phi + g.VL * (g.P - g.Psat) / RT)


def mended_density(g):
    c = g.M / g.cold - g.M / g.true
    return g.M / (g.M / g.hot - c)


def sudden_venting(g):
    def qI(Z):
        return g.q * log(1 + g.beta / Z)

    def ln_phi(Z):
        return Z - 1 - log(Z - g.beta) - qI(Z)

    ln_ratio = ln_phi(g.ZL) - ln_phi(g.ZV)
    heat_over_R = g.T * (g.ZV - g.ZL + (1 - g.slope) * (qI(g.ZL) - qI(g.ZV)))
    return g.T - 1 / (1 / g.T + ln_ratio / heat_over_R)
