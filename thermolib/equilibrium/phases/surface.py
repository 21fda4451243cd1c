"""A model's Gibbs energy at fixed T and P, and phases on that surface.

Solvers work on many states at once. Arrays run phases × states × components, or the last two.
"""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from thermolib._inputs import Array, Mask
from thermolib.errors import NoSolutionError

TRACE = 1e-100  # stands in for a mole fraction of zero, whose logarithm does not exist
_NUDGE = 1e-7


class Surface:
    """G/RT = Σ x_i ln(x_i φ_i) at each state's T and P, for a model as in ``models``.

    A component that is ``absent`` from a state is carried along as a trace with φ = 1.
    """

    def __init__(self, model: Any, T: Any, P: Any, absent: Mask | None = None) -> None:
        self.model, self.T, self.P = model, _shared(T), _shared(P)
        self.absent = absent if absent is not None and absent.any() else None
        self._ln_phi = model.at(self.T, self.P)
        self.table: Any = None  # the stability test keeps its grid's Gibbs energies here

    def __getitem__(self, states: Any) -> "Surface":
        if not (self.T.ndim or self.P.ndim or self.absent is not None):
            return self
        T, P = (each[states] if each.ndim else each for each in (self.T, self.P))
        return Surface(self.model, T, P, None if self.absent is None else self.absent[states])

    def ln_phi(self, x: Array, s: Array) -> tuple[Array, Array]:
        """ln φ of phases whose s was last as given, and their s now."""
        ln_phi, s = self._ln_phi(x, s)
        return ln_phi if self.absent is None else np.where(self.absent, 0, ln_phi), s

    def slopes(self, x: Array, s: Array) -> tuple[Array, Array, Array]:
        """The same, and d ln φ_i/dn_j for one mole, from a single call of the model."""
        scale, shift, zero = _nudges(x.shape[-1], x.ndim)
        ln_phi, s = self.ln_phi(x * scale + shift, s + zero)
        return (
            ln_phi[0],
            s[0],
            ((ln_phi[1:] - ln_phi[0]) / _NUDGE).transpose(*range(1, x.ndim + 1), 0),
        )


@dataclass
class Phases:
    """For each state, some phases. One with no share of the moles only fills its place."""

    ln_x: Array
    s: Array
    share: Array
    ln_f: Array  # ln(f_i/P) = ln(x_i φ_i), the same in all at equilibrium: their tangent plane

    @classmethod
    def unsplit(cls, z: Array, s: Array) -> "Phases":
        """Each feed as one phase, whose ``ln_f`` is still to be found."""
        ln_z = np.log(np.maximum(z, TRACE))[None]
        return cls(ln_z, s[None], np.ones((1, len(z))), ln_z + np.inf)

    def __getitem__(self, states: Any) -> "Phases":
        return Phases(*(each[:, states] for each in vars(self).values()))

    @property
    def count(self) -> Array:
        return (self.share > 0).sum(axis=0)

    @property
    def G(self) -> Array:
        return (self.share * np.vecdot(np.exp(self.ln_x), self.ln_f)).sum(axis=0)

    def ordered(self) -> "Phases":
        """The most open first, with copies of the last to fill what empty places must remain."""
        places, count = np.arange(len(self.s))[:, None], self.count
        order = np.where(self.share > 0, -self.s, np.inf).argsort(axis=0, kind="stable")
        places, states = places[: count.max(initial=1)], np.arange(len(count))
        order = order[np.minimum(places, count - 1), states]
        ln_x, s, share, ln_f = (each[order, states] for each in vars(self).values())
        return Phases(ln_x, s, share * (places < count), ln_f)

    def joined(self, other: "Phases") -> "Phases":
        return Phases(
            *map(np.concatenate, zip(vars(self).values(), vars(other).values(), strict=True))
        )

    def replaced(self, states: Any, other: "Phases") -> "Phases":
        """These phases, but with others for the given states."""
        size = max(len(self.s), len(other.s))
        mine, theirs = self._padded(size), other._padded(size)
        for old, new in zip(vars(mine).values(), vars(theirs).values(), strict=True):
            old[:, states] = new
        return mine

    def _padded(self, size: int) -> "Phases":
        padded = Phases(*(each.take(range(size), 0, mode="clip") for each in vars(self).values()))
        padded.share[len(self.s) :] = 0
        return padded


def curvature(x: Array, slopes: Array) -> Array:
    """The Hessian of the Gibbs energy, scaled so that an ideal solution's is the identity."""
    root = np.sqrt(x)
    return identity(x.shape[-1]) + root[..., :, None] * slopes * root[..., None, :]


def downhill_jacobian(x: Array, slopes: Array) -> Array:
    """d ln f_i/d ln x_j, with any negative curvature reversed so that Newton's steps descend."""
    hessian = curvature(x, slopes)
    try:
        np.linalg.cholesky(hessian - 1e-7 * identity(x.shape[-1]))  # quickly: is all well?
    except np.linalg.LinAlgError:
        # Weakening the non-ideal part moves the lowest eigenvalue towards the ideal solution's 1.
        lowest = np.linalg.eigvalsh(np.nan_to_num(hessian))[..., :1, None]
        wanted = np.minimum(np.maximum(-lowest, 1e-7), 0.5)
        slopes = slopes * np.where(lowest < 1e-7, (1 - wanted) / (1 - np.minimum(lowest, 0)), 1)
    return identity(x.shape[-1]) + slopes * x[..., None, :]


def require_finite(ln_f: Array) -> Array:
    if not np.isfinite(ln_f).all():
        raise NoSolutionError(
            "The model's activity or fugacity coefficients are not finite at some compositions. "
            "Check its parameters and their units."
        )
    return ln_f


def ln_sum(ln_amounts: Array) -> Array:
    return np.logaddexp.reduce(ln_amounts, axis=-1, keepdims=True)


def normalized(ln_amounts: Array) -> Array:
    return ln_amounts - ln_sum(ln_amounts)


@cache
def identity(count: int) -> Array:
    return np.eye(count)


@cache
def _nudges(count: int, axes: int) -> tuple[Array, Array, Array]:
    """Along a new first axis: a phase as it is, and then with a little of each component added."""
    added = _NUDGE * np.eye(count + 1, count, k=-1).reshape(count + 1, *[1] * (axes - 1), count)
    scale = 1 / (1 + added.sum(axis=-1, keepdims=True))
    return scale, added * scale, 0 * scale[..., 0]


def _shared(values: Any) -> Any:
    """One number if every state has the same, which is quicker."""
    values = np.asarray(values)
    same = values.size == 1 or (values.size and (values == values.flat[0]).all())
    return values.flat[0] if same else values
