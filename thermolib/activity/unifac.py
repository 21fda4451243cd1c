"""UNIFAC (Fredenslund, Jones and Prausnitz, 1975): UNIQUAC for a solution of groups."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import permutations
from typing import Any, Self, TypeAlias

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.activity._pairs import boltzmann
from thermolib.activity.base import ClosedFormModel
from thermolib.activity.uniquac import combinatorial, combinatorial_gibbs, residual, residual_gibbs
from thermolib.data.fluids import Fluid
from thermolib.data.unifac_assignments import groups_of
from thermolib.data.unifac_tables import Group, Quadratic, published, table_name
from thermolib.errors import InputError, MissingParameterError

Interaction: TypeAlias = float | Callable[[float], float]


class UNIFAC(ClosedFormModel):
    """Activity coefficients predicted from the groups of which the molecules are made.

    ln γ_i = ln γ_i(combinatorial) + Σ_k ν_ik (ln Γ_k - ln Γ_k in pure i), where ln Γ_k is
    UNIQUAC's residual term for groups, with τ_mn = exp(-a_mn/T).

    Modified (Dortmund) UNIFAC has groups of its own, and makes two changes. Each a_mn is
    a + bT + cT², and r_i^(3/4) replaces r_i in the combinatorial term 1 - Φ_i/x_i + ln(Φ_i/x_i).

    Args:
        molecules: For each component, how many of each subgroup it has. Names may be in any case.
        table: "VLE", fitted to vapour-liquid equilibria; "LLE", fitted to liquid-liquid
            equilibria; or "Dortmund", for modified UNIFAC with the parameters published by 2016.
            Use outside 275 to 425 K, or 10 to 40 °C for "LLE", gives a warning.
        groups: Subgroups to add or replace, as ``{name: (main group, R, Q)}``.
        interactions: Parameters to add or replace, as ``{(m, n): a_mn}`` in K, each a number or a
            function of T. m and n are main groups; a subgroup stands for its whole main group.
            a_mn and a_nm are different parameters.

    Attributes:
        molecules, table: As given, in the table's spelling.
        subgroups, main_groups: The names of the subgroups present, and the main group of each.
        nu: The counts, components × subgroups.
        R, Q: Each subgroup's volume and surface.
        r, q: Each molecule's volume and surface.

    Raises:
        MissingParameterError: A group is unknown, or a pair of main groups has no parameter.

    >>> acetone, pentane = {"CH3": 1, "CH3CO": 1}, {"CH3": 2, "CH2": 3}
    >>> np.exp(UNIFAC([acetone, pentane]).ln_gamma(307, [0.047, 0.953])).round(3)
    array([4.992, 1.005])
    """

    def __init__(
        self,
        molecules: Sequence[Mapping[str, float]],
        table: str = "VLE",
        *,
        groups: Mapping[str, tuple[str, float, float]] | None = None,
        interactions: Mapping[tuple[str, str], Interaction] | None = None,
    ):
        self.table = table_name(table)
        self._power = 3 / 4 if self.table == "Dortmund" else 1
        source = published(self.table)
        self._known = _with_own_groups(source.groups, {} if groups is None else groups)
        self.molecules = self._read_molecules(molecules)
        self.n_components = len(self.molecules)
        self.subgroups = [k for k in self._known if any(k in m for m in self.molecules)]
        self.main_groups = [self._known[k].main for k in self.subgroups]
        self.nu = np.array([[m.get(k, 0.0) for k in self.subgroups] for m in self.molecules])
        self.R = np.array([self._known[k].R for k in self.subgroups])
        self.Q = np.array([self._known[k].Q for k in self.subgroups])
        self.r, self.q = self.nu @ self.R, self.nu @ self.Q
        if not self.q.all():
            raise InputError(
                f"Molecule {self.q.argmin() + 1} has no surface: give it a group with Q above zero."
            )
        self._theta_pure = self.nu * self.Q / self.q[:, None]

        own = self._read_interactions({} if interactions is None else interactions)
        mains = list(dict.fromkeys(self.main_groups))
        self._main_index = np.array([mains.index(main) for main in self.main_groups])
        pairs = {p: own.get(p, source.interactions.get(p)) for p in permutations(mains, 2)}
        if missing := [pair for pair, a in pairs.items() if a is None]:
            raise MissingParameterError(
                f"The {self.table} table has no interaction parameter for the main groups "
                f"{', '.join(map(str, missing))}. Zero would be a guess: try another table, "
                f"or supply each in kelvin, as interactions={{{missing[0]}: ...}}."
            )
        self._a = {(mains.index(m), mains.index(n)): a for (m, n), a in pairs.items()}
        if set(pairs) - set(own):
            self._T_range = source.T_range

    @classmethod
    def named(
        cls,
        names: Sequence[str | Fluid],
        table: str = "VLE",
        *,
        interactions: Mapping[tuple[str, str], Interaction] | None = None,
    ) -> Self:
        """Build from a list of names, CAS numbers or Fluids. ``molecules`` shows the groups.

        The groups are those that the Dortmund Data Bank (DDBST) assigns, as they ship with
        ``thermo``. For the LLE table they are translated from the VLE table's, unless it has a
        group for the whole molecule, as for the propanols. Groups whose atoms do not add up to
        the compound's formula are refused.

        >>> UNIFAC.named(["water", "2-propanol"]).molecules
        [{'H2O': 1.0}, {'CH3': 2.0, 'CH': 1.0, 'OH': 1.0}]
        >>> UNIFAC.named(["water", "2-propanol"], table="Dortmund")
        UNIFAC(1 H2O; 2 CH3 + 1 CH + 1 OH (S), table='Dortmund')
        """
        table, listed = table_name(table), _inputs.listed(names)
        if not listed or not all(isinstance(name, str | Fluid) for name in listed):
            raise InputError(
                "Give a list with a name or a Fluid for each component, such as "
                "['water', 'benzene']. For group counts, call UNIFAC itself."
            )
        given = [name.name if isinstance(name, Fluid) else name for name in listed]
        model = cls([groups_of(name, table) for name in given], table, interactions=interactions)
        model._names = given
        return model

    def a(self, T: Any) -> Array:
        """The matrix a_mn in K at temperature T, with a row and a column for each subgroup."""
        return self._matrix(_inputs.temperature(T))

    @property
    def _a(self) -> dict[tuple[int, int], Any]:
        """a_mn by the indices of main groups. Setting it, as a fit does, lays out the arrays."""
        return self._by_pair

    @_a.setter
    def _a(self, by_pair: dict[tuple[int, int], Any]) -> None:
        index = self._main_index
        abc, functions = np.zeros((3, len(index), len(index))), {}
        for (m, n), a in by_pair.items():
            if isinstance(a, Quadratic):
                abc[:, m, n] = a
            elif callable(a):
                functions[m, n] = a
            else:
                abc[0, m, n] = a
        self._by_pair, self._functions = by_pair, functions
        self._quadratic = Quadratic(*abc[:, index[:, None], index])

    def _matrix(self, T: Array) -> Array:
        a = self._quadratic(T[..., None, None])
        if self._functions:
            a += _inputs.at_each_temperature(self._from_functions, T, *a.shape[-2:])
        return a

    def _from_functions(self, T: float) -> Array:
        """The entries of a_mn that the user gave as functions, with zeros elsewhere."""
        index = self._main_index
        a = np.zeros((len(index), len(index)))
        for place, function in self._functions.items():
            a[place] = _inputs.number("a_mn", function(T), "K")
        return a[index[:, None], index]

    def _parameters(self, T: Any) -> tuple[Array, ...]:
        T = np.asarray(T)
        tau = boltzmann(self._matrix(T) / T[..., None, None])
        # In a pure liquid, Σ_k ν_k ln Γ_k comes to -Σ_k ν_k Q_k ln(Σ_m θ_m τ_mk).
        return tau, -(self.nu * np.log(self._theta_pure @ tau)) @ self.Q

    def _excess_gibbs(self, tau: Array, pure: Array, x: Array) -> Array:
        of_groups = residual_gibbs(self.Q, tau, x @ self.nu) - (x * pure).sum(axis=-1)
        return combinatorial_gibbs(self.r, self.q, x, self._power) + of_groups

    def _derivative(self, tau: Array, pure: Array, x: Array) -> Array:
        ln_Gamma = residual(self.Q, tau, x @ self.nu)
        return combinatorial(self.r, self.q, x, self._power) + ln_Gamma @ self.nu.T - pure

    def __repr__(self) -> str:
        parts = (" + ".join(f"{n:g} {k}" for k, n in m.items()) for m in self.molecules)
        table = "" if self.table == "VLE" else f", table={self.table!r}"
        return f"UNIFAC({'; '.join(parts)}{table})"

    def _subgroup(self, name: Any) -> str:
        """The table's spelling of a subgroup's name."""
        if not isinstance(name, str):
            raise InputError(f"Give groups by name, such as 'CH3', not as {name!r}.")
        if found := _spelling(name, self._known):
            return found
        if choices := [k for k in self._known if _plain(k.partition(" (")[0]) == _plain(name)]:
            raise InputError(f"{name!r} is ambiguous: write {' or '.join(map(repr, choices))}.")
        hint = _inputs.suggestion(name, self._known) or f" It has {', '.join(self._known)}."
        raise MissingParameterError(
            f"The {self.table} table has no subgroup {name!r}.{hint} "
            f"To add your own, pass groups={{{name!r}: (main group, R, Q)}}."
        )

    def _main_group(self, name: Any) -> str:
        """The main group that is called ``name``, or to which that subgroup belongs."""
        found = isinstance(name, str) and _spelling(name, {g.main for g in self._known.values()})
        return found or self._known[self._subgroup(name)].main

    def _read_molecules(self, molecules: Any) -> list[dict[str, float]]:
        listed = _inputs.listed(molecules)
        if not listed or not all(isinstance(molecule, Mapping) for molecule in listed):
            raise InputError(
                "Give a list with a dictionary of group counts for each component, "
                "such as [{'H2O': 1}, {'CH3': 1, 'CH2': 1, 'OH': 1}]. "
                "For names, use UNIFAC.named(['water', 'ethanol'])."
            )
        read: list[dict[str, float]] = [{} for _ in listed]
        for molecule, counts in zip(listed, read, strict=True):
            for name, given in molecule.items():
                k, label = self._subgroup(name), f"The count of {name}"
                count = _inputs.number(label, given)
                if count < 0:
                    raise InputError(f"{label} cannot be negative, but it is {count:g}.")
                if count:
                    counts[k] = counts.get(k, 0) + count
        return read

    def _read_interactions(self, interactions: Any) -> dict[tuple[str, str], Interaction]:
        if not isinstance(interactions, Mapping) or not all(
            isinstance(pair, tuple) and len(pair) == 2 for pair in interactions
        ):
            raise InputError("Give interactions in kelvin by pair, as {('CH2', 'OH'): 986.5}.")
        own: dict[tuple[str, str], Interaction] = {}
        for pair, a in interactions.items():
            m, n = map(self._main_group, pair)
            if m == n:
                raise InputError(f"{pair} lies within the main group {m}, where a_mn is always 0.")
            if (m, n) in own:
                raise InputError(f"{pair} repeats the main groups {(m, n)}: give each pair once.")
            own[m, n] = a if callable(a) else _inputs.number("a_mn", a, "K")
        return own


def _with_own_groups(table: dict[str, Group], groups: Any) -> dict[str, Group]:
    known = dict(table)
    for name, entry in groups.items() if isinstance(groups, Mapping) else [(None, None)]:
        match name, entry:
            case str(), (str(main), R, Q):
                R = _inputs.single("R", _inputs.positive(f"R of {name}", R))
                Q = _inputs.number(f"Q of {name}", Q)
                if Q < 0:
                    raise InputError(f"Q of {name} is a surface and cannot be negative.")
                main = _spelling(main, {g.main for g in known.values()}) or main
                known[_spelling(name, known) or name] = Group(main, R, Q)
            case _:
                raise InputError("Give groups as {name: (main group, R, Q)}.")
    return known


def _plain(name: str) -> str:
    return name.casefold().replace(" ", "")


def _spelling(name: str, known: Iterable[str]) -> str | None:
    if name in known:
        return name
    return next((k for k in known if _plain(k) == _plain(name)), None)
