"""The free parameters of a fit: their names, their place in a model, and how they vary with T."""

import re
from collections.abc import Callable
from copy import copy
from dataclasses import dataclass
from functools import partial
from itertools import combinations, permutations
from typing import Any

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.activity._pairs import PairMatrix, boltzmann
from thermolib.activity.base import ActivityModel
from thermolib.activity.margules import Margules
from thermolib.activity.nrtl import NRTL
from thermolib.activity.unifac import UNIFAC
from thermolib.activity.uniquac import UNIQUAC
from thermolib.activity.van_laar import VanLaar
from thermolib.activity.wilson import Wilson
from thermolib.eos.cubic import Cubic
from thermolib.errors import InputError


@dataclass(frozen=True)
class Scale:
    """Maps a parameter to a coordinate u, in which a step of 1 is large for any parameter."""

    size: float
    limits: tuple[float, float]
    usual: tuple[float, float]  # the range of u in which to scatter starting points
    logarithmic: bool = False

    def value(self, u: Array) -> Array:
        return np.exp(self.size * u) if self.logarithmic else self.size * u

    def coordinate(self, value: Array) -> Array:
        return (np.log(value) if self.logarithmic else value) / self.size


_NUMBER = Scale(1, (-10, 25), (-1, 4))
_FACTOR = Scale(-0.5, (-8, 20), (-1.5, 3), logarithmic=True)
_ENERGY = Scale(200, (-15, 40), (-1, 4))
_ALPHA = Scale(0.1, (0.5, 7), (2, 4))
_KIJ = Scale(0.05, (-10, 16), (-1, 3))

# For each model, its symbols, each with the matrix that it sets. The first is fitted by default.
_SYMBOLS: dict[type, dict[str, tuple[str, Scale]]] = {
    NRTL: {"tau": ("tau", _NUMBER), "alpha": ("alpha", _ALPHA), "a": ("tau", _ENERGY)},
    UNIQUAC: {"tau": ("tau", _FACTOR), "a": ("tau", _ENERGY)},
    Wilson: {"Lambda": ("Lambda", _FACTOR)},
    Margules: {"A": ("A", _NUMBER)},
    VanLaar: {"A": ("A", _NUMBER)},
    Cubic: {"k": ("kij", _KIJ)},
}
_OF_T: dict[str, Callable[[Any], Any]] = {
    "T": lambda T: T,
    "T^2": lambda T: T**2,
    "1/T": lambda T: 1 / T,
    "ln T": np.log,
}
_POWER_OF_NC = {"1": 0, "Nc": 1, "Nc^2": 2}


def term(name: str, T: Any, Nc: float) -> Any:
    """The value of a term such as "1/T" or "Nc^2*T"."""
    value = np.ones_like(T, dtype=float)
    for factor in str(name).replace("**", "^").split("*"):
        if factor.strip() in _OF_T:
            value = value * _OF_T[factor.strip()](T)
        elif factor.strip() in _POWER_OF_NC:
            value = value * Nc ** _POWER_OF_NC[factor.strip()]
        else:
            raise InputError(
                f"{name!r} is not a term. Use {', '.join([*_POWER_OF_NC, *_OF_T])}, "
                "or a product such as 'Nc*T'."
            )
    return value


@dataclass
class Parameter:
    """One free parameter. ``places`` holds its indices in each system, None where it is absent."""

    name: str
    matrix: str
    scale: Scale
    places: list[Any]
    terms: list[str]

    def in_model(self, model: Any, place: Any, T: float) -> float:
        """Its value in a model as given."""
        if self.matrix == "_a":
            return float(a(T) if callable(a := model._a[place]) else a)
        held = getattr(model, self.matrix)
        value = np.asarray(held(T) if callable(held) else held)[place]
        if self.scale is _ENERGY:
            return float(T * (value if isinstance(model, NRTL) else -np.log(value)))
        return float(value)


