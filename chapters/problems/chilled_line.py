from math import log

from thermolib.course import Sheet

TITLE = "Too cold to stay mixed"
KIND = "pencil"
STATEMENT = r"""
A clear blend of two solvents is chilled quickly in a clean pipe, where it may stay metastable for
a while. Suppose that it obeys $G^E/RT = Ax_1x_2$, with $A = a + b/T$.

Below what temperature, in K, is it unstable, so that it must split at once?
"""
HINT = r"""
The limit between metastable and unstable is the spinodal. Find the value of $A$ that puts your
blend on it.
"""
FORMULAS = "eq-15-margules"


def work(sheet: Sheet) -> None:
    x1 = sheet.number("x1", "Mole fraction of solvent 1, x₁", 0.24, 0.32, 0.01)
    a = sheet.number("a", "Constant a", -0.8, -0.4, 0.05)
    b = sheet.number("b", "Constant b", 800, 900, 10, "K")
    x2 = 1 - x1

    def temperature(A: float) -> float:
        return b / (A - a)

    A = 1 / (2 * x1 * x2)
    cloud = temperature(log(x1 / x2) / (x1 - x2))
    sheet.step(
        "A liquid is unstable where the curvature $g'' = 1/(x_1x_2) - 2A$ is negative. It is zero "
        f"when $A$ = 1/(2 × {x1:g} × {x2:g}) = {A:.4f}."
    )
    sheet.step(f"So $T = b/(A - a)$ = {b:g} K/({A:.4f} + {-a:g}) = {temperature(A):.1f} K.")
    sheet.step(
        f"That is below the critical solution temperature, {temperature(2):.1f} K, where $A = 2$, "
        f"as it must be. The blend meets the binodal in between, at {cloud:.1f} K, and from there "
        "down a speck of dirt could turn it cloudy."
    )
    sheet.answer("The temperature of the spinodal", temperature(A), "K", within=0.3)

    sheet.mistake(
        "critical point",
        temperature(2),
        "A = 2 is the top of the dome, where only the equimolar blend is at its limit.",
    )
    sheet.mistake(
        "binodal for spinodal",
        cloud,
        "That is where the blend may first split. It is only metastable there.",
    )
    sheet.mistake(
        "factor of two lost",
        temperature(2 * A),
        "Differentiate the excess term twice again, and look at the factor in front of A.",
    )
