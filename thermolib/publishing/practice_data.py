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

# A reader may answer in any of these that measures the same thing. °C is not among them, since
# a temperature and a difference of temperatures convert differently.
_OTHER_UNITS = """
    Pa kPa MPa GPa mbar bar atm mmHg torr psi m^3 dm^3 L mL cm^3 m mm cm nm pm Å mg g kg t mmol mol
    kmol J kJ MJ cal kcal kWh W kW MW m^3/mol L/mol dm^3/mol mL/mol cm^3/mol m^3/kmol kg/m^3 g/cm^3
    g/mL g/L mg/L kg/L mol/m^3 mol/L kmol/m^3 mol/kg g/mol kg/mol kg/kmol J/mol kJ/mol cal/mol
    kcal/mol kJ/kmol J/g J/kg kJ/kg J/K kJ/K J/mol/K kJ/mol/K kJ/kmol/K mol/s mol/h kmol/s kmol/h
    g/s kg/s kg/h t/h m^3/s m^3/h L/s L/min L/h 1/Pa 1/bar 1/MPa K/Pa K/bar K/MPa Pa/K bar/K % ppm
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
    return {"variants": made, "replies": list(replies), "doubt": DOUBT}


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
        "units": _scales(sheet.unit),
        "working": "".join(html(as_printed(step)) for step in solution_of(sheet)),
        "right": _short(*accepted(sheet)[0]),
        "wrong": [group for group in wrong if group],
    }


def _short(centre: float, half: float) -> list[float]:
    return [float(f"{centre:.9g}"), float(f"{half:.6g}")]


@cache
def _scales(asked: str) -> dict[str, float]:
    """What a number in each other unit must be multiplied by."""
    try:
        unit = _registry().Unit(asked)
    except Exception:  # pint has an exception for each way of not being a unit
        return {}
    same = (other for other in _OTHER_UNITS.split() if unit.is_compatible_with(other))
    return {other: float(f"{_registry().Quantity(1, other).m_as(unit):.9g}") for other in same}


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
