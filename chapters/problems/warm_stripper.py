from math import exp

from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import ZERO_CELSIUS

TITLE = "A stripper that runs warm"
KIND = "pencil"
STATEMENT = r"""
Air is to strip a trace of an invented solvent (1) from warm waste water. The solvent's activity
coefficient at infinite dilution, $\gamma_1^\infty$, is known only at 25 °C. But a calorimeter
shows that dissolving the pure liquid in a great deal of water *gives out* heat. Take that heat to
be independent of temperature.

What is $\gamma_1^\infty$ in the stripper?
"""
HINT = r"""
The heat *absorbed* when a mole dissolves is $\bar H_1^E$, so settle its sign first. When it is
constant, $\ln\gamma_1$ is a straight line against $1/T$.
"""
FORMULAS = "eq-18-gamma eq-18-integrated"


def work(sheet: Sheet) -> None:
    cold = sheet.number("gamma", "γ₁ at infinite dilution, at 25 °C", 12, 60, 1)
    out = 1000 * sheet.number("heat", "Heat given out, per mole of solvent", 6, 11, 0.1, "kJ/mol")
    T = ZERO_CELSIUS + sheet.number("t", "Temperature of the stripper", 38, 50, 1, "°C")

    bracket = 1 / T - 1 / 298.15
    change = -out / R * bracket
    sheet.step(
        rf"Heat is given out, so $\bar H_1^E$ = −{out:.0f} J/mol. With a constant heat, "
        r"$\ln\gamma_1$ changes by $(\bar H_1^E/R)(1/T - 1/T_0)$."
    )
    sheet.step(
        f"Here 1/{T:.2f} − 1/298.15 = −{-1e4 * bracket:.3f} × 10⁻⁴ K⁻¹. So the change is "
        f"(−{out:.0f}/8.3145) × (−{-1e4 * bracket:.3f} × 10⁻⁴) = {change:.4f}."
    )
    sheet.step(
        rf"Then $\gamma_1^\infty$ = {cold:g} × exp({change:.4f}) = {cold * exp(change):.4g}. It "
        "has risen, as Le Chatelier would expect: dissolving gives out heat, so warming drives the "
        "solvent back out. That helps the stripper, over and above the rise in vapour pressure."
    )
    sheet.answer(r"$\gamma_1^\infty$ in the stripper", cold * exp(change))

    sheet.mistake(
        "sign of the heat",
        cold * exp(-change),
        "Heat that is given out is a negative excess enthalpy. Should warming raise γ₁ here?",
    )
    sheet.mistake(
        "regular solution",
        cold ** (298.15 / T),
        "You have made ln γ₁ proportional to 1/T. That assumes a heat, and this one is measured.",
    )
    sheet.mistake(
        "kJ for J",
        cold * exp(change / 1000),
        "γ₁ has hardly moved. Is the heat in the same units as R?",
    )
