"""The user's own virial coefficients (numbers, matrices or functions of T) and critical volumes."""

import warnings
from contextlib import suppress
from typing import Any

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.constants import R
from thermolib.data.fluids import Fluid
from thermolib.errors import InputError, warn

_UNITS = {"B": "m^3/mol", "C": "m^6/mol^2"}
_LARGEST = {"B": 0.1, "C": 1e-3}


def count_components(B: Any) -> int:
    """The size of the matrix that B is or gives, or 1 for a pure gas."""
    if not callable(B):
        shape = () if B is None else _inputs.finite("B", B, _UNITS["B"]).shape
        return max(shape[0], 1) if shape else 1
    # A function may hold over only some range, about which it is too early to complain.
    for T in np.array([300.0, 400, 200, 600, 100, 1000]):
        with suppress(Exception), warnings.catch_warnings(action="ignore"):
            shape = _inputs.finite("B", B(T), _UNITS["B"]).shape
            return max(shape[0], 1) if len(shape) == 2 else 1
    return 1


def constant(name: str, given: Any, count: int) -> Array:
    """A coefficient that does not depend on T: a number for a pure gas, and otherwise a matrix."""
    value = _inputs.finite(name, given, _UNITS[name])
    if value.ndim or count > 1:
        value = _matrix(name, given, count)
    if abs(largest := value.flat[np.abs(value).argmax()]) > _LARGEST[name]:
        warn(f"{name} = {largest:g} {_UNITS[name]} is huge. Is it in cm³ or litres?")
    return value.copy()


def evaluate(name: str, given: Any, T: Array, count: int) -> Array:
    """The matrix at each T. A complex step in T is applied here, so no function sees one."""

    def at(T: Array) -> Array:
        if not callable(given):
            return given + 0 * T[..., None, None]
        if count > 1:
            return _inputs.at_each_temperature(
                lambda t: _matrix(name, given(t), count), T, count, count
            )
        value = _inputs.finite(name, given(T), _UNITS[name])
        if value.ndim > T.ndim and value.size > 1:
            raise InputError(
                f"{name} was taken for a pure gas's, but gives an array of shape {value.shape}. "
                f"For a mixture, give its list of fluids too: Virial([first, second], {name}=...)."
            )
        return (value + 0 * T)[..., None, None]

    if not np.iscomplexobj(T):
        return at(T)
    h = 1e-5 * T.real
    step = (1j * T.imag / (2 * h))[..., None, None]
    return at(T.real) + step * (at(T.real + h) - at(T.real - h))


def _matrix(name: str, given: Any, count: int) -> Array:
    M = _inputs.finite(name, given, _UNITS[name])
    if M.shape != (count, count):
        raise InputError(
            f"{name} must be one number for a pure gas, and for a mixture a matrix with a row and "
            f"a column for each component. Here that is {count} × {count}, but it has shape "
            f"{M.shape}. For a binary: [[{name}11, {name}12], [{name}12, {name}22]]."
        )
    if np.abs(M - M.T).max() > 1e-12 * np.abs(M).max():
        raise InputError(f"{name} must be symmetric: {name}[i][j] = {name}[j][i].")
    return M


def critical_volumes(given: Any, fluids: tuple[Fluid, ...]) -> Array:
    """One for each fluid, with a warning if it does not go with Tc and Pc."""
    Vc = np.array(_inputs.molar_volume(given, "Vc"), ndmin=1)
    if Vc.shape != (len(fluids),):
        raise InputError(f"Give Vc as one critical volume for each of the {len(fluids)} fluids.")
    for fluid, V in zip(fluids, Vc, strict=True):
        if not 0.1 < (Zc := fluid.Pc * V / (R * fluid.Tc)) < 0.5:
            warn(f"Vc = {V:g} m³/mol gives {fluid.name} a Zc of {Zc:.3g}. Is it in cm³ or litres?")
    return Vc
