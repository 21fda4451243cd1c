"""A ternary liquid's phase diagram at one temperature."""

from dataclasses import dataclass

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.activity.base import ActivityModel
from thermolib.equilibrium.liquids.at_one_temperature import (
    Liquids,
    Part,
    checked_temperature,
    equal_activities,
    expanded,
)
from thermolib.equilibrium.liquids.binary import coexisting
from thermolib.equilibrium.phases.surface import curvature
from thermolib.equilibrium.stability.grid import composition_grid, distances
from thermolib.errors import ConvergenceError

_SPACING = 0.025  # how far the ends of neighbouring tie lines lie apart, in mole fraction
_SHORTEST = 0.01  # a shrinking tie line is followed to this length, then extrapolated to nothing


@dataclass(frozen=True, repr=False, eq=False)
class TernaryDiagram:
    """Where three components form two or three liquids.

    Attributes:
        T: The temperature in K.
        regions: For each two-liquid region, closely spaced tie lines from one end of it to the
            other, as tie lines x liquids x components. ``region[:, 0]`` and ``region[:, 1]`` are
            the branches of its binodal. A plait point is included as a tie line of no length.
        plait_points: Compositions at which the two liquids become one, points x components.
        three_liquids: The corners of each three-liquid triangle, triangles x liquids x components.
        type: "I", "II" or "III", the number of pairs that are only partly miscible. If there is
            no such pair, "island" or "miscible".
    """

    T: float
    regions: list[Array]
    plait_points: Array
    three_liquids: Array
    type: str

    def __repr__(self) -> str:
        return (
            f"TernaryDiagram at {self.T:g} K\n  type                 = {self.type}\n"
            f"  two-liquid regions   = {len(self.regions)}\n"
            f"  three-liquid regions = {len(self.three_liquids)}\n"
            f"  plait points         = {self.plait_points.round(4).tolist()}"
        )


def ternary_diagram(liquid: ActivityModel, T: float) -> TernaryDiagram:
    """The binodals, tie lines, plait points and three-liquid regions at temperature T (K).

    Each region is followed, one tie line at a time, from an edge of the diagram or a side of a
    three-liquid triangle until it meets another, or shrinks to a plait point. Every tie line
    passes the tangent-plane test.

    Example:
        >>> import thermolib as tl
        >>> diagram = tl.ternary_diagram(tl.Margules([[0, 3, 0], [3, 0, 0], [0, 0, 0]]), 300)
        >>> diagram.type, diagram.plait_points.round(3).tolist()
        ('I', [[0.333, 0.333, 0.333]])
    """
    T = _inputs.single("T", checked_temperature(liquid, T, components=3))
    tracer = _Tracer(liquid, T)
    pairs = sum(tracer.add_edge(absent) for absent in (2, 1, 0))
    tracer.follow_all()
    for feed in tracer.most_unstable_feeds():  # a region may touch no edge
        tracer.add_interior(feed)
    kind = "I" * pairs or ("island" if tracer.regions else "miscible")
    ends = [region[k] for region in tracer.regions for k in (0, -1)]
    plait_points = np.reshape([tie[0] for tie in ends if not _length(tie)], (-1, 3))
    return TernaryDiagram(
        T, tracer.regions, plait_points, np.reshape(tracer.triangles, (-1, 3, 3)), kind
    )


