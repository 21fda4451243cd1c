"""An acentric factor that belongs with a given critical point.

Tables of omega each assume their own Tc and Pc. Put with another table's, omega can miss the
vapour pressure by 40 %. So we hold it against its definition, log10(Psat/Pc) = -1 - omega at
T = 0.7 Tc, with the vapour pressures that ``chemicals`` tabulates.
"""

from math import exp, inf, log, log10

from thermolib.data._chemicals import numbers
from thermolib.errors import warn

_PERRY = "Vapor Pressure/Table 2-8 Vapor Pressure of Inorganic and Organic Liquids.tsv"
_ANTOINE = "Vapor Pressure/Antoine Collection Poling.tsv"
# Each with the last two exponents of its form of Wagner's equation.
_WAGNER = {
    "Poling's Wagner": ("Wagner Collection Poling", 2.5, 5),
    "VDI": ("VDI PPDS Boiling temperatures at different pressures", 2.5, 5),
    "McGarry": ("Wagner Original McGarry", 3, 6),
}


def matched_omega(cas: str, Tc: float, Pc: float, omega: float | None) -> float | None:
    """The tabulated omega if it gives the vapour pressure, and otherwise the one that does."""
    pressures = list(_vapor_pressures(cas, 0.7 * Tc).values())
    if not pressures:
        return omega
    # The table nearest to the others, so that a misprint in one is outvoted.
    P = min(pressures, key=lambda P: round(sum(abs(log(P / other)) for other in pressures), 9))
    # Beyond a factor of 1.5, the tables' faults have been in the vapour pressure.
    if omega is None or 0.05 < abs(log(_peng_robinson(Pc, omega) / P)) < log(1.5):
        return round(-1 - log10(P / Pc), 4)
    return omega


def doubt_omega(name: str, cas: str, Tc: float, Pc: float, omega: float) -> None:
    """Warn if a cubic with these constants would miss a tabulated vapour pressure by 10 %."""
    ours, tables = _peng_robinson(Pc, omega), _vapor_pressures(cas, 0.7 * Tc)
    if any(abs(ours / P - 1) > 0.097 for P in tables.values()):
        theirs = ", ".join(f"{P / 1e3:.3g} kPa ({table})" for table, P in tables.items())
        warn(
            f"With the constants of {name}, Peng-Robinson gives a vapour pressure of about "
            f"{ours / 1e3:.3g} kPa at {0.7 * Tc:.0f} K, where the tables have {theirs}. "
            "Check results against a measured vapour pressure."
        )


def _peng_robinson(Pc: float, omega: float) -> float:
    """Its vapour pressure at 0.7 Tc, to 1 %. For heavy fluids it overshoots omega's definition."""
    return Pc * 10 ** (-1 - omega) * exp(0.315 * max(omega - 0.35, 0) ** 2)


def _vapor_pressures(cas: str, T: float) -> dict[str, float]:
    """In Pa, from each table that reaches T, the most trusted first."""

    def row(path: str, columns: str) -> dict[str, float]:
        c = numbers(path, cas, f"{columns} Tmin Tm Tmax")
        low, high = c.get("Tmin", c.get("Tm", 0)), min(c.get("Tmax", inf), c.get("Tc", inf))
        return c if low <= T <= high else {}

    found = {}
    if c := row(_PERRY, "C1 C2 C3 C4 C5"):
        found["Perry"] = exp(c["C1"] + c["C2"] / T + c["C3"] * log(T) + c["C4"] * T ** c["C5"])
    for table, (file, m, n) in _WAGNER.items():
        if c := row(f"Vapor Pressure/{file}.tsv", "A B C D Tc Pc"):
            t = 1 - T / c["Tc"]
            series = c["A"] * t + c["B"] * t**1.5 + c["C"] * t**m + c["D"] * t**n
            found[table] = c["Pc"] * exp(series / (1 - t))
    if c := row(_ANTOINE, "A B C"):
        found["Poling's Antoine"] = 10 ** (c["A"] - c["B"] / (T + c["C"]))
    return found
