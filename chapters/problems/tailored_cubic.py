from thermolib.course import Sheet
from thermolib.course.fluids import BAR

TITLE = "A cubic made to measure"
KIND = "pencil"
STATEMENT = r"""
Peng-Robinson makes a polar solvent's liquid too bulky, so you want a cubic with a lower $Z_c$.
Keep the denominator $V^2 + ubV + wb^2$ with $w = 1 - u$, as in both SRK and Peng-Robinson, but
choose $u$ to give the $Z_c$ in the table. The solvent is a supposed one.

Matching the cubic to $(Z - Z_c)^3$ at the critical point gives

$$
\begin{aligned}
3Z_c &= 1 - (u - 1)\,\Omega, \\
3Z_c^2 &= \Psi - u\Omega(1 + \Omega) + w\Omega^2, \\
Z_c^3 &= \Psi\Omega + w\Omega^2(1 + \Omega).
\end{aligned}
$$

Find $\Omega$ to four figures. What is the solvent's covolume $b$, in cm³/mol?
"""
HINT = r"""
The first condition gives the product $(u - 1)\Omega$ as a number, and with it $w\Omega$. Use the
second to remove $\Psi$ from the third, and solve what is left by trial. Expect $\Omega$ to be a
little below a quarter of $Z_c$.
"""
FORMULAS = "eq-5-constants"


def work(sheet: Sheet) -> None:
    Tc = sheet.number("Tc", "Critical temperature", 500, 620, 2, "K")
    Pc = BAR * sheet.number("Pc", "Critical pressure", 45, 80, 0.5, "bar")
    Zc = sheet.number("Zc", "Zc that the cubic is to have", 0.268, 0.296, 0.002)

    k, linear, cube = 1 - 3 * Zc, round(3 * Zc**2, 5), round(Zc**3, 6)

    def newton(square: float, linear: float) -> list[tuple[float, float, float, float]]:
        rounds, Omega = [], 0.07
        for _ in range(3):
            miss = round(Omega**3 + square * Omega**2 + linear * Omega - cube, 6) + 0.0
            slope = round(3 * Omega**2 + 2 * square * Omega + linear, 4)
            rounds.append((Omega, miss, slope, round(Omega - miss / slope, 5)))
            Omega = rounds[-1][-1]
        return rounds

    rounds = newton(1 + k, linear)
    Omega, scale = rounds[-1][-1], 83.145 * Tc / (Pc / BAR)
    sheet.step(
        rf"The first condition gives $(u - 1)\Omega$ = 1 − 3 × {Zc:g} = {k:.3f}. Call this $k$. "
        r"Then $u\Omega = \Omega + k$ and $w\Omega = -k$."
    )
    sheet.step(
        "The other two conditions become\n\n"
        r"$$\begin{aligned} \Psi &= 3Z_c^2 + k\Omega \\ &\quad + (\Omega + k)(1 + \Omega), \\ "
        r"Z_c^3 &= \Omega\,[\Psi - k(1 + \Omega)]. \end{aligned}$$"
    )
    sheet.step(
        "Put the first of these into the second, and one equation is left:\n\n"
        r"$$\Omega^3 + (1 + k)\,\Omega^2 + 3Z_c^2\,\Omega = Z_c^3.$$"
        f"\n\nHere $1 + k$ = {1 + k:.3f}, $3Z_c^2$ = {linear:.5f} and $Z_c^3$ = {cube:.6f}."
    )
    sheet.step(
        r"Guess $\Omega$, and find the miss: the left side less the right. The slope of the left "
        r"side is $3\Omega^2 + 2(1 + k)\Omega + 3Z_c^2$. For the next guess, subtract the miss "
        "over the slope (Newton's method).\n\n"
        "| $\\Omega$ | Miss | Slope | Next |\n|--:|--:|--:|--:|\n"
        + "\n".join("| {:.5f} | ${:.6f}$ | {:.4f} | {:.5f} |".format(*row) for row in rounds)
    )
    sheet.step(
        rf"With $R$ = 83.145 bar cm³/(mol K), $b = \Omega RT_c/P_c$ = {Omega:.5f} × 83.145 × "
        f"{Tc:g}/{Pc / BAR:g} = {Omega * scale:.2f} cm³/mol."
    )
    sheet.step(
        rf"The shape has $u = 1 + k/\Omega$ = {1 + k / Omega:.2f}. It continues the trend from SRK "
        r"($u$ = 1, $\Omega$ = 0.08664) to Peng-Robinson ($u$ = 2, $\Omega$ = 0.07780): a lower "
        "$Z_c$ comes with a smaller covolume, which leaves room for a denser liquid."
    )
    sheet.answer("The covolume", Omega * scale, "cm^3/mol")

    sheet.mistake(
        "Peng-Robinson's constant",
        0.07780 * scale,
        "That is Peng-Robinson's covolume. Ω belongs to the shape, and you have changed the shape.",
    )
    sheet.mistake(
        "a third of Vc",
        Zc / 3 * scale,
        "The covolume is a third of the critical volume only for van der Waals's shape.",
    )
    sheet.mistake(
        "terms in w dropped",
        newton(1 + k, linear + k)[-1][-1] * scale,
        "You seem to have lost the terms in w. They vanish for SRK, but not for your shape.",
    )
    sheet.mistake(
        "critical volume",
        Zc * scale,
        "That is the model's critical volume. Which pure number multiplies RTc/Pc in b?",
    )
