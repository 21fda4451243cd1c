"""Worked solutions, as Markdown."""

import re
from functools import lru_cache
from typing import Any

import numpy as np

from thermolib.course.marking import TOLERANCE
from thermolib.course.sets import ProblemSet
from thermolib.course.sheet import Mistake, Sheet, normal_identifier
from thermolib.course.slips import possible_mistakes


def worked_solutions(assigned: ProblemSet, identifier: str) -> str:
    """Every problem's data, working, answer and known mistakes, for one student."""
    identifier = normal_identifier(identifier)
    literal = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", identifier)
    parts = [
        f"# Solutions to set {assigned.number}: {assigned.title}",
        f"For the identifier {literal}." if identifier else "For the example printed in the book.",
    ]
    for problem in assigned.problems:
        sheet = assigned.sheet(problem, identifier)
        givens = [f"| {given.label} | {given.shown} |" for given in sheet.givens.values()]
        parts += [
            f"## {assigned.heading(problem)}",
            "\n".join(["| Given | Value |", "|---|---|", *givens]),
        ]
        investigation = "Investigation" in assigned.heading(problem)
        label = "What the investigation should find" if investigation else "The other questions"
        parts += solution_of(sheet, label)
        rows = ["| Mistake | Leads to | Hint |", "|---|---|---|"]
        for mistake in known_mistakes(sheet):
            value = mistake.value
            leads_to = "no single value" if value is None else written(sheet, value)
            rows.append(f"| {mistake.label} | {leads_to} | {mistake.hint} |")
        parts.append("\n".join(rows))
    return "\n\n".join(parts) + "\n"


def solution_of(sheet: Sheet, label: str = "Discussion") -> list[str]:
    answer = f"**Answer.** {sheet.wanted}: {written(sheet, sheet.value)}{margin(sheet)}"
    discussion = [f"**{label}.** {sheet.discussion}"] if sheet.discussion else []
    return [*sheet.working, answer, *discussion]


def known_mistakes(sheet: Sheet) -> list[Mistake]:
    """The possible mistakes, with one of each name and value, but for slips too wild to hand in."""
    distinct: dict[tuple[str, str], Mistake] = {}
    for mistake in possible_mistakes(sheet):
        if mistake.data and np.abs(mistake.value).max() > 1e12 * np.abs(sheet.value).max():
            continue
        shown = "" if mistake.value is None else written(sheet, mistake.value)
        distinct.setdefault((mistake.name, shown), mistake)
    return list(distinct.values())


def margin(sheet: Sheet) -> str:
    if sheet.points:
        return ""
    margin = (
        f"{sheet.within:.4g} {sheet.printed_unit}" if sheet.within else f"{100 * TOLERANCE:g} %"
    )
    return f" (accepted within {margin.strip()})"


def written(sheet: Sheet, value: Any) -> str:
    if sheet.points:
        return _typeset(value)
    numbers = ", ".join(f"{n:.0f}" if 1e4 < abs(n) < 1e8 else f"{n:.5g}" for n in np.ravel(value))
    return f"{numbers} {sheet.printed_unit}".strip()


@lru_cache(maxsize=1024)
def _typeset(value: Any) -> str:
    import sympy

    value = sympy.sympify(value, strict=True)
    short = {
        c: sympy.Integer(round(c)) if abs(c - round(c)) < 1e-9 else sympy.Float(c, 5)
        for c in value.atoms(sympy.Float)
    }
    names = {s: r"\tilde\rho" for s in value.free_symbols if s.name == "rho"}
    return f"${sympy.latex(value.xreplace(short), symbol_names=names, ln_notation=True)}$"
