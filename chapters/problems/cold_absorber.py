from math import exp

from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR, ZERO_CELSIUS

TITLE = "Washing natural gas with a cold solvent"
KIND = "pencil"
STATEMENT = r"""
Carbon dioxide (1), of 44.01 g/mol, is washed out of natural gas by a chilled solvent (2), with
which it does not react. The solvent is an invented one. Its vapour pressure is negligible, and it
dissolves no other gas. Henry's constant is given at 25 °C and low pressure, and both
$\Delta H^\mathrm{sol}$ and $\bar V_1^\infty$ are constant.

The solution is not dilute. Measured from pure liquid carbon dioxide, the activity coefficient at
the absorber's temperature is given by $\ln\gamma_1 = Ax_2^2$.

(a) Find Henry's constant at the absorber's temperature, and correct it for the pressure.

(b) Write $\gamma_1^*$, the activity coefficient that goes with Henry's constant, in terms of $x_2$.

(c) Find $x_1$ in solvent that is saturated with the gas.

(d) How many kilograms of carbon dioxide does 1000 kg of fresh solvent take up?

Why does allowing for the activity coefficient raise $x_1$, although $\gamma_1 > 1$? Could a cubic
equation of state have done this job?
"""
HINT = r"""
Equate $y_1\hat\phi_1P$ to $x_1\gamma_1^*$ times the corrected Henry's constant. The starred
coefficient must be 1 at infinite dilution, and the one that you are given is not. For (c), start
from $\gamma_1^* = 1$ and substitute repeatedly.
"""
FORMULAS = "eq-20-gas eq-20-temperature eq-20-kk eq-20-convert"


def work(sheet: Sheet) -> None:
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 2, 14, 1, "°C")
    P = BAR * sheet.number("P", "Pressure", 50, 70, 2, "bar")
    y = sheet.number("y", "Mole fraction of carbon dioxide in the gas", 0.1, 0.16, 0.01)
    phi = sheet.number("phi", "Its fugacity coefficient in the gas", 0.7, 0.78, 0.01)
    H25 = BAR * sheet.number("H25", "Henry's constant at 25 °C", 64, 80, 1, "bar")
    heat = 1000 * sheet.number("dH", "Heat of solution", -14, -11, 0.2, "kJ/mol")
    V = 1e-6 * sheet.number("V", "Partial molar volume", 36, 46, 1, "cm³/mol")
    A = sheet.number("A", "Margules's A", 0.4, 0.6, 0.02)
    M = sheet.number("M", "Molar mass of the solvent", 100, 160, 2, "g/mol")

    exponent = heat / R * (1 / T - 1 / 298.15)
    henry, poynting = H25 * exp(exponent), exp(V * P / (R * T))
    f = y * phi * P
    dilute = f / (henry * poynting)

    def starred(x: float) -> float:
        return exp(A * ((1 - x) ** 2 - 1))

    def solve(first: float, scale: float = 1) -> float:
        x = first
        for _ in range(12):
            x = first / (scale * starred(x))
        return x

    def load(x: float) -> float:
        return 1000 * 44.01 / M * x / (1 - x)

    x = solve(dilute)
    sheet.step(
        r"(a) The logarithm of Henry's constant changes by "
        r"$(\Delta H^\mathrm{sol}/R)(1/T - 1/T_0)$, which is "
        f"(−{-heat:.0f}/8.3145) × (1/{T:.2f} − 1/298.15) = −{-exponent:.4f}. So "
        rf"$\mathcal{{H}}_1$ = {H25 / BAR:g} × {exp(exponent):.4f} = {henry / BAR:.2f} bar."
    )
    sheet.step(
        r"The Poynting factor, $\exp(\bar V_1^\infty P/RT)$, takes the total pressure. It is "
        f"exp[{1e6 * V:g} × {P / BAR:g}/(83.145 × {T:.2f})] = {poynting:.4f}, which raises the "
        f"constant to {henry * poynting / BAR:.2f} bar."
    )
    sheet.step(
        r"(b) At infinite dilution $x_2 = 1$, so $\ln\gamma_1^\infty = A$. Since "
        rf"$\gamma_1^* = \gamma_1/\gamma_1^\infty$, we have $\ln\gamma_1^* = {A:g}(x_2^2 - 1)$."
    )
    sheet.step(
        rf"(c) The gas has $\hat f_1 = y_1\hat\phi_1P$ = {y:g} × {phi:g} × {P / BAR:g} = "
        f"{f / BAR:.4f} bar. Divide by {henry * poynting / BAR:.2f} bar, and "
        rf"$x_1 = {dilute:.5f}/\gamma_1^*$. Begin with $\gamma_1^* = 1$."
    )
    trial, rows = dilute, []
    for number in range(1, 5):
        gamma = starred(trial)
        rows.append(f"| {number} | {trial:.5f} | {gamma:.4f} | {dilute / gamma:.5f} |")
        trial = dilute / gamma
    sheet.step(
        "| Round | $x_1$ | $\\gamma_1^*$ | Next $x_1$ |\n|--:|--:|--:|--:|\n" + "\n".join(rows)
    )
    sheet.step(
        f"(d) With $x_1$ = {x:.4f}, each mole of solvent carries {x:.4f}/{1 - x:.4f} = "
        f"{x / (1 - x):.4f} mol. So 1000 kg takes up 1000 × {x / (1 - x):.4f} × 44.01/{M:g} = "
        f"{load(x):.1f} kg. Most of it will come out again when the pressure is let down, with "
        "no heating."
    )
    sheet.answer("The carbon dioxide taken up", load(x), "kg")
    sheet.discussion = (
        "Henry's constant already holds all the discomfort of a molecule that has only solvent "
        "round it. In a stronger solution some neighbours are of its own kind, which is a relief, "
        r"so $\gamma_1^* < 1$. A cubic with one fitted $k_{12}$ would serve for a non-polar "
        "solvent, and would need no standard state for the liquid. For water it would not."
    )

    sheet.mistake(
        "activity coefficient left out",
        load(dilute),
        "This solution is too strong for Henry's law alone. Use the result of (b).",
    )
    sheet.mistake(
        "standard states mixed",
        load(solve(dilute, exp(A))),
        "The activity coefficient given is measured from the pure liquid. The one that goes with "
        "Henry's constant must be 1 at infinite dilution.",
    )
    sheet.mistake(
        "no Poynting factor",
        load(solve(dilute * poynting)),
        "The total pressure tends to squeeze a solute out. Did you correct Henry's constant for "
        "all of it?",
    )
    sheet.mistake(
        "ideal gas",
        load(solve(dilute / phi)),
        "At this pressure the fugacity is well below the partial pressure.",
    )
    sheet.mistake(
        "constant left at 25 °C",
        load(solve(dilute * exp(exponent))),
        "The solvent is chilled for a reason. Correct Henry's constant for the temperature.",
    )
    sheet.mistake(
        "mole fraction for mole ratio",
        load(x) * (1 - x),
        "The 1000 kg is solvent alone. You need the moles of gas per mole of solvent.",
    )
