from math import exp

from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR, ZERO_CELSIUS

TITLE = "Round and round with carbon dioxide"
KIND = "pencil"
STATEMENT = r"""
Compressed carbon dioxide, of 44.01 g/mol, flows through a bed of a pure solid (1), and leaves
saturated. It is let down into a separator, kept at the same temperature, where some of the solid
falls out. The gas leaves the separator saturated too, and is pumped back to the bed.

The solid is an invented one. The table gives its $\ln\hat\phi_1$ in each saturated fluid, so you
need not iterate. Both fluids are so dilute that $y_1$ may be taken as the moles of solute per mole
of carbon dioxide.

How many kilograms of carbon dioxide must go round for each kilogram of solid collected?
"""
HINT = r"""
Find $y_1$ twice, once for each vessel, each with its own pressure, Poynting factor and
$\hat\phi_1$. What does one mole of carbon dioxide leave behind on each trip?
"""
FORMULAS = "eq-20-enhancement"


def work(sheet: Sheet) -> None:
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 40, 50, 1, "°C")
    M = sheet.number("M", "Molar mass of the solid", 130, 190, 2, "g/mol")
    V = 1e-6 * sheet.number("V", "Molar volume of the solid", 110, 140, 2, "cm³/mol")
    P_sub = sheet.number("P_sub", "Sublimation pressure", 4, 12, 0.5, "Pa")
    P_bed = BAR * sheet.number("P_bed", "Pressure in the bed", 140, 180, 5, "bar")
    ln_bed = sheet.number("ln_phi_bed", "ln φ̂₁ in the bed", -6.8, -6.2, 0.05)
    P_low = BAR * sheet.number("P_low", "Pressure in the separator", 80, 88, 2, "bar")
    ln_low = sheet.number("ln_phi_low", "ln φ̂₁ in the separator", -4.2, -3.8, 0.05)

    def poynting(P: float) -> float:
        return exp(V * P / (R * T))

    def solubility(P: float, ln_phi: float) -> float:
        return P_sub / P * poynting(P) * exp(-ln_phi)

    def circulation(dropped: float) -> float:
        return 44.01 / (M * dropped)

    rich, lean = solubility(P_bed, ln_bed), solubility(P_low, ln_low)
    sheet.step(
        r"The solid's fugacity is $P_1^\mathrm{sub}$ times a Poynting factor, and the fluid's "
        r"$y_1\hat\phi_1P$ must match it. So $y_1 = (P_1^\mathrm{sub}/P)E$, where $E$ is the "
        r"Poynting factor over $\hat\phi_1$. In that factor $P_1^\mathrm{sub}$ is negligible "
        f"beside $P$, and $RT$ = 83.145 × {T:.2f} = {10 * R * T:.0f} bar cm³/mol."
    )
    for place, P, ln_phi, y in ("bed", P_bed, ln_bed, rich), ("separator", P_low, ln_low, lean):
        E = poynting(P) * exp(-ln_phi)
        sheet.step(
            f"In the {place} the Poynting factor is exp({1e6 * V:g} × {P / BAR:g}/"
            f"{10 * R * T:.0f}) = {poynting(P):.4f}. So $E$ = {poynting(P):.4f} × "
            f"exp({-ln_phi:g}) = {E:.5g}, and $y_1$ = {E:.5g} × {P_sub:g} Pa/({P / BAR:g} × 10⁵ "
            f"Pa) = {1e6 * y:.1f} × 10⁻⁶."
        )
    sheet.step(
        "On each trip a mole of carbon dioxide drops the difference, "
        f"{1e6 * (rich - lean):.1f} × 10⁻⁶ mol. The ratio of the masses is 44.01/({M:g} × "
        f"{1e6 * (rich - lean):.1f} × 10⁻⁶) = {circulation(rich - lean):.4g}."
    )
    sheet.step(
        "Even with so large an enhancement the solution is very dilute. That is why the carbon "
        "dioxide is recycled, and why pumping it is a large part of the cost."
    )
    sheet.answer("The carbon dioxide per kilogram of solid", circulation(rich - lean), "kg")

    sheet.mistake(
        "separator takes everything",
        circulation(rich),
        "The gas that leaves the separator is still saturated, and carries some solute back.",
    )
    sheet.mistake(
        "no Poynting factor",
        circulation(rich / poynting(P_bed) - lean / poynting(P_low)),
        "The solid is squeezed too. Its fugacity is well above its sublimation pressure.",
    )
    sheet.mistake(
        "Poynting factor upside down",
        circulation(rich / poynting(P_bed) ** 2 - lean / poynting(P_low) ** 2),
        "Pressure raises the solid's fugacity. Should that put more into the fluid, or less?",
    )
    sheet.mistake(
        "ratio of moles",
        1 / (rich - lean),
        "That is moles of carbon dioxide per mole of solid. Their molar masses differ.",
    )
