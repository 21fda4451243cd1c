from math import exp, log, sqrt

from scipy.optimize import brentq

from thermolib.course import Sheet
from thermolib.course.fluids import ZERO_CELSIUS

TITLE = "What a decanter leaves behind"
KIND = "pencil"
STATEMENT = r"""
A warm solution of a product (1) in a solvent (2) is cooled until it splits, and the layer that is
rich in product is drawn off. Suppose that the pair obeys $G^E/RT = Ax_1x_2$, with $A = b/T$.

Find the two liquids by Newton's method, starting from $x_1 = 1/\gamma_1^\infty$ in the solvent
layer. Three rounds are enough. How much product, in mol, stays behind in that layer?
"""
HINT = r"""
The curve of $g$ is symmetric, so the common tangent is level: $m = 0$, and you need follow only one
end. The other liquid is its mirror image. Then use the lever rule.
"""
FORMULAS = "eq-13-symmetric eq-15-margules eq-15-newton eq-15-lever"


def work(sheet: Sheet) -> None:
    n = sheet.number("n", "Amount of solution", 200, 900, 50, "mol")
    z = sheet.number("z1", "Mole fraction of product in it, z₁", 0.3, 0.42, 0.01)
    b = sheet.number("b", "Constant b", 760, 860, 10, "K")
    T = ZERO_CELSIUS + sheet.number("t", "Temperature of the decanter", 5, 25, 1, "°C")
    A = b / T

    def slope(x: float) -> float:
        return log(x / (1 - x)) + A * (1 - 2 * x)

    def share(x: float) -> float:
        return (z - x) / (1 - 2 * x)

    def left(x: float) -> float:
        return n * (1 - share(x)) * x

    spinodal = 0.5 - sqrt(0.25 - 1 / (2 * A))
    x = brentq(slope, exp(-A) / 2, spinodal, xtol=1e-14, rtol=1e-12)
    sheet.step(
        f"At {T:.2f} K, $A$ = {b:g}/{T:.2f} = {A:.4f}. That is above 2, so there is a gap. The "
        rf"first guess is $1/\gamma_1^\infty = e^{{-A}}$ = {exp(-A):.5f}."
    )
    rows, guess = [], round(exp(-A), 5)
    for number in (1, 2, 3):
        curvature = 1 / (guess * (1 - guess)) - 2 * A
        new = round(guess - slope(guess) / curvature, 5)
        rows.append(
            f"| {number} | {guess:.5f} | ${slope(guess):.5f}$ | {curvature:.3f} | {new:.5f} |"
        )
        guess = new
    sheet.step(
        "By symmetry the common tangent is level, so each round moves $x_1$ by $-g'/g''$. Here "
        r"$g' = \ln(x_1/x_2) + A(x_2 - x_1)$ and $g'' = 1/(x_1x_2) - 2A$."
        "\n\n| Round | $x_1$ | $g'$ | $g''$ | Next $x_1$ |\n|:--|--:|--:|--:|--:|\n"
        + "\n".join(rows)
    )
    sheet.step(
        f"The solvent layer has $x_1$ = {x:.4f}, and the product layer {1 - x:.4f}. The curvature "
        "stayed positive, so we were in no danger of the trivial solution, $x_1 = 0.5$, where "
        "$g'$ is zero too."
    )
    sheet.step(
        rf"By the lever rule the product layer takes $\psi$ = ({z:g} − {x:.4f})/({1 - x:.4f} − "
        f"{x:.4f}) = {share(x):.4f} of the moles. That leaves {n * (1 - share(x)):.1f} mol in the "
        f"solvent layer, of which the fraction {x:.4f} is product. It is "
        f"{100 * left(x) / (n * z):.0f} % of the product fed, and a colder decanter would lose "
        "less."
    )
    sheet.answer("The product left in the solvent layer", left(x), "mol")

    sheet.mistake(
        "stopped at the first guess",
        left(exp(-A)),
        "The solubility is 1/γ∞ only when the layers are almost pure. Go on with the rounds.",
    )
    sheet.mistake(
        "spinodal for binodal",
        left(spinodal),
        "The layers lie where the common tangent touches, and not where the curvature is zero.",
    )
    sheet.mistake(
        "lever the wrong way round",
        n * share(x) * x,
        "The larger layer is the one whose composition is nearer to the feed's.",
    )
    sheet.mistake(
        "no lever rule",
        n * x,
        "Only part of the solution ends up in the solvent layer.",
    )
