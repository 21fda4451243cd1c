"""The vapour-pressure correlations that ``chemicals`` tabulates."""

from collections.abc import Callable
from functools import partial
from math import inf
from typing import Any, NamedTuple

import numpy as np

from thermolib.data._chemicals import numbers


class Correlation(NamedTuple):
    ln_P: Callable[[Any], Any]  # of T in K, giving ln(P/Pa)
    low: float
    high: float


def _perry(c: dict[str, float], T: Any) -> Any:
    return c["C1"] + c["C2"] / T + c["C3"] * np.log(T) + c["C4"] * T ** c["C5"]


def _wagner(c: dict[str, float], T: Any, m: float = 2.5, n: float = 5) -> Any:
    t = 1 - T / c["Tc"]
    return np.log(c["Pc"]) + (c["A"] * t + c["B"] * t**1.5 + c["C"] * t**m + c["D"] * t**n) / (
        1 - t
    )


def _antoine(c: dict[str, float], T: Any) -> Any:
    return np.log(10) * (c["A"] - c["B"] / (T + c["C"]))


_TABLES: dict[str, tuple[str, Callable[..., Any]]] = {
    "Perry": ("Table 2-8 Vapor Pressure of Inorganic and Organic Liquids", _perry),
    "Poling's Wagner": ("Wagner Collection Poling", _wagner),
    "VDI": ("VDI PPDS Boiling temperatures at different pressures", _wagner),
    "McGarry": ("Wagner Original McGarry", partial(_wagner, m=3, n=6)),
    "Poling's Antoine": ("Antoine Collection Poling", _antoine),
}


def correlations(cas: str) -> dict[str, Correlation]:
    """From each table that has the substance, the most trusted first."""
    found = {}
    for table, (file, equation) in _TABLES.items():
        if c := numbers(
            f"Vapor Pressure/{file}.tsv", cas, "C1 C2 C3 C4 C5 A B C D Tc Pc Tmin Tm Tmax"
        ):
            low, high = c.get("Tmin", c.get("Tm", 0)), min(c.get("Tmax", inf), c.get("Tc", inf))
            found[table] = Correlation(partial(equation, c), low, high)
    return found
