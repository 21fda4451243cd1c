from math import log

from thermolib.course import Sheet

TITLE = "A fit to be suspicious of"
KIND = "pencil"
STATEMENT = r"""
A solvent (2) extracts a solute (1) from water (3). The solute mixes with each in all proportions.
Without it, each layer holds the same small mole fraction of the other liquid. Suppose that this
solubility and one ternary tie line are as given. A colleague proposes the Margules equation, with
solute + solvent taken as an ideal pair:

$$
\begin{aligned}
\ln\gamma_1 &= A_{13}x_3(1 - x_1) - A_{23}x_2x_3, \\
\ln\gamma_2 &= A_{23}x_3(1 - x_2) - A_{13}x_1x_3, \\
\ln\gamma_3 &= (A_{13}x_1 + A_{23}x_2)(1 - x_3).
\end{aligned}
$$

(a) Find $A_{23}$ from the binary solubility.

(b) Write the tie line's three activity gaps as straight lines in $A_{13}$.

(c) What $A_{13}$ minimises the activity objective? Enter it to three decimal places.

Why should you refuse to use the model, however small its gaps? What would you change?
"""
HINT = r"""
In the binary the two layers are mirror images. In the ternary each gap has the form
$\delta_i = c_i + d_iA_{13}$, and the sum of their squares is least where its slope in $A_{13}$ is
zero.
"""
FORMULAS = "eq-16-symmetric eq-16-gap eq-activity-objective"


def work(sheet: Sheet) -> None:
    x = sheet.number("x", "Solubility in the binary, as a mole fraction", 0.022, 0.026, 0.001)
    x1_I = sheet.number("x1_I", "Solvent layer, I: solute, x₁", 0.26, 0.34, 0.01)
    x3_I = sheet.number("x3_I", "Solvent layer, I: water, x₃", 0.05, 0.06, 0.001)
    x1_II = sheet.number("x1_II", "Water layer, II: solute, x₁", 0.024, 0.034, 0.001)
    x2_II = sheet.number("x2_II", "Water layer, II: solvent, x₂", 0.018, 0.024, 0.001)
    upper, lower = (x1_I, 1 - x1_I - x3_I, x3_I), (x1_II, x2_II, 1 - x1_II - x2_II)

    def factors(x1: float, x2: float, x3: float) -> list[tuple[float, float]]:
        """What multiplies A13, and what multiplies A23, in each ln γ."""
        return [
            (x3 * (1 - x1), -x2 * x3),
            (-x1 * x3, x3 * (1 - x2)),
            (x1 * (1 - x3), x2 * (1 - x3)),
        ]

    A23 = log((1 - x) / x) / (1 - 2 * x)
    in_I, in_II = factors(*upper), factors(*lower)
    ratios = [log(upper[i] / lower[i]) for i in range(3)]
    d, e = ([in_I[i][j] - in_II[i][j] for i in range(3)] for j in (0, 1))
    c = [ratios[i] + A23 * e[i] for i in range(3)]
    squares = sum(slope**2 for slope in d)

    def best(offsets: list[float]) -> float:
        return -sum(offsets[i] * d[i] for i in range(3)) / squares

    A13 = best(c)
    gaps = [c[i] + d[i] * A13 for i in range(3)]
    sheet.step(
        rf"(a) For mirror-image layers, $A_{{23}}$ = ln({1 - x:g}/{x:g})/(1 − 2 × {x:g}) = "
        f"{A23:.4f}."
    )
    sheet.step(
        f"(b) By difference, liquid I has $x_2$ = {upper[1]:.3f} and liquid II has $x_3$ = "
        rf"{lower[2]:.3f}. For the solute, $\ln\gamma_1$ is "
        f"${in_I[0][0]:.4f}A_{{13}} {in_I[0][1]:+.4f}A_{{23}}$ in I, and "
        f"${in_II[0][0]:.4f}A_{{13}} {in_II[0][1]:+.4f}A_{{23}}$ in II. Subtract, and do the same "
        "for the others. Each gap is the sum of three terms:\n\n"
        r"| $i$ | $\ln(x_i^\mathrm{I}/x_i^\mathrm{II})$ | Times $A_{23}$ | Times $A_{13}$ |"
        "\n|:--|--:|--:|--:|\n"
        + "\n".join(
            f"| {i + 1} | ${ratios[i]:.4f}$ | ${e[i]:.4f}$ | ${d[i]:.4f}$ |" for i in range(3)
        )
    )
    sheet.step(
        r"With $A_{23}$ put in, they take the form $\delta_i = c_i + d_iA_{13}$:"
        "\n\n"
        r"$$\begin{aligned}"
        + r" \\ ".join(rf"\delta_{i + 1} &= {c[i]:.4f} {d[i]:+.4f}A_{{13}}" for i in range(3))
        + r".\end{aligned}$$"
    )
    sheet.step(
        r"(c) The slope of $O_a = \sum\delta_i^2$ is $2\sum d_i\delta_i$. It is zero when "
        rf"$A_{{13}} = -\sum c_id_i/\sum d_i^2$ = {A13 * squares:.4f}/{squares:.4f} = {A13:.3f}."
    )
    sheet.step(
        f"That leaves the gaps ${gaps[0]:.3f}$, ${gaps[1]:.3f}$ and ${gaps[2]:.3f}$. One constant "
        "cannot close three. The solute's gap has the steepest slope, and so has the most say."
    )
    sheet.answer("The fitted A₁₃", A13, within=0.005)
    sheet.discussion = (
        "A Margules pair splits when its constant exceeds 2. So this model says that solute and "
        "water are only partly miscible, which we know to be false. The objective cannot object, "
        "since it sees only the tie line. The solute's liking for the solvent layer fixes roughly "
        "the difference $A_{13} - A_{12}$, and setting $A_{12} = 0$ has blamed it all on the "
        "water. Free $A_{12}$, hold $A_{13}$ below 2, and if you can, fix one of them from "
        "boiling measurements."
    )

    sheet.mistake(
        "solvent and water taken as ideal",
        best(ratios),
        "The terms in A₂₃ belong in every gap. Carry the result of stage (a) forward.",
    )
    sheet.mistake(
        "solute taken as infinitely dilute",
        ratios[0],
        "That takes γ₁ as one in the solvent layer and as its limiting value in the water. Use the "
        "given compositions, and all three gaps.",
    )
    sheet.mistake(
        "solute's gap alone",
        -c[0] / d[0],
        "That closes the solute's gap. The objective counts the other two as well.",
    )
    sheet.mistake(
        "squared slopes not divided out",
        A13 * squares,
        "Set the slope of the objective to zero again. What multiplies A₁₃ in that equation?",
    )
