"""Tables as a spreadsheet saves them, and as it opens them without surprises."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from thermolib.data.measurements import _cells
from thermolib.errors import InputError

Table = list[Sequence[str | float]]

# Words that begin with a letter, and that a spreadsheet nonetheless reads as values.
_VALUE_WORDS = re.compile(
    r"true|false|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[\d\W]+", re.IGNORECASE
)


class Found(NamedTuple):
    """A table under its headings. Rows go by their numbers, and have a cell for each heading."""

    headings: list[str]
    rows: dict[int, list[str]]

    def column(self, *names: str) -> int | None:
        """The place of the first of these headings, whatever its capitals and punctuation."""
        plain = [bare(heading) for heading in self.headings]
        return next((plain.index(bare(name)) for name in names if bare(name) in plain), None)

    def cell(self, row: list[str], *names: str) -> str:
        column = self.column(*names)
        return "" if column is None else row[column]


def bare(heading: str) -> str:
    return re.sub(r"[\W_]+", "", heading.casefold())


def read_table(path: Path, known: Callable[[str], bool]) -> Found | None:
    """The table with the most ``known`` headings, under any separator or on any sheet."""
    best, most = None, 0
    for rows in _readings(path):
        for number, headings in list(rows.items())[:20]:
            if (count := sum(known(bare(heading)) for heading in headings)) > most:
                below = {n: row for n, row in rows.items() if n > number and row != headings}
                best, most = (headings, below), count
    if not best:
        return None
    headings, below = best
    for number, row in below.items():
        if any(row[len(headings) :]):
            raise InputError(
                f"{path}, row {number}, has more cells than there are headings. Give each column "
                "a heading, and put quotation marks round any text that holds the separator."
            )
    size = len(headings)
    return Found(headings, {n: (row + [""] * size)[:size] for n, row in below.items()})


def read_words(path: Path) -> str:
    """A text file, in whichever encoding it was saved."""
    return _cells.decode(_content(path), None)[0]


def encoding_doubts(*paths: Path | None) -> Iterator[str]:
    """A remark on each file whose accents may have been misread."""
    for path in (path for path in paths if path and path.exists()):
        content = _content(path)
        if not content.startswith(b"PK\x03\x04") and _cells.decode(content, None)[1]:
            yield f"{path} is not in UTF-8. If any accents look wrong, save it as “CSV UTF-8”."


def single_column(path: Path) -> dict[int, str]:
    """The cells of a table of one column, or none if it has more."""
    for rows in _readings(path):
        single = not any(any(row[1:]) for row in rows.values())
        return {number: row[0] for number, row in rows.items()} if single else {}
    return {}


def _content(path: Path) -> bytes:
    if path.is_file() and path.stat().st_size > _cells.MAX_BYTES:
        raise InputError(f"{path} is over {_cells.MAX_BYTES / 1e6:g} MB. Is it the right file?")
    content = _cells.load(path)
    assert isinstance(content, bytes)
    return content


def _readings(path: Path) -> Iterator[dict[int, list[str]]]:
    content = _content(path)
    try:
        if content.startswith(b"PK\x03\x04"):
            readings = list(_cells.sheets(content).values())
        else:
            text = _cells.decode(content, None)[0].rstrip("\x1a\0")
            lines = enumerate((line.strip().strip('"') for line in text.splitlines()), 1)
            # Spaces belong to names here, so the last splitting, at spaces, is of no use.
            readings = [_by_row(rows) for rows in list(_cells.splittings(text))[:-1]]
            readings.append({number: [line] for number, line in lines if line})
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    for rows in readings:
        yield {number: [_text(cell) for cell in row] for number, row in rows.items()}


def _by_row(by_line: _cells.Rows) -> _cells.Rows:
    """Numbered as in a spreadsheet, where a cell of several lines is in one row."""
    breaks = accumulate(sum(str(cell).count("\n") for cell in row) for row in by_line.values())
    return {line - extra: row for (line, row), extra in zip(by_line.items(), breaks, strict=True)}


def _text(cell: str | float) -> str:
    if isinstance(cell, float):
        return f"{cell:.0f}" if cell.is_integer() else repr(cell)
    if re.fullmatch(r"\d+\.0", cell):  # pandas writes whole numbers so, in a column with gaps
        return cell[:-2]
    # Two ways in which a number is kept as text: '007 and ="007".
    kept = re.fullmatch(r"""'([\d=+@-].*)|="(.*)\"""", cell, re.S)
    return kept[1] or kept[2] if kept else cell


def as_csv(table: Table) -> bytes:
    """UTF-8 with the byte-order mark by which Excel knows it."""
    return csv_text(table).encode("utf-8-sig")


def csv_text(table: Table, separator: str = ",") -> str:
    rows = [[as_text(c) if isinstance(c, str) else figure(c) for c in row] for row in table]
    return plain_csv(rows, separator)


def plain_csv(rows: Sequence[Sequence[str]], separator: str = ",") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def figure(mark: float) -> str:
    """A mark to two decimals, with no needless zeros."""
    return f"{round(mark, 2) + 0.0:.2f}".rstrip("0").rstrip(".")


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)


def as_text(text: str) -> str:
    """Put an apostrophe before whatever would become a formula, a number or a date."""
    text = no_inner_formula(printable(text))
    is_word = text[:1].isalpha() and not _VALUE_WORDS.fullmatch(text)
    return text if is_word or not text else f"'{text}"


def no_inner_formula(text: str) -> str:
    """Where the list separator is a semicolon, a spreadsheet starts a new cell after each one."""
    return re.sub(r""";(?=[\s"]*[=+\-@])""", ";'", text)
