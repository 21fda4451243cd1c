"""What a student calls."""

import linecache
import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from html import escape
from numbers import Real
from types import FrameType, SimpleNamespace
from typing import Any, ClassVar

from thermolib.course import session
from thermolib.course.answers import as_numbers
from thermolib.course.ledger import Ledger, better_identifiers, last_identifier
from thermolib.course.marking import mark
from thermolib.course.record import Ungradable, records_in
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

    # Each set's tables of progress, which must follow a change of identifier too.
    _tables: ClassVar[dict[int, list[Any]]] = {}

    def __init__(self, number: int, identifier: str | int = "") -> None:
        self._set = problem_set(number)
        self._identifier = normal_identifier(identifier)
        self._ledger = Ledger(self._set, self._identifier)
        self._heading = _show(self._opening(), self._ledger, to_update=True)
        self._update_tables()

    def given(self, problem: str) -> SimpleNamespace:
        """Show a problem's data, and return them as attributes, in the units shown.

        A fluid shown with its constants is returned as a ``Fluid``, whose own attributes are in SI.
        """
        givens, variable = self._sheet(problem).givens, _assigned_to(sys._getframe(1))
        rows = [(g.label, g.shown, f"{variable}.{name}") for name, g in givens.items()]
        _show(_table(("Given", "Value", "In Python"), rows), self._ledger)
        return _Data(**{name: g.value for name, g in givens.items()})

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
            text += "" if verdict.right else _lost_symbols(sheet, answer)
            text += "" if self._identifier else f" ({_NO_IDENTIFIER})"
            color = _RIGHT if verdict.right else _WRONG
        if color != _RIGHT and self._ledger.results(self._identifier).get(problem):
            text += "\nYou answered this correctly before, and that answer still counts."
        _show(_message(text, color), self._ledger)
        self._update_heading()
        self._update_tables()

    def progress(self) -> None:
        """Show how each problem stands, as the grader will find it once the notebook is saved."""
        self._ledger.recall()
        self._update_heading()
        self._update_tables()
        if table := _show(self._standing(), self._ledger, to_update=True):
            self._tables.setdefault(self._set.number, []).append(table)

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
        for other, right in better_identifiers(
            self._set, self._ledger.records.values(), self._identifier
        ).items():
            text += f"\nAs {other} you had {right} correct. They count only under that identifier."
        if session.shell() and (own := session.own_file()) and own.suffix == ".md":
            text += "\nThis is the authors' source, which saves no answers. Work in the .ipynb."
        return _message(text, _NEUTRAL)

    def _standing(self) -> _Output:
        identifier = last_identifier(self._ledger.records.values())
        words = {True: "correct", False: "not right yet", None: "not answered"}
        results = self._ledger.results(identifier)
        rows = [(self._set.heading(p), words[results.get(p)]) for p in self._set.problems]
        return _table(("Problem", identifier or "No identifier: no marks"), rows)

    def _update_heading(self) -> None:
        if self._heading:
            self._heading.update(self._opening(), metadata=self._ledger.metadata(), raw=True)

    def _update_tables(self) -> None:
        for table in self._tables.get(self._set.number, []):
            table.update(self._standing(), metadata=self._ledger.metadata(), raw=True)


def keep_answers() -> None:
    """Show the notebook's saved answers again, so that an error further down cannot clear them all.

    The set-up cell of each homework set calls this.
    """
    for notebook in session.own_notebook() if session.shell() else ():
        with suppress(Ungradable, InputError):
            if answers := [record for record in records_in(notebook) if record.problem]:
                ledger = Ledger(problem_set(answers[-1].set), last_identifier(records_in(notebook)))
                _show(_message("Your earlier answers are kept.", _NEUTRAL), ledger)
                return


class _Data(SimpleNamespace):
    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"This problem has no {name}. Its data are {', '.join(vars(self))}.")


def _lost_symbols(sheet: Sheet, answer: Any) -> str:
    """A hint if a derivation's letters are still the numbers that another problem made them."""
    if not (sheet.points and session.shell()):
        return ""
    absent = {str(s) for s in sheet.value.free_symbols}
    absent -= {str(s) for s in getattr(answer, "free_symbols", ())}
    numbers = sorted(n for n in absent if isinstance(session.shell().user_ns.get(n), Real))
    hint = f"\nThese are numbers now, not symbols: {', '.join(numbers)}. Run the cell above again."
    return hint if numbers else ""


def _show(output: _Output, ledger: Ledger, to_update: bool = False) -> Any:
    """Display in a notebook, where the records are saved with the output, or else print."""
    if not session.ipython():
        return print(output["text/plain"])
    from IPython.display import display

    named = bool(to_update and session.shell()) or None
    return display(output, metadata=ledger.metadata(), raw=True, display_id=named)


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
