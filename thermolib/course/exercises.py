"""Run the code of a chapter's solution, which a notebook holds as text so that Run All skips it."""

import re

from thermolib.course import session
from thermolib.course.record import sources
from thermolib.errors import InputError

_CODE = re.compile(r"^```python\n(.*?)\n```$", re.S | re.M)


def run_solution(exercise: str) -> None:
    """Run the solution to an exercise of this notebook, once the cells above it have been run.

    It sees the variables as the chapter left them, and leaves yours as they are.

    Args:
        exercise: The exercise's number, such as "3.1".
    """
    if not session.shell():
        raise InputError("This runs a solution in one of the book's notebooks, and only there.")
    number = str(exercise).lower().removeprefix("exercise").strip(". ")
    heading = f"<summary><b>Solution to exercise {number}</b>"
    for notebook in list(session.own_notebook()) or session.neighbours():
        for text in sources(notebook, "markdown"):
            if heading in text:
                return _run(_CODE.findall(text))
    raise InputError(
        f"No solution to exercise {number} was found in this notebook. Give the number in the "
        "exercise's heading. If that is right, copy the solution's code into a cell instead."
    )


def _run(cells: list[str]) -> None:
    """The chapter's functions read the notebook's own variables, so those are swapped and back."""
    shell = session.shell()
    variables, theirs = shell.user_ns, dict(shell.user_ns)
    variables.update(theirs.get("_chapter") or {})
    try:
        if not all(shell.run_cell(code).success for code in cells):
            print("A solution needs the chapter's results. Choose Run → Run All Cells.")
    finally:
        for name in variables.keys() - theirs.keys():
            del variables[name]
        variables.update(theirs)
