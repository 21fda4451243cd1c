"""A pure fluid's saturation states, spinodals and critical point, for any equation of state."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib._results import CriticalPoint, Result, Saturation, measured_in
from thermolib._roots import bracketed_root
from thermolib.constants import R
from thermolib.eos.base import EquationOfState, check_eos
from thermolib.errors import ConvergenceError, InputError, NoSolutionError, warn

_DILUTEST = 330.0  # ln(V/b) of a vapour whose dP/dV a float can still hold


@dataclass(frozen=True, repr=False, eq=False)
class Spinodals(Result):
    """The limits beyond which the liquid and the vapour are mechanically unstable."""

    T: Values = measured_in("K")
    P_liquid: Values = measured_in("Pa")
    P_vapor: Values = measured_in("Pa")
    V_liquid: Values = measured_in("m³/mol")
    V_vapor: Values = measured_in("m³/mol")


def saturation(
    eos: EquationOfState,
    T: ArrayLike | None = None,
    x: ArrayLike | None = None,
    *,
    P: ArrayLike | None = None,
) -> Saturation:
    """The liquid and vapour that have equal pressure and fugacity, at a given T or a given P.

    Args:
        eos: Any equation of state.
        T: One temperature in K or an array, below the model's critical temperature.
        x: Picks one component of a mixture model, as [0, 1] picks the second.
        P: In place of T, the pressure in Pa at which the fluid is to boil.

    Returns:
        ``.T`` in K, ``.P`` in Pa, ``.V_liquid`` and ``.V_vapor`` in m³/mol, and
        ``.H_vaporization`` in J/mol.

    >>> import thermolib as tl
    >>> pentane = tl.Fluid("n-pentane", Tc=469.8, Pc=33.6e5, omega=0.252)
    >>> round(saturation(tl.PengRobinson(pentane), 350).P / 1e5, 3)
    3.364
    >>> round(saturation(tl.PengRobinson(pentane), P=101325).T, 1)
    309.5
    """
    x = _one_component(eos, x)
    if (T is None) == (P is None):
        raise InputError("Give either T in kelvin or P= in pascal: the other is the answer.")
    if P is not None:
        return _boiling(eos, _inputs.pressure(P), x)
    if _inputs.is_between(T, 0, 1e5) and (quick := eos._one_saturation(float(T), x)):  # type: ignore[arg-type]
        return quick
    return _saturation(eos, eos._temperature(T), x)


def _boiling(eos: EquationOfState, P: Array, x: Array) -> Saturation:
    """Newton's method in 1/T, down from near the critical point, with Clapeyron's slope."""
    _inputs.doubt_bar(P)
    critical = _critical(eos, x)
    if (critical.P * (1 - 1e-8) < P).any():
        raise NoSolutionError(
            f"P = {P.max():g} Pa is not below the model's critical pressure, Pc = "
            f"{critical.P:.6g} Pa, so the fluid does not boil. Choose a lower pressure."
        )
    T = critical.T / np.minimum(1 + np.log(critical.P / P) / 8, 1.6)
    for _ in range(50):
        found = _saturation(eos, np.asarray(T), x)
        miss = np.log(found.P / P)
        if (np.abs(miss) < 1e-11).all():
            eos._check_temperature(np.asarray(T))
            return replace(found, P=_inputs.unwrap(P))
        slope = found.H_vaporization / (found.P * (found.V_vapor - found.V_liquid))
        T = np.minimum(T / (1 + np.maximum(miss / slope, -0.5)), T + 0.9 * (critical.T - T))
    raise ConvergenceError(f"No boiling point was found at P = {P.min():g} Pa. Is it in Pa?")


def _saturation(eos: EquationOfState, T: Array, x: Array) -> Saturation:
    limits = _loop(eos, T, x)
    with np.errstate(all="ignore"):
        P, V = _coexistence(eos, T, x, limits)
        U = -R * T * eos._slope(T * (1 + 1e-30j), V, x)
        H_vaporization = U[1] - U[0] + P * (V[1] - V[0])
        # A vapour too thin to iterate on is an ideal gas, whose pressure is the liquid's fugacity.
        if (ideal := V[1] > eos.covolume(T, x) * np.exp(_DILUTEST - 1e-6)).any():
            ln_f = np.log(R * T / V[0]) + eos._F(T, V[0], x) - 1
            P = np.where(ideal, np.exp(ln_f) * (ln_f > -690), P)
            V[1] = np.where(ideal, R * T / P, V[1])
            if not P.all():
                warn(
                    f"The vapour pressure, about 1e{ln_f.min() / np.log(10):.0f} Pa, is too small "
                    "for a float: it is given as 0, and the vapour's volume as infinite."
                )
    return Saturation(*map(_inputs.unwrap, (T, P, *V, H_vaporization)))


def spinodals(eos: EquationOfState, T: ArrayLike, x: ArrayLike | None = None) -> Spinodals:
    """The minimum and maximum of each isotherm, where dP/dV = 0. Arguments as for ``saturation``.

    Returns:
        ``.P_liquid`` and ``.P_vapor`` in Pa, ``.V_liquid`` and ``.V_vapor`` in m³/mol.

    >>> import thermolib as tl
    >>> eos = tl.VanDerWaals(tl.Fluid("n-pentane", Tc=469.8, Pc=33.6e5))
    >>> round(spinodals(eos, 350).P_liquid / 1e5, 1)
    -29.7
    """
    x, T = _one_component(eos, x), eos._temperature(T)
    V = _loop(eos, T, x)
    return Spinodals(*map(_inputs.unwrap, (T, *eos._pressure(T, V, x), *V)))


def critical_point(eos: EquationOfState, x: ArrayLike | None = None) -> CriticalPoint:
    """The state at which dP/dV and d²P/dV² both vanish. ``x`` is as for ``saturation``.

    Returns:
        ``.T`` in K, ``.P`` in Pa and ``.V`` in m³/mol.

    >>> import thermolib as tl
    >>> eos = tl.VanDerWaals(tl.Fluid("n-pentane", Tc=469.8, Pc=33.6e5))
    >>> round(critical_point(eos).V * 1e6, 2)
    435.95
    """
    critical = _critical(eos, _one_component(eos, x))
    eos._check_temperature(np.asarray(critical.T))
    return critical


def _critical(eos: EquationOfState, x: Array) -> CriticalPoint:
    """The temperature at which the isotherm's least stiffness passes through zero."""

    def softest(T: Array) -> tuple[Array, Array]:
        isotherms = eos._isotherms(T, x)
        on_grid = isotherms.stiffness(isotherms.grid)
        s = isotherms.softest(on_grid)
        return np.minimum(isotherms.stiffness(s), on_grid.min(axis=0)), isotherms.volume(s)

    with np.errstate(all="ignore"):
        T = np.geomspace(0.5, 2e4, 80)
        k, _ = softest(T)
        (closing,) = np.nonzero((k[:-1] < 0) & (k[1:] >= 0))
        if not closing.size or np.isnan(eos._spinodals(T[closing], x)).all():
            raise NoSolutionError(
                f"{type(eos).__name__} has no critical point between {T[0]:g} and {T[-1]:g} K. "
                "A model needs both attraction and repulsion to make a liquid: try a cubic."
            )
        # Fitted parameters can do strange things far from the temperatures they were made for.
        i = closing[np.abs(np.log(T[closing] / 500)).argmin()]
        Tc = bracketed_root(lambda T: softest(T)[0], T[i], T[i + 1], k[i], k[i + 1], 1e-11 * T[i])
        Vc = softest(Tc)[1]
    return CriticalPoint(float(Tc), float(eos._pressure(Tc, Vc, x)), float(Vc))


