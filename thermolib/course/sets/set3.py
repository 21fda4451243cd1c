"""Set 3, for chapter 8."""

from functools import cache
from math import sqrt

import numpy as np

from thermolib.course.fluids import BAR, FUEL_GASES, ZERO_CELSIUS, Constants, saturated
from thermolib.course.sheet import Sheet
from thermolib.eos.cubic import PengRobinson
from thermolib.equilibrium.bubble_dew import bubble_point
from thermolib.equilibrium.flash import flash
from thermolib.equilibrium.pure import saturation

TITLE = "Mixtures"


@cache
def _vapor_pressure(c: Constants, T: float) -> float:
    return saturation(PengRobinson(c.fluid), T).P


def _listed(values: np.ndarray) -> str:
    return ", ".join(f"{value:.4g}" for value in values)


def _bubbles(
    light: Constants, heavy: Constants, T: float, x1: float, k12: list[float]
) -> tuple[np.ndarray, np.ndarray]:
    """A binary's bubble pressure and y2 for each of several k12, in little more time than one.

    The model has a copy of the light component for each k12, and each liquid holds one copy.
    """
    n = len(k12)
    kij = np.zeros((n + 1, n + 1))
    kij[:n, n] = kij[n, :n] = k12
    x = np.column_stack([x1 * np.eye(n), np.full(n, 1 - x1)])
    points = bubble_point(PengRobinson([light.fluid] * n + [heavy.fluid], kij=kij), T, x)
    return np.asarray(points.P), points.y[:, n]


def petrol(sheet: Sheet) -> None:
    """Winter petrol."""
    light = sheet.fluid("light", "Component 1", ("n-butane", "isobutane"))
    heavy = sheet.fluid("heavy", "Component 2", ("n-heptane", "n-octane"))
    t = sheet.number("t", "Temperature", 20, 50, 10, "°C")
    P1 = sheet.give("P1", "Vapour pressure of 1", saturated(light.name, t).P_bar, "bar")
    P2 = sheet.give("P2", "Vapour pressure of 2", saturated(heavy.name, t).P_bar, "bar")
    w1 = sheet.number("w1", "Weight fraction of 1", 0.04, 0.15, 0.002)

    n1, n2 = w1 / light.molar_mass, (1 - w1) / heavy.molar_mass
    x1 = n1 / (n1 + n2)
    P = x1 * P1 + (1 - x1) * P2
    sheet.step(f"A kilogram holds {n1:.4g} mol of 1 and {n2:.4g} mol of 2, so $x_1$ = {x1:.4f}.")
    sheet.step(
        r"By Raoult's law $P = x_1P_1^\mathrm{sat} + x_2P_2^\mathrm{sat}$. The first bubble has "
        f"$y_1$ = {x1 * P1 / P:.3f}: a little butane supplies most of the vapour."
    )
    sheet.answer("The bubble pressure", BAR * P, "Pa")
    sheet.discussion = (
        "That is above one atmosphere: an open can would boil until it had lost enough butane."
        if P > 1.01325
        else "That is below one atmosphere: an open can would not boil, but would lose its butane "
        "first as it evaporated."
    )

    sheet.mistake(
        "dew for bubble",
        BAR / (x1 / P1 + (1 - x1) / P2),
        "That is a dew pressure. Is the composition that you know the liquid's or the vapour's?",
    )
    sheet.mistake(
        "one partial pressure", BAR * x1 * P1, "Both components evaporate, and both press."
    )


def mixing_rule(sheet: Sheet) -> None:
    """Counting pairs."""
    a1 = sheet.number("a1", "a of component 1", 0.3, 0.45, 0.005, "Pa m⁶/mol²")
    a2 = sheet.number("a2", "a of component 2", 1.6, 3.2, 0.02, "Pa m⁶/mol²")
    k12 = sheet.number("k12", "Binary parameter", 0.1, 0.15, 0.005)
    x1 = sheet.number("x1", "Mole fraction of 1", 0.55, 0.8, 0.01)

    x2, mean = 1 - x1, sqrt(a1 * a2)
    like, unlike = x1**2 * a1 + x2**2 * a2, 2 * x1 * x2 * mean * (1 - k12)
    sheet.step(
        rf"Unlike pairs have $a_{{12}} = (1-k_{{12}})\sqrt{{a_1a_2}}$ = {mean * (1 - k12):.4f}."
    )
    sheet.step(
        f"Like pairs give $x_1^2a_1 + x_2^2a_2$ = {like:.4f}, and unlike pairs, which can be "
        f"drawn in either order, give $2x_1x_2a_{{12}}$ = {unlike:.4f}."
    )
    sheet.answer("The mixture's $a$", like + unlike, "Pa m^6/mol^2")

    sheet.mistake(
        "linear rule",
        x1 * a1 + x2 * a2,
        "That rule suits b, which belongs to single molecules. Attraction belongs to pairs.",
    )
    sheet.mistake(
        "cross term once", like + unlike / 2, "Write out all four terms of the double sum."
    )
    sheet.mistake("kij left out", like + unlike / (1 - k12), "You have not used k12.")
    sheet.mistake(
        "kij on every pair",
        (1 - k12) * like + unlike,
        "The binary parameter corrects unlike pairs only: k11 and k22 are zero.",
    )
    sheet.mistake(
        "arithmetic mean",
        like + x1 * x2 * (a1 + a2) * (1 - k12),
        "The attraction between unlike molecules comes from a different kind of mean.",
    )


