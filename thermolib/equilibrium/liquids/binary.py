"""A binary liquid's phase diagram: binodal, spinodal and critical solution points."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib._results import Result, measured_in
from thermolib.activity.base import ActivityModel, check_liquid
from thermolib.equilibrium.liquids.at_one_temperature import (
    Liquids,
    checked_temperature,
    equal_activities,
    ln_activity,
)
from thermolib.equilibrium.stability.grid import composition_grid
from thermolib.errors import InputError, NoSolutionError

# Compositions are searched in u = ln(x1/x2), which spreads out the dilute ends.
_U = 1.5 * np.sinh(np.linspace(-3.3, 3.3, 81))


@dataclass(frozen=True, repr=False, eq=False)
class MiscibilityGap(Result):
    """The two sides of a binodal or a spinodal.

    Attributes:
        T: The temperatures at which there is a gap; one with two gaps appears twice.
        compositions: Mole fractions, temperatures x sides x components. The side richer in the
            first component comes first. One temperature with one gap has no first axis.
    """

    T: Values = measured_in("K")
    compositions: Array = measured_in("")


@dataclass(frozen=True, repr=False, eq=False)
class CriticalSolutionPoint(Result):
    """Where two liquids become one: on heating if ``kind`` is "upper", on cooling if "lower"."""

    T: float = measured_in("K")
    x: Array = measured_in("")
    kind: str = measured_in("")


def liquid_binodal(liquid: ActivityModel, T: ArrayLike) -> MiscibilityGap:
    """The two liquids that coexist in a binary mixture, at those temperatures T (K) where any do.

    Example:
        >>> import thermolib as tl
        >>> liquid = tl.Margules(lambda T: 600 / T)
        >>> gap = tl.liquid_binodal(liquid, [250, 280, 310])
        >>> gap.T.tolist(), gap.compositions[..., 0].round(3).tolist()
        ([250.0, 280.0], [[0.829, 0.171], [0.718, 0.282]])
    """
    T = checked_temperature(liquid, T, components=2)
    return _gap(T, *coexisting(liquid, T.ravel()))


def liquid_spinodal(liquid: ActivityModel, T: ArrayLike) -> MiscibilityGap:
    """The limits of local stability, d²g/dx1² = 0, at those temperatures T (K) that have them.

    Example:
        >>> import thermolib as tl
        >>> tl.liquid_spinodal(tl.Margules(8 / 3), 300).compositions.round(6).tolist()
        [[0.75, 0.25], [0.25, 0.75]]
    """
    T = checked_temperature(liquid, T, components=2)
    which, u = _spinodal(liquid, T.ravel())
    return _gap(T, which, _composition(u))


def critical_solution_point(
    liquid: ActivityModel, T_range: ArrayLike, kind: str | None = None
) -> CriticalSolutionPoint:
    """The point at which a binary's miscibility gap closes: d²g/dx1² = d³g/dx1³ = 0.

    Args:
        liquid: A model of two components.
        T_range: Two temperatures (K) between which to look.
        kind: "upper" or "lower". Needed only if the range holds both, as a closed loop does.

    Example:
        >>> import thermolib as tl
        >>> point = tl.critical_solution_point(tl.Margules(lambda T: 600 / T), (250, 400))
        >>> round(point.T, 4), point.x.round(4).tolist(), point.kind
        (300.0, [0.5, 0.5], 'upper')
    """
    from scipy.optimize import brentq

    limits = _inputs.temperature(T_range, "T_range")
    if limits.shape != (2,) or limits[0] == limits[1]:
        raise InputError("T_range must be two different temperatures in K, such as (280, 350).")
    if kind is not None:
        _inputs.choice("kind", kind, ("upper", "lower"))
    check_liquid(liquid, components=2)
    if limits.max() <= 100:  # perhaps °C; otherwise only the answer need lie in the model's range
        liquid._temperature(limits)

    scan = np.linspace(limits.min(), limits.max(), 101)
    splits = least_stable(liquid, scan)[1] < 0
    points = []
    for k in np.flatnonzero(splits[:-1] != splits[1:]):
        T = brentq(lambda T: least_stable(liquid, np.array([T]))[1][0], *scan[k : k + 2], xtol=1e-7)
        x = least_stable(liquid, np.array([T]))[0][0]
        points.append(CriticalSolutionPoint(T, x, "upper" if splits[k] else "lower"))

    wanted = [point for point in points if kind in (None, point.kind)]
    if len(wanted) == 1:
        liquid._temperature(wanted[0].T)
        return wanted[0]
    span = f"between {scan[0]:g} and {scan[-1]:g} K"
    found = " and ".join(f"{point.T:.2f} K ({point.kind})" for point in points)
    if wanted:
        raise InputError(
            f"There are critical solution points at {found}. Narrow T_range, or choose with kind."
        )
    if points:
        raise NoSolutionError(f"There is no {kind} critical solution point {span}, only {found}.")
    state = "can split" if splits[0] else "mixes in all proportions"
    raise NoSolutionError(
        f"There is no critical solution point {span}: the liquid {state} throughout. "
        "Widen T_range, and check that the parameters depend on temperature."
    )


def coexisting(liquid: ActivityModel, T: Array) -> tuple[Any, Array]:
    """Every stable tie line of a binary, and the index in T of each. There may be none."""
    which, u = _spinodal(liquid, T)
    if not which.size:
        return which, np.empty((0, 2, 2))
    # Near a critical point the binodal is √3 times as wide as the spinodal.
    middle = u.mean(axis=1, keepdims=True)
    feeds = _composition(middle[:, 0])
    guess = _composition(middle + np.sqrt(3) * (u - middle))
    x, psi, good = equal_activities(liquid, T[which], feeds, guess)

    # Keep a tie line that spans its feed and has no point of g below it. Redo the rest with care.
    grid = composition_grid(2)[0]
    below = (
        ln_activity(liquid, T[which, None], grid) - ln_activity(liquid, T[which, None], x)[:, :1]
    )
    good &= ((grid * below).sum(axis=-1).min(axis=1) > -1e-9) & (psi > 0).all(axis=1)
    good &= (x[:, 0, 0] >= _composition(u)[:, 0, 0]) & (x[:, 1, 0] <= _composition(u)[:, 1, 0])
    for k in np.flatnonzero(~good):
        ends, _ = Liquids(liquid, T[which[k]]).split(feeds[k])
        x[k], good[k] = ends[np.argsort(-ends[:, 0])], len(ends) == 2

    # Two unstable stretches may lie under one tie line.
    good[1:] &= (np.diff(which) > 0) | (np.abs(np.diff(x, axis=0)).max(axis=(1, 2)) > 1e-6)
    return which[good], x[good]


def least_stable(liquid: ActivityModel, T: Array) -> tuple[Array, Array]:
    """At each T, the composition at which a binary's curvature is least, and that curvature."""
    u, curvature = _flattest(liquid, T, _curvature(liquid, T, _U).argmin(axis=1))
    return _composition(u), curvature


