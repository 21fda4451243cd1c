"""Turn what users type into float arrays in SI, or say what is wrong with it."""

import reprlib
from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from thermolib.errors import InputError, warn

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]
# A float for scalar input and an array otherwise, which a type checker cannot follow.
Values: TypeAlias = Any

SUM_TOLERANCE = 1e-6


def finite(name: str, value: Any, unit: str = "") -> Array:
    """Any real numbers. A pint quantity is converted to ``unit``."""
    value = _magnitude(name, value, unit)
    try:
        raw = np.asarray(value)
        if value is None or raw.dtype.kind not in "iufO":
            raise TypeError
        if raw.dtype.kind == "O" and any(isinstance(item, str | bytes) for item in raw.flat):
            raise TypeError
        array = raw.astype(float, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise InputError(
            f"{name} must be a real number or a rectangular array of them, "
            f"but it is {reprlib.repr(value)}."
        ) from None
    if not np.isfinite(array).all():
        bad = array[~np.isfinite(array)].flat[0]
        raise InputError(f"{name} must be finite, but it holds {bad}. Is a value missing?")
    return array


def _magnitude(name: str, value: Any, unit: str) -> Any:
    """Deal with what NumPy would silently drop: units, even inside a list, and a mask."""
    if hasattr(value, "m_as"):
        try:
            return value.m_as(unit)
        except TypeError as error:
            wanted = unit or "a pure number"
            raise InputError(f"{name} is in {value.units}, not convertible to {wanted}.") from error
    if isinstance(value, list | tuple) and not set(map(type, value)) <= {float, int}:
        return [_magnitude(name, item, unit) for item in value]
    if hasattr(value, "mask") and np.ma.is_masked(value):
        raise InputError(f"{name} has masked entries. Is a value missing?")
    return value


def positive(name: str, value: Any, unit: str = "", hint: str = "") -> Array:
    """Real numbers above zero."""
    if is_between(value, 0, 1e300):
        return np.array(float(value))
    array = finite(name, value, unit)
    if (array <= 0).any():
        found = f"{array.min():g} {unit}".strip()
        raise InputError(f"{name} must be positive, but it holds {found}. {hint}".strip())
    return array


def temperature(T: Any, name: str = "T") -> Array:
    return positive(name, T, "K", "Temperatures are in kelvin: add 273.15 to °C.")


def pressure(P: Any, name: str = "P") -> Array:
    return positive(name, P, "Pa", "Pressures are absolute, in pascal: 1 bar is 1e5 Pa.")


def doubt_bar(P: Array) -> None:
    """Warn of a pressure at which nobody would ask for a boiling point or a flash."""
    if (P < 200).any():
        warn(f"P = {P.min():g} Pa is a high vacuum. Is it in bar or kPa?")


def molar_volume(V: Any, name: str = "V") -> Array:
    return positive(name, V, "m^3/mol", "Molar volumes are in m³/mol: 1 L/mol is 1e-3 m³/mol.")


def is_between(value: Any, low: float, high: float) -> bool:
    """Whether this is one plain number in a safe range, and so needs no other check."""
    return (isinstance(value, float) or type(value) is int) and low < value < high


def single(name: str, array: Array) -> float:
    """The one number in ``array``, for calls that take one state at a time."""
    if array.ndim:
        raise InputError(f"{name} must be one number here, but it has shape {array.shape}.")
    return float(array)


def number(name: str, value: Any, unit: str = "") -> float:
    """One real number."""
    return single(name, finite(name, value, unit))


def fractions(x: Any, count: int, name: str = "x") -> Array:
    """Mole or weight fractions along the last axis. None stands for a pure fluid."""
    if x is None:
        if count == 1:
            return np.ones(1)
        raise InputError(f"This is a mixture: give {name}, a list of {count} fractions.")
    array = finite(name, x)
    if array.ndim == 0 or array.shape[-1] != count:
        found = "is a single number" if array.ndim == 0 else f"has shape {array.shape}"
        raise InputError(
            f"{name} needs one fraction for each of the {count} components, "
            f"along its last axis, but it {found}."
        )
    if (array < 0).any():
        raise InputError(f"{name} holds a negative fraction, {array.min():g}.")
    total = array.sum(axis=-1, keepdims=True)
    off = np.abs(total - 1) > SUM_TOLERANCE
    if off.any():
        raise InputError(
            f"The fractions in {name} sum to {total[off][0]:.8g}, not 1. "
            "Divide amounts or percentages by their total."
        )
    return array / total


def choice(name: str, value: Any, options: Iterable[str]) -> str:
    """One of a few words."""
    options = list(options)
    if not isinstance(value, str) or value not in options:
        raise InputError(
            f"{name} must be {' or '.join(map(repr, options))}, not {reprlib.repr(value)}."
            + suggestion(str(value), options)
        )
    return value


def listed(value: Any) -> list[Any]:
    """The items of a list, an array or a column. Anything else, text included, has none."""
    return list(value) if np.iterable(value) and not isinstance(value, str | Mapping | set) else []


def common_shape(**shapes: tuple[int, ...]) -> tuple[int, ...]:
    """The shape to which the named shapes broadcast. Pass ``x.shape[:-1]`` for a composition."""
    if not any(shapes.values()):
        return ()
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        found = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise InputError(
            f"These arrays of states do not match in shape: {found}. "
            "Give them equal lengths, or make all but one a single state."
        ) from None


def as_rows(shape: tuple[int, ...], x: Array, *others: Array) -> list[Array]:
    """Compositions x and other variables, broadcast to ``shape`` and laid out a state to a row."""
    if not shape:
        return [x[None], *(other[None] for other in others)]
    rows = np.broadcast_to(x, (*shape, x.shape[-1])).reshape(-1, x.shape[-1]).copy()
    return [rows, *(np.broadcast_to(other, shape).flatten() for other in others)]


def from_rows(shape: tuple[int, ...], *columns: NDArray | None) -> list[Values]:
    """Answers with a row for each state, in the shape that the states came in."""
    shaped = (c if c is None else c.reshape(shape + c.shape[1:]) for c in columns)
    return [array if array is None or array.ndim else array.item() for array in shaped]


def at_each_temperature(function: Callable[[float], Any], T: Any, *shape: int) -> Array:
    """Call a function of one temperature for each in an array, so users need not vectorise."""
    if np.ndim(T) == 0:
        return np.asarray(function(float(T)))
    distinct, where = np.unique(T, return_inverse=True)
    stack = np.array([function(float(t)) for t in distinct]).reshape(-1, *shape)
    return stack[where.reshape(np.shape(T))]


def unwrap(array: Any) -> Values:
    """A float if ``array`` has no axes, so that scalars give scalars."""
    return float(array) if isinstance(array, float) or np.ndim(array) == 0 else array


def described(value: object) -> str:
    """What the user gave in place of a model, for an error message."""
    if isinstance(value, type):
        return f"the class {value.__name__} itself. Call it with its parameters to make a model"
    if isinstance(value, str | int | float | list | tuple | np.ndarray | None):
        return f"{reprlib.repr(value)}. The model comes first, then the state"
    count = getattr(value, "n_components", None)
    return f"of type {type(value).__name__}" + (f", with n_components = {count}" if count else "")


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence offering the known names nearest to ``word``, or nothing."""
    spelling = {name.casefold(): name for name in known}
    near = get_close_matches(word.casefold(), spelling, n=3, cutoff=0.7)
    return f" Did you mean {' or '.join(repr(spelling[n]) for n in near)}?" if near else ""
