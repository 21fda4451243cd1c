"""Flash again and again, moving T or P, until the phases are as the user asked."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from thermolib._inputs import Array, Indices, Mask
from thermolib._roots import bracketed_root
from thermolib.equilibrium.flash.gibbs import minimize_gibbs
from thermolib.equilibrium.flash.isothermal import stable_phases
from thermolib.equilibrium.phases.models import PhaseModel
from thermolib.equilibrium.phases.surface import TRACE, Phases, Surface, normalized
from thermolib.equilibrium.stability.tangent_plane import Trials, deepest_trial, descend


@dataclass
class Path:
    """Feeds, each at a fixed P or a fixed T. Along the path t is ln T or -ln P: on, they boil."""

    model: PhaseModel
    z: Array
    fixed: Array
    heated: bool

    def __getitem__(self, rows: Any) -> "Path":
        return replace(self, z=self.z[rows], fixed=self.fixed[rows])

    def state(self, t: Array) -> tuple[Array, Array]:
        return (np.exp(t), self.fixed) if self.heated else (self.fixed, np.exp(-t))

    def place(self, T: Array, P: Array) -> Array:
        return np.log(T) if self.heated else -np.log(P)

    def surface(self, t: Array) -> Surface:
        return Surface(self.model, *self.state(t), self.z == 0)

    def phases(self, t: Array) -> Phases:
        """The stable phases, the most open first."""
        return stable_phases(self.surface(t), self.z).ordered()

    def vapor_fraction(self, t: Array, phases: Phases) -> Array:
        return np.where(has_vapor(self.model, self.state(t)[0], phases), phases.share[0], 0)

    def measure(self, miss: "Miss", t: Array, numbers: Indices) -> Array:
        return miss(self, t, self.phases(t), numbers)

    def bracket(
        self, miss: "Miss", start: Array, numbers: Any = None, stride: float = 1
    ) -> tuple[Array, Array]:
        """Step from ``start`` to t = a < b, with miss negative at a alone. NaN if none are met."""
        low, high = np.log([self.model.coldest, 5e3]) if self.heated else -np.log([1e9, 1e-200])
        t, length = np.clip(start, low, high), stride * (0.02 if self.heated else 0.2)
        ends, rows = np.full((2, len(t)), np.nan), np.arange(len(t))
        numbers = rows if numbers is None else numbers
        way = np.where(self.measure(miss, t, numbers) < 0, 1, -1)
        while rows.size:
            new = np.clip(t + way * length, low, high)
            crossed = (self[rows].measure(miss, new, numbers[rows]) < 0) != (way > 0)
            ends[:, rows[crossed]] = np.sort([t, new], axis=0)[:, crossed]
            on = ~crossed & (np.abs(new - t) > 0)
            rows, t, way, length = rows[on], new[on], way[on], length * 1.3
        return ends[0], ends[1]


# How far some rows of a path are from what is wanted, given their t, phases and row numbers.
Miss = Callable[[Path, Array, Phases, Indices], Array]


def has_vapor(model: PhaseModel, T: Array, phases: Phases) -> Mask:
    """Whether the first phase, which is the most open, is a vapour. No other is."""
    count, s = phases.count, phases.s
    # Beside an oil that is nearly as open, or beside two liquids, a dense fluid is still the gas.
    beside_oil = (count > 2) | ((count == 2) & (s[min(1, len(s) - 1)] > -0.7))
    return ~model.is_liquid(T, s[0], np.exp(phases.ln_x[0]), by_loop=beside_oil)


def meet(path: Path, miss: Miss, rows: Indices, a: Array, b: Array) -> tuple[Array, Phases]:
    """The t between a and b at which miss is zero, and the phases there.

    A pure fluid boils at one temperature, and so do two liquids of a binary. There miss jumps
    past zero, and the answer is a blend of the phases on the two sides, by the lever rule.
    """
    measure = partial(path.measure, miss, numbers=rows)
    t = bracketed_root(measure, a, b, measure(a), measure(b), 1e-11)
    t = np.where(np.isnan(t), a, t)
    before, after = path.phases(t - 5e-11), path.phases(t + 5e-11)
    under, over = miss(path, t - 5e-11, before, rows), miss(path, t + 5e-11, after, rows)
    lever = np.clip(np.nan_to_num(under / (under - over)), 0, 1)
    before.share, after.share = before.share * (1 - lever), after.share * lever
    both = before.joined(after)
    for j, k in zip(*np.triu_indices(len(both.s), 1), strict=True):  # a phase on both sides is one
        x, share = np.exp(both.ln_x[[j, k]]), both.share[[j, k]]
        apart = np.abs(x[0] - x[1]).max(axis=1) + np.abs(both.s[j] - both.s[k])
        same = (apart < 1e-3) & share.all(axis=0)
        both.ln_x[j, same] = np.log((share[..., None] * x).sum(0) / share.sum(0)[:, None])[same]
        both.share[j, same], both.share[k, same] = share.sum(axis=0)[same], 0
    return t, both.ordered()


def first_trace(path: Path, boiling: bool, start: Array) -> tuple[Array, Phases, Trials]:
    """The t at which the first bubble, or drop, appears; the phases before; and the new one.

    The new phase's tangent-plane distance falls smoothly to zero there, however many liquids it
    comes from. Where no such point is found, t is NaN.
    """

    def miss(path: Path, t: Array, phases: Phases, rows: Indices) -> Array:
        T, count = path.state(t)[0], phases.count
        past = has_vapor(path.model, T, phases)
        if boiling:  # a dense fluid, alone or over water, may be a hot oil that has yet to boil
            past &= (count > 2) | ~path.model.is_dense(T, phases.s[0], np.exp(phases.ln_x[0]))
        return np.where(past & (boiling | (count == 1)), 1.0, -1.0)

    a, b = path.bracket(miss, start)
    answer, rows = np.full(len(a), np.nan), np.flatnonzero(np.isfinite(a))
    phases = Phases.unsplit(path.z, 0 * a)
    trials = Trials.blank(np.zeros(len(a)), path.z.shape[1])
    for _ in range(6):
        if not rows.size:
            break
        before, after = (a[rows], b[rows]) if boiling else (b[rows], a[rows])
        old, later = path[rows].phases(before), path[rows].phases(after)
        # Above a critical point a fluid may only have changed its name.
        renamed = (old.count == later.count) & (np.abs(old.s[0] - later.s[0]) < 0.1)
        t, old, new = _zero_distance(path[rows], boiling, before, after, old, later)
        answer[rows], phases = t, phases.replaced(rows, old)
        trials.put(rows, new)
        rows = rows[np.isnan(t) & ~renamed]
        for _ in range(3 if rows.size else 0):  # something else happens on the way: look closer
            middle = (a + b) / 2
            past = path[rows].measure(miss, middle[rows], rows) > 0
            a[rows[~past]], b[rows[past]] = middle[rows[~past]], middle[rows[past]]
    return answer, phases, trials


def _zero_distance(
    path: Path, boiling: bool, before: Array, after: Array, old: Phases, later: Phases
) -> tuple[Array, Phases, Trials]:
    ln_z, rows = np.log(np.maximum(path.z, TRACE)), np.arange(len(before))
    newest = 0 if boiling else np.where(later.s < later.s[0], later.share, -1).argmax(axis=0)
    first = Trials(
        np.full(len(rows), np.inf), later.ln_x[newest, rows], later.s[newest, rows], 0 * ln_z
    )
    old.ln_f = old.ln_f + np.inf  # the old Gibbs energy is nothing to compare with

    def at(t: Array) -> tuple[Surface, Phases, Trials]:
        surface = path.surface(t)
        phases = minimize_gibbs(surface, ln_z, old, 0 * old.ln_x, 0 * old.share)
        return surface, phases, descend(surface, phases, first, rows)

    def distance(t: Array) -> Array:
        return np.minimum(at(t)[2].D, 10)

    t = bracketed_root(distance, before, after, distance(before), distance(after), 1e-12)
    surface, phases, new = at(np.where(np.isnan(t), before, t))
    new = new._replace(ln_w=normalized(new.ln_w + new.step))
    good = (np.abs(new.D) < 1e-9) & (deepest_trial(surface, phases).D > -1e-8)
    good &= ((new.s - phases.s) * (1 if boiling else -1) > 0.01).all(axis=0)
    return np.where(good, t, np.nan), phases, new
