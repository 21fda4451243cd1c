"""What can be learnt of a user's Helmholtz function by calling it."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from thermolib._inputs import Array
from thermolib.errors import InputError

Helmholtz: TypeAlias = Callable[[Any, Any, Any], Any]


def find_covolume(helmholtz: Helmholtz, T: Any, x: Array) -> Array:
    """Compress the model until F stops being real, or passes through a pole."""
    require_complex_step(helmholtz, x.shape[-1])
    T, _ = np.broadcast_arrays(T, x[..., 0])
    ln_V, step, points = np.full(T.shape, np.log(100.0)), 0.07, 300  # down to 1e-7 m³/mol
    with np.errstate(all="ignore"):
        while step > 1e-16:
            V = np.exp(np.add.outer(-step * np.arange(1, points + 1), ln_V))
            F, stepped = helmholtz(T, V, x), helmholtz(T, V * (1 + 1e-30j), x)
            # Just beyond a pole, F is still large and positive but falls on compression.
            inside = ~np.isfinite(F) | ((F > 10) & (np.imag(stepped) > 1e-30))
            ln_V = ln_V - step * np.where(inside.any(axis=0), inside.argmax(axis=0), points)
            step, points = step / 16, 15
    return np.exp(ln_V)


def require_complex_step(helmholtz: Helmholtz, n: int) -> None:
    """Catch a ``helmholtz`` whose derivatives would fail, or silently come out as zero."""
    T, V = np.full(2, 300.0), np.full(2, 100.0)
    try:
        for step_T, step_V in ((1, 0), (0, 1)):
            with np.errstate(all="ignore"):
                here, real, imaginary = (
                    helmholtz(T * (1 + h * step_T), V * (1 + h * step_V), np.full(n, 1 / n)) + 0 * T
                    for h in (0, 0.01, 1e-30j)
                )
            if (np.abs(real - here) > 0).any() and not np.imag(imaginary).any():
                raise TypeError("the imaginary part was lost")
    except (TypeError, ValueError) as error:
        raise InputError(
            f"{helmholtz.__qualname__}(self, T, V, x) must return F for arrays of complex "
            f"numbers: use np.log, not math.log, and no abs, float or if on T or V ({error})."
        ) from error
