"""The equations of a bubble or dew point: a feed phase, and the first trace of a new one.

The unknowns are u = (ln K_1 ... ln K_n, s of the feed, s of the new phase, ln T, ln P, t), where
K_i is the new phase's mole fraction over the feed's and t tilts the feed's composition, so that a
binary can be followed from one pure component to the other. There are two more unknowns than
equations: hold two for a point, and one for a curve.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from thermolib._inputs import Array, Indices, Mask
from thermolib.equilibrium.phases.models import PhaseModel, Properties
from thermolib.equilibrium.phases.surface import (
    TRACE,
    Phases,
    Surface,
    identity,
    ln_sum,
    normalized,
)
from thermolib.equilibrium.stability.tangent_plane import Trials, deepest_trial
from thermolib.equilibrium.tracing.newton import natural_size, newton, solve_each

LN_K = slice(None, -5)
S_FEED, S_NEW, LN_T, LN_P, TILT = range(-5, 0)
BUBBLE, DEW = 1, -1  # the sign of s_new - s_feed: a bubble is more open than its liquid


def size(u: Array) -> Array:
    """The size of a large change in each unknown."""
    sizes = natural_size(u)
    sizes[..., LN_T] = 0.15
    sizes[..., LN_P] = natural_size(u[..., LN_P] - np.log(1e6))
    return sizes


def kind_of(u: Array) -> Array:
    return np.sign(u[..., S_NEW] - u[..., S_FEED])


def pressure_balance(both: Properties, ln_x: Array, ln_f_ratio: Array) -> Array:
    """Equal pressures in two phases, in a form that Newton's method can use near a critical point.

    By Gibbs-Duhem, dP/RT is the sum of rho_i d ln f_i, so between two similar phases equal
    fugacities all but imply equal pressures. This is the small remainder that they do not imply.
    """
    ratio = np.exp(both.ln_V[1] - both.ln_V[0])
    mean_amounts = (np.exp(ln_x[0]) * ratio[..., None] + np.exp(ln_x[1])) / 2
    return both.excess_Z[1] - ratio * both.excess_Z[0] - np.vecdot(mean_amounts, ln_f_ratio)


@dataclass
class Coexistence:
    """The equations for feeds ``ln_z``, one to a row. A single row serves any number of states."""

    model: PhaseModel
    ln_z: Array
    tilted: int = 0  # the component whose amount is multiplied by e^t

    def __getitem__(self, rows: Any) -> "Coexistence":
        return self if len(self.ln_z) == 1 else replace(self, ln_z=self.ln_z[rows])

    @property
    def width(self) -> int:
        return self.ln_z.shape[1] + 5

    def unit(self, *indices: int) -> Array:
        """Rows that pick the given unknowns out of u."""
        return identity(self.width).take(indices, axis=0)

    def compositions(self, u: Array) -> tuple[Array, Array]:
        """The logarithms of the mole fractions in the feed and, not normalised, the new phase."""
        ln_z, n = self.ln_z if u.ndim == 2 else self.ln_z[:, None], self.ln_z.shape[1]
        ln_feed = normalized(ln_z + u[..., TILT, None] * identity(n)[self.tilted])
        return ln_feed, ln_feed + u[..., :n]

    def second_liquid(self, u: Array) -> Mask:
        return np.zeros(len(u), bool)

    def equations(self, u: Array, rows: Indices, near_critical: bool = False) -> Array:
        """Equal fugacities, mole fractions that sum to 1, and each phase at the pressure P."""
        ln_feed, ln_new = self[rows].compositions(u)
        ln_total = ln_sum(ln_new)
        ln_x, s = np.array([ln_feed, ln_new - ln_total]), u[..., S_FEED:LN_T].transpose(2, 0, 1)
        both = self.model.phase(np.exp(u[..., LN_T]), u[..., LN_P], s, np.exp(ln_x))
        mismatch = u[..., : ln_x.shape[-1]] + both.ln_f_over_x[1] - both.ln_f_over_x[0]
        if near_critical:
            both.excess_Z[1] = pressure_balance(both, ln_x, mismatch - ln_total)
        return np.concatenate([mismatch, ln_total, both.excess_Z.transpose(1, 2, 0)], axis=-1)

    def gap(self, u: Array) -> tuple[Array, Array]:
        """How much the phases differ, and the combination of unknowns that differs most.

        The gap is zero only at a critical point or a trivial solution, not at an azeotrope.
        """
        n = self.ln_z.shape[1]
        weights = np.exp(np.minimum(np.maximum(*self.compositions(u)), 0) / 2)
        combinations = np.zeros((len(u), n + 1, self.width))
        combinations[:, range(n), range(n)] = weights
        combinations[:, n, [S_FEED, S_NEW]] = -1, 1
        gaps = np.einsum("ijk,ik->ij", combinations, u)
        largest = range(len(u)), np.abs(gaps).argmax(axis=1)
        return np.abs(gaps[largest]), combinations[largest] * np.sign(gaps[largest])[:, None]

    def guess(
        self, kind: int, given: int, value: Array, tilt: Any = 0.0, drop: int | None = None
    ) -> Array:
        """A liquid near zero pressure under an ideal gas, with unknown ``given`` at ``value``.

        A drop is tried from each pure liquid (or from ``drop``), and the first to condense is
        taken. If T is not given, it is stepped from room temperature as Trouton's rule suggests.
        """
        u, rows = np.zeros((len(value), self.width)), np.arange(len(value))
        u[:, TILT], T = tilt, np.exp(value) if given == LN_T else np.full(len(u), 300.0)
        ln_z = self.compositions(u)[0]
        ln_x = ln_z[None]
        if kind == DEW:
            pure = identity(ln_z.shape[1])[slice(None) if drop is None else [drop]]
            ln_x = normalized(ln_z + 300 * pure[:, None])
        for done in range(1, 25):
            s, ln_f_over_x = self.model.liquid(T, np.exp(ln_x))
            ln_total = ln_sum(ln_z + kind * ln_f_over_x)
            ln_K, first = kind * ln_f_over_x - ln_total, (ln_total[..., 0].argmax(axis=0), rows)
            ln_x, ln_P = ln_z + ln_K if kind == DEW else ln_x, kind * ln_total[first][:, 0]
            settled = kind == BUBBLE or done > 2
            if given == LN_P:  # d ln P / d ln T is 10.5 at 1 bar
                step = np.clip((value - ln_P) / np.maximum(22 - ln_P, 7), -0.4, 0.2)
                settled &= not (np.abs(step) > 0.03).any()
                T, ln_P = T if settled else np.fmin(T * np.exp(step), 1000), value
            if settled:
                break
        u[:, LN_K], u[:, LN_T], u[:, LN_P] = ln_K[first], np.log(T), ln_P
        gas = self.model.gas(T, ln_P, np.exp(ln_z + ln_K[first] if kind == BUBBLE else ln_z))
        u[:, S_FEED], u[:, S_NEW] = (s[first], gas)[::kind]
        return u

    def solve(self, kind: int, given: int, start: Array) -> tuple[Array, Mask]:
        """Newton's method with unknown ``given`` as it starts, and where it can be trusted."""
        u, converged, J = newton(self.equations, start, self.unit(given, TILT), size)
        # Move the free one of T and P towards the side where the feed ought to be one phase,
        # and let the volumes follow. The new phase must rise above the feed's tangent plane.
        free, towards = (LN_P, kind) if given == LN_T else (LN_T, -kind)
        volumes, ln_new = J[:, :, S_FEED:LN_T], self.compositions(u)[1]
        follow = solve_each(volumes[:, -2:], -J[:, -2:, free])
        change = J[:, :, free] + np.vecdot(volumes, follow[:, None])
        rise = np.vecdot(np.exp(ln_new), change[:, : ln_new.shape[1]]) * towards
        springy = (J[:, -2, S_FEED] < 0) & (J[:, -1, S_NEW] < 0)
        distinct = kind * (u[:, S_NEW] - u[:, S_FEED]) > 0.2
        if not distinct.all():
            distinct = (self.gap(u)[0] > 0.2) & (kind_of(u) == kind)
        return u, converged & distinct & springy & (rise > 0)

    def third_phase(self, u: Array) -> Trials:
        """The tangent-plane test of the two phases. D is minus infinity where u is no solution."""
        lost = ~np.isfinite(u).all(axis=1)
        tested = ~lost & (u[:, LN_P] > -600)  # a float cannot hold a pure polymer's pressure
        if not tested.all() or not len(u):
            trials = Trials.blank(np.where(lost, -np.inf, 0), self.ln_z.shape[1])
            if tested.any():
                trials.put(tested, self[tested].third_phase(u[tested]))
            return trials
        ln_feed, ln_new = self.compositions(u)
        absent, s = np.isinf(ln_feed), u[:, S_FEED:LN_T].T
        surface = Surface(self.model, np.exp(u[:, LN_T]), np.exp(u[:, LN_P]), absent)
        ln_x = np.where(absent, np.log(TRACE), [ln_feed, ln_new])
        ln_phi, s = surface.ln_phi(np.exp(ln_x), s)
        return deepest_trial(surface, Phases(ln_x, s, np.ones(s.shape), ln_x + ln_phi), -1e-3)

    def is_stable(self, u: Array, tolerance: float = 1e-6) -> Mask:
        """False where some third phase would have formed first."""
        return -tolerance < self.third_phase(u).D
