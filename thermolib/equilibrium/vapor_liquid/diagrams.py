"""Whole P-x-y and T-x-y diagrams of a binary."""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array, Indices, Mask
from thermolib._results import Result, measured_in
from thermolib.eos.base import EquationOfState
from thermolib.equilibrium.phases.models import EosPhases, Model, PhaseModel, phases_of
from thermolib.equilibrium.phases.surface import normalized
from thermolib.equilibrium.pure.fluid import critical_point
from thermolib.equilibrium.tracing.coexistence import (
    BUBBLE,
    DEW,
    LN_K,
    LN_P,
    LN_T,
    S_FEED,
    TILT,
    Coexistence,
    size,
)
from thermolib.equilibrium.tracing.first_phase import solve_directly
from thermolib.equilibrium.tracing.newton import newton
from thermolib.equilibrium.tracing.stepwise import trace_envelope
from thermolib.equilibrium.tracing.stretches import (
    HIGHEST_DRAWN,
    Stretch,
    Table,
    binary_stretch,
    sample,
)
from thermolib.errors import InputError, NoSolutionError, ThermoError, ThermoWarning


@dataclass(frozen=True, repr=False, eq=False)
class TieLines(Result):
    """Tie lines in order along a curve, one to a row.

    ``critical`` marks the rows that are critical points, where x = y. ``piece`` numbers the
    separate parts of a diagram from 0; most diagrams have one. ``second_liquid`` marks the rows at
    which there is a liquid besides the usual one.
    """

    T: Array = measured_in("K")
    P: Array = measured_in("Pa")
    x: Array = measured_in("")
    y: Array = measured_in("")
    critical: Mask = measured_in("")
    piece: Indices = measured_in("")
    second_liquid: Mask = measured_in("")


def pxy_curve(eos: Model, T: float, points: int = 61) -> TieLines:
    """The bubble and dew curves of a binary at one temperature T, in K.

    The model is an equation of state or a ``GammaPhi``. Plot ``.P`` against ``.x[:, 0]`` and
    ``.y[:, 0]``. Each end of the curves is a pure component or a critical point of the mixture.
    Where the liquid splits, two neighbouring rows marked ``second_liquid`` hold its two liquids
    and their one vapour, so the plot draws the three-phase line between them. ``points`` is the
    number of tie lines in each piece, or on each side of such a line.

    >>> import thermolib as tl
    >>> butane = tl.Fluid("n-butane", Tc=425.1, Pc=37.96e5, omega=0.200)
    >>> decane = tl.Fluid("n-decane", Tc=617.7, Pc=21.10e5, omega=0.492)
    >>> curve = tl.pxy_curve(tl.PengRobinson([butane, decane]), 500)
    >>> curve.x[curve.critical].round(3), (curve.P[curve.critical] / 1e5).round(1)
    (array([[0.81, 0.19]]), array([49.4]))
    """
    return _binary_diagram(eos, LN_T, _inputs.single("T", _inputs.temperature(T)), points)


def txy_curve(eos: Model, P: float, points: int = 61) -> TieLines:
    """The bubble and dew curves of a binary at one pressure P, in Pa, as in ``pxy_curve``.

    >>> import thermolib as tl
    >>> butane = tl.Fluid("n-butane", Tc=425.1, Pc=37.96e5, omega=0.200)
    >>> decane = tl.Fluid("n-decane", Tc=617.7, Pc=21.10e5, omega=0.492)
    >>> tl.txy_curve(tl.PengRobinson([butane, decane]), 1e5).T[[0, -1]].round(1)
    array([446.7, 272.3])
    """
    return _binary_diagram(eos, LN_P, _inputs.single("P", _inputs.pressure(P)), points)


def check_points(points: int) -> None:
    if not isinstance(points, int | np.integer) or points < 3:
        raise InputError(f"points must be a whole number, 3 or more, but it is {points!r}.")


def _binary_diagram(eos: Model, given: int, known: float, points: int) -> TieLines:
    """Find any tie line, follow it both ways, and look for another outside what that covered."""
    model = phases_of(eos)
    check_points(points)
    if model.n_components != 2:
        raise InputError(
            f"This diagram is for two components, but the model has {model.n_components}. "
            "Use tl.saturation for one, and tl.bubble_point or tl.phase_envelope for any number."
        )
    model.check_given(np.array([known]), given == LN_T, np.ones((1, 2)))
    pieces: list[Table] = []
    with np.errstate(all="ignore"):
        system = Coexistence(model, np.zeros((1, 2)))
        for seed in _seeds(model, given, np.log(known), pieces):
            halves = [binary_stretch(system, seed, given, way) for way in (-1, 1)]
            if any(halves):
                rows = sample([half for half in halves if half], points)
                left, right = (_beyond(half, given, points) if half else [] for half in halves)
                rows = rows if halves[1] else rows[::-1]
                parts = [*(part[::-1] for part in left[::-1]), rows, *right]
                for one, other in pairwise(parts):  # the same three-phase point, found twice
                    other[["T", "P", "y"]][0] = one[["T", "P", "y"]][-1]
                rows = np.concatenate(parts)
                rows["T" if given == LN_T else "P"] = known
                pieces.append(rows if rows["x"][0, 0] < rows["x"][-1, 0] else rows[::-1])
    if not pieces:
        quantity, unit = ("temperature", "K") if given == LN_T else ("pressure", "Pa")
        raise NoSolutionError(
            f"No composition has a liquid and a vapour at {known:g} {unit}. Check the unit, or "
            f"lower the {quantity}: it must be below the highest critical {quantity} of any "
            "mixture of these two."
        )
    return tie_lines(model, sorted(pieces, key=lambda rows: rows["x"][0, 0]), given == LN_P)


