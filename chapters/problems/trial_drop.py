from math import log

from thermolib.course import Sheet

TITLE = "Will the cleaner stay clear?"
KIND = "pencil"
STATEMENT = r"""
A cleaning fluid is to be made from an alcohol (1), an oil (2) and water (3), with the mole
fractions $z_i$. Suppose that it obeys the Margules equation with one constant for each pair:

$$
\begin{aligned}
G^E/RT = {} & A_{12}x_1x_2 + A_{13}x_1x_3 \\
& + A_{23}x_2x_3, \\
\ln\gamma_i = {} & \sum_{j \ne i}A_{ij}x_j - G^E/RT,
\end{aligned}
$$

where $A_{ji} = A_{ij}$. Test it with an oily drop, of mole fractions $(0.10, 0.85, 0.05)$.

What is the drop's tangent-plane distance $D$, with its sign? What does that prove, and what would
the opposite sign have proved?
"""
HINT = r"""
Work out $\ln(z_i\gamma_i)$ for each component of the fluid, and $\ln(x_i\gamma_i)$ for each of the
drop. Each liquid has its own activity coefficients.
"""
FORMULAS = "eq-15-distance"

DROP = (0.10, 0.85, 0.05)


def work(sheet: Sheet) -> None:
    z1 = sheet.number("z1", "Alcohol in the fluid, z₁", 0.14, 0.2, 0.01)
    z2 = sheet.number("z2", "Oil in the fluid, z₂", 0.11, 0.16, 0.01)
    A12 = sheet.number("A12", "A₁₂", 0.9, 1.3, 0.1)
    A13 = sheet.number("A13", "A₁₃", 0.2, 0.6, 0.1)
    A23 = sheet.number("A23", "A₂₃", 3.7, 4.2, 0.1)
    z = (z1, z2, 1 - z1 - z2)

    def excess(x: tuple[float, ...]) -> float:
        return A12 * x[0] * x[1] + A13 * x[0] * x[2] + A23 * x[1] * x[2]

    def ln_gamma(x: tuple[float, ...]) -> list[float]:
        sums = A12 * x[1] + A13 * x[2], A12 * x[0] + A23 * x[2], A13 * x[0] + A23 * x[1]
        return [total - excess(x) for total in sums]

    def heights(x: tuple[float, ...]) -> list[float]:
        return [log(x[i]) + ln_gamma(x)[i] for i in range(3)]

    def mean(weights: tuple[float, ...], values: list[float]) -> float:
        return sum(w * value for w, value in zip(weights, values, strict=True))

    def table(x: tuple[float, ...], letter: str) -> str:
        head = rf"| $i$ | ${letter}_i$ | $\ln\gamma_i$ | $\ln({letter}_i\gamma_i)$ |"
        rows = [
            f"| {i + 1} | {x[i]:.2f} | ${ln_gamma(x)[i]:.4f}$ | ${heights(x)[i]:.4f}$ |"
            for i in range(3)
        ]
        return "\n".join([head, "|:--|--:|--:|--:|", *rows])

    rises = [heights(DROP)[i] - heights(z)[i] for i in range(3)]
    D = mean(DROP, rises)
    sheet.step(
        f"The fluid has $z_3$ = {z[2]:.2f}, and $G^E/RT$ = {A12 * z1 * z2:.4f} + "
        f"{A13 * z1 * z[2]:.4f} + {A23 * z2 * z[2]:.4f} = {excess(z):.4f}. For the alcohol, "
        rf"$\ln\gamma_1$ = {A12:g} × {z2:g} + {A13:g} × {z[2]:.2f} − {excess(z):.4f} "
        f"$= {ln_gamma(z)[0]:.4f}$, and the others follow in the same way. The last column holds "
        f"the heights of the tangent plane at the three corners.\n\n{table(z, 'z')}"
    )
    sheet.step(f"The drop has $G^E/RT$ = {excess(DROP):.4f}.\n\n{table(DROP, 'x')}")
    sheet.step(
        r"Moving from fluid to drop changes the three $\ln(x_i\gamma_i)$ by "
        f"${rises[0]:.4f}$, ${rises[1]:.4f}$ and ${rises[2]:.4f}$. Weight these by what the drop "
        f"is made of: $D = 0.10({rises[0]:.4f})$ ${{}} + 0.85({rises[1]:.4f})$ "
        f"${{}} + 0.05({rises[2]:.4f})$ $= {D:.4f}$."
    )
    sheet.step(
        "The oil's term decides it. The oil's activity in the fluid is above one, so it would be "
        "better off even as a pure liquid."
    )
    sheet.answer("The tangent-plane distance", D, within=0.002)
    sheet.discussion = (
        "One negative $D$ proves that the fluid is not stable: sooner or later it will throw out "
        "an oily layer. A positive value would have proved nothing, since some other drop might "
        "lie below the plane. Stability needs a search of the whole triangle."
    )

    sheet.mistake(
        "weighted by the feed",
        mean(z, rises),
        "D is the change per mole of drop. Whose mole fractions should weight the terms?",
    )
    sheet.mistake(
        "difference of two Gibbs energies",
        mean(DROP, heights(DROP)) - mean(z, heights(z)),
        "That compares the drop's g with the fluid's. Compare it with the fluid's tangent plane, "
        "which slopes.",
    )
    sheet.mistake(
        "activity coefficients cancelled",
        mean(DROP, [log(DROP[i] / z[i]) for i in range(3)]),
        "The activity coefficients do not cancel: drop and fluid each have their own.",
    )
