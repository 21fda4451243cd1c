from math import exp

from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import ZERO_CELSIUS

TITLE = "An activity coefficient from a chart"
KIND = "pencil"
STATEMENT = r"""
A supplier describes a blend of two solvents only by a chart of its excess Gibbs energy $G^E$
against $x_1$, at one temperature. Suppose that at your composition you read off the height of the
curve and the slope of its tangent, as in the table.

What is the activity coefficient of component 2 there?
"""
HINT = r"""
Sketch the tangent, and follow it to the edge of the chart at which component 2 is pure. Its height
there is $RT\ln\gamma_2$.
"""
FORMULAS = "eq-13-binary"


def work(sheet: Sheet) -> None:
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 25, 70, 5, "°C")
    x = sheet.number("x1", "Mole fraction x₁", 0.62, 0.8, 0.02)
    # The readings are those of a slightly lopsided Margules curve.
    a, b = sheet.draw("a", 2200, 3800, 50), sheet.draw("b", -300, 300, 50)
    height = x * (1 - x) * (a + b * x)
    tilt = (1 - 2 * x) * (a + b * x) + b * x * (1 - x)
    GE = sheet.give("GE", "Excess Gibbs energy", height, "J/mol", figures=3)
    slope = sheet.give("slope", "Its slope against x₁", tilt, "J/mol", figures=3)

    edge = GE - x * slope
    gamma = exp(edge / (R * T))
    sheet.step(
        rf"The tangent meets the edge $x_1 = 0$ at $RT\ln\gamma_2 = G^E - x_1\,dG^E/dx_1$ = {GE:g} "
        f"+ {x:g} × {-slope:g} = {edge:.1f} J/mol. The slope is negative, so going left it climbs."
    )
    sheet.step(
        rf"With $RT$ = 8.3145 × {T:.2f} = {R * T:.1f} J/mol, $\ln\gamma_2$ = {edge / (R * T):.4f} "
        rf"and $\gamma_2$ = {gamma:.3f}."
    )
    sheet.step(
        rf"The other end of the tangent gives $\gamma_1$ = {exp((edge + slope) / (R * T)):.3f}. As "
        "usual the scarcer component, which is mostly among strangers, is the further from ideal."
    )
    sheet.answer("The activity coefficient γ₂", gamma)

    sheet.mistake(
        "the other component",
        exp((edge + slope) / (R * T)),
        "That is the coefficient of component 1. At which edge is component 2 pure?",
    )
    sheet.mistake(
        "height alone",
        exp(GE / (R * T)),
        "The height gives only the average of the two logarithms. The slope tells them apart.",
    )
    sheet.mistake(
        "wrong distance",
        exp((GE - (1 - x) * slope) / (R * T)),
        "How far is it from your composition to the edge at which component 2 is pure?",
    )
    sheet.mistake("logarithm", edge / (R * T), "That is the logarithm of the coefficient.")
