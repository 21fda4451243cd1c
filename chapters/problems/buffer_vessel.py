from thermolib import R
from thermolib.course import Sheet

TITLE = "What the buffer vessel delivers"
KIND = "pencil"
STATEMENT = r"""
A buffer vessel is filled with a gas, and then feeds a reactor until its pressure has fallen to
$P_1$. The temperature is steady, and nothing condenses. A laboratory has found $Z$ at that
temperature, at $P_1$ and at $P_2$, but its apparatus cannot reach the filling pressure. The data
are for a supposed non-polar gas, of 30.0 g/mol and $P_c$ = 50 bar.

(a) Find $B$ and $C$ of the series in density from the two points.

(b) Would the two-term form be good to 1 % in the full vessel?

(c) Use the three-term form for the full vessel. How many kilograms does the reactor get?

Why could the same $B$ and $C$ not be used on a much colder day?
"""
HINT = r"""
Turn each of the laboratory's points into a molar volume, and draw the line of $(Z - 1)V$ against
$1/V$. In (c), start the iteration from the two-term volume, and remember the gas that stays behind.
"""
FORMULAS = "eq-2-line eq-2-two-term eq-2-iterate"


def work(sheet: Sheet) -> None:
    space = sheet.number("space", "Volume of the vessel", 400, 2000, 50, "L")
    T = sheet.number("T", "Temperature", 310, 330, 2, "K")
    RT = R * T / 100
    true_B, true_C = sheet.draw("B", -0.175, -0.155, 0.001), sheet.draw("C", 0.009, 0.0105, 1e-4)
    low, high = sheet.draw("P1", 7, 10, 1), sheet.draw("P2", 19, 22, 1)

    def rounds(P: float, B: float, C: float, count: int = 30) -> list[float]:
        V = [RT / P + B]
        for _ in range(count):
            V.append(RT / P * (1 + B / V[-1] + C / V[-1] ** 2))
        return V

    P1 = sheet.give("P1", "Pressure P₁", low, "bar")
    Z1 = sheet.give("Z1", "Z at P₁", low * rounds(low, true_B, true_C)[-1] / RT)
    P2 = sheet.give("P2", "Pressure P₂", high, "bar")
    Z2 = sheet.give("Z2", "Z at P₂", high * rounds(high, true_B, true_C)[-1] / RT)
    filled = round(-2 * sheet.draw("full", 0.175, 0.19, 0.005) * RT / true_B) / 2
    P = sheet.give("P", "Filling pressure", filled, "bar")

    V1, V2 = Z1 * RT / P1, Z2 * RT / P2
    y1, y2 = (Z1 - 1) * V1, (Z2 - 1) * V2
    C = (y2 - y1) / (1 / V2 - 1 / V1)
    B = y1 - C / V1
    V = rounds(P, B, C, 4)

    def delivered(full: float, empty: float = V1) -> float:
        return 0.030 * space * (1 / full - 1 / empty)

    sheet.step(
        f"(a) With $RT$ = {RT:.3f} bar L/mol, each point has $V = ZRT/P$. In litres and moles:\n\n"
        "| $P$ (bar) | $V$ | $1/V$ | $(Z-1)V$ |\n|--:|--:|--:|--:|\n"
        f"| {P1:g} | {V1:.4f} | {1 / V1:.4f} | ${y1:.5f}$ |\n"
        f"| {P2:g} | {V2:.4f} | {1 / V2:.4f} | ${y2:.5f}$ |"
    )
    sheet.step(
        f"The line $(Z-1)V = B + C/V$ has slope $C$ = {y2 - y1:.5f}/{1 / V2 - 1 / V1:.4f} = "
        f"{C:.5f} L²/mol², and intercept $B$ = ${y1:.5f}$ − {C:.5f} × {1 / V1:.4f} = "
        f"${B:.5f}$ L/mol."
    )
    sheet.step(
        f"(b) In the full vessel $RT/P$ = {RT / P:.4f} L/mol, so $BP/RT$ = ${B * P / RT:.3f}$. "
        "That is larger in size than a tenth, so two terms will not do. Their volume, "
        f"{RT / P:.4f} − {-B:.4f} = {V[0]:.4f} L/mol, makes a good first guess."
    )
    sheet.step(
        "(c) Put each volume into the right side of $V = (RT/P)(1 + B/V + C/V^2)$:\n\n"
        "| Round | $B/V$ | $C/V^2$ | New $V$ (L/mol) |\n|--:|--:|--:|--:|\n"
        + "\n".join(
            f"| {i + 1} | ${B / V[i]:.4f}$ | {C / V[i] ** 2:.4f} | {V[i + 1]:.4f} |"
            for i in range(4)
        )
    )
    sheet.step(
        f"The full vessel holds {space:g}/{V[-1]:.4f} = {space / V[-1]:.1f} mol, and at $P_1$ it "
        f"still holds {space:g}/{V1:.4f} = {space / V1:.1f} mol. The reactor gets the difference, "
        f"at 0.0300 kg/mol: {delivered(V[-1]):.2f} kg."
    )
    sheet.step(
        f"An ideal gas would give only {delivered(RT / P, RT / P1):.1f} kg. Attraction packs in "
        "extra gas, and more so in the full vessel than in the spent one."
    )
    sheet.answer("The mass delivered", delivered(V[-1]), "kg")
    sheet.discussion = (
        "Virial coefficients do not depend on pressure, which is what let us go beyond the "
        "laboratory's range. But they do depend on temperature. In a colder gas the molecules "
        "linger near one another, and $B$ is more negative. The gas might also condense."
    )

    sheet.mistake(
        "ideal gas",
        delivered(RT / P, RT / P1),
        "That is the ideal gas's answer, and the laboratory's Z is well below 1.",
    )
    sheet.mistake(
        "two terms only",
        delivered(V[0]),
        "The two-term volume is only the first guess. Go on with the three-term form.",
    )
    sheet.mistake(
        "gas left behind forgotten",
        0.030 * space / V[-1],
        "That is all that the full vessel holds. Is it empty when the reactor stops drawing?",
    )
    sheet.mistake(
        "laboratory's Z kept",
        delivered(Z2 * RT / P),
        "Z goes on falling above the laboratory's highest pressure. It is B and C that stay put.",
    )
