"""Which substance a name means.

``chemicals`` knows some 76,000 substances, but its lists of synonyms hold trade names, mixtures
and mistakes. So our own table comes first, and a synonym is taken on trust only if it is a
chemical name that fits one isomer.
"""

import re
from copy import copy
from functools import cache, lru_cache
from typing import Any

from thermolib._inputs import suggestion
from thermolib.data import _mixtures
from thermolib.data._isomers import common_substances, isomers
from thermolib.data._packaged import table_rows
from thermolib.errors import InputError, MissingParameterError, warn

BY_HAND = "You can give the constants yourself: Fluid(name, Tc=..., Pc=..., omega=...)."
_REFRIGERANT = re.compile(
    r"(?:r|refrigerantr?|freonr?|genetron|f(?=\d\d)|h?c?f[co]|hcc|hc|pfc)([ce]?\d+[a-z]*\d?)"
)
_ALKANE = re.compile(r"n?c([1-9]\d?)|nc([1-9]\d?)h\d+")
_ORGANIC_FORMULA = re.compile(r"(?=.*\d)[(h\d]*c\d*h[\d()=chonsflbri]*", re.IGNORECASE)
# How chemical names end, and trade names, abbreviations and slang seldom do.
_CHEMICAL = re.compile(
    r"(?:[aeiy]ne|[aeiy]n|ol|ole|one|al|yl|ide|ate|ite|yde|ile|ium|ose|ime|form|urea"
    r"|acid|ether|ester)\b"
)


def identify(name: str) -> Any:
    """The record that ``chemicals`` holds for a name or a CAS number, with a warning if unsure."""
    # chemicals reads a bare number as an atomic number, and a blank as vanadium.
    if not isinstance(name, str) or not name.strip() or name.strip().isdigit():
        raise InputError(f"A fluid's name or CAS number is text, such as 'water', not {name!r}.")
    record, doubt = _resolve(" ".join(re.sub("[‐‑–−]", "-", name).split()))
    if doubt:
        warn(f"{name!r} is read as {record.common_name}, but {doubt}")
    return record


@lru_cache(maxsize=1024)
def _resolve(text: str) -> tuple[Any, str]:
    """A record, and any reason to doubt it."""
    if listed := _listed(text):
        return listed
    if not text.casefold().startswith(("inchi", "smiles=")):
        _mixtures.refuse_mixture(text)
    # chemicals takes seconds to load its rarer substances, so they come last.
    record = _common(text)
    is_own = record and _key(text) in (_key(record.common_name), _key(record.iupac_name))
    if not is_own and (parts := _plural_of(text)):
        raise _mixtures.mixture(text, parts if len(parts) > 1 else None)
    is_chemical = len(text) > 4 and _CHEMICAL.search(text.casefold())
    family = isomers(text, only_geometric=bool(is_own)) if is_chemical else []
    # Several isomers outvote a synonym: "dichloroethylene" is listed under dichloroethane.
    outvoted = record and not is_own and len(family) > 1 and record.formula != family[0].formula
    if family and (outvoted or not record):
        record = family[0]
    record = record or _search(text)
    rivals = [other for other in family if other.formula == record.formula]
    if others := [_tidy(other).common_name for other in rivals if other.CAS != record.CAS]:
        doubt = f"it also fits {' and '.join(others[:3])}. Name the isomer that you mean."
    else:
        doubt = _doubt(text, record)
    return _tidy(record), doubt


def _listed(text: str) -> tuple[Any, str] | None:
    """What our table, a refrigerant's number or an alkane's shorthand (nC7) says."""
    from chemicals.identifiers import get_pubchem_db

    key, aliases = _key(text), _aliases()
    refrigerant = None if key in aliases else _REFRIGERANT.fullmatch(key)
    if refrigerant:
        key = f"r{refrigerant[1]}"
    if key in aliases:
        return _record(aliases[key]), ""
    if f"?{key}" in aliases:
        return _record(aliases[f"?{key}"]), "it can mean others too. Give the full name."
    if refrigerant:
        return _rare_refrigerant(text, refrigerant[1]), ""
    if alkane := _ALKANE.fullmatch(key):
        carbons = int(alkane[1] or alkane[2])
        if not alkane[2] or key.endswith(f"h{2 * carbons + 2}"):
            record = get_pubchem_db().search_smiles("C" * carbons)
            return (_tidy(record), "") if record else None
    return None


def _rare_refrigerant(text: str, number: str) -> Any:
    from chemicals.identifiers import get_pubchem_db

    if re.fullmatch(r"[45]\d\d[a-z]?", number):
        raise _mixtures.blend(text, number)
    # Among the synonyms, R and a number is as likely to be a drug's code. These prefixes are not.
    for prefix in ("hfc-", "hcfc-", "cfc-", "hfo-", "freon "):
        if record := get_pubchem_db().search_name(prefix + number):
            return _tidy(record)
    raise MissingParameterError(
        f"No refrigerant in our tables has the number {text!r}. Try its chemical name. {BY_HAND}"
    )


