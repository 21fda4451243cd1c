"""An acentric factor that belongs with a given critical point.

Tables of omega each assume their own Tc and Pc. Put with another table's, omega can miss the
vapour pressure by 40 %. So we hold it against its definition, log10(Psat/Pc) = -1 - omega at
T = 0.7 Tc, with the vapour pressures that ``chemicals`` tabulates.
"""

from math import exp, log, log10

from thermolib.data._vapor_tables import correlations
from thermolib.errors import warn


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
    return {table: exp(c.ln_P(T)) for table, c in correlations(cas).items() if c.low <= T <= c.high}
