from math import exp, log, sqrt

from thermolib import R
from thermolib.course import Sheet

TITLE = "Will a branched oil evaporate?"
KIND = "pencil"
STATEMENT = r"""
A lubricant for hot bearings must not evaporate. Yours is an alkane with methyl branches, each of
which is a CH₃ on a CH in the chain. The lattice-hole groups of Yoo, Yoo and Lee give CH a size but
no contact energies, so they cannot predict the oil's $\varepsilon$. But suppose that its density
has been measured at the working temperature, at a negligible pressure.

The table gives the groups' sizes at that temperature. Take $z = 10$, $q_1 = 0.8\,r_1 + 0.2$ and
$V_H = 9.75$ cm³/mol, and keep five figures.

(a) Count the groups, and find $r_1$, $q_1$ and the occupied fraction $\tilde\rho$.

(b) Find the $u = \varepsilon/k_BT$ for which the equation of state gives $P = 0$ at that density.

(c) What is the oil's vapour pressure, in Pa?

Why would you not promise it to better than a factor of about two?
"""
HINT = r"""
With the density known, the equation of state needs no iteration: $p = 0$ gives $u_M$, and $u_M$ is
a quadratic in $u$. The vapour pressure of so heavy a liquid is its fugacity at zero pressure, in
which $N_r = r_1/\tilde\rho$, $N_0 = N_r - r_1$ and $N_q = N_0 + q_1$.
"""
FORMULAS = "eq-11-size eq-11-pressure eq-11-helmholtz eq-11-vapour-pressure"

# The sizes of CH3, CH2 and CH at each temperature.
_SIZES = {
    400: (2.648, 1.500, 0.216),
    410: (2.644, 1.495, 0.194),
    420: (2.640, 1.489, 0.172),
    430: (2.636, 1.482, 0.149),
}


