"""An equation of state and a GammaPhi, made to look alike to the solvers.

A phase is a composition x and a number s that tells a liquid from a vapour. In an equation of
state V = b (1 + e^s), so s is the logarithm of the free volume over the covolume: about -2 in a
liquid, 1 near a critical point and 6 in a gas at 1 bar. In a GammaPhi it is only a label.
Of two phases, the one with the larger s is called the more open.
Compositions and pressures are kept as logarithms: a polymer's share of a vapour can be e^-10000.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array, Mask
from thermolib.constants import R
from thermolib.data.fluids import Fluid
from thermolib.eos.base import EquationOfState, LnPhi
from thermolib.errors import InputError, NoSolutionError
from thermolib.gamma_phi import GammaPhi

Model: TypeAlias = EquationOfState | GammaPhi
LIQUID, GAS = -3.0, 100.0  # Nothing changes beyond s = 100, and a model's V**2 cannot overflow.


class Properties(NamedTuple):
    ln_f_over_x: Array  # ln(f_i / x_i), finite even where x_i = 0
    excess_Z: Array  # Z - PV/RT, zero when s is right for the pressure
    ln_V: Array


class EosPhases:
    """The phases of an equation of state."""

    has_gas, is_eos = True, True

    def __init__(self, eos: EquationOfState) -> None:
        self.eos, self.n_components = eos, eos.n_components
        self.sizes = eos._sizes
        self.Tc = [fluid.Tc for fluid in eos.fluids if isinstance(fluid, Fluid)]
        self.coldest = 0.1 * min(self.Tc, default=200)  # how far down a search for T may go

    def at(self, T: Any, P: Any) -> LnPhi:
        return self.eos._at(T, P)

    def phase(self, T: Array, ln_P: Any, s: Array, x: Array) -> Properties:
        """The model at a given s. Every s is a physical state, so there is no root to choose."""
        b = self.eos.covolume(T, x)
        Z, mu_res = self.eos._Z_and_mu(T, b * (1 + np.exp(np.minimum(s, GAS))), x)
        ln_V = np.log(b) + np.logaddexp(0, s)
        ln_ideal_P = np.log(R * T) - ln_V
        return Properties(ln_ideal_P[..., None] + mu_res, Z - np.exp(ln_P - ln_ideal_P), ln_V)

    def liquid(self, T: Array, x: Array) -> tuple[Array, Array]:
        """Roughly the s and ln(f/x) of a liquid at low pressure."""
        s = self.eos._liquid_s(T, x)
        return s, self.phase(T, 0, s, x).ln_f_over_x

    def gas(self, T: Array, ln_P: Array, x: Array) -> Array:
        """Roughly the s of an ideal gas."""
        return np.maximum(np.log(R * T / self.eos.covolume(T, x)) - ln_P, 1.0)

    def volume(self, T: Array, P: Array, s: Array, x: Array) -> Array:
        return self.eos.covolume(T, x) * (1 + np.exp(s))

    def reported(self, T: Array, P: Array, V_liquid: Array, V_vapor: Array) -> tuple[Any, Array]:
        return V_liquid, V_vapor

    def is_dense(self, T: Array, s: Array, x: Array) -> Mask:
        """Past the softest point of its isotherm, with molecules filling a quarter of the space."""
        V = self.eos.covolume(T, x) * (1 + np.exp(s))
        P = self.eos._pressure(T, V / np.array([[0.9999], [1], [1.0001]]), x)
        return (P[0] + P[2] > 2 * P[1]) & (s < np.log(3))

    def is_liquid(self, T: Array, s: Array, x: Array, by_loop: Any = False) -> Mask:
        """Dense, and below its critical temperature, which Li's rule estimates from the fluids'.

        Without fluids, or ``by_loop``, the test is stricter: that its own isotherm has a loop.
        """
        liquid = s < np.log(3)
        if liquid.any():
            cold = np.isfinite(self.eos._spinodals(T, x)[0])
            if len(self.Tc) == self.n_components:
                sizes = x * self.sizes
                cold |= (sizes @ self.Tc > T * sizes.sum(axis=-1)) & np.logical_not(by_loop)
            liquid &= self.is_dense(T, s, x) & cold
        return liquid

    def check_given(self, known: Array, is_T: bool, z: Array) -> None:
        """Have a say about the temperatures or pressures that a user gives."""
        (self.eos._check_temperature if is_T else _inputs.doubt_bar)(known)

    def check_found(self, T: Array, P: Array, z: Array, T_found: bool) -> None:
        if T_found:
            self.eos._check_temperature(T)


class OnlyGas(EosPhases):
    """The one phase of a virial equation."""

    def at(self, T: Any, P: Any) -> LnPhi:
        def ln_phi(x: Array, s: Array) -> tuple[Array, Array]:
            V = self.volume(T, P, s, x)
            ln_Z = np.log(P * V / (R * T))[..., None]
            return self.eos._mu_res(T, V, x) - ln_Z, np.full(s.shape, GAS)

        return ln_phi

    def liquid(self, T: Array, x: Array) -> tuple[Array, Array]:
        raise NoSolutionError(
            "A virial equation describes no liquid. Use a cubic, or make it the vapor= of a "
            "tl.GammaPhi."
        )

    def volume(self, T: Array, P: Array, s: Array, x: Array) -> Array:
        return self.eos._volume(T, P, x)


class GammaPhiPhases:
    """The phases of a GammaPhi, with the same methods."""

    has_gas, is_eos, coldest = True, False, 60.0

    def __init__(self, model: GammaPhi) -> None:
        self.model, self.n_components = model, model.n_components

    def at(self, T: Any, P: Any) -> LnPhi:
        ln_gamma = self.model.liquid._at(T)
        ln_phi_pure = self.model._ln_f_pure(T, P) - np.log(P)[..., None]

        def ln_phi(x: Array, s: Array) -> tuple[Array, Array]:
            values = ln_gamma(x) + ln_phi_pure
            if (gas := s > 0).any():
                values = np.where(gas[..., None], self.model._vapor(T, P, x)[0], values)
            return values, s

        return ln_phi

    def phase(self, T: Array, ln_P: Any, s: Array, x: Array) -> Properties:
        ln_phi = self.at(T, np.exp(ln_P))(x, s)[0]
        return Properties(ln_phi + ln_P[..., None], np.where(s > 0, GAS, LIQUID) - s, s)

    def liquid(self, T: Array, x: Array) -> tuple[Array, Array]:
        # A liquid with an activity above 1 would split, and bring it down to about 1.
        ln_gamma = np.minimum(self.model.liquid._at(T)(x), -np.log(x))
        return np.full(x.shape[:-1], LIQUID), ln_gamma + self.model._ln_f_pure(T, 0)

    def gas(self, T: Array, ln_P: Array, x: Array) -> Array:
        return np.full(x.shape[:-1], GAS)

    def volume(self, T: Array, P: Array, s: Array, x: Array) -> Array:
        liquid = 0 if self.model.vapor is None else np.vecdot(x, self.model._volumes(T))
        return np.where(s > 0, self.model._vapor(T, P, x)[1] * R * T / P, liquid)

    def reported(self, T: Array, P: Array, V_liquid: Array, V_vapor: Array) -> tuple[Any, Array]:
        """With no Poynting factor, the model gives a liquid no volume."""
        if self.model.vapor is not None and V_liquid.all():
            return V_liquid, V_vapor
        return None, np.where(V_vapor > 0, V_vapor, R * T / P)

    def is_liquid(self, T: Array, s: Array, x: Array, by_loop: Any = False) -> Mask:
        return s < 0

    is_dense = is_liquid

    def check_given(self, known: Array, is_T: bool, z: Array) -> None:
        if not is_T or (known != known[:1]).any():
            self.model._check_varies()
        if is_T:
            self.model._check_temperature(known, z)
        else:
            _inputs.doubt_bar(known)

    def check_found(self, T: Array, P: Array, z: Array, T_found: bool) -> None:
        if T_found:
            self.model._check_temperature(T, z, P)
        self.model._check_vapor(T, P, z)


PhaseModel: TypeAlias = EosPhases | GammaPhiPhases


def phases_of(model: object) -> PhaseModel:
    if isinstance(model, EquationOfState):
        return EosPhases(model) if model._has_liquid else OnlyGas(model)
    if isinstance(model, GammaPhi):
        return GammaPhiPhases(model)
    raise InputError(
        "The first argument must be an equation of state, such as tl.PengRobinson(fluids), or an "
        f"activity model with vapour pressures, tl.GammaPhi(liquid, P_sat), but it is "
        f"{_inputs.described(model)}."
    )
