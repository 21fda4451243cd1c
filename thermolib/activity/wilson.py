"""Wilson's (1964) local-composition equation."""

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.activity._pairs import PairMatrix, Pairs, boltzmann, over_RT
from thermolib.activity.base import ClosedFormModel, weighted
from thermolib.errors import InputError


class Wilson(ClosedFormModel):
    """G^E/RT = -Σ_i x_i ln(Σ_j x_j Λ_ij). It can never predict two liquids.

    Args:
        Lambda: ``Lambda[i][j]`` is Λ_ij = (V_j/V_i) exp(-(g_ij - g_ii)/RT), for a molecule j next
            to a central molecule i (the reverse of NRTL and UNIQUAC, by long custom). A matrix
            with ones on its diagonal, or a function of T giving one.

    Attributes:
        Lambda: Call it with T to get the matrix.

    >>> Wilson([[1, 0.2], [0.8, 1]]).ln_gamma(350, [0, 1]).round(4)   # 1 - ln Λ12 - Λ21, and 0
    array([1.8094, 0.    ])
    """

    def __init__(self, Lambda: Pairs):
        self.Lambda = PairMatrix("Lambda", Lambda, diagonal=1)
        self.n_components = self.Lambda.count

    @classmethod
    def from_energies(cls, volumes: ArrayLike, energies: Pairs, *, unit: str) -> Self:
        """Build from the pure liquids' molar volumes and ``energies[i][j]`` = g_ij - g_ii.

        ``unit`` is "J/mol", "kJ/mol", "cal/mol", or "K" for energies already divided by R.

        >>> liquid = Wilson.from_energies([58.7e-6, 18.1e-6], [[0, 325], [953, 0]], unit="cal/mol")
        >>> liquid.Lambda(350).round(3).tolist()
        [[1.0, 0.193], [0.824, 1.0]]
        """
        V = _inputs.molar_volume(volumes, "volumes")
        if V.ndim != 1 or V.shape * 2 != over_RT(energies, unit)(298.15).shape:
            raise InputError("Give one molar volume for each row and column of energies.")
        ratio = V / V[:, None]
        return cls(over_RT(energies, unit, lambda reduced: ratio * boltzmann(reduced)))

    def _parameters(self, T: Any) -> tuple[Array, ...]:
        return (self.Lambda(T),)

    def _excess_gibbs(self, Lambda: Array, x: Array) -> Array:
        return -(x * np.log(weighted(x, Lambda.mT))).sum(axis=-1)

    def _derivative(self, Lambda: Array, x: Array) -> Array:
        neighbors = weighted(x, Lambda.mT)
        return 1 - np.log(neighbors) - weighted(x / neighbors, Lambda)

    def __repr__(self) -> str:
        return f"Wilson(Lambda = {self.Lambda})"
