"""The lattice-hole equation of state of Yoo, Yoo and Lee."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib.data.lattice_groups import FITTED_RANGE, Groups, assemble, doubt_grams
from thermolib.eos._components import cross_terms, per_component
from thermolib.eos.base import EquationOfState
from thermolib.eos.contacts import expansion, log1p, quasichemical, random
from thermolib.errors import InputError, warn

_CONTACTS = {"random": random, "expansion": expansion, "quasichemical": quasichemical}
_FAR_OUTSIDE = (
    " Above 1000 K they mean nothing: a critical point found there, as for every light alcohol, "
    "is spurious."
)


class LatticeHole(EquationOfState):
    """Chains of r segments and holes on a lattice, with attraction between neighbours.

    With rho = r V_H / V, z q = z r - 2 r + 2 and n_q = V/V_H - r + q,

        F = (V/V_H - r) ln(1 - rho) + 1 - (z/2) n_q ln(n_q V_H / V) + (z/2) n_q f,

    where r and q are mole-fraction averages and f is what attraction adds per contact.

    Args:
        r: The number of segments of each component, at least 1.
        epsilon: Each component's contact energy over Boltzmann's constant, in K.
        lambda_ij: Corrections in eps_ij = sqrt(eps_ii eps_jj) (1 - lambda_ij): a symmetric
            matrix, or one number for a binary. By default there are none.
        contacts: How f is found. "expansion" is the paper's series, to second order in eps/kT;
            "random" stops at first order; "quasichemical" is the solution that they approximate.
        molar_masses: In kg/mol. Only weight fractions need them.

    >>> pentane = LatticeHole(r=9.88895, epsilon=96.0993)
    >>> print(f"{pentane.volume(350, 10e5):.3e} m³/mol")
    1.278e-04 m³/mol
    """

    z = 10
    """The coordination number."""
    V_H = 9.75e-6
    """The volume of a mole of cells, in m³/mol."""

    def __init__(
        self,
        r: Any,
        epsilon: Any,
        lambda_ij: Any = None,
        *,
        contacts: str = "expansion",
        molar_masses: Any = None,
    ) -> None:
        given = {"r": (r, ""), "epsilon": (epsilon, "K")}
        if molar_masses is not None:
            given["molar_masses"] = (molar_masses, "kg/mol")
        r, epsilon, *masses = per_component(**given)
        if r.min() < 1:
            raise InputError(f"A molecule fills at least one cell, but r = {r.min():g}.")
        if epsilon.min() < 1 or epsilon.max() > 500:
            warn("epsilon is a contact energy over k, typically near 100 K. Is it in J or J/mol?")
        if masses:
            densest = np.argmax(masses[0] / r)
            doubt_grams(masses[0][densest], r[densest])
        # Each molecule is a group of its own, whose parameters do not vary with temperature.
        constant = np.array([1.0, 0.0, 0.0])
        energies = cross_terms(epsilon, lambda_ij, "lambda_ij")[..., None] * constant
        groups = Groups(
            np.eye(len(r)), r[:, None] * constant, energies, masses[0] if masses else None
        )
        self._adopt(groups, contacts)

    @classmethod
    def from_groups(
        cls,
        molecules: Sequence[Mapping[str, float]] | Mapping[str, float],
        *,
        sizes: Mapping[str, Any] | None = None,
        energies: Mapping[tuple[str, str], Any] | None = None,
        masses: Mapping[str, float] | None = None,
        contacts: str = "expansion",
    ) -> "LatticeHole":
        """Predict r and epsilon from the groups in each molecule.

        The tables have CH3, CH2, OH, ACH, ACCH3, CYCH2 and CO2, though not every pair of them,
        and sizes alone for CH, O, CO, ACCH2 and ACCH. They were fitted from 270 to 450 K.
        With T0 = 298.15 K and L = T ln(T0/T) + T - T0, a group has w + h (T - T0) + c L segments
        and a pair of groups has eps/k = a + b (T - T0) + d L. Far above 450 K these run wild:
        the critical points that they give the alcohols, above 1100 K, are spurious.

        Args:
            molecules: A dictionary of group counts for each component.
            sizes: Your own groups, new or replacing the table's: {name: (w, h, c)}.
            energies: Your own pairs: {(name, name): (a, b, d)}. Here and in ``sizes``, one
                number stands for a constant.
            masses: Molar masses of your own groups in kg/mol, for weight fractions.
            contacts: As for the class.

        >>> pentane = LatticeHole.from_groups([{"CH3": 2, "CH2": 3}])
        >>> print(f"{pentane.r(350)[0]:.5f} segments, {pentane.epsilon(350)[0, 0]:.4f} K")
        9.88895 segments, 96.0993 K
        """
        model = cls.__new__(cls)
        model._adopt(assemble(molecules, sizes, energies, masses), contacts)
        return model

    def _adopt(self, groups: Groups, contacts: str) -> None:
        self._groups, self._contacts = groups, _inputs.choice("contacts", contacts, _CONTACTS)
        self.n_components = len(groups.counts)
        self.molar_masses = groups.molar_masses
        self._latest: tuple[Any, Any] = (None, None)

    def _parameters_at(self, T: Array) -> tuple[Any, Any]:
        """A solver asks at one temperature many times over, so the last answer is kept."""
        key, (known, parameters) = (T.dtype, T.shape, T.tobytes()), self._latest
        if key != known:
            parameters = self._groups.parameters(T)
            self._latest = (key, parameters)
        return parameters

    def r(self, T: Any) -> Array:
        """Each component's number of segments at T in K, along the last axis."""
        return self._groups.parameters(self._temperature(T))[0]

    def epsilon(self, T: Any) -> Array:
        """The matrix of contact energies eps_ij/k in K, at T in K."""
        return self._groups.parameters(self._temperature(T))[1]

    def helmholtz(self, T: Values, V: Values, x: Values) -> Values:
        z = self.z
        r_i, epsilon = self._parameters_at(np.asarray(T))
        q_i = r_i - 2 * (r_i - 1) / z
        r, q = (x * r_i).sum(axis=-1), (x * q_i).sum(axis=-1)
        # Cells and surface per molecule, holes included: the paper's N_r/N and N_q/N.
        n_r = V / self.V_H
        n_q = n_r - r + q
        athermal = (n_r - r) * log1p(-r / n_r) + 1 - z / 2 * n_q * log1p((q - r) / n_r)
        theta = x * q_i / n_q[..., None]
        per_contact = _CONTACTS[self._contacts](theta, epsilon / np.asarray(T)[..., None, None])
        return athermal + z / 2 * n_q * per_contact

    def covolume(self, T: Values, x: Values = None) -> Values:
        """The molar volume with no holes, r V_H."""
        x = _inputs.fractions(None, self.n_components) if x is None else x
        return (x * self._groups.parameters(T)[0]).sum(axis=-1) * self.V_H

    def _check_temperature(self, T: Values) -> None:
        T = np.asarray(T)
        low, high = FITTED_RANGE
        with np.errstate(all="ignore"):
            r, epsilon = self._groups.parameters(T)
        senseless = (r < 1).any(axis=-1) | (epsilon < 0).any(axis=(-1, -2))
        if senseless.any():
            raise InputError(
                f"At {T[senseless].flat[0]:g} K the group parameters give a molecule less than one "
                "segment or a negative attraction. Stay nearer the temperatures of their fit, "
                f"which for the published tables are {low:g} to {high:g} K."
            )
        outside = (low > T) | (high < T)
        if self._groups.published and outside.any():
            warn(
                f"T = {T[outside].flat[0]:.5g} K is outside the {low:g}-{high:g} K over which the "
                "lattice-hole groups were fitted; their correlations are assumed to carry on."
                + (" If T is in °C, add 273.15." if T.min() < 200 else "")
                + (_FAR_OUTSIDE if T.max() > 1000 else "")
            )
        elif (cold := epsilon.min(axis=(-1, -2)) > T).any() and not self._groups.published:
            warn(f"At T = {T[cold].flat[0]:g} K every contact outweighs kT. Is T in °C?")

    def __repr__(self) -> str:
        r, epsilon = self._groups.parameters(298.15)
        return (
            f"LatticeHole(r = {r.round(3).tolist()}, epsilon = "
            f"{epsilon.diagonal().round(2).tolist()} K at 298.15 K, contacts = {self._contacts!r})"
        )
