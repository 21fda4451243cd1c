from thermolib import R
from thermolib.course import Sheet

TITLE = "Coefficients for the other series"
KIND = "pencil"
STATEMENT = r"""
A laboratory reports a gas's isotherm as a series in pressure, $Z = 1 + B'P + C'P^2$. Your program
wants the series in density, $Z = 1 + B/V + C/V^2$. The data are for a supposed gas, much like
ethane.

What is $C$, in L²/mol²?
"""
HINT = r"""
Find $B$ first, since $C$ depends on it as well as on $C'$. With pressures in bar and volumes in
litres, $R$ = 0.0831446 bar L/(mol K).
"""
FORMULAS = "eq-2-convert"


def work(sheet: Sheet) -> None:
    T = sheet.number("T", "Temperature", 320, 360, 5, "K")
    RT = R * T / 100
    about_B, about_C = sheet.draw("B", -0.16, -0.125, 0.001), sheet.draw("C", 0.007, 0.011, 1e-4)
    B1 = sheet.give("B1", "B′", about_B / RT, "per bar", figures=3)
    C1 = sheet.give("C1", "1000 C′", 1000 * (about_C - about_B**2) / RT**2, "per bar²", 3) / 1000

    B = B1 * RT
    term = C1 * RT**2
    sheet.step(
        f"Here $RT$ = 0.0831446 × {T:g} = {RT:.3f} bar L/mol. Matching the first powers of the "
        f"two series gives $B = B'RT$ = ${B1:g}$ × {RT:.3f} = ${B:.5f}$ L/mol."
    )
    sheet.step(
        f"Matching the second powers gives $C = B^2 + C'(RT)^2$ = {B**2:.6f} − {-C1:.7f} × "
        f"{RT:.3f}² = {B**2 + term:.5f} L²/mol²."
    )
    sheet.step(
        "$C$ is positive although $C'$ is negative. The pressure is not quite proportional to the "
        "density, so $C'$ carries the effect of pairs as well as that of triples."
    )
    sheet.answer("The third virial coefficient", B**2 + term, "L^2/mol^2")

    sheet.mistake(
        "B² left out",
        term,
        "You have put P = RT/V into the series in pressure. The next term of P matters too.",
    )
    sheet.mistake(
        "B² subtracted",
        term - B**2,
        "Check the sign of B² when you turn the formula round. The square is positive.",
    )
    sheet.mistake(
        "1000 C′ for C′",
        B**2 + 1000 * term,
        "The table's last entry is a thousand times C′.",
    )
    sheet.mistake(
        "RT not squared",
        B**2 + C1 * RT,
        "Check the units of each term. C′ multiplies the square of the pressure.",
    )
