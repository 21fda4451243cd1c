"""The generic cubic equation of state, and the four classical members of the family."""

from collections.abc import Sequence
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib.constants import R
from thermolib.data.fluids import Fluid
from thermolib.eos import _cubic_roots
from thermolib.eos._components import acentric_factors, as_fluids, corrections, warn_if_celsius
from thermolib.eos._cubic_shortcuts import Shortcuts
from thermolib.eos.base import LnPhi
from thermolib.errors import InputError


class Cubic(Shortcuts):
    """The generic cubic, P = RT/(V - b) - a(T)/((V + epsilon b)(V + sigma b)).

    For each component a = Psi alpha(T) R² Tc²/Pc and b = Omega R Tc/Pc. A member of the family
    is a subclass that sets ``sigma`` and ``epsilon`` and defines ``alpha_function``, equal to 1
    at Tr = 1; ``Omega``, ``Psi`` and ``Zc`` follow from the critical conditions.
    Mixtures obey the van der Waals rules,
    a = sum_ij x_i x_j sqrt(a_i a_j) (1 - k_ij) and b = sum_i x_i b_i.

    Args:
        fluids: One Fluid, or a list of them.
        kij: A symmetric matrix with zeros on its diagonal, or one number for a binary.
            Without it, unlike molecules attract by the plain geometric mean.

    >>> pentane = Fluid("n-pentane", Tc=469.8, Pc=33.6e5, omega=0.252)
    >>> (1000 * SoaveRedlichKwong(pentane).volume_roots(350, 3.396e5)).round(3)
    array([0.142, 0.654, 7.773])
    """

    sigma: ClassVar[float]
    epsilon: ClassVar[float]
    Omega: ClassVar[float]
    Psi: ClassVar[float]
    Zc: ClassVar[float]

    def __init_subclass__(cls) -> None:
        if not (hasattr(cls, "sigma") and hasattr(cls, "epsilon")):
            raise InputError(f"A cubic needs sigma and epsilon: set both in {cls.__name__}.")
        if derived := {"alpha", "helmholtz", "Omega", "Psi", "Zc"} & set(vars(cls)):
            raise InputError(
                f"{cls.__name__} sets {min(derived)}, which a cubic derives from sigma, epsilon "
                "and alpha_function(self, Tr). Set those, or subclass EquationOfState."
            )
        s, e = 1 + cls.sigma, 1 + cls.epsilon
        cls._u, cls._w = s + e, s * e
        u, w = cls.sigma + cls.epsilon, cls.sigma * cls.epsilon
        b_over_Vc = 1 / (1 + (s * s * e) ** (1 / 3) + (s * e * e) ** (1 / 3))
        cls.Zc = 1 / (3 + (u - 1) * b_over_Vc)
        cls.Omega = b_over_Vc * cls.Zc
        cls.Psi = 3 * cls.Zc**2 + u * cls.Omega + (u - w) * cls.Omega**2

    def __init__(self, fluids: Fluid | Sequence[Fluid], kij: ArrayLike | None = None) -> None:
        if type(self) is Cubic:
            raise InputError("Cubic is the family. Choose a member, such as PengRobinson.")
        self.fluids = as_fluids(fluids)
        self.n_components = len(self.fluids)
        self.kij = corrections("kij", kij, self.n_components)
        self._Tc, Pc = np.array([(fluid.Tc, fluid.Pc) for fluid in self.fluids]).T
        self._ac = self.Psi * (R * self._Tc) ** 2 / Pc
        self._b = self._sizes = self.Omega * R * self._Tc / Pc
        self._coldest = 0.2 * float(self._Tc.min())

    def __repr__(self) -> str:
        kij = f", kij={self.kij.tolist()}" if self.kij.any() else ""
        return f"{type(self).__name__}({', '.join(fluid.name for fluid in self.fluids)}{kij})"

    def alpha(self, T: ArrayLike) -> Values:
        """a(T)/a(Tc). A mixture has one for each component, along the last axis."""
        alpha = self.alpha_function(self._temperature(T)[..., None] / self._Tc)
        return _inputs.unwrap(alpha[..., 0]) if self.n_components == 1 else alpha

    def a(self, T: ArrayLike, x: ArrayLike | None = None) -> Values:
        """The attraction parameter in Pa m⁶/mol²."""
        T, x = self._temperature(T), _inputs.fractions(x, self.n_components)
        _inputs.common_shape(T=T.shape, x=x.shape[:-1])
        return _inputs.unwrap(self._mixed(T, x)[0])

    def b(self, x: ArrayLike | None = None) -> Values:
        """The covolume in m³/mol."""
        return _inputs.unwrap(_inputs.fractions(x, self.n_components) @ self._b)

    def covolume(self, T: Any, x: Any = None) -> Values:
        """The same as ``b``, at any temperature."""
        return self.b() if x is None else _inputs.unwrap(x @ self._b)

    def helmholtz(self, T: Any, V: Any, x: Any = None) -> Values:
        """F = -ln(1 - b/V) - q I, with q = a/bRT and I the integral of the attraction."""
        a, b, _ = self._mixed(T, np.ones(1) if x is None else np.asarray(x))
        return -np.log1p(-b / V) - a / (b * R * T) * self._I(V, b)

    def _F(self, T: Any, V: Any, x: Any) -> Array:
        return self.helmholtz(T, V, x)  # it keeps its digits at any density

    def alpha_function(self, Tr: Array) -> Array:
        """Alpha against reduced temperature, which a member may override. Tr may be complex."""
        return np.ones_like(Tr)

    def _a_pure(self, T: Any) -> Array:
        return self._ac * self.alpha_function(np.asarray(T)[..., None] / self._Tc)

    def _mixed(self, T: Any, x: Array) -> tuple[Array, Array, Array]:
        """The mixture's a and b, and sum_j x_j a_ij for each component i."""
        a_pure = self._a_pure(T)
        if self.n_components == 1:
            return a_pure[..., 0], self._b[0] * x[..., 0], a_pure
        root = np.sqrt(a_pure)
        a_with_all = root * ((x * root) @ (1 - self.kij))
        return (x * a_with_all).sum(axis=-1), x @ self._b, a_with_all

    def _I(self, V: Any, b: Any) -> Array:
        gap, ratio = self.sigma - self.epsilon, b / (V + self.epsilon * b)
        return np.log1p(gap * ratio) / gap if gap else ratio

    def _pressure(self, T: Any, V: Any, x: Array) -> Array:
        a, b, _ = self._mixed(T, x)
        return R * T / (V - b) - a / (V + self.epsilon * b) / (V + self.sigma * b)

    def _dP_dV(self, T: Any, V: Any, x: Array) -> Array:
        a, b, _ = self._mixed(T, x)
        e, s = 1 / (V + self.epsilon * b), 1 / (V + self.sigma * b)
        return a * e * s * (e + s) - R * T / (V - b) / (V - b)

    def _mu_res(self, T: Any, V: Any, x: Array) -> Array:
        return self._Z_and_mu(T, V, x)[1]

    def _Z_and_mu(self, T: Any, V: Any, x: Array) -> tuple[Array, Array]:
        a, b, a_with_all = self._mixed(T, x)
        bRT, v = b * (R * T), V / b - 1
        q = a / bRT
        Z = (1 + v) * (1 / v - q / (v + (1 + self.sigma)) / (v + (1 + self.epsilon)))
        return Z, self._ln_phi(Z, -np.log1p(1 / v), q, self._I(V, b), b, a_with_all, bRT)

    def _ln_phi(
        self, Z: Array, ln_y: Array, q: Array, I: Array, b: Array, a_with_all: Array, bRT: Array
    ) -> Array:
        """(b_i/b)(Z - 1) - ln y - q_i I, with q_i = 2 Σ_j x_j a_ij/bRT - q b_i/b and y = Z - β.

        With y = 1 - b/V instead, it is mu_res.
        """
        by_size, by_attraction = ((Z - 1 + q * I) / b)[..., None], (2 * I / bRT)[..., None]
        return by_size * self._b - by_attraction * a_with_all - ln_y[..., None]

    def _at(self, T: Any, P: Any) -> LnPhi:
        root, unlike, RT = np.sqrt(self._a_pure(T)), 1 - self.kij, R * T
        density = P / RT

        def ln_phi(x: Array, s: Array) -> tuple[Array, Array]:
            a_with_all, b = root * ((x * root) @ unlike), x @ self._b
            bRT, beta = b * RT, b * density
            q = np.vecdot(x, a_with_all) / bRT
            v = _cubic_roots.nearest_free_volume(beta, q, self._u, self._w, np.exp(s))
            y, I = beta * v, self._I(1 + v, 1.0)
            return self._ln_phi(y + beta, np.log(y), q, I, b, a_with_all, bRT), np.log(v)

        return self._quicker(ln_phi, root, RT, density)

    def _liquid_s(self, T: Array, x: Array) -> Array:
        a, b, _ = self._mixed(T, x)
        half_sum = np.maximum(a / (b * (2 * R * T)) - self._u / 2, 0)
        v = self._w / (half_sum + np.sqrt(half_sum * half_sum - self._w))
        return np.fmin(np.log(v), 0)

    def _roots(self, T: Any, P: Any, x: Array) -> Array:
        a, b, _ = self._mixed(T, x)
        v = _cubic_roots.free_volumes(b * P / (R * T), a / (b * R * T), self._u, self._w)
        return b * (1 + np.stack(v))

    def _spinodals(self, T: Any, x: Array) -> Array:
        a, b, _ = self._mixed(T, x)
        # With v = V/b - 1, dP/dV = 0 where q v² (2v + s + e) = ((v + s)(v + e))². The logarithm
        # of that ratio is nearly a parabola in ln v, with its top at the critical volume.
        s, e = 1 + self.sigma, 1 + self.epsilon
        ln_q = np.log(a / (b * R * T))
        height = ln_q - np.log(self.Psi / self.Omega)
        # Soave's alpha rises again far above Tc, and can make a loop that means nothing.
        loop = (height > 1e-14) & (np.max(self._Tc * (x > 0), axis=-1) > T)
        spread = 2 * np.sqrt(np.where(loop, height, np.nan))
        ln_v = np.log(self.Zc / self.Omega - 1) + np.stack([-spread, spread])
        for _iteration in range(5):
            v = np.exp(ln_v)
            total, vs, ve = 2 * v + s + e, v + s, v + e
            error = ln_q + np.log(total * (v / (vs * ve)) ** 2)
            ln_v = ln_v - error / (2 + 2 * v * (1 / total - 1 / vs - 1 / ve))
        return b * (1 + np.exp(ln_v))

    def _check_temperature(self, T: Array) -> None:
        warn_if_celsius(T, self.fluids)


