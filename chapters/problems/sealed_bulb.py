from math import cbrt, pi

from thermolib import R
from thermolib.course import Sheet

TITLE = "Sizing a molecule with a gauge"
KIND = "pencil"
STATEMENT = r"""
A rigid steel bulb is filled with a dense gas, and its pressure is read at two temperatures. The
readings are for a supposed gas that obeys the van der Waals equation, and whose molecules are hard
spheres that attract one another. Take $N_A = 6.022\times10^{23}$ per mole.

Find the covolume $b$. What is the diameter of a molecule, in nm?
"""
HINT = r"""
Write the van der Waals equation for each reading. The molar volume is the same in both, so one of
its two terms does not change.
"""
FORMULAS = "eq-3-vdw eq-3-covolume"


def work(sheet: Sheet) -> None:
    true_b = sheet.draw("b", 0.03, 0.075, 0.001)
    true_a = 27 / 8 * true_b * R / 100 * sheet.draw("Tc", 170, 230, 5)
    about = true_b * sheet.draw("crowding", 2.6, 3.4, 0.1)
    V = sheet.give("V", "Molar volume in the bulb", about, "L/mol", figures=3)

    def reading(n: int, which: str, T: float) -> float:
        sheet.give(f"T{n}", f"{which} temperature", T, "K")
        shown = float(f"{about:.3g}")
        P = R / 100 * T / (shown - true_b) - true_a / shown**2
        return sheet.give(f"P{n}", f"{which} pressure", round(P, 1), "bar")

    T1, T2 = sheet.draw("T1", 280, 300, 5), sheet.draw("T2", 360, 400, 10)
    P1, P2 = reading(1, "First", T1), reading(2, "Second", T2)

    def diameter(b: float) -> float:
        return 1e9 * cbrt(3 * b / 1000 / (2 * pi * 6.022e23))

    slope = (P2 - P1) / (T2 - T1)
    free = R / 100 / slope
    b, d = V - free, diameter(V - free)
    sheet.step(
        "At constant volume the attraction $a/V^2$ is the same in both readings. Subtract one from "
        "the other and it drops out: $P_2 - P_1 = R(T_2 - T_1)/(V - b)$."
    )
    sheet.step(
        f"So the free volume is $V - b$ = 0.0831446 × {T2 - T1:g}/{P2 - P1:.1f} = {free:.5f} "
        f"L/mol, and $b$ = {V:g} − {free:.5f} = {b:.5f} L/mol, or "
        rf"${100 * b:.3f}\times10^{{-5}}$ m³/mol."
    )
    sheet.step(
        r"For hard spheres $b = \tfrac{2}{3}\pi N_Ad^3$, four times their own volume. So "
        rf"$d^3 = 3b/2\pi N_A$ = ${100 * d**3:.3f}\times10^{{-29}}$ m³, and $d$ = {d:.4f} nm."
    )
    sheet.step(
        "A third of a nanometre or so is right for a small molecule. The pressure's rise on "
        "warming measures size alone, however strong the attraction may be."
    )
    sheet.answer("The diameter", d, "nm")

    sheet.mistake(
        "b as the molecules' own volume",
        d * cbrt(4),
        "The covolume is the space that the molecules shut off, which is more than they fill.",
    )
    sheet.mistake(
        "excluded volume counted twice",
        d / cbrt(2),
        "An excluded sphere belongs to a pair of molecules. Count it once.",
    )
    sheet.mistake(
        "free volume for b",
        diameter(free),
        "The two readings give V − b, the room that is left. One more step gives b.",
    )
    sheet.mistake("radius for diameter", d / 2, "That is a molecule's radius.")
