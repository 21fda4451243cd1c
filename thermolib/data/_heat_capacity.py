"""An ideal gas's heat capacity, from a table or from the user, and its integrals."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib.constants import R
from thermolib.data import _coolprop
from thermolib.data._chemicals import numbers
from thermolib.errors import InputError, MissingParameterError, ThermoError, warn

T_REFERENCE = 298.15
UNIT = "J/(mol*K)"
# An atom's 5R/2, less a margin for rounding.
LEAST = 2.4 * R
_TRC = "Heat Capacity/TRC Thermodynamics of Organic Compounds in the Gas State.tsv"
_POLING = "Heat Capacity/PolingDatabank.tsv"
# Rows of TRC's table that fall below 5R/2, or that group contributions show to be 30 % or more
# astray: alkylnaphthalenes, triethylbenzenes, chloroacetic acids and a few others.
_MISPRINTED = {
    *("76-03-9", "79-11-8", "79-43-6", "93-22-1", "608-30-0", "631-65-2", "877-44-1"),
    *("1120-57-6", "1134-62-9", "1634-09-9", "2027-19-2", "2143-61-5", "2765-18-6"),
    *("5910-32-7", "6089-44-7", "31032-94-7", "42205-08-3", "53214-97-4"),
}


class HeatCapacity(ABC):
    """Cp in J/(mol K), as a function of T in K."""

    def __call__(self, T: ArrayLike) -> Values:
        T = _inputs.temperature(T)
        self.check(T)
        return _inputs.unwrap(self.values(T))

    @abstractmethod
    def values(self, T: Array) -> Array:
        """Cp, with no checks."""

    @abstractmethod
    def check(self, T: Array) -> None:
        """Warn if Cp is not to be trusted at T."""

    def kinks(self) -> list[float]:
        """The temperatures at which Cp is not smooth, in order."""
        return []

    def integrals(self, T: Array) -> tuple[Array, Array]:
        """Of Cp dT and Cp/T dT from 298.15 K, by Gauss-Legendre in ln T between the kinks."""
        lowest, highest = T.min(initial=T_REFERENCE), T.max(initial=T_REFERENCE)
        edges = np.array([lowest, *(t for t in self.kinks() if lowest < t < highest), highest])
        start = np.minimum(np.maximum(T_REFERENCE, edges[:-1]), edges[1:])
        end = np.minimum(np.maximum(T[..., None], edges[:-1]), edges[1:])
        span, (nodes, weights) = np.log(end / start), _gauss_legendre()
        t = start[:, None] * np.exp(span[..., None] * nodes)
        Cp = self.values(t)
        return ((Cp * t) @ weights * span).sum(-1), (Cp @ weights * span).sum(-1)


@dataclass(frozen=True)
class Given(HeatCapacity):
    """A user's function, or a constant."""

    function: Callable[..., Any] | float

    def values(self, T: Array) -> Array:
        if not callable(self.function):
            return np.full(T.shape, self.function)
        # Many functions take only a float. A real fault shows itself again in the loop.
        if T.size > 1:
            with suppress(Exception), np.errstate(all="ignore"):
                Cp = _inputs.finite("Cp", self.function(T.flatten()), UNIT)
                if Cp.shape == (T.size,):
                    return Cp.reshape(T.shape)
        return np.reshape([_value(self.function, t) for t in T.ravel().tolist()], T.shape)

    def check(self, T: Array) -> None:
        Cp = self.values(T)
        if (Cp < LEAST).any():
            warn(
                f"Cp is {Cp.min():.4g} J/(mol K) at {T.flat[Cp.argmin()]:g} K, but no ideal gas "
                "has less than 5R/2 = 20.8. Is T outside the range of your formula?"
            )


