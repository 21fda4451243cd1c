"""The problems. Module ``set<N>`` has a TITLE and lists its PROBLEMS, known by their names."""

import pkgutil
from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import NamedTuple

from thermolib._inputs import suggestion
from thermolib.course.sheet import Sheet
from thermolib.errors import InputError


class ProblemSet(NamedTuple):
    number: int
    title: str
    problems: dict[str, Callable[[Sheet], None]]

    def sheet(self, problem: str, identifier: str) -> Sheet:
        """Work one problem for an identifier that is already in its normal form."""
        if not isinstance(problem, str) or problem not in self.problems:
            raise InputError(
                f"Set {self.number} has no problem {problem!r}. Its problems are "
                f"{', '.join(self.problems)}.{suggestion(str(problem), self.problems)}"
            )
        return Sheet.worked(problem, identifier, self.problems[problem])

    def heading(self, problem: str) -> str:
        """The problem's number, and its title, which is the first line of its docstring."""
        title = (self.problems[problem].__doc__ or problem).splitlines()[0].rstrip(".")
        return f"Problem {list(self.problems).index(problem) + 1}. {title}"


@cache
def set_numbers() -> list[int]:
    names = (module.name.removeprefix("set") for module in pkgutil.iter_modules(__path__))
    return sorted(int(name) for name in names if name.isdigit())


def problem_set(number: int) -> ProblemSet:
    if str(number) not in map(str, set_numbers()):
        known = ", ".join(map(str, set_numbers()))
        raise InputError(f"There is no homework set {number!r}. The sets are {known}.")
    module = import_module(f"{__name__}.set{number}")
    return ProblemSet(int(number), module.TITLE, {f.__name__: f for f in module.PROBLEMS})
