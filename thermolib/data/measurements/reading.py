"""Read a table of measurements as a student saved it."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.data.measurements import _advice, _cells, _headings, _numbers
from thermolib.data.measurements._cells import Cell
from thermolib.data.measurements._headings import Heading
from thermolib.data.measurements._layout import Table, find_table
from thermolib.errors import InputError, warn

if TYPE_CHECKING:
    import pandas as pd

# Fractions that were analysed one by one, then rounded, may miss a total of 1 by this much.
SUM_TOLERANCE = 0.02


def read_measurements(
    path: Any,
    *,
    molar_masses: ArrayLike | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> pd.DataFrame:
    """Read vapour-liquid, mutual-solubility or tie-line data from CSV, TSV or xlsx, into SI.

    Args:
        path: A file's path, an open file, or the bytes of an upload. At most 20 MB.
        molar_masses: One for each component, all in any one unit. Weight fractions are then
            converted to mole fractions.
        decimal: "." or ",", for a file in which a number such as 101,325 reads either way.
        sheet: The sheet's name, for a workbook with several tables.
        encoding: The code page of a text file that is not Unicode, such as "cp1250".

    Returns:
        A table with those of the columns T (K), P (Pa), x1, y1, x1_I, x1_II, w1_I, ... that the
        file has, then its other columns as they were. An empty cell is NaN.

    Example:
        >>> read_measurements("t (°C);p [mbar];X1\\n25,0;120,5;0,25".encode())
                T        P    x1
        0  298.15  12050.0  0.25
    """
    import pandas as pd

    if decimal is not None:
        _inputs.choice("decimal", decimal, (".", ","))
    table, page_assumed = _open(path, sheet, encoding)
    headings = table.headings()
    body = table.body(headings)
    components = _number_components(headings)
    columns = [
        (heading, {number: row[i] for number, row in body.items()})
        for i, heading in enumerate(headings)
    ]
    marks = _numbers.decimal_marks(c for h, cells in columns if h.symbol for c in cells.values())
    measured: dict[str, Array] = {}
    others: dict[str, Any] = {}
    for i, (heading, cells) in enumerate(columns, 1):
        where = f"column {i} ({heading.text!r})"
        mark = decimal or _decimal_mark(heading, list(cells.values()), marks)
        if heading.symbol:
            values = _to_SI(heading, cells, mark, where, table.header)
            if heading.name in measured:
                values = _merge(heading, measured[heading.name], values, list(body), where)
            measured[heading.name] = values
        elif heading.text or any(cell != "" for cell in cells.values()):
            name = heading.text or f"column {i}"
            others[f"{name} ({i})" if name in others else name] = _carry(cells, mark)
    if page_assumed and any(c.isalpha() and not c.isascii() for c in f"{others}{components}"):
        warn(
            "The file does not say which code page its accented letters are in. The numbers are "
            "not affected; if its text looks wrong, pass encoding='cp1250' or the like."
        )
    if not any(h.component for h in headings) and any(
        _headings.basis(h.text) and ("%" in h.text or "frac" in h.text.lower()) for h in headings
    ):
        warn(_advice.on_unknown_headings(table.header, [heading.text for heading in headings]))
    _check_sums(measured, list(body))
    if molar_masses is not None:
        measured = _to_mole_fractions(measured, _inputs.positive("molar_masses", molar_masses))
    order = sorted(measured, key=lambda n: ("TPxwy".index(n[0]), n.partition("_")[2], len(n), n))
    frame = _pair_liquids(pd.DataFrame({name: measured[name] for name in order} | others))
    if components:
        frame.attrs["components"] = components
    return frame


def _open(path: Any, sheet: str | None, encoding: str | None) -> tuple[Table, bool]:
    content, page_assumed = _cells.load(path), False
    if isinstance(content, bytes) and content.startswith(b"PK\x03\x04"):
        sheets = _cells.sheets(content)
        if sheet is not None and sheet not in sheets:
            raise InputError(f"There is no sheet {sheet!r}. The sheets are {list(sheets)}.")
        found = {name: find_table(rows) for name, rows in sheets.items() if sheet in (None, name)}
        names = [name for name, table in found.items() if table and table.recognized >= 2]
        if len(names) > 1:
            raise InputError(f"Sheets {names} all hold tables. Choose one: sheet={names[0]!r}.")
        readings, tables = [sheets[name] for name in found], list(found.values())
    else:
        if isinstance(content, bytes):
            content, page_assumed = _cells.decode(content, encoding)
        readings = list(_cells.splittings(content))
        tables = [find_table(rows) for rows in readings]
    best = max(filter(None, tables), key=lambda table: table.recognized, default=None)
    if best is None or best.recognized < 2:
        raise InputError(_advice.on_missing_headings(readings))
    return best, page_assumed


def _number_components(headings: list[Heading]) -> list[str]:
    """Number components that the headings name, as in x_ethanol, in order of appearance."""
    fractions = [heading for heading in headings if heading.component]
    names = list(dict.fromkeys(h.component for h in fractions if not h.component.isdigit()))
    for heading in fractions if names else []:
        if heading.component.isdigit():
            raise InputError(
                f"The heading {heading.text!r} numbers its component, but another names "
                f"{names[0]!r}. Number them all: x1, x2, ..."
            )
        heading.component = str(names.index(heading.component) + 1)
    return names


def _decimal_mark(heading: Heading, cells: list[Cell], in_file: set[str]) -> str | None:
    """The mark by which to read this column's doubtful numbers, if the file settles it."""
    own = _numbers.decimal_marks(cells)
    if len(own) == 1:
        return own.pop()
    if len(in_file) > 1:
        return None
    mark = next(iter(in_file), ".")
    # 101.325 kPa among decimal commas may well be a slip, but 101.325 Pa has its digits grouped.
    other_mark = any({".": ",", ",": "."}[mark] in cell for cell in cells if isinstance(cell, str))
    in_pascal = heading.symbol == "P" and _headings.conversion("P", heading.unit) == (1, 0)
    return mark if not other_mark or (in_file and in_pascal) else None


