from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR

TITLE = "How far can the meter be trusted?"
KIND = "pencil"
STATEMENT = r"""
A flow meter on a vapour line finds the density from $Z = 1 + BP/RT$, with $B$ from Abbott's
correlation. For a non-polar vapour, this form is good to about 1 % while its correction to the
ideal gas is smaller in size than a tenth. The constants are those of the fluid's reference
equation.

Up to what pressure, in bar, does the meter pass that test? What else would you check?
"""
HINT = r"""
$B$ depends on the temperature alone, so you can find it without knowing the pressure. Abbott's
correlation gives it in units of $RT_c/P_c$.
"""
FORMULAS = "eq-2-abbott eq-2-two-term"


def work(sheet: Sheet) -> None:
    fluid = sheet.fluid("fluid", "Vapour", ["propane", "isobutane", "n-butane", "n-pentane"])
    about = round(fluid.Tc * sheet.draw("Tr", 0.82, 0.91, 0.005))
    T = sheet.give("T", "Temperature", about, "K")

    Tr, unit = T / fluid.Tc, 1000 * R * fluid.Tc / fluid.Pc
    B0, B1 = 0.083 - 0.422 / Tr**1.6, 0.139 - 0.172 / Tr**4.2
    B, RT = unit * (B0 + fluid.omega * B1), R * T / 100
    P = -0.1 * RT / B
    sheet.step(
        f"The reduced temperature is {T:g}/{fluid.Tc:g} = {Tr:.4f}, and the correlation's unit of "
        f"volume is $RT_c/P_c$ = 0.0831446 × {fluid.Tc:g}/{fluid.Pc / BAR:g} = {unit:.4f} L/mol."
    )
    sheet.step(
        f"With $T_r^{{1.6}}$ = {Tr**1.6:.4f}, $B^0$ = 0.083 − 0.422/{Tr**1.6:.4f} = ${B0:.4f}$. "
        f"With $T_r^{{4.2}}$ = {Tr**4.2:.4f}, $B^1$ = 0.139 − 0.172/{Tr**4.2:.4f} = ${B1:.4f}$."
    )
    sheet.step(
        rf"So $B = (RT_c/P_c)(B^0 + \omega B^1)$ = {unit:.4f} × (${B0:.4f}$ − {fluid.omega:g} × "
        f"{-B1:.4f}) = ${B:.4f}$ L/mol."
    )
    sheet.step(
        f"The correction $BP/RT$ reaches $-0.1$ at $P = 0.1\\,RT/|B|$. With $RT$ = {RT:.2f} "
        f"bar L/mol, that is 0.1 × {RT:.2f}/{-B:.4f} = {P:.2f} bar."
    )
    sheet.step(
        f"This is only {P * BAR / fluid.Pc:.2f} of the critical pressure. Beyond it, encounters "
        "of three molecules begin to matter, and the meter needs $C$ too."
    )
    sheet.answer("The highest pressure", P, "bar")
    sheet.discussion = (
        "Check that the vapour has not condensed, since the virial equation does not say. "
        f"Here the vapour pressure is about {fluid.rough_vapor_pressure(T) / BAR:.0f} bar, so the "
        "series gives out first."
    )

    sheet.mistake(
        "acentric factor left out",
        -0.1 * RT / (unit * B0),
        "That would do for a round molecule. This one has an acentric factor.",
    )
    sheet.mistake(
        "T for Tc in the unit",
        P / Tr,
        "The correlation's unit of volume is made from the critical temperature, not from T.",
    )
    sheet.mistake(
        "ideal gas's limit",
        P / 10,
        "That is where the correction itself is 1 %, and so where the ideal gas gives out.",
    )
    sheet.mistake(
        "ω times the wrong function",
        -0.1 * RT / (unit * (B1 + fluid.omega * B0)),
        "Check which of the two functions the acentric factor multiplies.",
    )
