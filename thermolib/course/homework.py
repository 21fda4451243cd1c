"""What a student calls."""

import linecache
import re
import sys
from collections.abc import Callable, Sequence
from html import escape
from types import FrameType, SimpleNamespace
from typing import Any

from thermolib.course import session
from thermolib.course.answers import as_numbers
from thermolib.course.ledger import Ledger, last_identifier
from thermolib.course.marking import mark
from thermolib.course.record import KEY, as_saved
from thermolib.course.sets import problem_set
from thermolib.course.sheet import Sheet, normal_identifier
from thermolib.errors import InputError

_RIGHT, _WRONG, _NEUTRAL = "#009e73", "#d55e00", "#888888"
_CELL = "text-align: left; padding: 0.2em 0.6em; border-bottom: 1px solid #8884"
_NO_IDENTIFIER = "These are the example numbers, which earn no marks."

_Output = dict[str, str]


class Homework:
    """One student's copy of a homework set.

    Args:
        number: Which set.
        identifier: The student's identifier. Capitals and spaces make no difference. With none,
            the numbers are the example printed in the book.

    >>> homework = Homework(1, "AB 1234")
    Set 1, Real fluids and van der Waals, for ab1234.
    >>> given = homework.given("bottle")
    Fluid: ...
    >>> homework.check("bottle", "a lot")
    That is text. Give one number, with no quotation marks.
    """

    def __init__(self, number: int, identifier: str | int = "") -> None:
        self._set = problem_set(number)
        self._identifier = normal_identifier(identifier)
        self._ledger = Ledger(self._set, self._identifier)
        # The outputs that sum up the answers, each with what rewrites it after a check.
        self._summaries: list[tuple[Any, Callable[[], _Output]]] = []
        self._summarise(self._opening)

    def given(self, problem: str) -> SimpleNamespace:
        """Show a problem's data, and return them as attributes, in the units shown.

        A fluid shown with its constants is returned as a ``Fluid``, whose own attributes are in SI.
        """
        givens, variable = self._sheet(problem).givens, _assigned_to(sys._getframe(1))
        rows = [(g.label, g.shown, f"{variable}.{name}") for name, g in givens.items()]
        self._show(_table(("Given", "Value", "In Python"), rows))
        return SimpleNamespace(**{name: g.value for name, g in givens.items()})

    def check(self, problem: str, answer: Any) -> None:
        """Say whether an answer is right, hint at the mistake if not, and record it for grading.

        Once a problem has been answered correctly, no later try takes the mark away.

        Args:
            problem: The problem's name.
            answer: A number or list in the unit that the problem states, a pint quantity in any
                suitable unit, or a SymPy expression where a derivation is asked for.
        """
        sheet = self._sheet(problem)
        try:
            numbers = as_numbers(sheet, answer)
        except InputError as error:
            text, color = str(error), _NEUTRAL
        else:
            self._ledger.add(problem, numbers)
            verdict = mark(sheet, numbers)
            text = verdict.message if verdict.right else f"Not right yet. {verdict.message}"
            text += "" if self._identifier else f" ({_NO_IDENTIFIER})"
            color = _RIGHT if verdict.right else _WRONG
        if color != _RIGHT and self._ledger.results(self._identifier).get(problem):
            text += "\nYou answered this correctly before, and that answer still counts."
        self._show(_message(text, color))
        for handle, summary in self._summaries:
            handle.update(summary(), metadata=self._metadata(), raw=True)

    def progress(self) -> None:
        """Show how each problem stands, as the grader will find it once the notebook is saved."""
        self._ledger.recall()
        self._summarise(self._standing)

    def _sheet(self, problem: str) -> Sheet:
        # Only the set can say what is wrong with a name that is not even text.
        work = self._ledger.sheet if isinstance(problem, str) else self._set.sheet
        return work(problem, self._identifier)

    def _opening(self) -> _Output:
        text = f"Set {self._set.number}, {self._set.title}"
        if self._identifier:
            text += f", for {self._identifier}."
        else:
            text += f". {_NO_IDENTIFIER} Type your identifier between the quotation marks."
        if results := self._ledger.results(self._identifier):
            text += f"\nAnswers recorded: {len(results)}, of which {sum(results.values())} correct."
        if session.shell() and (own := session.own_file()) and own.suffix == ".md":
            text += "\nThis is the authors' source, which saves no answers. Work in the .ipynb."
        return _message(text, _NEUTRAL)

    def _standing(self) -> _Output:
        identifier = last_identifier(self._ledger.records.values())
        words = {True: "correct", False: "not right yet", None: "not answered"}
        results = self._ledger.results(identifier)
        rows = [(self._set.heading(p), words[results.get(p)]) for p in self._set.problems]
        return _table(("Problem", identifier or "No identifier: no marks"), rows)

    def _summarise(self, summary: Callable[[], _Output]) -> None:
        if handle := self._show(summary(), display_id=bool(session.shell()) or None):
            self._summaries.append((handle, summary))

    def _metadata(self) -> dict[str, Any]:
        return {KEY: as_saved(self._ledger.records.values())}

    def _show(self, output: _Output, **options: Any) -> Any:
        """Display in a notebook, where the records are saved with the output, or else print."""
        if not session.ipython():
            return print(output["text/plain"])
        from IPython.display import display

        return display(output, metadata=self._metadata(), raw=True, **options)


def _assigned_to(caller: FrameType) -> str:
    """The name that the calling line gives to its result, so that the table can use it."""
    line = linecache.getline(caller.f_code.co_filename, caller.f_lineno)
    found = re.match(r"\s*(\w+)\s*=\s*\w+\.given\(", line)
    return found[1] if found else "given"


def _message(text: str, color: str) -> _Output:
    style = f"border-left: 4px solid {color}; padding: 0.4em 0.8em"
    lines = escape(text).replace("\n", "<br>")
    html = f'<div class="homework-message" style="{style}">{lines}</div>'
    return {"text/plain": text, "text/html": html}


def _table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> _Output:
    def line(tag: str, cells: Sequence[str]) -> str:
        opening = f'<{tag} style="{_CELL}">'
        return f"<tr>{''.join(f'{opening}{escape(cell)}</{tag}>' for cell in cells)}</tr>"

    body = "".join(line("td", row) for row in rows)
    style = "margin: 0 0 0.8em; font-size: 0.9em; table-layout: auto"
    html = (
        f'<table class="homework-table" style="{style}">'
        f"<thead>{line('th', header)}</thead><tbody>{body}</tbody></table>"
    )
    text = "\n".join(f"{row[0]}: {'   '.join(row[1:])}" for row in rows)
    return {"text/plain": text, "text/html": html}
