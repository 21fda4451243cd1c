"""Van Laar's equation for the excess Gibbs energy of a binary."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.activity._pairs import PairMatrix
from thermolib.activity.base import ClosedFormModel
from thermolib.errors import InputError

Constant: TypeAlias = float | Callable[[float], float]


class VanLaar(ClosedFormModel):
    """G^E/RT = A12 A21 x1 x2 / (A12 x1 + A21 x2), for a binary.

    Then ln γ1 = A12 z2² and ln γ2 = A21 z1², where z1 = 1 - z2 = A12 x1 / (A12 x1 + A21 x2).
    The two constants must have the same sign. If either is zero, the solution is ideal.

    Args:
        A12: ln γ1 at infinite dilution: a number, or a function of T.
        A21: ln γ2 at infinite dilution, likewise.

    Attributes:
        A: Call it with T to get the matrix [[0, A12], [A21, 0]].

    >>> VanLaar(1.6, 0.8).ln_gamma(350, [[0, 1], [0.5, 0.5]]).round(4).tolist()
    [[1.6, 0.0], [0.1778, 0.3556]]
    """

    def __init__(self, A12: Constant, A21: Constant):
        first, second = _of_T("A12", A12), _of_T("A21", A21)

        def matrix(T: float) -> list[list[float]]:
            return [[0, first(T)], [second(T), 0]]

        varies = callable(A12) or callable(A21)
        self.A = PairMatrix("A", matrix if varies else matrix(298.15), diagonal=0, count=2)
        if not varies:
            self._parameters(298.15)  # refuses opposite signs

    def _parameters(self, T: Any) -> tuple[Array, ...]:
        A = self.A(T).sum(axis=-1)  # A12 and A21, since the diagonal is zero
        sign = np.sign(A).prod(axis=-1)
        if (sign < 0).any():
            A12, A21 = A[sign < 0][0]
            raise InputError(
                f"A12 = {A12:g} and A21 = {A21:g} have opposite signs, so van Laar's denominator, "
                f"A12 x1 + A21 x2, is zero at x1 = {A21 / (A21 - A12):.3g} and G^E has a pole "
                "there. For a mixture whose G^E changes sign, use Margules."
            )
        # With a zero constant, z would be 0/0 in a pure liquid. Any sizes then give G^E = 0.
        ideal = sign[..., None] == 0
        return np.where(ideal, 0, A), np.where(ideal, 1, A)

    def _excess_gibbs(self, A: Array, size: Array, x: Array) -> Array:
        return (A * x).prod(axis=-1) / (size * x).sum(axis=-1)

    def _derivative(self, A: Array, size: Array, x: Array) -> Array:
        z = size * x / (size * x).sum(axis=-1, keepdims=True)
        return A * z[..., ::-1] ** 2

    def __repr__(self) -> str:
        if self.A.fixed is None:
            return "VanLaar(A12 and A21 depend on T)"
        return f"VanLaar(A12 = {self.A.fixed[0, 1]:g}, A21 = {self.A.fixed[1, 0]:g})"


def _of_T(name: str, given: Constant) -> Callable[[float], float]:
    if callable(given):
        return lambda T: _inputs.number(name, given(T))
    value = _inputs.number(name, given)
    return lambda T: value
