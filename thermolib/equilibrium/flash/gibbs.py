"""Take a set of phases downhill in Gibbs energy, until their fugacities are equal."""

import numpy as np

from thermolib._inputs import Array, Mask
from thermolib.equilibrium.phases.surface import (
    Phases,
    Surface,
    downhill_jacobian,
    identity,
    ln_sum,
)
from thermolib.errors import ConvergenceError


def minimize_gibbs(
    surface: Surface, ln_z: Array, phases: Phases, d_ln_x: Array, d_share: Array, done: int = 0
) -> Phases:
    """Newton's method, from a given first step. A step that climbs is tried again, shorter.

    The trivial solution has the Gibbs energy of the unsplit feed. The first step goes below that,
    so the trivial solution is out of reach. A phase that is used up is dropped.
    """
    error = np.full(len(ln_z), np.inf)
    while (done := done + 1) < 300:
        ln_x, share = balanced(ln_z, phases.ln_x + d_ln_x, phases.share + d_share)
        ln_phi, s, slopes = surface.slopes(np.exp(ln_x), phases.s)
        new = Phases(ln_x, s, share, ln_f=ln_x + ln_phi)
        gap = (new.ln_f - (share[..., None] * new.ln_f).sum(axis=0)) * (share > 0)[..., None]
        new_error = (np.abs(gap) / (1 + np.abs(ln_phi).max(axis=0) - ln_z)).max(axis=(0, 2))
        better = _is_better(new, phases, closing=new_error < np.maximum(error / 10, 1e-10))
        tolerance = 1e-12 * 1.3 ** min(max(done - 15, 0), 35)  # a model may be too rough for more
        if (better & (new_error < tolerance)).all():
            return new if share.all() else new.ordered()

        step = _limited(ln_x, share, *newton_step(ln_z, ln_x, share, gap, slopes))
        if better.all():
            phases, error, (d_ln_x, d_share) = new, new_error, step
        else:
            phases, error = phases.replaced(better, new[better]), np.where(better, new_error, error)
            d_ln_x = np.where(better[:, None], step[0], d_ln_x / 3)
            d_share = np.where(better, step[1], d_share / 3)
        if not (busy := error >= tolerance).all():  # some states are finished: go on with the rest
            rest = surface[busy], ln_z[busy], phases[busy], d_ln_x[:, busy], d_share[:, busy]
            return phases.replaced(busy, minimize_gibbs(*rest, done)).ordered()
    raise ConvergenceError(
        "The phases did not reach equal fugacities. Check that the model's parameters are of a "
        "sensible size, or try a slightly different state."
    )


def _is_better(new: Phases, old: Phases, closing: Mask) -> Mask:
    """Lower in G. Near the end that is lost in rounding, and ``closing`` fugacities decide."""
    G, slack = new.G, np.where(closing, 1e-11, 1e-14)
    if not new.share.all():  # but the way back to the unsplit feed must be plainly downhill
        slack[(new.count == 1) & (old.count > 1)] = -1e-14
    return G - np.fmin(old.G, np.inf) <= slack * (1 + np.abs(G))  # the old G may be unknown


def newton_step(
    ln_z: Array, ln_x: Array, share: Array, gap: Array, slopes: Array
) -> tuple[Array, Array]:
    """The changes in ln x and in the shares that would close each phase's gap in ln f.

    Each phase moves to a common plane, d ln x = J⁻¹ (common - gap). The unknowns ``common`` and
    d share follow from the material balances, and from each phase's x still summing to 1.
    """
    phases, states, n = ln_x.shape
    x, present = np.exp(ln_x), (share != 0)[..., None]
    inverse = np.linalg.inv(downhill_jacobian(x, slopes))
    relative = np.exp(ln_x - ln_z) * present  # balances are over z, so that traces count in full
    held = share[..., None] * relative
    response = held[..., None] * inverse

    matrix = np.empty((states, n + phases, n + phases))
    matrix[:, :n, :n] = response.sum(axis=0)
    matrix[:, :n, n:] = relative.transpose(1, 2, 0)
    matrix[:, n:, :n] = (x * present).swapaxes(0, 1)
    # With more phases than can coexist the matrix is singular; this sends one of them to zero.
    matrix[:, n:, n:] = -1e-14 * identity(phases)
    balance = 1 + ((response @ gap[..., None])[..., 0] - held).sum(axis=0)
    right = np.concatenate([balance, np.vecdot(x, gap).T], axis=1)
    solution = np.linalg.solve(matrix, right[..., None])[..., 0]
    d_ln_x = (inverse @ (solution[:, :n] - gap)[..., None])[..., 0]
    return d_ln_x * present, solution[:, n:].T


def _limited(ln_x: Array, share: Array, d_ln_x: Array, d_share: Array) -> tuple[Array, Array]:
    """A step may use a phase up, but not overdraw it, nor make a trace the whole of a phase."""
    room = np.where(d_share < 0, share / -d_share, np.inf)
    length = np.minimum(room.min(axis=0), 1)
    d_ln_x = np.minimum(length[:, None] * d_ln_x, np.maximum(-1 - ln_x, 2))
    return d_ln_x, np.where(room > length, length * d_share, -share)


def balanced(ln_z: Array, ln_x: Array, share: Array) -> tuple[Array, Array]:
    """Rescale each component so that the phases add up to the feed exactly."""
    ln_x = ln_x + (ln_z - np.logaddexp.reduce(np.log(share)[..., None] + ln_x, axis=0))
    ln_total = ln_sum(ln_x)
    return ln_x - ln_total, share * np.exp(ln_total[..., 0])
