"""Newton's method for a system of equations, on many states at once."""

from collections.abc import Callable
from functools import cache
from typing import TypeAlias

import numpy as np

from thermolib._inputs import Array, Indices, Mask

# Equations take unknowns of shape (states, copies, unknowns) and the numbers of those states.
Equations: TypeAlias = Callable[[Array, Indices], Array]

DIFFERENCE = 3e-5


def natural_size(u: Array) -> Array:
    """The size of a large change in a logarithm: 1, or half of itself if that is more."""
    return np.hypot(1, u / 2)


def linearize(equations: Equations, u: Array, rows: Indices) -> tuple[Array, Array]:
    """The residuals and their Jacobian, by central differences in one call to the model."""
    m = u.shape[-1]
    values = equations(u[:, None] + _nudges(m), rows)
    slopes = (values[:, 1 : m + 1] - values[:, m + 1 :]) / (2 * DIFFERENCE)
    return values[:, 0], slopes.swapaxes(1, 2)


@cache
def _nudges(m: int) -> Array:
    return DIFFERENCE * np.concatenate([np.zeros((1, m)), np.eye(m), -np.eye(m)])


def solve_each(matrices: Array, vectors: Array) -> Array:
    """Solve a stack of linear systems. A singular one gives NaN and spares the others."""
    try:
        return np.asarray(np.linalg.solve(matrices, vectors[..., None])[..., 0], float)
    except np.linalg.LinAlgError:
        usable = np.abs(np.linalg.det(matrices)) > 0
    answers = np.full(vectors.shape, np.nan)
    answers[usable] = np.linalg.solve(matrices[usable], vectors[usable, :, None])[..., 0]
    return answers


def newton(
    equations: Equations,
    start: Array,
    held: Array,
    size: Callable[[Array], Array],
    tolerance: float = 5e-6,
    iterations: int = 30,
) -> tuple[Array, Mask, Array]:
    """Newton's method on many states at once, one to a row of ``start``.

    Each row of ``held`` is a combination of the unknowns that keeps its starting value.
    Returns the unknowns, which states converged, and the last Jacobians. The last step is under
    ``tolerance`` times the unknown's ``size``, so the error left is about its square.
    """
    u, (count, m), free = start.copy(), start.shape, start.shape[1] - held.shape[-2]
    matrices, wanted = np.full((count, m, m), np.nan), np.zeros((count, m))
    matrices[:, free:] = held
    lengths = np.where(np.isfinite(u).all(axis=1), np.inf, np.nan)
    for _ in range(iterations):
        (rows,) = (lengths >= tolerance).nonzero()
        if not rows.size:
            break
        busy = rows if rows.size < count else slice(None)
        residuals, matrices[busy, :free] = linearize(equations, u[busy], rows)
        # Near a critical point, a step from residuals at rounding level would be noise.
        wanted[busy, :free] = residuals * (np.abs(residuals).max(axis=1, keepdims=True) >= 2e-14)
        step = solve_each(matrices[busy], wanted[busy])
        lengths[busy] = length = np.abs(step / size(u[busy])).max(axis=1)
        u[busy] -= step / np.maximum(1, length / 0.7)[:, None]
    return u, lengths < tolerance, matrices[:, :free]
