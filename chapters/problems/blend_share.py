from thermolib.course import Sheet

TITLE = "A solvent's share of the volume"
KIND = "pencil"
STATEMENT = r"""
A cleaning fluid is a supposed solvent (1) mixed with water (2). The table gives its composition
and its molar volume. When a little water is stirred into a large tank of it, at constant
temperature and pressure, the contents swell by the amount in the table for each mole added.

By how much would they swell for each mole of *solvent* added, in cm³/mol?
"""
HINT = r"""
The swelling per mole added is a partial molar volume. You know one of the two, and they must
account for the whole volume between them.
"""
FORMULAS = "eq-8-partial eq-8-summability"


def work(sheet: Sheet) -> None:
    x1 = sheet.number("x1", "Mole fraction of solvent", 0.12, 0.24, 0.01)
    hidden, water = sheet.draw("V1", 52, 85, 0.5), sheet.draw("V2", 16.8, 17.2, 0.1)
    V = sheet.give("V", "Molar volume of the blend", x1 * hidden + (1 - x1) * water, "cm³/mol")
    V2 = sheet.give("V2", "Swelling per mole of water added", water, "cm³/mol")
    pure = sheet.give("V_water", "Molar volume of pure water", 18.07, "cm³/mol")

    x2 = 1 - x1
    V1 = (V - x2 * V2) / x1
    sheet.step(
        rf"The swelling per mole of water is its partial molar volume, $\bar V_2$ = {V2:g} "
        r"cm³/mol. We want $\bar V_1$. The two shares add up to the whole: "
        r"$$V = x_1\bar V_1 + x_2\bar V_2.$$"
    )
    sheet.step(
        f"In a mole of blend the water accounts for {x2:g} × {V2:g} = {x2 * V2:.3f} cm³. That "
        f"leaves {V:g} − {x2 * V2:.3f} = {V - x2 * V2:.3f} cm³ for {x1:g} mol of solvent, so "
        rf"$\bar V_1$ = {V - x2 * V2:.3f}/{x1:g} = {V1:.2f} cm³/mol."
    )
    sheet.step(
        "Pure water's volume is not needed. What a molecule adds depends on the company that it "
        "finds, and in this blend water takes less room than it does alone."
    )
    sheet.answer("The solvent's partial molar volume", V1, "cm^3/mol")

    sheet.mistake(
        "pure water's volume used",
        (V - x2 * pure) / x1,
        "Does water take up as much room in this blend as it does alone?",
    )
    sheet.mistake(
        "mole fractions swapped",
        (V - x1 * V2) / x2,
        "Each partial molar volume is weighted by its own component's mole fraction.",
    )
    sheet.mistake(
        "per mole of blend",
        V - x2 * V2,
        "That is the solvent's part of one mole of blend. How much solvent does that hold?",
    )
