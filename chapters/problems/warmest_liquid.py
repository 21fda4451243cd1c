from thermolib import R
from thermolib.course import Sheet

TITLE = "Too warm to liquefy"
KIND = "pencil"
STATEMENT = r"""
An old design file describes a gas only by its van der Waals constants. (It is a supposed gas.)
You would like to store it as a liquid, and can have any pressure that you need.

According to the van der Waals equation, above what temperature will no pressure make liquid and
vapour separate? Give it in kelvin, to one decimal place.
"""
HINT = r"""
Which isotherm is the first to have no loop? Both constants were fixed from its $T$ and $P$, and
their ratio depends on only one of the two.
"""
FORMULAS = "eq-3-constants"


def work(sheet: Sheet) -> None:
    a = sheet.number("a", "Attraction parameter a", 4.5, 7, 0.05, "bar L²/mol²")
    b = sheet.number("b", "Covolume b", 0.055, 0.07, 0.001, "L/mol")

    Tc = 8 * a / (27 * b * R / 100)
    sheet.step(
        "Only isotherms below the critical temperature have a loop, so $T_c$ is what we want. "
        "Divide $a = 27R^2T_c^2/64P_c$ by $b = RT_c/8P_c$, and $P_c$ cancels: $a/b = 27RT_c/8$."
    )
    sheet.step(
        f"With $R$ in bar L/(mol K), $T_c = 8a/27Rb$ = 8 × {a:g}/(27 × 0.0831446 × {b:g}) = "
        f"{Tc:.1f} K."
    )
    sheet.step(
        "The ratio $a/b$ is the energy of attraction at close packing. A liquid can exist only "
        "while $RT$ is less than about three tenths of it."
    )
    sheet.answer("The critical temperature", Tc, "K", within=0.3)

    sheet.mistake(
        "Boyle temperature",
        27 * Tc / 8,
        "There RT equals a/b, and the second virial coefficient is zero. The loop is long gone.",
    )
    sheet.mistake(
        "the 8 of b lost",
        8 * Tc,
        "Both formulas have a numerical factor. Keep both when you divide one by the other.",
    )
    sheet.mistake(
        "R in joules",
        Tc / 100,
        "The constants are in bar and litres, so R must be too.",
    )
