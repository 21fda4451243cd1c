"""What every equation of state shares: all its properties follow from one function.

Derivatives are taken by the complex step, f'(a) = Im f(a + ih)/h. Nothing is subtracted, so h
can be tiny and the result is exact to rounding.

Methods that start with an underscore are for solvers. They take arrays that broadcast, check
nothing, and may be overridden by closed forms.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib._results import Residual, Saturation
from thermolib.constants import R
from thermolib.data.fluids import Fluid
from thermolib.eos._isotherms import Isotherms, nearest_root
from thermolib.eos._probes import find_covolume, require_complex_step
from thermolib.errors import InputError, MissingParameterError, NoSolutionError, warn

PHASES = ("stable", "liquid", "vapor")
_STEP = 1e-30
_BATCH = 20_000
_STANDARD_PRESSURE = 1e5

# ln φ at fixed T and P. It takes x and a phase's last s = ln(V/b - 1), and also gives the new s.
LnPhi: TypeAlias = Callable[[Array, Array], tuple[Array, Array]]


class EquationOfState(ABC):
    """A model of a fluid, defined by its residual Helmholtz energy.

    Write ``helmholtz`` in a subclass, and every other method and every solver works. A mixture
    also sets ``n_components``. T (K), P (Pa) and V (m³/mol) broadcast as NumPy arrays, and mole
    fractions x lie along the last axis; a pure fluid needs no x.

    >>> import numpy as np
    >>> class Pentane(EquationOfState):
    ...     def helmholtz(self, T, V, x):
    ...         return -np.log(1 - 1.4531e-4 / V) - 1.9155 / (V * R * T)
    >>> round(Pentane().volume(450, 2e5), 5)
    0.01833
    """

    n_components: int = 1
    fluids: Sequence[Fluid] = ()
    _has_liquid = True

    @abstractmethod
    def helmholtz(self, T: Any, V: Any, x: Any) -> Values:
        """F = A_res/RT per mole, relative to the ideal gas at the same T and V.

        T and V broadcast against ``x[..., 0]``. Any of them may be complex, so use NumPy's
        functions, and no ``abs``, ``float`` or ``math``. The arguments are not checked.
        """

    def covolume(self, T: Any, x: Any = None) -> Values:
        """The molar volume at infinite pressure, in m³/mol. Override it to save a search."""
        x = np.ones(1) if x is None else np.asarray(x)
        return _inputs.unwrap(find_covolume(self.helmholtz, T, x))

    def pressure(self, T: ArrayLike, V: ArrayLike, x: ArrayLike | None = None) -> Values:
        """The pressure in Pa, P = RT (1/V - dF/dV). It is negative in a stretched liquid."""
        T, V, x = self._checked(T, x, V=_inputs.molar_volume(V))
        with np.errstate(all="ignore"):
            V, b = np.broadcast_arrays(V, self.covolume(T, x))
        if (crushed := b >= V).any():
            raise InputError(
                f"V = {V[crushed][0]:g} m³/mol leaves no room for the molecules: "
                f"V must exceed the model's covolume, b = {b[crushed][0]:g} m³/mol."
            )
        with np.errstate(all="ignore"):
            return _answer(self._pressure(T, V, x))

    def volume_roots(self, T: float, P: float, x: ArrayLike | None = None) -> Array:
        """Every molar volume above the covolume at one T and P, ascending, in m³/mol.

        Of three roots, the middle one is mechanically unstable. Roots that coincide, as the
        three do at the critical point, are given once.
        """
        state = self._checked(T, x, P=_pressure_in_range(P))
        if state[0].ndim:
            raise InputError("volume_roots takes one state at a time. For arrays, use volume.")
        with np.errstate(all="ignore"):
            roots = self._roots(*state)
        _require_root(roots[0], *state[:2])
        return roots[np.diff(np.log(roots), prepend=-np.inf) > 1e-6]

    def volume(
        self, T: ArrayLike, P: ArrayLike, x: ArrayLike | None = None, phase: str = "stable"
    ) -> Values:
        """The molar volume in m³/mol.

        ``phase`` is "stable" (the root of lowest Gibbs energy), "liquid" (the smallest root) or
        "vapor" (the largest). Where there is one root, all three give it. For a mixture this is
        one phase of composition x, whether or not it would rather split in two.
        """
        return _inputs.unwrap(self._state(T, P, x, phase)[2])

    def ln_phi(
        self, T: ArrayLike, P: ArrayLike, x: ArrayLike | None = None, phase: str = "stable"
    ) -> Values:
        """The logarithm of the fugacity coefficient; with x, one for each component."""
        T, P, V, fractions = self._state(T, P, x, phase)
        with np.errstate(all="ignore"):
            ln_phi = self._mu_res(T, V, fractions) - np.log(P * V / (R * T))[..., None]
        return _answer(ln_phi[..., 0] if x is None else ln_phi)

    def residual(
        self, T: ArrayLike, P: ArrayLike, x: ArrayLike | None = None, phase: str = "stable"
    ) -> Residual:
        """The residual enthalpy, entropy and Gibbs energy, as ``.H``, ``.S`` and ``.G``.

        H/RT = Z - 1 - T dF/dT,  S/R = ln Z - F - T dF/dT,  G/RT = F + Z - 1 - ln Z.
        """
        state = self._state(T, P, x, phase)
        with np.errstate(all="ignore"):
            found = self._residual(*state)
        return Residual(_answer(found.H), _answer(found.S), _answer(found.G))

    def enthalpy(
        self, T: ArrayLike, P: ArrayLike, x: ArrayLike | None = None, phase: str = "stable"
    ) -> Values:
        """The enthalpy in J/mol: the integral of the ideal gas's Cp, plus the residual enthalpy.

        It is zero for the ideal gas at 298.15 K. Each of the model's ``fluids`` needs a ``Cp``.
        This is one phase, as for ``volume``; ``tl.flash(...).H`` is that of a feed that may split.
        """
        return self._caloric(T, P, x, phase)[0]

    def entropy(
        self, T: ArrayLike, P: ArrayLike, x: ArrayLike | None = None, phase: str = "stable"
    ) -> Values:
        """The entropy in J/(mol K), that of mixing included. Arguments as for ``enthalpy``.

        It is zero for each pure ideal gas at 298.15 K and 1 bar.
        """
        return self._caloric(T, P, x, phase)[1]

    def _caloric(self, T: Any, P: Any, x: Any, phase: str) -> list[Values]:
        T, P, V, x = self._state(T, P, x, phase)
        self._check_heat_capacities(np.asarray(T))
        with np.errstate(all="ignore"):
            if phase == "stable":
                self._doubt_saturated(T, P, x)
            return [_answer(value) for value in self._H_and_S(np.asarray(T), P, V, x)]

    def _doubt_saturated(self, T: Array, P: Array, x: Array) -> None:
        V = self._roots(T, P, x)[[0, -1]]
        gibbs = self._gibbs(T, P, V, x)
        if ((V[0] < V[1]) & (np.abs(gibbs[0] - gibbs[1]) < 1e-7)).any():
            warn(
                "At this T and P the liquid and the vapour are equally stable, so rounding has "
                "chosen between them. Say which you mean: phase='liquid' or phase='vapor'."
            )

    def _H_and_S(self, T: Array, P: Any, V: Array, x: Array) -> tuple[Array, Array]:
        if sum(isinstance(fluid, Fluid) for fluid in self.fluids) != self.n_components:
            raise MissingParameterError(
                f"Enthalpy and entropy need the ideal gas's Cp, which {type(self).__name__} does "
                "not have. Set the model's .fluids to a list with a Fluid for each component, "
                "as in eos.fluids = [tl.Fluid.named('pentane')]."
            )
        H, S = np.stack([fluid._ideal_gas(T) for fluid in self.fluids], axis=-1)
        S = S - R * np.log(np.asarray(P)[..., None] * np.where(x > 0, x, 1) / _STANDARD_PRESSURE)
        residual = self._residual(T, P, V, x)
        return np.vecdot(x, H) + residual.H, np.vecdot(x, S) + residual.S

    def _check_heat_capacities(self, T: Array) -> None:
        for fluid in self.fluids:
            if isinstance(fluid, Fluid):
                fluid._check_Cp_range(T)

    def _residual(self, T: Array, P: Array, V: Array, x: Array) -> Residual:
        Z = P * V / (R * T)
        F = self._F(T, V, x)
        T_dF_dT = self._slope(T * (1 + 1j * _STEP), V, x)
        return Residual(
            H=R * T * (Z - 1 - T_dF_dT),
            S=R * (np.log(Z) - F - T_dF_dT),
            G=R * T * (F + Z - 1 - np.log(Z)),
        )

    def _checked(self, T: Any, x: Any, **other: Array) -> tuple[Array, Array, Array]:
        """T, the other variable (P or V) and x, with the first two in the shape of the answer."""
        ((name, value),) = other.items()
        if isinstance(x, str) and x in PHASES:
            raise InputError(f"The third argument is the composition x. Write phase={x!r}.")
        T, x = self._temperature(T), _inputs.fractions(x, self.n_components)
        shape = _inputs.common_shape(T=T.shape, **{name: value.shape}, x=x.shape[:-1])
        return np.broadcast_to(T, shape), np.broadcast_to(value, shape), x

    def _temperature(self, T: Any) -> Array:
        """A user's temperature, checked, with a warning if it looks wrong for this model."""
        T = _inputs.temperature(T)
        self._check_temperature(T)
        return T

    def _check_temperature(self, T: Array) -> None:  # noqa: B027
        """A model that holds only for some temperatures warns about the others here."""

    def _state(self, T: Any, P: Any, x: Any, phase: str) -> tuple[Array, Array, Array, Array]:
        """Checked T, P, V and x."""
        _inputs.choice("phase", phase, PHASES)
        T, P, x = self._checked(T, x, P=_pressure_in_range(P))
        with np.errstate(all="ignore"):
            V = self._volume_in_batches(T, P, x, phase)
        _require_root(V, T, P)
        return T, P, V, x

    def _volume_in_batches(self, T: Array, P: Array, x: Array, phase: str) -> Array:
        """Batches that fit in the processor's cache keep the time proportional to the size."""
        states = np.broadcast(T, P, x[..., 0])
        if states.size <= _BATCH:
            return self._volume(T, P, x, phase)
        T, P = (np.broadcast_to(array, states.shape).ravel() for array in (T, P))
        x = np.broadcast_to(x, (*states.shape, self.n_components)).reshape(states.size, -1)
        parts = [slice(start, start + _BATCH) for start in range(0, states.size, _BATCH)]
        V = np.concatenate([self._volume(T[i], P[i], x[i], phase) for i in parts])
        return V.reshape(states.shape)

    @cached_property
    def _sizes(self) -> Array:
        """Each component's covolume at room temperature, or a small molecule's if it has none."""
        require_complex_step(self.helmholtz, self.n_components)
        with np.errstate(all="ignore"):
            b = self.covolume(np.full(self.n_components, 300.0), np.eye(self.n_components))
        return np.fmax(b, np.full(self.n_components, 1e-5))

    def _F(self, T: Any, V: Any, x: Any) -> Array:
        """``helmholtz``, continued as B/V into the thinnest gas.

        There a term like (V/b) ln(1 - b/V), as anyone would write it, is all rounding error.
        """
        limit = 1e7 * (np.real(x) @ self._sizes)  # beyond this only pairs of molecules meet
        thin = np.real(V) > limit
        if not thin.any():
            return self.helmholtz(T, V, x)
        return self.helmholtz(T, np.where(thin, limit, V), x) * np.where(thin, limit / V, 1)

    def _slope(self, T: Any, V: Any, x: Any) -> Array:
        """The derivative of F along the imaginary step that the arguments carry."""
        return np.imag(self._F(T, V, x)) / _STEP

    def _pressure(self, T: Any, V: Any, x: Array) -> Array:
        return R * T / V * (1 - self._slope(T, V * (1 + 1j * _STEP), x))

    def _dP_dV(self, T: Any, V: Any, x: Array) -> Array:
        """V must have the whole shape of the states, since both sides go in one call."""
        h = 3e-6 * V
        above, below = self._pressure(T, np.array([V + h, V - h]), x)
        return (above - below) / (2 * h)

    def _mu_res(self, T: Any, V: Any, x: Array) -> Array:
        """d(nF)/dn_i at fixed T and total volume, so that ln f_i = ln(x_i RT/V) + mu_res_i."""
        total = 1 + 1j * _STEP
        n = x[..., None, :] + 1j * _STEP * np.eye(self.n_components)
        T, V, _ = np.broadcast_arrays(np.asarray(T)[..., None], np.asarray(V)[..., None], n[..., 0])
        return np.imag(total * (self._F(T, V / total, n / total) + 0 * T)) / _STEP

    def _Z_and_mu(self, T: Any, V: Any, x: Array) -> tuple[Array, Array]:
        """Both at once, for a model that can share the work."""
        return self._pressure(T, V, x) * V / (R * T), self._mu_res(T, V, x)

    def _at(self, T: Any, P: Any) -> LnPhi:
        """ln φ as a function of composition, for solvers that stay at one T and P."""

        def ln_phi(x: Array, s: Array) -> tuple[Array, Array]:
            def Z(s: Array) -> Array:
                V = b * (1 + np.exp(s))
                return self._pressure(T, V, x) * V / (R * T)

            b = self.covolume(T, x)
            s = nearest_root(Z, b * P / (R * T), s)
            V = b * (1 + np.exp(s))
            return self._mu_res(T, V, x) - np.log(P * V / (R * T))[..., None], s

        return ln_phi

    def _liquid_s(self, T: Array, x: Array) -> Array:
        """Roughly the s of a liquid at zero pressure, or of a half-filled space if too hot."""
        grid = np.linspace(-6, 0, 25)
        T, x = T[..., None], x[..., None, :]
        P = self._pressure(T, self.covolume(T, x) * (1 + np.exp(grid)), x)
        first = np.maximum(np.argmax(P < 0, axis=-1), 1)[..., None]
        above, below = np.take_along_axis(P, first - 1, -1), np.take_along_axis(P, first, -1)
        s = grid[first] - (grid[1] - grid[0]) * np.clip(below / (below - above), 0, 1)
        return np.where(below < 0, s, 0.0)[..., 0]

    def _one_saturation(self, T: float, x: Array) -> Saturation | None:
        """A model with a short cut for one temperature gives it here."""
        return None

    def _one_boundary(self, z: Array, guess: Array) -> Array:
        """Likewise, to improve one bubble or dew point at a given T: ln K, both s, ln T, ln P."""
        return guess

    def _isotherms(self, T: Any, x: Array) -> Isotherms:
        T, _ = np.broadcast_arrays(T, x[..., 0])
        b = self.covolume(T, x)
        return Isotherms(lambda V: self._pressure(T, V, x), lambda V: self._dP_dV(T, V, x), T, b)

    def _roots(self, T: Any, P: Any, x: Array) -> Array:
        """The roots, ascending along a new first axis. Repeats fill it; NaN means no root."""
        T, P, _ = np.broadcast_arrays(T, P, x[..., 0])
        return self._isotherms(T, x).roots(P)

    def _spinodals(self, T: Any, x: Array) -> Array:
        """The liquid and vapour V where dP/dV = 0, along a new first axis. NaN means no loop."""
        isotherms = self._isotherms(T, x)
        V = isotherms.volume(isotherms.turning_points()[[0, -1]])
        return np.where(V[0] < V[1], V, np.nan)

    def _volume(self, T: Any, P: Any, x: Array, phase: str = "stable") -> Array:
        roots = self._roots(T, P, x)
        if phase != "stable" or len(roots) == 1:
            return roots[0 if phase == "liquid" else -1]
        V = roots[::2]  # every second root is mechanically unstable
        return np.take_along_axis(V, self._gibbs(T, P, V, x).argmin(axis=0)[None], axis=0)[0]

    def _gibbs(self, T: Any, P: Any, V: Array, x: Array) -> Array:
        """G/RT of a root, but for terms that all the roots share."""
        Z = P * V / (R * T)
        return self._F(T, V, x) + Z - np.log(Z)


