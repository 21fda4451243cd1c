"""The slips that a problem invites by the units of its data, found by working it again.

A problem converts its own data. To see what comes of forgetting to, it is handed the value that
its conversion turns into the table's bare number: 18e-5 for 18 bar.
"""

import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import combinations, product
from typing import Any, NamedTuple

import numpy as np

from thermolib.course.fluids import BAR, ZERO_CELSIUS, Constants
from thermolib.course.sheet import Mistake, Sheet
from thermolib.data.fluids import Fluid


class _Slip(NamedTuple):
    name: str
    hint: str
    misread: Callable[[float], float]


def _left(name: str, quantity: str, unit: str, needed: str, size: float) -> _Slip:
    hint = f"{quantity} that the table gives in {unit} has gone into a formula that needs {needed}."
    return _Slip(name, hint, lambda value: value / size)


_UNCONVERTED = {
    "°C": _Slip(
        "°C for K",
        "The table gives °C, and the formula needs an absolute temperature.",
        lambda t: t - ZERO_CELSIUS,
    ),
    "bar": _Slip(
        "bar for Pa",
        "A pressure has been left in the table's bar, where the rest is in pascal. In Python, R "
        "and a fluid's Pc are in SI.",
        lambda P: P / BAR,
    ),
    "L": _left("L for m³", "A volume", "litres", "m³", 1e-3),
    "L/mol": _left("L for m³", "A molar volume", "L/mol", "m³/mol", 1e-3),
    "cm³/mol": _left("cm³ for m³", "A value", "cm³/mol", "m³/mol", 1e-6),
    "g/mol": _left("g for kg", "A molar mass", "g/mol", "kg/mol", 1e-3),
    "cal/mol": _left("cal/mol read as J/mol", "An energy", "cal/mol", "J/mol", 4.184),
    "mol %": _left("percent for fraction", "A value", "per cent", "a plain fraction", 0.01),
}
# With every molar mass equal to one, a mass and an amount are the same number.
_MOLES_FOR_MASS = _Slip(
    "moles for mass",
    "That counts moles, and the problem asks about mass. Where is the molar mass?",
    lambda _: 1.0,
)
_MOLES_FOR_KILOGRAMS = _MOLES_FOR_MASS._replace(misread=lambda _: 1000.0)  # from g/mol
_MASS_FOR_MOLES = _Slip(
    "mass for mole fraction",
    "The table gives the composition by mass, and the equations want mole fractions.",
    lambda _: 1.0,
)
_CONSTANTS = {"Pc": "bar", "molar_mass": "g/mol"}
_SAMPLES = 6

# A datum is a given's name, with the name of a constant if the given is a fluid.
_Datum = tuple[str, str]
_Case = tuple[_Slip, tuple[_Datum, ...]]


def unit_slips(sheet: Sheet) -> list[list[Mistake]]:
    """The slips made with the data in one unit, then those made in two units at once, and so on."""
    if not sheet.slips:
        data = _data_by_unit(sheet)
        sheet.slips = [[_mistake(sheet, [case]) for case in _single_cases(sheet, data)]]
        by_unit = ([(_UNCONVERTED[unit], g) for g in _groups(data[unit])] for unit in data)
        whole = [[case for case in cases if _possible(sheet, [case])] for cases in by_unit]
        for count in range(2, len(whole) + 1):
            ways = (cases for units in combinations(whole, count) for cases in product(*units))
            sheet.slips.append([_mistake(sheet, cases) for cases in ways])
    return sheet.slips


def possible_mistakes(sheet: Sheet) -> list[Mistake]:
    """The problem's own, and the slips with one unit that change its answer."""
    return [*sheet.mistakes, *(slip for slip in unit_slips(sheet)[0] if slip.value is not None)]


def _data_by_unit(sheet: Sheet) -> dict[str, list[_Datum]]:
    data: dict[str, list[_Datum]] = {}
    for name, given in sheet.givens.items() if sheet.work and not sheet.points else ():
        units = _CONSTANTS if isinstance(given.value, Fluid) else {"": given.unit}
        for constant, unit in units.items():
            if unit in _UNCONVERTED:
                data.setdefault(unit, []).append((name, constant))
    return data


