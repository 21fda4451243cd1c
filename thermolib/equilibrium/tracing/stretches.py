"""Cut a traced curve down to the part that belongs on a phase diagram, and sample it evenly."""

from dataclasses import dataclass
from itertools import count
from typing import Any, TypeAlias

import numpy as np

from thermolib._inputs import Array
from thermolib.equilibrium.phases.surface import normalized
from thermolib.equilibrium.stability.tangent_plane import Trials
from thermolib.equilibrium.tracing.coexistence import LN_P, LN_T, TILT, Coexistence, kind_of
from thermolib.equilibrium.tracing.curve import Curve
from thermolib.errors import warn

HIGHEST_DRAWN = np.log(1e8)  # a curve that never closes is left at 1000 bar
Table: TypeAlias = Any  # a record array, with the fields that ``table`` gives


@dataclass
class Stretch:
    """A curve as far as the distance ``end``, and any pure component's row that follows it."""

    curve: Curve
    end: float
    pure_end: Table = None
    unfinished: bool = False
    third: Trials | None = None  # the phase whose appearance ends it, if one does

    def __post_init__(self) -> None:
        system, good = self.curve.system, 0.0
        along = np.linspace(0, self.end, 1000)
        too_high = self.curve.spline(along)[:, LN_P] > HIGHEST_DRAWN
        if self.unfinished and too_high.any() and not too_high[0]:
            self.end = along[too_high.argmax() - 1]
        trial = np.linspace(0, self.end, 3 * len(self.curve.rules) + 1)[1:]
        for tolerance in [1e-6] + [1e-10] * 7:
            third = system.third_phase(self.curve.at(trial))
            if not (bad := np.flatnonzero(-tolerance > third.D)).size:
                break
            good = trial[bad[0] - 1] if bad[0] else good
            trial = np.linspace(good, trial[bad[0]], 17)[1:]
            self.end, self.pure_end, self.third = good, None, third.rows(bad[:1])

    def passes_critical_point(self) -> bool:
        return any(distance <= self.end for distance in self.curve.critical)

    def warn_if_cut(self) -> None:
        T, P = np.exp(self.curve.spline(self.end)[[LN_T, LN_P]])
        if self.third is not None:
            warn(
                f"A second liquid appears at {T:.5g} K and {P:.5g} Pa, and the curve ends there. "
                "tl.flash finds the phases beyond it."
            )
        elif self.unfinished:
            warn(f"The curve has not closed by {T:.5g} K and {P:.5g} Pa, and is left open there.")


def binary_stretch(system: Coexistence, start: Array, given: int, way: int) -> Stretch | None:
    """Follow a binary from ``start`` to a pure component or a critical point."""
    pure_end, steps, tilts = None, count(1), [start[TILT]]

    def stop(u: Array, critical_points: int) -> bool:
        nonlocal pure_end
        if critical_points:
            return True
        tilts.append(u[TILT])
        if abs(tilts[-1]) > abs(tilts[-2]):
            pure_end = _pure_end(system, u, given)
        # Stretch finds the exact place; this only saves wandering far among unstable states.
        return pure_end is not None or (next(steps) % 8 == 0 and not system.is_stable(u[None])[0])

    curve = Curve(system, start, given, way * system.unit(TILT)[0], stop)
    if not curve.rules:
        return None
    return Stretch(curve, [*curve.critical, curve.distances[-1]][0], pure_end, not curve.complete)


def _pure_end(system: Coexistence, u: Array, given: int) -> Table:
    """The row of the pure component that the curve has all but reached, if it has."""
    lesser = int(u[TILT] > 0)
    ln_lesser = max(ln_x[0, lesser] for ln_x in system.compositions(u[None]))
    involatile = given == LN_T and u[LN_P] < -100
    if ln_lesser > np.log(1e-3) and not involatile:
        return None
    pure = Coexistence(system.model, np.log(np.eye(2)[[1 - lesser]]))
    kind = int(kind_of(u))
    end, _ = pure.solve(kind, given, pure.guess(kind, given, u[[given]]) if involatile else u[None])
    # Just above its own critical point a component has no such end, however near the curve comes.
    solved = np.abs(pure.equations(end[:, None], np.arange(1))).max() < 1e-9
    if solved and pure.gap(end)[0][0] > 0.5 * min(system.gap(u[None])[0][0], 1):
        return table(pure, end)
    return None


def table(system: Coexistence, u: Array, critical: Any = False) -> Table:
    """Solutions as rows of T, P, x, y, whether critical, and whether there is a second liquid."""
    ln_feed, ln_new = system.compositions(u)
    vector = float, ln_feed.shape[1:]
    fields = {
        "T": float,
        "P": float,
        "x": vector,
        "y": vector,
        "critical": bool,
        "second_liquid": bool,
    }
    rows: Table = np.zeros(len(u), list(fields.items()))
    rows["T"], rows["P"] = np.exp(u[:, LN_T:TILT].T)
    rows["critical"], rows["second_liquid"] = critical, system.second_liquid(u)
    pair = np.exp([ln_feed, np.where(rows["critical"][:, None], ln_feed, normalized(ln_new))])
    rows["x"], rows["y"] = np.where(kind_of(u)[:, None] > 0, pair, pair[::-1])
    return rows


def sample(stretches: list[Stretch], points: int) -> Table:
    """A table of about evenly spaced rows along one stretch, or two that leave the same point."""
    fine, rough = [np.linspace(0, each.end, 400) for each in stretches], []
    for each, distances in zip(stretches, fine, strict=True):
        rows = table(each.curve.system, each.curve.spline(distances))
        rough.append(np.column_stack([rows[name] for name in "TPxy"]))
    spans = np.maximum(np.ptp(np.vstack(rough), axis=0), 1e-9 * np.abs(rough[0][0]) + 1e-300)
    drawn = [np.linalg.norm(np.diff(rows, axis=0) / spans, axis=1).cumsum() for rows in rough]
    if len(stretches) == 1:
        places = [np.linspace(0, drawn[0][-1], points)]
    else:
        signed = np.linspace(-drawn[0][-1], drawn[1][-1], points)
        first = max(1, int((signed[:-1] < 0).sum()))
        places = [-signed[:first][::-1], signed[first:]]

    tables = []
    for each, grid, lengths, place in zip(stretches, fine, drawn, places, strict=True):
        distances = np.interp(place, [0, *lengths], grid)
        distances[-1] = each.end
        for critical in each.curve.critical:
            if critical <= each.end:
                distances[np.abs(distances - critical).argmin()] = critical
        marked = np.isin(distances, each.curve.critical)
        rows = table(each.curve.system, each.curve.at(distances), marked)
        if each.pure_end is not None:
            rows[-1:] = each.pure_end
        rows["second_liquid"][-1] |= each.third is not None
        tables.append(rows[np.isfinite(rows["x"] + rows["y"]).all(axis=1)])
    return np.concatenate([tables[0][::-1], *tables[1:]]) if len(tables) == 2 else tables[0]
