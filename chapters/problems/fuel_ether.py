from thermolib.course import Sheet

TITLE = "Methanol left over from an ether"
KIND = "pencil"
STATEMENT = r"""
A fuel ether (3) is made in one liquid phase from isobutene (1) and methanol (2), mole for mole:

$$
\mathrm{C_4H_8 + CH_3OH \rightleftharpoons C_5H_{12}O}.
$$

The isobutene comes mixed with butanes, which are inert. Methanol is added in whatever excess it
takes to reach the conversion wanted, at equilibrium. The constant $K$ is for the pure liquids as
standard states. It and the activity coefficients are supposed values, and you may take them as
fixed.

How much unreacted methanol leaves the reactor, in mol/s? Would an ideal solution need more, or
less?
"""
HINT = r"""
Turn $K$ into $K_x$ first. The conversion fixes the flows of isobutene and ether at the outlet, so
let the methanol that leaves be the unknown. It appears in the total flow too.
"""
FORMULAS = "eq-22-liquid eq-22-extent"


def work(sheet: Sheet) -> None:
    fed = sheet.number("isobutene", "Isobutene fed", 20, 40, 1, "mol/s")
    inert = sheet.number("butanes", "Butanes fed", 40, 70, 2, "mol/s")
    share = sheet.number("conversion", "Fraction of isobutene converted", 0.93, 0.96, 0.005)
    K = sheet.number("K", "Equilibrium constant K", 44, 70, 2)
    g1 = sheet.number("gamma1", "γ₁ of isobutene", 1.05, 1.15, 0.01)
    g2 = sheet.number("gamma2", "γ₂ of methanol", 5, 7, 0.1)
    g3 = sheet.number("gamma3", "γ₃ of the ether", 1.0, 1.1, 0.01)

    xi, others = fed * share, fed + inert
    K_gamma = g3 / (g1 * g2)
    K_x, odds = K / K_gamma, share / (1 - share)
    x2 = odds / K_x

    def leaving(x: float) -> float:
        return others * x / (1 - x)

    sheet.step(
        rf"First $K_\gamma = \gamma_3/(\gamma_1\gamma_2)$ = {g3:g}/({g1:g} × {g2:g}) = "
        rf"{K_gamma:.5f}. So $K_x = K/K_\gamma$ = {K:g}/{K_gamma:.5f} = {K_x:.1f}."
    )
    sheet.step(
        f"The outlet has {share:g} × {fed:g} = {xi:g} mol/s of ether, and {fed - xi:.3f} mol/s of "
        f"isobutene. Whatever the total, then, $x_3/x_1$ = {odds:.3f}."
    )
    sheet.step(
        f"Since $K_x = x_3/(x_1x_2)$, the methanol must have $x_2$ = {odds:.3f}/{K_x:.1f} = "
        f"{x2:.5f}."
    )
    sheet.step(
        f"Ether, isobutene and butanes come to {xi:g} + {fed - xi:.3f} + {inert:g} = {others:g} "
        f"mol/s, and are {1 - x2:.5f} of the outlet. So the methanol is {others:g} × "
        f"{x2:.5f}/{1 - x2:.5f} = {leaving(x2):.3f} mol/s. It must be fed on top of the "
        f"{xi:g} mol/s that react, and then be recovered."
    )
    sheet.answer("The methanol that leaves", leaving(x2), "mol/s")
    sheet.discussion = (
        f"Far more: {leaving(odds / K):.0f} mol/s. Among hydrocarbons methanol has lost many of "
        "its hydrogen bonds, so its activity is several times its mole fraction. A large activity "
        "coefficient on a reactant drives a reaction forwards."
    )

    sheet.mistake(
        "ideal solution",
        leaving(odds / K),
        "K is a ratio of activities, and methanol's is far from its mole fraction.",
    )
    sheet.mistake(
        "butanes left out",
        fed * x2 / (1 - x2),
        "The butanes do not react, but they count in every mole fraction.",
    )
    sheet.mistake(
        "methanol left out of the total",
        others * x2,
        "The methanol that leaves is itself part of the total flow.",
    )
    sheet.mistake(
        "total flow taken from the feed",
        (others + xi) * x2 / (1 - x2),
        "Two molecules become one, so fewer moles leave than enter.",
    )
    sheet.mistake(
        "methanol fed",
        xi + leaving(x2),
        "That is the methanol to be fed. Most of it becomes ether.",
    )
