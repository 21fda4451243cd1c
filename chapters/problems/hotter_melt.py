from math import log

from thermolib.course import Sheet
from thermolib.course.fluids import ZERO_CELSIUS

TITLE = "A new resin in a hotter barrel"
KIND = "pencil"
STATEMENT = r"""
The data sheet of a supposed resin gives its close-packed density $\rho^*$, and two densities of its
melt at one test temperature. You will mould it hotter than that. Its viscosity depends on its free
volume, which you are to estimate by the Sanchez-Lacombe equation, with $1/r_1 = 0$.

(a) Find $T^*$ from the density at atmospheric pressure, taking that pressure as zero.

(b) Find $P^*$ from the density at the test pressure.

(c) What percentage of the melt is free volume in the moulding machine's barrel?

Why can this model not be trusted at ten times the barrel's pressure?
"""
HINT = r"""
The left side of the equation is $(P/P^*)(T^*/T)$. With a known density it is linear in $T^*$, and
then in $1/P^*$, so only (c) needs Newton's method. Start that from the denser of the test states.
"""
FORMULAS = "eq-9-sanchez-lacombe eq-9-characteristic"


def push(rho: float) -> float:
    return -log(1 - rho) - rho


def newton(rho: float, ratio: float, left: float) -> list[tuple[float, float, float, float]]:
    """Each round's occupied fraction, gap, slope and next occupied fraction."""
    rounds = []
    for _ in range(8):
        gap, slope = push(rho) - ratio * rho**2 - left, rho / (1 - rho) - 2 * ratio * rho
        rounds.append((rho, gap, slope, rho := min(rho - gap / slope, (1 + rho) / 2)))
        if abs(gap / slope) < 5e-5:
            break
    return rounds


def work(sheet: Sheet) -> None:
    packed = sheet.number("rho_star", "Close-packed density ρ*", 900, 1250, 10, "kg/m³")
    celsius = sheet.draw("t", 170, 210, 5)
    T1 = ZERO_CELSIUS + sheet.give("t", "Test temperature", celsius, "°C")
    loose = sheet.draw("loose", 0.84, 0.87, 0.002)
    tight = loose + sheet.draw("squeeze", 0.036, 0.044, 0.002)
    reduced = push(tight) * loose**2 / push(loose) - tight**2
    d0 = sheet.give("d0", "Density at atmospheric pressure", packed * loose, "kg/m³")
    P1 = sheet.give("P1", "Test pressure", round(reduced * sheet.draw("P*", 330, 450, 10)), "MPa")
    d1 = sheet.give("d1", "Density at the test pressure", packed * tight, "kg/m³")
    hotter = celsius + sheet.draw("rise", 40, 70, 5)
    T2 = ZERO_CELSIUS + sheet.give("t2", "Temperature in the barrel", hotter, "°C")
    P2 = sheet.number("P2", "Pressure in the barrel", 70, 110, 5, "MPa")

    rho0, rho1 = d0 / packed, d1 / packed
    test_ratio = push(rho0) / rho0**2
    T_star = T1 * test_ratio
    test_left = push(rho1) - test_ratio * rho1**2
    P_star = P1 * test_ratio / test_left
    ratio = T_star / T2
    left = P2 / P_star * ratio
    rounds = newton(round(rho1, 2), ratio, left)
    rho = rounds[-1][-1]

    def free(ratio: float, left: float) -> float:
        return 100 * (1 - newton(0.9, ratio, left)[-1][-1])

    sheet.step(
        r"For endless chains, and with $V_H = RT^*/P^*$, the equation is "
        r"$$\begin{aligned}\frac{P}{P^*}\,\frac{T^*}{T} = {} & -\ln(1 - \tilde\rho) - \tilde\rho"
        r" \\ & - \frac{T^*}{T}\,\tilde\rho^{\,2}.\end{aligned}$$"
    )
    sheet.step(
        rf"(a) At zero pressure $\tilde\rho$ = {d0:g}/{packed:g} = {rho0:.5f}, and the first two "
        f"terms on the right come to {push(rho0):.4f}. The third must cancel them, so $T^*/T$ = "
        f"{push(rho0):.4f}/{rho0:.5f}² = {test_ratio:.4f}. At {T1:.2f} K that makes $T^*$ = "
        f"{T_star:.1f} K."
    )
    sheet.step(
        rf"(b) At the test pressure $\tilde\rho$ = {d1:g}/{packed:g} = {rho1:.5f}, and the right "
        f"side is {push(rho1):.4f} − {test_ratio * rho1**2:.4f} = {test_left:.4f}. So $P^*$ = "
        f"{P1:g} × {test_ratio:.4f}/{test_left:.4f} = {P_star:.1f} MPa."
    )
    sheet.step(
        f"(c) In the barrel $T^*/T$ = {T_star:.1f}/{T2:.2f} = {ratio:.4f}, and the left side is "
        f"({P2:g}/{P_star:.1f}) × {ratio:.4f} = {left:.4f}. Call the right side less the left the "
        r"gap. Its slope is $$\frac{\tilde\rho}{1 - \tilde\rho} - \frac{2T^*}{T}\,\tilde\rho,$$ "
        r"and each round lowers $\tilde\rho$ by gap/slope. Start near the denser test state."
    )
    sheet.step(
        "| $\\tilde\\rho$ | Gap | Slope | Next $\\tilde\\rho$ |\n|--:|--:|--:|--:|\n"
        + "\n".join(
            f"| {now:.4f} | ${round(gap, 4) + 0.0:.4f}$ | {slope:.3f} | {new:.4f} |"
            for now, gap, slope, new in rounds
        )
    )
    sheet.step(
        rf"The free volume is the holes' share, $1 - \tilde\rho$ = {1 - rho:.4f}. The test melt "
        f"had {1 - rho0:.4f} at atmospheric pressure, so the barrel's pressure has squeezed out "
        "more than its heat has added."
    )
    sheet.answer("The free volume", 100 * (1 - rho), "%")
    sheet.discussion = (
        "The cells are rigid, so the model shrinks only by losing holes. At ten times the "
        "pressure it has almost none left, and is far too stiff. A real melt goes on shrinking, "
        "as its segments press closer together."
    )

    sheet.mistake(
        "test temperature kept",
        free(test_ratio, P2 / P_star * test_ratio),
        "T* is a constant of the resin, but T*/T is not. The barrel is hotter than the test.",
    )
    sheet.mistake(
        "left side taken as P/P* in (c)",
        free(ratio, P2 / P_star),
        "Write the left side in terms of P* and T*. It holds a ratio of temperatures too.",
    )
    sheet.mistake(
        "left side taken as P/P* in (b)",
        free(ratio, left * test_ratio),
        "Check your P*. The left side of the equation holds a ratio of temperatures too.",
    )
    sheet.mistake("occupied for free", 100 * rho, "That is the share that the segments fill.")
