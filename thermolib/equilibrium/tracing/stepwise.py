"""Reach a difficult bubble or dew point in small steps from an easy one, or say why none exists."""

from dataclasses import replace

import numpy as np

from thermolib._inputs import Array
from thermolib.equilibrium.tracing.coexistence import (
    BUBBLE,
    LN_K,
    LN_P,
    LN_T,
    TILT,
    Coexistence,
    kind_of,
)
from thermolib.equilibrium.tracing.curve import Curve
from thermolib.errors import ConvergenceError, NoSolutionError, ThermoError


def solve_in_steps(
    system: Coexistence, kind: int, given: int, value: float, retrograde: bool
) -> Array:
    """The unknowns at one feed's bubble or dew point, with unknown ``given`` at ``value``."""
    isotherm = _trace_isotherm(system, kind, value, retrograde) if given == LN_T else None
    if isotherm:
        for u in isotherm.crossings(TILT, 0)[int(retrograde) :][:1, None]:
            tilted = isotherm.system
            if kind_of(u) == kind and tilted.gap(u)[0] > 1e-6 and tilted.is_stable(u):
                return u[0]
    return _solve_on_envelope(system, kind, given, value, retrograde, isotherm)


def _trace_isotherm(system: Coexistence, kind: int, ln_T: float, whole: bool) -> Curve | None:
    """Start from a feed richer in its least volatile component, and take the excess away."""
    present = np.isfinite(system.ln_z[0])
    if present.sum() < 2:
        return None
    ln_K = system.guess(BUBBLE, LN_T, np.array([ln_T]))[0, LN_K]
    system = replace(system, tilted=int(np.where(present, ln_K, np.inf).argmin()))
    start = system.guess(kind, LN_T, np.full(6, ln_T), tilt=np.array([0.3, 0.8, 1.5, 3, 6, 12]))
    u, solved = system.solve(kind, LN_T, start)
    if not solved.any():
        return None

    def stop(u: Array, critical_points: int) -> bool:
        return bool(critical_points or (u[TILT] < 0 and not whole))

    curve = Curve(system, u[solved][0], LN_T, -system.unit(TILT)[0], stop)
    return curve if curve.rules else None


def trace_envelope(
    system: Coexistence, kind: int, given: int, value: float, whole: bool = True
) -> Curve | None:
    """One feed's envelope, from an easy point of this kind below ``value`` over the top and back.

    Unless ``whole``, it ends as soon as it has passed ``value``.
    """
    if given == LN_T:
        ladder = min(value, np.log(1000)) + np.log([0.95, 0.88, 0.8, 0.7, 0.55, 0.4, 0.25, 0.1])
    else:
        ladder = min(value, np.log(2e6)) + np.log([0.7, 0.3, 0.1, 1e-2, 1e-4])
    u, solved = system.solve(kind, given, system.guess(kind, given, ladder))
    if not solved.any():
        return None
    start = u[solved][0]

    def stop(u: Array, passed: int) -> bool:
        return bool(u[given] < start[given] or (not whole and u[given] > value))

    curve = Curve(system, start, TILT, system.unit(given)[0], stop)
    return curve if curve.rules else None


