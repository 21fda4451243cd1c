"""All that the site's script needs to answer a reader, worked out by the grader's own code."""

from functools import cache
from typing import Any

import numpy as np

from thermolib.course.marking import DOUBT, Suspect, accepted, suspects
from thermolib.course.pages import as_printed, datum, without_python
from thermolib.course.practice import variants
from thermolib.course.problems import Problem
from thermolib.course.sheet import Sheet
from thermolib.course.solutions import solution_of
from thermolib.errors import InputError
from thermolib.publishing.markup import html

# A reader may answer in any product of these that measures the right thing.
_UNITS = """
    Pa kPa MPa GPa mbar bar atm mmHg torr psi L mL m dm cm mm nm pm Å mg g kg t mmol mol kmol
    J kJ MJ cal kcal kWh W kW MW s min h day K % ppm
"""


def practice_data(problem: Problem) -> dict[str, Any]:
    """A variant's ``right`` is a centre and a half-width. Each ``wrong`` adds a reply's place."""
    sheets = variants(problem)
    if any(sheet.points or np.size(sheet.value) != 1 for sheet in sheets):
        raise InputError(
            f"The site can check one number, and {problem.name} asks for a list or a formula. "
            "It can still go in a homework set."
        )
    replies: dict[tuple[str, str], int] = {}
    made = [_variant(sheet, replies) for sheet in sheets]
    return {"variants": made, "replies": list(replies), "doubt": DOUBT, "units": units()}


def _variant(sheet: Sheet, replies: dict[tuple[str, str], int]) -> dict[str, Any]:
    def place(suspect: Suspect) -> int:
        return replies.setdefault((suspect.name, without_python(suspect.hint)), len(replies))

    wrong = [
        [
            [
                *_short(*s.ranges[0]),
                place(s),
            ]
            for s in group
            if s.ranges and np.isfinite(s.ranges[0]).all()
        ]
        for group in suspects(sheet)
    ]
    unit = f", in {datum(sheet.printed_unit)}" if sheet.unit else ""
    return {
        "given": "".join(
            f'<tr><th scope="row">{datum(given.label)}</th><td>{datum(given.shown)}</td></tr>'
            for given in sheet.givens.values()
        ),
        "wanted": f"{html(sheet.wanted, inline=True)}{unit}",
        "unit": sheet.printed_unit,
        "working": "".join(html(as_printed(step)) for step in solution_of(sheet)),
        "right": _short(*accepted(sheet)[0]),
        "wrong": [group for group in wrong if group],
    }


def _short(centre: float, half: float) -> list[float]:
    return [float(f"{centre:.9g}"), float(f"{half:.6g}")]


@cache
def units() -> dict[str, tuple[float, dict[str, float]]]:
    """Each unit's size in SI, and the power of each base unit in it."""
    import pint

    registry: Any = pint.UnitRegistry()
    sizes = {name: registry.Quantity(1.0, name).to_base_units() for name in _UNITS.split()}
    return {
        name: (float(f"{size.magnitude:.12g}"), dict(size.unit_items()))
        for name, size in sizes.items()
    }