class Parameters:
    """All the free parameters, as one vector of coordinates u.

    A parameter with several terms is searched by its values at as many well-spread states, and not
    by its coefficients: c and d in c + d T differ a thousandfold and almost cancel.
    """

    def __init__(self, models: list[Any], T: list[Array], free: Any, terms: Any, Nc: Any) -> None:
        from scipy.linalg import qr

        self.models, self.T = models, T
        if not any(map(_known, models[:1] if free is None else models)):
            raise InputError(
                f"{type(models[0]).__name__} has no parameters that can be fitted. "
                "Start from a model that has some, such as tl.Margules(0)."
            )
        terms = _names("terms", terms)
        self.Nc = np.ones(len(models)) if Nc is None else _inputs.positive("Nc", Nc).ravel()
        if len(self.Nc) != len(models) or (Nc is None and "Nc" in "".join(terms)):
            raise InputError("Give Nc, a list with the carbon number of each system.")
        names = _default_names(models[0]) if free is None else _names("free", free)
        self.free = [_find(name, models, terms) for name in names]
        if len({(p.matrix, str(p.places)) for p in self.free}) < len(self.free):
            raise InputError(f"free names one parameter twice: {names}. Name each once.")

        self._from_values = []
        start: list[float] = []
        for p in self.free:
            states = [(k, t) for k, at in enumerate(p.places) if at is not None for t in T[k]]
            basis = np.array([[term(name, t, self.Nc[k]) for name in p.terms] for k, t in states])
            scaled = basis / np.abs(basis).max(axis=0)
            if np.linalg.matrix_rank(scaled, tol=1e-10) < len(p.terms):
                raise InputError(
                    f"The data cannot tell the terms {p.terms} of {p.name} apart. Use fewer terms, "
                    "or measurements at more temperatures or carbon numbers."
                )
            nodes = qr(np.linalg.qr(scaled)[0].T, pivoting=True)[-1][: len(p.terms)]
            self._from_values.append(np.linalg.inv(basis[nodes]))
            chosen = (states[i] for i in nodes)
            values = np.array([p.in_model(models[k], p.places[k], t) for k, t in chosen])
            start.extend(p.scale.coordinate(values))
        self.sizes = [len(p.terms) for p in self.free]
        self.low, self.high = np.repeat([p.scale.limits for p in self.free], self.sizes, axis=0).T
        self.start = np.clip(start, self.low, self.high)
        self.names = [
            p.name if p.terms == ["1"] else f"{p.name}[{name}]"
            for p in self.free
            for name in p.terms
        ]

    def scattered(self, count: int) -> list[Array]:
        """The given models' own values, then points spread evenly over the usual ranges."""
        if not isinstance(count, int | np.integer) or count < 1:
            raise InputError(f"starts must be a whole number, at least 1, not {count!r}.")
        low, high = np.array([p.scale.usual for p in self.free]).T
        # A Latin hypercube, seeded so that a fit is repeatable.
        slots = np.tile((np.arange(count - 1) + 0.5) / max(count - 1, 1), (len(low), 1))
        spread = np.random.default_rng(0).permuted(slots, axis=1).T
        others = list(np.repeat(low + spread * (high - low), self.sizes, axis=1))
        if not any(isinstance(model, VanLaar) for model in self.models):
            return [self.start, *others]
        # Van Laar's constants share a sign, which a search cannot change, and give no slope at 0.
        own = np.where(self.start == 0, np.sign(self.start.sum()) or 1, self.start)
        others = [np.maximum(np.abs(u), 0.1) for u in others]
        return list(filter(self._usable, [own, *others, *(-u / 2 for u in others[:2])])) or [-own]

    def _usable(self, u: Array) -> bool:
        try:
            for model, T in zip(self.build(self.coefficients(u)), self.T, strict=True):
                model._at(T)
        except InputError:
            return False
        return True

    def coefficients(self, u: Array) -> list[Array]:
        """For each parameter, the coefficients of its terms."""
        ends = np.cumsum(self.sizes)
        return [
            matrix @ p.scale.value(u[end - len(matrix) : end])
            for p, matrix, end in zip(self.free, self._from_values, ends, strict=True)
        ]

    def build(self, coefficients: list[Array], final: bool = False) -> list[Any]:
        """Copies of the models with these values. A ``final`` one checks and prints its values."""
        models = [copy(model) for model in self.models]
        for k, model in enumerate(models):
            changes: dict[str, list[tuple[Parameter, Any, Any]]] = {}
            for p, c in zip(self.free, coefficients, strict=True):
                if p.places[k] is not None:
                    value = c[0] if p.terms == ["1"] else partial(_sum, p.terms, c, self.Nc[k])
                    changes.setdefault(p.matrix, []).append((p, p.places[k], value))
            for name, entries in changes.items():
                setattr(model, name, _changed(model, name, entries, final))
            if final and not isinstance(model, Cubic):
                margin = max(10, np.ptp(self.T[k]) / 2)
                model._T_range = (self.T[k].min() - margin, self.T[k].max() + margin)
        return models


