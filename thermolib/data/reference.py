"""What the real fluid does, according to the reference equations in CoolProp.

A reference equation is a formula with dozens of terms, fitted to the best measurements of one
fluid. It stands in for experiment, but it is not a measurement: label it "reference equation".
Fluids are given by name, units are SI, and temperatures, pressures and volumes may be arrays.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib._results import CriticalPoint, Residual, Result, Saturation, measured_in
from thermolib.data._coolprop import entry_for, library, pure_fluids, state_of
from thermolib.data._heat_capacity import Tabulated
from thermolib.data.fluids import Fluid
from thermolib.data.names import identify
from thermolib.errors import InputError, MissingParameterError, NoSolutionError, warn


@dataclass(frozen=True, repr=False, eq=False)
class VirialCoefficients(Result):
    B: Values = measured_in("m³/mol")
    C: Values = measured_in("m⁶/mol²")


@dataclass(frozen=True, repr=False, eq=False)
class BubblePoint(Result):
    P: Values = measured_in("Pa")
    x: Array = measured_in("")
    y: Array = measured_in("")


def fluid(name: str) -> Fluid:
    """The critical constants, acentric factor and ideal-gas Cp of the reference equation.

    >>> round(fluid("n-pentane").omega, 3)
    0.251
    """
    s = _state(name)
    constants = s.T_critical(), s.p_critical(), s.acentric_factor(), s.molar_mass()
    return Fluid(name, *constants, Cp=Tabulated(s.name()))


def critical_point(name: str) -> CriticalPoint:
    """The critical temperature ``.T``, pressure ``.P`` and molar volume ``.V``.

    >>> round(critical_point("water").T, 3)
    647.096
    """
    s = _state(name)
    return CriticalPoint(s.T_critical(), s.p_critical(), 1 / s.rhomolar_critical())


def temperature_range(name: str) -> tuple[float, float]:
    """The lowest and highest temperatures (K) for which the reference equation is meant.

    >>> temperature_range("n-pentane")
    (143.47, 650.0)
    """
    s = _state(name)
    return s.Tmin(), s.Tmax()


def saturation(name: str, T: ArrayLike) -> Saturation:
    """The vapour pressure ``.P``, ``.V_liquid``, ``.V_vapor`` and ``.H_vaporization`` at T.

    >>> round(saturation("n-pentane", 350).P / 1e5, 3)
    3.397
    """
    T, Tc = _temperature(name, T), critical_point(name).T
    if np.any(Tc < T):
        raise NoSolutionError(
            f"{name} has no vapour pressure at {T.max():g} K, above Tc = {Tc:.7g} K."
        )

    def read(s: Any, T: float) -> tuple[float, ...]:
        s.update(library().QT_INPUTS, 0, T)
        V_liquid, H_liquid = 1 / s.rhomolar(), s.hmolar()
        s.update(library().QT_INPUTS, 1, T)
        return s.p(), V_liquid, 1 / s.rhomolar(), s.hmolar() - H_liquid

    return Saturation(_inputs.unwrap(T), *_tabulate(name, read, 4, T=T))


def pressure(name: str, T: ArrayLike, V: ArrayLike) -> Values:
    """The equilibrium pressure (Pa): inside the two-phase dome, the vapour pressure.

    >>> round(pressure("n-pentane", 350, 1e-3) / 1e5, 3)
    3.397
    """

    def read(s: Any, T: float, V: float) -> tuple[float, ...]:
        s.update(library().DmolarT_INPUTS, 1 / V, T)
        _refuse_solid(s, T, s.p())
        if not 0 < s.p() <= s.pmax():
            raise ValueError(f"the pressure would pass its limit of {s.pmax():g} Pa")
        return (s.p(),)

    return _tabulate(name, read, 1, T=_temperature(name, T), V=_inputs.molar_volume(V))[0]


def volume(name: str, T: ArrayLike, P: ArrayLike) -> Values:
    """The molar volume (m³/mol) of the stable phase.

    >>> round(volume("n-pentane", 450, 2e5) * 1000, 2)
    18.26
    """

    def read(s: Any, T: float, P: float) -> tuple[float, ...]:
        _refuse_solid(s, T, P)
        s.update(library().PT_INPUTS, P, T)
        return (1 / s.rhomolar(),)

    return _tabulate(name, read, 1, T=_temperature(name, T), P=_pressure(name, P))[0]


def residual(name: str, T: ArrayLike, P: ArrayLike) -> Residual:
    """``.H``, ``.S`` and ``.G`` of the stable phase, less the ideal gas's at the same T and P.

    >>> round(residual("n-pentane", 450, 2e5).H)
    -302
    """

    def read(s: Any, T: float, P: float) -> tuple[float, ...]:
        _refuse_solid(s, T, P)
        s.update(library().PT_INPUTS, P, T)
        # CoolProp's residual entropy is taken at the same volume; ours is at the same pressure.
        S = s.smolar_residual() + s.gas_constant() * np.log(
            P / (s.rhomolar() * s.gas_constant() * T)
        )
        return s.hmolar_residual(), S, s.hmolar_residual() - T * S

    columns = _tabulate(name, read, 3, T=_temperature(name, T), P=_pressure(name, P))
    return Residual(*columns)


def ideal_gas_heat_capacity(name: str, T: ArrayLike) -> Values:
    """The ideal gas's heat capacity at constant pressure, in J/(mol K).

    >>> round(ideal_gas_heat_capacity("argon", 300), 2)
    20.79
    """
    return _tabulate(name, lambda s, T: (_dilute(s, T).cp0molar(),), 1, T=_temperature(name, T))[0]


def virial_coefficients(name: str, T: ArrayLike) -> VirialCoefficients:
    """The second and third virial coefficients, ``.B`` and ``.C``.

    >>> round(virial_coefficients("argon", 300).B * 1e6)
    -15
    """

    def read(s: Any, T: float) -> tuple[float, ...]:
        return _dilute(s, T).Bvirial(), s.Cvirial()

    return VirialCoefficients(*_tabulate(name, read, 2, T=_temperature(name, T)))


def bubble_point(names: Sequence[str], T: float, x: ArrayLike) -> BubblePoint:
    """The pressure ``.P`` and vapour ``.y`` at which liquids of composition x boil at T.

    Only mixtures for which CoolProp has parameters. They are less accurate than the pure
    fluids, and CoolProp often finds no answer near a mixture's critical point.

    >>> round(bubble_point(["n-butane", "n-decane"], 377.6, [0.5, 0.5]).y[0].item(), 2)
    0.99
    """
    names = _inputs.listed(names)
    if len(names) < 2:
        raise InputError("A mixture is a list of two or more names, such as ['butane', 'decane'].")
    T = _inputs.single("T", _inputs.temperature(T))
    x = _inputs.fractions(x, len(names))
    # A solution can stay liquid below its components' triple points, but not so far below.
    if 0.8 * min(temperature_range(name)[0] for name in names) > T:
        raise NoSolutionError(f"At {T:g} K this mixture would be solid. Is T in kelvin?")
    try:
        s = library().AbstractState("HEOS", "&".join(_state(name).name() for name in names))
    except ValueError as error:
        raise MissingParameterError(f"CoolProp has no parameters for {names}.") from error
    P, y = np.empty(x.shape[:-1]), x.copy()
    for index in np.ndindex(P.shape):
        if x[index].max() == 1:
            P[index] = saturation(names[int(x[index].argmax())], T).P
            continue
        try:
            s.set_mole_fractions(list(x[index]))
            s.update(library().QT_INPUTS, 0, T)
            P[index], y[index] = s.p(), s.mole_fractions_vapor()
            # CoolProp can stop beside the trivial solution and call it an answer.
            key = library().iDmass
            if s.saturated_liquid_keyed_output(key) < 1.1 * s.saturated_vapor_keyed_output(key):
                raise ValueError("its two phases are too alike to be trusted")
        except ValueError as error:
            raise NoSolutionError(
                f"CoolProp finds no bubble point at {T:g} K and x = {x[index]}: {error}"
            ) from error
    return BubblePoint(_inputs.unwrap(P), x, y)


def _state(name: str) -> Any:
    if not isinstance(name, str):
        raise InputError(f"Reference equations go by name, such as 'n-pentane', not by {name!r}.")
    # CoolProp's own names spare us loading chemicals, but one of them fits two isomers.
    entry = pure_fluids().get(name.casefold().replace(" ", ""))
    if entry in (None, "Dichloroethane"):
        record = identify(name)
        entry = entry_for(record.CASs, record.common_name)
    if entry is None:
        raise MissingParameterError(
            f"CoolProp has no reference equation for {name!r}. It covers about 130 common fluids."
        )
    return _shared_state(entry)


_shared_state = cache(state_of)


def _refuse_solid(s: Any, T: float, P: float) -> None:
    """Raise beyond the melting line, for the fluids that CoolProp has one for."""
    if not s.has_melting_line():
        return
    coolprop = library()
    lowest, highest = (s.melting_line(key, -1, -1) for key in (coolprop.iP_min, coolprop.iP_max))
    if lowest >= P:
        return
    P = min(P, highest)
    melts = s.melting_line(coolprop.iT, coolprop.iP, P)
    if melts - 1e-3 > T:
        raise ValueError(
            f"it is solid there, since at {P:.4g} Pa it melts at {melts:.5g} K. "
            "Raise the temperature, or compress it less."
        )


def _dilute(s: Any, T: float) -> Any:
    s.specify_phase(library().iphase_gas)
    try:
        s.update(library().DmolarT_INPUTS, 1e-6, T)
    finally:
        s.unspecify_phase()
    return s


def _temperature(name: str, T: ArrayLike) -> Array:
    T, (lowest, highest) = _inputs.temperature(T), temperature_range(name)
    if np.any(lowest * (1 - 1e-9) > T):
        raise NoSolutionError(
            f"The reference equation for {name} starts at {lowest:g} K, so it has no answer at "
            f"{T.min():g} K, where the fluid may be solid. Is T in kelvin?"
        )
    if np.any(highest < T):
        warn(f"The reference equation for {name} is extrapolated above {highest:g} K.")
    return T


def _pressure(name: str, P: ArrayLike) -> Array:
    P, highest = _inputs.pressure(P), _state(name).pmax()
    if np.any(highest < P):
        warn(f"The reference equation for {name} is extrapolated above {highest:g} Pa.")
    return P


def _tabulate(
    name: str, read: Callable[..., tuple[float, ...]], width: int, **inputs: Array
) -> list[Values]:
    """Call ``read`` on each state, since CoolProp's own array calls hide failures as infinities."""
    shape = _inputs.common_shape(**{key: array.shape for key, array in inputs.items()})
    columns = [np.broadcast_to(array, shape).ravel().tolist() for array in inputs.values()]
    state, rows = _state(name), []
    for values in zip(*columns, strict=True):
        try:
            rows.append(read(state, *values))
        except ValueError as error:
            where = ", ".join(f"{key} = {v:g}" for key, v in zip(inputs, values, strict=True))
            raise NoSolutionError(
                f"The reference equation for {name} has no answer at {where} (SI units): {error}"
            ) from error
    table = np.reshape(rows, (*shape, width))
    return [_inputs.unwrap(table[..., i]) for i in range(width)]