class VanDerWaals(Cubic):
    """P = RT/(V - b) - a/V², with a constant. Arguments as for ``Cubic``.

    >>> VanDerWaals.Zc
    0.375
    """

    sigma, epsilon = 0.0, 0.0


class RedlichKwong(Cubic):
    """P = RT/(V - b) - a(T)/(V(V + b)), with alpha = 1/sqrt(Tr). Arguments as for ``Cubic``.

    >>> RedlichKwong(Fluid("argon", Tc=150.0, Pc=48.6e5)).alpha(600)
    0.5
    """

    sigma, epsilon = 1.0, 0.0

    def alpha_function(self, Tr: Array) -> Array:
        return 1 / np.sqrt(Tr)


class SoaveRedlichKwong(Cubic):
    """Redlich-Kwong with alpha = (1 + m (1 - sqrt(Tr)))². Arguments as for ``Cubic``.

    m = 0.480 + 1.574 omega - 0.176 omega².

    >>> round(SoaveRedlichKwong(Fluid("n-pentane", 469.8, 33.6e5, 0.252)).alpha(350), 4)
    1.2509
    """

    sigma, epsilon = 1.0, 0.0

    def __init__(self, fluids: Fluid | Sequence[Fluid], kij: ArrayLike | None = None) -> None:
        super().__init__(fluids, kij)
        omega = acentric_factors(self.fluids, "Soave-Redlich-Kwong")
        self._m = 0.480 + 1.574 * omega - 0.176 * omega**2

    def alpha_function(self, Tr: Array) -> Array:
        return (1 + self._m * (1 - np.sqrt(Tr))) ** 2


class PengRobinson(Cubic):
    """P = RT/(V - b) - a(T)/(V² + 2bV - b²), with Soave's alpha. Arguments as for ``Cubic``.

    m = 0.37464 + 1.54226 omega - 0.26992 omega².

    >>> round(PengRobinson(Fluid("n-pentane", 469.8, 33.6e5, 0.252)).volume(450, 2e5), 5)
    0.01822
    """

    sigma, epsilon = 1 + 2**0.5, 1 - 2**0.5

    def __init__(self, fluids: Fluid | Sequence[Fluid], kij: ArrayLike | None = None) -> None:
        super().__init__(fluids, kij)
        omega = acentric_factors(self.fluids, "Peng-Robinson")
        self._m = 0.37464 + 1.54226 * omega - 0.26992 * omega**2

    def alpha_function(self, Tr: Array) -> Array:
        return (1 + self._m * (1 - np.sqrt(Tr))) ** 2
