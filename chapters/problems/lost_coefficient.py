from math import log

from thermolib.course import Sheet

TITLE = "A coefficient lost in copying"
KIND = "pencil"
STATEMENT = r"""
Suppose that a solvent is a chain of CH₂ groups with a group X at each end. In your copy of a table
of lattice-hole groups, the slope $b$ of the X-X contact energy is illegible. But a fit to the
solvent's vapour pressure has given the whole molecule's $\varepsilon/k_B$ at one temperature.

The table below has that value, the sizes and the other two energies at the same temperature, and
the X-X coefficients that can still be read. They refer to $T_0 = 298.15$ K.

What is the lost coefficient $b$? Could a fit at 25 °C have found it?
"""
HINT = r"""
Work backwards. The molecule's energy is an average over three kinds of contact, of which only X-X
is unknown. Once you have that energy, its dependence on temperature has only $b$ left in it.
"""
FORMULAS = "eq-11-size eq-11-energy eq-11-temperature"


def work(sheet: Sheet) -> None:
    n = round(sheet.number("n", "CH₂ groups in the molecule", 2, 4, 1))
    T = sheet.number("T", "Temperature of the fit", 400, 450, 5, "K")
    r_X = sheet.number("r_X", "Size of X there, in cells", 3.2, 4.0, 0.1)
    r_M = sheet.give("r_M", "Size of CH₂ there, in cells", 1.5)
    MM = sheet.give("MM", "CH₂-CH₂ energy there, over kB", 117.0, "K")
    XM = sheet.number("XM", "X-CH₂ energy there, over kB", 115, 125, 1, "K")
    a = sheet.number("a", "Coefficient a of X-X", 175, 195, 1, "K")
    d = sheet.number("d", "Coefficient d of X-X", -0.6, -0.3, 0.05)

    rise = T - 298.15
    L = T * log(298.15 / T) + rise
    r = 2 * r_X + n * r_M
    s = 2 * r_X / r
    intended = a + sheet.draw("b", -0.3, -0.15, 0.005) * rise + d * L
    mean = s**2 * intended + 2 * s * (1 - s) * XM + (1 - s) ** 2 * MM
    mean = sheet.give("epsilon", "The molecule's energy there, over kB", mean, "K")

    def ends(s: float, mixed: int = 2) -> float:
        return (mean - mixed * s * (1 - s) * XM - (1 - s) ** 2 * MM) / s**2

    def slope(XX: float) -> float:
        return (XX - a - d * L) / rise

    XX = ends(s)
    sheet.step(
        f"The molecule fills $r_1$ = 2 × {r_X:g} + {n} × {r_M:g} = {r:.1f} cells. The ends' share "
        f"is {2 * r_X:.1f}/{r:.1f} = {s:.5f}, and the middle's is {1 - s:.5f}."
    )
    sheet.step(
        "A contact's chance is the product of two shares, doubled for an unlike pair: "
        f"{s**2:.5f} for X-X, {2 * s * (1 - s):.5f} for X-CH₂ and {(1 - s) ** 2:.5f} for CH₂-CH₂."
    )
    known = mean - s**2 * XX
    sheet.step(
        f"The two known contacts supply {2 * s * (1 - s):.5f} × {XM:g} + {(1 - s) ** 2:.5f} × "
        f"{MM:g} = {known:.3f} K of the average. X-X must supply the rest, so its energy is "
        f"({mean:g} − {known:.3f})/{s**2:.5f} = {XX:.2f} K."
    )
    sheet.step(
        rf"That energy is $a + b\,(T - T_0) + dL$. Here $T - T_0$ = {rise:.2f} K, and "
        rf"$L = T\ln(T_0/T) + T - T_0$ = −{-L:.3f} K, so $dL$ = {d * L:.2f} K."
    )
    sheet.step(
        f"Hence $b$ = ({XX:.2f} − {a:g} − {d * L:.2f})/{rise:.2f} = −{-slope(XX):.4f}. The ends "
        "attract each other less when hot, as polar groups do. One point has fixed one "
        "coefficient, so the agreement proves nothing until it is tried at another temperature."
    )
    sheet.answer("The coefficient b", slope(XX), within=0.003)
    sheet.discussion = (
        "At 25 °C both $T - T_0$ and $L$ are zero, so the energy is $a$ whatever $b$ may be. A fit "
        "there tests $a$ alone. To find a slope, go as far from $T_0$ as the table's range allows."
    )

    sheet.mistake(
        "shares by number",
        slope(ends(2 / (n + 2))),
        "A large group makes more contacts than a small one. Are your shares by number or by size?",
    )
    sheet.mistake(
        "mixed contact counted once",
        slope(ends(s, mixed=1)),
        "The chances of all the contacts must add up to one. In how many ways can an end meet a "
        "middle?",
    )
    sheet.mistake(
        "curvature left out",
        (XX - a) / rise,
        "So far from the reference temperature, the term in L is not negligible.",
    )
    sheet.mistake(
        "molecule's energy for the group's",
        slope(mean),
        "The fitted energy is an average over all the contacts. Only some of them are X-X.",
    )
