"""Equations of state and phase equilibrium for the book Real Fluids. Units are SI throughout."""

from thermolib._former_modules import keep_importable as _keep_importable
from thermolib.activity.base import ActivityModel
from thermolib.activity.ideal import IdealSolution
from thermolib.activity.margules import Margules
from thermolib.activity.nrtl import NRTL
from thermolib.activity.perfluorodecalin import perfluorodecalin_with
from thermolib.activity.unifac import UNIFAC
from thermolib.activity.uniquac import UNIQUAC
from thermolib.activity.van_laar import VanLaar
from thermolib.activity.wilson import Wilson
from thermolib.constants import R
from thermolib.data import reference
from thermolib.data.antoine import Antoine
from thermolib.data.fluids import Fluid
from thermolib.data.measurements import read_measurements
from thermolib.data.published import measured
from thermolib.eos.base import EquationOfState
from thermolib.eos.cubic import Cubic, PengRobinson, RedlichKwong, SoaveRedlichKwong, VanDerWaals
from thermolib.eos.lattice_hole import LatticeHole
from thermolib.eos.lee_kesler import lee_kesler
from thermolib.eos.pcsaft import PCSAFT
from thermolib.eos.sanchez_lacombe import SanchezLacombe
from thermolib.eos.translated import VolumeTranslated
from thermolib.eos.virial import Virial
from thermolib.equilibrium.liquids.binary import (
    critical_solution_point,
    liquid_binodal,
    liquid_spinodal,
)
from thermolib.equilibrium.liquids.split import liquid_split, liquid_stability
from thermolib.equilibrium.liquids.ternary import ternary_diagram
from thermolib.equilibrium.pure.fluid import critical_point, saturation, spinodals
from thermolib.equilibrium.pure.polymer import solvent_activity
from thermolib.equilibrium.vapor_liquid.bubble_dew import (
    bubble_point,
    bubble_temperature,
    dew_point,
    dew_temperature,
)
from thermolib.equilibrium.vapor_liquid.diagrams import pxy_curve, txy_curve
from thermolib.equilibrium.vapor_liquid.drum import flash
from thermolib.equilibrium.vapor_liquid.envelope import phase_envelope
from thermolib.equilibrium.vapor_liquid.raoult import (
    azeotropes,
    raoult_bubble_pressure,
    raoult_bubble_temperature,
)
from thermolib.errors import (
    ConvergenceError,
    InputError,
    MissingParameterError,
    NoSolutionError,
    ThermoError,
    ThermoWarning,
)
from thermolib.fitting.mutual_solubility import fit_mutual_solubility
from thermolib.fitting.result import Fit
from thermolib.fitting.tie_lines import fit_tie_lines, tie_line_rmsd
from thermolib.fitting.vle import fit_vle
from thermolib.gamma_phi import GammaPhi

_keep_importable()

__version__ = "0.4.0"

__all__ = [
    "NRTL",
    "PCSAFT",
    "UNIFAC",
    "UNIQUAC",
    "ActivityModel",
    "Antoine",
    "ConvergenceError",
    "Cubic",
    "EquationOfState",
    "Fit",
    "Fluid",
    "GammaPhi",
    "IdealSolution",
    "InputError",
    "LatticeHole",
    "Margules",
    "MissingParameterError",
    "NoSolutionError",
    "PengRobinson",
    "R",
    "RedlichKwong",
    "SanchezLacombe",
    "SoaveRedlichKwong",
    "ThermoError",
    "ThermoWarning",
    "VanDerWaals",
    "VanLaar",
    "Virial",
    "VolumeTranslated",
    "Wilson",
    "azeotropes",
    "bubble_point",
    "bubble_temperature",
    "critical_point",
    "critical_solution_point",
    "dew_point",
    "dew_temperature",
    "fit_mutual_solubility",
    "fit_tie_lines",
    "fit_vle",
    "flash",
    "lee_kesler",
    "liquid_binodal",
    "liquid_spinodal",
    "liquid_split",
    "liquid_stability",
    "measured",
    "perfluorodecalin_with",
    "phase_envelope",
    "pxy_curve",
    "raoult_bubble_pressure",
    "raoult_bubble_temperature",
    "read_measurements",
    "reference",
    "saturation",
    "solvent_activity",
    "spinodals",
    "ternary_diagram",
    "tie_line_rmsd",
    "txy_curve",
]
