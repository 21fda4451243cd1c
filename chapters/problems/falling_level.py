from thermolib.course import Sheet
from thermolib.course.fluids import FLUIDS, saturated

TITLE = "The level falls"
KIND = "pencil"
STATEMENT = r"""
A furnace draws vapour from the top of a tank of liquefied gas, which a heater keeps at a steady
temperature. There is no flow meter, but a level gauge shows what share of the tank's volume is
liquid. The saturated volumes in the table are from the fluid's reference equation.

How many kilograms did the furnace burn between the two readings? What did the tank's pressure do
meanwhile?
"""
HINT = r"""
Count the moles in both phases, before and after. The space that the liquid gives up is not left
empty.
"""
FORMULAS = "eq-1-balance eq-1-phase-rule"


def work(sheet: Sheet) -> None:
    name = sheet.give("fluid", "Fluid", sheet.pick("fluid", ["propane", "propylene"]))
    M = sheet.give("M", "Molar mass", 1000 * FLUIDS[name].molar_mass, "g/mol") / 1000
    row = sheet.pick("t", [30, 40, 50])
    sheet.give("t", "Temperature", row, "°C")
    state = saturated(name, row)
    VL = sheet.give("VL", "Saturated liquid", state.V_liquid_L_per_mol, "L/mol")
    VV = sheet.give("VV", "Saturated vapour", state.V_vapor_L_per_mol, "L/mol")
    space = 1000 * sheet.number("space", "Volume of the tank", 2, 9, 0.5, "m³")
    before = sheet.number("before", "Liquid's share of the volume, before", 0.65, 0.85, 0.01)
    after = sheet.number("after", "Liquid's share of the volume, after", 0.2, 0.45, 0.01)

    freed = space * (before - after)
    gone, stayed = freed / VL, freed / VV
    sheet.step(
        "Both phases remain and the temperature is steady, so neither molar volume changes. All "
        f"that happens is that {space:g} × ({before:g} − {after:g}) = {freed:g} L of the tank, "
        "which held liquid, now holds vapour."
    )
    sheet.step(
        f"As liquid, that space held {freed:g}/{VL:g} = {gone:.0f} mol. As vapour, it still holds "
        f"{freed:g}/{VV:g} = {stayed:.0f} mol."
    )
    sheet.step(
        f"The difference went to the furnace: ({gone:.0f} − {stayed:.0f}) mol × {M:g} kg/mol = "
        f"{M * (gone - stayed):.4g} kg."
    )
    sheet.step(
        f"Of the liquid that boiled, {100 * VL / VV:.1f} % never left the tank. At such pressures "
        "the vapour is too dense to neglect."
    )
    sheet.answer("The mass burnt", M * (gone - stayed), "kg")
    sheet.discussion = (
        f"The pressure stayed at the vapour pressure, {state.P_bar:g} bar. By the phase rule, "
        "one component in two phases has one degree of freedom, and the heater has fixed that."
    )

    sheet.mistake(
        "vapour neglected",
        M * gone,
        "That is the liquid that boiled. Did all of it leave the tank?",
    )
    sheet.mistake(
        "vapour added",
        M * (gone + stayed),
        "The tank holds more vapour at the end than at the start. Is that gas burnt, or kept?",
    )
    sheet.mistake(
        "share of volume for share of moles",
        M * space * (1 / (before * VL + (1 - before) * VV) - 1 / (after * VL + (1 - after) * VV)),
        "A level gauge shows shares of the space. The lever rule's fractions are shares of the "
        "moles.",
    )
    sheet.mistake(
        "volume of vapour drawn",
        M * stayed,
        "The furnace draws vapour, but far more of it than the volume by which the level falls.",
    )
