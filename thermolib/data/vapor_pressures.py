"""Pure-liquid vapour pressures, from whatever the user has: a name, a function or a number."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.data import reference
from thermolib.data._coolprop import library
from thermolib.data._vapor_tables import correlations
from thermolib.data.antoine import PASCALS, Antoine
from thermolib.data.fluids import Fluid
from thermolib.data.lookup import identify
from thermolib.errors import InputError, MissingParameterError, NoSolutionError, warn

_LIKELY_UNITS = ("mmHg", "kPa", "bar")


class VaporPressure(NamedTuple):
    """A curve of ln P against T, and the temperatures (K) between which it exists."""

    name: str
    function: Callable[[Array], Array]
    low: float = 20.0
    high: float = 2000.0
    constant: bool = False
    named: bool = False
    doubt: Callable[[Array], None] | None = None  # warns of what may be wrong at these T

    def __call__(self, T: Array) -> Array:
        self.check(T)
        return np.exp(self.ln_P(T))

    def ln_P(self, T: Array) -> Array:
        """For a solver on its way to an answer: beyond its ends the curve runs straight in 1/T."""
        distinct, where = np.unique(np.where(np.isfinite(T), T, self.low), return_inverse=True)
        known = np.minimum(np.maximum(distinct, self.low), self.high)
        ln_P = self.function(known)
        if (beyond := known != distinct).any():
            end = known[beyond]
            inside = end * np.where(end == self.low, 1.001, 0.999)
            slope = (ln_P[beyond] - self.function(inside)) / (1 / end - 1 / inside)
            ln_P[beyond] += slope * (1 / distinct[beyond] - 1 / end)
        return ln_P[where].reshape(T.shape)

    def check(self, T: Array) -> None:
        """Have a say about the temperatures of an answer."""
        if not T.size:
            return
        known = f"The vapour pressure of {self.name} is known from {self.low:g} to {self.high:g} K"
        # A solution stays liquid somewhat beyond one component's triple or critical point.
        below, above = (0.8, 1.1) if self.named else (1, 1)
        if T.min() < below * self.low:
            raise NoSolutionError(
                f"{known}, but T is {T.min():g} K. Is T in kelvin? To go further, supply a "
                "tl.Antoine or another function."
            )
        if T.max() > above * self.high:
            raise NoSolutionError(
                f"{known}, but T is {T.max():g} K. Above its critical temperature a component has "
                "none: for a dissolved gas, use an equation of state such as tl.PengRobinson."
            )
        if (outside := T[(self.low > T) | (self.high < T)]).size:
            warn(f"{known}, and is extrapolated to {outside[0]:.5g} K.")
        if self.doubt:
            self.doubt(T)


def vapor_pressures(P_sat: Any, count: int) -> list[VaporPressure]:
    """A curve for each of ``count`` components."""
    if hasattr(P_sat, "m_as"):
        P_sat = _inputs.pressure(P_sat, "P_sat")
    entries = _inputs.listed(P_sat)
    if len(entries) != count:
        raise InputError(
            f"P_sat must be a list with an entry for each of the {count} components of the liquid "
            "model: its name, a function of T in K that gives Pa, or a number in Pa."
        )
    return [_curve(entry, f"component {i}") for i, entry in enumerate(entries, start=1)]


def _curve(entry: Any, label: str) -> VaporPressure:
    def checked(value: Any) -> float:
        name = f"The vapour pressure of {label}"
        return _inputs.single(name, _inputs.pressure(value, name))

    def ln_P(T: Array) -> Array:
        return np.log([checked(entry(t)) for t in T.tolist()])

    if isinstance(entry, str | Fluid):
        return _named(entry if isinstance(entry, str) else entry.name)
    if isinstance(entry, Antoine):
        return VaporPressure(label, entry._ln_P, entry._lowest, doubt=entry._check_temperature)
    if callable(entry):
        return VaporPressure(label, ln_P, doubt=partial(_doubt_unit, label, ln_P))
    value = np.log(checked(entry))
    return VaporPressure(label, lambda T: np.full(T.shape, value), 0.0, np.inf, constant=True)


def _doubt_unit(label: str, ln_P: Callable[[Array], Array], T: Array) -> None:
    """By Trouton's rule, ln(P/Pa) + d ln P/d ln T is over 20 for nearly any liquid at any T."""
    here, cooler = ln_P(T.max() * np.array([1, 0.99]))
    slope = (here - cooler) / 0.01
    if here + slope < 19.3 and slope > 1 and T.max() > 100:
        unit = min(_LIKELY_UNITS, key=lambda u: abs(here + slope + np.log(PASCALS[u]) - 23))
        others = " or ".join(other for other in _LIKELY_UNITS if other != unit)
        warn(
            f"The vapour pressure of {label} is too low for the way that it rises with T. Is it "
            f"in {unit} (or {others})? The function must give Pa. tl.Antoine converts units."
        )


@cache
def _named(name: str) -> VaporPressure:
    """The reference equation or, failing that, the most trusted table that has a range."""

    def from_reference(T: Array) -> Array:
        return np.log([state.update(library().QT_INPUTS, 0, t) or state.p() for t in T.tolist()])

    try:
        state = reference._state(name)
        return VaporPressure(
            name, from_reference, state.Tmin(), 0.9999 * state.T_critical(), named=True
        )
    except MissingParameterError:
        tables = correlations(identify(name).CASs).values()
    for ln_P, low, high in tables:
        if low:
            return VaporPressure(name, ln_P, low, high, named=True)
    raise MissingParameterError(
        f"There is no tabulated vapour pressure for {name!r}. "
        "Supply a function of T instead, such as its tl.Antoine equation."
    )
