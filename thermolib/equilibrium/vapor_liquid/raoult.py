"""Boiling at low pressure, by modified Raoult's law: y_i P = x_i γ_i P_i^sat."""

import warnings
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib._results import Result, measured_in
from thermolib._roots import bracketed_root
from thermolib.activity.base import ActivityModel, check_liquid
from thermolib.equilibrium.vapor_liquid.bubble_dew import TieLine, bubble_point, bubble_temperature
from thermolib.errors import InputError, NoSolutionError, ThermoWarning
from thermolib.gamma_phi import GammaPhi, VaporPressures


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
        P_sat: The vapour pressures, as for ``GammaPhi``.
        T, x: One state or arrays of them, with the mole fractions along the last axis of x.

    >>> import thermolib as tl
    >>> point = tl.raoult_bubble_pressure(tl.Margules(1.0), [30e3, 10e3], 320, [0.5, 0.5])
    >>> round(point.P), point.y.round(6).tolist()
    (25681, [0.75, 0.25])
    """
    return _point(bubble_point(GammaPhi(liquid, P_sat), T, x))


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
    return _point(bubble_temperature(GammaPhi(liquid, P_sat), P, x))


def azeotropes(
    liquid: ActivityModel | GammaPhi,
    P_sat: Any = None,
    *,
    T: float | None = None,
    P: float | None = None,
) -> list[RaoultPoint]:
    """The compositions at which a binary boils unchanged, at a given T (K) or a given P (Pa).

    Give an activity model and ``P_sat``, or a ``GammaPhi`` alone. The list is empty if there are
    none. An azeotrope with ``n_liquids`` = 2 is heterogeneous: the vapour has the composition of
    the two liquids taken together.

    >>> import thermolib as tl
    >>> (azeotrope,) = tl.azeotropes(tl.Margules(1.0), [30e3, 20e3], T=320)
    >>> azeotrope.x.round(4).tolist()
    [0.7027, 0.2973]
    """
    model = liquid if isinstance(liquid, GammaPhi) and P_sat is None else GammaPhi(liquid, P_sat)  # type: ignore[arg-type]
    check_liquid(model.liquid, components=2)
    if (T is None) == (P is None):
        raise InputError("Give either T= in kelvin or P= in pascal: the other is the answer.")
    if P is None:
        boil = partial(bubble_point, model, _inputs.single("T", _inputs.temperature(T)))
    else:
        boil = partial(bubble_temperature, model, _inputs.single("P", _inputs.pressure(P)))

    def ln_volatility(x1: Array) -> Array:
        """ln(K1/K2), which unlike y - x does not vanish for the pure liquids."""
        return boil(np.column_stack([x1, 1 - x1])).ln_K @ [1, -1]

    grid = np.sin(np.linspace(0, np.pi / 2, 101)) ** 2
    values = ln_volatility(grid)
    if np.abs(values).max() < 1e-9:
        raise NoSolutionError("The components are identical, so every mixture boils unchanged.")
    # A point that is zero but for rounding has no sign, so look at its neighbours instead.
    grid, values = grid[np.abs(values) > 1e-9], values[np.abs(values) > 1e-9]
    k = np.flatnonzero(values[:-1] * values[1:] < 0)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ThermoWarning)  # the grid has given them once
        roots = bracketed_root(ln_volatility, grid[k], grid[k + 1], values[k], values[k + 1], 1e-11)
        return [_point(boil([x1, 1 - x1])) for x1 in roots]


def _point(tie: TieLine) -> RaoultPoint:
    return RaoultPoint(tie.T, tie.P, tie.x, tie.y, tie.n_liquids)
