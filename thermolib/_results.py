"""Results that print readably, with units, and those that models and reference equations share."""

from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np

from thermolib._inputs import Values


def measured_in(unit: str) -> Any:
    """Declare a field of a result and the unit that is printed after it."""
    return field(metadata={"unit": unit})


class Result:
    """Base of results, which are declared ``@dataclass(frozen=True, repr=False, eq=False)``."""

    def __repr__(self) -> str:
        declared = fields(self)  # type: ignore[arg-type]
        shown = [f for f in declared if f.repr and getattr(self, f.name) is not None]
        width = max(len(f.name) for f in shown)
        lines = [type(self).__name__]
        for f in shown:
            text = _format(getattr(self, f.name)).replace("\n", "\n" + " " * (width + 5))
            lines.append(f"  {f.name:<{width}} = {text} {f.metadata.get('unit', '')}".rstrip())
        return "\n".join(lines)


@dataclass(frozen=True, repr=False, eq=False)
class Residual(Result):
    """The real fluid minus the ideal gas at the same temperature and pressure."""

    H: Values = measured_in("J/mol")
    S: Values = measured_in("J/(mol K)")
    G: Values = measured_in("J/mol")


@dataclass(frozen=True, repr=False, eq=False)
class Saturation(Result):
    """A liquid and its vapour in equilibrium."""

    T: Values = measured_in("K")
    P: Values = measured_in("Pa")
    V_liquid: Values = measured_in("m³/mol")
    V_vapor: Values = measured_in("m³/mol")
    H_vaporization: Values = measured_in("J/mol")


@dataclass(frozen=True, repr=False, eq=False)
class CriticalPoint(Result):
    """The state at which liquid and vapour become one."""

    T: float = measured_in("K")
    P: float = measured_in("Pa")
    V: float = measured_in("m³/mol")


def _format(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.7g}"
    if isinstance(value, np.ndarray):
        return np.array2string(
            value, threshold=24, edgeitems=2, formatter={"float_kind": "{:.6g}".format}
        )
    return str(value)
