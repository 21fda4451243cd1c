from math import exp, log

from thermolib.course import Sheet

TITLE = "Can these measurements be trusted?"
KIND = "pencil"
STATEMENT = r"""
Before designing a column you check a laboratory's report. Suppose that it boiled five mixtures of
two liquids at one temperature and a low pressure, and analysed each vapour. It did not record the
total pressures.

Apply the area test, using modified Raoult's law. Let each point stand for a strip of width 0.2 in
$x_1$, with the height of that point, and count the whole strip as above or below the axis.

What is the score $D$? Do the measurements meet the pass mark of 2, and does it matter that the
pressures are missing?
"""
HINT = r"""
Write modified Raoult's law for each component, and divide one by the other. That gives
$\gamma_1/\gamma_2$ at each point from what you have. The test needs its logarithm.
"""
FORMULAS = "eq-13-raoult eq-13-area"


def work(sheet: Sheet) -> None:
    P1 = sheet.number("P1", "Vapour pressure of liquid 1", 56, 72, 1, "kPa")
    P2 = sheet.number("P2", "Vapour pressure of liquid 2", 24, 32, 1, "kPa")
    # A Margules liquid, whose vapour is analysed with a wrong calibration.
    A, fault = sheet.draw("A", 0.9, 1.5, 0.05), sheet.draw("fault", 0.08, 0.22, 0.005)
    fault *= sheet.pick("sign", [1, -1])
    xs, ys = [0.1, 0.3, 0.5, 0.7, 0.9], []
    for i, x in enumerate(xs):
        odds = x / (1 - x) * P1 / P2 * exp(A * (1 - 2 * x) + fault)
        ys.append(sheet.give(f"y{i}", f"y₁ at x₁ = {x}", odds / (1 + odds), figures=3))

    volatilities = [y * (1 - x) / (x * (1 - y)) for x, y in zip(xs, ys, strict=True)]

    def heights(ratio: float) -> list[float]:
        return [log(volatility / ratio) for volatility in volatilities]

    def areas(heights: list[float]) -> tuple[float, float]:
        return 0.2 * sum(h for h in heights if h > 0), -0.2 * sum(h for h in heights if h < 0)

    def score(above: float, below: float) -> float:
        return 100 * abs(above - below) / (above + below)

    logs = heights(P1 / P2)
    above, below = areas(logs)
    D = score(above, below)
    sheet.step("Divide one component's modified Raoult's law by the other's, and $P$ cancels:")
    sheet.step(
        r"$$\frac{\gamma_1}{\gamma_2} = \frac{y_1x_2}{x_1y_2}\,"
        r"\frac{P_2^\mathrm{sat}}{P_1^\mathrm{sat}}.$$"
    )
    sheet.step(
        f"At the first point the relative volatility is ({ys[0]:g} × 0.9)/(0.1 × {1 - ys[0]:.3f}) "
        f"= {volatilities[0]:.4f}. Times {P2:g}/{P1:g} that is {exp(logs[0]):.4f}, whose logarithm "
        f"is {logs[0]:.4f}. The others follow in the same way."
    )
    sheet.step(
        "| $x_1$ | $y_1x_2/(x_1y_2)$ | $\\ln(\\gamma_1/\\gamma_2)$ |\n|--:|--:|--:|\n"
        + "\n".join(
            f"| {x} | {volatility:.4f} | ${h:.4f}$ |"
            for x, volatility, h in zip(xs, volatilities, logs, strict=True)
        )
    )
    sheet.step(
        f"Add the heights of each sign, and multiply by the width: $I_+$ = 0.2 × {5 * above:.4f} = "
        f"{above:.4f} and $I_-$ = 0.2 × {5 * below:.4f} = {below:.4f}."
    )
    sheet.step(
        f"So $D$ = 100 × {abs(above - below):.4f}/{above + below:.4f} = {D:.1f}. The Gibbs-Duhem "
        "equation demands equal areas of any real liquid, and these are far from equal."
    )
    sheet.answer("The score D", D, within=0.3)
    sheet.discussion = (
        "The measurements fail. The missing pressures do not matter, since $P$ cancels from the "
        f"ratio. The whole curve lies too {'high' if fault > 0 else 'low'}, as it would with a "
        "wrong calibration of the analysis or a wrong vapour pressure. The test cannot say which."
    )

    sheet.mistake(
        "vapour pressures left out",
        score(*areas(heights(1))),
        "The relative volatility is not the ratio of the activity coefficients. Did the vapour "
        "pressures enter, and the right way up?",
    )
    sheet.mistake(
        "mean for total area",
        2 * D,
        "The score compares the difference with the sum of the two areas, and not with their mean.",
    )
    sheet.mistake(
        "difference alone",
        100 * abs(above - below),
        "That is the net area, times 100. The score measures it against the total area.",
    )
