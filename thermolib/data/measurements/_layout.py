"""Find the table among a file's rows: its headings, and the rows that hold measurements."""

import re
from dataclasses import dataclass, replace
from itertools import islice, zip_longest

from thermolib.data.measurements import _headings
from thermolib.data.measurements._cells import Cell, Rows
from thermolib.data.measurements._headings import Heading
from thermolib.data.measurements._numbers import is_number
from thermolib.errors import InputError, warn

LINES_SEARCHED = 200
_BASIS = re.compile(r"%|\b(?:wt|mass|weight|mole?)\b", re.IGNORECASE)
_SUMMARY = re.compile(r"(grand )?(total|sum|mean|average|std\.? ?dev\.?):?", re.IGNORECASE)


@dataclass
class Table:
    """The rows of a file, and the number of the one that holds the headings."""

    rows: Rows
    header: int
    recognized: int

    def headings(self) -> list[Heading]:
        """The headings, with units from the row below and liquids from the row above."""
        texts = [str(cell) for cell in self.rows[self.header]]
        if self._units_row():
            pairs = zip_longest(texts, self.rows[self.header + 1], fillvalue="")
            texts = [f"{text} ({unit})" if unit else str(text) for text, unit in pairs]
        above = [str(cell) for cell in self.rows.get(self.header - 1, [])]
        # Beside a two-storey heading, T is often written in the upper storey.
        pairs = zip_longest(texts, above[: len(texts)], fillvalue="")
        texts = [str(text or (upper if _is_state(str(upper)) else "")) for text, upper in pairs]
        headings = [_headings.parse(text) for text in texts]
        _label_liquids(headings, above)
        return headings

    def body(self, headings: list[Heading]) -> Rows:
        """The rows of measurements, each as long as the headings."""
        known = [i for i, heading in enumerate(headings) if heading.symbol]
        first = self.header + 1 + self._units_row()
        repeats = [self.rows[number] for number in range(self.header, first)]
        body: Rows = {}
        notes = []
        for number, row in self.rows.items():
            if number < first or row in repeats or re.match(r"#(?![A-Z/0]+[!?A]$)", str(row[0])):
                continue
            padded = [*row, *[""] * len(headings)][: len(headings)]
            if any(_SUMMARY.fullmatch(str(cell)) for cell in row):
                warn(f"Row {number} is a total or an average, so it is left out.")
            elif any(is_number(padded[i]) for i in known):
                if any(cell != "" for cell in row[len(headings) :]):
                    raise InputError(
                        f"Row {number}, column {len(headings) + 1}: this cell has no heading. "
                        "If commas both separate the columns and mark decimals, "
                        "save the file with semicolons."
                    )
                body[number] = padded
            elif _count_headings(row) >= 2:
                raise InputError(
                    f"Row {number} starts a second table with other headings. "
                    "Keep one table to a file or sheet."
                )
            elif any(re.search(r"\d", str(padded[i])) for i in known):
                notes.append(number)
        if not body:
            raise InputError(f"There are no measurements under the headings in row {self.header}.")
        for number in notes:
            cells = self.rows[number]
            if any(cells[1:]) and not re.search(r"[^\W\d]{4}", str(cells)):
                # Damaged numbers, not a note: let the reader of cells say what is wrong.
                body[number] = [*cells, *[""] * len(headings)][: len(headings)]
            elif number < max(body):
                warn(
                    f"Row {number} holds text ({cells[0]!r}), not measurements, so it is left out."
                )
        return dict(sorted(body.items()))

    def _units_row(self) -> bool:
        below = self.rows.get(self.header + 1, [])
        units = (
            _headings.conversion(kind, str(cell)) or re.match(r"\W*(mol|wt|mass)", str(cell))
            for cell in below
            for kind in "TPx"
        )
        return not any(map(is_number, below)) and any(units)


def find_table(rows: Rows) -> Table | None:
    """The table whose header is the row with most known headings above the first numbers."""
    best = None
    for number, row in islice(rows.items(), LINES_SEARCHED):
        count = _count_headings(row)
        if sum(map(is_number, row)) >= 2 and best and best.recognized >= 2:
            break
        if count and (best is None or count >= best.recognized):
            best = Table(rows, number, count)
    return best


def _count_headings(row: list[Cell]) -> int:
    if sum(map(is_number, row)) > len(row) / 3:
        return 0
    # A whole row taken for one cell, by cutting at the wrong separator, is not a heading.
    cells = (cell for cell in row if isinstance(cell, str) and not re.search("[;\t|=]", cell))
    # Nor is the tail of one, such as the "w/w)" of "water (% w/w)".
    whole = (cell for cell in cells if len(cell) < 80 and cell.count(")") <= cell.count("("))
    return sum(bool(_headings.parse(cell).symbol) for cell in whole)


def _is_state(text: str) -> bool:
    return _headings.parse(text).symbol in ("T", "P")


def _label_liquids(headings: list[Heading], above: list[str]) -> None:
    """Tell apart two runs of x1, x2, ... by the names of the layers written over them."""
    fractions = [i for i, h in enumerate(headings) if h.symbol in ("x", "w") and not h.liquid]
    half = len(fractions) // 2
    runs = fractions[:half], fractions[half:]
    if not half or [headings[i].name for i in runs[0]] != [headings[i].name for i in runs[1]]:
        return
    labels = [" ".join(above[run[0] : run[-1] + 1]).strip() for run in runs]
    if not all(labels) or re.search("vap|gas|calc|feed|overall", " ".join(labels), re.IGNORECASE):
        return
    swapped = [_headings.liquid_in(label)[0] for label in labels] == ["II", "I"]
    for run, label, liquid in zip(
        runs, labels, ("II", "I") if swapped else ("I", "II"), strict=True
    ):
        for i in run:
            unit_too = _headings.parse(f"{headings[i].text} {' '.join(_BASIS.findall(label))}")
            headings[i] = replace(unit_too, text=headings[i].text, liquid=liquid)
