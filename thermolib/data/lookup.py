"""Fluid constants by name, from the tables that ship with ``chemicals``."""

from typing import Any

from thermolib.data import _coolprop
from thermolib.data._acentric import doubt_omega, matched_omega
from thermolib.data._chemicals import numbers
from thermolib.data._heat_capacity import Tabulated
from thermolib.data.names import BY_HAND, identify
from thermolib.errors import MissingParameterError, warn

__all__ = ["constants_of", "identify"]

# Left to itself, chemicals falls back on estimates without a word, so we name the tables.
# CRC precedes IUPAC, whose copy has a misprint for decane.
_EVALUATED = ("HEOS", "CRC", "IUPAC", "MATTHEWS", "WEBBOOK", "PD")
_PARTLY_ESTIMATED = ("PSRK", "PINAMARTINES", "YAWS")
_OMEGA_TABLES = ("HEOS", "PSRK", "PD", "YAWS", "ACENTRIC_DEFINITION")


def constants_of(name: str) -> dict[str, Any]:
    """The arguments of ``Fluid`` for a named substance."""
    record = identify(name)
    cas, found = record.CASs, record.common_name
    constants = _best_known(cas) or _from_handbooks(cas, _EVALUATED) or _from_reference(cas, found)
    for table in _PARTLY_ESTIMATED:
        if not constants and (constants := _from_handbooks(cas, (table,))):
            warn(f"The critical point of {found}, from the {table} table, may be an estimate.")
    if not constants:
        raise MissingParameterError(
            f"{name!r} is read as {found} (CAS {cas}), which has no tabulated critical point. "
            + BY_HAND
        )
    if constants["omega"] is not None:
        doubt_omega(found, cas, **constants)
    return constants | {"name": found, "molar_mass": record.MW / 1000, "Cp": Tabulated(found, cas)}


def _best_known(cas: str) -> dict[str, Any]:
    """From the HEOS table, where all three constants come from one reference equation."""
    constants = numbers("Misc/heos_constants.tsv", cas, "Tc Pc omega")
    return constants if len(constants) == 3 else {}


def _from_handbooks(cas: str, tables: tuple[str, ...]) -> dict[str, Any]:
    import chemicals

    with_both = set(chemicals.Tc_methods(cas)) & set(chemicals.Pc_methods(cas))
    table = next((t for t in tables if t in with_both), None)
    if table is None:
        return {}
    Tc, Pc = chemicals.Tc(cas, method=table), chemicals.Pc(cas, method=table)
    available = chemicals.omega_methods(cas)
    omega = next((chemicals.omega(cas, method=t) for t in _OMEGA_TABLES if t in available), None)
    return {"Tc": Tc, "Pc": Pc, "omega": matched_omega(cas, Tc, Pc, omega)}


def _from_reference(cas: str, name: str) -> dict[str, Any]:
    entry = _coolprop.entry_for(cas, name)
    if entry is None:
        return {}
    s = _coolprop.state_of(entry)
    return {"Tc": s.T_critical(), "Pc": s.p_critical(), "omega": s.acentric_factor()}
