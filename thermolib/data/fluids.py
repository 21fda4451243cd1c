"""A pure fluid, as the corresponding-states models see it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.constants import R
from thermolib.data._heat_capacity import LEAST, T_REFERENCE, UNIT, Given, HeatCapacity, missing
from thermolib.errors import InputError, warn


@dataclass(frozen=True)
class Fluid:
    """A pure fluid's critical constants and acentric factor.

    Args:
        name: What to call it in messages.
        Tc: Critical temperature in K.
        Pc: Critical pressure in Pa.
        omega: Acentric factor. Van der Waals and Redlich-Kwong do without it.
        molar_mass: In kg/mol, if known.
        Cp: The ideal gas's heat capacity in J/(mol K), for enthalpies and entropies: a number, or
            a function of T in K. Either way, ``fluid.Cp(T)`` then takes a float or an array.

    >>> Fluid("n-pentane", Tc=469.8, Pc=33.6e5, omega=0.252)
    Fluid(n-pentane: Tc = 469.8 K, Pc = 3.36e+06 Pa, omega = 0.252)
    """

    name: str
    Tc: float
    Pc: float
    omega: float | None = None
    molar_mass: float | None = None
    # Left out of the hash, since some functions, such as NumPy's polynomials, have none.
    Cp: Callable[..., Any] | None = field(default=None, hash=False)

    def __post_init__(self) -> None:
        if not isinstance(self.name, str):
            raise InputError("A Fluid's name comes first: Fluid('argon', Tc=150.7, Pc=48.6e5).")
        checked = {"Tc": _inputs.temperature(self.Tc, "Tc"), "Pc": _inputs.pressure(self.Pc, "Pc")}
        if self.omega is not None:
            checked["omega"] = _inputs.finite("omega", self.omega)
        if self.molar_mass is not None:
            checked["molar_mass"] = _inputs.positive("molar_mass", self.molar_mass, "kg/mol")
        for name, value in checked.items():
            object.__setattr__(self, name, _inputs.single(name, value))
        # Helium-3 has the lowest critical pressure of any small molecule, about 1.1e5 Pa.
        if self.Pc < 5e4:
            warn(f"Pc = {self.Pc:g} Pa is very low for {self.name}. Is it in bar, kPa or MPa?")
        if self.omega is not None and not -0.5 <= self.omega <= 2.5:
            warn(f"omega = {self.omega:g} is outside the range of known fluids, -0.5 to 2.5.")
        if self.Cp is not None and not isinstance(self.Cp, HeatCapacity):
            given = Given(self.Cp if callable(self.Cp) else _inputs.number("Cp", self.Cp, UNIT))
            self._check_Cp_unit(float(given.values(np.array(T_REFERENCE))))
            object.__setattr__(self, "Cp", given)

    @classmethod
    def named(cls, name: str) -> "Fluid":
        """Look a fluid up by its name, abbreviation, refrigerant number or CAS number, in any case.

        A mixture's name, such as "air", is refused. If a name fits several isomers, as "xylene"
        does, a warning says which was taken.

        The constants come from the tables of ``chemicals``, never from its estimation methods.
        A critical point from a table that includes estimates draws a warning. Where a tabulated
        acentric factor does not give the tabulated vapour pressure at 0.7 Tc, it is worked out
        from that pressure. ``Cp`` is from TRC's table, Poling's, or the reference equation.

        >>> round(Fluid.named("Water").Tc, 1)
        647.1
        >>> round(Fluid.named("R-744").Cp(300), 1)
        37.2
        """
        from thermolib.data.lookup import constants_of

        return cls(**constants_of(name))

    def _ideal_gas(self, T: Array) -> tuple[Array, Array]:
        """The integrals of Cp dT and of Cp/T dT from 298.15 K to T, with no checks or warnings."""
        return self._heat_capacity().integrals(np.asarray(T, dtype=float))

    def _check_Cp_range(self, T: Array) -> None:
        """Warn if T is beyond Cp's table, or where a user's formula gives less than 5R/2."""
        self._heat_capacity().check(np.asarray(T, dtype=float))

    def _heat_capacity(self) -> HeatCapacity:
        if not isinstance(self.Cp, HeatCapacity):
            raise missing(self.name)
        return self.Cp

    def _check_Cp_unit(self, Cp: float) -> None:
        found = f"Cp of {self.name} is {Cp:.4g} J/(mol K) at {T_REFERENCE} K"
        if Cp < LEAST:
            raise InputError(
                f"{found}, but no ideal gas has less than 5R/2 = 20.8. "
                "Is it Cp/R or Cv, or in kJ or calories? Convert it to J/(mol K)."
            )
        # Cp grows with a molecule's size, and so does R Tc/Pc. For real gases, this is near 1.
        ratio = Cp / (1e5 * R * self.Tc / self.Pc)
        if ratio > 3:
            warn(f"{found}, which is high for a molecule of its size. Is it per kg, or per kmol?")
        elif ratio < 0.2:
            warn(f"{found}, which is low for a molecule of its size. Is it Cp/R, or in calories?")

    def __repr__(self) -> str:
        omega = "" if self.omega is None else f", omega = {self.omega:g}"
        return f"Fluid({self.name}: Tc = {self.Tc:g} K, Pc = {self.Pc:g} Pa{omega})"