def _common(text: str) -> Any:
    """The record of a name among the few thousand that ``chemicals`` loads at once, or None."""
    from chemicals.identifiers import get_pubchem_db

    lower = text.casefold()
    if _is_code(text):
        return None
    for spelling in (lower, lower.replace(" ", "").replace("-", "")):
        if spelling in _elements():
            return _search(spelling)
        if record := get_pubchem_db().search_name(spelling, autoload=False):
            return record
    # CoolProp writes names without their spaces and hyphens: "CarbonDioxide", "nButane".
    return _by_own_name().get(_key(text))


def _search(text: str) -> Any:
    from chemicals.identifiers import search_chemical

    # A formula is tried in capitals first: "c3h8o" is listed among the names of formaldehyde.
    for spelling in (text.upper() if _ORGANIC_FORMULA.fullmatch(text) else text.casefold(), text):
        try:
            return search_chemical(spelling)
        except ValueError:
            continue
    near = suggestion(text, [*_familiar_names(), *(row["name"] for row in _table().values())])
    raise MissingParameterError(f"No fluid is called {text!r}.{near} {BY_HAND}")


def _is_code(text: str) -> bool:
    """Whether this may be a formula, a symbol or a number, which ``chemicals`` reads best."""
    return not re.search("[a-z]{5}", text.casefold()) or bool(_ORGANIC_FORMULA.fullmatch(text))


def _doubt(text: str, record: Any) -> str:
    if _ORGANIC_FORMULA.fullmatch(text):
        several = "a formula can fit several isomers. Give the name of the one you mean."
        return several if re.match(r"C\d", record.formula) else ""
    key = _key(text)
    is_sure = (
        key in map(_key, (record.common_name, record.iupac_name, record.CASs))
        or key not in map(_key, record.synonyms)
        or sorted(key) == sorted(record.formula.casefold())
        or _CHEMICAL.search(text.casefold())
    )
    if is_sure:
        return ""
    return (
        "only by a list of trade names and abbreviations. "
        "If that is not what you mean, give the chemical name."
    )


def _plural_of(text: str) -> list[str]:
    """The compounds behind a plural, such as "xylenes", which is sold as a mixture of isomers."""
    if not re.search(r"(?:[aey]ne|ol|ine|ide|ate|one)s$", text.casefold()):
        return []
    family = isomers(text[:-1]) or filter(None, [_common(text[:-1])])
    return [_tidy(record).common_name for record in family]


def _key(name: str) -> str:
    return re.sub(r"[-\s()_]", "", name.casefold())


@cache
def _table() -> dict[str, dict[str, str]]:
    return {row["CAS"]: row for row in table_rows("fluid_names.csv")}


@cache
def _aliases() -> dict[str, str]:
    """The CAS number for each name in our table."""
    return {
        _key(name): cas
        for cas, row in _table().items()
        for name in (cas, row["name"], *row["also"].split(";"))
    }


def _record(cas: str) -> Any:
    from chemicals.elements import molecular_weight, simple_formula_parser
    from chemicals.identifiers import ChemicalMetadata, get_pubchem_db

    name, formula = _table()[cas]["name"], _table()[cas]["formula"]
    if not formula:
        return _tidy(get_pubchem_db().search_CAS(cas))
    number, mass = int(cas.replace("-", "")), molecular_weight(simple_formula_parser(formula))
    return ChemicalMetadata(-1, number, formula, mass, "", "", "", name, name, [name])


def _tidy(record: Any) -> Any:
    """The record under our table's name: to ``chemicals``, R134a is the drug "norflurane"."""
    if record.CASs in _table():
        record = copy(record)
        record.common_name = _table()[record.CASs]["name"]
    return record


@cache
def _elements() -> set[str]:
    from chemicals.elements import periodic_table

    return {element.name.casefold() for element in periodic_table}


@cache
def _by_own_name() -> dict[str, Any]:
    return {_key(record.common_name): record for record, _ in common_substances()}


@cache
def _familiar_names() -> list[str]:
    """Names worth suggesting: those of substances with an evaluated critical point."""
    from chemicals import critical
    from chemicals.identifiers import get_pubchem_db

    database = get_pubchem_db()
    numbers = {*critical.critical_data_IUPAC.index, *critical.critical_data_Matthews.index}
    records = (database.search_CAS(cas) for cas in numbers)
    return sorted(_tidy(record).common_name for record in records if record)
