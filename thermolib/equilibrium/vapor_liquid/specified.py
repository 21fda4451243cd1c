"""Flashes at a given vapour fraction, enthalpy or entropy. Each gives T, P and the phases."""

import numpy as np

from thermolib._inputs import Array, Indices
from thermolib.eos.base import EquationOfState
from thermolib.equilibrium.flash.searches import Miss, Path, meet
from thermolib.equilibrium.phases.models import PhaseModel, phases_of
from thermolib.equilibrium.phases.surface import Phases, normalized
from thermolib.equilibrium.tracing.coexistence import BUBBLE, DEW, LN_P, LN_T, Coexistence
from thermolib.equilibrium.tracing.first_phase import first_phase
from thermolib.errors import NoSolutionError, warn

INCIPIENT = 1e-300  # the share of the first bubble or drop, which counts as a phase


def at_H_or_S(
    eos: EquationOfState, z: Array, P: Array, name: str, wanted: Array
) -> tuple[Array, Array, Phases]:
    """Both rise with T at a fixed P, so there is one answer."""

    def miss(path: Path, t: Array, phases: Phases, rows: Indices) -> Array:
        (T, P), x = path.state(t), np.exp(phases.ln_x)
        each = eos._H_and_S(T, P, path.model.volume(T, P, phases.s, x), x)["HS".index(name)]
        return (phases.share * each).sum(axis=0) - wanted[rows]

    advice = (
        f"Is {name} in {'J/mol' if name == 'H' else 'J/(mol K)'}, and from eos.enthalpy or "
        "eos.entropy? A table's values are per kilogram, and start from another zero."
    )
    path = Path(phases_of(eos), z, P, heated=True)
    a, b = path.bracket(miss, np.full(len(z), np.log(300)), stride=4)
    if (lost := np.isnan(a)).any():
        raise NoSolutionError(
            f"At {P[lost][0]:g} Pa no temperature gives {name} = {wanted[lost][0]:g}. {advice}"
        )
    t, phases = meet(path, miss, np.arange(len(z)), a, b)
    eos._check_heat_capacities(np.exp(t))
    if (t > np.log(1500)).any():
        warn(
            f"The answer, {np.exp(t.max()):.0f} K, is hotter than most compounds survive. {advice}"
        )
    return np.exp(t), P, phases


def at_vapor_fraction(
    model: PhaseModel, z: Array, known: Array, is_T: bool, wanted: Array
) -> tuple[Array, Array, Phases]:
    path, given = Path(model, z, known, heated=not is_T), LN_T if is_T else LN_P
    t, phases = np.zeros(len(z)), Phases.unsplit(z, np.zeros(len(z)))
    for kind, rows in (BUBBLE, wanted == 0), (DEW, wanted == 1):
        if rows.any():
            T, P, ln_K, old, s = first_phase(model, kind, given, known[rows], z[rows])
            new = Phases.unsplit(np.exp(normalized(np.log(z[rows]) + ln_K)), s)
            new.share *= INCIPIENT
            t[rows], phases = path.place(T, P), phases.replaced(rows, old.joined(new))

    def miss(path: Path, t: Array, phases: Phases, rows: Indices) -> Array:
        return path.vapor_fraction(t, phases) - wanted[rows]

    if (rows := np.flatnonzero((wanted > 0) & (wanted < 1))).size:
        system, some = Coexistence(model, np.log(z[rows])), path[rows]
        bubble, dew = (
            some.place(*np.exp(system.guess(kind, given, np.log(known[rows]))[:, LN_T:-1].T))
            for kind in (BUBBLE, DEW)
        )
        start = bubble + wanted[rows] * (dew - bubble)
        a, b = some.bracket(miss, start, rows)
        t[rows], found = meet(some, miss, rows, *np.where(np.isnan(a), start, [a, b]))
        phases = phases.replaced(rows, found)
        wrong = (found.count == 1) | ~(np.abs(miss(some, t[rows], found, rows)) < 1e-5)
        for row, middle in zip(rows[wrong], dew[wrong], strict=True):
            t[[row]], found = _scan(path, miss, row, middle, wanted[row])
            phases = phases.replaced([row], found)
    return *path.state(t), phases


def _scan(path: Path, miss: Miss, row: int, dew: float, wanted: float) -> tuple[Array, Phases]:
    """In a retrograde gas the vapour fraction falls and rises again: scan in from the gas."""
    t = dew + np.linspace(0.5, -2, 400) if path.heated else np.linspace(dew + 2, -20, 400)
    many, rows = path[np.full(len(t), row)], np.full(len(t), row)
    misses = miss(many, t, phases := many.phases(t), rows)
    split = phases.count > 1
    for k in np.flatnonzero((misses[:-1] * misses[1:] <= 0) & (split[:-1] | split[1:])):
        found, there = meet(path[[row]], miss, rows[:1], t[[k + 1]], t[[k]])
        if there.count > 1 and abs(miss(path[[row]], found, there, rows[:1])) < 1e-5:
            return found, there
    shares = (misses + wanted)[split & (misses > -wanted)]
    name, unit = ("pressure", "Pa") if path.heated else ("temperature", "K")
    seen = f"It goes down only to about {shares.min():.3g}" if shares.size else "It does not boil"
    raise NoSolutionError(
        f"At {path.fixed[row]:g} {unit} the feed {path.z[row]} never has a vapour fraction of "
        f"{wanted:g}. {seen}: lower the {name}, or see tl.phase_envelope."
    )
