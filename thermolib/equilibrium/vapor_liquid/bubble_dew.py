"""Bubble and dew points of any model, for any number of components."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib._results import Result, measured_in
from thermolib.equilibrium.phases.models import Model, phases_of
from thermolib.equilibrium.phases.surface import normalized
from thermolib.equilibrium.tracing.coexistence import BUBBLE, DEW, LN_P, LN_T
from thermolib.equilibrium.tracing.first_phase import first_phase
from thermolib.errors import InputError


@dataclass(frozen=True, repr=False, eq=False)
class TieLine(Result):
    """A liquid x and a vapour y in equilibrium.

    ``ln_K`` is ln(y_i / x_i). It stays finite for a component that is absent, or whose y_i is too
    small for a float. If ``n_liquids`` is more than 1, x and ``V_liquid`` are of the liquids taken
    together, and ``flash`` with ``vapor_fraction=0`` gives each. A ``GammaPhi`` with an ideal
    vapour has no ``V_liquid``.
    """

    T: Values = measured_in("K")
    P: Values = measured_in("Pa")
    x: Array = measured_in("")
    y: Array = measured_in("")
    ln_K: Array = measured_in("")
    V_liquid: Values = measured_in("m³/mol")
    V_vapor: Values = measured_in("m³/mol")
    n_liquids: Values = measured_in("")


def bubble_point(eos: Model, T: ArrayLike, x: ArrayLike) -> TieLine:
    """The pressure at which a liquid starts to boil, and the composition of the first bubble.

    A liquid that splits in two boils where the vapour is in equilibrium with both. Then
    ``.n_liquids`` is 2, and ``flash`` with ``vapor_fraction=0`` gives each liquid.

    Args:
        eos: Any equation of state, or a ``GammaPhi``.
        T: Temperature in K.
        x: The liquid's mole fractions, along the last axis. T and x broadcast.

    Raises:
        NoSolutionError: T is above the mixture's critical temperature.

    >>> import thermolib as tl
    >>> butane = tl.Fluid("n-butane", Tc=425.1, Pc=37.96e5, omega=0.200)
    >>> decane = tl.Fluid("n-decane", Tc=617.7, Pc=21.10e5, omega=0.492)
    >>> bubble = tl.bubble_point(tl.PengRobinson([butane, decane]), 400, [0.5, 0.5])
    >>> round(bubble.P / 1e5, 2), bubble.y.round(3)
    (10.41, array([0.978, 0.022]))
    """
    return _tie_lines(eos, BUBBLE, LN_T, T, x)


def dew_point(eos: Model, T: ArrayLike, y: ArrayLike, *, retrograde: bool = False) -> TieLine:
    """The pressure at which a vapour starts to condense, and the composition of the first drop.

    The drop is of whichever liquid comes first, which in a wet gas may be water.

    Args:
        eos: Any equation of state, or a ``GammaPhi``.
        T: Temperature in K.
        y: The vapour's mole fractions, along the last axis. T and y broadcast.
        retrograde: Just above its critical temperature a mixture has two dew points. Ask for the
            upper one, where compression makes the last drop evaporate again.

    Raises:
        NoSolutionError: The vapour condenses at no pressure, or has no second dew point.

    >>> import thermolib as tl
    >>> butane = tl.Fluid("n-butane", Tc=425.1, Pc=37.96e5, omega=0.200)
    >>> decane = tl.Fluid("n-decane", Tc=617.7, Pc=21.10e5, omega=0.492)
    >>> dew = tl.dew_point(tl.PengRobinson([butane, decane]), 400, [0.5, 0.5])
    >>> round(dew.P / 1e5, 3), dew.x.round(3)
    (0.516, array([0.014, 0.986]))
    """
    if not isinstance(retrograde, bool | np.bool_):
        raise InputError(f"retrograde must be True or False, not {retrograde!r}.")
    return _tie_lines(eos, DEW, LN_T, T, y, retrograde)


def bubble_temperature(eos: Model, P: ArrayLike, x: ArrayLike) -> TieLine:
    """The bubble point at pressure P, in Pa: where a liquid starts to boil as it is heated.

    >>> import thermolib as tl
    >>> butane = tl.Fluid("n-butane", Tc=425.1, Pc=37.96e5, omega=0.200)
    >>> decane = tl.Fluid("n-decane", Tc=617.7, Pc=21.10e5, omega=0.492)
    >>> round(tl.bubble_temperature(tl.PengRobinson([butane, decane]), 1e5, [0.5, 0.5]).T, 1)
    292.8
    """
    return _tie_lines(eos, BUBBLE, LN_P, P, x)


def dew_temperature(eos: Model, P: ArrayLike, y: ArrayLike) -> TieLine:
    """The dew point at pressure P, in Pa: where a vapour starts to condense as it is cooled.

    >>> import thermolib as tl
    >>> butane = tl.Fluid("n-butane", Tc=425.1, Pc=37.96e5, omega=0.200)
    >>> decane = tl.Fluid("n-decane", Tc=617.7, Pc=21.10e5, omega=0.492)
    >>> round(tl.dew_temperature(tl.PengRobinson([butane, decane]), 1e5, [0.5, 0.5]).T, 1)
    421.1
    """
    return _tie_lines(eos, DEW, LN_P, P, y)


def _tie_lines(
    eos: Model, kind: int, given: int, value: ArrayLike, feed: ArrayLike, retrograde: bool = False
) -> TieLine:
    """Check the input, solve every state, and restore the input's shape."""
    model, name = phases_of(eos), "x" if kind == BUBBLE else "y"
    known = _inputs.temperature(value) if given == LN_T else _inputs.pressure(value)
    z = _inputs.fractions(feed, model.n_components, name)
    shape = _inputs.common_shape(**{"T" if given == LN_T else "P": known.shape, name: z.shape[:-1]})
    z, known = _inputs.as_rows(shape, z, known)
    model.check_given(known, given == LN_T, z)
    with np.errstate(all="ignore"):
        T, P, ln_K, old, s_new = first_phase(model, kind, given, known, z, retrograde)
        model.check_found(T, P, z, T_found=given == LN_P)
        new = np.exp(normalized(np.log(z) + ln_K))
        V_feed = (old.share * model.volume(T, P, old.s, np.exp(old.ln_x))).sum(axis=0)
        V_new = model.volume(T, P, s_new, new)
    (x, y), volumes = (z, new)[::kind], model.reported(T, P, *(V_feed, V_new)[::kind])
    return TieLine(*_inputs.from_rows(shape, T, P, x, y, kind * ln_K, *volumes, old.count))
