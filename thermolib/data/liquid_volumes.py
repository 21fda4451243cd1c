"""Pure-liquid molar volumes, for the Poynting factor."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.constants import R
from thermolib.data.fluids import Fluid
from thermolib.errors import InputError, MissingParameterError


def liquid_volumes(given: Any, fluids: Sequence[Fluid], count: int) -> Callable[[Array], Array]:
    """A function of T that gives every component's volume, along a new last axis."""
    if given is None:
        if len(fluids) != count or any(fluid.omega is None for fluid in fluids):
            raise MissingParameterError(
                "The Poynting factor needs the liquids' volumes, and the vapour has no Fluids "
                "with an omega to estimate them from. Give V_liquid=[...], in m³/mol."
            )
        return partial(_rackett, *np.array([(f.Tc, f.Pc, f.omega) for f in fluids]).T)
    entries = _inputs.listed(given)
    if len(entries) != count:
        raise InputError(f"V_liquid must be a list of {count} volumes, or of functions of T.")
    volumes = [entry if callable(entry) else _checked(entry) for entry in entries]

    def at(T: float) -> list[float]:
        return [_checked(V(T)) if callable(V) else V for V in volumes]

    return lambda T: _inputs.at_each_temperature(at, T, count)


def _rackett(Tc: Array, Pc: Array, omega: Array, T: Array) -> Array:
    """Rackett's equation, with Yamada and Gunn's Z."""
    exponent = 1 + np.maximum(1 - T[..., None] / Tc, 0) ** (2 / 7)
    return R * Tc / Pc * (0.29056 - 0.08775 * omega) ** exponent


def _checked(V: Any) -> float:
    volume = _inputs.number("V_liquid", V, "m^3/mol")
    if not 0 <= volume < 5e-3:
        raise InputError(f"V_liquid = {volume:g} m³/mol is no liquid's. 1 cm³/mol is 1e-6 m³/mol.")
    return volume
