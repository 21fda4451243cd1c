"""Fluid constants by name, from the tables that ship with ``chemicals``."""

import csv
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from thermolib._inputs import suggestion
from thermolib.errors import InputError, MissingParameterError, warn

# Left to itself, chemicals falls back on estimates without a word, so we name the tables.
# CRC precedes IUPAC, whose copy has a misprint for decane.
_EVALUATED = ("HEOS", "CRC", "IUPAC", "MATTHEWS", "WEBBOOK", "PD")
_PARTLY_ESTIMATED = ("PSRK", "PINAMARTINES", "YAWS")
_OMEGA_TABLES = ("HEOS", "PSRK", "PD", "YAWS", "ACENTRIC_DEFINITION")
_BY_HAND = "You can give the constants yourself: Fluid(name, Tc=..., Pc=..., omega=...)."
# In any case these mean the gas, never the element with the same letters (Co, No, Hf).
_FORMULAS = {"co": "carbon monoxide", "no": "nitric oxide", "hf": "hydrogen fluoride"}
_NO_ISOMERS = {"c2h2": "acetylene", "c2h4": "ethylene", "c2h6": "ethane", "c3h8": "propane"}
_ORGANIC_FORMULA = re.compile(r"(?=.*\d)[(h\d]*c\d*h[\d()=chonsflbri]*", re.IGNORECASE)


def identify(name: str) -> Any:
    """The record that ``chemicals`` holds for a name or a CAS number."""
    from chemicals.identifiers import search_chemical

    # chemicals reads a bare number as an atomic number, and a blank as vanadium.
    if not isinstance(name, str) or not name.strip() or name.strip().isdigit():
        raise InputError(f"A fluid's name or CAS number is text, such as 'water', not {name!r}.")
    text = " ".join(name.split())
    text = (_FORMULAS | _NO_ISOMERS).get(text.casefold(), text)
    # A formula is tried in capitals first: "c3h8o" is listed among the names of formaldehyde.
    formula = _ORGANIC_FORMULA.fullmatch(text)
    for spelling in (text.upper() if formula else text.casefold(), text):
        try:
            record = search_chemical(spelling)
        except ValueError:
            continue
        if formula and re.match(r"C\d", record.formula):
            warn(
                f"{name!r} is read as {record.common_name}, but a formula can fit several "
                "isomers. Give the name of the one you mean."
            )
        return record
    near = suggestion(text, _familiar_names())
    raise MissingParameterError(f"No fluid is called {name!r}.{near} {_BY_HAND}")


def constants_of(name: str) -> dict[str, Any]:
    """The arguments of ``Fluid`` for a named substance."""
    import chemicals

    record = identify(name)
    cas, found = record.CASs, record.common_name
    named = {"name": found, "molar_mass": record.MW / 1000}
    if cas in _best_known():
        return named | _best_known()[cas]
    with_both = set(chemicals.Tc_methods(cas)) & set(chemicals.Pc_methods(cas))
    table = next((t for t in _EVALUATED + _PARTLY_ESTIMATED if t in with_both), None)
    if table is None:
        raise MissingParameterError(
            f"{name!r} is read as {found} (CAS {cas}), which has no tabulated critical point. "
            + _BY_HAND
        )
    if table in _PARTLY_ESTIMATED:
        warn(f"The critical point of {found} is from the {table} table, and may be an estimate.")
    return named | {
        "Tc": chemicals.Tc(cas, method=table),
        "Pc": chemicals.Pc(cas, method=table),
        "omega": _first(chemicals.omega, cas, chemicals.omega_methods(cas)),
    }


@cache
def _best_known() -> dict[str, dict[str, float]]:
    """The HEOS table, our first choice. Asked for it, chemicals loads pandas and all the rest."""
    import chemicals

    path, keys = Path(chemicals.__file__).parent / "Misc/heos_constants.tsv", ("Tc", "Pc", "omega")
    lines = path.read_text("utf-8").splitlines() if path.is_file() else []
    rows = [row for row in csv.DictReader(lines, delimiter="\t") if all(map(row.get, keys))]
    return {row["CAS"]: {key: float(row[key]) for key in keys} for row in rows}


def _first(read: Callable[..., float], cas: str, available: list[str]) -> float | None:
    return next((read(cas, method=t) for t in _OMEGA_TABLES if t in available), None)


@cache
def _familiar_names() -> list[str]:
    """Names worth suggesting: those of substances with an evaluated critical point."""
    from chemicals import critical
    from chemicals.identifiers import get_pubchem_db

    database = get_pubchem_db()
    numbers = {*critical.critical_data_IUPAC.index, *critical.critical_data_Matthews.index}
    records = (database.search_CAS(cas) for cas in numbers)
    return sorted(record.common_name for record in records if record)
