"""``tl.flash``: what a feed becomes, given any two of the quantities that fix its state."""

from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib._results import Result, measured_in
from thermolib.eos.base import EquationOfState
from thermolib.equilibrium.flash.isothermal import stable_phases
from thermolib.equilibrium.flash.searches import has_vapor
from thermolib.equilibrium.phases.models import Model, PhaseModel, phases_of
from thermolib.equilibrium.phases.surface import Phases, Surface, curvature
from thermolib.equilibrium.vapor_liquid import specified
from thermolib.errors import InputError, warn

_UNRESOLVED = 1e-3  # Phases with less curvature than this are too alike to be told apart reliably.
# The model and volumes behind each Flash, from which H and S are worked out if they are wanted.
_SOURCES: WeakKeyDictionary["Flash", Any] = WeakKeyDictionary()
_PAIRS = ("T P", "T vapor_fraction", "P vapor_fraction", "P H", "P S")


@dataclass(frozen=True, repr=False, eq=False)
class Flash(Result):
    """The phases of a feed. ``flash`` describes the fields."""

    phases: Values = measured_in("")
    vapor_fraction: Values = measured_in("")
    x: Array = measured_in("")
    y: Array = measured_in("")
    V_liquid: Values = measured_in("m³/mol")
    V_vapor: Values = measured_in("m³/mol")
    T: Values = measured_in("K")
    P: Values = measured_in("Pa")
    n_liquids: Values = measured_in("")
    fractions: Array = measured_in("")
    compositions: Array = measured_in("")

    def __repr__(self) -> str:
        text = super().__repr__()
        if np.any((self.n_liquids == 2) & (self.phases == 2) & (self.vapor_fraction > 0)):
            text += (
                "\n  Where both phases are liquids, y and vapor_fraction are of the more open one."
            )
        return text

    @property
    def H(self) -> Values:
        """The enthalpy of all the phases together, in J/mol, as from ``eos.enthalpy``."""
        return self._total(0)

    @property
    def S(self) -> Values:
        """The entropy of all the phases together, in J/(mol K), as from ``eos.entropy``."""
        return self._total(1)

    def _total(self, which: int) -> Values:
        eos, V = _SOURCES.get(self, (None, None))
        T, P = (np.asarray(each)[..., None] for each in (self.T, self.P))
        _needs_eos(eos)._check_heat_capacities(T)
        return _inputs.unwrap(
            np.vecdot(self.fractions, eos._H_and_S(T, P, V, self.compositions)[which])
        )


def flash(
    eos: Model,
    T: ArrayLike | None = None,
    P: ArrayLike | None = None,
    z: ArrayLike | None = None,
    *,
    vapor_fraction: ArrayLike | None = None,
    H: ArrayLike | None = None,
    S: ArrayLike | None = None,
) -> Flash:
    """Find the stable phases of a feed, however many there are.

    Give T and P; or either with ``vapor_fraction``; or P with H, as after a valve, or with S, as
    after an ideal turbine. All broadcast with z. Within about 1e-4 of a mixture's critical
    pressure the phases blur, and a warning says so.

    Args:
        eos: Any equation of state, or a ``GammaPhi``.
        T: Temperature in K.
        P: Pressure in Pa.
        z: The feed's mole fractions, along the last axis. A pure fluid needs none.
        vapor_fraction: The vapour's share of the moles: 0 is the bubble point and 1 the dew point.
        H, S: Enthalpy in J/mol or entropy in J/(mol K), as from ``eos.enthalpy``, ``eos.entropy``
            or another flash's ``.H`` and ``.S``. They need an equation of state. A steam
            table's values will not do: they are per kilogram, and start from another zero.

    The answer has ``.T`` and ``.P``, the number of ``.phases``, and of those ``.n_liquids``.
    ``.fractions`` and ``.compositions`` have a row for each phase: any vapour first, then oil
    before water. In an array, a state with fewer phases than others repeats its last, with no
    share. With a ``Cp`` for each fluid, ``.H`` and ``.S`` are those of the whole.

    ``.y`` and ``.V_vapor`` are of the vapour, and ``.x`` and ``.V_liquid`` of the liquids taken
    together; if either is missing, both are the feed. A single phase has a ``.vapor_fraction`` of
    0 if it is dense and 1 if not, which above a critical point is a convention. Take care with
    just two liquids from an equation of state: the one with more free volume stands as ``.y``, and
    has the ``.vapor_fraction``. A ``GammaPhi`` with an ideal vapour has no ``.V_liquid``.

    >>> import thermolib as tl
    >>> butane = tl.Fluid("n-butane", Tc=425.1, Pc=37.96e5, omega=0.200, Cp=99.0)
    >>> decane = tl.Fluid("n-decane", Tc=617.7, Pc=21.10e5, omega=0.492)
    >>> drum = tl.flash(tl.PengRobinson([butane, decane]), 400, 5e5, [0.5, 0.5])
    >>> drum.phases, round(drum.vapor_fraction, 3), drum.y.round(3)
    (2, 0.358, array([0.95, 0.05]))
    >>> eos = tl.PengRobinson(butane)
    >>> after_valve = tl.flash(eos, P=1e5, H=eos.enthalpy(320, 10e5))
    >>> round(after_valve.T, 1), round(after_valve.vapor_fraction, 2)
    (272.3, 0.3)
    """
    model = phases_of(eos)
    given = _checked({"T": T, "P": P, "vapor_fraction": vapor_fraction, "H": H, "S": S})
    z = _inputs.fractions(z, model.n_components, "z")
    shape = _inputs.common_shape(**{k: v.shape for k, v in given.items()}, z=z.shape[:-1])
    z, first, second = _inputs.as_rows(shape, z, *given.values())
    model.check_given(first, "T" in given, z)
    with np.errstate(all="ignore"):
        if "vapor_fraction" in given:
            T, P, phases = specified.at_vapor_fraction(model, z, first, "T" in given, second)
        elif "T" in given:
            T, P = first, second
            _inputs.doubt_bar(P)
            phases = stable_phases(Surface(model, T, P, z == 0), z)
        else:
            name = "H" if "H" in given else "S"
            T, P, phases = specified.at_H_or_S(_needs_eos(eos), z, first, name, second)
        model.check_found(T, P, z, T_found="T" not in given)
        fields, V = _report(model, T, P, z, phases.ordered())
    drum = Flash(**dict(zip(fields, _inputs.from_rows(shape, *fields.values()), strict=True)))
    _SOURCES[drum] = eos, _inputs.from_rows(shape, V)[0]
    return drum


