"""An activity model for the liquid, and an ideal gas or an equation of state for the vapour."""

import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import combinations
from typing import Any, TypeAlias

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.activity.base import ActivityModel, check_liquid
from thermolib.constants import R
from thermolib.data.fluids import Fluid
from thermolib.data.liquid_volumes import liquid_volumes
from thermolib.data.lookup import identify
from thermolib.data.vapor_pressures import vapor_pressures
from thermolib.eos.base import EquationOfState
from thermolib.errors import InputError, NoSolutionError, ThermoError, ThermoWarning, warn

VaporPressures: TypeAlias = Sequence[str | Fluid | float | Callable[[float], float]]


class GammaPhi:
    """Vapour-liquid equilibrium by y_i φ_i P = x_i γ_i φ_i^sat P_i^sat exp(V_i (P - P_i^sat)/RT).

    Give it to ``flash``, or to any calculation of bubble and dew points, in place of an equation
    of state. With no ``vapor``, both φ and the Poynting factor are 1. That is modified Raoult's
    law, good to a few per cent up to a few bar. Every component must be below its critical point.
    A named vapour pressure is carried a little beyond its range, with a warning.

    Args:
        liquid: The activity model.
        P_sat: For each component: its name (for the reference equation or, failing that, a
            handbook's correlation), an ``Antoine`` or other function of T in K that
            gives Pa, or a number in Pa.
        vapor: An equation of state for the vapour, with the same components in the same order.
        V_liquid: With ``vapor``, each pure liquid's volume in m³/mol, for the Poynting factor: a
            number or a function of T. By default it is Rackett's, from the vapour's fluids. Zeros
            leave the factor out.

    >>> import thermolib as tl
    >>> names = ["water", "benzene"]
    >>> model = tl.GammaPhi(tl.UNIFAC.named(names), names)
    >>> boiling = tl.bubble_temperature(model, 101325, [0.95, 0.05])
    >>> round(boiling.T, 1), boiling.y.round(3), boiling.n_liquids
    (342.3, array([0.297, 0.703]), 2)
    """

    def __init__(
        self,
        liquid: ActivityModel,
        P_sat: VaporPressures,
        vapor: EquationOfState | None = None,
        *,
        V_liquid: Sequence[float | Callable[[float], float]] | None = None,
    ) -> None:
        check_liquid(liquid)
        self.liquid, self.vapor, self.n_components = liquid, vapor, liquid.n_components
        self._curves = vapor_pressures(P_sat, self.n_components)
        lists = {"the liquid": liquid._names, "P_sat": [c.name for c in self._curves if c.named]}
        if vapor is None and V_liquid is not None:
            raise InputError("V_liquid is for the Poynting factor, which comes with vapor=.")
        if vapor is not None:
            if not isinstance(vapor, EquationOfState) or vapor.n_components != self.n_components:
                raise InputError(
                    f"vapor must be an equation of state for {self.n_components} components, such "
                    f"as tl.Virial(fluids), but it is {_inputs.described(vapor)}."
                )
            self._volumes = liquid_volumes(V_liquid, vapor.fluids, self.n_components)
            lists["the vapour"] = [fluid.name for fluid in vapor.fluids]
        _require_one_order(lists)

    def __repr__(self) -> str:
        vapor = "" if self.vapor is None else f", vapor={self.vapor!r}"
        return f"GammaPhi({self.liquid!r}, {[curve.name for curve in self._curves]}{vapor})"

    def _ln_f_pure(self, T: Any, P: Any) -> Array:
        """The logarithm of each pure liquid's fugacity, along a new last axis."""
        ln_P_sat = np.stack([curve.ln_P(np.asarray(T)) for curve in self._curves], axis=-1)
        if self.vapor is None:
            return ln_P_sat
        T, P, P_sat = np.asarray(T)[..., None], np.asarray(P)[..., None], np.exp(ln_P_sat)
        ln_phi_sat = self._vapor(T, P_sat, np.eye(self.n_components))[0].diagonal(0, -2, -1)
        return ln_P_sat + ln_phi_sat + self._volumes(T[..., 0]) * (P - P_sat) / (R * T)

    def _vapor(self, T: Any, P: Any, y: Array) -> tuple[Array, Array]:
        """The vapour's ln φ and Z.

        Where the equation of state has only a liquid root, an ideal gas stands in for it. That
        is far from being stable, so the only liquids that can form are the activity model's.
        """
        if self.vapor is None:
            return np.zeros(y.shape), np.ones(y.shape[:-1])
        V = self.vapor._volume(T, P, y, "vapor")
        Z = P * V / (R * T)
        gas = (Z > 0.25) & (3.5 * self.vapor.covolume(T, y) < V)
        ln_phi = self.vapor._mu_res(T, V, y) - np.log(Z)[..., None]
        return np.where(gas[..., None], ln_phi, 0), np.where(gas, Z, 1)

    def _check_varies(self) -> None:
        if any(curve.constant for curve in self._curves):
            raise InputError(
                "A number in P_sat is the vapour pressure at one temperature, but here T varies. "
                "Give each component's name, or a function of T."
            )

    def _check_temperature(self, T: Array, z: Array, P: Array | None = None) -> None:
        """Refuse a T, given or found for a pressure P, at which a vapour pressure is not known."""
        for curve, present in zip(self._curves, (z > 0).T, strict=True):
            try:
                curve.check(T[present])
            except NoSolutionError as error:
                if P is None:
                    raise
                raise NoSolutionError(
                    f"At {P[present][0]:g} Pa this mixture does not boil or condense where its "
                    f"vapour pressures are known. Are P and P_sat in Pa? {error}"
                ) from None
        self.liquid._temperature(T)

    def _check_vapor(self, T: Array, P: Array, z: Array) -> None:
        if self.vapor is None and (P > 10e5).any():
            warn(
                f"At {P.max():.3g} Pa the vapour is far from ideal: give tl.GammaPhi a vapor=, "
                "or use an equation of state."
            )
        for i, curve in enumerate(self._curves if self.vapor else ()):
            used = T[z[:, i] > 0]
            P_sat = np.exp(curve.ln_P(used))
            Z = self._vapor(used, P_sat, np.eye(self.n_components)[i])[1]
            if (doubtful := (Z < 0.5) | ((Z == 1) & (P_sat > 10e5))).any():
                warn(
                    f"At {used[doubtful][0]:g} K {curve.name} is too near to its critical point "
                    "for the gamma-phi method: use an equation of state for both phases."
                )


def _require_one_order(lists: dict[str, Sequence[str]]) -> None:
    """Refuse two lists that name the same compounds in different orders."""

    def compound(name: str) -> str:
        with suppress(ThermoError), warnings.catch_warnings():
            warnings.simplefilter("ignore", ThermoWarning)  # given once already
            return identify(name).CASs
        return name

    for (one, first), (other, second) in combinations(lists.items(), 2):
        if first and len(first) == len(second) and list(first) != list(second):
            ours, theirs = [*map(compound, first)], [*map(compound, second)]
            if ours != theirs and sorted(ours) == sorted(theirs):
                raise InputError(f"Use one order: {one} has {first}, but {other} has {second}.")
