"""Keep the solvers importable from the modules that held them in version 0.1."""

import sys
from types import ModuleType
from typing import Any

FORMER_MODULES = {
    "bubble_dew": "bubble_point bubble_temperature dew_point dew_temperature",
    "flash": "flash",
    "polymer": "solvent_activity",
    "pure": "critical_point saturation spinodals",
    "raoult": "azeotropes raoult_bubble_pressure raoult_bubble_temperature",
    "solubility": "critical_solution_point liquid_binodal liquid_spinodal",
    "split": "liquid_split",
    "stability": "liquid_stability",
    "ternary": "ternary_diagram",
    "vle_curves": "phase_envelope pxy_curve txy_curve",
}


def keep_importable(public: dict[str, Any]) -> None:
    for former, names in FORMER_MODULES.items():
        path = f"thermolib.equilibrium.{former}"
        module = sys.modules.setdefault(path, ModuleType(path))
        vars(module).update({name: public[name] for name in names.split()}, __all__=names.split())
        setattr(sys.modules["thermolib.equilibrium"], former, module)
