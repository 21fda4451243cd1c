"""When a cubic is asked about one ordinary state, it answers in floats. Only the speed differs."""

from abc import abstractmethod
from contextlib import suppress
from typing import Any, ClassVar

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib._results import Saturation
from thermolib.constants import R
from thermolib.eos import _cubic_floats as floats
from thermolib.eos.base import PHASES, EquationOfState, LnPhi

_NO_VALUE = ArithmeticError, ValueError  # what floats raise where NumPy would give NaN


class Shortcuts(EquationOfState):
    Omega: ClassVar[float]
    Zc: ClassVar[float]
    _u: ClassVar[float]
    _w: ClassVar[float]
    kij: Array
    _b: Array
    _Tc: Array
    _coldest: float  # anything colder draws a warning, so takes the checked way

    @abstractmethod
    def _a_pure(self, T: Any) -> Array: ...

    @abstractmethod
    def _mixed(self, T: Any, x: Array) -> tuple[Array, Array, Array]: ...

    def _state(self, T: Any, P: Any, x: Any, phase: str) -> tuple[Any, Any, Any, Array]:
        ordinary = _inputs.is_between(T, self._coldest, 1e5) and _inputs.is_between(P, 1e-99, 1e10)
        if ordinary and not isinstance(x, str) and isinstance(phase, str) and phase in PHASES:
            x = _inputs.fractions(x, self.n_components)
            if x.ndim == 1:
                T, P = float(T), float(P)
                a, b = map(float, self._mixed(T, x)[:2])
                if a > 0:
                    v = floats.root(phase, b * P / (R * T), a / (b * R * T), self._u, self._w)
                    return T, P, b * (1 + v), x
        return super()._state(T, P, x, phase)

    def _one_saturation(self, T: float, x: Array) -> Saturation | None:
        i = x.argmax()
        if not self._coldest < T < 0.999 * self._Tc[i]:
            return None
        stepped, b = complex(self._a_pure(T * (1 + 1e-30j))[i]), float(self._b[i])
        a, T_da_dT, u, w = stepped.real, stepped.imag / 1e-30, self._u, self._w
        found = floats.saturated(a / (b * R * T), u, w, self.Zc / self.Omega - 1)
        if found is None:
            return None
        beta, liquid, vapor = found
        I = floats.attraction(liquid, u, w) - floats.attraction(vapor, u, w)
        H = (a - T_da_dT) / b * I + R * T * beta * (vapor - liquid)
        return Saturation(T, beta * R * T / b, b * (1 + liquid), b * (1 + vapor), H)

    def _one_boundary(self, z: Array, guess: Array) -> Array:
        *ln_K_and_s, ln_T, ln_P = guess.tolist()
        T = np.exp(ln_T)
        mixture, ln_RT = self._mixture(np.sqrt(self._a_pure(T)), R * T), float(np.log(R * T))
        with suppress(*_NO_VALUE):
            *ln_K_and_s, ln_density = mixture.boundary(z.tolist(), [*ln_K_and_s, ln_P - ln_RT])
            return np.array([*ln_K_and_s, ln_T, ln_density + ln_RT])
        return guess

    def _quicker(self, for_arrays: LnPhi, root_a: Array, RT: Any, density: Any) -> LnPhi:
        """The same function, turning to floats for a handful of phases."""
        if self.n_components > 3 or np.ndim(density):
            return for_arrays
        mixture = self._mixture(root_a, RT)

        def ln_phi(x: Array, s: Array) -> tuple[Array, Array]:
            if 0 < x.size < 25 and s.shape == x.shape[:-1]:
                with suppress(*_NO_VALUE):
                    phases = zip(x.reshape(s.size, -1).tolist(), s.ravel().tolist(), strict=True)
                    found = [mixture.phase(one, float(density), last) for one, last in phases]
                    values, new_s, _ = zip(*found, strict=True)
                    return np.array(values).reshape(x.shape), np.array(new_s).reshape(s.shape)
            return for_arrays(x, s)

        return ln_phi

    def _mixture(self, root_a: Array, RT: float) -> floats.Mixture:
        a = root_a[:, None] * root_a * (1 - self.kij) / RT
        return floats.Mixture(a.tolist(), self._b.tolist(), self._u, self._w)
