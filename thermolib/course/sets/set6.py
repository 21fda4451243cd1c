"""Set 6, for chapters 15 to 17."""

from collections.abc import Callable
from functools import cache
from math import log, log10

import numpy as np

from thermolib._inputs import Array
from thermolib.activity.base import ActivityModel
from thermolib.activity.nrtl import NRTL
from thermolib.activity.perfluorodecalin import perfluorodecalin_with
from thermolib.course.fluids import FLUIDS, ZERO_CELSIUS
from thermolib.course.sheet import Sheet
from thermolib.equilibrium.solubility import critical_solution_point
from thermolib.equilibrium.split import liquid_split
from thermolib.errors import ConvergenceError

TITLE = "Liquids that split"

_SWAPPED = "The order of the indices matters. Check which of your parameters is 12 and which is 21."
_PERFLUORODECALIN_MOLAR_MASS = 462.1  # g/mol


def _activity_gap(model: ActivityModel, T: float, lean: float, rich: float) -> Array:
    """How far each component of a binary is from equal activities, as a logarithm."""
    x = np.array([[lean, 1 - lean], [rich, 1 - rich]])
    ln_activity = np.log(x) + model.ln_gamma(T, x)
    return ln_activity[0] - ln_activity[1]


def _solve(equations: Callable[[Array], Array], start: list[float]) -> Array:
    from scipy.optimize import root

    solution = root(equations, start, tol=1e-7)
    if np.abs(solution.fun).max() > 1e-6:
        raise ConvergenceError("Newton's method did not find equal activities.")
    return solution.x


@cache
def _critical_temperature(hydrocarbon: str) -> float:
    return critical_solution_point(perfluorodecalin_with([hydrocarbon], model="NRTL"), (290, 345)).T


def solubility(sheet: Sheet) -> None:
    """A parameter from a solubility."""
    x = sheet.number("percent", "Solubility of each in the other", 4, 16, 0.1, "mol %") / 100

    A = log((1 - x) / x) / (1 - 2 * x)
    sheet.step(
        f"Component 1 has the mole fraction $x$ = {x:.3f} in one liquid and $1-x$ in the other. "
        r"Its activities are equal when $\ln x + A(1-x)^2 = \ln(1-x) + Ax^2$."
    )
    sheet.step(r"So $A = \ln[(1-x)/x]/(1-2x)$. It exceeds 2, as it must if the liquid is to split.")
    sheet.answer("The parameter $A$", A)

    sheet.mistake(
        "log10 for ln", log10((1 - x) / x) / (1 - 2 * x), "Activities have the natural logarithm."
    )
    sheet.mistake(
        "spinodal for binodal",
        1 / (2 * x * (1 - x)),
        "That puts the limit of stability at this composition. Coexistence needs equal activities.",
    )
    pure = "You have taken one layer to be pure. At this solubility, neither is."
    sheet.mistake("very dilute", -log(x), pure)
    sheet.mistake("other layer pure", -log(x) / (1 - x) ** 2, pure)


def spinodal(sheet: Sheet) -> None:
    """The limit of stability."""
    from sympy import log

    c = sheet.number("c", "Asymmetry c", 0.1, 0.8, 0.02)
    (x1,) = sheet.symbols(x1=(0.1, 0.9))
    sheet.points["x2"] = [1 - x for x in sheet.points["x1"]]

    curvature = 2 * (1 - c) + 6 * c * x1
    sheet.step(
        "Put $x_2 = 1-x_1$ and differentiate twice. The ideal part gives $1/(x_1x_2)$, and the "
        "excess part $-A[2(1-c) + 6cx_1]$."
    )
    sheet.step("The liquid is on the verge of instability where the two cancel.")
    sheet.answer("$A$ on the spinodal", 1 / (x1 * (1 - x1) * curvature))
    sheet.discussion = (
        "The minimum is the critical solution point, the least $A$ at which any composition is "
        "unstable. As $c$ is positive, it lies at $x_1 > 1/2$."
    )

    sheet.mistake(
        "first derivative",
        log((1 - x1) / x1) / (1 - 2 * (1 - c) * x1 - 3 * c * x1**2),
        "That is where g is level. Stability depends on how g curves, not on how it slopes.",
    )
    sheet.mistake(
        "symmetric mixture", 1 / (2 * x1 * (1 - x1)), "That is the case c = 0. Yours is lopsided."
    )
    sheet.mistake(
        "other fraction held fixed",
        -1 / (2 * c * x1 * (1 - x1)),
        "You have held x2 fixed while x1 changes. Replace it with 1 - x1 first.",
    )


