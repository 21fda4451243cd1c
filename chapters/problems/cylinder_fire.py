from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR

TITLE = "A gas cylinder near a fire"
KIND = "pencil"
STATEMENT = r"""
A rigid cylinder holds a gas, with no liquid, at a known temperature and pressure. A fire nearby
heats it. Use the van der Waals equation, with constants from the critical point of the fluid's
reference equation.

What pressure does the cylinder reach, in bar?
"""
HINT = r"""
The two states share a molar volume. Find it from the first by iterating from $Z = 1$. The second
then needs no iteration.
"""
FORMULAS = "eq-3-vdw eq-3-constants eq-3-beta-q eq-3-vapour-root"


def work(sheet: Sheet) -> None:
    fluid = sheet.fluid("fluid", "Gas", ["ethylene", "ethane", "carbon dioxide"], omega=False)
    T1 = sheet.number("T1", "Temperature at first", 290, 310, 2, "K")
    about = round(sheet.draw("fill", 0.3, 0.38, 0.01) * fluid.Pc / BAR * (T1 / fluid.Tc) ** 2)
    P1 = sheet.give("P1", "Pressure at first", about, "bar")
    T2 = sheet.number("T2", "Temperature in the fire", 450, 550, 10, "K")

    RTc, RT1, RT2, Pc = R * fluid.Tc / 100, R * T1 / 100, R * T2 / 100, fluid.Pc / BAR
    a, b = 27 * RTc**2 / (64 * Pc), RTc / (8 * Pc)
    beta, q = b * P1 / RT1, a / (b * RT1)
    Z = [1.0]
    for _ in range(4):
        Z.append(1 + beta - q * beta * (Z[-1] - beta) / Z[-1] ** 2)
    V = Z[-1] * RT1 / P1

    def pressure(V: float) -> float:
        return RT2 / (V - b) - a / V**2

    sheet.step(
        f"With $RT_c$ = {RTc:.3f} bar L/mol, $a$ = 27 × {RTc:.3f}²/(64 × {Pc:g}) = {a:.4f} "
        f"bar L²/mol², and $b$ = {RTc:.3f}/(8 × {Pc:g}) = {b:.5f} L/mol."
    )
    sheet.step(
        rf"At first $RT$ = {RT1:.3f} bar L/mol, so $\beta = bP/RT$ = {beta:.5f} and $q = a/bRT$ = "
        rf"{q:.4f}. Repeat $Z = 1 + \beta - q\beta\,(Z - \beta)/Z^2$, from $Z = 1$:"
        "\n\n| Round | New $Z$ |\n|--:|--:|\n"
        + "\n".join(f"| {i} | {Z[i]:.4f} |" for i in range(1, 5))
    )
    sheet.step(
        f"So $V = ZRT/P$ = {Z[-1]:.4f} × {RT1:.3f}/{P1:g} = {V:.4f} L/mol, which heating a shut, "
        "rigid cylinder cannot change."
    )
    sheet.step(
        f"In the fire $RT$ = {RT2:.3f} bar L/mol, and $P = RT/(V - b) - a/V^2$ = "
        f"{RT2 / (V - b):.2f} − {a / V**2:.2f} = {pressure(V):.2f} bar."
    )
    sheet.step(
        f"An ideal gas would reach only {P1 * T2 / T1:.1f} bar, so it errs on the unsafe side. "
        "Attraction let more gas into the cold cylinder, but takes no more off the pressure when "
        "it is hot."
    )
    sheet.answer("The pressure", pressure(V), "bar")

    sheet.mistake(
        "pressure proportional to T",
        P1 * T2 / T1,
        "That holds only if Z stays the same. Does attraction matter as much in the hot gas?",
    )
    sheet.mistake(
        "ideal gas's volume",
        pressure(RT1 / P1),
        "The gas is not ideal at the start either. Solve for its molar volume.",
    )
    sheet.mistake(
        "attraction dropped",
        RT2 / (V - b),
        "The molecules are as close together as before, and attract one another as much.",
    )
    sheet.mistake(
        "covolume dropped",
        RT2 / V - a / V**2,
        "In the hot gas the molecules still take up room.",
    )
