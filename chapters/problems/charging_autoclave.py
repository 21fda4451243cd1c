from math import log10

from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR, ZERO_CELSIUS

TITLE = "Charging an autoclave"
KIND = "pencil"
STATEMENT = r"""
A liquefied gas is to be metered into an empty autoclave, so that it reaches a chosen pressure when
it has been shut in and heated. The fluid's data are from its reference equation, and these entries
are from the Lee-Kesler tables.

| | $T_r$ | $P_r = 2$ | $P_r = 3$ |
|---|--:|--:|--:|
| $Z^0$ | 1.3 | 0.6908 | 0.6344 |
| | 1.4 | 0.7753 | 0.7202 |
| $Z^1$ | 1.3 | 0.1991 | 0.2079 |
| | 1.4 | 0.1894 | 0.2397 |

(a) Find the acentric factor.

(b) Find $Z$ in the hot autoclave by double interpolation, and the amount that it must hold.

(c) How many litres of liquid must be metered in? Use the Rackett equation, with $Z_\mathrm{RA}$
estimated from $\omega$.

Why would you not trust the same calculation for methanol?
"""
HINT = r"""
The number of moles is all that the cold liquid and the hot fluid have in common. Each state has
its own reduced temperature, and its own method.
"""
FORMULAS = "eq-4-omega eq-4-three-parameter eq-4-interpolate eq-4-yamada-gunn"

TABLES = [[(0.6908, 0.6344), (0.7753, 0.7202)], [(0.1991, 0.2079), (0.1894, 0.2397)]]


def work(sheet: Sheet) -> None:
    fluid = sheet.fluid("fluid", "Fluid", ["propane", "isobutane", "n-butane"], omega=False)
    Tc, Pc = fluid.Tc, fluid.Pc / BAR
    label = f"Vapour pressure at {0.7 * Tc:.1f} K"
    P_sat = sheet.give("P_sat", label, Pc * 10 ** (-1 - fluid.omega), "bar", figures=3)
    space = sheet.number("space", "Volume of the autoclave", 20, 90, 5, "L")
    T = sheet.give("T", "Temperature when hot", round(Tc * sheet.draw("Tr", 1.32, 1.38, 0.01)), "K")
    P = sheet.give("P", "Pressure when hot", round(Pc * sheet.draw("Pr", 2.2, 2.8, 0.05)), "bar")
    cold = ZERO_CELSIUS + sheet.number("t", "Temperature of the liquid", 10, 30, 1, "°C")

    omega = -1 - log10(P_sat / Pc)
    along, across = P / Pc - 2, (T / Tc - 1.3) / 0.1
    rows = [[left + along * (right - left) for left, right in table] for table in TABLES]
    Z0, Z1 = (low + across * (high - low) for low, high in rows)
    Z = Z0 + omega * Z1
    n = P * space / (Z * R / 100 * T)
    unit, Z_RA = R / 100 * Tc / Pc, 0.29056 - 0.08775 * omega
    power = 1 + (1 - cold / Tc) ** (2 / 7)
    VL = unit * Z_RA**power

    sheet.step(
        rf"(a) The vapour pressure is given at $T_r = 0.7$, so $\omega$ = −1 − log₁₀({P_sat:g}/"
        f"{Pc:g}) = {omega:.4f}."
    )
    sheet.step(
        f"(b) When hot, $T_r$ = {T:g}/{Tc:g} = {T / Tc:.4f} and $P_r$ = {P:g}/{Pc:g} = "
        f"{P / Pc:.3f}. Go {along:.3f} of the way along each row, and then {across:.3f} of the way "
        "from the first result to the second:\n\n| $T_r$ | $Z^0$ | $Z^1$ |\n|--:|--:|--:|\n"
        f"| 1.3 | {rows[0][0]:.4f} | {rows[1][0]:.4f} |\n"
        f"| 1.4 | {rows[0][1]:.4f} | {rows[1][1]:.4f} |\n"
        f"| {T / Tc:.4f} | {Z0:.4f} | {Z1:.4f} |"
    )
    sheet.step(
        rf"So $Z = Z^0 + \omega Z^1$ = {Z0:.4f} + {omega:.4f} × {Z1:.4f} = {Z:.4f}. With $R$ in "
        f"bar L/(mol K), the autoclave holds {P:g} × {space:g}/({Z:.4f} × 0.0831446 × {T:g}) = "
        f"{n:.1f} mol."
    )
    sheet.step(
        rf"(c) $Z_\mathrm{{RA}}$ = 0.29056 − 0.08775 × {omega:.4f} = {Z_RA:.4f}, and $RT_c/P_c$ = "
        f"{unit:.4f} L/mol. At {cold:.2f} K, $1 - T_r$ = {1 - cold / Tc:.4f}, and the exponent is "
        f"$1 + (1 - T_r)^{{2/7}}$ = {power:.4f}."
    )
    sheet.step(
        rf"So $V^L = {unit:.4f} \times {Z_RA:.4f}^{{{power:.4f}}}$ = {VL:.5f} L/mol, and the "
        f"charge is {n:.1f} × {VL:.5f} = {n * VL:.2f} L."
    )
    sheet.step(
        f"The liquid fills {100 * n * VL / space:.0f} % of the autoclave. Attraction lets in "
        f"{100 * (1 / Z - 1):.0f} % more than the ideal-gas law would have allowed for."
    )
    sheet.answer("The volume of liquid", n * VL, "L")
    sheet.discussion = (
        r"Both correlations take $\omega$ as a measure of shape, and were made for non-polar "
        r"fluids. Methanol's $\omega$ comes mostly from hydrogen bonds, which affect its volumes "
        "in another way. One number cannot stand for both."
    )

    sheet.mistake(
        "ideal gas",
        n * Z * VL,
        "The hot fluid is far from ideal. Did Z go into the number of moles?",
    )
    sheet.mistake(
        "Z¹ left out",
        n * Z / Z0 * VL,
        "The first table alone is for a simple fluid. This one has an acentric factor.",
    )
    sheet.mistake(
        "Z on the wrong side",
        n * Z**2 * VL,
        "With Z below 1, does a vessel hold more than it would of an ideal gas, or less?",
    )
    sheet.mistake(
        "the 1 in the exponent lost",
        n * VL / Z_RA,
        "With RTc/Pc in front, in place of Vc, the Rackett exponent has one more term.",
    )