def layers(sheet: Sheet) -> None:
    """Two layers."""
    tau12 = sheet.number("tau12", "τ12", 0.6, 1.0, 0.01)
    tau21 = sheet.number("tau21", "τ21", 2.2, 3.0, 0.01)
    alpha = sheet.give("alpha", "α", 0.2)

    model = NRTL([[0, tau12], [tau21, 0]], alpha)
    lean, rich = sorted(liquid_split(model, 298.15, [0.4, 0.6]).compositions[:, 0])
    activities = np.exp(model.ln_gamma(298.15, [lean, 1 - lean])) * [lean, 1 - lean]
    sheet.step(
        r"Solve $x_i^\mathrm{I}\gamma_i^\mathrm{I} = x_i^\mathrm{II}\gamma_i^\mathrm{II}$ for both "
        "components, starting near the two pure liquids to stay clear of the trivial solution."
    )
    sheet.step(f"In both layers the activities are {activities[0]:.4f} and {activities[1]:.4f}.")
    sheet.answer("The two values of $x_1$", [lean, rich], within=0.001)
    sheet.discussion = (
        "From two nearby compositions the solver usually returns one liquid twice, the trivial "
        "solution."
    )

    sheet.pattern(
        "trivial solution",
        lambda found: abs(found[0] - found[1]) < 0.01,
        "Your two layers are the same liquid, which has equal activities at any composition. "
        "Start the two far apart.",
    )
    sheet.mistake(
        "swapped τ indices",
        [1 - rich, 1 - lean],
        f"{_SWAPPED} Or are these the mole fractions of component 2?",
    )
    sheet.pattern(
        "one layer",
        lambda found: (
            abs(sum(found) - 1) < 1e-3 and min(abs(found[0] - x) for x in (lean, rich)) < 1e-3
        ),
        "Those are x1 and x2 of one layer. The problem asks for x1 in each of the two.",
    )


def fit(sheet: Sheet) -> None:
    """Two measurements, two parameters."""
    lean = sheet.number("x1_I", "x1 in liquid I", 0.02, 0.06, 0.001)
    rich = sheet.number("x1_II", "x1 in liquid II", 0.75, 0.88, 0.002)
    alpha = sheet.give("alpha", "α", 0.2)

    def parameters(alpha: float) -> list[float]:
        def gap(tau: Array) -> Array:
            return _activity_gap(NRTL([[0, tau[0]], [tau[1], 0]], alpha), 298.15, lean, rich)

        return list(_solve(gap, [0.5, 2.5]))

    tau12, tau21 = parameters(alpha)
    sheet.step(
        "The equations are those of the last problem, with the compositions known and the two "
        r"$\tau$ unknown. Newton's method converges from $\tau_{12} = 0.5$, $\tau_{21} = 2.5$."
    )
    sheet.step("Splitting a feed with the fitted model returns the data, so the layers are stable.")
    sheet.answer(r"$\tau_{12}$ and $\tau_{21}$", [tau12, tau21], within=0.005)
    sheet.discussion = (
        "The perfect fit says nothing for NRTL, since two parameters were fitted to two "
        "numbers. A test needs data that the fit did not use."
    )

    sheet.mistake("swapped τ indices", [tau21, tau12], _SWAPPED)
    sheet.mistake(
        "default α",
        lambda: parameters(0.3),
        "Those fit the data with another α than the given one.",
    )
    sheet.pattern(
        "spurious root",
        lambda found: max(found) > 8,
        "The equations have far-off roots that describe no stable pair of layers. Start from "
        "values near 1, and split a feed with your parameters to test them.",
    )