def _groups(data: list[_Datum]) -> list[tuple[_Datum, ...]]:
    """A fluid's constants are in SI in Python, so they may be right when the rest are not."""
    numbers = tuple(datum for datum in data if not datum[1])
    return [group for group in dict.fromkeys([numbers, tuple(data)]) if group]


def _single_cases(sheet: Sheet, data: dict[str, list[_Datum]]) -> Iterator[_Case]:
    for unit, found in data.items():
        groups = _groups(found)
        if unit == "g/mol":
            yield _MOLES_FOR_MASS if "kg" in sheet.unit else _MASS_FOR_MOLES, tuple(found)
            if "kg" in sheet.unit and not any(constant for _, constant in found):
                yield _MOLES_FOR_KILOGRAMS, tuple(found)
        else:
            groups += [(datum,) for datum in found if not datum[1]]
            constants = tuple(datum for datum in found if datum[1])
            groups += [constants] if len(constants) == 1 else []  # nobody types in a mixture's
        yield from ((_UNCONVERTED[unit], group) for group in dict.fromkeys(groups))


def _mistake(sheet: Sheet, cases: Sequence[_Case]) -> Mistake:
    name = " and ".join(dict.fromkeys(slip.name for slip, _ in cases))
    hint = " ".join(slip.hint for slip, _ in cases)
    labels = (
        constant or sheet.givens[given].label for _, data in cases for given, constant in data
    )
    return Mistake(
        name,
        hint,
        lambda: _work_again(sheet, cases) if _possible(sheet, cases) else None,
        data=", ".join(dict.fromkeys(labels)).replace("molar_mass", "molar mass"),
    )


def _possible(sheet: Sheet, cases: Sequence[_Case]) -> bool:
    """Whether any of a few variants gets a wrong answer so. Failing for a whole class is slow."""
    return _in_a_sample(sheet.problem, sheet.work, tuple(cases))


@cache
def _in_a_sample(problem: str, work: Any, cases: tuple[_Case, ...]) -> bool:
    samples = (_sample(problem, work, number) for number in range(_SAMPLES))
    return any(_work_again(sample, cases) is not None for sample in samples)


@cache
def _sample(problem: str, work: Any, number: int) -> Sheet:
    return Sheet.worked(problem, f"sample{number}", work)


def _work_again(sheet: Sheet, cases: Sequence[_Case]) -> Any:
    """The answer that the misread data lead to, or None if it is no number, or the right one."""
    assert sheet.work
    misread = {datum: slip.misread for slip, data in cases for datum in data}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            sheet.work(_Misread(sheet, misread))
        except _Answered as done:
            (value,) = done.args
            usable = np.isrealobj(value) and np.isfinite(value).all()
            return value if usable and not np.allclose(value, sheet.value, 1e-6, 0) else None
        except Exception:  # absurd data fail in every way, as they would for the student
            pass
    return None


class _Answered(Exception):
    """Stops a problem before it goes on to its own list of mistakes."""


class _Misread(Sheet):
    """Hands a problem the data of a finished sheet, whatever it would now make of them."""

    def __init__(self, sheet: Sheet, misread: dict[_Datum, Callable[[float], float]]) -> None:
        super().__init__(sheet.problem, sheet.identifier)
        self._true, self._misread = sheet.givens, misread

    def give(self, name: str, label: str, value: Any, unit: str = "", figures: int = 4) -> Any:
        self.givens[name] = self._true[name]
        misread = self._misread.get((name, ""))
        return misread(self._true[name].value) if misread else self._true[name].value

    def fluid(self, name: str, label: str, choices: Sequence[str], omega: bool = True) -> Constants:
        constants = super().fluid(name, label, choices, omega)
        for constant in _CONSTANTS:
            if misread := self._misread.get((name, constant)):
                changed: Any = {constant: misread(getattr(constants, constant))}
                constants = constants._replace(**changed)
        return constants

    def answer(self, wanted: str, value: Any, unit: str = "", within: float | None = None) -> None:
        raise _Answered(value)