def fugacity(sheet: Sheet) -> None:
    """A component's fugacity coefficient."""
    i = sheet.number("i", "Your component, i", 1, 2, 1)
    k = sheet.number("k", "Constant k", 0.55, 0.95, 0.05)
    B1, B2, P, R, T, y1 = sheet.symbols(
        B1=(-2, -1), B2=(-6, -4), P=(1, 2), R=(1.5, 3), T=(1.5, 3), y1=(0.1, 0.9)
    )
    sheet.points["y2"] = [1 - y for y in sheet.points["y1"]]

    y2, B12 = 1 - y1, k * (B1 + B2) / 2
    B = y1**2 * B1 + 2 * y1 * y2 * B12 + y2**2 * B2
    delta, scale = 2 * B12 - B1 - B2, P / (R * T)
    both = [B1 + y2**2 * delta, B2 + y1**2 * delta]
    sheet.step(r"In amounts, $nB = (n_1^2B_1 + 2n_1n_2B_{12} + n_2^2B_2)/(n_1+n_2)$.")
    sheet.step(
        "Differentiating by $n_1$ gives $2(y_1B_1 + y_2B_{12}) - B$, which tidies to "
        "$B_1 + y_2^2(2B_{12} - B_1 - B_2)$. Exchange 1 and 2 for the other component, and "
        "multiply by $P/RT$."
    )
    sheet.answer(rf"$\ln\hat\phi_{i}$", scale * both[i - 1])
    sheet.discussion = (
        "With $k = 1$ the second term vanishes, and each component has the fugacity coefficient "
        "of its pure gas, $B_iP/RT$: the gas is an ideal solution."
    )

    sheet.mistake(
        "whole mixture", scale * B, "That is ln φ of the mixture. Now differentiate n times it."
    )
    sheet.mistake(
        "Lewis rule",
        scale * (B1, B2)[i - 1],
        "That is the pure gas's value, right only if unlike pairs are the average of like ones.",
    )
    sheet.mistake("other component", scale * both[2 - i], "That belongs to the other component.")
    sheet.mistake(
        "total amount held fixed",
        2 * scale * (y1 * B1 + y2 * B12, y1 * B12 + y2 * B2)[i - 1],
        "Adding one component changes the total n as well. Write nB in n1 and n2 alone.",
    )
    sheet.mistake(
        "mole fraction for amount",
        lambda: scale * B.diff(y1) * (1 if i == 1 else -1),
        "You have differentiated by a mole fraction. The definition asks for an amount.",
    )


def first_bubble(sheet: Sheet) -> None:
    """The first bubble."""
    light = sheet.fluid("light", "Component 1", ("methane",))
    heavy = sheet.fluid("heavy", "Component 2", ("n-butane", "isobutane", "n-pentane"))
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 30, 70, 1, "°C")
    x1 = sheet.number("x1", "Mole fraction of 1 in the liquid", 0.15, 0.3, 0.005)
    k12 = sheet.number("k12", "Binary parameter", 0.03, 0.05, 0.002)

    x2 = 1 - x1
    (P, _), (y2, y2_without) = _bubbles(light, heavy, T, x1, [k12, 0])
    sheet.step(
        r"Guess $P$ and $y_i$. Find $K_i = \hat\phi_i^L/\hat\phi_i^V$, with the smallest root at "
        r"$x_i$ and the largest at $y_i$. Put $y_i = K_ix_i/\sum K_jx_j$, multiply $P$ by "
        r"$\sum K_jx_j$, and repeat."
    )
    sheet.step(
        f"This settles at {P / BAR:.2f} bar, with $K_1$ = {(1 - y2) / x1:.4f} and "
        f"$K_2$ = {y2 / x2:.4f}."
    )
    sheet.answer("The mole fraction $y_2$", y2)

    sheet.mistake(
        "trivial solution",
        x2,
        "Your vapour is a copy of the liquid, which satisfies the equations at any pressure. "
        "Start from a vapour that is nearly all methane.",
    )
    sheet.mistake("other component", 1 - y2, "That is the methane's share of the bubble.")
    sheet.mistake(
        "ideal gas",
        lambda: x2 * _vapor_pressure(heavy, T) / P,
        "That is Raoult's law for component 2, but this vapour is far from an ideal gas.",
    )
    sheet.mistake(
        "kij left out",
        y2_without,
        "Nearly. Has the binary parameter reached your model?",
    )


