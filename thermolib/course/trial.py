"""Try a problem on many identifiers, before a class does."""

import re
import warnings
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations, pairwise
from pathlib import Path
from statistics import mean
from typing import Any

import numpy as np

from thermolib.course.answers import as_numbers
from thermolib.course.formulas import needed_formulas
from thermolib.course.marking import is_right
from thermolib.course.pages import mathml
from thermolib.course.problems import SETS, Problem, explain, practised_in, read_text
from thermolib.course.sets import DIRECTIVE, set_pages
from thermolib.course.sheet import Sheet
from thermolib.course.slips import possible_mistakes
from thermolib.course.solutions import margin, written
from thermolib.errors import InputError, ThermoError

_OFTEN_COPIED = 0.2
# Slips of units are slow to work out, so only so many variants' mistakes are compared.
_COMPARED = 20
_REDRAWS = 20


def trial(problem: Problem, count: int, in_full: bool, book: Path) -> tuple[list[str], bool]:
    """The report's lines, and whether the problem passed."""
    sheets: list[Sheet] = []
    # Each fault, and the identifiers that meet it.
    found: dict[str, list[str]] = {}
    for identifier in (f"student{i}" for i in range(count)):
        try:
            sheets.append(problem.sheet(identifier))
            faults = list(faults_in(sheets[-1], problem))
        except ThermoError as error:
            faults = [f"It fails. {error}"]
        for fault in faults:
            found.setdefault(fault, []).append(identifier)
    lines = [f"{problem.name}: {problem.full_title}", *(_description(sheets) if sheets else ())]
    lines += _proof(problem, sheets[0]) if in_full and sheets else []
    for fault, who in list(found.items())[:8]:
        lines.append(
            f"  FAULT for {len(who)} of {count}, such as {who[0]}{_data_of(problem, who[0])}"
        )
        lines.append(f"    {fault}")
    general = list(_general_faults(problem, sheets[0], book)) if sheets else []
    lines += [f"  FAULT: {fault}" for fault in general]
    lines += [f"  Note: {note}" for note in (_notes(sheets) if sheets else ())]
    if not (found or general):
        lines.append(f"  No faults for {count} identifiers.")
    return lines, not (found or general)


def faults_in(sheet: Sheet, problem: Problem) -> Iterator[str]:
    """The mistakes of one variant that earn the mark, or cannot be worked out."""
    right = as_numbers(sheet, sheet.value)
    if not sheet.points and not sheet.within and 0 in right:
        yield "The answer is 0, so nothing else is within 0.5 % of it. Give sheet.answer a within=."
    for mistake in sheet.mistakes:
        try:
            if mistake.when:
                collides = mistake.when(right)
            else:
                value = mistake.value
                collides = value is not None and is_right(sheet, as_numbers(sheet, value))
        except InputError:
            yield f"The mistake “{mistake.name}” is not real, finite and of the answer's form."
        except Exception as error:
            file = problem.work.__code__.co_filename
            yield f"The mistake “{mistake.name}” fails. {explain(error, file)}"
        else:
            if collides:
                yield f"The mistake “{mistake.name}” collides with the answer, and earns the mark."


def sound_variant(problem: Problem, secret: str) -> Sheet:
    """Draw again where the problem fails, or a known mistake would give the right answer."""
    for attempt in range(_REDRAWS):
        with suppress(ThermoError):
            if not any(faults_in(sheet := problem.sheet(f"{secret}{attempt}"), problem)):
                return sheet
    raise InputError(f"The problem {problem.name} is faulty. Run: thermolib try {problem.name}")


def _general_faults(problem: Problem, sheet: Sheet, book: Path) -> Iterator[str]:
    if _data(problem.sheet(sheet.identifier)) != _data(sheet):
        yield "One identifier gets different data each time. Draw them only through the sheet."
    if not sheet.working:
        yield "There is no working for the feedback page. Add some with sheet.step()."
    texts = [problem.statement, problem.investigation, problem.hint]
    try:
        texts += [f"$${tex}$$" for _, tex in needed_formulas([problem], book)]
    except InputError as error:
        yield str(error)
    text = "\n".join([*texts, *sheet.working, sheet.discussion])
    prose = re.sub(r"(\$\$?|`).+?\1", "", "\n".join([*sheet.working, sheet.discussion]), flags=re.S)
    if unfilled := re.search(r"\{[^{}]+\}", prose):
        yield f"The working prints {unfilled[0]} as it stands. Does its string begin with f?"
    if any(re.search(r"\$.+\$", mistake.hint) for mistake in sheet.mistakes):
        yield "A hint is plain text, so its $ signs would show. Write B for $B$."
    for _, tex in re.findall(r"(?<!\\)(\$\$?)(.+?)\1", text, re.S):
        if not mathml(tex):
            yield f"This formula cannot be typeset: {tex.strip()!r}. Does its string begin with r?"


