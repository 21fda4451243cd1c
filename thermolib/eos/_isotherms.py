"""The roots and turning points of any model's isotherms, found with no starting guess.

The coordinate is s = ln((V - b)/b), the logarithm of the free volume. It runs over all real
numbers, and one grid in it serves a compressed liquid and a polymer's vapour alike. An
isotherm's deepest loop is found however narrow it is; any others must be wider than the grid.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from thermolib._inputs import Array
from thermolib._roots import bracketed_root
from thermolib.constants import R

# Closest where loops are born; s = 18 is beyond the vapour spinodal of the longest chain.
_GRID = np.concatenate([[-10, -8, -6, -5, -4], np.arange(-3, 10, 0.5), [10, 11, 13, 15, 18]])
_DENSEST = -34.0  # here V differs from b in its last digits


class Isotherms:
    """An array of isotherms, known only by their P(V), dP/dV and covolume b.

    Points along each of them lie along an extra first axis.
    """

    def __init__(
        self, P: Callable[[Array], Array], dP_dV: Callable[[Array], Array], T: Array, b: Array
    ) -> None:
        self.P, self.dP_dV, self.T, self.b = P, dP_dV, T, np.broadcast_to(b, T.shape)
        self.grid = np.add.outer(_GRID, np.zeros(self.T.shape))

    def volume(self, s: Array) -> Array:
        return self.b * (1 + np.exp(s))

    def pressure(self, s: Array) -> Array:
        return self.P(self.volume(s))

    def stiffness(self, s: Array) -> Array:
        """(dP/drho)/RT: 1 for an ideal gas, and negative where the fluid is unstable."""
        V = self.volume(s)
        return -self.dP_dV(V) * V**2 / (R * self.T)

    def softest(self, on_grid: Array) -> Array:
        """The s of least stiffness, given the stiffness on the grid. A loop starts here."""
        lowest = np.where(np.isnan(on_grid), np.inf, on_grid).argmin(axis=0)
        s = _GRID[lowest]
        for h in (0.2, 0.05, 0.01, 0.01):  # Newton's method, on five-point differences
            k = self.stiffness(np.add.outer(h * np.arange(-2, 3), s))
            slope = (k[0] - 8 * k[1] + 8 * k[3] - k[4]) / (12 * h)
            curvature = (k[1] - 2 * k[2] + k[3]) / h**2
            s = s - np.clip(slope / np.where(curvature > 0, curvature, np.inf), -0.5, 0.5)
        return s

    def turning_points(self, tolerance: float = 1e-10) -> Array:
        """The s of each minimum and maximum of P, or NaN if there is no loop."""
        s, k = self.grid, self.stiffness(self.grid)
        least = k.min(axis=0)
        if ((least >= 0) & (least < 0.5)).any():  # a narrow loop may hide between grid points
            extra = self.softest(k)[None]
            s, k = _merged(s, k, extra, self.stiffness(extra))
        return _zeros(self.stiffness, s, k, tolerance)

    def roots(self, P: Array) -> Array:
        """Every V at which the pressure is P, ascending, with the last repeated as filling."""

        def excess(s: Array) -> Array:
            return self.pressure(s) - P

        ideal = np.log(R * self.T / self.b) - np.log(P)
        near_ideal = np.maximum(np.add.outer([-0.1, 0.1, 3], ideal), _GRID[0])
        s = np.sort(np.concatenate([self.grid[:1] * 0 + _DENSEST, self.grid, near_ideal]), axis=0)
        f = excess(s)
        if _may_hide_roots(s, f).any():
            extra = np.nan_to_num(self.turning_points(tolerance=1e-7))
            s, f = _merged(s, f, extra, excess(extra))
        # With no hard core P may fall again at high density, where a root means nothing.
        f = np.where(np.logical_or.accumulate(f > 0, axis=0), f, np.nan)
        return self.volume(_zeros(excess, s, f, 1e-13))


def _may_hide_roots(s: Array, f: Array) -> Array:
    """Whether f comes so close to zero, without crossing, that it might cross between points."""
    rise, near = np.diff(f, axis=0), np.abs(f[1:-1])
    left, right = np.abs(rise[:-1]), np.abs(rise[1:])
    turns = (rise[:-1] > 0) != (rise[1:] > 0)
    grazes = turns & (near < 10 * np.maximum(left, right)) & ((f[1:-1] > 0) == (rise[1:] > 0))
    # A loop narrower than the grid shows only as a stretch flatter than those on both sides.
    steepness = np.abs(rise) / np.maximum(np.diff(s, axis=0), 1e-300)
    flat = steepness[1:-1] <= np.minimum(steepness[:-2], steepness[2:])
    shelf = flat & (near[1:] < np.maximum(left[:-1], right[1:]))
    return grazes.any(axis=0) | shelf.any(axis=0)


def _merged(s: Array, f: Array, more_s: Array, more_f: Array) -> tuple[Array, Array]:
    s, f = np.concatenate([s, more_s]), np.concatenate([f, more_f])
    order = s.argsort(axis=0)
    return np.take_along_axis(s, order, axis=0), np.take_along_axis(f, order, axis=0)


def _zeros(function: Any, s: Array, f: Array, tolerance: float) -> Array:
    """Refine each change of sign in f, ascending, with the last repeated as filling."""
    above, below = f > 0, f <= 0
    count = (above[:-1] & below[1:] | below[:-1] & above[1:]).cumsum(axis=0)
    wanted = np.minimum.outer(np.arange(count.max(initial=1)) + 1, count[-1])
    cells = (count >= wanted[:, None]).argmax(axis=1)
    a, b, fa, fb = (np.take_along_axis(v, cells + i, axis=0) for v in (s, f) for i in (0, 1))
    return np.where(wanted > 0, bracketed_root(function, a, b, fa, fb, tolerance), np.nan)


def nearest_root(compressibility: Callable[[Array], Array], beta: Array, s: Array) -> Array:
    """The s at which a phase comes to rest, if it starts at s and is let go at one pressure.

    ``compressibility`` gives Z at s, and beta is bP/RT. This is Newton's method, always in the
    direction that the excess pressure pushes, so a liquid stays a liquid for as long as it can.
    """
    ideal = np.maximum(-np.log(beta), 1) + 0.1
    s = np.where(s > 20, ideal, np.minimum(s, ideal))  # no thinner than an ideal gas
    low, high = np.full(s.shape, -np.inf), np.full(s.shape, np.inf)
    for _ in range(100):
        both = np.stack([s, s + 1e-6])
        excess, nudged = compressibility(both) - beta * (1 + np.exp(both))
        step = 1e-6 * excess / np.abs(nudged - excess)
        if not (np.abs(step) > 1e-7).any():
            break
        low, high = np.where(excess > 0, s, low), np.where(excess > 0, high, s)
        # In a gas the excess is exponential in s.
        new = s + np.where(s > 3, np.log1p(np.maximum(step, -0.6)), np.clip(step, -0.7, 0.7))
        s = np.where((new < low) | (new > high), (low + high) / 2, new)
    return np.where(np.abs(step) < 1e-5, s + step, np.nan)
