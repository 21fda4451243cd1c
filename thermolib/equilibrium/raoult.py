"""Boiling at low pressure, by modified Raoult's law: y_i P = x_i γ_i P_i^sat."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib._results import Result, measured_in
from thermolib.activity.base import ActivityModel
from thermolib.data.vapor_pressures import VaporPressure, vapor_pressures
from thermolib.equilibrium import _liquid
from thermolib.equilibrium.split import stable_liquids
from thermolib.equilibrium.stability import TOLERANCE, GibbsSurface
from thermolib.errors import ConvergenceError, InputError, NoSolutionError, warn

VaporPressures: TypeAlias = Sequence[str | float | Callable[[float], float]]


@dataclass(frozen=True, repr=False, eq=False)
class RaoultPoint(Result):
    """A boiling liquid and its first bubble.

    Attributes:
        x: The liquid's overall composition.
        y: The vapour's composition.
        n_liquids: How many liquids x forms. If it splits, the vapour is in equilibrium with all.
    """

    T: Values = measured_in("K")
    P: Values = measured_in("Pa")
    x: Array = measured_in("")
    y: Array = measured_in("")
    n_liquids: Any = measured_in("")


def raoult_bubble_pressure(
    liquid: ActivityModel, P_sat: VaporPressures, T: ArrayLike, x: ArrayLike
) -> RaoultPoint:
    """The pressure ``.P`` (Pa) and vapour ``.y`` at which a liquid x boils at temperature T (K).

    The vapour is taken to be an ideal gas, which is good to a few per cent up to a few bar.

    Args:
        liquid: The activity model.
        P_sat: For each component: its name (for the reference equation or, failing that, the
            correlation in Perry's Handbook), a function of T in K giving Pa, or a number in Pa.
        T, x: One state or arrays of them, with the mole fractions along the last axis of x.

    >>> import thermolib as tl
    >>> point = tl.raoult_bubble_pressure(tl.Margules(1.0), [30e3, 10e3], 320, [0.5, 0.5])
    >>> round(point.P), point.y.tolist()
    (25681, [0.75, 0.25])
    """
    T = _liquid.checked_temperature(liquid, T)
    curves = vapor_pressures(P_sat, liquid.n_components)
    if any(curve.constant for curve in curves) and np.unique(T).size > 1:
        raise _needs_curves()
    T, x, shape = _states(liquid, "T", T, x)
    ln_gamma, n_liquids = _overall_ln_gamma(liquid, T, x)
    return _point(T, x, _partial_pressures(curves, T, x, ln_gamma), n_liquids, shape)


def raoult_bubble_temperature(
    liquid: ActivityModel, P_sat: VaporPressures, P: ArrayLike, x: ArrayLike
) -> RaoultPoint:
    """The temperature ``.T`` (K) and vapour ``.y`` at which a liquid x boils at pressure P (Pa).

    ``P_sat`` is as for ``raoult_bubble_pressure``, except that numbers will not do.

    >>> import thermolib as tl
    >>> liquid = tl.UNIFAC([{"CH3": 1, "CH2": 1, "OH": 1}, {"H2O": 1}])
    >>> point = tl.raoult_bubble_temperature(liquid, ["ethanol", "water"], 101325, [0.1, 0.9])
    >>> round(point.T), point.y.round(2).tolist()
    (359, [0.45, 0.55])
    """
    curves, P = _at_fixed_pressure(liquid, P_sat, P)
    P, x, shape = _states(liquid, "P", P, x)
    T, ln_gamma, n_liquids = _boil(liquid, curves, P, x)
    liquid._temperature(T)
    return _point(T, x, _partial_pressures(curves, T, x, ln_gamma), n_liquids, shape)


def azeotropes(
    liquid: ActivityModel, P_sat: VaporPressures, *, T: float | None = None, P: float | None = None
) -> list[RaoultPoint]:
    """The compositions at which a binary boils unchanged, at a given T (K) or a given P (Pa).

    The list is empty if there are none. An azeotrope with ``n_liquids`` = 2 is heterogeneous:
    the vapour has the composition of the two liquids taken together.

    >>> import thermolib as tl
    >>> (azeotrope,) = tl.azeotropes(tl.Margules(1.0), [30e3, 20e3], T=320)
    >>> azeotrope.x.round(4).tolist()
    [0.7027, 0.2973]
    """
    from scipy.optimize import brentq

    _liquid.check_liquid(liquid, components=2)
    if (T is None) == (P is None):
        raise InputError("Give either T= in kelvin or P= in pascal: the other is the answer.")
    if P is None:
        fixed = _inputs.single("T", liquid._temperature(T))
        curves = vapor_pressures(P_sat, 2)
    else:
        curves, pressure = _at_fixed_pressure(liquid, P_sat, P)
        fixed = _inputs.single("P", pressure)

    def boiling(x1: ArrayLike) -> tuple[Array, Array, Array, Array]:
        x = np.column_stack([x1, 1 - np.asarray(x1)])
        given = np.full(len(x), fixed)
        if P is None:
            return x, given, *_overall_ln_gamma(liquid, given, x)
        return x, *_boil(liquid, curves, given, x)

    def ln_volatility(x1: ArrayLike) -> Array:
        """ln(K1/K2), which unlike y - x does not vanish for the pure liquids."""
        _, T, ln_gamma, _ = boiling(x1)
        return ln_gamma[:, 0] - ln_gamma[:, 1] + np.log(curves[0](T) / curves[1](T))

    grid = np.sin(np.linspace(0, np.pi / 2, 101)) ** 2
    values = ln_volatility(grid)
    if np.abs(values).max() < 1e-9:
        raise NoSolutionError("The components are identical, so every mixture boils unchanged.")
    # A point that is zero but for rounding has no sign, so look at its neighbours instead.
    grid, sign = grid[np.abs(values) > 1e-9], np.sign(values[np.abs(values) > 1e-9])
    found = []
    for k in np.flatnonzero(sign[:-1] != sign[1:]):
        x1 = brentq(lambda x1: ln_volatility([x1])[0], grid[k], grid[k + 1], xtol=1e-12)
        x, kelvin, ln_gamma, n_liquids = boiling([x1])
        if P is not None:
            liquid._temperature(kelvin)
        found.append(_point(kelvin, x, _partial_pressures(curves, kelvin, x, ln_gamma), n_liquids))
    return found


def _boil(
    liquid: ActivityModel, curves: list[VaporPressure], P: Array, x: Array
) -> tuple[Array, Array, Array]:
    """The bubble temperatures, with ln γ and the number of liquids at each."""
    low = np.where(x > 0, [curve.low for curve in curves], 0).max(axis=1)
    high = np.where(x > 0, [curve.high for curve in curves], np.inf).min(axis=1)

    def solve(rows: NDArray[np.intp], T: Array, ln_gamma: Callable[[Array, Array], Array]) -> Array:
        """Secant steps in 1/T, against which ln P is nearly straight."""
        T, slope = T.copy(), np.full(len(T), -4500.0)
        last_T, last_error = T.copy(), np.zeros_like(T)
        for tries in range(100):
            t, z = T[rows], x[rows]
            error = np.log(_partial_pressures(curves, t, z, ln_gamma(t, z)).sum(axis=1) / P[rows])
            rise, run = error - last_error[rows], 1 / t - 1 / last_T[rows]
            slope[rows] = np.divide(rise, run, out=slope[rows], where=rise * run < 0)
            last_T[rows], last_error[rows] = t, error
            # A P_sat that comes from a solver of its own may be too rough for the first tolerance.
            busy = np.abs(error) > (1e-11 if tries < 25 else 1e-5)
            rows, t, error = rows[busy], t[busy], error[busy]
            if not rows.size:
                return T
            step = np.clip(-error / slope[rows], -0.2 / t, 0.2 / t)
            T[rows] = np.clip(1 / (1 / t + step), low[rows], high[rows])
            at_a_limit = (t == low[rows]) | (t == high[rows])
            if (stuck := rows[at_a_limit & (T[rows] == t)]).size:
                k = stuck[0]
                raise NoSolutionError(
                    f"At {P[k]:g} Pa the liquid {x[k]} does not boil between {low[k]:g} and "
                    f"{high[k]:g} K, where its vapour pressures are known. Are P and P_sat in Pa?"
                )
        raise ConvergenceError("No bubble temperature was found. Does each P_sat rise with T?")

    T = solve(np.arange(len(P)), np.clip(330.0, low, high), liquid._ln_gamma)
    ln_gamma, n_liquids = _overall_ln_gamma(liquid, T, x)
    if (split := np.flatnonzero(n_liquids > 1)).size:
        T = solve(split, T, lambda T, x: _overall_ln_gamma(liquid, T, x)[0])
        ln_gamma[split], n_liquids[split] = _overall_ln_gamma(liquid, T[split], x[split])
    return T, ln_gamma, n_liquids


def _overall_ln_gamma(liquid: ActivityModel, T: Array, x: Array) -> tuple[Array, Array]:
    """ln(activity/x) at equilibrium, which is ln γ unless x splits, and the number of liquids."""
    ln_gamma, n_liquids = np.zeros_like(x), np.ones(len(x), dtype=int)
    if liquid.n_components == 1:
        return ln_gamma, n_liquids
    grid, neighbors = _liquid.composition_grid(liquid.n_components)[:2]
    ideal = (grid * np.log(grid)).sum(axis=1)
    for rows in np.array_split(np.arange(len(x)), 1 + len(x) // 200):
        kelvin = T[rows[0]] if np.unique(T[rows]).size == 1 else T[rows, None]
        model = liquid._at(kelvin)
        trace = np.maximum(x[rows], _liquid.TRACE)
        planes = _liquid.ln_activity(model, trace[:, None])[:, 0]
        ln_gamma[rows] = planes - np.log(trace)
        # Only if the tangent-plane distance dips, or has two hollows, is the full test needed.
        D = ideal + (grid * model(grid[None])).sum(axis=-1) - planes @ grid.T
        hollows = (D[:, neighbors].min(axis=1) >= D).sum(axis=1)
        for k in rows[((hollows > 1) | (D.min(axis=1) < -TOLERANCE)) & (x[rows].max(axis=1) < 1)]:
            present = x[k] > _liquid.TRACE
            part = _liquid.restricted(liquid._at(T[k]), present)
            liquids, _ = stable_liquids(GibbsSurface(part, present.sum()), x[k, present])
            ln_gamma[k, present] = part(liquids[0]) + np.log(liquids[0] / x[k, present])
            n_liquids[k] = len(liquids)
    return ln_gamma, n_liquids


def _partial_pressures(curves: list[VaporPressure], T: Array, x: Array, ln_gamma: Array) -> Array:
    partial = np.zeros_like(x)
    for i, curve in enumerate(curves):
        present = x[:, i] > 0  # an absent component need not be a liquid at T
        partial[present, i] = x[present, i] * np.exp(ln_gamma[present, i]) * curve(T[present])
    return partial


def _states(
    liquid: ActivityModel, name: str, given: Array, x: ArrayLike
) -> tuple[Array, Array, tuple[int, ...]]:
    """The states as rows, and the shape that they came in."""
    x = _inputs.fractions(x, liquid.n_components)
    shape = _inputs.common_shape(**{name: given.shape, "x": x.shape[:-1]})
    x, given = _inputs.as_rows(shape, x, given)
    return given, x, shape


def _point(
    T: Array, x: Array, partial: Array, n_liquids: Array, shape: tuple[int, ...] = ()
) -> RaoultPoint:
    P = partial.sum(axis=1)
    if (P > 10e5).any():
        warn(f"At {P.max():.3g} Pa the vapour is far from ideal: use an equation of state.")
    return RaoultPoint(*_inputs.from_rows(shape, T, P, x, partial / P[:, None], n_liquids))


def _at_fixed_pressure(
    liquid: ActivityModel, P_sat: VaporPressures, P: ArrayLike
) -> tuple[list[VaporPressure], Array]:
    _liquid.check_liquid(liquid)
    curves, P = vapor_pressures(P_sat, liquid.n_components), _inputs.pressure(P)
    if any(curve.constant for curve in curves):
        raise _needs_curves()
    _inputs.doubt_bar(P)
    return curves, P


def _needs_curves() -> InputError:
    return InputError(
        "A number in P_sat is the vapour pressure at one temperature, but here T varies. "
        "Give each component's name, or a function of T."
    )