class _Tracer:
    """The regions found so far, and the tie lines from which one has still to be followed."""

    def __init__(self, liquid: ActivityModel, T: float) -> None:
        self.liquid, self.T = liquid, T
        self.liquids = Liquids(liquid, T)
        self.regions: list[Array] = []
        self.triangles: list[Array] = []
        self.open: list[tuple[Array, Array]] = []  # a tie line, and a point behind it

    def add_edge(self, absent: int) -> bool:
        present = np.arange(3) != absent
        _, ties = coexisting(Part(self.liquid, present), np.array([self.T]))
        for tie in expanded(ties, present):
            self.open.append((tie, tie.mean(axis=0) - np.eye(3)[absent] + 1 / 3))
        return len(ties) > 0

    def add_triangle(self, corners: Array) -> None:
        if not any(_apart(known, corners) < 1e-5 for known in self.triangles):
            self.triangles.append(corners[np.argsort(-corners[:, 0])])
            self.open += [(np.delete(corners, k, axis=0), corners[k]) for k in range(3)]

    def add_interior(self, feed: Array) -> None:
        x, _ = self.liquids.split(feed)
        if len(x) == 3:
            self.add_triangle(x)
        elif len(x) == 2 and all(_apart(t, x) > 2 * _SPACING for r in self.regions for t in r):
            one, other = (self._follow(x, x[0] + sign * _normal(x)) for sign in (1, -1))
            self.regions.append(np.concatenate([one[:0:-1], other]))
        self.follow_all()

    def most_unstable_feeds(self) -> Array:
        """The points of the grid, edges aside, where the curvature is negative and least."""
        x, neighbors, _ = composition_grid(3)
        lowest = np.linalg.eigvalsh(curvature(x, self.liquids.surface.slopes(x, x[:, 0])[2]))[:, 0]
        hollow = lowest <= lowest[neighbors].min(axis=0)
        return x[hollow & (lowest < 0) & (x.min(axis=1) > 1e-6)]

    def follow_all(self) -> None:
        while self.open:
            self.regions.append(self._follow(*self.open.pop(0)))

    def _follow(self, start: Array, behind: Array) -> Array:
        """The stable tie lines of one region, from ``start`` to the far end."""
        ties = self._march(start, behind)
        # A region too thin to step into has no tie lines to test.
        D, third = self.liquids.deepest(ties[1:]) if len(ties) > 1 else (np.empty(0), start)
        unstable = np.flatnonzero(D < -1e-8)
        if unstable.size:  # a third liquid has appeared: the region ends on a triangle
            k = unstable[0]
            self.add_triangle(self._triangle(ties[k], ties[k + 1], third[k]))
            ties, reach = ties[: k + 1], np.inf
        elif len(ties) > 1 and _length(ties[-1]) < min(_SHORTEST, _length(ties[-2])):
            # Near a plait point the midpoint moves in proportion to the square of the length.
            far, near = _length(ties[-2]) ** 2, _length(ties[-1]) ** 2
            plait = (far * ties[-1] - near * ties[-2]).mean(axis=0) / (far - near)
            if plait.min() > 0:
                return np.concatenate([ties, [[plait, plait]]])
            reach = _SHORTEST
        else:
            reach = 2 * _SPACING

        gaps = [_apart(tie, ties[-1]) for tie, _ in self.open]
        if not gaps or min(gaps) > reach:
            raise self._lost(ties[-1])
        end, _ = self.open.pop(int(np.argmin(gaps)))
        end = min(end, end[::-1], key=lambda tie: np.abs(tie - ties[-1]).max())
        return np.concatenate([ties, [end]])

    def _march(self, start: Array, behind: Array) -> Array:
        """Step sideways from tie line to tie line, stable or not, for as long as they go on."""
        ties, step = [start], _SPACING / 2
        side = np.sign(_normal(start) @ (start[0] - behind))
        for _ in range(1000):
            tie, middle = ties[-1], ties[-1].mean(axis=0)
            direction = side * _normal(tie)
            # Rounding aside, a step goes at most part of the way to the edge.
            room = (middle / np.maximum(-direction, 1e-12))[direction < -1e-12].min()
            step = min(step, 0.9 * room)
            if step < 1e-8:
                break
            feed = middle + step * direction
            (new,), _, (converged,) = equal_activities(
                self.liquid, self.T, feed[None], tie[None], 8 if len(ties) > 1 else 30
            )
            moved, wanted = np.abs(new - tie).max(), min(_SPACING, _length(tie) / 6)
            if not converged or moved > 1.8 * wanted:
                step /= 3
                continue
            ties.append(new)
            plane = np.log(new[:1]) + self.liquids.surface.ln_phi(new[:1], new[:1, 0])[0]
            closing = _length(new) < min(_SHORTEST, _length(tie))
            if closing or distances(self.liquids.surface, plane).min() < -1e-8:
                break
            if step >= 0.9 * room and moved < wanted / 4 and self._beside_open(new):
                break
            step *= min(2.0, min(_SPACING, _length(new) / 6) / moved)
        return np.array(ties)

    def _beside_open(self, tie: Array) -> bool:
        return any(_apart(tie, other) < _SPACING / 2 for other, _ in self.open)

    def _triangle(self, stable: Array, unstable: Array, third: Array) -> Array:
        """The three liquids whose triangle has a side between two neighbouring tie lines."""
        for _ in range(20):
            guess = np.vstack([unstable, third])
            (x,), _, (converged,) = equal_activities(
                self.liquid, self.T, guess.mean(axis=0)[None], guess[None]
            )
            if converged and self.liquids.deepest(x[None])[0][0] > -1e-8:
                return x
            x, _ = self.liquids.split(unstable.mean(axis=0))
            if len(x) == 3:
                return x
            halfway = (stable + unstable) / 2
            (tie,), _, _ = equal_activities(
                self.liquid, self.T, halfway.mean(axis=0)[None], halfway[None]
            )
            (D,), (trial,) = self.liquids.deepest(tie[None])
            stable, unstable, third = (stable, tie, trial) if D < -1e-8 else (tie, unstable, third)
        raise self._lost(stable)

    def _lost(self, tie: Array) -> ConvergenceError:
        return ConvergenceError(
            f"The binodal at {self.T:g} K could not be followed beyond {tie[0].round(4).tolist()}. "
            "Change the temperature slightly, or map the diagram with tl.liquid_split."
        )


def _length(tie: Array) -> float:
    return float(np.abs(tie[0] - tie[1]).max())


def _normal(tie: Array) -> Array:
    """The unit vector at right angles to a tie line, in the plane of the diagram."""
    a, b, c = tie[0] - tie[1]
    normal = np.array([b - c, c - a, a - b])
    return normal / np.sqrt(normal @ normal)


def _apart(one: Array, other: Array) -> float:
    """How far two sets of liquids lie from each other, whatever their order."""
    distances = np.abs(one[:, None] - other).max(axis=-1)
    return float(max(distances.min(axis=0).max(), distances.min(axis=1).max()))
