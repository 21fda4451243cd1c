"""From the bytes of a text file or a workbook to rows of cells."""

import codecs
import csv
import io
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeAlias

from thermolib.errors import InputError

# A workbook's numbers arrive as floats and everything else as text.
Cell: TypeAlias = str | float
# Rows by the number that an editor or a spreadsheet shows beside them.
Rows: TypeAlias = dict[int, list[Cell]]

MAX_BYTES = 20_000_000
_MAX_CELLS = 5_000_000
_TOO_LARGE = "The file is over 20 MB. Save the table of measurements alone in a file of its own."
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def load(source: Any) -> bytes | str:
    """The content of a path, an open file or an upload."""
    if isinstance(source, bytes | bytearray | memoryview):
        content = source
    elif hasattr(source, "read"):
        try:
            content = source.read(MAX_BYTES + 1)
        except ValueError as error:
            raise InputError(f"The open file cannot be read ({error}). Give its path.") from None
    else:
        try:
            path = Path(source).expanduser()
            if path.stat().st_size > MAX_BYTES:
                raise InputError(_TOO_LARGE)
            with path.open("rb") as file:
                content = file.read(MAX_BYTES + 1)
        except TypeError:
            raise InputError(f"Give the path of a file, not a {type(source).__name__}.") from None
        except OSError as error:
            raise InputError(
                f"Cannot open {str(source)[:200]!r}: {error.strerror}. "
                f"Check the name; a relative path starts from {Path.cwd()}."
            ) from None
    if len(content) > MAX_BYTES:
        raise InputError(_TOO_LARGE)
    return content if isinstance(content, str) else bytes(content)


def decode(content: bytes, encoding: str | None) -> tuple[str, bool]:
    """The text, and whether a Windows code page had to be assumed."""
    if content.startswith((b"\xd0\xcf\x11\xe0", b"%PDF", b"\x1f\x8b", b"\x89PNG")):
        raise InputError(
            "This is not a text table or an xlsx workbook (an old .xls file, perhaps, "
            "or one with a password). Save the table as CSV or xlsx."
        )
    encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), encoding)
    if encoding is None and content[:400].count(0) > len(content[:400]) / 4:
        encoding = "utf-16-be" if content[::2].count(0) > content[1::2].count(0) else "utf-16-le"
    try:
        return content.decode(encoding or "utf-8"), False
    except (LookupError, UnicodeDecodeError) as error:
        if encoding:
            raise InputError(f"The file is not {encoding} text ({error}). Save it again.") from None
    damaged = content.decode("utf-8", errors="replace")
    if sum(not c.isascii() for c in damaged) > 3 * damaged.count("\ufffd"):
        return damaged, True  # UTF-8 but for a stray byte
    # Digits and the degree sign are the same in every one-byte Windows code page. The East Asian
    # pages have a character of their own for °C.
    for page in ("cp932", "gbk", "cp949", "cp950"):
        if "℃" in (text := content.decode(page, errors="replace")) and "\ufffd" not in text:
            return text, True
    return content.decode("cp1252", errors="replace"), True


def splittings(text: str) -> Iterator[Rows]:
    """The text cut into cells at each separator that it might use."""
    text = text.replace("\ufeff", "").rstrip("\x1a\0")
    for separator in "\t;,|":
        if separator in text:
            reader = csv.reader(
                io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True
            )
            try:
                yield _numbered((reader.line_num, row) for row in reader)
            except csv.Error:
                continue
    yield _numbered(enumerate((line.split() for line in text.splitlines()), 1))


def sheets(content: bytes) -> dict[str, Rows]:
    """Every visible sheet of an xlsx workbook."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(item.file_size for item in archive.infolist()) > 5 * MAX_BYTES:
                raise InputError("The workbook unpacks to over 100 MB. Save the table alone.")
        values = openpyxl.load_workbook(io.BytesIO(content), data_only=True)
        formulas = openpyxl.load_workbook(io.BytesIO(content))
    except InputError:
        raise
    except Exception as error:  # A damaged workbook can fail in any layer of zip and XML.
        raise InputError(
            f"This is not a whole xlsx workbook ({error}). Save the table again as CSV or xlsx."
        ) from None
    visible = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
    return {sheet.title: _sheet_rows(sheet, formulas[sheet.title]) for sheet in visible}


def _sheet_rows(sheet: Any, formulas: Any) -> Rows:
    if sheet.max_row * sheet.max_column > _MAX_CELLS:
        raise InputError(f"Sheet {sheet.title!r} is too large. Copy the table to a new workbook.")
    rows = [[_cell(cell, formulas) for cell in row] for row in sheet.iter_rows()]
    # One temperature is often merged down beside all the rows that it applies to.
    for merged in sheet.merged_cells.ranges:
        top = rows[merged.min_row - 1][merged.min_col - 1]
        for row in rows[merged.min_row : merged.max_row] if isinstance(top, float) else []:
            row[merged.min_col - 1] = top
    return _numbered(enumerate(rows, 1))


def _cell(cell: Any, formulas: Any) -> Cell:
    value = cell.value
    if value is None:
        formula = formulas[cell.coordinate].value
        never_calculated = isinstance(formula, str) and cell.data_type == "n"
        return formula if never_calculated else ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    # A cell that shows 12.5% holds 0.125, and a heading "%" must not divide it a second time.
    shown_as_percent = "%" in cell.number_format.replace('"%"', "").replace("\\%", "")
    return f"{value:.15e} fraction" if shown_as_percent else float(value)


def _numbered(rows: Any) -> Rows:
    """The rows that are not empty, with their cells trimmed."""
    trimmed = (
        (number, [c.replace("\u200b", "").strip() if isinstance(c, str) else c for c in row])
        for number, row in rows
    )
    return {number: row for number, row in trimmed if any(cell != "" for cell in row)}