def _description(sheets: list[Sheet]) -> Iterator[str]:
    first = sheets[0]
    yield f"  For {first.identifier}: {_data(first)}"
    answer = first.value if first.points else written(first, first.value)
    yield f"  {first.wanted}: {answer}{margin(first)}"
    spread = f"  {len(set(map(_data, sheets)))} different variants"
    if not first.points:
        values = [float(np.ravel(sheet.value)[0]) for sheet in sheets]
        spread += f", with answers from {min(values):.4g} to {max(values):.4g} {first.printed_unit}"
    yield spread.rstrip() + "."


def _proof(problem: Problem, sheet: Sheet) -> list[str]:
    """All that a student could be shown, for its author to read."""
    lines = ["The statement:", *problem.statement.splitlines(), ""]
    lines += ["The hint:", *problem.hint.splitlines(), ""] if problem.hint else []
    lines += ["The working:", *sheet.working]
    lines += [sheet.discussion] * bool(sheet.discussion) + ["", "The mistakes recognised:"]
    for mistake in possible_mistakes(sheet):
        with suppress(Exception):  # reported as a fault
            value = "a pattern" if mistake.value is None else written(sheet, mistake.value)
            lines.append(f"{mistake.label}, {value}: {mistake.hint}")
    return [f"    {line}".rstrip() for line in ["", *lines, ""]]


def _notes(sheets: list[Sheet]) -> Iterator[str]:
    pairs = list(pairwise(sheets))
    copied = mean(is_right(a, as_numbers(b, b.value)) for a, b in pairs) if pairs else 0
    if copied > _OFTEN_COPIED:
        yield f"a friend's answer earns the mark {copied:.0%} of the time. Widen the ranges."
    names = {mistake.name for mistake in sheets[0].mistakes if not mistake.when}
    valued = [_values(sheet) for sheet in sheets[:_COMPARED]]
    for name in sorted(names - {name for values in valued for name in values}):
        yield f"the mistake “{name}” never leads to a value, so it will never be recognised."
    alike = Counter(
        (a, b)
        for values in valued
        for (a, x), (b, y) in combinations(values.items(), 2)
        if np.allclose(x, y, rtol=0.005, atol=0)
    )
    for (a, b), count in alike.items():
        if count > len(valued) / 2:
            yield f"“{a}” and “{b}” mostly give one number, so the hint will offer both."


def _values(sheet: Sheet) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for mistake in possible_mistakes(sheet):
        with suppress(Exception):  # reported as a fault
            values[mistake.label] = as_numbers(sheet, mistake.value)
    return values


def _data(sheet: Sheet) -> str:
    return "; ".join(f"{given.label} {given.shown}" for given in sheet.givens.values())


def _data_of(problem: Problem, identifier: str) -> str:
    """As far as the problem gets in drawing them."""
    sheet = Sheet(problem.name, identifier)
    with suppress(Exception), warnings.catch_warnings(action="ignore"):
        problem.work(sheet)
    return f" ({_data(sheet)})" if sheet.givens else ""


def placing(name: str, book: Path) -> Iterator[str]:
    """What keeps a problem from reaching the students."""
    pages = [
        page for page in set_pages(book).values() if name in DIRECTIVE.findall(read_text(page))
    ]
    contents = read_text(book / "_toc.yml") if (book / "_toc.yml").is_file() else None
    if not pages and name not in practised_in(book):
        yield "  Note: no set lists it, so it can be used only in an exam."
    for page in pages:
        if contents and not re.search(rf"homework/{page.stem}\b", contents):
            yield f"  Note: for a notebook, _toc.yml must list {SETS.as_posix()}/{page.stem}."
