from math import log, log10

from thermolib.course import Sheet

TITLE = "A third constant for a new refrigerant"
KIND = "pencil"
STATEMENT = r"""
A process simulator asks for the acentric factor of a new refrigerant. Its maker has sent the
critical point, and the vapour pressure at just the temperature that you asked for. (The fluid is a
supposed one.)

What is $\omega$, to three decimal places?
"""
HINT = r"""
Reduce the temperature and the vapour pressure by their critical values. The acentric factor says
how far this fluid's logarithm lies below a simple fluid's.
"""
FORMULAS = "eq-4-omega"


def work(sheet: Sheet) -> None:
    Tc = sheet.number("Tc", "Critical temperature", 350, 440, 1, "K")
    critical = sheet.draw("Pc", 30, 45, 0.1)
    Pc = sheet.give("Pc", "Critical pressure", critical, "bar")
    about = critical * 10 ** (-1 - sheet.draw("omega", 0.22, 0.38, 0.001))
    P = sheet.give("P", f"Vapour pressure at {0.7 * Tc:.1f} K", about, "bar", figures=3)

    omega = -1 - log10(P / Pc)
    sheet.step(
        f"The reduced temperature is {0.7 * Tc:.1f}/{Tc:g} = 0.7, just where the acentric factor "
        rf"is defined. There $P_r^\mathrm{{sat}}$ = {P:g}/{Pc:g} = {P / Pc:.5f}."
    )
    sheet.step(
        rf"So $\omega = -1 - \log_{{10}} P_r^\mathrm{{sat}}$ = −1 + {1 + omega:.4f} = {omega:.3f}."
    )
    sheet.step(
        r"A simple fluid would have $P_r^\mathrm{sat} = 0.1$, and $\omega = 0$. This one is "
        r"harder to evaporate than its critical point suggests, so $\omega$ is positive."
    )
    sheet.answer("The acentric factor", omega, within=0.0015)

    sheet.mistake("natural logarithm", -1 - log(P / Pc), "The logarithm is to base ten.")
    sheet.mistake(
        "simple fluid not subtracted",
        omega + 1,
        "Try your formula on argon, whose reduced vapour pressure here is 0.1. It should give 0.",
    )
    sheet.mistake(
        "pressure not reduced",
        -1 - log10(P),
        "The logarithm is of the reduced vapour pressure, a pure number.",
    )