def _to_SI(
    heading: Heading, cells: dict[int, Cell], mark: str | None, where: str, header: int
) -> Array:
    kind, advice = heading.kind, _advice.on_unit(heading)
    default = _headings.conversion(kind, heading.unit)
    if heading.unit and not default:
        raise InputError(f"Row {header}, {where}: this unit is not one that can be used. {advice}")
    if "mPa" in heading.text:
        raise InputError(f"Row {header}, {where}: mPa is the millipascal. Write MPa, or use Pa.")
    values = np.full(len(cells), np.nan)
    for i, (row, cell) in enumerate(cells.items()):
        if _numbers.is_blank(cell):
            continue
        try:
            value, unit = _numbers.number(cell, mark)
        except ValueError as error:
            raise InputError(f"Row {row}, {where}: {cell!r} {error}.") from None
        to_SI = _headings.conversion(kind, unit) if unit else default
        if not to_SI:
            cause = f"{unit!r} in {cell!r} is not a unit" if unit else "the unit is missing"
            raise InputError(f"Row {row if unit else header}, {where}: {cause}. {advice}")
        values[i] = value = value * to_SI[0] + to_SI[1]
        if not (0 <= value <= 1 if kind == "x" else value > 0):
            cause = {
                "T": "is at or below absolute zero",
                "P": "is not a positive pressure",
                "x": "gives a fraction outside 0 to 1",
            }[kind]
            remedy = _advice.on_value(heading, value)
            raise InputError(f"Row {row}, {where}: {cell!r} {cause}. {remedy}")
    if kind == "T" and default == (1, 0) and (values < 60).any():
        warn(f"In {where}, {np.nanmin(values):g} K is very cold. Are these degrees Celsius?")
    return values


