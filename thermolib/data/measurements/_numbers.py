"""Numbers as people write them, with either decimal mark."""

import math
import re
import unicodedata
from collections.abc import Iterable

from thermolib.data.measurements._cells import Cell

_BLANKS = {"", "-", "--", "---", "–", "—", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "?"}
_NUMBER = re.compile(
    r"(?P<digits>[+-]?(?:\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?|[.,]?\d[\d.,]*))"
    r"(?:(?:e|\s?[x×*·]\s?10\^?)(?P<exponent>[+-]?\d+))?\s*(?P<unit>[^\d.,±+<>-]*)",
    re.IGNORECASE | re.ASCII,
)
# 101,325 and 101.325 each mean two things. 0,125 and 298,15 do not.
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.casefold() in _BLANKS


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or _match(cell) is not None


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The marks that are certainly used as decimal marks in these cells."""
    found = (_match(cell) for cell in cells if isinstance(cell, str))
    return {mark for match in found if match and (mark := _certain_mark(match))}


def number(cell: Cell, decimal: str | None) -> tuple[float, str]:
    """The value in a cell and the unit written after it.

    ``decimal`` settles a number that reads either way. The ValueError's text says what is wrong.
    """
    if isinstance(cell, float):
        return cell, ""
    match = _match(cell)
    if not match:
        if cell.startswith("="):
            raise ValueError("is a formula with no value. Open the workbook and save it again")
        raise ValueError("is not a number. Correct it, or leave the cell empty")
    digits = re.sub(r"[ '’]", "", match["digits"])
    mark = _certain_mark(match) or decimal
    if mark is None and _EITHER_WAY.fullmatch(digits):
        raise ValueError(
            f"could be {digits.replace(',', '.')} or {re.sub('[.,]', '', digits)}. "
            "Say which mark is the decimal one, with decimal='.' or decimal=','"
        )
    mark, grouping = (",", ".") if mark == "," else (".", ",")
    whole, _, part = digits.partition(mark)
    grouped = re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}(\{grouping}\d{{3}})+", whole)
    if (grouping in whole and not grouped) or not (part + "0").isdigit():
        raise ValueError("is not a number. Check its points and commas")
    value = float(f"{whole.replace(grouping, '')}.{part}e{match['exponent'] or 0}")
    if not math.isfinite(value):
        raise ValueError("is too large to be a measurement")
    return value, match["unit"].strip()


def _match(cell: str) -> re.Match[str] | None:
    if not cell.isascii():
        # Without the caret, 10⁵ would become 105.
        cell = re.sub(r"(?<=\d)(?=[⁻⁺⁰¹²³⁴-⁹])", "^", cell, count=1)
        cell = unicodedata.normalize("NFKC", cell).replace("−", "-").replace("–", "-")
    return _NUMBER.fullmatch(cell.removeprefix("'"))


def _certain_mark(match: re.Match[str]) -> str | None:
    marks = re.findall("[.,]", match["digits"])
    if not marks or (_EITHER_WAY.fullmatch(match["digits"]) and not match["exponent"]):
        return None
    if marks.count(marks[-1]) > 1:
        return "." if marks[-1] == "," else ","
    return str(marks[-1])