def _checked(arguments: dict[str, Any]) -> dict[str, Array]:
    given = {name: value for name, value in arguments.items() if value is not None}
    if " ".join(given) not in _PAIRS:
        raise InputError(
            "A flash needs T and P; or one of them and vapor_fraction; or P and one of H and S. "
            f"It was given {' and '.join(given) or 'none of these'}."
        )
    for name, value in given.items():
        if name in "TP":
            given[name] = _inputs.temperature(value) if name == "T" else _inputs.pressure(value)
        else:
            given[name] = _inputs.finite(name, value, {"H": "J/mol", "S": "J/mol/K"}.get(name, ""))
    if "vapor_fraction" in given and (np.abs(given["vapor_fraction"] - 0.5) > 0.5).any():
        raise InputError("vapor_fraction is a share of the moles, from 0 to 1, not a percentage.")
    return given


def _needs_eos(model: object) -> EquationOfState:
    if not isinstance(model, EquationOfState):
        raise InputError("H and S need a flash by an equation of state, whose Fluids have a Cp.")
    return model


def _report(
    model: PhaseModel, T: Array, P: Array, z: Array, phases: Phases
) -> tuple[dict[str, Any], Array]:
    """The fields of a Flash, a state to a row, and the phases' volumes. The most open is first."""
    count, x = phases.count, np.exp(phases.ln_x) * (z > 0)
    if model.is_eos:
        _doubt_critical(model, T, P, z, phases)
    vapor = has_vapor(model, T, phases)
    if (one := count == 1).any():
        x[:, one] = z[one]
        vapor = np.where(one, ~model.is_dense(T, phases.s[0], z), vapor)
    V, share = model.volume(T, P, phases.s, x), phases.share * (phases.share > specified.INCIPIENT)

    first_is_y = ~one & (vapor | (count == 2) & model.is_eos)
    in_x = np.concatenate([phases.share[:1] * ~first_is_y, phases.share[1:]])
    in_x /= in_x.sum(axis=0)
    liquid, V_liquid = (in_x[..., None] * x).sum(axis=0), (in_x * V).sum(axis=0)
    V_liquid, V_vapor = model.reported(T, P, V_liquid, np.where(first_is_y, V[0], V_liquid))
    fields = {"T": T.copy(), "P": P.copy(), "phases": count, "n_liquids": count - vapor}
    fields |= {"x": liquid, "y": np.where(first_is_y[:, None], x[0], liquid), "V_liquid": V_liquid}
    fields |= {"V_vapor": V_vapor, "vapor_fraction": share[0] * (first_is_y | vapor)}

    if len(x) > 1 + vapor.all():  # the liquids: oil before water, or else as in liquid_split
        rank = np.where(phases.share > 0, -V if model.is_eos else -x[..., 0], np.inf)
        rank[0, vapor] = -np.inf
        places, states = np.arange(len(x))[:, None], np.arange(len(z))
        order = rank.argsort(axis=0)[np.minimum(places, count - 1), states], states
        share, x, V = share[order] * (places < count), x[order], V[order]
    return fields | {"fractions": share.T, "compositions": x.swapaxes(0, 1)}, V.T


def _doubt_critical(model: PhaseModel, T: Array, P: Array, z: Array, phases: Phases) -> None:
    s = phases.s
    alike = (phases.count == 1) | (s[0] - s[min(1, len(s) - 1)] < 0.5)
    if (rows := alike & (s[0] < 4) & (z.max(axis=1) < 1)).any():
        T, P, x = T[rows], P[rows], np.exp(phases.ln_x[0, rows])
        slopes = Surface(model, T, P, z[rows] == 0).slopes(x, s[0, rows])[2]
        if (blurred := np.linalg.eigvalsh(curvature(x, slopes))[:, 0] < _UNRESOLVED).any():
            warn(
                f"At T = {T[blurred][0]:g} K and P = {P[blurred][0]:g} Pa the feed is so near a "
                "critical point that the number of phases and the vapour fraction may be wrong. "
                "tl.bubble_point and tl.dew_point can go nearer."
            )
