"""Keep the solvers and their results importable from the modules that held them in version 0.1."""

import sys
from types import ModuleType

FORMER_MODULES = {
    "bubble_dew": "bubble_point bubble_temperature dew_point dew_temperature TieLine",
    "flash": "flash Flash",
    "polymer": "solvent_activity SolventActivity",
    "pure": "critical_point saturation spinodals Spinodals",
    "raoult": "azeotropes raoult_bubble_pressure raoult_bubble_temperature RaoultPoint",
    "solubility": "critical_solution_point liquid_binodal liquid_spinodal MiscibilityGap "
    "CriticalSolutionPoint",
    "split": "liquid_split equal_activities LiquidSplit",
    "stability": "liquid_stability LiquidStability",
    "ternary": "ternary_diagram TernaryDiagram",
    "vle_curves": "phase_envelope pxy_curve txy_curve TieLines",
}
_PACKAGE = "thermolib.equilibrium"


def keep_importable() -> None:
    today = [module for path, module in sys.modules.copy().items() if path.startswith(_PACKAGE)]
    defined = {name: value for module in today for name, value in vars(module).items()}
    for former, names in FORMER_MODULES.items():
        module = sys.modules.setdefault(path := f"{_PACKAGE}.{former}", ModuleType(path))
        vars(module).update({name: defined[name] for name in names.split()}, __all__=names.split())
        setattr(sys.modules[_PACKAGE], former, module)
