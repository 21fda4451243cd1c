"""The engine's test and flash for an activity model alone, where ln γ takes the place of ln φ."""

from typing import Any

import numpy as np

from thermolib._inputs import Array, Mask
from thermolib.activity.base import ActivityModel, check_liquid
from thermolib.eos.base import LnPhi
from thermolib.equilibrium.flash.gibbs import balanced, newton_step
from thermolib.equilibrium.flash.isothermal import stable_phases
from thermolib.equilibrium.phases.models import LIQUID
from thermolib.equilibrium.phases.surface import (
    TRACE,
    Phases,
    Surface,
    identity,
    normalized,
    require_finite,
)
from thermolib.equilibrium.stability.tangent_plane import deepest_trial

_DISTINCT = 1e-5  # liquids whose mole fractions differ by less than this are one liquid


class Part(ActivityModel):
    """A mixture with only some of its components present."""

    def __init__(self, liquid: ActivityModel, present: Mask) -> None:
        self.liquid, self.present, self.n_components = liquid, present, int(present.sum())

    def excess_gibbs(self, T: Any, x: Any) -> Any:
        return (x * self._at(T)(x)).sum(axis=-1)

    def _at(self, T: Any) -> Any:
        ln_gamma = self.liquid._at(T)
        return lambda x: ln_gamma(expanded(x, self.present, TRACE))[..., self.present]


class Liquids:
    """A model with no vapour, at temperature T."""

    has_gas, is_eos = False, False

    def __init__(self, liquid: ActivityModel, T: Any, present: Mask | None = None) -> None:
        self.liquid = liquid if present is None or present.all() else Part(liquid, present)
        self.surface = Surface(self, T, 1.0)

    def at(self, T: Any, P: Any) -> LnPhi:
        ln_gamma = self.liquid._at(T)
        return lambda x, s: (ln_gamma(x), s)

    def split(self, z: Array) -> tuple[Array, Array]:
        """The compositions and shares of the liquids that one feed forms."""
        with np.errstate(all="ignore"):
            phases = stable_phases(self.surface, z[None])
        return z[None] if len(phases.s) == 1 else np.exp(phases.ln_x[:, 0]), phases.share[:, 0]

    def deepest(self, x: Array) -> tuple[Array, Array]:
        """The least D, and where it lies, for sets of liquids x: sets × liquids × components."""
        with np.errstate(all="ignore"):
            x, s = x.swapaxes(0, 1), np.full(x.shape[1::-1], LIQUID)
            ln_a = require_finite(np.log(x) + self.surface.ln_phi(x, s)[0])
            trial = deepest_trial(self.surface, Phases(np.log(x), s, np.ones(s.shape), ln_a))
        return trial.D, np.exp(trial.ln_w)


def equal_activities(
    liquid: ActivityModel, T: Any, z: Array, guess: Array, iterations: int = 30
) -> tuple[Array, Array, Mask]:
    """Newton's method for many splits at once, from good guesses and with no stability test.

    A feed outside the two-liquid region gets the tie line whose extension passes through it,
    with a negative share. Inputs are not checked.

    Args:
        liquid: The activity model.
        T: Temperature in K: one, or one for each feed.
        z: Feeds, feeds x components.
        guess: Starting compositions, feeds x liquids x components.
        iterations: The most steps to take.

    Returns:
        The compositions (finite, and shaped as ``guess``), the shares (feeds x liquids), and
        whether each feed converged to distinct liquids. Ignore the rows that did not.
    """
    surface, ln_z = Liquids(liquid, T).surface, np.log(np.maximum(z, TRACE))
    x = np.where(guess > 0, guess, 1e-6 * np.exp(ln_z)[:, None])
    psi = np.linalg.solve(x @ x.mT + 1e-12 * identity(x.shape[1]), x @ z[..., None])[..., 0].T
    ln_x, inside, pairs = (
        np.log(x.swapaxes(0, 1)),
        (psi > 0).all(axis=0),
        np.triu_indices(len(psi), 1),
    )
    ln_x[:, inside], psi[:, inside] = balanced(ln_z[inside], ln_x[:, inside], psi[:, inside])
    with np.errstate(all="ignore"):  # a row that diverges is reported, and must not stop the rest
        for remaining in range(iterations, -1, -1):
            ln_x = normalized(np.maximum(ln_x, -690))
            x = np.exp(ln_x)
            ln_gamma, _, slopes = surface.slopes(x, psi)
            gap = ln_x + ln_gamma - ln_x[0] - ln_gamma[0]
            unbalanced = np.abs((psi[..., None] * x).sum(axis=0) / np.exp(ln_z) - 1).max(axis=1)
            error = np.abs(gap).max(axis=(0, 2)) + unbalanced
            alive = np.abs(x[pairs[0]] - x[pairs[1]]).max(axis=2).min(axis=0) > _DISTINCT
            alive &= np.isfinite(error)
            busy = alive & (error > 1e-10)
            if not remaining or not busy.any():
                break
            try:
                d_ln_x, d_psi = newton_step(
                    ln_z[busy], *(a[:, busy] for a in (ln_x, psi, gap, slopes))
                )
            except np.linalg.LinAlgError:
                break
            # Traces may change by orders of magnitude in one step; major components may not.
            reach = np.abs(d_ln_x) * np.maximum(np.sqrt(x[:, busy]) / 0.3, 1 / 5)
            length = 1 / np.maximum(reach.max(axis=(0, 2)), 1)
            ln_x[:, busy] += np.nan_to_num(length[:, None] * d_ln_x)
            psi[:, busy] += length * d_psi
    return x.swapaxes(0, 1), psi.T, alive & ~busy


def ln_activity(liquid: ActivityModel, T: Any, x: Array) -> Array:
    """ln(x_i γ_i), refusing a model that has no finite value."""
    with np.errstate(all="ignore"):
        return require_finite(np.log(x) + liquid._at(T)(x))


def expanded(x: Array, present: Mask, absent: float = 0.0) -> Array:
    """Compositions of some of the components, written as compositions of them all."""
    full = np.full((*x.shape[:-1], len(present)), absent)
    full[..., present] = x
    return full


def checked_temperature(liquid: ActivityModel, T: Any, components: int | None = None) -> Array:
    """T in kelvin, once the model is known to suit the solver and has had its say about T."""
    check_liquid(liquid, components)
    return liquid._temperature(T)
