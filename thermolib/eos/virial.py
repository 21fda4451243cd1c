"""The virial equation of a gas, as a series in pressure or in 1/V."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib._results import Residual
from thermolib._roots import largest_cubic_root
from thermolib.constants import R
from thermolib.data.fluids import Fluid
from thermolib.eos._components import acentric_factors, as_fluids, corrections, warn_if_celsius
from thermolib.eos._virial_inputs import constant, count_components, critical_volumes, evaluate
from thermolib.eos.base import EquationOfState
from thermolib.errors import InputError, MissingParameterError, warn

Coefficient = ArrayLike | Callable[[Any], Any] | None
_FORMS = ("pressure", "volume")


class Virial(EquationOfState):
    """Z = 1 + BP/RT, or Z = 1 + B/V + C/V². Either describes only a gas, so has one root.

    Unless given, B is Abbott's correlation and C is Orbey and Vera's (AIChE J. 29, 107, 1983),
    both for non-polar fluids and both with the constants that ``chemicals`` uses:

        B Pc/(R Tc) = 0.083 - 0.422/Tr^1.6 + omega (0.139 - 0.172/Tr^4.2)
        C (Pc/(R Tc))² = 0.01407 + 0.02432/Tr^2.8 - 0.00313/Tr^10.5
            + omega (-0.02676 + 0.0177/Tr^2.8 + 0.040/Tr^3 - 0.003/Tr^6 - 0.00228/Tr^10.5)

    For a mixture, B = Σ_i Σ_j x_i x_j B_ij, and the series in P gives

        ln φ_k = (2 Σ_j x_j B_kj - B) P/RT

    B_ij and C_ij come from the same correlations, with Prausnitz's combining rules:

        Tc_ij = (1 - k_ij) √(Tc_i Tc_j)         omega_ij = (omega_i + omega_j)/2
        Vc_ij = ((∛Vc_i + ∛Vc_j)/2)³            Zc_ij = (Zc_i + Zc_j)/2
        Pc_ij = Zc_ij R Tc_ij/Vc_ij

    A Fluid has no Vc, so unless you give it, it follows from Pitzer's estimate
    Zc = 0.291 - 0.080 omega. By Orbey and Vera's rule, C = Σ_i Σ_j Σ_k x_i x_j x_k C_ijk with
    C_ijk = ∛(C_ij C_jk C_ik).

    Args:
        fluid: The gas, or a list of them. Not needed if you give the coefficients.
        form: "pressure" for the series in P, "volume" for the series in 1/V. The default is
            "pressure", unless C is given.
        B: In m³/mol. For a pure gas, a number or a function of an array of temperatures. For a
            mixture, the symmetric matrix B_ij or a function of one temperature giving it.
        C: In m⁶/mol², likewise.
        kij: The symmetric matrix k_ij, or one number for a binary. Zero by default.
        Vc: Each fluid's critical volume in m³/mol.

    >>> pentane = Fluid("n-pentane", Tc=469.8, Pc=33.6e5, omega=0.252)
    >>> round(Virial(pentane, form="volume").volume(450, 2e5), 5)
    0.01825
    >>> round(Virial(B=-4.5e-4).volume(450, 2e5), 5)
    0.01826
    >>> gas = Virial(B=1e-6 * np.array([[-35.2, -59.8], [-59.8, -105.0]]))
    >>> np.exp(gas.ln_phi(200, 30e5, [0.4, 0.6])).round(4)
    array([0.9511, 0.8324])
    """

    _has_liquid = False

    def __init__(
        self,
        fluid: Fluid | Sequence[Fluid] | None = None,
        form: str | None = None,
        *,
        B: Coefficient = None,
        C: Coefficient = None,
        kij: ArrayLike | None = None,
        Vc: ArrayLike | None = None,
    ) -> None:
        default = "pressure" if C is None else "volume"
        self.form = _inputs.choice("form", default if form is None else form, _FORMS)
        if self.form == "pressure" and C is not None:
            raise InputError("Z = 1 + BP/RT has no C. Leave it out, or use form='volume'.")
        self.fluids = () if fluid is None else as_fluids(fluid)
        given = {name: value for name, value in (("B", B), ("C", C)) if value is not None}
        self.n_components = len(self.fluids) or count_components(B)
        self._given = {
            name: value if callable(value) else constant(name, value, self.n_components)
            for name, value in given.items()
        }
        needed = "B" if self.form == "pressure" else "BC"
        for name in needed:
            self._require(name)
        if set(needed) == set(given) and (kij is not None or Vc is not None):
            raise InputError("kij and Vc serve only to estimate B and C. With your own, omit them.")
        self.kij = corrections("kij", kij, self.n_components)
        self._Vc = None if Vc is None else critical_volumes(Vc, self.fluids)

    def __repr__(self) -> str:
        given = [f"{name}={np.asarray(value).tolist()!r}" for name, value in self._given.items()]
        return (
            f"Virial({', '.join([*(f.name for f in self.fluids), f'form={self.form!r}', *given])})"
        )

    def B(self, T: ArrayLike, x: ArrayLike | None = None) -> Values:
        """The second virial coefficient in m³/mol. A mixture needs its mole fractions x."""
        return _inputs.unwrap(self._B(*self._T_and_x(T, x)))

    def Bij(self, T: ArrayLike) -> Array:
        """The matrix B_ij in m³/mol, along the last two axes.

        >>> nitrogen = Fluid("nitrogen", Tc=126.2, Pc=34.0e5, omega=0.038)
        >>> methane = Fluid("methane", Tc=190.6, Pc=45.99e5, omega=0.012)
        >>> (1e6 * Virial([nitrogen, methane]).Bij(200)).round(1).tolist()
        [[-35.4, -63.9], [-63.9, -106.0]]
        """
        return self._pairs("B", self._temperature(T))

    def C(self, T: ArrayLike, x: ArrayLike | None = None) -> Values:
        """The third virial coefficient in m⁶/mol². A mixture needs its mole fractions x."""
        self._require("C")
        return _inputs.unwrap(self._C(*self._T_and_x(T, x)))

    def helmholtz(self, T: Any, V: Any, x: Any = None) -> Values:
        """F = B/V + C/2V². The series in pressure is P = RT/(V - B), so its F = -ln(1 - B/V)."""
        B = self._B(T, x)
        if self.form == "pressure":
            return -np.log1p(-B / V)
        return (B + self._C(T, x) / (2 * V)) / V

    def covolume(self, T: Any, x: Any = None) -> Values:
        """Zero, except that P = RT/(V - B) needs V above a positive B."""
        return _inputs.unwrap(np.maximum(self._B(T, x), 0) * (self.form == "pressure"))

    def residual(
        self, T: ArrayLike, P: ArrayLike, x: ArrayLike | None = None, phase: str = "stable"
    ) -> Residual:
        """As for any model. H and S need the coefficients' slopes in T."""
        self._doubt_slopes()
        return super().residual(T, P, x, phase)

    def _check_heat_capacities(self, T: Array) -> None:
        self._doubt_slopes()
        super()._check_heat_capacities(T)

    def _doubt_slopes(self) -> None:
        if any(not callable(value) and np.any(value) for value in self._given.values()):
            warn(
                "A virial coefficient given as a number has no slope in T, which the residual "
                "H and S depend on. Give it as a function of T."
            )

    def _require(self, name: str) -> None:
        if name not in self._given:
            if not self.fluids:
                raise MissingParameterError(f"Give {name}, or a Fluid to estimate it from.")
            acentric_factors(self.fluids, "The virial equation")

    def _T_and_x(self, T: Any, x: Any) -> tuple[Array, Array]:
        T, x = self._temperature(T), _inputs.fractions(x, self.n_components)
        shape = _inputs.common_shape(T=T.shape, x=x.shape[:-1])
        return np.broadcast_to(T, shape), x

    @cached_property
    def _critical(self) -> tuple[Array, Array, Array]:
        """Tc_ij, omega_ij and R Tc_ij/Pc_ij, by the combining rules."""
        Tc, Pc, omega = np.array([(f.Tc, f.Pc, f.omega) for f in self.fluids]).T
        Zc = 0.291 - 0.080 * omega if self._Vc is None else Pc * self._Vc / (R * Tc)
        Vc = Zc * R * Tc / Pc

        def mean(pure: Array) -> Array:
            return (pure[:, None] + pure) / 2

        Tc_ij = (1 - self.kij) * np.sqrt(np.outer(Tc, Tc))
        return Tc_ij, mean(omega), mean(np.cbrt(Vc)) ** 3 / mean(Zc)

    def _pairs(self, name: str, T: Any) -> Array:
        """B_ij or C_ij, along two new last axes."""
        T = np.asarray(T)
        if name in self._given:
            return evaluate(name, self._given[name], T, self.n_components)
        Tc, omega, scale = self._critical
        t = Tc / T[..., None, None]  # 1/Tr
        if name == "B":
            return scale * (0.083 - 0.422 * t**1.6 + omega * (0.139 - 0.172 * t**4.2))
        C0 = 0.01407 + 0.02432 * t**2.8 - 0.00313 * t**10.5
        C1 = -0.02676 + 0.0177 * t**2.8 + 0.040 * t**3 - 0.003 * t**6 - 0.00228 * t**10.5
        return scale**2 * (C0 + omega * C1)

    def _B(self, T: Any, x: Any) -> Array:
        B = self._pairs("B", T)
        if self.n_components == 1:
            return B[..., 0, 0]
        return np.einsum("...i,...j,...ij->...", x, x, B)

    def _C(self, T: Any, x: Any) -> Array:
        C = self._pairs("C", T)
        if self.n_components == 1:
            return C[..., 0, 0]
        sign = np.sign(C.real)
        root = sign * (sign * C) ** (1 / 3)  # np.cbrt would refuse a complex step
        return np.einsum("...i,...j,...k,...ij,...jk,...ik->...", x, x, x, root, root, root)

    def _F(self, T: Any, V: Any, x: Any) -> Array:
        return self.helmholtz(T, V, x)  # it keeps its digits at any density

    def _mu_res(self, T: Any, V: Any, x: Array) -> Array:
        if self.form == "volume":
            return super()._mu_res(T, V, x)
        sums = np.einsum("...j,...kj->...k", x, self._pairs("B", T))  # Σ_j x_j B_kj
        B, V = (x * sums).sum(axis=-1, keepdims=True), np.asarray(V)[..., None]
        return (2 * sums - B) / (V - B) - np.log1p(-B / V)  # ln φ + ln Z

    def _roots(self, T: Any, P: Any, x: Array) -> Array:
        ideal, B = R * T / P * np.ones(x.shape[:-1]), self._B(T, x)
        if self.form == "pressure":
            return np.where(ideal + B > 0, ideal + B, np.nan)[None]
        C = self._C(T, x)
        V = ideal * largest_cubic_root(-np.ones_like(ideal), -B / ideal, -C / ideal / ideal)
        # The gas ends at the isotherm's first maximum, where 1 + 2B/V + 3C/V² = 0.
        with np.errstate(invalid="ignore"):
            end = np.fmax(np.sqrt(B**2 - 3 * C) - B, 0)
        return np.where(end < V, V, np.nan)[None]

    def _spinodals(self, T: Any, x: Array) -> Array:
        # A loop in a truncated series is no liquid.
        return np.full((2, *np.broadcast(T, x[..., 0]).shape), np.nan)

    def _check_temperature(self, T: Array) -> None:
        if self.fluids:
            warn_if_celsius(T, self.fluids)
