from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import ZERO_CELSIUS

TITLE = "A syrup that boils late"
KIND = "pencil"
STATEMENT = r"""
A vacuum evaporator concentrates a solution of glucose (1), of 180.16 g/mol, in water, of
18.015 g/mol. The table gives the boiling point of pure water at the evaporator's pressure, and its
heat of vaporisation there, from the steam tables. Glucose does not evaporate.

By how many kelvins does the solution's boiling point exceed pure water's? Use the formula for a
dilute solution, with the true mole fraction of glucose.
"""
HINT = r"""
The boiling point responds to the number of dissolved particles, and not to their mass. Take 100 g
of the solution, and count its moles.
"""
FORMULAS = "eq-20-elevation"

_HEATS = {50: 42910, 60: 42470, 70: 42030, 80: 41580, 90: 41120}


def work(sheet: Sheet) -> None:
    sugar = sheet.number("glucose", "Glucose in 100 g of the solution", 26, 42, 0.5, "g")
    t = sheet.pick("t", list(_HEATS))
    Tb = ZERO_CELSIUS + sheet.give("t", "Boiling point of pure water", t, "°C")
    heat = sheet.give("dH", "Heat of vaporisation", _HEATS[t], "J/mol")

    n1, n2 = sugar / 180.16, (100 - sugar) / 18.015
    x, factor = n1 / (n1 + n2), R * Tb**2 / heat
    sheet.step(
        f"In 100 g there are {sugar:g}/180.16 = {n1:.5f} mol of glucose, and "
        f"{100 - sugar:g}/18.015 = {n2:.4f} mol of water. So $x_1$ = {n1:.5f}/{n1 + n2:.4f} = "
        f"{x:.5f}."
    )
    sheet.step(
        r"The elevation is $x_1$ times $RT_b^2/\Delta H^\mathrm{vap}$, a factor that belongs to "
        f"the solvent alone: 8.3145 J/(mol K) × ({Tb:.2f} K)²/({heat} J/mol) = {factor:.3f} K."
    )
    sheet.step(
        f"So $T - T_b$ = {factor:.3f} K × {x:.5f} = {factor * x:.3f} K. It is small, because such "
        "heavy molecules are few. But it comes straight off the difference of temperature that "
        "drives heat into the evaporator."
    )
    sheet.answer("The boiling-point elevation", factor * x, "K")

    sheet.mistake(
        "mass fraction for mole fraction",
        factor * sugar / 100,
        "A colligative property counts particles. Turn the masses into moles.",
    )
    sheet.mistake(
        "mole ratio for mole fraction",
        factor * n1 / n2,
        "A mole fraction is taken over all the moles, the glucose's among them.",
    )
    sheet.mistake(
        "100 g of water",
        factor * n1 / (n1 + 100 / 18.015),
        "The 100 g is the mass of the solution. How much of that is water?",
    )
    sheet.mistake(
        "normal boiling point",
        R * 373.15**2 / heat * x,
        "The evaporator is under vacuum, so pure water would not boil at 100 °C in it.",
    )
    for boils in (Tb + factor * x, Tb - ZERO_CELSIUS + factor * x):
        sheet.mistake(
            "boiling point for elevation",
            boils,
            "That is the solution's boiling point. How far is it above pure water's?",
        )
