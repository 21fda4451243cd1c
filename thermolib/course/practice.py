"""Practice: a problem in a few fixed variants, the same on the site, in print and in a notebook."""

import sys
from numbers import Integral
from types import SimpleNamespace
from typing import Any

from thermolib.course.answers import as_numbers
from thermolib.course.homework import show_data
from thermolib.course.marking import is_right, mark
from thermolib.course.outputs import NEUTRAL, RIGHT, WRONG, as_markdown, message, show
from thermolib.course.pages import as_printed
from thermolib.course.problems import Problem, find_book, load_problem
from thermolib.course.sheet import Sheet
from thermolib.course.solutions import solution_of
from thermolib.course.trial import sound_variant
from thermolib.errors import InputError

VARIANTS = 10
_DRAWS = 40


def variants(problem: Problem, most: int = VARIANTS) -> list[Sheet]:
    """Sheets with different data, none of which takes the answer to the one before it."""
    sheets: dict[str, Sheet] = {}
    for draw in range(_DRAWS):
        # No student's identifier has a space, so none has these numbers by design.
        sheet = sound_variant(problem, f"practice {draw} ")
        last = next(reversed(sheets.values()), None)
        if not (last and isinstance(last.value, float) and is_right(sheet, [last.value])):
            sheets.setdefault(sheet.digest, sheet)
        if len(sheets) == most:
            break
    return list(sheets.values())


class Practice:
    """A practice problem. Nothing is recorded, and no marks depend on it.

    Args:
        problem: The problem's name.
        variant: Which numbers, from 1 to 10. They are those of the book's site.

    >>> practice = Practice("gauge", variant=2)
    >>> given = practice.given()
    Gas: ...
    >>> practice.check(1e-20)
    Not right yet. ...
    """

    def __init__(self, problem: str, variant: int = 1) -> None:
        if not isinstance(problem, str):
            raise InputError("Give the problem's name, between quotation marks.")
        if not (isinstance(variant, Integral) and 1 <= variant <= VARIANTS):
            raise InputError(f"Give variant a whole number from 1 to {VARIANTS}.")
        sheets = variants(load_problem(problem, find_book()), variant)
        self._sheet: Sheet = sheets[(variant - 1) % len(sheets)]

    def given(self) -> SimpleNamespace:
        """Show the data, and return them as attributes, in the units shown."""
        return show_data(self._sheet, sys._getframe(1))

    def check(self, answer: Any) -> None:
        """Say whether an answer is right, and hint at the mistake if not.

        Args:
            answer: A number in the unit that the problem states, or a pint quantity.
        """
        try:
            verdict = mark(self._sheet, as_numbers(self._sheet, answer))
        except InputError as error:
            show(message(str(error), NEUTRAL))
        else:
            show(message(verdict.reply, RIGHT if verdict.right else WRONG))

    def solution(self) -> None:
        """Show the worked solution, for these numbers."""
        show(as_markdown(as_printed("\n\n".join(solution_of(self._sheet)))))
