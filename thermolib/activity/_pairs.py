"""Matrices of pair parameters, constant or dependent on temperature, and their checks."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.constants import R
from thermolib.errors import InputError, warn

Pairs: TypeAlias = ArrayLike | Callable[[float], ArrayLike]

_KELVIN_PER = {"K": 1.0, "J/mol": 1 / R, "kJ/mol": 1e3 / R, "cal/mol": 4.184 / R}


@dataclass(frozen=True)
class FromEnergies:
    """A matrix made from constant energies: valid at every T if at one, and quick for arrays."""

    in_kelvin: Array
    formula: Callable[[Array], Array]

    def __call__(self, T: Any) -> Array:
        return self.formula(self.in_kelvin / np.asarray(T)[..., None, None])


class PairMatrix:
    """A user's square matrix, or function of one temperature giving one. Call it with T.

    Args:
        name: Its symbol, for messages.
        given: What the user gave.
        diagonal: 0 for an energy over RT, 1 for a Boltzmann factor (which must be positive),
            None for a symmetric matrix whose diagonal is not used.
        count: The number of components, if known. If it is, one number may stand for all pairs.
    """

    def __init__(self, name: str, given: Pairs, diagonal: int | None, count: int | None = None):
        self.name, self.given, self.diagonal = name, given, diagonal
        self.fixed = None if callable(given) else self._check(given, count)
        if count is None:
            sample = given(298.15) if callable(given) else given
            count = len(self._square(sample, None))
        self.count = count
        if isinstance(given, FromEnergies):
            self._check(given(298.15), count)
        if self.fixed is not None:
            if diagonal == 0 and np.abs(self.fixed).max() > 50:
                warn(f"{name} is very large for a pure number. Is it an energy? Divide it by RT.")
            if diagonal is None and np.abs(self.fixed).max() > 2:
                warn(f"{name} is usually between 0.2 and 0.5, but it holds {self.fixed.max():g}.")

    def __call__(self, T: Any) -> Array:
        if self.fixed is not None:
            return self.fixed
        if isinstance(self.given, FromEnergies):
            return self.given(T)
        assert callable(self.given)
        given, count = self.given, self.count
        return _inputs.at_each_temperature(lambda t: self._check(given(t), count), T, count, count)

    def __repr__(self) -> str:
        return "a function of T" if self.fixed is None else str(self.fixed.round(6).tolist())

    def _square(self, value: Any, count: int | None) -> Array:
        M = _inputs.finite(self.name, value)
        if M.ndim == 0 and count is not None:
            return np.where(np.eye(count, dtype=bool), self.diagonal or 0, M)
        if M.ndim != 2 or not M.size or M.shape != (count or len(M),) * 2:
            d, size = self.diagonal or 0, f"{count} × {count}" if count else "square"
            raise InputError(
                f"{self.name} must be a {size} matrix, with a row and a column for each component, "
                f"but it has shape {M.shape}. For a binary: [[{d}, {self.name}12], "
                f"[{self.name}21, {d}]]."
            )
        return M.copy()

    def _check(self, value: Any, count: int | None) -> Array:
        M, name = self._square(value, count), self.name
        if self.diagonal is None:
            if np.abs(M - M.T).max() > 1e-12:
                raise InputError(f"{name} must be symmetric: {name}[i][j] = {name}[j][i].")
        elif np.abs(M.diagonal() - self.diagonal).max() > 1e-12:
            meaning = "a Boltzmann factor" if self.diagonal else "a difference of energies"
            raise InputError(
                f"The diagonal of {name} must be {self.diagonal}, but it is {M.diagonal()}. "
                f"In this model {name} is {meaning}, and an ideal pair has {self.diagonal}."
            )
        elif self.diagonal == 1 and M.min() <= 0:
            i, j = np.unravel_index(M.argmin(), M.shape)
            raise InputError(
                f"{name}[{i}][{j}] is {M[i, j]:g}, but a Boltzmann factor must be positive. "
                "If you have energies, use from_energies; if it depends on T, check T's range."
            )
        return M


def over_RT(
    energies: Pairs, unit: str, formula: Callable[[Array], Array] = np.asarray
) -> Callable[[float], Array]:
    """The function of T that gives formula(energies/RT), for energies in the named unit."""
    _inputs.choice("unit", unit, _KELVIN_PER)

    def checked(value: Any) -> Array:
        in_kelvin = _inputs.finite("energies", value, unit) * _KELVIN_PER[unit]
        if in_kelvin.ndim != 2 or in_kelvin.diagonal().any():
            raise InputError(
                "energies must be a square matrix of differences, with zeros on its diagonal. "
                "For a binary: [[0, a12], [a21, 0]]."
            )
        return in_kelvin

    if callable(energies):
        return lambda T: formula(checked(energies(T)) / T)
    return FromEnergies(checked(energies), formula)


def boltzmann(reduced: Array) -> Array:
    """exp(-reduced), refusing what would overflow or vanish."""
    if reduced.size and np.abs(reduced).max() > 300:
        raise InputError(
            f"An interaction energy is {np.abs(reduced).max():.3g} times RT, which no liquid has. "
            "Check the units of the parameters (tau is a pure number), and that T is in kelvin."
        )
    return np.exp(-reduced)
