from thermolib.course import Sheet

TITLE = "Flashing solvent from an oil"
KIND = "pencil"
STATEMENT = r"""
An extraction plant sends a liquid of n-hexane (1), n-octane (2) and a heavy oil (3) to a flash
drum. The oil's vapour pressure is negligible. Those of the solvents, at the drum's temperature, are
from Antoine's equation with the constants of Poling, Prausnitz and O'Connell, taken for hexane a
little beyond their listed range. Assume Raoult's law.

Check that the feed boils at the drum's pressure. How much hexane leaves in the *liquid*, in kmol/h?
Has this feed a dew point?
"""
HINT = r"""
The oil has $K_3 = 0$, but it still has a term in the Rachford-Rice sum. Find the vapour fraction
by Newton's rule from $\psi = 0.5$, and then the liquid's composition.
"""
FORMULAS = "eq-8-raoult eq-8-raoult-pressures eq-8-rachford-rice eq-8-slope eq-8-balance"


def work(sheet: Sheet) -> None:
    feed = sheet.number("F", "Flow of feed", 40, 120, 5, "kmol/h")
    z1 = sheet.number("z1", "Mole fraction of hexane in the feed", 0.45, 0.6, 0.01)
    z3 = sheet.number("z3", "Mole fraction of oil in the feed", 0.15, 0.25, 0.01)
    T = sheet.number("T", "Temperature of the drum", 370, 390, 2, "K")
    hexane = 10 ** (4.00139 - 1170.875 / (T - 48.833))
    octane = 10 ** (4.05075 - 1356.360 / (T - 63.515))
    # Only ratios of pressures are used, so there is no conversion to forget.
    P1, P2 = float(f"{hexane:.4g}"), float(f"{octane:.4g}")
    sheet.give("P1", "Vapour pressure of hexane", P1, "bar")
    sheet.give("P2", "Vapour pressure of octane", P2, "bar")
    z2 = 1 - z1 - z3
    P = round(sheet.draw("P", 0.52, 0.66, 0.01) * (z1 * hexane + z2 * octane), 2)
    sheet.give("P", "Pressure of the drum", P, "bar")

    z, K = (z1, z2, z3), (P1 / P, P2 / P, 0)
    sheet.step(
        rf"The bubble pressure is $\sum_i z_iP_i^\mathrm{{sat}}$ = {z1:g} × {P1:g} + {z2:g} × "
        f"{P2:g} = {z1 * P1 + z2 * P2:.3f} bar. The drum is below that, so the feed boils."
    )
    sheet.step(
        rf"By Raoult's law $K_i = P_i^\mathrm{{sat}}/P$, so $K_1$ = {K[0]:.4f}, $K_2$ = "
        f"{K[1]:.4f} and $K_3$ = 0. For each component, form "
        r"$$t_i = \frac{K_i - 1}{1 + \psi(K_i - 1)}.$$ "
        r"We need $h = \sum_i z_it_i$ to be zero, and its slope is $h' = -\sum_i z_it_i^2$."
    )
    psi, rows = 0.5, []
    for number in range(3):
        t = [(k - 1) / (1 + psi * (k - 1)) for k in K]
        h = sum(zi * ti for zi, ti in zip(z, t, strict=True))
        slope = -sum(zi * ti**2 for zi, ti in zip(z, t, strict=True))
        if number == 0:
            sheet.step(
                rf"At $\psi = 0.5$ the $t_i$ are ${t[0]:.4f}$, ${t[1]:.4f}$ and, for the oil, "
                r"$-2$. Each round replaces $\psi$ by $\psi - h/h'$."
            )
        new = psi - h / slope
        rows.append(f"| {psi:.4f} | ${round(h, 4) + 0.0:.4f}$ | ${slope:.4f}$ | {new:.4f} |")
        psi = new
    sheet.step("| $\\psi$ | $h$ | $h'$ | New $\\psi$ |\n|--:|--:|--:|--:|\n" + "\n".join(rows))

    x1, x2, x3 = (zi / (1 + psi * (k - 1)) for zi, k in zip(z, K, strict=True))
    liquid = (1 - psi) * feed
    sheet.step(
        rf"The balance $x_i = z_i/[1 + \psi(K_i - 1)]$ gives $x_1$ = {x1:.4f}, $x_2$ = {x2:.4f} "
        f"and $x_3$ = {x3:.4f}. They add up to 1, within rounding, which is the check to make."
    )
    sheet.step(
        f"The liquid flows at {1 - psi:.4f} × {feed:g} = {liquid:.2f} kmol/h, and carries "
        f"{x1:.4f} × {liquid:.2f} = {x1 * liquid:.2f} kmol/h of hexane. That is "
        f"{100 * x1 * (1 - psi) / z1:.0f} % of the hexane fed: one drum is not enough."
    )
    sheet.answer("The hexane in the liquid", x1 * liquid, "kmol/h")
    sheet.discussion = (
        r"The feed has no dew point. With $K_3 = 0$ the sum $\sum_i z_i/K_i$ is infinite: "
        "however far the pressure falls, the oil stays behind as a liquid."
    )

    sheet.mistake(
        "fraction times the feed",
        x1 * feed,
        "A mole fraction in the liquid goes with the flow of liquid, not that of the feed.",
    )
    sheet.mistake(
        "liquid given the feed's composition",
        z1 * liquid,
        "The vapour takes more than its share of hexane, so the liquid is not like the feed.",
    )
    sheet.mistake(
        "hexane in the vapour",
        z1 * feed - x1 * liquid,
        "That hexane leaves by the top of the drum.",
    )
