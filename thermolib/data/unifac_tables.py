"""The published UNIFAC tables, as distributed with the ``thermo`` package."""

from collections import Counter
from functools import cache
from typing import Any, NamedTuple

from thermolib import _inputs


class Group(NamedTuple):
    """A subgroup: the main group whose interactions it shares, its volume and its surface."""

    main: str
    R: float
    Q: float


class Quadratic(NamedTuple):
    """An interaction parameter in K, a + bT + cT²."""

    a: float
    b: float = 0.0
    c: float = 0.0

    def __call__(self, T: Any) -> Any:
        return self.a + T * (self.b + T * self.c)


class Table(NamedTuple):
    groups: dict[str, Group]
    interactions: dict[tuple[str, str], Quadratic]  # a_mn, by main group
    T_range: tuple[float, float]
    names: dict[int, str]  # of the subgroups, by their numbers in this table
    atoms: dict[str, dict[str, float]]  # in each subgroup


# thermo's names for the subgroups and the interactions. DOUFIP2016 is its latest published
# Dortmund table; DOUF2IP has no gaps, but only because they are filled with predictions.
_SOURCES = {
    "VLE": ("UFSG", "UFIP"),
    "LLE": ("LLEUFSG", "LLEUFIP"),
    "Dortmund": ("DOUFSG", "DOUFIP2016"),
}
# Rules of thumb, not the span of the fitted data. The first is as in DWSIM's manual, and the
# Dortmund table borrows it.
_T_RANGE = {"VLE": (275.0, 425.0), "LLE": (283.0, 313.15), "Dortmund": (275.0, 425.0)}
_FAMILY = {"CHO": "aldehyde", "CH2O": "ether"}
# thermo's LLE table has lost the decimal point of one R. Its VLE table has the group as THF.
_MISPRINTED_R = {("FCH2O", 9183): 0.9183}
# thermo miscounts these. Tetrahydrofuran is THF + 2 CY-CH2, and 1,3-dioxolane is 2 CY-CH2O.
_DORTMUND_ATOMS: dict[str, dict[str, float]] = {
    "THF": {"C": 2, "H": 4, "O": 1},
    "CY-CH2O": {"C": 1.5, "H": 3, "O": 1},
    "CONHCH3": {"C": 2, "H": 4, "N": 1, "O": 1},
}


def table_name(table: Any) -> str:
    """The name of a table, given in any case."""
    spelling = {name.casefold(): name for name in _SOURCES}
    return _inputs.choice("table", spelling.get(str(table).casefold(), table), _SOURCES)


@cache
def published(table: str) -> Table:
    """The table of that name. A name that subgroups share gets each one's family in brackets."""
    from thermo import unifac

    subgroups, a = (getattr(unifac, name) for name in _SOURCES[table])
    uses = Counter(sub.group for sub in subgroups.values())
    groups, names, atoms = {}, {}, {}
    for number, sub in subgroups.items():
        family = _FAMILY.get(sub.main_group, sub.main_group)
        name = sub.group if uses[sub.group] == 1 else f"{sub.group} ({family})"
        name = name.replace("OH(", "OH (")  # primary, secondary or tertiary
        R = _MISPRINTED_R.get((sub.group, sub.R), sub.R)
        groups[name] = Group(sub.main_group, float(R), float(sub.Q))
        names[number], atoms[name] = name, sub.atoms
    main = {sub.main_group_id: sub.main_group for sub in subgroups.values()}
    interactions = {
        (main[m], main[n]): Quadratic(*value) if table == "Dortmund" else Quadratic(value)
        for m in main
        for n, value in a.get(m, {}).items()
        # Dortmund's SULFONE with C=C is all zeros here but not in 2006, so it counts as missing.
        if n in main and value != (0, 0, 0)
    }
    if table == "Dortmund":
        atoms |= _DORTMUND_ATOMS
    return Table(groups, interactions, _T_RANGE[table], names, atoms)
