"""What to tell a student whose headings cannot be read as they stand."""

from collections.abc import Iterable
from itertools import islice

from thermolib.data.measurements import _headings
from thermolib.data.measurements._cells import Rows
from thermolib.data.measurements._headings import Heading
from thermolib.data.measurements._layout import LINES_SEARCHED
from thermolib.data.measurements._numbers import is_number

_UNITS = {
    "T": "Write T (K), T (°C) or T (°F).",
    "P": "Write an absolute pressure, as in P (kPa), in Pa, kPa, MPa, mbar, bar, atm, mmHg or psi.",
    "x": "Write x1 or x1 (mol%) for mole fractions, w1 or w1 (wt%) for weight fractions, "
    "and y1 or y1 (mol%) for the vapour.",
}
_CONVENTION = (
    "Head the columns T (°C), P (kPa), and x1, x2, ... for mole fractions, w1, w2, ... for weight "
    "fractions or y1 for the vapour. Add _I or _II for the liquid, and (%) for percentages: "
    "w1_I (%) is the weight per cent of component 1 in liquid I."
)


def on_unit(heading: Heading) -> str:
    """The units that a column of this kind may have."""
    return _UNITS[heading.kind]


def on_value(heading: Heading, value: float) -> str:
    """The likely remedy for an impossible value. It never turns masses into moles."""
    if heading.kind != "x":
        return on_unit(heading)
    if heading.unit != "fraction" or not 1 < value <= 100:
        return "Look for a mistyped number."
    moles, mass = (repr(f"{heading.text} ({unit})") for unit in ("mol%", "wt%"))
    if heading.symbol == "w":
        return f"If these are weight percentages, head the column {mass}."
    if heading.symbol == "y" or _headings.basis(heading.text) == "x":
        return f"If these are mole percentages, head the column {moles}."
    return f"If these are percentages, say which: {mass} if by weight, or {moles} if by moles."


def on_missing_headings(readings: Iterable[Rows]) -> str:
    """Why no table was found, given each sheet of a file or each way to cut it into cells."""
    # The right separator is the one that gives most numbers.
    found = map(_row_above_numbers, readings)
    _, number, texts = max(found, key=lambda row: row[0], default=(0, 0, []))
    if not texts:
        return f"No row of headings was found above the numbers. {_CONVENTION}"
    if all(_headings.parse(text).symbol for text in texts if text):
        return f"Row {number} has too few headings: a table needs at least two. {_CONVENTION}"
    return on_unknown_headings(number, texts)


def on_unknown_headings(number: int, texts: list[str]) -> str:
    """Name the headings that were not understood, each with its new name if that is plain."""
    unknown = {i: t for i, t in enumerate(texts, 1) if t and not _headings.parse(t).symbol}
    names = _new_names(unknown)
    columns = [
        f"column {i} ({text[:80]!r})" + (f", rename it {names[i]}" if i in names else "")
        for i, text in islice(unknown.items(), 12)
    ]
    return f"Row {number}: these headings are not understood: {'; '.join(columns)}. {_CONVENTION}"


def _row_above_numbers(rows: Rows) -> tuple[int, int, list[str]]:
    """How many numbers the table's first row has, and the number and cells of the row over it."""
    above: tuple[int, list[str]] | None = None
    for number, row in islice(rows.items(), LINES_SEARCHED):
        texts, numbers = [str(cell) for cell in row], sum(map(is_number, row))
        if numbers >= min(2, len(row)) and numbers > len(row) / 3:
            return (numbers, *above) if above else (0, 0, [])
        if not (above and all(map(_is_unit, filter(None, texts)))):
            above = number, texts
    return 0, 0, []


def _is_unit(text: str) -> bool:
    return text == "-" or any(_headings.conversion(kind, text) for kind in "TPx")


def _new_names(texts: dict[int, str]) -> dict[int, str]:
    """Names for headings such as "water top (wt%)", which give a component and a liquid."""
    read = {i: _headings.parse(f"x_{text}") for i, text in texts.items()}
    read = {i: h for i, h in read.items() if h.liquid and _headings.conversion("x", h.unit)}
    components = list(dict.fromkeys(heading.component for heading in read.values()))
    if len({(h.component, h.liquid) for h in read.values()}) < len(read):
        return {}
    names = {}
    for i, heading in read.items():
        unit = "" if heading.unit == "fraction" else " (ppm)" if heading.unit == "ppm" else " (%)"
        rest = f"{components.index(heading.component) + 1}_{heading.liquid}{unit}"
        symbol = _headings.basis(texts[i])
        names[i] = (
            f"'{symbol}{rest}'" if symbol else f"'w{rest}' if by weight or 'x{rest}' if by moles"
        )
    return names
