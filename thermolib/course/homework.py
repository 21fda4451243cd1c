"""What a student calls."""

import linecache
import re
import sys
from contextlib import suppress
from numbers import Real
from types import FrameType, SimpleNamespace
from typing import Any, ClassVar

from thermolib.course import session
from thermolib.course.answers import as_numbers
from thermolib.course.ledger import Ledger, better_identifiers, last_identifier
from thermolib.course.marking import mark
from thermolib.course.outputs import NEUTRAL, RIGHT, WRONG, Output, message, show, table
from thermolib.course.record import Ungradable, records_in
from thermolib.course.sets import problem_set
from thermolib.course.sheet import Sheet, normal_identifier
from thermolib.errors import InputError

_NO_IDENTIFIER = "These are the example numbers, which earn no marks."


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
        self._ledger.open()
        self._heading = show(self._opening(), self._ledger, to_update=True)
        self._update_tables()

    def given(self, problem: str) -> SimpleNamespace:
        """Show a problem's data, and return them as attributes, in the units shown.

        A fluid shown with its constants is returned as a ``Fluid``, whose own attributes are in SI.
        """
        return show_data(self._sheet(problem), sys._getframe(1), self._ledger)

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
            text, color = str(error), NEUTRAL
        else:
            self._ledger.add(problem, numbers)
            verdict = mark(sheet, numbers)
            text = verdict.reply
            text += "" if verdict.right else _lost_symbols(sheet, answer)
            text += "" if self._identifier else f" ({_NO_IDENTIFIER})"
            color = RIGHT if verdict.right else WRONG
        if color != RIGHT and self._ledger.results(self._identifier).get(problem):
            text += "\nYou answered this correctly before, and that answer still counts."
        show(message(text, color), self._ledger)
        self._update_heading()
        self._update_tables()

    def progress(self) -> None:
        """Show how each problem stands, as the grader will find it once the notebook is saved."""
        self._ledger.recall()
        self._update_heading()
        self._update_tables()
        if shown := show(self._standing(), self._ledger, to_update=True):
            self._tables.setdefault(self._set.number, []).append(shown)

    def _sheet(self, problem: str) -> Sheet:
        # Only the set can say what is wrong with a name that is not even text.
        work = self._ledger.sheet if isinstance(problem, str) else self._set.sheet
        return work(problem, self._identifier)

    def _opening(self) -> Output:
        text = f"Set {self._set.number}, {self._set.title}"
        if self._identifier:
            text += f", for {self._identifier}."
        else:
            text += f". {_NO_IDENTIFIER} Type your identifier between the quotation marks."
        if results := self._ledger.results(self._identifier):
            text += f"\nAnswers recorded: {len(results)}, of which {sum(results.values())} correct."
        better = better_identifiers(self._set, self._ledger.records.values(), self._identifier)
        for other, right in better.items():
            text += f"\nAs {other} you had {right} correct. They count only under that identifier."
        if session.shell() and (own := session.own_file()) and own.suffix == ".md":
            text += "\nThis is the authors' source, which saves no answers. Work in the .ipynb."
        return message(text, NEUTRAL)

    def _standing(self) -> Output:
        identifier = last_identifier(self._ledger.records.values())
        words = {True: "correct", False: "not right yet", None: "not answered"}
        results = self._ledger.results(identifier)
        rows = [(self._set.heading(p), words[results.get(p)]) for p in self._set.problems]
        return table(("Problem", identifier or "No identifier: no marks"), rows)

    def _update_heading(self) -> None:
        if self._heading:
            self._heading.update(self._opening(), metadata=self._ledger.metadata(), raw=True)

    def _update_tables(self) -> None:
        for shown in self._tables.get(self._set.number, []):
            shown.update(self._standing(), metadata=self._ledger.metadata(), raw=True)


def keep_answers() -> None:
    """Show the notebook's saved answers again, so that an error further down cannot clear them all.

    The set-up cell of each homework set calls this.
    """
    for notebook in session.own_notebook() if session.shell() else ():
        with suppress(Ungradable, InputError):
            if answers := [record for record in records_in(notebook) if record.problem]:
                ledger = Ledger(problem_set(answers[-1].set), last_identifier(records_in(notebook)))
                show(message("Your earlier answers are kept.", NEUTRAL), ledger)
                return


def show_data(sheet: Sheet, caller: FrameType, ledger: Ledger | None = None) -> SimpleNamespace:
    variable = _assigned_to(caller)
    rows = [(g.label, g.shown, f"{variable}.{name}") for name, g in sheet.givens.items()]
    show(table(("Given", "Value", "In Python"), rows), ledger)
    return _Data(**{name: g.value for name, g in sheet.givens.items()})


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


def _assigned_to(caller: FrameType) -> str:
    """The name that the calling line gives to its result, so that the table can use it."""
    line = linecache.getline(caller.f_code.co_filename, caller.f_lineno)
    found = re.match(r"\s*(\w+)\s*=\s*\w+\.given\(", line)
    return found[1] if found else "given"
