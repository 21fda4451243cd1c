"""The flash at a given T and P: test, add a phase, go downhill in Gibbs energy, and test again."""

import numpy as np

from thermolib._inputs import Array
from thermolib.equilibrium.phases.models import GAS, LIQUID
from thermolib.equilibrium.phases.surface import (
    TRACE,
    Phases,
    Surface,
    downhill_jacobian,
    identity,
    ln_sum,
)
from thermolib.equilibrium.stability.grid import require_finite
from thermolib.equilibrium.stability.tangent_plane import TOLERANCE, Trials, deepest_trial
from thermolib.errors import ConvergenceError

_PLAINLY_UNSTABLE = -1e-3  # below this there is no need to find the very least D
_SMALL_SHARES = np.array([1e-9, 1e-6, 1e-3, 0.03, 0.3])[:, None]
_SHARES = 1 / (1 + np.exp(np.linspace(-5, 4, 19)))[:, None]


def stable_phases(surface: Surface, z: Array) -> Phases:
    """The phases into which each feed z settles."""
    ln_z = np.log(np.maximum(z, TRACE))
    feed = one_phase(surface, ln_z)
    return _settle(surface, ln_z, feed, 10 * z.shape[1]) if z.shape[1] > 1 and len(z) else feed


def _settle(surface: Surface, ln_z: Array, phases: Phases, rounds: int) -> Phases:
    trial = deepest_trial(surface, phases, enough=_PLAINLY_UNSTABLE)
    unstable = trial.D < -TOLERANCE
    if not unstable.any():
        return phases
    if not rounds:
        raise _not_converged()
    if not unstable.all():
        some = _settle(surface[unstable], ln_z[unstable], phases[unstable], rounds)
        return phases.replaced(unstable, some)
    phases = minimize_gibbs(surface, ln_z, *_with_new_phase(surface, ln_z, phases, trial))
    return _settle(surface, ln_z, phases, rounds - 1)


def one_phase(surface: Surface, ln_z: Array) -> Phases:
    """Each feed as a liquid or as a gas, whichever has the lower Gibbs energy."""
    kinds = np.array([[LIQUID], [GAS]] if surface.model.has_gas else [[LIQUID]])
    z, s = np.exp(ln_z), kinds + np.zeros(len(ln_z))
    ln_phi, s = surface.ln_phi(z + np.zeros((len(s), 1, 1)), s)
    gas = np.vecdot(z, ln_phi[-1] - ln_phi[0]) < 0
    ln_f = require_finite(ln_z + np.where(gas[:, None], ln_phi[-1], ln_phi[0]))
    return Phases(ln_z[None], np.where(gas, s[-1], s[0])[None], np.ones((1, len(z))), ln_f[None])


def _with_new_phase(
    surface: Surface, ln_z: Array, phases: Phases, trial: Trials
) -> tuple[Phases, Array, Array]:
    """The phases and the trial, with a first step that gives the trial a share ψ of the feed.

    The Rachford-Rice equation is where Σ z_i ln(1 - ψ + ψ K_i) is greatest. A few ψ are tried.
    """
    d_ln_w = trial.step - trial.D[:, None]
    K = np.exp(np.minimum(trial.ln_w + d_ln_w - ln_z, 600))
    psi = np.concatenate([_SMALL_SHARES / K.max(axis=1), _SHARES + np.zeros(len(K))])
    gains = np.vecdot(np.exp(ln_z), np.log1p(psi[..., None] * (K - 1)))
    psi = psi[gains.argmax(axis=0), np.arange(len(K))]
    new = Phases(trial.ln_w[None], trial.s[None], 0 * psi[None], phases.ln_f[:1])
    d_ln_x = np.concatenate([np.zeros(phases.ln_x.shape), d_ln_w[None]])
    if (
        len(phases.s) == 1
        and not surface.model.has_volumes
        and (trial.s < 0).all()
        and (trial.D < _PLAINLY_UNSTABLE).all()
    ):
        # Between liquids K changes too quickly for that. Draw off the trial until G is least.
        ratio = np.exp(trial.ln_w - ln_z)
        drawn = _SHARES / ratio.max(axis=1)
        left = np.log1p(-drawn[..., None] * ratio) - np.log1p(-drawn[..., None])
        x = np.exp(ln_z + left)
        D = np.vecdot(x, ln_z + left + surface.ln_phi(x, phases.s)[0] - phases.ln_f[0])
        best = ((1 - drawn) * D + drawn * trial.D).argmin(axis=0), np.arange(len(psi))
        psi, d_ln_x[0], d_ln_x[1] = drawn[best], left[best], 0
    return phases.joined(new), d_ln_x, np.concatenate([-psi * phases.share, psi[None]])


def minimize_gibbs(
    surface: Surface, ln_z: Array, phases: Phases, d_ln_x: Array, d_share: Array, done: int = 0
) -> Phases:
    """Newton's method on equal fugacities, from a given first step, never climbing in G.

    The trivial solution has the Gibbs energy of the unsplit feed. The first step goes below that,
    so the trivial solution is out of reach. A phase that is used up is dropped.
    """
    G = (phases.share * np.vecdot(np.exp(phases.ln_x), phases.ln_f)).sum(axis=0)
    G, error = np.fmin(G, np.inf), np.full(len(G), np.inf)  # G may be unknown as yet
    while (done := done + 1) < 300:
        ln_x, share = balanced(ln_z, phases.ln_x + d_ln_x, phases.share + d_share)
        x, present = np.exp(ln_x), share > 0
        ln_phi, s, slopes = surface.slopes(x, phases.s)
        new = Phases(ln_x, s, share, ln_x + ln_phi)
        new_G = (share * np.vecdot(x, new.ln_f)).sum(axis=0)
        gap = (new.ln_f - (share[..., None] * new.ln_f).sum(axis=0)) * present[..., None]
        new_error = (np.abs(gap) / (1 + np.abs(ln_phi).max(axis=0) - ln_z)).max(axis=(0, 2))
        # Near the end G changes by less than its rounding error, and the fugacities must decide.
        slack = np.where(new_error < np.maximum(error / 10, 1e-10), 1e-11, 1e-14)
        if not present.all():  # but the way back to the unsplit feed must be plainly downhill
            slack[(new.count == 1) & (phases.count > 1)] = -1e-14
        lower = new_G - G <= slack * (1 + np.abs(G))
        tolerance = 1e-12 * 1.3 ** min(max(done - 15, 0), 35)  # a model may be too rough for more
        if (lower & (new_error < tolerance)).all():
            return new if present.all() else new.ordered(-share)
        step = _limited(ln_x, share, *newton_step(ln_z, ln_x, share, gap, slopes))
        if lower.all():
            phases, G, error, (d_ln_x, d_share) = new, new_G, new_error, step
        else:
            phases = phases.replaced(lower, new[lower])
            G, error = np.where(lower, new_G, G), np.where(lower, new_error, error)
            d_ln_x = np.where(lower[:, None], step[0], d_ln_x / 3)
            d_share = np.where(lower, step[1], d_share / 3)
        if not (busy := error >= tolerance).all():  # go on with these alone
            if busy.any():
                rest = surface[busy], ln_z[busy], phases[busy], d_ln_x[:, busy], d_share[:, busy]
                phases = phases.replaced(busy, minimize_gibbs(*rest, done))
            return phases.ordered(-phases.share)
    raise _not_converged()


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


def _not_converged() -> ConvergenceError:
    return ConvergenceError(
        "The phases did not reach equal fugacities. Check that the model's parameters are of a "
        "sensible size, or try a slightly different state."
    )
