"""The flash at a given T and P: test, add a phase, go downhill in Gibbs energy, and test again."""

import numpy as np

from thermolib._inputs import Array
from thermolib.equilibrium.flash.gibbs import minimize_gibbs
from thermolib.equilibrium.phases.models import GAS, LIQUID
from thermolib.equilibrium.phases.surface import TRACE, Phases, Surface, require_finite
from thermolib.equilibrium.stability.tangent_plane import TOLERANCE, Trials, deepest_trial
from thermolib.errors import ConvergenceError

_PLAINLY_UNSTABLE = -1e-3  # below this there is no need to find the very least D
_SMALL_SHARES = np.array([1e-9, 1e-6, 1e-3, 0.03, 0.3])[:, None]
_SHARES = 1 / (1 + np.exp(np.linspace(-5, 4, 19)))[:, None]


def stable_phases(surface: Surface, z: Array) -> Phases:
    """The phases into which each feed z settles."""
    ln_z = np.log(np.maximum(z, TRACE))
    feed = _one_phase(surface, ln_z)
    return _settle(surface, ln_z, feed, 10 * z.shape[1]) if z.shape[1] > 1 and len(z) else feed


def _settle(surface: Surface, ln_z: Array, phases: Phases, rounds: int) -> Phases:
    for _ in range(rounds):
        trial = deepest_trial(surface, phases, enough=_PLAINLY_UNSTABLE)
        unstable = trial.D < -TOLERANCE
        if not unstable.any():
            return phases
        if not unstable.all():  # some states are finished: go on with the rest
            rest = _settle(surface[unstable], ln_z[unstable], phases[unstable], rounds)
            return phases.replaced(unstable, rest)
        step = _first_step(surface, ln_z, phases, trial)
        phases = minimize_gibbs(surface, ln_z, phases.joined(trial.as_phase()), *step)
    raise ConvergenceError("The flash found no stable set of phases. Try a slightly different T.")


def _one_phase(surface: Surface, ln_z: Array) -> Phases:
    """Each feed as a liquid or as a gas, whichever has the lower Gibbs energy."""
    kinds = np.array([[LIQUID], [GAS]] if surface.model.has_gas else [[LIQUID]])
    z, s = np.exp(ln_z), kinds + np.zeros(len(ln_z))
    ln_phi, s = surface.ln_phi(z + np.zeros((len(s), 1, 1)), s)
    gas = np.vecdot(z, ln_phi[-1] - ln_phi[0]) < 0
    ln_f = require_finite(ln_z + np.where(gas[:, None], ln_phi[-1], ln_phi[0]))
    return Phases(ln_z[None], np.where(gas, s[-1], s[0])[None], np.ones((1, len(z))), ln_f[None])


def _first_step(
    surface: Surface, ln_z: Array, phases: Phases, trial: Trials
) -> tuple[Array, Array]:
    """The changes in ln x and in the shares that give the trial phase a share ψ of the feed."""
    d_ln_x = np.zeros((len(phases.s) + 1, *ln_z.shape))
    two_liquids = not surface.model.is_eos and len(phases.s) == 1 and (trial.s < 0).all()
    if two_liquids and (trial.D < _PLAINLY_UNSTABLE).all():
        psi, d_ln_x[0] = _drawn_off(surface, ln_z, phases, trial)
    else:
        # Chapter 8's K = φ(feed)/φ(trial): one substitution, with amounts that sum to e^-D.
        d_ln_x[-1] = trial.step - trial.D[:, None]
        psi = _rachford_rice(
            np.exp(ln_z), K=np.exp(np.minimum(trial.ln_w + d_ln_x[-1] - ln_z, 600))
        )
    return d_ln_x, np.concatenate([-psi * phases.share, psi[None]])


def _rachford_rice(z: Array, K: Array) -> Array:
    """A first guess at its root: it is the slope of Σ z_i ln(1 + ψ (K_i - 1)), so find the top."""
    psi = np.concatenate([_SMALL_SHARES / K.max(axis=1), _SHARES + np.zeros(len(K))])
    best = np.vecdot(z, np.log1p(psi[..., None] * (K - 1))).argmax(axis=0)
    return psi[best, np.arange(len(K))]


def _drawn_off(surface: Surface, ln_z: Array, feed: Phases, trial: Trials) -> tuple[Array, Array]:
    """Between liquids K changes too quickly for that. Draw off the trial until G is least."""
    K = np.exp(trial.ln_w - ln_z)
    psi = _SHARES / K.max(axis=1)
    change = np.log1p(-psi[..., None] * K) - np.log1p(-psi[..., None])  # ln(x/z) in what is left
    x = np.exp(ln_z + change)
    D = np.vecdot(x, ln_z + change + surface.ln_phi(x, feed.s)[0] - feed.ln_f[0])
    best = ((1 - psi) * D + psi * trial.D).argmin(axis=0), np.arange(len(K))
    return psi[best], change[best]