@dataclass(frozen=True)
class Tabulated(HeatCapacity):
    """A named fluid's, read when first wanted. With no CAS number, ``name`` is CoolProp's."""

    name: str
    cas: str = ""

    def values(self, T: Array) -> Array:
        curve = _curve(self.name, self.cas)
        if curve.low <= T.min(initial=curve.low) and T.max(initial=curve.low) <= curve.high:
            return curve.Cp(T)
        # Beyond the table Cp keeps its slope at first. It levels off when hot, and tends to
        # 5R/2 when cold, where a polynomial would run wild.
        edge = np.clip(T, curve.low, curve.high)
        inside = edge * np.where(edge > T, 1.001, 0.999)
        Cp = curve.Cp(edge)
        slope = np.maximum((curve.Cp(inside) - Cp) / np.log(inside / edge), 0)
        internal = np.maximum(Cp - 2.5 * R, 1e-9)
        cold = internal * (np.minimum(T / edge, 1) ** (slope / internal) - 1)
        return Cp + np.where(edge > T, cold, slope * (1 - edge / T))

    def check(self, T: Array) -> None:
        curve = _curve(self.name, self.cas)
        # Some tables start at 300 K, and room temperature should not draw a warning.
        outside = T[(0.99 * curve.low > T) | (curve.high < T)]
        if outside.size:
            warn(
                f"The heat capacity of {self.name} is known from {curve.low:g} to {curve.high:g} "
                f"K ({curve.source}), and is extrapolated to {outside[0]:g} K."
            )

    def kinks(self) -> list[float]:
        curve = _curve(self.name, self.cas)
        return sorted([curve.low, curve.high, curve.kink])


def missing(name: str) -> MissingParameterError:
    return MissingParameterError(
        f"There is no ideal-gas heat capacity for {name}. Give one in J/(mol K), as a number or "
        "a function of T in K: Fluid(name, Tc, Pc, omega, Cp=lambda T: ...)."
    )


def _value(function: Callable[..., Any], T: float) -> float:
    try:
        Cp = function(T)
    except ThermoError:
        raise
    except Exception as error:
        raise InputError(
            f"Cp must be a function of one temperature in K, but Cp({T:g}) fails: {error!r}."
        ) from error
    return _inputs.number(f"Cp({T:g})", Cp, UNIT)


@cache
def _gauss_legendre() -> tuple[Array, Array]:
    """Nodes and weights from 0 to 1."""
    nodes, weights = np.polynomial.legendre.leggauss(24)
    return (nodes + 1) / 2, weights / 2


class _Curve(NamedTuple):
    source: str
    Cp: Callable[[Array], Array]
    low: float
    high: float
    kink: float = 0.0


@cache
def _curve(name: str, cas: str) -> _Curve:
    if curve := _trc(cas) or _poling(cas):
        return curve
    entry = _coolprop.entry_for(cas, name)
    if entry is None:
        raise missing(name)
    return _reference(entry)


def _trc(cas: str) -> _Curve | None:
    row = numbers(_TRC, cas, "Tmin Tmax a0 a1 a2 a3 a4 a5 a6 a7")
    if not row or cas in _MISPRINTED:
        return None
    low, high, a0, a1, a2, a3, a4, a5, a6, a7 = row.values()

    def Cp(T: Array) -> Array:
        shifted = np.maximum(T, a7) + a6
        y2 = (np.maximum(T - a7, 0) / shifted) ** 2
        return R * (
            a0 + a1 / T**2 * np.exp(-a2 / T) + y2 * (a3 + y2**2 * (a4 * y2 - a5 / shifted**2))
        )

    return _Curve("TRC's table", Cp, max(low, 1.0), high, kink=a7)


def _poling(cas: str) -> _Curve | None:
    a = list(numbers(_POLING, cas, "a4 a3 a2 a1 a0").values())
    if not a:
        return None
    # The noble gases, at 5R/2, are given no range.
    low, high = numbers(_POLING, cas, "Tmin Tmax").values() or (1.0, 6000.0)
    return _Curve("Poling's table", lambda T: R * np.polyval(a, T), low, high)


def _reference(entry: str) -> _Curve:
    s, coolprop = _coolprop.state_of(entry), _coolprop.library()
    s.specify_phase(coolprop.iphase_gas)

    def at(T: float) -> float:
        s.update(coolprop.DmolarT_INPUTS, 1e-6, T)
        return s.cp0molar()

    def Cp(T: Array) -> Array:
        return np.reshape([at(t) for t in T.ravel().tolist()], T.shape)

    return _Curve("its reference equation", Cp, s.Tmin(), s.Tmax())