def _merge(heading: Heading, first: Array, second: Array, rows: list[int], where: str) -> Array:
    """One column from two that give the same quantity, as T in K and in °F."""
    allowed = {"T": 0.6, "P": 0.01 * first, "x": 1e-3}[heading.kind]
    differ = np.abs(first - second) > allowed
    if differ.any():
        raise InputError(
            f"Row {rows[int(differ.argmax())]}, {where}: an earlier column also gives "
            f"{heading.name}, with another value. Remove one, or if they are two liquids, "
            "head them x1_I and x1_II."
        )
    return np.where(np.isnan(first), second, first)


def _carry(cells: dict[int, Cell], mark: str | None) -> list[Any]:
    """A column of some other kind: numbers if it holds nothing else, and otherwise its text."""
    with suppress(ValueError):
        read = [(np.nan, "") if c == "" else _numbers.number(c, mark) for c in cells.values()]
        if not any(unit for _, unit in read):
            return [value for value, _ in read]
    return [str(cell) or None for cell in cells.values()]


def _phases(measured: dict[str, Array]) -> dict[tuple[str, str], list[str]]:
    """The names of the columns of each phase, by symbol and liquid."""
    phases: dict[tuple[str, str], list[str]] = {}
    for name in measured:
        if name not in ("T", "P"):
            phases.setdefault((name[0], name.partition("_")[2]), []).append(name)
    return phases


def _check_sums(measured: dict[str, Array], rows: list[int]) -> None:
    for names in _phases(measured).values():
        fractions = np.array([measured[name] for name in names])
        total = fractions.sum(axis=0)
        # The last component may be left out, so a low total is wrong only if the others are 1.
        complete = len(names) > 1 and np.mean(np.abs(total - 1) <= 0.002) > 0.5
        wrong = (np.nansum(fractions, axis=0) > 1 + SUM_TOLERANCE) | (
            complete & (total < 1 - SUM_TOLERANCE)
        )
        if wrong.any():
            i = int(wrong.argmax())
            raise InputError(
                f"Row {rows[i]}, columns {', '.join(names)}: the fractions sum to "
                f"{np.nansum(fractions[:, i]):.4g}, not 1. Look for a mistyped number."
            )


def _to_mole_fractions(measured: dict[str, Array], masses: Array) -> dict[str, Array]:
    converted = {name: values for name, values in measured.items() if name[0] != "w"}
    for (symbol, liquid), names in _phases(measured).items():
        if symbol != "w":
            continue
        wanted = [f"w{i + 1}_{liquid}".rstrip("_") for i in range(masses.size)]
        if masses.ndim != 1 or not set(names) <= set(wanted) or len(wanted) - len(names) > 1:
            raise InputError(
                f"The columns {', '.join(names)} do not match {masses.size} molar masses. "
                "Give one for each component; only one component's column may be left out."
            )
        rest = np.maximum(1 - sum(measured[name] for name in names), 0)
        moles = np.array([measured.get(name, rest) for name in wanted]) / masses[:, None]
        total = moles.sum(axis=0)
        for name, x in zip(wanted, moles / np.where(total > 0, total, np.nan), strict=True):
            converted.setdefault("x" + name[1:], x)
    return converted


def _pair_liquids(frame: pd.DataFrame) -> pd.DataFrame:
    """Turn a table with a row for each liquid, named in a column "phase", into I and II."""
    column = next((name for name in frame if name.casefold() in ("phase", "layer")), None)
    if column is None or any(name in frame for name in ("y1", "x1_I", "w1_I")):
        return frame
    labels = list(frame[column].unique())
    if len(labels) != 2 or any(
        str(name).casefold().startswith(("v", "g", "nan")) for name in labels
    ):
        return frame
    if _headings.liquid_in(str(labels[0]))[0] == "II" or labels == [2, 1]:
        labels.reverse()
    state = [name for name in ("T", "P") if name in frame]
    halves = []
    for label, liquid in zip(labels, ("I", "II"), strict=True):
        half = frame[frame[column] == label]
        turn = half.groupby(state, dropna=False).cumcount() if state else range(len(half))
        names = {name: f"{name}_{liquid}" for name in frame if name not in state}
        halves.append(half.rename(columns=names).assign(turn=turn))
    return halves[0].merge(halves[1], on=[*state, "turn"], how="outer").drop(columns="turn")
