"""What every activity model shares."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib.errors import InputError, warn

_STEP = 1e-30


class ActivityModel(ABC):
    """A liquid mixture, defined by its excess Gibbs energy.

    To add a model, write ``excess_gibbs`` with NumPy operations that accept complex mole
    fractions (derivatives are taken by complex step), and set ``n_components`` unless it is 2.

    >>> class Porter(ActivityModel):
    ...     def excess_gibbs(self, T, x):
    ...         return 600 / T * x[..., 0] * x[..., 1]
    >>> Porter().ln_gamma(300, [0.25, 0.75])
    array([1.125, 0.125])
    """

    n_components: int = 2
    # The temperatures (K) for which a table's parameters are meant, if it says.
    _T_range: tuple[float, float] | None = None
    _names: Sequence[str] = ()  # of the components, if the model was built from them

    @abstractmethod
    def excess_gibbs(self, T: Any, x: Any) -> Values:
        """G^E/RT at temperature T (K), with the mole fractions along the last axis of x."""

    def ln_gamma(self, T: ArrayLike, x: ArrayLike) -> Array:
        """The logarithm of each component's activity coefficient, along the last axis."""
        return self._checked(self._ln_gamma, T, x)

    def _ln_gamma(self, T: Any, x: Array) -> Array:
        """The same without input checks, for solvers."""
        x = x + np.zeros((*np.shape(T), 1))
        # The extra first axis makes a mistaken x[1] fail, where it would give a wrong number.
        n = x[None, ..., None, :] + 1j * _STEP * np.eye(self.n_components)
        total = n.sum(axis=-1)
        try:
            G = self.excess_gibbs(np.asarray(T)[..., None], n / total[..., None])
            G = np.broadcast_to(G, total.shape)
        except InputError:
            raise
        except (IndexError, ValueError) as error:
            raise InputError(
                f"excess_gibbs failed on an array of compositions ({error}). It must return one "
                "value for each: write the mole fractions as x[..., 0], x[..., 1] and so on."
            ) from error
        if not np.iscomplexobj(G) and np.any(G):
            raise InputError(
                "excess_gibbs dropped the imaginary part of x, from which derivatives are taken. "
                "Write it with NumPy functions, without abs, float or math."
            )
        return (total * G)[0].imag / _STEP

    def _at(self, T: Any) -> Callable[[Array], Array]:
        """ln γ as a function of x alone, for solvers that stay at one temperature."""
        return partial(self._ln_gamma, T)

    def _temperature(self, T: Any) -> Array:
        """A user's temperature, checked, with a warning if it looks wrong for this model."""
        T = _inputs.temperature(T)
        if not warn_if_cold(T) and self._T_range:
            low, high = self._T_range
            outside = T[(low > T) | (high < T)]
            if outside.size:
                warn(
                    f"T = {outside[0]:g} K is outside {low:g} to {high:g} K, the range for which "
                    "these parameters are meant, so the answer is an extrapolation."
                )
        return T

    def _checked(self, function: Callable[[Array, Array], Array], T: Any, x: Any) -> Array:
        T, x = self._temperature(T), _inputs.fractions(x, self.n_components)
        shape = _inputs.common_shape(T=T.shape, x=x.shape[:-1])
        with np.errstate(all="ignore"):
            values = function(T, np.broadcast_to(x, (*shape, self.n_components)))
        if not np.isfinite(values).all():
            raise InputError(
                f"{type(self).__name__} has no finite value at this state. "
                "Check the size and the units of its parameters, and that T is in kelvin."
            )
        return values


class ClosedFormModel(ActivityModel):
    """A model whose derivative is written out, and whose parameters are worked out once per T."""

    @abstractmethod
    def _parameters(self, T: Any) -> tuple[Array, ...]:
        """All that depends on T alone; passed on to the next two methods, ahead of x."""

    _excess_gibbs: Callable[..., Array]
    _derivative: Callable[..., Array]

    def __init_subclass__(cls) -> None:
        # Whoever changes the energy of a ready-made model must not inherit the old derivative.
        if "excess_gibbs" in vars(cls):
            for name in {"_ln_gamma", "_at"} - set(vars(cls)):
                setattr(cls, name, getattr(ActivityModel, name))

    def excess_gibbs(self, T: Any, x: Any) -> Values:
        """G^E/RT at temperature T (K), with the mole fractions along the last axis of x."""

        def energy(T: Array, x: Array) -> Array:
            return self._excess_gibbs(*self._parameters(T), x)

        if isinstance(x, np.ndarray) and np.iscomplexobj(x):  # a derivative is being taken
            return energy(T, x)
        return _inputs.unwrap(self._checked(energy, T, x))

    def _ln_gamma(self, T: Any, x: Array) -> Array:
        return self._derivative(*self._parameters(T), x)

    def _at(self, T: Any) -> Callable[[Array], Array]:
        return partial(self._derivative, *self._parameters(T))


def check_liquid(liquid: ActivityModel, components: int | None = None) -> None:
    if not isinstance(liquid, ActivityModel):
        raise InputError(
            "The first argument must be an activity model, such as tl.NRTL(tau, alpha), "
            f"but it is {_inputs.described(liquid)}."
        )
    count = liquid.n_components
    if components not in (None, count):
        raise InputError(
            f"This calculation is for {components} components, but the model has {count}. "
            "tl.liquid_split takes any number."
        )


def warn_if_cold(T: Array) -> bool:
    """Warn if T looks as though it is in °C, and say whether it does."""
    if cold := bool((T <= 100).any()):
        warn(f"T = {T.min():g} K is very cold for a liquid. If it is in °C, add 273.15.")
    return cold


def weighted(x: Array, M: Array) -> Array:
    """Σ_i x_i M_ij, for one matrix or for one per state."""
    return x @ M if M.ndim == 2 else (x[..., None, :] @ M)[..., 0, :]
