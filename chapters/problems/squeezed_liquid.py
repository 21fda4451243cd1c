from thermolib.course import Sheet
from thermolib.course.fluids import BAR, ZERO_CELSIUS

TITLE = "The heat of a squeeze"
KIND = "pencil"
STATEMENT = r"""
In a pressure test, a liquid is compressed reversibly from 1 bar, while a water bath holds its
temperature steady. It is a supposed liquid, much like a light oil. Take its molar volume and its
expansivity $\alpha_P$ as constant.

What heat $Q$ does the liquid receive, in J/mol? Heat given out counts as negative.
"""
HINT = r"""
Reversible heat at constant temperature is $T\,\Delta S$. A Maxwell relation tells you how the
entropy changes with pressure.
"""
FORMULAS = "eq-6-maxwell eq-6-liquid"


def work(sheet: Sheet) -> None:
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 15, 60, 1, "°C")
    P = BAR * sheet.number("P", "Final pressure", 80, 200, 5, "bar")
    V = 1e-6 * sheet.number("V", "Molar volume", 160, 260, 5, "cm³/mol")
    alpha = sheet.number("alpha", "Expansivity", 0.0008, 0.0012, 0.00002, "1/K")

    squeeze = V * (P - BAR)
    dS = round(-alpha * squeeze, 4)
    sheet.step(
        r"The Maxwell relation from $dG$ is $(\partial S/\partial P)_T = "
        r"-(\partial V/\partial T)_P$, and the right side is $-\alpha_PV$. With both held "
        r"constant, $\Delta S = -\alpha_PV\,\Delta P$."
    )
    sheet.step(
        rf"One bar cm³ is 0.1 J, so $V\,\Delta P$ = {1e6 * V:g} × {P / BAR - 1:g} × 0.1 = "
        rf"{squeeze:g} J/mol. Then $\Delta S$ = −{alpha:g} × {squeeze:g} = ${dS:.4f}$ J/(mol K)."
    )
    sheet.step(
        rf"The change is reversible and isothermal, so $Q = T\,\Delta S$ = {T:.2f} × "
        f"$({dS:.4f})$ = ${T * dS:.1f}$ J/mol."
    )
    sheet.step(
        "The sign is right. A liquid that expands on warming loses entropy when it is squeezed, so "
        "it gives out heat. Without the bath it would grow warmer."
    )
    sheet.answer("The heat received", T * dS, "J/mol")

    sheet.mistake(
        "enthalpy for heat",
        squeeze * (1 - alpha * T),
        "That is the change of enthalpy, which equals the heat only at constant pressure.",
    )
    sheet.mistake(
        "enthalpy held constant",
        -squeeze,
        "The heat cancels V ΔP only if the enthalpy stays the same, as an ideal gas's would.",
    )
    sheet.mistake("entropy for heat", dS, "That is the change of entropy. One step is left.")
