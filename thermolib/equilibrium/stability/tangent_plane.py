"""Can some phases lower their Gibbs energy by giving up a drop, or a bubble, of another?

They can if a trial phase w lies below their tangent plane, that is, if its distance
D(w) = Σ w_i [ln(w_i φ_i(w)) - ln(x_i φ_i(x))] is negative. So walk downhill in D from several
starts, and keep the lowest. In chapter 15, w is the drop x, and the phases x are the feed z.
"""

from typing import Any, NamedTuple

import numpy as np

from thermolib._inputs import Array, Indices, Mask
from thermolib.equilibrium.phases.surface import Phases, Surface, downhill_jacobian, normalized
from thermolib.equilibrium.stability.grid import starts
from thermolib.errors import ConvergenceError

TOLERANCE = 1e-11  # a distance above minus this is rounding error
_NEGLIGIBLE = -18.0  # the logarithm of a mole fraction that does not affect the others


class Trials(NamedTuple):
    """Trial phases, one to a row."""

    D: Array
    ln_w: Array
    s: Array
    step: Array  # the change in ln w that would be tried next

    @classmethod
    def blank(cls, D: Array, components: int) -> "Trials":
        """Rows that are still to be filled in."""
        shape = len(D), components
        return cls(D, np.zeros(shape), np.zeros(len(D)), np.zeros(shape))

    def rows(self, rows: Any) -> "Trials":
        return Trials(*(each[rows] for each in self))

    def as_phase(self) -> Phases:
        """With no share of the moles as yet."""
        return Phases(self.ln_w[None], self.s[None], 0 * self.s[None], 0 * self.ln_w[None])

    def put(self, rows: Any, others: "Trials") -> None:
        for whole, part in zip(self, others, strict=True):
            whole[rows] = part


def deepest_trial(surface: Surface, phases: Phases, enough: float = -np.inf) -> Trials:
    """For each state, the trial phase of least D. A search may end once D is below ``enough``."""
    states, size = phases.s.shape[1], 2000 if surface.model.is_eos else 200
    if states > size:  # in batches, to save memory
        parts = [slice(first, first + size) for first in range(0, states, size)]
        found = [deepest_trial(surface[part], phases[part], enough) for part in parts]
        return Trials(*map(np.concatenate, zip(*found, strict=True)))
    state, ln_w, s = starts(surface, phases, enough)
    trials = Trials(np.full(len(s), np.inf), ln_w, s, np.zeros(ln_w.shape))
    substitutions = 6 if surface.model.is_eos else 0
    trials = descend(surface[state], phases[state], trials, state, enough, substitutions)
    order = np.lexsort([trials.D, state])
    D, ln_w, s, step = trials.rows(order[np.searchsorted(state[order], np.arange(states))])
    # A trial that ended early must not hold more of a trace than the feed could ever supply.
    taken = np.where(ln_w < _NEGLIGIBLE, np.minimum(step, 0), 0)
    return Trials(D, ln_w + taken, s, step - taken)


def descend(
    surface: Surface,
    phases: Phases,
    trials: Trials,
    state: Indices,
    enough: float = -np.inf,
    substitutions: int = 0,
    tries: int = 200,
) -> Trials:
    """Take each trial down to a minimum of D: by successive substitution, then Newton's method.

    A step that climbs is tried again, shorter. A trial that slides into one of the phases
    themselves has found nothing, and is given an infinite D.
    """
    known, plane = np.exp(phases.ln_x), phases.ln_f[0]
    for done in range(1, tries):
        ln_w = normalized(trials.ln_w + trials.step)
        w = np.exp(ln_w)
        if done <= substitutions:
            ln_phi, s = surface.ln_phi(w, trials.s)
        else:
            ln_phi, s, slopes = surface.slopes(w, trials.s)
        above_plane = ln_w + ln_phi - plane
        D = np.vecdot(w, above_plane)
        step = shortfall = D[:, None] - above_plane  # substitution: w_i ∝ f_i/(φ_i P)
        if done > substitutions:
            step = np.linalg.solve(downhill_jacobian(w, slopes), step[..., None])[..., 0]
            # A long step could leap over a shallow hollow; only traces may change manyfold.
            reach = 4 * (np.abs(step) * np.sqrt(w)).max(axis=1, keepdims=True)
            step /= np.where(ln_w < _NEGLIGIBLE, 1, np.maximum(reach, 1))
            step = np.minimum(step, np.maximum(-3 - ln_w, 2))
        # What the step promises to gain, with room to spare for a poor promise.
        gain = np.abs(w * np.expm1(np.minimum(step, 600)) * shortfall).sum(axis=1)
        new, lower = Trials(D, ln_w, s, step), D <= trials.D + 1e-13
        if not lower.all():
            shorter = Trials(trials.D, trials.ln_w, trials.s, trials.step / 3)
            new = Trials(*(np.where(lower, a.T, b.T).T for a, b in zip(new, shorter, strict=True)))
            gain = np.where(lower, gain, np.abs(np.exp(trials.ln_w) - w).sum(axis=1))
        trials = new
        undecided = np.bincount(state, enough > trials.D)[state] == 0
        if not undecided.any():
            return trials
        if done == 1 and substitutions:
            continue
        home = lower & _in_a_basin(phases, known, w, ln_w, s, above_plane, D)
        busy = (gain > 1e-13 + np.maximum(1e-4 * trials.D, -1e-9 * trials.D)) & ~home & undecided
        if not busy.any() or (len(busy) > 30 and busy.mean() < 0.6):
            trials.D[home] = np.inf
            if busy.any():  # go on with these alone
                rest = surface[busy], phases[busy], trials.rows(busy), state[busy], enough
                trials.put(busy, descend(*rest, substitutions - done, tries - done))
            return trials
    raise ConvergenceError(
        "The tangent-plane search did not settle. "
        "Check that the model's parameters are of a sensible size."
    )


def _in_a_basin(
    phases: Phases, x: Array, w: Array, ln_w: Array, s: Array, above_plane: Array, D: Array
) -> Mask:
    """Whether D is a parabola from one of the phases to w, and so can only lead back there."""
    change = w - x
    ideal_rise, rise = np.vecdot(change, ln_w - phases.ln_x), np.vecdot(change, above_plane)
    parabola = np.abs(rise - 2 * D) < 0.2 * rise
    near = ideal_rise**3 < 0.02 * np.minimum(rise, ideal_rise) ** 2  # nearer, if D is flat
    return ((parabola & near | (ideal_rise < 1e-12)) & (np.abs(s - phases.s) < 0.3)).any(axis=0)
