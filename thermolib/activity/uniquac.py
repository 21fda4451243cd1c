"""The universal quasichemical equation of Abrams and Prausnitz (1975)."""

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.activity._pairs import PairMatrix, Pairs, boltzmann, over_RT
from thermolib.activity.base import ClosedFormModel, weighted
from thermolib.errors import InputError

Z = 10  # the coordination number


class UNIQUAC(ClosedFormModel):
    """A combinatorial part, from sizes and shapes, plus a residual part, from energies.

    G^E/RT = Σ x_i ln(Φ_i/x_i) + 5 Σ q_i x_i ln(θ_i/Φ_i) - Σ q_i x_i ln(Σ_j θ_j τ_ji),
    where Φ_i and θ_i are the fractions of volume and of surface.

    Args:
        r: Each molecule's relative volume.
        q: Each molecule's relative surface area.
        tau: ``tau[i][j]`` is τ_ij = exp(-(u_ij - u_jj)/RT), for a molecule i next to a central
            molecule j. A matrix with ones on its diagonal, or a function of T giving one.

    Attributes:
        r, q: As given, as arrays.
        tau: Call it with T to get the matrix.

    >>> liquid = UNIQUAC(r=[2.1055, 0.92], q=[1.972, 1.4], tau=[[1, 0.8], [0.9, 1]])
    >>> liquid.ln_gamma(350, [0.5, 0.5]).round(4)
    array([0.2076, 0.3484])
    """

    def __init__(self, r: ArrayLike, q: ArrayLike, tau: Pairs):
        self.r, self.q = _inputs.positive("r", r).copy(), _inputs.positive("q", q).copy()
        if self.r.ndim != 1 or not self.r.size or self.r.shape != self.q.shape:
            raise InputError(
                "r and q each need one number per component, "
                f"but their shapes are {self.r.shape} and {self.q.shape}."
            )
        self.n_components = len(self.r)
        self.tau = PairMatrix("tau", tau, diagonal=1, count=self.n_components)

    @classmethod
    def from_energies(cls, r: ArrayLike, q: ArrayLike, energies: Pairs, *, unit: str) -> Self:
        """Build from ``energies[i][j]`` = u_ij - u_jj.

        ``unit`` is "J/mol", "kJ/mol", "cal/mol", or "K" for a_ij in τ_ij = exp(-a_ij/T).

        >>> liquid = UNIQUAC.from_energies([3.4, 7.1], [2.9, 6.4], [[0, 37], [155, 0]], unit="K")
        >>> liquid.tau(278.15).round(3).tolist()
        [[1.0, 0.875], [0.573, 1.0]]
        """
        return cls(r, q, over_RT(energies, unit, boltzmann))

    def _parameters(self, T: Any) -> tuple[Array, ...]:
        return (self.tau(T),)

    def _excess_gibbs(self, tau: Array, x: Array) -> Array:
        return combinatorial_gibbs(self.r, self.q, x) + residual_gibbs(self.q, tau, x)

    def _derivative(self, tau: Array, x: Array) -> Array:
        return combinatorial(self.r, self.q, x) + residual(self.q, tau, x)

    def __repr__(self) -> str:
        return f"UNIQUAC(r = {self.r.tolist()}, q = {self.q.tolist()}, tau = {self.tau})"


def combinatorial_gibbs(r: Array, q: Array, x: Array, power: float = 1) -> Array:
    """The part of G^E/RT that is due to size and shape. Modified UNIFAC's ``power`` is 3/4."""
    volume, surface = _over_mean(r, x), _over_mean(q, x)
    size = volume if power == 1 else _over_mean(r**power, x)
    return (x * (np.log(size) + Z / 2 * q * np.log(surface / volume))).sum(axis=-1)


def combinatorial(r: Array, q: Array, x: Array, power: float = 1) -> Array:
    """The part of ln γ that is due to size and shape."""
    # Φ_i/x_i and Φ_i/θ_i, written so that they stay finite at x_i = 0.
    volume = _over_mean(r, x)
    shape = volume / _over_mean(q, x)
    size = volume if power == 1 else _over_mean(r**power, x)
    return 1 - size + np.log(size) - Z / 2 * q * (1 - shape + np.log(shape))


def _over_mean(r: Array, x: Array) -> Array:
    return r / (x @ r)[..., None]


def residual_gibbs(q: Array, tau: Array, x: Array) -> Array:
    """The part of G^E/RT that is due to energies. x may also be amounts, of groups for instance."""
    theta = x * q / (x @ q)[..., None]
    return -(x * q * np.log(weighted(theta, tau))).sum(axis=-1)


def residual(q: Array, tau: Array, x: Array) -> Array:
    """The part of ln γ that is due to energies. For amounts of groups it is UNIFAC's ln Γ."""
    theta = x * q / (x @ q)[..., None]
    neighbors = weighted(theta, tau)
    return q * (1 - np.log(neighbors) - weighted(theta / neighbors, tau.mT))
