from math import sqrt

from thermolib.course import Sheet
from thermolib.course.fluids import SOLVENTS, ZERO_CELSIUS

TITLE = "A number for the spreadsheet"
KIND = "pencil"
STATEMENT = r"""
A colleague's spreadsheet solves the Peng-Robinson equation, but you must type in the attraction
parameter yourself. This equation has $\Omega = 0.07780$ and $\Psi = 0.45724$.

What is $a$ for your solvent at the given temperature, in Pa m⁶/mol²?
"""
HINT = r"""
The critical point gives $a$ at $T_c$, and the alpha function carries it to your temperature. Go
from $\omega$ to $m$, and from $m$ to $\alpha$.
"""
FORMULAS = "eq-5-constants eq-5-alpha eq-5-m"

R = 8.3145


def work(sheet: Sheet) -> None:
    fluid = sheet.fluid("fluid", "Solvent", [name for name in SOLVENTS if name != "n-pentane"])
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 10, 50, 1, "°C")

    w, Tr = fluid.omega, round(T / fluid.Tc, 5)
    m = round(0.37464 + 1.54226 * w - 0.26992 * w**2, 5)
    alpha = round((1 + m * (1 - sqrt(Tr))) ** 2, 4)
    critical = 0.45724 * (R * fluid.Tc) ** 2 / fluid.Pc
    sheet.step(
        "Each shape has its own formula for $m$. Peng and Robinson's gives $m$ = 0.37464 + "
        f"1.54226 × {w:g} − 0.26992 × {w:g}² = {m:.5f}."
    )
    sheet.step(
        rf"At $T_r$ = {T:.2f}/{fluid.Tc:g} = {Tr:.5f}, $\alpha = [1 + m(1 - \sqrt{{T_r}})]^2$ = "
        f"[1 + {m:.5f} × {1 - sqrt(Tr):.5f}]² = {alpha:.4f}."
    )
    sheet.step(
        rf"At the critical point, in SI, $a = \Psi R^2T_c^2/P_c$ = 0.45724 × (8.3145 × "
        f"{fluid.Tc:g})²/({fluid.Pc / 1e5:g} × 10⁵) = {critical:.4f} Pa m⁶/mol²."
    )
    sheet.step(
        f"So at your temperature $a$ = {alpha:.4f} × {critical:.4f} = {alpha * critical:.3f} "
        "Pa m⁶/mol². It should be above the critical value, since the attraction grows on cooling."
    )
    sheet.answer("The attraction parameter", alpha * critical, "Pa m^6/mol^2")

    sheet.mistake(
        "alpha left out",
        critical,
        "That is a at the critical temperature. In this equation it changes with temperature.",
    )
    sheet.mistake(
        "bracket not squared",
        sqrt(alpha) * critical,
        "Soave's bracket is the square root of α. Did you finish the formula?",
    )
    sheet.mistake(
        "SRK's m",
        (1 + (0.480 + 1.574 * w - 0.176 * w**2) * (1 - sqrt(Tr))) ** 2 * critical,
        "There are two formulas for m, and each belongs to its own equation.",
    )
    sheet.mistake(
        "T for Tc",
        alpha * critical * Tr**2,
        "The temperature enters only through α. The rest of a is fixed by the critical point.",
    )
