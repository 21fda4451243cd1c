from math import log, sqrt

from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR

TITLE = "The last bed of an acid plant"
KIND = "pencil"
STATEMENT = r"""
A sulfuric acid plant passes sulfur dioxide, oxygen and nitrogen over a catalyst:

$$
\mathrm{SO_2 + \tfrac12O_2 \rightleftharpoons SO_3}.
$$

The feed has no SO₃, the nitrogen is inert, and the gases are ideal, with $P^\circ$ = 1 bar. These
formation data, in kJ/mol at 298.15 K, are the CRC Handbook's. Take the heat of reaction as
constant.

| | $\Delta H_f^\circ$ | $\Delta G_f^\circ$ |
|---|--:|--:|
| SO₂ | −296.8 | −300.1 |
| SO₃ | −395.7 | −371.1 |

What is the highest temperature, in K, at which equilibrium allows the conversion wanted? Give it to
within 0.5 K, which means carrying five figures. Why does the plant not simply run much colder?
"""
HINT = r"""
Work backwards. The conversion fixes every mole fraction, and so the value that $K$ must have. Then
ask the van ’t Hoff equation at what temperature it has that value.
"""
FORMULAS = "eq-22-extent eq-22-gas eq-22-formation eq-22-constant eq-22-straight"

_LN_K0, _SLOPE = 71000 / (R * 298.15), 98900 / R


def _temperature(K: float) -> float:
    return 1 / (1 / 298.15 + (log(K) - _LN_K0) / _SLOPE)


def work(sheet: Sheet) -> None:
    sulfur = sheet.number("SO2", "Sulfur dioxide in 100 mol of feed", 8, 11, 0.5, "mol")
    oxygen = sheet.number("O2", "Oxygen in 100 mol of feed", 8, 10, 0.5, "mol")
    P = BAR * sheet.number("P", "Pressure", 1.5, 2.5, 0.1, "bar")
    share = sheet.number("conversion", "Fraction of the SO₂ to be converted", 0.94, 0.99, 0.002)

    xi, odds = sulfur * share, share / (1 - share)
    left, total = oxygen - xi / 2, 100 - xi / 2
    y = left / total
    K = odds / sqrt(y * P / BAR)
    T = _temperature(K)
    sheet.step(
        rf"From 100 mol of feed, $\xi$ = {share:g} × {sulfur:g} = {xi:.3f} mol. That leaves "
        rf"{oxygen:g} − $\xi/2$ = {left:.4f} mol of oxygen, in a total of 100 − $\xi/2$ = "
        f"{total:.3f} mol. So its mole fraction is {y:.5f}."
    )
    sheet.step(
        f"The ratio of SO₃ to SO₂ is {share:g}/{1 - share:.3f} = {odds:.3f}. With "
        r"$\nu = -\frac12$, equilibrium needs"
    )
    sheet.step(rf"$$K = \frac{{{odds:.3f}}}{{\sqrt{{{y:.5f} \times {P / BAR:g}}}}} = {K:.2f},$$")
    sheet.step(
        rf"or $\ln K$ = {log(K):.3f}. At 298.15 K, products less reactants give $\Delta H_0^\circ$ "
        r"= −98.9 kJ/mol and $\Delta G_0^\circ$ = −71.0 kJ/mol. So $\ln K_0$ = 71000/(8.3145 × "
        rf"298.15) = {_LN_K0:.3f}, and $-\Delta H_0^\circ/R$ = {_SLOPE:.0f} K."
    )
    sheet.step("Solve the straight line of van ’t Hoff for the temperature:")
    sheet.step(
        rf"$$\frac1T = \frac1{{298.15}} - \frac{{{_LN_K0:.3f} - {log(K):.3f}}}{{{_SLOPE:.0f}}}.$$"
    )
    sheet.step(
        f"So $T$ = {T:.1f} K, or {T - 273.15:.0f} °C. The reaction is exothermic, so any hotter "
        "and $K$ is too small."
    )
    sheet.answer("The highest temperature", T, "K", within=0.5)
    sheet.discussion = (
        "Cold favours the equilibrium but slows the catalyst. So the gas does most of its reacting "
        "in hotter beds, and is cooled for the last one."
    )

    sheet.mistake(
        "oxygen's half power lost",
        _temperature(odds / (y * P / BAR)),
        "Each factor of K carries its stoichiometric number as a power, even if that is a half.",
    )
    sheet.mistake(
        "oxygen left at its feed value",
        _temperature(odds / sqrt(oxygen / 100 * P / BAR)),
        "K is made of the mole fractions at the outlet, and much of the oxygen has been used.",
    )
    sheet.mistake(
        "total held at 100 mol",
        _temperature(odds / sqrt(left / 100 * P / BAR)),
        "Fewer moles leave than enter. Of what total is the oxygen a fraction?",
    )
    sheet.mistake(
        "pressure left out",
        _temperature(odds / sqrt(y)),
        "The number of molecules changes, so the pressure does not cancel from K.",
    )
    sheet.mistake(
        "moles for mole fractions",
        _temperature(odds / sqrt(left * P / BAR)),
        "The total amount does not cancel here, and the nitrogen is part of it.",
    )
    sheet.mistake(
        "Gibbs energy held constant",
        71000 / (R * log(K)),
        "The Gibbs energy of reaction changes greatly with temperature. It is the heat of reaction "
        "that is nearly constant.",
    )