def check_eos(eos: object) -> None:
    """Refuse a Fluid, a name or an activity model in the place of an equation of state."""
    if not isinstance(eos, EquationOfState):
        raise InputError(
            "The first argument must be an equation of state, such as "
            f"tl.PengRobinson(tl.Fluid.named('propane')), but it is {_inputs.described(eos)}."
        )


def _pressure_in_range(P: Any) -> Array:
    """Beyond these limits a float cannot hold the vapour's volume, or tell a liquid's from b."""
    P = _inputs.pressure(P)
    if (outside := (P < 1e-290) | (P > 1e13)).any():
        raise InputError(f"P = {P[outside][0]:g} Pa is outside 1e-290 to 1e13 Pa. Check its unit.")
    return P


def _require_root(V: Array, T: Array, P: Array) -> None:
    if (missing := ~np.isfinite(V)).any():
        raise NoSolutionError(
            f"The model has no volume at T = {T[missing][0]:g} K and P = {P[missing][0]:g} Pa. "
            "Check the units, or choose a model that reaches this state: the virial equation, "
            "for one, describes only a gas at moderate pressure."
        )


def _answer(values: Array) -> Values:
    if not np.isfinite(values).all():
        raise NoSolutionError(
            "The model's Helmholtz energy is not finite at this state. "
            "Check that T is in K, P in Pa and V in m³/mol."
        )
    return _inputs.unwrap(values)
