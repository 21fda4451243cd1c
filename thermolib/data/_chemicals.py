"""Read a table of ``chemicals``. Asked for one, the package loads pandas and all the rest."""

import csv
from functools import cache
from importlib.resources import files


@cache
def _rows(path: str) -> dict[str, dict[str, str]]:
    lines = files("chemicals").joinpath(path).read_text("utf-8").splitlines()
    return {row["CAS"]: row for row in csv.DictReader(lines, delimiter="\t")}


def numbers(path: str, cas: str, columns: str) -> dict[str, float]:
    """Those of the columns, named with spaces between, that are filled in for a substance."""
    row = _rows(path).get(cas, {})
    return {key: float(row[key]) for key in columns.split() if row.get(key)}