def drum(sheet: Sheet) -> None:
    """A flash drum."""
    components = [
        sheet.fluid("light", "Component 1", FUEL_GASES[:2]),
        sheet.fluid("middle", "Component 2", ("n-pentane", "isopentane")),
        sheet.fluid("heavy", "Component 3", ("n-octane", "n-decane")),
    ]
    flows = [sheet.number(f"m{i}", f"Flow of {i}", 200, 500, 10, "kg/h") for i in (1, 2, 3)]
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 70, 100, 1, "°C")
    moles = np.array([m / c.molar_mass for m, c in zip(flows, components, strict=True)])
    z = moles / moles.sum()
    rough_bubble = sum(zi * c.rough_vapor_pressure(T) for zi, c in zip(z, components, strict=True))
    P_bar = rough_bubble * sheet.draw("drop", 0.18, 0.25, 0.005) / BAR
    P = BAR * sheet.give("P", "Pressure", P_bar, "bar", 3)

    eos = PengRobinson([c.fluid for c in components])
    split = flash(eos, T, P, z)
    psi, x, y = float(split.vapor_fraction), split.x, split.y
    sheet.step(f"The feed's mole fractions are {_listed(z)}.")
    sheet.step(
        r"Solve $\sum z_i(K_i-1)/[1+\psi(K_i-1)] = 0$ for $\psi$, update the $K_i$ from the two "
        "phases' fugacity coefficients, and repeat. "
        f"They settle at {_listed(y / x)}."
    )
    sheet.answer("The vapour's share of the moles", psi)
    sheet.discussion = (
        rf"The shares that leave at the top, $\psi y_i/z_i$, are {_listed(psi * y / z)}. "
        "A component whose $K_i$ is near 1 divides much as the whole stream does."
    )

    sheet.mistake("liquid for vapour", 1 - psi, "That is the share that stays liquid.")
    masses = [c.molar_mass for c in components]
    sheet.mistake(
        "share of the mass",
        psi * (y @ masses) / (z @ masses),
        "That is the vapour's share of the mass. The problem asks for its share of the moles.",
    )


def sensitivity(sheet: Sheet) -> None:
    """Investigation: how much does one number matter?"""
    gas = sheet.fluid("gas", "Component 1", ("carbon dioxide",))
    oil = sheet.fluid("oil", "Component 2", ("n-hexane", "n-heptane", "n-octane", "n-decane"))
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 40, 80, 1, "°C")
    x1 = sheet.number("x1", "Mole fraction of 1 in the liquid", 0.15, 0.4, 0.01)
    k12 = sheet.number("k12", "Binary parameter", 0.09, 0.13, 0.002)

    (with_k, without, reversed_k), _ = _bubbles(gas, oil, T, x1, [k12, 0, -k12])
    sheet.step(
        f"The bubble pressure is {with_k / BAR:.2f} bar with the binary parameter, and "
        f"{without / BAR:.2f} bar without it."
    )
    sheet.answer("The ratio of the two", with_k / without)
    sheet.discussion = (
        f"Weakening the unlike attraction by {k12:.0%} raises the bubble pressure by "
        f"{with_k / without - 1:.0%}, "
        "and hardly moves the liquid's density or the dew pressure. The parameter enters "
        r"the logarithm of the solute's fugacity coefficient, multiplied by $a_{12}/bRT$, which "
        "is large in a liquid; so the pressure grows about exponentially with it. The effect is "
        "greatest for a dilute solute, all of whose neighbours are unlike it, until so little is "
        "left that the oil's own vapour pressure takes over. So fit $k_{12}$ to solubilities."
    )

    sheet.mistake("ratio upside down", without / with_k, "Which pressure goes on top?")
    sheet.mistake(
        "sign of kij",
        reversed_k / without,
        "A positive k12 weakens the unlike attraction. Should the gas then escape more easily?",
    )
    sheet.pattern(
        "no effect of kij",
        lambda found: abs(found[0] - 1) < 0.03,
        "The parameter seems to do almost nothing. Is it in your model, and is the given "
        "composition your liquid's?",
    )


PROBLEMS = [petrol, mixing_rule, fugacity, first_bubble, drum, sensitivity]
