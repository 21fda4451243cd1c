from thermolib import R
from thermolib.course import Sheet

TITLE = "A critical pressure that nobody can measure"
KIND = "pencil"
STATEMENT = r"""
A process simulator will not accept a polyethylene wax until it is given a critical pressure. The
wax is a straight chain, with a CH₃ at each end and CH₂ groups between. Take the sizes of these
groups as 2.655 and 1.540 cells at any temperature (Yoo, Yoo and Lee's values at 25 °C), and a mole
of cells as $V_H = 9.75$ cm³/mol. Suppose that the critical temperature is as in the table.

What critical pressure does Flory's scaling law for long chains give, in kPa?
"""
HINT = r"""
The law relates $P_c/T_c$ to the chain's size $r_1$, which is counted in cells and not in carbon
atoms. Add up the groups first.
"""
FORMULAS = "eq-11-size eq-11-scaling"


def work(sheet: Sheet) -> None:
    n = round(sheet.number("n", "Carbon atoms in the chain", 150, 600, 10))
    Tc = sheet.number("Tc", "Critical temperature", 860, 920, 5, "K")

    def pressure(r: float) -> float:
        return R * Tc / (3 * 9.75e-6 * r**1.5) / 1000

    r = 2 * 2.655 + (n - 2) * 1.540
    sheet.step(
        f"Sizes add. There are two ends and {n - 2} middle groups, so "
        f"$r_1$ = 2 × 2.655 + {n - 2} × 1.540 = {r:.2f} cells."
    )
    sheet.step(
        r"Flory's law is $P_c = RT_c/(3V_Hr_1^{3/2})$. "
        f"Here $RT_c/V_H$ = 8.3145 × {Tc:g}/(9.75 × 10⁻⁶) Pa = {R * Tc / 9.75:.1f} MPa, and "
        rf"$r_1^{{3/2}}$ = {r**1.5:.0f}."
    )
    sheet.step(
        f"So $P_c$ = {R * Tc / 9.75:.1f} MPa/(3 × {r**1.5:.0f}) = {pressure(r):.2f} kPa, less than "
        "an atmosphere, where pentane has 34 bar. The critical fluid of long chains is very thin. "
        "Trust only the order of magnitude. The full lattice-hole model gives over twice as much, "
        "and the real wax would decompose long before it got there."
    )
    sheet.answer("The critical pressure", pressure(r), "kPa")

    sheet.mistake(
        "carbons for cells",
        pressure(n),
        "A group fills more than one cell. The law needs the chain's size in cells.",
    )
    sheet.mistake(
        "the density's exponent",
        pressure(r) * r,
        "It is the critical density that falls as the square root of the size. The pressure falls "
        "faster.",
    )
    sheet.mistake("the third left out", 3 * pressure(r), "Look again at the law's constant factor.")
