"""Judge an answer's numbers, and name the mistake if we know it. Student and grader share this."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from thermolib.course.answers import as_numbers
from thermolib.course.fluids import ZERO_CELSIUS
from thermolib.course.sheet import Mistake, Sheet
from thermolib.course.slips import unit_slips

TOLERANCE = 0.005
FORMULA_TOLERANCE = 1e-4
UNRECOGNIZED = "not recognised"

# For each unit that is asked for: the mistake, the unit used in its place, and that unit's number
# for one of ours.
_OTHER_UNITS = {
    "Pa": [("bar for Pa", "bar", 1e-5), ("kPa for Pa", "kPa", 1e-3), ("MPa for Pa", "MPa", 1e-6)],
    "bar": [("Pa for bar", "Pa", 1e5), ("kPa for bar", "kPa", 1e2), ("MPa for bar", "MPa", 0.1)],
    "kg": [("g for kg", "grams", 1e3)],
    "kg/m^3": [("g/cm³ for kg/m³", "g/cm³", 1e-3), ("g/m³ for kg/m³", "g/m³", 1e3)],
    "L/mol": [("m³ for L", "m³/mol", 1e-3), ("cm³ for L", "cm³/mol", 1e3)],
    "m^3/mol": [("L for m³", "L/mol", 1e3), ("cm³ for m³", "cm³/mol", 1e6)],
}


class Verdict(NamedTuple):
    right: bool
    mistake: str
    message: str


def is_right(sheet: Sheet, numbers: list[float]) -> bool:
    return _agree(sheet, numbers, _numbers(sheet, sheet.value))


def mark(sheet: Sheet, numbers: list[float]) -> Verdict:
    """The verdict on the numbers that ``as_numbers`` made of an answer."""
    if is_right(sheet, numbers):
        return Verdict(True, "", "Correct.")
    right = _numbers(sheet, sheet.value)
    for suspects in _suspects(sheet, numbers, right) if len(numbers) == len(right) else ():
        hints: dict[str, str] = {}
        for mistake in suspects:
            if mistake.name not in hints and _made(sheet, mistake, numbers):
                hints[mistake.name] = mistake.hint
        if len(hints) == 1:
            return Verdict(False, *hints.popitem())
        if hints:
            lines = [f"Perhaps “{name}”: {hint}" for name, hint in hints.items()]
            doubt = "Different mistakes can lead to this answer, so we cannot tell which is yours."
            return Verdict(False, " or ".join(sorted(hints)), "\n".join([doubt, *lines]))
    if sheet.points:
        advice = "Try your expression in a limit that you know, and check that its terms agree "
        advice += "in their units."
    else:
        advice = "Print each intermediate value with its unit, and ask whether it is plausible."
    return Verdict(False, UNRECOGNIZED, f"It is none of the mistakes that we know. {advice}")


def _suspects(sheet: Sheet, numbers: list[float], right: list[float]) -> Iterator[list[Mistake]]:
    """The explanations in groups of equals. One slip is a likelier cause than two."""
    single, *compounds = unit_slips(sheet)
    yield [*sheet.mistakes, *_slips_in_the_answer(sheet, right), *single]
    hint = "You are out by a power of ten. Write the unit beside every number, R included."
    ratio = numbers[0] / (right[0] or math.nan)
    if not sheet.points and 1e-10 < ratio < 1e10 and not 0.2 < ratio < 5:
        yield [_rescaled(sheet, "power of ten", hint, right, 10.0 ** round(math.log10(ratio)))]
    yield list(_in_other_units(sheet, [*sheet.mistakes, *single]))
    for compound in compounds:
        yield compound
        yield list(_in_other_units(sheet, compound))


def _in_other_units(sheet: Sheet, mistakes: list[Mistake]) -> Iterator[Mistake]:
    for _, other, scale in _OTHER_UNITS.get(sheet.unit, []):
        unit = f"It also looks like a value in {other}, not {sheet.printed_unit}."
        for m in mistakes:
            if m.value is not None:
                yield _rescaled(sheet, m.name, f"{m.hint} {unit}", _numbers(sheet, m.value), scale)


def _numbers(sheet: Sheet, value: Any) -> list[float]:
    """One of our own values as numbers. A formula is slow to sample, and meets many tries."""
    if not sheet.points:
        return np.ravel(value).astype(float).tolist()
    if value not in sheet.sampled:
        sheet.sampled[value] = as_numbers(sheet, value)
    return sheet.sampled[value]


def _made(sheet: Sheet, mistake: Mistake, numbers: list[float]) -> bool:
    if mistake.when:
        return mistake.when(numbers)
    return mistake.value is not None and _like(sheet, numbers, _numbers(sheet, mistake.value))


def _agree(sheet: Sheet, numbers: list[float], target: list[float], slack: float = 1) -> bool:
    relative = FORMULA_TOLERANCE if sheet.points else TOLERANCE
    return len(numbers) == len(target) and all(
        abs(a - b) <= slack * (sheet.within or relative * abs(b))
        for a, b in zip(numbers, target, strict=True)
    )


def _like(sheet: Sheet, numbers: list[float], wrong: list[float]) -> bool:
    """An absolute tolerance suits the right answer, but a wrong one may be of any size."""
    return len(numbers) == len(wrong) and (
        _agree(sheet, numbers, wrong)
        and all(abs(a - b) <= 0.1 * abs(b) for a, b in zip(numbers, wrong, strict=True))
    )


def _rescaled(
    sheet: Sheet, name: str, hint: str, target: list[float], scale: float = 1, shift: float = 0
) -> Mistake:
    return Mistake(
        name, hint, when=lambda found: _like(sheet, [(a - shift) / scale for a in found], target)
    )


def _slips_in_the_answer(sheet: Sheet, right: list[float]) -> Iterator[Mistake]:
    """The mistakes that can be made in writing down any answer."""
    asked = f"The answer is asked for in {sheet.printed_unit}."
    for name, other, scale in _OTHER_UNITS.get(sheet.unit, []):
        yield _rescaled(sheet, name, f"That looks like a value in {other}. {asked}", right, scale)
    if sheet.unit == "K":
        hint = f"That looks like a value in °C. {asked}"
        yield _rescaled(sheet, "°C for K", hint, right, shift=-ZERO_CELSIUS)
    hint = "Check the sign. Which way should this quantity go, physically?"
    yield _rescaled(sheet, "sign", hint, right, -1)
    if sheet.points:
        return
    if not sheet.unit:
        hint = "Give a plain fraction, not a percentage."
        yield _rescaled(sheet, "percent for fraction", hint, right, 100)
    if len(right) > 1:
        hint = "Check the order in which the problem asks for the numbers."
        yield Mistake("order", hint, right[::-1])
    hint = (
        "You are close. Keep more figures on the way (273.15, not 273), and use the data and "
        "the model that the problem gives."
    )
    yield Mistake("rounding", hint, when=lambda found: _agree(sheet, found, right, slack=5))
