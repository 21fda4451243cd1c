"""Volume translation: better liquid densities at no cost to the vapour pressure."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib.eos.base import EquationOfState, check_eos
from thermolib.errors import InputError


class VolumeTranslated(EquationOfState):
    """Another model with all its volumes made smaller by c: V = V_original - sum_i x_i c_i.

    Each ln f_i falls by c_i P/RT in every phase alike, so phase equilibria do not move.

    Args:
        eos: The original model.
        c: The shift in m³/mol, one for each component. It may be negative.

    >>> import thermolib as tl
    >>> srk = tl.SoaveRedlichKwong(tl.Fluid("n-pentane", Tc=469.8, Pc=33.6e5, omega=0.252))
    >>> [round(eos.volume(300, 1e5) * 1e6, 1) for eos in (srk, VolumeTranslated(srk, 12e-6))]
    [128.0, 116.0]
    """

    def __init__(self, eos: EquationOfState, c: ArrayLike) -> None:
        check_eos(eos)
        self.eos, self.n_components, self.fluids = eos, eos.n_components, eos.fluids
        self._has_liquid = eos._has_liquid
        self.c = np.array(_inputs.finite("c", c, "m^3/mol"), ndmin=1)
        if self.c.shape != (self.n_components,):
            raise InputError(f"c needs one shift for each of the {self.n_components} components.")
        b = eos.covolume(np.full(self.n_components, 300.0), np.eye(self.n_components))
        if (too_large := (self.c >= b) | (self.c < -1e-2 - b)).any():
            raise InputError(
                f"c = {self.c[too_large][0]:g} m³/mol is larger than the molecules themselves. "
                "Is it in cm³/mol? Multiply by 1e-6."
            )

    def __repr__(self) -> str:
        return f"VolumeTranslated({self.eos!r}, c={self.c.tolist()})"

    def helmholtz(self, T: Any, V: Any, x: Any = None) -> Values:
        """F(V) = F_original(V + c) - ln(1 + c/V); the last term moves the ideal gas back to V."""
        x = np.ones(1) if x is None else np.asarray(x)
        c = x @ self.c
        return self.eos._F(T, V + c, x) - np.log1p(c / V)

    def covolume(self, T: Any, x: Any = None) -> Values:
        """The original covolume less c."""
        x = np.ones(1) if x is None else np.asarray(x)
        return _inputs.unwrap(self.eos.covolume(T, x) - x @ self.c)

    def _roots(self, T: Any, P: Any, x: Array) -> Array:
        V = self.eos._roots(T, P, x) - x @ self.c
        return np.where(V > 0, V, np.nan)

    def _spinodals(self, T: Any, x: Array) -> Array:
        return self.eos._spinodals(T, x) - x @ self.c

    def _check_temperature(self, T: Array) -> None:
        self.eos._check_temperature(T)
