from math import expm1

from thermolib.course import Sheet
from thermolib.course.fluids import BAR

TITLE = "Pumping up a pressure test"
KIND = "pencil"
STATEMENT = r"""
A pipeline is tested with water, and holds no air. The first stage of the test is over, and the
pressure must now be raised to its final value. Take the pipe as rigid, the temperature as steady
at 20 °C, and water's isothermal compressibility as constant, at its reference equation's
$\kappa_T = 4.5\times10^{-5}$ per bar.

How many more litres of water must be pumped in? Why is the test not made with air?
"""
HINT = r"""
The water that is already in the pipe shrinks as the pressure rises. The pump has only to fill the
room that this makes.
"""
FORMULAS = "eq-1-compressibility eq-1-liquid"

KAPPA = 4.5e-5  # per bar


def work(sheet: Sheet) -> None:
    volume = 1000 * sheet.number("V", "Volume of the pipeline", 20, 90, 1, "m³")
    P1 = 1e6 * sheet.number("P1", "Pressure now", 2, 4, 0.1, "MPa")
    P2 = 1e6 * sheet.number("P2", "Final pressure", 7, 10, 0.1, "MPa")

    rise = (P2 - P1) / BAR
    sheet.step(
        r"The compressibility is the fraction of its volume that the water loses for each bar. "
        "A megapascal is 10 bar. "
        rf"The pressure rises by {P2 / BAR:g} − {P1 / BAR:g} = {rise:g} bar, so the fraction lost "
        rf"is $\kappa_T\,(P_2 - P_1)$ = 0.000045 × {rise:g} = {KAPPA * rise:.6f}."
    )
    sheet.step(
        f"The pump must make that good: {KAPPA * rise:.6f} × {volume:.0f} L = "
        f"{KAPPA * rise * volume:.1f} L. So small a change needs no logarithm, which would alter "
        "the result by less than 0.2 %."
    )
    sheet.step("That is a few parts in a thousand of the contents: a liquid's isotherm is steep.")
    sheet.answer("The water pumped in", KAPPA * rise * volume, "L")
    sheet.discussion = (
        "If the pipe cracks, the loss of those few parts in a thousand takes the pressure away. "
        "Air would go on pushing until it had grown to many times the pipe's volume, and would "
        "throw the pieces a long way."
    )

    sheet.mistake(
        "pressure for its rise",
        volume * expm1(KAPPA * P2 / BAR),
        "The water in the pipe is already under pressure. Only the rise squeezes it further.",
    )
    sheet.mistake(
        "MPa for bar",
        KAPPA * rise * volume / 10,
        "The compressibility is per bar, and the table's pressures are in megapascals.",
    )
    sheet.mistake(
        "water treated as a gas",
        volume * (P2 / P1 - 1),
        "Only in an ideal gas is the amount in a vessel proportional to the pressure.",
    )