def _gap(T: Array, which: Any, compositions: Array) -> MiscibilityGap:
    if T.size and not which.size:
        where = f"{T.min():g} K" if T.size == 1 else f"{T.min():g} to {T.max():g} K"
        raise NoSolutionError(
            f"The two components mix in all proportions at {where}. "
            "tl.critical_solution_point finds the temperature at which a gap opens, if one does."
        )
    if T.ndim == 0 and which.size == 1:
        return MiscibilityGap(float(T), compositions[0])
    return MiscibilityGap(T.ravel()[which], compositions)


def _composition(u: Array) -> Array:
    return 1 / (1 + np.exp(np.stack([-u, u], axis=-1)))


def _curvature(liquid: ActivityModel, T: Array, u: Array) -> Array:
    """x1 x2 d²g/dx1², which is 1 in an ideal solution, with a row of u for each T."""
    step = 2e-5
    x = _composition(u[..., None] + [step, -step])
    ln_a = ln_activity(liquid, T[:, None, None], x)
    slope = ln_a[..., 0] - ln_a[..., 1]  # dg/dx1
    return np.broadcast_to((slope[..., 0] - slope[..., 1]) / (2 * step), (len(T), u.shape[-1]))


def _flattest(liquid: ActivityModel, T: Array, nearest: Any) -> tuple[Array, Array]:
    """The u at which the curvature is least, near the given points of _U, and that curvature."""
    u, width = _U[nearest], np.gradient(_U)[nearest]
    for _ in range(6):  # parabolas through three points, ever closer together
        left, middle, right = _curvature(liquid, T, u[:, None] + np.outer(width, [-1, 0, 1])).T
        u = u + width * np.clip(
            (left - right) / 2 / np.maximum(left - 2 * middle + right, 1e-12), -1, 1
        )
        width = np.maximum(width / 3, 2e-3)
    return u, _curvature(liquid, T, u[:, None])[:, 0]


def _spinodal(liquid: ActivityModel, T: Array) -> tuple[Any, Array]:
    """For each stretch of negative curvature, its index in T and its upper and lower ends in u."""
    if not T.size:
        return np.empty(0, int), np.empty((0, 2))
    u, curvature = np.tile(_U, (len(T), 1)), _curvature(liquid, T, _U).copy()
    # A narrow stretch could fall between grid points, so move one to the bottom of each dip.
    inner = curvature[:, 1:-1]
    row, dip = np.nonzero((inner <= curvature[:, :-2]) & (inner < curvature[:, 2:]) & (inner < 0.5))
    if row.size:
        u[row, dip + 1], curvature[row, dip + 1] = _flattest(liquid, T[row], dip + 1)

    unstable = curvature < -1e-9
    unstable[:, [0, -1]] = False
    row, cell = np.nonzero(unstable[:, :-1] != unstable[:, 1:])
    if not row.size:
        return row, np.empty((0, 2))
    low, high, starts_unstable = u[row, cell], u[row, cell + 1], unstable[row, cell]
    for _ in range(24):  # bisection
        middle = (low + high) / 2
        same = (_curvature(liquid, T[row], middle[:, None])[:, 0] < 0) == starts_unstable
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    return row[::2], ((low + high) / 2).reshape(-1, 2)[:, ::-1]