def _beyond(stretch: Stretch, given: int, points: int) -> list[Table]:
    """If a stretch ends where a second liquid appears, carry on from that liquid."""
    system, third, onward = stretch.curve.system, stretch.third, None
    if third is not None and np.isfinite(third.D[0]):
        u = stretch.curve.at(np.array([stretch.end]))
        ln_w, before = normalized(third.ln_w + third.step), u[0, TILT]
        u[:, LN_K] = system.compositions(u)[1] - ln_w
        u[:, S_FEED], u[:, TILT] = third.s, ln_w @ [1, -1]
        (start,) = newton(system.equations, u, system.unit(LN_T, LN_P), size)[0]
        away = np.sign(start[TILT] - before)  # but a trace's solubility may rise before it falls
        ways = (binary_stretch(system, start, given, way) for way in (away, -away))
        onward = next((each for each in ways if each and each.end > 1e-6), None)
    if onward is None:
        stretch.warn_if_cut()
        return []
    rows = sample([onward], points)
    rows["second_liquid"][0] = True
    return [rows, *_beyond(onward, given, points)]


def _seeds(model: PhaseModel, given: int, value: float, pieces: list[Table]) -> Iterator[Array]:
    """Tie lines that lie on none of the ``pieces`` found so far, from the cheapest to find."""

    def is_new(tilt: float) -> bool:
        tilts = (np.log(rows["x"][:, 0] / rows["x"][:, 1]) for rows in pieces)
        return not any(covered.min() <= tilt <= covered.max() for covered in tilts)

    def feeds(*tilts: float) -> Coexistence:
        return Coexistence(model, -np.logaddexp(0, np.outer(tilts, [-1, 1])))

    def over_the_top(tilt: float) -> tuple[float, Array | None]:
        """How far short of ``value`` this feed's envelope falls, or a tie line if it does not."""
        system = feeds(tilt)
        curve = trace_envelope(system, DEW, given, value, whole=False)
        if curve is None:
            return 1e3, None
        for u in curve.crossings(given, value):
            if system.is_stable(u[None])[0]:
                u[TILT] = tilt
                return 0.0, u
        return value - np.nanmax(curve.at(curve.landmarks(given))[:, given]), None

    tilts = np.array([0, -1.5, 1.5, -3, 3, -6, 6, -12, 12, -40, 40])
    guess = feeds(*tilts).guess(BUBBLE, given, np.full(tilts.shape, value))
    u, solved = solve_directly(feeds(*tilts), BUBBLE, given, guess)
    u[:, TILT] = tilts
    for seed in u[solved]:
        if is_new(seed[TILT]) and (given == LN_P or seed[LN_P] < HIGHEST_DRAWN):
            yield seed
    if not isinstance(model, EosPhases):
        return

    for tilt, pure in (-16, [0, 1]), (16, [1, 0]):
        wanted = is_new(tilt * np.inf) and _is_subcritical(model.eos, pure, given, value)
        if wanted and (seed := over_the_top(tilt)[1]) is not None:
            yield seed

    # Above both critical points a closed loop may remain: look where the envelopes reach highest.
    low, high = -5.0, 5.0
    while not pieces and high - low > 0.1:
        middle = (low + high) / 2
        (left, seed), (right, _) = over_the_top(middle), over_the_top(middle + 0.01)
        if seed is not None:
            yield seed
        low, high = (low, middle) if left < right else (middle, high)


def _is_subcritical(eos: EquationOfState, pure: list[int], given: int, value: float) -> bool:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ThermoWarning)  # The user did not ask for this point.
        try:
            critical = critical_point(eos, x=pure)
        except ThermoError:
            return False
    return bool(value < np.log(critical.T if given == LN_T else critical.P))


def tie_lines(model: PhaseModel, pieces: list[Table], T_found: bool = True) -> TieLines:
    rows: Table = np.concatenate(pieces)
    columns = {name: rows[name].copy() for name in rows.dtype.names}
    model.check_found(columns["T"], columns["P"], columns["x"], T_found)
    return TieLines(piece=np.repeat(range(len(pieces)), [len(each) for each in pieces]), **columns)