def _one_component(eos: EquationOfState, x: Any) -> Array:
    check_eos(eos)
    if x is not None or eos.n_components == 1:
        x = _inputs.fractions(x, eos.n_components)
        if x.ndim == 1 and np.count_nonzero(x) == 1:
            return x
    raise InputError(
        f"This calculation is for a pure fluid: pick one component, as in "
        f"x={[1] + [0] * (eos.n_components - 1)}. For a mixture, use bubble_point or dew_point."
    )


def _loop(eos: EquationOfState, T: Array, x: Array) -> Array:
    """The spinodal volumes, which exist only below the critical point."""
    with np.errstate(all="ignore"):
        V = eos._spinodals(T, x)
    if (no_loop := np.isnan(V).any(axis=0)).any():
        Tc, worst = _critical(eos, x).T, T[no_loop].max()
        if worst < Tc * (1 - 1e-8):
            raise NoSolutionError(
                f"The model has no liquid at T = {worst:g} K, although Tc = {Tc:.6g} K. "
                "Is T in kelvin, and within the range that the model was made for?"
            )
        raise NoSolutionError(
            f"T = {worst:g} K is not below the model's critical temperature, Tc = {Tc:.6g} K, "
            "so there is no distinct liquid and vapour. Choose a lower temperature."
        )
    return V


def _coexistence(eos: EquationOfState, T: Array, x: Array, limits: Array) -> tuple[Array, Array]:
    """Newton's method on both volumes at once, in s = ln(V/b - 1), each kept on its own branch."""
    b = eos.covolume(T, x)
    limit = np.log(limits / b - 1)
    width = limit[1] - limit[0]
    outward = np.multiply.outer([-1, 1], np.ones(T.shape))
    # Near the critical point the dome is sqrt(3) times as wide as the spinodal. Very near, that
    # is more accurate than iterating on differences that rounding has eaten.
    s = limit + outward * np.minimum((3**0.5 - 1) / 2 * width, 1.5)
    done = width < 5e-4
    tolerance = 1e-7 + 1e-13 / width**3
    for _ in range(100):
        free = b * np.exp(s)
        V = b + free
        P = eos._pressure(T, V, x)
        if done.all():
            return P[1], V
        A = R * T * (eos._F(T, V, x) - np.log(V))
        P_equal_areas = (A[0] - A[1]) / (V[1] - V[0])
        step = np.where(done, 0, (P_equal_areas - P) / (eos._dP_dV(T, V, x) * free))
        step[1] = np.where(s[1] == _DILUTEST, np.minimum(step[1], 0), step[1])
        done = np.abs(step).max(axis=0) < tolerance
        s = s + outward * np.maximum(outward * step, -0.7 * np.abs(s - limit))
        s[0] = np.maximum(s[0], np.log(free[0] / b) - 1)
        s[1] = np.minimum(s[1], _DILUTEST)
    raise ConvergenceError(
        f"No saturation state was found at T = {T[~done][0]:g} K. "
        "Plot the model's isotherm there: it should have one smooth loop."
    )