def _solve_on_envelope(
    system: Coexistence,
    kind: int,
    given: int,
    value: float,
    retrograde: bool,
    isotherm: Curve | None,
) -> Array:
    """Search the envelope from its own side, then from the other, or say why there is no answer."""
    curves, splits = [], False
    for side in kind, -kind:
        curve = trace_envelope(system, side, given, value, whole=retrograde or side != kind)
        if curve is None:
            continue
        curves.append(curve)
        found = curve.crossings(given, value)
        found = found[(kind_of(found) == kind) & (system.gap(found)[0] > 1e-6)]
        # The usual point is the first that the one-phase feed meets.
        order = -kind * found[:, LN_P] if given == LN_T else kind * found[:, LN_T]
        found = found[np.argsort(order)][int(retrograde) :]
        for u in found:
            if system.is_stable(u[None])[0]:
                return u
            splits = True
        if curve.complete and curve.critical and not splits:
            break

    for curve in curves if given == LN_P and not splits else ():
        points = np.array(curve.points)
        misses = np.where(system.gap(points)[0] < 0.1, np.abs(points[:, LN_P] - value), np.inf)
        nearest = (misses <= np.minimum(np.roll(misses, 1), np.roll(misses, -1))) & (misses < 0.4)
        for u in points[nearest][:3]:
            if (met := _across_isotherms(system, u, kind, value)) is not None:
                return met

    name = ("retrograde " if retrograde else "") + ("bubble" if kind == BUBBLE else "dew")
    feed = "[" + ", ".join(f"{z:.6g}" for z in np.exp(system.ln_z[0])) + "]"
    symbol, unit = ("T", "K") if given == LN_T else ("P", "Pa")
    where = f"{'x' if kind == BUBBLE else 'y'} = {feed} at {symbol} = {np.exp(value):.7g} {unit}"
    if splits:
        raise NoSolutionError(
            f"There is no {name} point for {where}: the model says that this mixture has split "
            "into two dense phases first. tl.flash finds them."
        )
    if not curves:
        raise ConvergenceError(
            f"No {name} point was found for {where}, nor at any lower {symbol}. Check that "
            f"{symbol} is in {unit}, and that the model describes liquids (a virial equation "
            "does not)."
        )
    if isotherm and isotherm.critical and system.ln_z.shape[1] == 2 and kind == BUBBLE:
        u = isotherm.at(np.array(isotherm.critical[:1]))
        x1, P = np.exp([isotherm.system.compositions(u)[0][0, 0], u[0, LN_P]])
        raise NoSolutionError(
            f"There is no bubble point for {where}: at this temperature the bubble curve ends at "
            f"the mixture's critical point, x1 = {x1:.6g} and P = {P:.6g} Pa. Lower the "
            "temperature, or give the liquid more of its heavier component."
        )
    for curve in curves:
        stalled = not curve.complete and system.gap(curve.points[-1][None])[0][0] < 0.02
        if stalled and abs(curve.points[-1][given] - value) < 0.1:
            raise ConvergenceError(
                f"No {name} point was found for {where}. If there is one, it is too near to a "
                "critical point to resolve: tl.pxy_curve shows where that lies for a binary."
                + (given == LN_P)
                * " tl.bubble_point and tl.dew_point, given T, can go nearer."
            )
    raise NoSolutionError(f"There is no {name} point for {where}. {_limits(curves, given, value)}")


def _across_isotherms(system: Coexistence, u: Array, kind: int, ln_P: float) -> Array | None:
    """The point at ``ln_P``, by secant steps in T from a near-critical point u of the envelope.

    An envelope that runs alongside the critical line is lost in rounding, but isotherms cross it.
    """
    step = np.copysign(0.05, ln_P - u[LN_P])  # well clear of the critical point, to begin with
    for _ in range(14):
        try:
            new = solve_in_steps(system, kind, LN_T, u[LN_T] + step, retrograde=False)
        except ThermoError:
            if abs(step := step / 4) < 1e-3:
                break
            continue
        if abs(new[LN_P] - ln_P) < 1e-8:
            return new
        u, step = new, np.clip(step * (ln_P - new[LN_P]) / (new[LN_P] - u[LN_P]), -0.1, 0.1)
    return None


def _limits(curves: list[Curve], given: int, value: float) -> str:
    """Where the envelope lies, for an error message."""
    text = ""
    for curve in curves:
        for u in curve.at(np.array(curve.critical[:1])):
            T, P = np.exp(u[[LN_T, LN_P]])
            text = f"The critical point of this composition is at Tc = {T:.6g} K, Pc = {P:.6g} Pa. "
    top = max(np.nanmax(curve.at(curve.landmarks(given))[:, given]) for curve in curves)
    quantity, unit = ("temperature", "K") if given == LN_T else ("pressure", "Pa")
    if top < value:
        text += f"Its two-phase region reaches only {np.exp(top):.6g} {unit}. "
        return text + f"Lower the {quantity}, or change the composition."
    return text + (
        "Its two-phase region reaches this far, but has no edge of that kind here: bubble points "
        "end at the critical point, and only beyond it is there a second, retrograde dew point. "
        "tl.flash tells you the phases at any T and P."
        + (given == LN_P)
        * " Beside a critical point this search can miss: give T instead of P."
    )
