from math import exp

from thermolib.course import Sheet

TITLE = "A condenser with a target"
KIND = "pencil"
STATEMENT = r"""
A partial condenser takes 100 kmol/h of a vapour of two invented liquids, and must pass on a vapour
that is richer in component 1. The cooling water fixes its temperature, and you may set its
pressure. The two streams leave in equilibrium. Use modified Raoult's law, with
$\ln\gamma_1 = Ax_2^2$ and $\ln\gamma_2 = Ax_1^2$.

Find the pressure and the liquid that go with the vapour wanted. How much vapour then leaves, in
kmol/h?
"""
HINT = r"""
The vapour that leaves is at its dew point, and you know its composition. Find its first drop by
substitution, starting from $\gamma_1 = \gamma_2 = 1$. The feed is needed only at the end.
"""
FORMULAS = "eq-19-drop eq-19-dew eq-19-binary"


def work(sheet: Sheet) -> None:
    wanted = sheet.draw("y1", 0.46, 0.56, 0.01)
    feed = wanted - sheet.draw("gain", 0.12, 0.15, 0.01)
    z = sheet.give("z1", "Mole fraction z₁ in the feed", feed)
    y = sheet.give("y1", "Mole fraction y₁ wanted in the vapour", wanted)
    P1 = sheet.number("P1", "Vapour pressure of liquid 1", 160, 200, 2, "kPa")
    P2 = sheet.number("P2", "Vapour pressure of liquid 2", 34, 44, 1, "kPa")
    A = sheet.number("A", "Margules constant A", 0.55, 0.8, 0.05)

    def dew(liquid: float | None) -> tuple[float, float, float, float]:
        """One round: γ1 and γ2 of the guessed liquid (1 if none), the pressure and the drop."""
        g1, g2 = (1, 1) if liquid is None else (exp(A * (1 - liquid) ** 2), exp(A * liquid**2))
        P = 1 / (y / (g1 * P1) + (1 - y) / (g2 * P2))
        return g1, g2, P, y * P / (g1 * P1)

    def flow(x: float) -> float:
        return 100 * (z - x) / (y - x)

    rounds = [dew(None)]
    for _ in range(9):
        rounds.append(dew(rounds[-1][3]))
    (_, _, P_ideal, x_ideal), (_, _, P, x) = rounds[0], rounds[-1]
    sheet.step(
        "The vapour that leaves is at its dew point. So $1/P$ is the sum of the "
        r"$y_i/(\gamma_iP_i^\mathrm{sat})$, and $x_1 = y_1P/(\gamma_1P_1^\mathrm{sat})$."
    )
    sheet.step(
        rf"Begin with both $\gamma_i = 1$. Then $1/P$ = {y:g}/{P1:g} + {1 - y:.2f}/{P2:g}, so $P$ "
        f"= {P_ideal:.2f} kPa, and $x_1$ = {y:g} × {P_ideal:.2f}/{P1:g} = {x_ideal:.4f}. Each "
        "later round takes its activity coefficients from the liquid of the round before."
    )
    sheet.step(
        "| $\\gamma_1$ | $\\gamma_2$ | $P$ (kPa) | $x_1$ |\n|--:|--:|--:|--:|\n"
        + "\n".join("| {:.3f} | {:.3f} | {:.2f} | {:.4f} |".format(*row) for row in rounds[:5])
    )
    sheet.step(
        f"The condenser must run at {P:.1f} kPa, and its liquid has $x_1$ = {x:.4f}. By the lever "
        rf"rule, $\psi$ = ({z:g} − {x:.4f})/({y:g} − {x:.4f}) = {flow(x) / 100:.3f}, which is "
        f"{flow(x):.1f} kmol/h."
    )
    sheet.step(
        f"That vapour recovers {flow(x) * y / z:.0f} % of the feed's component 1. Raoult's law "
        "would have put too much of it in the liquid, where it is in fact unwelcome."
    )
    sheet.answer("The flow of vapour", flow(x), "kmol/h", within=0.4)

    sheet.mistake(
        "Raoult's law",
        flow(x_ideal),
        "That is only the first round. The liquid is not ideal.",
    )
    sheet.mistake(
        "activity coefficients of the vapour",
        flow(dew(y)[3]),
        "Activity coefficients belong to the liquid. At which composition did you find them?",
    )
    sheet.mistake(
        "no loss in the liquid",
        flow(0),
        "The liquid takes some of component 1 away with it.",
    )
    sheet.mistake(
        "lever rule backwards",
        100 - flow(x),
        "That is the flow of liquid. Which arm of the lever belongs to the vapour?",
    )
