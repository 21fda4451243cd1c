from math import exp, log

from thermolib import R
from thermolib.course import Sheet

TITLE = "A pressure gauge and a vacuum flask"
KIND = "pencil"
STATEMENT = r"""
Two invented liquids are to be separated in a hot column, but you have time for only two
experiments, both on the equimolar mixture. You measure its bubble pressure at 300 K. And you mix
the pure liquids, both at 300 K, in a vacuum flask, which grows *warmer*. Take the vapour as ideal,
neglect the flask's heat capacity, and suppose that

$$
\frac{G^E}{RT} = \left(a + \frac{b}{T}\right)x_1x_2.
$$

(a) Find $G^E$ of the equimolar mixture at 300 K.

(b) Find its $H^E$ and $S^E$, and the constants $a$ and $b$.

(c) What is $\gamma_1^\infty$ at the column's temperature?

A simulator, given only the pressure, sets $a = 0$. Why does it get both the flask and the column
wrong?
"""
HINT = r"""
With $A = a + b/T$, both activity coefficients of the equimolar mixture are $e^{A/4}$, so the
pressure gives $A$ at 300 K. The flask's energy balance gives $H^E$, which depends on $b$ alone.
"""
FORMULAS = "eq-13-symmetric eq-13-bubble eq-18-adiabatic eq-18-entropy eq-18-margules"


def work(sheet: Sheet) -> None:
    P1 = sheet.number("P1", "Vapour pressure of liquid 1 at 300 K", 14, 24, 0.5, "kPa")
    P2 = sheet.number("P2", "Vapour pressure of liquid 2 at 300 K", 4, 9, 0.5, "kPa")
    ideal = (P1 + P2) / 2
    P = sheet.give("P", "Bubble pressure", ideal * exp(sheet.draw("A", 0.7, 1.3, 0.01) / 4), "kPa")
    rise = sheet.number("rise", "Rise of temperature in the flask", 2.5, 5, 0.1, "K")
    Cp = sheet.number("Cp", "Heat capacity of the mixture", 105, 135, 1, "J/(mol K)")
    T = sheet.number("T", "Temperature of the column", 335, 360, 1, "K")

    A = 4 * log(P / ideal)
    GE, HE = R * 300 * A / 4, -Cp * rise
    b = 4 * HE / R
    a = A - b / 300

    def limit(A: float, b: float) -> float:
        return exp(A + b * (1 / T - 1 / 300))

    sheet.step(
        r"(a) Write $A = a + b/T$. At $x_1 = x_2 = 1/2$ both $\ln\gamma_i$ are $A/4$, so the "
        f"pressure is $e^{{A/4}}$ times Raoult's, which is ({P1:g} + {P2:g})/2 = {ideal:g} kPa."
    )
    sheet.step(
        f"So $A$ = 4 ln({P:g}/{ideal:g}) = {A:.4f}, and $G^E = RTA/4$ = 8.3145 × 300 × {A:.4f}/4 = "
        f"{GE:.1f} J/mol."
    )
    sheet.step(
        r"(b) The flask keeps its enthalpy, so $H^E + C_P\,\Delta T = 0$. Then $H^E$ = "
        f"−{Cp:g} × {rise:g} = −{-HE:.1f} J/mol."
    )
    sheet.step(
        f"The excess entropy is $(H^E - G^E)/T$ = (−{-HE:.1f} − {GE:.1f})/300 = "
        f"−{(GE - HE) / 300:.3f} J/(mol K). The energy favours mixing, and $G^E$ is positive only "
        "because the mixture is more ordered than an ideal solution."
    )
    sheet.step(
        r"By the Gibbs-Helmholtz equation $H^E = Rb\,x_1x_2$. So $b$ = "
        f"−4 × {-HE:.1f}/8.3145 = −{-b:.1f} K, and $a = A - b/T$ = {A:.4f} + {-b:.1f}/300 = "
        f"{a:.4f}. As a check, $-Ra/4$ is $S^E$ again."
    )
    sheet.step(
        f"(c) In the column $A$ = {a:.4f} − {-b:.1f}/{T:g} = {a + b / T:.4f}, and "
        rf"$\gamma_1^\infty = e^A$ = {limit(A, b):.4g}. At 300 K it was {exp(A):.4g}. Mixing gives "
        "out heat, so warming has made the mixture less ideal."
    )
    sheet.answer(r"$\gamma_1^\infty$ in the column", limit(A, b))
    sheet.discussion = (
        "One isotherm fixes only the sum $a + b/T$. To set $a = 0$ is to declare that $S^E = 0$, "
        f"and so that $H^E = G^E$ = +{GE:.0f} J/mol. The simulator therefore has the flask *cool*, "
        rf"by {GE / Cp:.1f} K, and $\gamma_1^\infty$ *fall*, to {limit(A, 300 * A):.2f}. Its "
        "perfect fit to the pressure is no evidence for its heat."
    )

    sheet.mistake(
        "sign of the heat",
        limit(A, -b),
        "The flask grew warm. Must heat be supplied or removed to bring it back to 300 K?",
    )
    sheet.mistake(
        "regular solution",
        limit(A, 300 * A),
        "That is the simulator's answer, with a = 0. What does the flask say about b?",
    )
    sheet.mistake(
        "mole fractions left out of the heat",
        limit(A, b / 4),
        "The heat of mixing is per mole of mixture, and carries the factor x₁x₂.",
    )
    sheet.mistake(
        "equimolar activity coefficient",
        limit(A, b) ** 0.25,
        "That is γ₁ in the equimolar mixture. The question asks for infinite dilution.",
    )
