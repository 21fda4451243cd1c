from math import sqrt

from thermolib.course import Sheet

TITLE = "The error bar that the program left out"
KIND = "pencil"
STATEMENT = r"""
A program has fitted two NRTL parameters, $\tau_{12}$ and $\tau_{21}$, to ternary tie lines by the
composition objective. Every tie line holds all three components. Each residual has a slope $J_a$
with respect to $\tau_{12}$, and a slope $J_b$ with respect to $\tau_{21}$. Suppose that the program
prints the given RMSD, and the three sums over all the residuals that make up

$$
J^\mathsf{T}J = \begin{pmatrix}
\sum J_a^2 & \sum J_aJ_b \\
\sum J_aJ_b & \sum J_b^2
\end{pmatrix}.
$$

What is the standard error of $\tau_{21}$? Why would it be smaller if $\tau_{12}$ were known?
"""
HINT = r"""
Work back from the RMSD to $O_x$, and from that to $s^2$. To invert a 2 × 2 matrix, exchange its
diagonal entries, change the signs of the other two, and divide by the determinant.
"""
FORMULAS = "eq-rmsd eq-16-covariance"


def work(sheet: Sheet) -> None:
    M = sheet.give("M", "Number of tie lines", sheet.pick("M", range(4, 9)))
    rmsd = sheet.number("rmsd", "RMSD", 0.004, 0.009, 0.0005)
    aa = sheet.number("aa", "Sum of squared slopes for τ₁₂", 0.03, 0.045, 0.001)
    bb = sheet.number("bb", "Sum of squared slopes for τ₂₁", 0.014, 0.022, 0.001)
    likeness = sheet.draw("likeness", 0.91, 0.95, 0.01)
    ab = sheet.give("ab", "Sum of products of the slopes", likeness * sqrt(aa * bb), figures=2)

    O_x, spare = 6 * M * rmsd**2, 3 * M - 2
    s2, determinant = O_x / spare, aa * bb - ab**2
    entry = aa / determinant
    error = sqrt(s2 * entry)
    sheet.step(
        f"With $N = 3$ and $M = {M}$, the RMSD is a mean over $2NM = {6 * M}$ residuals. So "
        f"$O_x$ = {6 * M} × {rmsd:g}² = {O_x:.7f}."
    )
    sheet.step(
        f"Only $NM = {3 * M}$ of them are independent, and the fit has used up $L = 2$. So "
        rf"$s^2$ = {O_x:.7f}/{spare} $= {1e6 * s2:.2f} \times 10^{{-6}}$."
    )
    sheet.step(
        rf"The determinant of $J^\mathsf{{T}}J$ is {aa:g} × {bb:g} − {ab:g}² = {determinant:.6f}. "
        rf"The inverse's second diagonal entry, which belongs to $\tau_{{21}}$, is {aa:g}/"
        f"{determinant:.6f} = {entry:.1f}."
    )
    sheet.step(
        f"Multiplying by $s^2$ gives {s2 * entry:.5f}, the square of the standard error, which is "
        f"{error:.4f}. The determinant is a small difference between larger numbers, and that is "
        "the mark of a valley."
    )
    sheet.answer("The standard error of τ₂₁", error)
    sheet.discussion = (
        "The two parameters move the residuals in nearly the same way, so a rise in one can be "
        r"hidden by a fall in the other. With $\tau_{12}$ known there is no such escape, and the "
        rf"error is $s/\sqrt{{\sum J_b^2}}$ = {sqrt(s2 / bb):.3f}."
    )

    sheet.mistake(
        "correlation ignored",
        sqrt(s2 / bb),
        "That would be the error if τ₁₂ were known. Invert the whole matrix, not one entry.",
    )
    sheet.mistake(
        "the other parameter",
        sqrt(s2 * bb / determinant),
        "That belongs to τ₁₂. Inverting a 2 × 2 matrix exchanges its diagonal entries.",
    )
    sheet.mistake(
        "RMSD taken for s",
        rmsd * sqrt(entry),
        "The RMSD shares the misfit among all the residuals, but they are not all independent.",
    )
    sheet.mistake(
        "parameters not subtracted",
        sqrt(O_x / (3 * M) * entry),
        "Each fitted parameter uses up one equation. How many are left to estimate s?",
    )
    sheet.mistake("no square root", s2 * entry, "The covariance matrix holds squared errors.")
