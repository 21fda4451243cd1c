"""Find where a feed forms its first bubble or drop.

Newton's method from a low-pressure guess settles most states, all at once. Flashes find those at
which another liquid plays a part. Any state that is still in doubt is near a critical point or
has no answer, and the curve tracer goes there in small steps from an easier point.
"""

from contextlib import suppress

import numpy as np

from thermolib._inputs import Array, Indices, Mask
from thermolib.equilibrium.flash.searches import Path, first_trace
from thermolib.equilibrium.phases.models import EosPhases, PhaseModel
from thermolib.equilibrium.phases.surface import Phases, Surface, normalized
from thermolib.equilibrium.tracing.coexistence import (
    BUBBLE,
    DEW,
    LN_K,
    LN_P,
    LN_T,
    S_FEED,
    S_NEW,
    TILT,
    Coexistence,
)
from thermolib.equilibrium.tracing.stepwise import solve_in_steps
from thermolib.errors import NoSolutionError, ThermoError, warn


def first_phase(
    model: PhaseModel, kind: int, given: int, known: Array, z: Array, retrograde: bool = False
) -> tuple[Array, Array, Array, Phases, Array]:
    """T and P, the new phase's ln(w/z), the feed's phases, and the new phase's s."""
    system, value = Coexistence(model, np.log(z)), np.log(known)
    guess = system.guess(kind, given, value)
    if len(z) == 1 and given == LN_T and isinstance(model, EosPhases):
        guess[0, :TILT] = model.eos._one_boundary(z[0], guess[0, :TILT])
    u, solved = solve_directly(system, kind, given, guess)
    several: tuple[Indices, Phases] | None = None
    if not (retrograde or solved.all()):
        rows = np.flatnonzero(~solved)
        path = Path(model, z[rows], known[rows], heated=given == LN_P)
        start = path.place(*np.exp(guess[rows, LN_T:-1].T))
        t, old, new = first_trace(path, kind == BUBBLE, start)
        found = np.isfinite(t)
        T, P = path[found].state(t[found])
        rows, old, new = rows[found], old[found], new.rows(found)
        # K_i is the same for a component that is absent: Σ share/φ in the feed's phases, over 1/φ.
        ln_phi = Surface(model, T, P).ln_phi
        ln_feed = np.log(old.share)[..., None] - ln_phi(np.exp(old.ln_x), old.s)[0]
        u[rows, LN_K] = -ln_phi(np.exp(new.ln_w), new.s)[0] - np.logaddexp.reduce(ln_feed)
        u[rows, S_FEED:-1] = np.column_stack([old.s[0], new.s, np.log(T), np.log(P)])
        solved[rows], several = True, (rows, old)
    for i in np.flatnonzero(~solved | retrograde):
        if not model.is_eos:
            raise NoSolutionError(
                f"The mixture {z[i]} has no {'retrograde ' * retrograde}"
                f"{'bubble' if kind == BUBBLE else 'dew'} point at {known[i]:g} "
                f"{'K' if given == LN_T else 'Pa'}. Are P and P_sat in Pa, and does each P_sat "
                "rise with T? Only an equation of state can reach a critical region."
            )
        u[i] = solve_in_steps(system[[i]], kind, given, value[i], retrograde)

    T, P = (known, np.exp(u[:, LN_P])) if given == LN_T else (np.exp(u[:, LN_T]), known)
    if not P.all():
        _too_low_for_a_float(kind, u[:, LN_P].min())
    phases = Phases.unsplit(z, u[:, S_FEED])
    return T, P, u[:, LN_K], phases.replaced(*several) if several else phases, u[:, S_NEW]


def solve_directly(system: Coexistence, kind: int, given: int, guess: Array) -> tuple[Array, Mask]:
    """Newton's method on every state, and which of its answers are stable equilibria."""
    u, solved = guess.copy(), np.zeros(len(guess), bool)
    with suppress(ThermoError):  # the search may stray to where a user's function has no value
        u, trusted = system.solve(kind, given, guess)
        # A liquid that gives up a drop of another is not at a dew point, nor at a bubble point.
        s, ln_y = (u[:, S_NEW], 1) if kind == BUBBLE else (u[:, S_FEED], 0)
        if (s < np.log(3)).any():
            y = np.exp(normalized(system.compositions(u)[ln_y]))
            trusted &= ~system.model.is_liquid(np.exp(u[:, LN_T]), s, y, by_loop=kind == BUBBLE)
        solved = system.is_stable(np.where(trusted[:, None], u, np.nan), 1e-9)
    return u, solved


def _too_low_for_a_float(kind: int, ln_P: float) -> None:
    if kind == DEW:
        raise NoSolutionError(
            "This vapour would condense at any pressure that a float can hold. "
            "Set the mole fraction of an involatile component, such as a polymer, to zero."
        )
    warn(
        f"The pressure, about 1e{ln_P / np.log(10):.0f} Pa, is too small for a float: it is "
        "given as 0, and the vapour's volume as infinite."
    )
