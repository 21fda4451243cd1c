"""Follow a curve of bubble or dew points in small steps, through critical points if need be.

Each point starts from the last, so the two phases stay distinct. The equations are singular at a
critical point: the curve steps over it, from a small gap between the phases to the opposite gap,
and is interpolated in between.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from thermolib._inputs import Array, Mask
from thermolib.equilibrium.tracing.coexistence import LN_P, LN_T, S_FEED, S_NEW, Coexistence, size
from thermolib.equilibrium.tracing.newton import linearize, newton, solve_each

NEAR_CRITICAL_GAP = 0.5
HIGHEST_PRESSURE = 1e9


class Curve:
    """The solutions that pass through ``start``, as a function of the distance along them.

    Unknown ``fixed`` stays as it is, and the curve sets off the way ``heading`` points. It ends
    when ``stop(u, critical points passed)`` says so, and is then ``complete``; or out of all
    bounds; or where it can go no further.
    """

    def __init__(
        self,
        system: Coexistence,
        start: Array,
        fixed: int,
        heading: Array,
        stop: Callable[[Array, int], bool],
    ) -> None:
        from scipy.interpolate import CubicHermiteSpline, PPoly

        self.system, self.fixed = system, system.unit(fixed)[0]
        self.complete = False
        self.critical: list[float] = []  # distances to the critical points
        self.rules: list[Array] = []  # for each step, the combination of unknowns it prescribed
        self.bridges: dict[int, Array] = {}  # for each step over a critical point, its polynomial
        jacobian = linearize(system.equations, start[None], np.arange(1))[1][0]
        self.points, self.tangents = [start], [self._tangent(start, jacobian, heading)]
        self.distances = [0.0]

        length = 0.5
        for _ in range(400):
            length = self._advance(length)
            self.complete = bool(self.rules) and stop(self.points[-1], len(self.critical))
            if self.complete or not length > 1e-5 or self._out_of_bounds():
                break
        if self.rules:
            cubics = CubicHermiteSpline(self.distances, self.points, self.tangents)
            self.spline = PPoly(np.pad(cubics.c, [(2, 0), (0, 0), (0, 0)]), cubics.x)
        for step, quintic in self.bridges.items():
            self.spline.c[:, step] = quintic

    def at(self, distances: Array) -> Array:
        """Solutions at the given distances: interpolated, then corrected by Newton's method."""
        u = self.spline(distances)
        step = np.clip(np.searchsorted(self.distances, distances) - 1, 0, len(self.rules) - 1)
        regular = ~np.isin(step, list(self.bridges))
        near_critical = self.system.gap(u)[0] < NEAR_CRITICAL_GAP
        for group in regular & near_critical, regular & ~near_critical:
            found, converged, _ = self._correct(u[group], np.array(self.rules)[step[group]])
            u[group] = np.where(converged[:, None], found, np.nan)
        u[np.isin(distances, self.critical), : self.system.ln_z.shape[1]] = 0
        return u

    def landmarks(self, index: int) -> Array:
        """Distances between which unknown ``index`` only rises or only falls."""
        from scipy.interpolate import PPoly

        slope = PPoly(self.spline.c[..., index], self.spline.x).derivative()
        turns = slope.roots(extrapolate=False)
        return np.unique([*self.distances, *turns[np.isfinite(turns)]])

    def crossings(self, index: int, value: float) -> Array:
        """The solutions at which unknown ``index`` equals ``value``, one to a row."""
        from scipy.optimize import brentq

        def miss(distance: float) -> float:
            return float(np.nan_to_num(self.at(np.array([distance]))[0, index] - value))

        marks = self.landmarks(index)
        misses = self.at(marks)[:, index] - value
        brackets = np.flatnonzero(misses[:-1] * misses[1:] < 0)
        u = self.at(np.array([brentq(miss, *marks[i : i + 2], xtol=1e-11) for i in brackets]))
        return u[np.abs(u[:, index] - value) < 1e-8]

    def _advance(self, length: float) -> float:
        """Try one step, and return the length to try next."""
        u, tangent = self.points[-1], self.tangents[-1]
        heading = rule = tangent / size(u) ** 2
        (gap,), (widening,) = self.system.gap(u[None])
        rate, jump = widening @ tangent, False
        if gap < NEAR_CRITICAL_GAP and abs(rate) > 0.05 * gap:
            rule = widening  # A prescribed gap shuts the trivial solution out.
        if rate < 0:
            to_critical = -gap / rate
            jump = gap < 0.12 and to_critical < min(1.5 * length, 0.3)
            length = 2 * to_critical if jump else min(length, 0.6 * to_critical)
        guess = u + length * tangent
        if jump:
            heading, rule = -widening, widening
        if jump and self.rules:  # a parabola in the gap, through the last two points
            back = self.points[-2] - u
            guess += (back - tangent / rate * (rule @ back)) * (2 * gap / (rule @ back)) ** 2
        elif self.rules:
            bend = (tangent - self.tangents[-2]) / (self.distances[-1] - self.distances[-2])
            guess += bend * length**2 / 2

        (new,), (converged,), (jacobian,) = self._correct(guess[None], rule[None])
        error = np.linalg.norm((new - guess) / size(u))
        new_tangent = self._tangent(new, jacobian, heading)
        chord = float(np.linalg.norm((new - u) / size((new + u) / 2)))
        if jump:
            if not (converged and self._bridge(u, new, rule, chord)):
                return length / 4
        else:
            crossed = gap < NEAR_CRITICAL_GAP and widening @ new < 0
            if crossed or not (converged and error < 0.2 * length and new_tangent @ heading > 0.7):
                return length / 3
        self.points.append(new)
        self.tangents.append(new_tangent)
        self.distances.append(self.distances[-1] + chord)
        self.rules.append(rule)
        return float(min(length * np.clip((0.03 / (error + 1e-12)) ** (1 / 3), 0.5, 2.5), 1.5))

    def _bridge(self, before: Array, after: Array, rule: Array, chord: float) -> bool:
        """Span a critical point with a quintic in the gap, if one obeys the equations closely."""
        places = np.array([0, 0.1, 0.25, 0.75, 0.9, 1])
        slope = self.tangents[-1] * (rule @ (after - before)) / (rule @ self.tangents[-1])
        u = before + np.outer(places, slope) + np.outer(places**2, after - before - slope)
        u[1:-1], converged, _ = self._correct(u[1:-1], np.stack([rule] * 4))
        quintic = np.linalg.solve(np.vander(places * chord), u)
        between = np.vander(np.array([0.4, 0.5, 0.6]) * chord, 6) @ quintic
        errors = self.system.equations(between[:, None], np.arange(3))
        # A narrower bridge is no better past some point: rounding grows as the gap's inverse cube.
        allowed = np.clip(5e-13 / (rule @ before) ** 3, 1e-9, 1e-6)
        if not (converged.all() and np.abs(errors).max() < allowed):
            return False
        self.bridges[len(self.rules)] = quintic
        self.critical.append(
            self.distances[-1] + chord * float(rule @ before / (rule @ (before - after)))
        )
        return True

    def _correct(self, u: Array, rules: Array) -> tuple[Array, Mask, Array]:
        """Newton's method from good guesses, each keeping the value that its rule gives."""
        held = np.stack([np.broadcast_to(self.fixed, rules.shape), rules], axis=1)
        near_critical = bool((self.system.gap(u)[0] < NEAR_CRITICAL_GAP).all())
        equations = partial(self.system.equations, near_critical=near_critical)
        return newton(equations, u, held, size, 1e-5 if near_critical else 1e-4, 8)

    def _tangent(self, u: Array, jacobian: Array, heading: Array) -> Array:
        matrix = np.vstack([jacobian, self.fixed, heading])
        tangent = solve_each(matrix[None], np.eye(len(u))[-1:])[0]
        return tangent / np.linalg.norm(tangent / size(u))

    def _out_of_bounds(self) -> bool:
        """Beyond any real pressure, or cooling with both phases packed as tightly as a solid."""
        u = self.points[-1]
        frozen = max(u[S_FEED], u[S_NEW]) < -2 and self.tangents[-1][LN_T] < -1e-9
        return bool(frozen or u[LN_P] > np.log(HIGHEST_PRESSURE))