def _sum(terms: list[str], coefficients: Array, Nc: float, T: Any) -> Any:
    return sum(c * term(name, T, Nc) for name, c in zip(terms, coefficients, strict=True))


def _changed(model: Any, name: str, entries: list[tuple[Parameter, Any, Any]], final: bool) -> Any:
    """What the model's attribute ``name`` becomes when these entries are set."""
    old = getattr(model, name)
    if name == "_a":
        return old | {place: value for _, place, value in entries}
    if entries[0][1] == ():
        return float(entries[0][2])

    def matrix(T: Any) -> Array:
        base = old(T) if callable(old) else old
        M = np.broadcast_to(base, (*np.shape(T), *base.shape[-2:])).copy()
        for p, (i, j), value in entries:
            value = value(T) if callable(value) else value
            if p.scale is _ENERGY:
                value = value / T if isinstance(model, NRTL) else boltzmann(np.asarray(value / T))
            M[..., i, j] = value
            if p.scale in (_ALPHA, _KIJ):
                M[..., j, i] = value
        return M

    if not callable(old):
        return matrix(0.0)
    varies = old.fixed is None or any(callable(v) or p.scale is _ENERGY for p, _, v in entries)
    if final:
        return PairMatrix(old.name, matrix if varies else matrix(0.0), old.diagonal, old.count)
    if varies:
        return matrix
    constant = matrix(0.0)
    return lambda T: constant


def _names(what: str, given: Any) -> list[str]:
    names = [given] if isinstance(given, str) else _inputs.listed(given)
    if not names or not all(isinstance(n, str) for n in names):
        example = "['tau12', 'tau21']" if what == "free" else "['1', '1/T']"
        raise InputError(f"{what} must be a list of names, such as {example}, not {given!r}.")
    return names


def _known(model: Any) -> dict[str, tuple[str, Scale, Any]]:
    """Every parameter of a model by name: the attribute that holds it, its scale, its place."""
    if isinstance(model, UNIFAC):
        mains = list(dict.fromkeys(model.main_groups))
        return {f"a({mains[m]},{mains[n]})": ("_a", _ENERGY, (m, n)) for m, n in model._a}
    symbols = next((s for kind, s in _SYMBOLS.items() if isinstance(model, kind)), {})
    known: dict[str, tuple[str, Scale, Any]] = {}
    for symbol, (matrix, scale) in symbols.items():
        pairs = combinations if scale in (_ALPHA, _KIJ) else permutations
        for i, j in pairs(range(model.n_components), 2):
            known[f"{symbol}{i + 1}{j + 1}"] = (matrix, scale, (i, j))
    if known or not isinstance(model, ActivityModel):
        return known
    # In a model that a student has written, any attribute that is a plain number.
    return {
        name: (name, Scale(abs(value) or 1, (-50, 50), (-1, 3)), ())
        for name in dir(model)
        if isinstance(value := getattr(model, name), int | float)
        and not name.startswith("_")
        and name != "n_components"
    }


def _default_names(model: Any) -> list[str]:
    known = _known(model)
    if isinstance(model, UNIFAC) and len(known) > 2:
        raise InputError(f"Choose which interactions to fit, with free=[...], from {list(known)}.")
    _, first, place = next(iter(known.values()))
    return [name for name, (_, scale, _) in known.items() if scale is first or place == ()]


def _find(name: str, models: list[Any], terms: list[str]) -> Parameter:
    """Locate a parameter in each of the models that has it."""
    found = []
    for model in models:
        key = name
        if isinstance(model, UNIFAC) and (groups := re.fullmatch(r"a\((.+?), ?(.+)\)", name)):
            # A subgroup stands for its main group.
            main = dict(zip(model.subgroups, model.main_groups, strict=True))
            key = "a({},{})".format(
                *(g if g in main.values() else main.get(g) for g in groups.groups())
            )
        found.append(_known(model).get(key))
    if not any(found):
        raise InputError(f"There is no parameter {name!r}. Choose from {list(_known(models[0]))}.")
    matrix, scale, place = next(filter(None, found))
    if (scale is _KIJ or place == ()) and "T" in "".join(terms):
        raise InputError(f"{name} cannot depend on T here. Fit each isotherm on its own.")
    places = [entry[2] if entry else None for entry in found]
    return Parameter(name, matrix, scale, places, ["1"] if scale is _ALPHA else terms)
