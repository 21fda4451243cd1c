from math import pi, sqrt

from thermolib.course import Sheet
from thermolib.course.fluids import BAR, ZERO_CELSIUS

TITLE = "The speed of gas in a pipeline"
KIND = "pencil"
STATEMENT = r"""
Gas that flows too fast erodes a pipeline, so you are to check its speed. Treat it as pure methane,
and use the Redlich-Kwong equation, which has $\sigma = 1$, $\epsilon = 0$, $\Omega = 0.08664$,
$\Psi = 0.42748$ and $\alpha = 1/\sqrt{T_r}$.

Find $Z$ to three decimals, and check it in the cubic. What is the gas's mean speed, in m/s?
"""
HINT = r"""
You need no $a$ or $b$: get $\beta$ and $q$ straight from $T_r$ and $P_r$. Above $T_c$, use the
vapour rule. The speed is the volume that passes each second, over the pipe's cross-section.
"""
FORMULAS = "eq-5-beta-q eq-5-denominator eq-5-vapour eq-5-srk"

R = 8.3145


def kept(x: float) -> float:
    """To the five figures that the working prints."""
    return float(f"{x:.5g}")


def work(sheet: Sheet) -> None:
    gas = sheet.fluid("gas", "Gas", ["methane"])
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 2, 20, 1, "°C")
    P = BAR * sheet.number("P", "Absolute pressure", 55, 80, 1, "bar")
    flow = sheet.number("flow", "Flow", 3000, 6000, 100, "mol/s")
    bore = sheet.number("d", "Inside diameter", 0.45, 0.6, 0.01, "m")

    Tr, Pr = kept(T / gas.Tc), kept(P / gas.Pc)
    alpha, beta = kept(1 / sqrt(Tr)), kept(0.08664 * Pr / Tr)
    ideal, area = kept(R * T / P), kept(pi * bore**2 / 4)

    def rounds(q: float, count: int) -> list[tuple[float, float]]:
        rows, Z = [], 1.0
        for _ in range(count):
            D = kept(Z * (Z + beta))
            Z = kept(1 + beta - q * beta * (Z - beta) / D)
            rows.append((D, Z))
        return rows

    def speed(Z: float) -> float:
        return flow * Z * ideal / area

    q = kept(0.42748 * alpha / (0.08664 * Tr))
    rows = rounds(q, 4)
    Z, c1, c0 = rows[-1][1], beta * (q - 1 - beta), q * beta**2
    sheet.step(
        f"Here $T_r$ = {T:.2f}/{gas.Tc:g} = {Tr:g} and $P_r$ = {P / BAR:g}/{gas.Pc / BAR:g} = "
        rf"{Pr:g}, so $\alpha$ = 1/√{Tr:g} = {alpha:g}. This equation has no use for $\omega$."
    )
    sheet.step(
        rf"Then $\beta = \Omega P_r/T_r$ = 0.08664 × {Pr:g}/{Tr:g} = {beta:g}, and "
        rf"$q = \Psi\alpha/\Omega T_r$ = 0.42748 × {alpha:g}/(0.08664 × {Tr:g}) = {q:g}."
    )
    sheet.step(
        r"Above $T_c$ we use the vapour rule, $Z = 1 + \beta - q\beta(Z - \beta)/D$, with "
        r"$D = Z(Z + \beta)$. Start from $Z = 1$."
        "\n\n| Round | $D$ | New $Z$ |\n|--:|--:|--:|\n"
        + "\n".join(f"| {i} | {D:#.5g} | {new:.5f} |" for i, (D, new) in enumerate(rows, 1))
    )
    sheet.step(
        r"To check, the cubic has $c_1 = \beta(q - 1 - \beta)$ = "
        rf"{c1:.4f} and $c_0 = -q\beta^2$ = −{c0:.4f}. At our root $Z^3 - Z^2 + c_1Z + c_0$ is "
        f"{Z**3 - Z**2 + c1 * Z - c0:z.3f}, as it should be."
    )
    sheet.step(
        f"So $V = ZRT/P$ = {Z:g} × 8.3145 × {T:.2f}/({P / BAR:g} × 10⁵) m³/mol = "
        f"{1000 * Z * ideal:.5f} L/mol, and {flow:g} mol/s is {flow * Z * ideal:.4f} m³/s."
    )
    sheet.step(
        f"The cross-section is π × {bore:g}²/4 = {area:g} m², so the speed is "
        f"{flow * Z * ideal:.4f}/{area:g} = {speed(Z):.2f} m/s. Attraction shrinks the gas, which "
        f"moves {100 * (1 - Z):.0f} % more slowly than an ideal one would."
    )
    sheet.answer("The mean speed", speed(Z), "m/s")

    sheet.mistake("ideal gas", speed(1), "That is an ideal gas's speed. Where is Z?")
    sheet.mistake(
        "alpha left out",
        speed(rounds(q / alpha, 12)[-1][1]),
        "Your attraction is too strong. It has its critical value only at the critical "
        "temperature: did α go into q?",
    )
    sheet.mistake(
        "divided by Z",
        speed(1 / Z),
        "With Z below 1, does a mole take more room than an ideal gas's, or less?",
    )
    sheet.mistake(
        "diameter for radius",
        speed(Z) / 4,
        "Check the cross-section. The table gives the pipe's diameter.",
    )
