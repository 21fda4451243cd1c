"""Judge an answer's numbers, and name the mistake if we know it. Student and grader share this."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from thermolib.course.answers import as_numbers
from thermolib.course.fluids import ZERO_CELSIUS
from thermolib.course.sheet import Mistake, Sheet
from thermolib.course.slips import unit_slips

TOLERANCE = 0.005
FORMULA_TOLERANCE = 1e-4
UNRECOGNIZED = "not recognised"
DOUBT = "Different mistakes can lead to this answer, so we cannot tell which is yours."

Ranges = list[tuple[float, float]]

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

    @property
    def reply(self) -> str:
        return self.message if self.right else f"Not right yet. {self.message}"


class Suspect(NamedTuple):
    """A mistake, with the centre and half-width of each number that it leads to."""

    name: str
    hint: str
    ranges: Ranges
    when: Callable[[list[float]], bool] | None = None

    def fits(self, numbers: list[float]) -> bool:
        return self.when(numbers) if self.when else _inside(numbers, self.ranges)


def is_right(sheet: Sheet, numbers: list[float]) -> bool:
    return _inside(numbers, accepted(sheet))


def accepted(sheet: Sheet) -> Ranges:
    return [(number, _tolerance(sheet, number)) for number in _numbers(sheet, sheet.value)]


def mark(sheet: Sheet, numbers: list[float]) -> Verdict:
    """The verdict on the numbers that ``as_numbers`` made of an answer."""
    if is_right(sheet, numbers):
        return Verdict(True, "", "Correct.")
    for group in suspects(sheet) if len(numbers) == len(accepted(sheet)) else ():
        hints: dict[str, str] = {}
        for suspect in group:
            if suspect.fits(numbers):
                hints.setdefault(suspect.name, suspect.hint)
        if len(hints) == 1:
            return Verdict(False, *hints.popitem())
        if hints:
            lines = [f"Perhaps “{name}”: {hint}" for name, hint in hints.items()]
            return Verdict(False, " or ".join(sorted(hints)), "\n".join([DOUBT, *lines]))
    if sheet.points:
        advice = "Try your expression in a limit that you know, and check that its terms agree "
        advice += "in their units."
    else:
        advice = "Print each intermediate value with its unit, and ask whether it is plausible."
    return Verdict(False, UNRECOGNIZED, f"It is none of the mistakes that we know. {advice}")


def suspects(sheet: Sheet) -> Iterator[list[Suspect]]:
    """The explanations in groups of equals. One slip is a likelier cause than two."""
    single, *compounds = unit_slips(sheet)
    yield [*_named(sheet, sheet.mistakes), *_slips_in_the_answer(sheet), *_named(sheet, single)]
    if not sheet.points:
        hint = "You are out by a power of ten. Write the unit beside every number, R included."
        scales = (10.0**power for power in range(-10, 11) if power)
        yield [Suspect("power of ten", hint, _near(sheet, sheet.value, s)) for s in scales]
    yield list(_in_other_units(sheet, [*sheet.mistakes, *single]))
    for compound in compounds:
        yield list(_named(sheet, compound))
        yield list(_in_other_units(sheet, compound))


def _named(sheet: Sheet, mistakes: list[Mistake]) -> Iterator[Suspect]:
    for m in mistakes:
        if m.when:
            yield Suspect(m.name, m.hint, [], m.when)
        elif m.value is not None:
            yield Suspect(m.name, m.hint, _near(sheet, m.value))


def _in_other_units(sheet: Sheet, mistakes: list[Mistake]) -> Iterator[Suspect]:
    for _, other, scale in _OTHER_UNITS.get(sheet.unit, []):
        unit = f"It also looks like a value in {other}, not {sheet.printed_unit}."
        for m in mistakes:
            if m.value is not None:
                yield Suspect(m.name, f"{m.hint} {unit}", _near(sheet, m.value, scale))


def _slips_in_the_answer(sheet: Sheet) -> Iterator[Suspect]:
    """The mistakes that can be made in writing down any answer."""
    right, asked = sheet.value, f"The answer is asked for in {sheet.printed_unit}."
    for name, other, scale in _OTHER_UNITS.get(sheet.unit, []):
        hint = f"That looks like a value in {other}. {asked}"
        yield Suspect(name, hint, _near(sheet, right, scale))
    if sheet.unit == "K":
        hint = f"That looks like a value in °C. {asked}"
        yield Suspect("°C for K", hint, _near(sheet, right, shift=-ZERO_CELSIUS))
    if sheet.printed_unit == "°C":
        hint = f"That looks like a value in kelvin. {asked}"
        yield Suspect("K for °C", hint, _near(sheet, right, shift=ZERO_CELSIUS))
    hint = "Check the sign. Which way should this quantity go, physically?"
    yield Suspect("sign", hint, _near(sheet, right, -1))
    if sheet.points:
        return
    if not sheet.unit:
        hint = "Give a plain fraction, not a percentage."
        yield Suspect("percent for fraction", hint, _near(sheet, right, 100))
    if np.size(right) > 1:
        hint = "Check the order in which the problem asks for the numbers."
        yield Suspect("order", hint, _near(sheet, right)[::-1])
    hint = (
        "You are close. Keep more figures on the way (273.15, not 273), and use the data and "
        "the model that the problem gives."
    )
    yield Suspect("rounding", hint, [(centre, 5 * half) for centre, half in accepted(sheet)])


def _numbers(sheet: Sheet, value: Any) -> list[float]:
    """One of our own values as numbers. A formula is slow to sample, and meets many tries."""
    if not sheet.points:
        return [value] if isinstance(value, float) else np.ravel(value).astype(float).tolist()
    if value not in sheet.sampled:
        sheet.sampled[value] = as_numbers(sheet, value)
    return sheet.sampled[value]


def _tolerance(sheet: Sheet, number: float) -> float:
    return sheet.within or (FORMULA_TOLERANCE if sheet.points else TOLERANCE) * abs(number)


def _near(sheet: Sheet, wrong: Any, scale: float = 1, shift: float = 0) -> Ranges:
    """An absolute tolerance suits the right answer, but a wrong one may be of any size."""
    return [
        (number * scale + shift, abs(scale) * min(_tolerance(sheet, number), 0.1 * abs(number)))
        for number in _numbers(sheet, wrong)
    ]


def _inside(numbers: list[float], ranges: Ranges) -> bool:
    return len(numbers) == len(ranges) and all(
        abs(number - centre) <= half for number, (centre, half) in zip(numbers, ranges, strict=True)
    )
