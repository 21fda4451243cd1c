from thermolib.course import Sheet

TITLE = "Two weighings and a pressure"
KIND = "pencil"
STATEMENT = r"""
To design a dryer, you hang a dry polymer film from a balance in an evacuated chamber. You let in
the vapour of a solvent (1), hold its pressure steady, and wait until the film stops gaining weight.
Suppose that the readings are those in the table. The vapour is an ideal gas.

What is the solvent's weight-fraction activity coefficient, $\Omega_1$?
"""
HINT = r"""
The pressure tells you the solvent's activity, and the two weighings tell you its weight fraction in
the swollen film. You need no molar mass.
"""
FORMULAS = "eq-12-omega"


def work(sheet: Sheet) -> None:
    dry = sheet.number("dry", "Mass of the dry film", 200, 300, 5, "mg")
    wet = sheet.give("wet", "Mass of the swollen film", dry + sheet.draw("gain", 24, 36, 1), "mg")
    P_sat = sheet.number("P_sat", "Vapour pressure of the pure solvent", 20, 40, 0.5, "kPa")
    P = sheet.give("P", "Pressure in the chamber", P_sat * sheet.draw("a", 0.4, 0.55, 0.01), "kPa")

    activity, w = P / P_sat, (wet - dry) / wet
    sheet.step(
        "The vapour is pure solvent and ideal, so the activity is "
        rf"$\hat a_1 = P/P_1^\mathrm{{sat}}$ = {P:g}/{P_sat:g} = {activity:.4f}."
    )
    sheet.step(
        f"The film has taken up {wet:g} − {dry:g} = {wet - dry:g} mg. A weight fraction is a share "
        f"of the whole solution, so $w_1$ = {wet - dry:g}/{wet:g} = {w:.5f}."
    )
    sheet.step(
        rf"Hence $\Omega_1 = \hat a_1/w_1$ = {activity:.4f}/{w:.5f} = {activity / w:.3f}. A value "
        "of a few units is usual for a solvent in a polymer. The difference in size alone gives "
        "about 3, so only a value well above that is a sign of dislike."
    )
    sheet.answer("The coefficient Ω₁", activity / w)

    sheet.mistake(
        "dry basis",
        activity * dry / (wet - dry),
        "That uses the solvent per gram of dry polymer. A weight fraction is per gram of solution.",
    )
    sheet.mistake(
        "polymer's weight fraction",
        activity / (1 - w),
        "The solvent's activity goes with the solvent's weight fraction, not the polymer's.",
    )
    sheet.mistake("activity alone", activity, "That is the activity. Its coefficient is wanted.")