def recovery(sheet: Sheet) -> None:
    """Losing an expensive solvent."""
    names = [
        sheet.give("second", "Component 2", sheet.pick("second", ("n-heptane", "n-octane"))),
        sheet.give("third", "Component 3", "n-hexane"),
    ]
    molar_masses = np.array(
        [
            sheet.give(
                "M1", "Molar mass of perfluorodecalin", _PERFLUORODECALIN_MOLAR_MASS, "g/mol"
            ),
            sheet.give("M2", "Molar mass of 2", 1e3 * FLUIDS[names[0]].molar_mass, "g/mol"),
            sheet.give("M3", "Molar mass of 3", 1e3 * FLUIDS[names[1]].molar_mass, "g/mol"),
        ]
    )
    masses = np.array(
        [
            sheet.number("m1", "Mass of perfluorodecalin", 160, 220, 2, "g"),
            sheet.number("m2", "Mass of 2", 60, 80, 1, "g"),
            sheet.number("m3", "Mass of 3", 15, 30, 1, "g"),
        ]
    )
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 15, 22, 0.5, "°C")

    model = perfluorodecalin_with(names, model="NRTL")
    amounts = masses / molar_masses

    split = liquid_split(model, T, amounts / amounts.sum())
    top = split.compositions[:, 0].argmin()
    share, x1 = split.fractions[top], split.compositions[top, 0]
    z1 = amounts[0] / amounts.sum()
    sheet.step(f"The flask holds {amounts.sum():.4f} mol, with $z_1$ = {z1:.4f}.")
    sheet.step(
        rf"The hydrocarbon layer takes a share $\psi$ = {share:.4f} of the moles and has "
        rf"$x_1$ = {x1:.4f}. It holds $\psi x_1/z_1$ of the perfluorodecalin."
    )
    sheet.answer("The fraction lost", share * x1 / z1)
    sheet.discussion = (
        "Cooling by 5 K more cuts the loss by roughly a fifth, and halving the hexane by "
        "15 to 30 %. Either choice can be defended with such numbers."
    )

    sheet.mistake("other layer", 1 - share * x1 / z1, "That is the fraction that you get back.")
    sheet.mistake(
        "concentration for loss",
        x1,
        "That is the layer's mole fraction. The loss depends on how big the layer is, too.",
    )
    sheet.mistake(
        "share of the whole flask",
        share * x1,
        "That is a fraction of all the moles in the flask, not of the perfluorodecalin alone.",
    )


def cloud(sheet: Sheet) -> None:
    """Investigation: the cloud point."""
    ranges = {"n-heptane": (0.075, 0.105), "n-octane": (0.054, 0.074), "1-heptene": (0.054, 0.08)}
    name = sheet.give("second", "Component 2", sheet.pick("second", list(ranges)))
    x1 = sheet.number("x1", "Mole fraction of perfluorodecalin", *ranges[name], 0.001)

    def cloud_point(model: ActivityModel) -> Array:
        # The unknowns are scaled so that no step leaves the range of a temperature or a fraction.
        def unscale(u: Array) -> Array:
            return np.array([293 + 30 * np.tanh(u[0]), 0.75 + 0.24 * np.tanh(u[1])])

        def gap(u: Array) -> Array:
            T, rich = unscale(u)
            return _activity_gap(model, T, x1, rich)

        return unscale(_solve(gap, [0, 0]))

    model = perfluorodecalin_with([name], model="NRTL")
    T, rich = cloud_point(model)
    sheet.step(
        "At the cloud point the whole sample is still one of the two layers. So fix that layer's "
        "composition, and solve the equal activities for $T$ and the other layer's composition."
    )
    sheet.step(
        f"The first droplet has $x_1$ = {rich:.4f}: it is nothing like the liquid it leaves."
    )
    sheet.answer("The cloud point", T, "K", within=0.1)
    sheet.discussion = (
        "NRTL and UNIQUAC were fitted to the same solubilities, and their cloud points agree to "
        "within a kelvin. UNIFAC's, from parameters shared among the hydrocarbons, is 3 to 8 K "
        "above NRTL's. The critical solution temperatures spread over 2 to 9 K. "
        "Agreement between models fitted to one set of data is no test of the data, and all "
        "three share the too-pointed top of any analytic model. The most useful measurement is a "
        "cloud point near the critical composition, $x_1$ of 0.35 to 0.4."
    )

    sheet.mistake(
        "critical for cloud point",
        lambda: _critical_temperature(name),
        "That is the top of the binodal. Your mixture meets the curve lower down its side.",
    )
    sheet.mistake(
        "other model",
        lambda: cloud_point(perfluorodecalin_with([name], model="UNIQUAC"))[0],
        "That is UNIQUAC's cloud point. The first part asks for NRTL's.",
    )


PROBLEMS = [solubility, spinodal, layers, fit, recovery, cloud]
