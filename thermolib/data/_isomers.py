"""The isomers that a name could mean, when it leaves out a position: "xylene", "2-butene"."""

import re
from collections import Counter
from functools import cache
from pathlib import Path
from typing import Any

_GEOMETRY = {"cis", "trans", "e", "z"}
_PLACES = {"o", "m", "p", "ortho", "meta", "para", "sec", "tert", "alpha", "beta", "gamma"}


def isomers(name: str, *, only_geometric: bool = False) -> list[Any]:
    """Substances of one formula that have this name once a position is left out, simplest first."""
    words, given = _parse(name)
    longest = max(words, key=len, default="")

    def fits(synonym: str) -> bool:
        theirs, places = _parse(synonym)
        left_out = given < places and (not only_geometric or set(places - given) <= _GEOMETRY)
        return left_out and "".join(theirs) == "".join(words)

    def rank(record: Any) -> tuple[bool, int, str]:
        by_own_name = fits(record.common_name) or fits(record.iupac_name)
        return not by_own_name, len(record.iupac_name), record.iupac_name

    found = [
        record
        for record, names in common_substances()
        if longest in names and any(longest in text and fits(text) for text in names.split("\t"))
    ]
    formulas = Counter(record.formula for record in found).most_common(1)
    alike = [record for record in found if record.formula == formulas[0][0]]
    return sorted(alike, key=rank)


def _parse(name: str) -> tuple[list[str], Counter[str]]:
    """A name's words, and its positions."""
    # The 1 of "(1E)" only repeats a position.
    tokens = re.findall(r"[a-z]+|\d+(?![ez]\b)", name.casefold())
    places = [t for t in tokens if t.isdigit() or t in _GEOMETRY or t in _PLACES]
    return [t for t in tokens if t not in places], Counter(places)


@cache
def common_substances() -> list[tuple[Any, str]]:
    """The few thousand records that ``chemicals`` loads at once, each with its names as one text.

    They are listed from its files, since its index grows when someone asks for a rare substance.
    """
    from chemicals.identifiers import get_pubchem_db

    database = get_pubchem_db()
    lines = (line for path in database.user_dbs for line in Path(path).read_bytes().splitlines())
    numbers = dict.fromkeys(line.split(b"\t", 2)[1].decode() for line in lines)
    records = (database.search_CAS(cas, autoload=False) for cas in numbers)
    return [(record, "\t".join(record.synonyms).casefold()) for record in records]
