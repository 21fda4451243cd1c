"""The book's equations, by the labels that a problem lists in its FORMULAS."""

import re
from pathlib import Path

from thermolib._inputs import suggestion
from thermolib.course.problems import LIBRARY_BOOK, Problem, read_text
from thermolib.errors import InputError

_DISPLAYED = re.compile(r"\$\$(.+?)\$\$(?:[ \t]*\(([\w:-]+)\))?", re.S)
_NAMED = re.compile(r"^(eq-[\w-]+) (.+)", re.M)


def equations_in(source: str) -> dict[str, str]:
    """The TeX of each labelled equation of a page."""
    return {label: tex.strip() for tex, label in _DISPLAYED.findall(source) if label}


def references(problem: Problem) -> str:
    """A sentence of MyST that leads to a problem's equations, or nothing."""
    roles = [f"{{eq}}`{label}`" for label in problem.formulas.split()]
    return f"See equation{'s' * (len(roles) > 1)} {', '.join(roles)}." if roles else ""


def needed_formulas(problems: list[Problem], book: Path) -> list[tuple[str, str]]:
    """Each one's TeX, in the book's order, after its name on the formula sheet or its chapter."""
    needed = {label: problem.name for problem in problems for label in problem.formulas.split()}
    equations: dict[str, str] = {}
    names: dict[str, str] = {}
    for root in dict.fromkeys([LIBRARY_BOOK, book]) if needed else ():
        for path in sorted(root.glob("chapters/*.md")):
            found = equations_in(read_text(path))
            equations |= found
            number = path.stem.partition("-")[0].lstrip("0")
            names = dict.fromkeys(found, f"From chapter {number}") | names
        for path in root.glob("chapters/appendix/formulas.md"):
            names.update(_NAMED.findall(read_text(path)))
    for label, problem in needed.items():
        if label not in equations:
            raise InputError(
                f"The problem {problem} has {label} in its FORMULAS, and no chapter has an "
                f"equation with that label.{suggestion(label, equations)}"
            )
    return [(names[label], tex) for label, tex in equations.items() if label in needed]
