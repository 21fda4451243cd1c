"""Checks of the fluids and parameters from which equations of state are built."""

import reprlib
from collections.abc import Sequence
from typing import Any

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.data.fluids import Fluid
from thermolib.errors import InputError, MissingParameterError, warn


def as_fluids(fluids: Any) -> tuple[Fluid, ...]:
    found = tuple(fluids) if np.iterable(fluids) else (fluids,)
    if not found or not all(isinstance(fluid, Fluid) for fluid in found):
        raise InputError(
            f"The model needs a Fluid or a list of them, not {reprlib.repr(fluids)}. "
            "Make one with Fluid.named('propane') or Fluid(name, Tc, Pc, omega)."
        )
    return found


def acentric_factors(fluids: Sequence[Fluid], model: str) -> Array:
    for fluid in fluids:
        if fluid.omega is None:
            raise MissingParameterError(
                f"{model} needs the acentric factor of {fluid.name}: give its Fluid an omega."
            )
    return np.array([fluid.omega for fluid in fluids])


def warn_if_celsius(T: Array, fluids: Sequence[Fluid]) -> None:
    """Hardly any substance is still fluid below a fifth of its critical temperature."""
    lightest = min(fluids, key=lambda fluid: fluid.Tc)
    if T.min(initial=np.inf) < 0.199 * lightest.Tc:
        warn(
            f"T = {T.min():g} K is under a fifth of the critical temperature of {lightest.name}, "
            "where it would be solid. If this is in °C, add 273.15."
        )


def per_component(**parameters: tuple[Any, str]) -> list[Array]:
    """Each named (value, unit) as an array of one positive number for every component."""
    arrays = {
        name: np.array(_inputs.positive(name, value, unit), ndmin=1)
        for name, (value, unit) in parameters.items()
    }
    count = next(iter(arrays.values())).size
    if count == 0 or any(array.shape != (count,) for array in arrays.values()):
        found = ", ".join(f"{name} has shape {array.shape}" for name, array in arrays.items())
        raise InputError(f"Give each parameter as one number for each component: {found}.")
    return list(arrays.values())


def corrections(name: str, correction: Any, count: int) -> Array:
    """The matrix of corrections to the geometric mean, such as k_ij. None means zeros."""
    matrix = np.zeros((count, count)) if correction is None else _inputs.finite(name, correction)
    if matrix.ndim == 0 and count == 2:
        matrix = matrix * (1 - np.eye(2))
    if matrix.shape != (count, count):
        raise InputError(
            f"{name} must be a {count} × {count} matrix, with a row and a column for each "
            f"component (or one number, for two), but it has shape {matrix.shape}."
        )
    if matrix.diagonal().any() or not np.allclose(matrix, matrix.T, rtol=0, atol=1e-12):
        raise InputError(f"{name} must be symmetric, with zeros on its diagonal.")
    if (matrix > 1).any():
        raise InputError(
            f"{name} cannot exceed 1, which turns attraction into repulsion. Is it a percentage?"
        )
    return matrix.copy()


def cross_terms(pure: Array, correction: Any, name: str) -> Array:
    """Geometric means of the pure values, each times (1 - correction)."""
    return np.sqrt(np.outer(pure, pure)) * (1 - corrections(name, correction, len(pure)))
