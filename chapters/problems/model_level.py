from math import sqrt

from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR

TITLE = "Where the model puts the level"
KIND = "pencil"
STATEMENT = r"""
A training simulator uses the van der Waals equation for a closed tank of a pure hydrocarbon, with
constants from the critical point of its reference equation. You are to check its level display.
The table gives the model's own vapour pressure, at which its liquid and vapour coexist.

(a) Find $a$, $b$ and the tank's overall molar volume. From the slope of the isotherm there, show
that the contents cannot be one uniform phase.

(b) Find all three roots at the model's vapour pressure, carrying five decimals in $Z$, and say
what each means.

(c) How many litres of liquid should the display show?

Would the real tank's level be higher or lower, and why?
"""
HINT = r"""
Iterate for the vapour's root, and get the other two from the sum and product of the roots. The
overall volume is then an average of two of the three.
"""
FORMULAS = "eq-3-vdw eq-3-constants eq-3-beta-q eq-3-vapour-root eq-3-other-roots eq-1-lever"

# The van der Waals equation's reduced vapour pressure, by reduced temperature.
BOILING = {0.6: 0.08687, 0.61: 0.0955, 0.62: 0.1047, 0.63: 0.11448, 0.64: 0.12485}


def work(sheet: Sheet) -> None:
    fluid = sheet.fluid("fluid", "Fluid", ["n-pentane", "n-hexane", "cyclohexane"], omega=False)
    Tr = sheet.pick("Tr", list(BOILING))
    T = sheet.give("T", "Temperature", Tr * fluid.Tc, "K")
    P = sheet.give("P", "The model's vapour pressure", BOILING[Tr] * fluid.Pc / BAR, "bar")
    size = sheet.draw("size", 500, 3000, 100)
    space = sheet.give("space", "Volume of the tank", size, "L")
    about = size / (sheet.draw("Vr", 1.2, 1.7, 0.05) * 3000 * R * fluid.Tc / (8 * fluid.Pc))
    n = sheet.give("n", "Amount in the tank", about, "mol", figures=3)

    RTc, RT, Pc = R * fluid.Tc / 100, R * T / 100, fluid.Pc / BAR
    a, b, V = 27 * RTc**2 / (64 * Pc), RTc / (8 * Pc), space / n
    beta, q = b * P / RT, a / (b * RT)
    Z = [1.0]
    for _ in range(5):
        Z.append(1 + beta - q * beta * (Z[-1] - beta) / Z[-1] ** 2)
    s, p = 1 + beta - Z[-1], q * beta**2 / Z[-1]
    spread = sqrt(s**2 - 4 * p)
    small, middle = (s - spread) / 2, (s + spread) / 2
    VL, VV = small * RT / P, Z[-1] * RT / P
    psi = (V - VL) / (VV - VL)

    def litres(V_liquid: float) -> float:
        return n * V_liquid * (VV - V) / (VV - V_liquid)

    sheet.step(
        f"(a) With $RT_c$ = {RTc:.3f} bar L/mol, $a$ = 27 × {RTc:.3f}²/(64 × {Pc:g}) = {a:.3f} "
        f"bar L²/mol², and $b$ = {RTc:.3f}/(8 × {Pc:g}) = {b:.5f} L/mol. Overall, $V$ = "
        f"{space:g}/{n:g} = {V:.4f} L/mol."
    )
    sheet.step(
        f"With $RT$ = {RT:.3f} bar L/mol, the slope is $2a/V^3 - RT/(V-b)^2$ = "
        f"{2 * a / V**3:.1f} − {RT / (V - b) ** 2:.1f} bar mol/L, which is positive. A uniform "
        "fluid would push back less on being squeezed, so it is unstable, and separates."
    )
    sheet.step(
        rf"(b) Here $\beta = bP/RT$ = {beta:.6f} and $q = a/bRT$ = {q:.4f}. For the vapour, repeat "
        r"$Z = 1 + \beta - q\beta\,(Z - \beta)/Z^2$, from $Z = 1$:"
        "\n\n| Round | New $Z$ |\n|--:|--:|\n"
        + "\n".join(f"| {i} | {Z[i]:.5f} |" for i in range(1, 6))
    )
    sheet.step(
        rf"The other two roots have the sum $s = 1 + \beta - Z^V$ = {s:.5f} and the product "
        rf"$p = q\beta^2/Z^V$ = {p:.7f}. So $\sqrt{{s^2 - 4p}}$ = {spread:.5f}, and $Z$ = "
        f"({s:.5f} ± {spread:.5f})/2. The smaller, {small:.5f}, is the liquid. The middle root, "
        f"{middle:.5f}, is unstable."
    )
    sheet.step(
        f"(c) Multiply by $RT/P$ = {RT / P:.3f} L/mol, to get $V^L$ = {VL:.4f} L/mol and $V^V$ = "
        rf"{VV:.3f} L/mol. By the lever rule, $\psi$ = ({V:.4f} − {VL:.4f})/({VV:.3f} − {VL:.4f}) "
        f"= {psi:.4f}."
    )
    sheet.step(
        rf"The liquid takes $n(1 - \psi)V^L$ = {n:g} × {1 - psi:.4f} × {VL:.4f} = "
        f"{litres(VL):.1f} L. It has {100 * (1 - psi):.0f} % of the moles, in "
        f"{100 * litres(VL) / space:.0f} % of the space."
    )
    sheet.answer("The volume of liquid", litres(VL), "L", within=round(0.01 * litres(VL), 1))
    sheet.discussion = (
        "The real level is lower, by about a third. "
        "The model's liquid cannot be smaller than $b$, and the real one "
        "is, because in a crowd the molecules' excluded spheres overlap. The model's vapour "
        "pressure is also far too high. It will do for training, but not for stocktaking."
    )

    sheet.mistake(
        "middle root for the liquid",
        litres(middle * RT / P),
        "Of the two smaller roots, one lies where the isotherm slopes upwards. Which did you take?",
    )
    sheet.mistake(
        "all of it liquid",
        n * VL,
        "Some of the moles are in the vapour. Use the lever rule.",
    )
    sheet.mistake(
        "share of moles for share of space",
        (1 - psi) * space,
        "The lever rule gives shares of the moles, and a level shows a share of the space.",
    )
    sheet.mistake(
        "b for the liquid's volume",
        litres(b),
        "The covolume is only the first guess at the liquid's volume. Find the root itself.",
    )
