"""The edge of one composition's two-phase region, in T and P."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array, Indices, Mask
from thermolib.eos.base import EquationOfState, check_eos
from thermolib.equilibrium.phases.models import phases_of
from thermolib.equilibrium.phases.surface import identity, normalized
from thermolib.equilibrium.tracing.coexistence import DEW, LN_P, LN_T, S_FEED, TILT, Coexistence
from thermolib.equilibrium.tracing.curve import Curve
from thermolib.equilibrium.tracing.stepwise import trace_envelope
from thermolib.equilibrium.tracing.stretches import Stretch, sample
from thermolib.equilibrium.vapor_liquid.diagrams import TieLines, check_points, tie_lines
from thermolib.errors import InputError, NoSolutionError

_LOWEST, _DRAWN_TO = np.log([1e5, 2e7])  # water's dew curve covers at least these pressures
_S_WATER, _WETNESS = S_FEED - 2, S_FEED - 1


def phase_envelope(eos: EquationOfState, z: ArrayLike, points: int = 101) -> TieLines:
    """The edge of the two-phase region of one composition z, to plot as ``.P`` against ``.T``.

    The rows climb the dew curve (y = z) from 1 bar or less to the critical point, and descend the
    bubble curve (x = z). If a dissolved gas turns that upwards again, it ends at its lowest point.

    A wet gas has that envelope as its ``piece`` 0. Where ``second_liquid`` is true some water has
    condensed, and x or y is the rest of the feed. Any later pieces are the water's dew curve.

    >>> import thermolib as tl
    >>> butane = tl.Fluid("n-butane", Tc=425.1, Pc=37.96e5, omega=0.200)
    >>> decane = tl.Fluid("n-decane", Tc=617.7, Pc=21.10e5, omega=0.492)
    >>> envelope = tl.phase_envelope(tl.PengRobinson([butane, decane]), [0.5, 0.5])
    >>> envelope.T[envelope.critical].round(1)
    array([567.2])
    """
    check_eos(eos)
    check_points(points)
    feed, model = _inputs.fractions(z, eos.n_components, "z"), phases_of(eos)
    if feed.ndim > 1:
        raise InputError("phase_envelope takes one composition at a time.")
    with np.errstate(all="ignore"):
        system = Coexistence(model, np.log(feed)[None])
        curve = trace_envelope(system, DEW, LN_P, _LOWEST)
        if curve is None:
            raise NoSolutionError(
                "This mixture has no dew point near 1 bar to start from. The model must describe "
                "liquids, and every component must be volatile."
            )
        stretch, water_curves = _worth_plotting(curve), []
        water = _immiscible(eos, stretch)
        if water is not None and (traced := Wet(model, system.ln_z, water).trace()):
            wet = _worth_plotting(traced)
            if wet.passes_critical_point() or not stretch.passes_critical_point():
                top = traced.spline(np.linspace(0, wet.end, 50))[:, LN_P].max()
                stretch, water_curves = wet, _dew_curves(system, water, max(top + 0.2, _DRAWN_TO))
        stretch.warn_if_cut()
        pieces = [sample([stretch], points)]
        for each in water_curves:
            rows = sample([each], points)
            rows["second_liquid"] = True
            pieces.append(rows if rows["P"][0] < rows["P"][-1] else rows[::-1])
    return tie_lines(model, pieces)


def _worth_plotting(curve: Curve) -> Stretch:
    """All of a curve that closes. Others end at a trough, or at twice the critical pressure."""
    if curve.complete or not curve.critical:
        return Stretch(curve, curve.distances[-1], unfinished=not curve.complete)
    along = np.linspace(curve.critical[0], curve.distances[-1], 1000)
    ln_P = curve.spline(along)[:, LN_P]
    trough = np.append(np.diff(np.sign(np.diff(ln_P))) > 0, [False, False])
    last = np.argmax([*(trough | (ln_P > ln_P[0] + np.log(2)))[:-1], True])
    return Stretch(curve, along[last], unfinished=not trough[last])


def _immiscible(eos: EquationOfState, stretch: Stretch) -> int | None:
    """The component, if any, that spoils an envelope by forming a nearly pure liquid of its own."""
    curve = stretch.curve
    if stretch.third is None and curve.critical:
        return None
    u = curve.spline(np.linspace(0, stretch.end, 50))
    purity = curve.system.compositions(u[u[:, LN_P] < np.log(1e7)])[1].min(axis=0)
    if stretch.third is not None:
        purity = np.maximum(purity, stretch.third.ln_w[0])
    # If both liquids are nearly pure, the water is the one that holds together more tightly.
    T, pure = np.full(len(purity), 300.0), identity(len(purity))
    cohesion = -eos._pressure(T, 2 * eos.covolume(T, pure), pure)
    water = int(np.where(purity > np.log(0.9), cohesion, -np.inf).argmax())
    return water if purity[water] > np.log(0.9) else None


@dataclass
class Wet(Coexistence):
    """The same equations for what is left of a feed once component ``tilted`` has condensed.

    After ln K come the water's own ln K and s, and the wetness. If that is positive, it is the
    share of the water that has condensed. If not, it is ln of the relative humidity.
    """

    @property
    def width(self) -> int:
        return 2 * self.ln_z.shape[1] + 7

    def second_liquid(self, u: Array) -> Mask:
        return u[:, _WETNESS] > 0

    def compositions(self, u: Array) -> tuple[Array, Array]:
        n = self.ln_z.shape[1]
        share = np.maximum(u[..., _WETNESS, None], 0) * np.exp(self.ln_z[0, self.tilted])
        ln_rest = np.logaddexp(np.log1p(-share), np.log(share) + u[..., n : 2 * n])
        ln_feed = normalized(self.ln_z[0] - ln_rest)
        return ln_feed, ln_feed + u[..., :n]

    def equations(self, u: Array, rows: Indices, near_critical: bool = False) -> Array:
        n, ln_feed, T = self.ln_z.shape[1], self.compositions(u)[0], np.exp(u[..., LN_T])
        ln_K, s = u[..., n : 2 * n], np.array([u[..., S_FEED], u[..., _S_WATER]])
        pure, dryness = identity(n)[self.tilted], np.minimum(u[..., _WETNESS], 0)
        # In a hot, dry gas no such liquid may exist. There it fades into a stand-in, pure water.
        real, wanted = np.exp(-10 * dryness**2), np.exp(ln_feed + ln_K)
        dissolved = real[..., None] * wanted * (1 - pure)
        x = dissolved + pure * (1 - dissolved.sum(axis=-1, keepdims=True))
        both = self.model.phase(T, u[..., LN_P], s, np.array([np.exp(ln_feed), x]))
        stand_in_s = -np.logaddexp(-8 * self.model.liquid(T, x)[0], 5) / 8  # smoothly under -0.6
        water = [
            ln_K + both.ln_f_over_x[1] - both.ln_f_over_x[0],
            np.log((x @ pure) / (wanted @ pure)) + dryness,
            real * both.excess_Z[1] + (1 - real) * (stand_in_s - s[1]),
        ]
        two = super().equations(u, rows, near_critical)
        return np.dstack([two[..., :-2], *water, two[..., -2:]])

    def trace(self) -> Curve | None:
        """The envelope, from the dry gas's dew point."""
        n, pure = self.ln_z.shape[1], identity(self.ln_z.shape[1])[[self.tilted]]
        dry = Coexistence(self.model, normalized(np.where(pure, -np.inf, self.ln_z)))
        u = dry.solve(DEW, LN_P, dry.guess(DEW, LN_P, np.array([_LOWEST - 0.35])))[0]
        s, ln_f_over_x = self.model.liquid(np.exp(u[:, LN_T]), pure)
        ln_K = u[:, LN_P] - ln_f_over_x[0]
        ln_activity = (self.ln_z[0] + ln_K)[self.tilted]
        wetness = -np.expm1(-ln_activity) if ln_activity > 0 else ln_activity
        start = np.hstack([u[0, :n], ln_K, s, wetness, u[0, S_FEED:]])
        (start,), (solved,) = self.solve(DEW, LN_P, start[None])
        if not (solved and start[_S_WATER] < 0.01):
            return None
        curve = Curve(self, start, TILT, self.unit(LN_P)[0], lambda u, _: u[LN_P] < start[LN_P])
        doubled_back = curve.complete and len(curve.critical) == 2
        return curve if curve.rules and not doubled_back else None


def _dew_curves(system: Coexistence, water: int, top: float) -> list[Stretch]:
    """Where water is the first to condense: up from 1 bar, and, if that is cut, down too."""
    stretches = []
    for begin, end in (_LOWEST, top), (top, _LOWEST):
        start = system.guess(DEW, LN_P, np.array([begin]), drop=water)
        (u,), (solved,) = system.solve(DEW, LN_P, start)
        watery = system.compositions(u[None])[1][0, water] > np.log(0.8)
        if solved and watery and system.is_stable(u[None])[0]:
            heading = (end - begin) * system.unit(LN_P)[0]
            curve = Curve(system, u, TILT, heading, lambda u, _: not _LOWEST < u[LN_P] < top)
            along = np.linspace(0, curve.distances[-1], 1000)
            inside = np.abs(curve.spline(along)[:, LN_P] - begin) <= top - _LOWEST
            stretches.append(Stretch(curve, along[inside][-1]))
            if stretches[-1].third is None:
                break
    return stretches
