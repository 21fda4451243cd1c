"""The UNIFAC groups of a named compound, from the DDBST assignments that ship with ``thermo``."""

from collections import Counter
from collections.abc import Mapping

from thermolib.data.lookup import identify
from thermolib.data.unifac_tables import published
from thermolib.errors import MissingParameterError

# By CAS number, compounds that are one subgroup in any table that has it. DDBST does not assign
# the LLE table's, and thermo's copy lacks nitromethane.
_WHOLE = {
    "71-23-8": "P1",
    "67-63-0": "P2",
    "111-46-6": "(HOCH2CH2)2O",
    "79-01-6": "CCl2=CHCl",
    "123-39-7": "HCONHCH3",
    "126-33-0": "(CH2)4SO2",
    "75-52-5": "CH3NO2",
}
# The LLE table's names for the VLE table's subgroups, where they differ. It has no group for the
# O-CH2-CH2-OH of a glycol ether, which is therefore an ether and an alcohol.
_IN_LLE = {"THF": ["FCH2O"], "FURFURAL": ["Furfural"], "C2H5O2": ["CH2O", "CH2", "OH"]}
_BY_HAND = "Try another table, or give the groups yourself, as in UNIFAC([{'CH3': 2}, ...])."


def groups_of(name: str, table: str) -> dict[str, int]:
    """How many of each of the table's subgroups the compound has."""
    from chemicals.elements import simple_formula_parser

    record = identify(name)
    label = f"{name!r} ({record.common_name}, CAS {record.CASs})"
    groups = _assigned(record.CASs, table)
    if not groups:
        raise MissingParameterError(f"{label} has no listed {table} groups. {_BY_HAND}")
    if absent := [k for k in groups if k not in published(table).groups]:
        raise MissingParameterError(
            f"{label} needs {' and '.join(absent)}, which the {table} table lacks. {_BY_HAND}"
        )
    if _atoms(groups, table) != simple_formula_parser(record.formula):
        raise MissingParameterError(
            f"The {table} groups listed for {label} are {groups}, but their atoms do not add up "
            f"to its formula, {record.formula}. {_BY_HAND}"
        )
    return groups


def _assigned(cas: str, table: str) -> dict[str, int]:
    from thermo.unifac import UNIFAC_group_assignment_DDBST

    if _WHOLE.get(cas) in published(table).groups:
        return {_WHOLE[cas]: 1}
    if table == "LLE":  # its numbers mean other groups, so go by name
        groups: Counter[str] = Counter()
        for k, count in _assigned(cas, "VLE").items():
            groups.update(dict.fromkeys(_IN_LLE.get(k, [k]), count))
        return dict(groups)
    numbered = UNIFAC_group_assignment_DDBST(cas, "UNIFAC" if table == "VLE" else "MODIFIED_UNIFAC")
    names = published(table).names
    return {names.get(k, f"subgroup {k}"): count for k, count in numbered.items()}


def _atoms(groups: Mapping[str, int], table: str) -> dict[str, float]:
    total: dict[str, float] = {}
    for k, count in groups.items():
        for element, number in published(table).atoms[k].items():
            total[element] = total.get(element, 0) + count * number
    return {element: number for element, number in total.items() if number}