def work(sheet: Sheet) -> None:
    n = round(sheet.number("n", "Carbon atoms in all", 22, 28, 1))
    m = round(sheet.number("m", "Methyl branches", 2, 4, 1))
    molar_mass = 14.027 * n + 2.016
    M = sheet.give("M", "Molar mass", molar_mass, "g/mol") / 1000
    T = sheet.give("T", "Temperature", sheet.pick("T", list(_SIZES)), "K")
    end, middle, fork = (
        sheet.give(f"r_{i}", f"Size of {name}, in cells", size)
        for i, (name, size) in enumerate(zip(["CH₃", "CH₂", "CH"], _SIZES[T], strict=True))
    )
    r = (2 + m) * end + (n - 2 - 2 * m) * middle + m * fork
    # Near the occupied fraction of a straight alkane of the same length.
    full = 0.798 - 0.001 * (T - 410) + 0.0013 * (n - 22) + sheet.draw("full", -0.006, 0.004, 0.001)
    d = sheet.give("d", "Density", 1000 * molar_mass * full / (9.75 * r), "kg/m³")

    V, q = M / d, 0.8 * r + 0.2
    Nr = V / 9.75e-6
    rho, N0, Nq = r / Nr, Nr - r, Nr - r + q
    k, theta = Nq / Nr, q / Nq
    repulsion = 5 * log(k) - log(1 - rho)

    def energy(theta: float) -> tuple[float, float, float]:
        u_M, c = repulsion / (5 * theta**2), (1 - theta) * (1 - 3 * theta) / 2
        return u_M, c, 2 * u_M / (1 + sqrt(1 + 4 * c * u_M))

    def terms(u: float, theta: float) -> tuple[float, float, float]:
        attraction = 5 * q * theta * (u + (1 - theta) ** 2 * u**2 / 2)
        return N0 * log(N0 / Nr), -5 * Nq * log(k), -attraction

    def pressure(u: float, theta: float) -> float:
        return R * T / V * exp(sum(terms(u, theta)))

    u_M, c, u = energy(theta)
    first, second, third = terms(u, theta)
    P = pressure(u, theta)

    sheet.step(
        f"(a) Each branch brings a CH₃ and a CH, and the chain has two ends. So there are {2 + m} "
        f"CH₃ and {m} CH, which leaves {n - 2 - 2 * m} CH₂. Then $r_1$ = {2 + m} × {end:g} + {m} × "
        f"{fork:g} + {n - 2 - 2 * m} × {middle:g} = {r:.3f}, and $q_1$ = {q:.4f}."
    )
    sheet.step(
        f"The molar volume is {1000 * M:g}/{d / 1000:g} = {1e6 * V:.3f} cm³/mol, so each molecule "
        rf"has $N_r = V/V_H$ = {Nr:.4f} cells, and $\tilde\rho = r_1/N_r$ = {rho:.5f}. Its holes "
        f"number $N_0 = N_r - r_1$ = {N0:.4f}, and $N_q = N_0 + q_1$ = {Nq:.4f}."
    )
    sheet.step(
        rf"(b) Now $k = N_q/N_r$ = {k:.5f} and $\theta = q_1/N_q$ = {theta:.5f}. At $p = 0$ the "
        r"attraction just balances the repulsion: $5\theta^2u_M = 5\ln k - \ln(1-\tilde\rho)$ "
        f"= −{-5 * log(k):.5f} + {-log(1 - rho):.5f} = {repulsion:.5f}. So $u_M$ = {u_M:.5f}."
    )
    sheet.step(
        rf"Since $\frac12(1-\theta)(1-3\theta)$ = −{-c:.5f}, we must solve "
        rf"$u - {-c:.5f}\,u^2 = {u_M:.5f}$. The root near $u_M$ is $u$ = {u:.5f}. That makes "
        rf"$\varepsilon/k_B$ = {u * T:.1f} K, which is plausible: a CH₂-CH₂ contact has 117 K, and "
        "contacts with CH₃ have less."
    )
    sheet.step(
        rf"(c) The three terms of $F - 1$ are $N_0\ln(N_0/N_r)$ = −{-first:.3f}, then "
        rf"$-5N_q\ln k$ = {second:.3f}, and the attraction, "
        rf"$-5q_1\theta\,[u + \frac12(1-\theta)^2u^2]$ = −{-third:.3f}. They add up to "
        f"−{-(first + second + third):.3f}."
    )
    sheet.step(
        rf"With $RT/V$ = 8.3145 × {T}/{1e6 * V:.2f} = {R * T / V / 1e6:.4f} MPa, "
        rf"$P^\mathrm{{sat}} = (RT/V)\,e^{{F-1}}$ = {P:.3g} Pa. That is small enough to justify "
        "both an ideal vapour and a liquid at zero pressure."
    )
    sheet.answer("The vapour pressure", P, "Pa", within=float(f"{0.03 * P:.2g}"))
    sheet.discussion = (
        f"The attraction puts −{-third:.0f} into an exponent, so an error of 2 % in $u$ changes "
        f"the pressure by a factor of {exp(-0.02 * third):.1f}. An error of 1 or 2 % "
        "in the density, or in the sum of the groups' sizes, is enough to do that. A density is a "
        "forgiving thing to predict, and for the same reason a poor thing to fit an energy to."
    )

    sheet.mistake(
        "effective energy for contact energy",
        pressure(u_M, theta),
        "The equation of state gives the effective energy, which includes the non-randomness. The "
        "Helmholtz energy needs u itself.",
    )
    sheet.mistake(
        "one subtracted twice",
        P / exp(1),
        "The three terms add up to F − 1 already. Did you take off another 1?",
    )
    sheet.mistake(
        "occupied fraction for surface fraction",
        pressure(energy(rho)[2], rho),
        "Contacts are counted by surface. The surface fraction is less than the occupied fraction.",
    )
    sheet.mistake(
        "random mixing throughout",
        R * T / V * exp(first + second - 5 * q * theta * u_M),
        "Molecules avoid holes. Keep the terms in u², both in the pressure and in the Helmholtz "
        "energy.",
    )
