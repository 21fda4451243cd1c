"""Antoine's equation for a vapour pressure, with its constants in the units of any table."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib.errors import InputError, NoSolutionError, warn

# The size of each scale's degree in K, and what the scale reads at absolute zero.
_SCALES = {"K": (1, 0), "degC": (1, -273.15), "degF": (5 / 9, -459.67), "degR": (5 / 9, 0)}
PASCALS = {
    "Pa": 1,
    "kPa": 1e3,
    "MPa": 1e6,
    "bar": 1e5,
    "atm": 101325,
    "mmHg": 101325 / 760,
    "psia": 0.45359237 * 9.80665 / 0.0254**2,
}
_ALSO_WRITTEN = {"torr": "mmHg", "psi": "psia", "kelvin": "K"}
_ALSO_WRITTEN |= {sign + letter: f"deg{letter}" for letter in "CFR" for sign in ("°", "")}


class Antoine:
    """A vapour pressure from log P = A - B/(T + C). Call it with T in K to get P in Pa.

    Tables differ in their units and their logarithm, and the constants do not show which was
    used. So ``T_unit``, ``P_unit`` and ``base`` must all be given. Constants that are far from
    those of ordinary liquids draw a warning, but a slip such as kPa for mmHg cannot be seen:
    check that ``temperature(101325)`` is the normal boiling point.

    Args:
        A, B, C: The constants, as the table prints them.
        T_unit: The table's unit of temperature: "K", "degC" (or "°C"), "degF" or "degR".
        P_unit: Its unit of pressure: "Pa", "kPa", "MPa", "bar", "atm", "mmHg" (or "torr"), or
            "psia" (or "psi").
        base: 10 if the table gives log10 P, and ``np.e`` if it gives ln P.
        T_range: The lowest and highest temperatures for which the constants are meant, in K
            whatever ``T_unit`` is. Use outside them gives a warning.

    >>> water = Antoine(8.07131, 1730.63, 233.426, T_unit="degC", P_unit="mmHg", base=10)
    >>> round(water(350))
    41543
    """

    def __init__(
        self,
        A: float,
        B: float,
        C: float,
        *,
        T_unit: str | None = None,
        P_unit: str | None = None,
        base: float | None = None,
        T_range: ArrayLike | None = None,
    ) -> None:
        required = {"T_unit": T_unit, "P_unit": P_unit, "base": base}
        if missing := [name for name, value in required.items() if value is None]:
            raise InputError(
                f"Give {' and '.join(missing)}. Tables of Antoine constants differ in their units "
                "and their logarithm, and a wrong guess gives a wrong pressure with no sign of it. "
                "Read the table's heading, and write, say, T_unit='degC', P_unit='mmHg', base=10 "
                "(or base=np.e for ln)."
            )
        self.A, self.B, self.C = map(_inputs.number, "ABC", (A, B, C))
        self.T_unit = _unit("T_unit", T_unit, _SCALES)
        self.P_unit = _unit("P_unit", P_unit, PASCALS)
        self.base = _base(base)

        # The same equation in K and Pa: ln P = a - b/(T - pole).
        degree, zero = _SCALES[self.T_unit]
        self._a = self.A * np.log(self.base) + np.log(PASCALS[self.P_unit])
        self._b = self.B * np.log(self.base) * degree
        self._pole = -(self.C + zero) * degree
        # Here P is tiny, but still far from underflowing to zero.
        self._lowest = float(max(20, self._pole + max(1, self._b / 200)))
        self.T_range = None if T_range is None else self._read_range(T_range)
        self._doubt_constants()

    def __call__(self, T: ArrayLike) -> Values:
        """The vapour pressure in Pa at temperature T in K."""
        T = _inputs.temperature(T)
        if (self._pole >= T).any():
            raise InputError(
                f"At T = {T.min():g} K, T + C is not positive: with these constants Antoine's "
                f"equation has a meaning only above {self._pole:g} K. Give T in kelvin, whatever "
                "T_unit is, and check the sign of C."
            )
        with np.errstate(over="ignore"):
            P = np.exp(self._ln_P(T))
        if np.isinf(P).any():
            raise InputError("The vapour pressure overflows. Check the order and signs of A, B, C.")
        self._check_temperature(T)
        if self.T_range is None and (P < 1e-8).any():
            warn(
                f"At T = {T.min():g} K the vapour pressure is {P.min():.2g} Pa, far below where "
                "Antoine's equation holds. If T is in °C, add 273.15."
            )
        return _inputs.unwrap(P)

    def temperature(self, P: ArrayLike) -> Values:
        """The boiling point in K at pressure P in Pa, from T = B/(A - log P) - C.

        >>> water = Antoine(8.07131, 1730.63, 233.426, T_unit="degC", P_unit="mmHg", base=10)
        >>> round(water.temperature(101325), 2)
        373.15
        """
        P = _inputs.pressure(P)
        with np.errstate(all="ignore"):
            T = self._b / (self._a - np.log(P)) + self._pole
        if (never := ~np.isfinite(T) | (max(self._pole, 0) >= T)).any():
            raise NoSolutionError(
                f"With these constants no temperature gives P = {P[never][0]:g} Pa. Give P in Pa, "
                "whatever P_unit is, and check P_unit and base against the table."
            )
        _inputs.doubt_bar(P)
        self._check_temperature(T)
        return _inputs.unwrap(T)

    def __repr__(self) -> str:
        limits = "" if self.T_range is None else f", T_range={self.T_range}"
        return (
            f"Antoine({self.A}, {self.B}, {self.C}, T_unit={self.T_unit!r}, "
            f"P_unit={self.P_unit!r}, base={10 if self.base == 10 else 'np.e'}{limits})"
        )

    def _ln_P(self, T: Array) -> Array:
        """ln(P/Pa) without checks, for solvers, which keep T at or above ``_lowest``."""
        return self._a - self._b / (T - self._pole)

    def _check_temperature(self, T: Array) -> None:
        if self.T_range is not None:
            T, (low, high) = np.asarray(T), self.T_range
            # The margin lets 273.15 + t count as an end of the range, however it is rounded.
            if (outside := T[(low - 1e-9 > T) | (high + 1e-9 < T)]).size:
                warn(
                    f"T = {outside[0]:g} K is outside {low:g} to {high:g} K, the range of these "
                    "Antoine constants, so the answer is an extrapolation. Are both in kelvin?"
                )

    def _read_range(self, T_range: Any) -> tuple[float, float]:
        ends = _inputs.temperature(T_range, "T_range")
        if ends.shape != (2,) or not self._pole < ends[0] < ends[1]:
            raise InputError(
                "T_range must be (lowest, highest) in kelvin, whatever T_unit is, and lie above "
                f"{max(self._pole, 0):g} K, so that T + C is positive."
            )
        return float(ends[0]), float(ends[1])

    def _doubt_constants(self) -> None:
        """By Trouton's rule, e^a is about 1e9 Pa for any liquid; the pole is usually near 50 K."""
        if self.B <= 0:
            warn(
                f"With B = {self.B:g}, the vapour pressure does not rise with T. If the table's "
                "equation is A + B/(T + C), change the sign of B."
            )
        elif not -100 < self._pole < 250:
            warn(
                f"C = {self.C:g} is unusual with T_unit={self.T_unit!r}. It is commonly near 220 "
                "for °C, and near -50 for K. Check T_unit, and the sign of C."
            )
        elif self._b > 100 and not 17 < self._a < 32:  # a smaller b belongs to helium
            usual = (21 - np.log(PASCALS[self.P_unit])) / np.log(self.base)
            warn(
                f"A = {self.A:g} is unusual with P_unit={self.P_unit!r} and base={self.base:.4g}, "
                f"for which it is commonly near {usual:.0f}. Check P_unit and base."
            )


def _unit(name: str, given: Any, known: dict[str, Any]) -> str:
    """Our spelling of a unit, given in any case."""
    spellings = {unit: unit for unit in known} | _ALSO_WRITTEN
    folded = {word.casefold(): unit for word, unit in spellings.items() if unit in known}
    return _inputs.choice(name, folded.get(str(given).casefold().replace(" ", ""), given), known)


def _base(given: Any) -> float:
    for base in (10, np.e):
        if isinstance(given, int | float | np.number) and abs(given - base) < 1e-3:
            return base
    raise InputError(f"base must be 10, for log10 P, or np.e, for ln P, not {given!r}.")
