from math import exp, log, sqrt

from thermolib.course import Sheet
from thermolib.course.fluids import BAR

TITLE = "A vessel is suddenly vented"
KIND = "pencil"
STATEMENT = r"""
A vent opens on a vessel of hot, clean liquid. The pressure drops to that in the table, and for a
moment no bubble forms. The table describes this state by the Soave-Redlich-Kwong equation, for
which $I = \ln(1 + \beta/Z)$.

(a) Find $\ln\phi$ for both roots. Is the liquid stable, metastable or unstable?

(b) Estimate the vapour pressure, with one round of the rule $P \leftarrow Pf^L/f^V$.

(c) Estimate the heat of vaporisation, as the difference of these two roots' residual enthalpies.

(d) From (b) and (c), find the boiling point at the vessel's pressure by the Clausius-Clapeyron
equation, with $\Delta Z = 1$. By how many kelvin is the liquid above that boiling point?

The estimate in (b) is several per cent low. Why does that do so little harm in (d)?
"""
HINT = r"""
Each root has its own $I$, which serves for both its fugacity and its enthalpy. For (d), you have
one point on the vapour-pressure curve and its slope. Follow it down to the vessel's pressure.
"""
FORMULAS = "eq-7-cubic-fugacity eq-7-iterate eq-7-cubic-latent eq-7-two-point"

R = 8.3145


def kept(x: float) -> float:
    """To the five figures that the working prints."""
    return float(f"{x:.5g}")


def work(sheet: Sheet) -> None:
    names = ["isobutane", "n-butane", "isopentane", "n-hexane", "cyclohexane", "benzene"]
    fluid = sheet.fluid("fluid", "Liquid", names)
    T = sheet.give("T", "Temperature", round(fluid.Tc * sheet.draw("Tr", 0.75, 0.8, 0.005)), "K")
    vented = fluid.rough_vapor_pressure(T) / BAR * sheet.draw("drop", 0.5, 0.72, 0.01)
    P = sheet.give("P", "Pressure after venting", vented, "bar", figures=3)

    Tr, m = T / fluid.Tc, 0.480 + 1.574 * fluid.omega - 0.176 * fluid.omega**2
    alpha = (1 + m * (1 - sqrt(Tr))) ** 2
    beta = sheet.give("beta", "β", 0.08664 * P * BAR / fluid.Pc / Tr, figures=5)
    q = sheet.give("q", "q", 4.9340 * alpha / Tr, figures=5)
    slope = sheet.give("slope", "d ln α/d ln T", -m * sqrt(Tr / alpha))
    ZL, ZV = beta, 1.0
    for _ in range(60):
        ZL = beta + ZL * (ZL + beta) * (1 + beta - ZL) / (q * beta)
        ZV = 1 + beta - q * beta * (ZV - beta) / (ZV * (ZV + beta))
    ZL, ZV = sheet.give("ZL", "Smallest root Z", ZL), sheet.give("ZV", "Largest root Z", ZV)

    qIL, qIV = (kept(q * log(1 + beta / Z)) for Z in (ZL, ZV))
    liquid, vapor = (round(Z - 1 - log(Z - beta) - qI, 4) for Z, qI in [(ZL, qIL), (ZV, qIV)])
    gap, dZ, pull = liquid - vapor, round(ZV - ZL, 4), kept(qIL - qIV)
    heat = kept(dZ + (1 - slope) * pull)  # over RT

    def superheat(gap: float, heat: float) -> float:
        return T - T / (1 + gap / heat)

    above = superheat(gap, heat)
    sheet.step(
        rf"(a) First, $qI = q\ln(1 + \beta/Z)$ is {qIL:g} for the liquid and {qIV:g} for the "
        r"vapour. Then use $\ln\phi = Z - 1 - \ln(Z - \beta) - qI$."
    )
    for phase, Z, qI, result in [("L", ZL, qIL, liquid), ("V", ZV, qIV, vapor)]:
        sheet.step(
            rf"$\ln\phi^{phase}$ = −{1 - Z:.5f} − ln {Z - beta:.5g} − {qI:g} = ${result:.4f}$."
        )
    sheet.step(
        "The vapour has the lower fugacity, so it is the stable phase. But the smallest root lies "
        "where the isotherm slopes the right way, so the liquid is metastable: it is superheated."
    )
    sheet.step(
        rf"(b) The phases share $P$, so $\ln(f^L/f^V)$ = {liquid:.4f} + {-vapor:.4f} = {gap:.4f}. "
        rf"Then $P^\mathrm{{sat}}$ ≈ {P:g} × exp({gap:.4f}) = {P * exp(gap):.3f} bar."
    )
    sheet.step(
        "(c) The ideal-gas enthalpies cancel, and leave\n\n"
        r"$$\begin{aligned} &\Delta H^\mathrm{vap}/RT = \Delta Z \\ &\quad + \left(1 - "
        r"\frac{d\ln\alpha}{d\ln T}\right)q\,(I^L - I^V). \end{aligned}$$"
        f"\n\nThat is {dZ:.4f} + {1 - slope:g} × {pull:g} = {heat:g}, so "
        rf"$\Delta H^\mathrm{{vap}}$ = {heat:g} × 8.3145 × {T} = {heat * R * T:.0f} J/mol."
    )
    sheet.step(
        r"(d) The liquid should boil at the temperature $T^\mathrm{sat}$ given by"
        "\n\n"
        r"$$\ln\frac{P^\mathrm{sat}}{P} = \frac{\Delta H^\mathrm{vap}}{RT}"
        r"\left(\frac{T}{T^\mathrm{sat}} - 1\right).$$"
        f"\n\nThe left side is the {gap:.4f} of (b). So "
        rf"$T^\mathrm{{sat}}$ = {T}/(1 + {gap:.4f}/{heat:g}) = {T - above:.2f} K."
    )
    sheet.step(
        f"The liquid is {T} − {T - above:.2f} = {above:.2f} K too hot. Once a bubble forms, it "
        "will boil violently until it has cooled by that much."
    )
    sheet.answer("The superheat", above, "K", within=0.15)
    sheet.discussion = (
        r"Two errors nearly cancel. "
        r"The gap in $\ln f$ closes at the rate $\Delta Z$ as $\ln P$ rises, so "
        r"the true $\ln(P^\mathrm{sat}/P)$ is about that of (b) divided by $\Delta Z$. The true "
        r"slope of the vapour-pressure line is that of (d) divided by $\Delta Z$ too. The "
        "superheat depends only on their ratio."
    )

    sheet.mistake(
        "ideal vapour",
        superheat(liquid, heat),
        "You took the vapour's fugacity to be the pressure. Its root has a coefficient too.",
    )
    sheet.mistake(
        "slope of alpha left out",
        superheat(gap, dZ + pull),
        "Your heat of vaporisation is much too small. It needs the slope of α.",
    )
    sheet.mistake(
        "sign of the slope",
        superheat(gap, dZ + (1 + slope) * pull),
        "The slope of α is negative, and it is subtracted. It should make the heat larger.",
    )
    sheet.mistake(
        "energy for enthalpy",
        superheat(gap, heat - dZ),
        "The heat of vaporisation includes the work of making room for the vapour. Where is ΔZ?",
    )
    sheet.mistake(
        "boiling point for superheat",
        T - above,
        "That is the boiling point. How far above it is the liquid?",
    )
