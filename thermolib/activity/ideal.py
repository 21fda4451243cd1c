"""The ideal solution, with which the modified Raoult's law is Raoult's own."""

from typing import Any

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.activity.base import ClosedFormModel
from thermolib.errors import InputError


class IdealSolution(ClosedFormModel):
    """G^E = 0, so that every activity coefficient is 1.

    Args:
        n_components: The number of components.

    >>> IdealSolution(3).ln_gamma(300, [0.2, 0.3, 0.5])
    array([0., 0., 0.])
    """

    def __init__(self, n_components: int = 2):
        count = _inputs.number("The number of components", n_components)
        if count < 1 or not count.is_integer():
            raise InputError(
                f"Give the number of components, as in IdealSolution(3), not {count:g}."
            )
        self.n_components = int(count)

    def _parameters(self, T: Any) -> tuple[Array, ...]:
        return ()

    def _excess_gibbs(self, x: Array) -> Array:
        return np.zeros_like(x[..., 0])

    def _derivative(self, x: Array) -> Array:
        return np.zeros_like(x)

    def __repr__(self) -> str:
        return f"IdealSolution({self.n_components})"
