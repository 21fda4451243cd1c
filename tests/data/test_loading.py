"""The quick ways into CoolProp and chemicals give what the slow ones do."""

import json
import os
import subprocess
import sys

import chemicals
import pytest

from thermolib.data import lookup

EVERY_FLUID = """
import json, os, warnings
import thermolib as tl
from thermolib.data._coolprop import pure_fluids

warnings.simplefilter('ignore', tl.ThermoWarning)  # some are extrapolated just short of Tc

def saturated(name, T):
    try:
        state = tl.reference.saturation(name, T)
    except tl.NoSolutionError:
        return None
    return state.P, state.V_liquid, state.V_vapor, state.H_vaporization

results = {"mixture": tl.reference.bubble_point(["butane", "decane"], 377.6, [0.5, 0.5]).P}
for name in sorted(set(pure_fluids().values())):
    fluid = tl.reference.fluid(name)
    results[name] = [fluid.Tc, fluid.Pc, fluid.omega]
    results[name] += [saturated(name, Tr * fluid.Tc) for Tr in (0.8, 0.999, 0.999999)]
print(json.dumps([results, [name for name in os.environ if "COOLPROP" in name]]))
"""


def printed_by(code):
    # C++ holds its output back unless this is set, and it would then appear at exit.
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    command = [sys.executable, "-c", code]
    return subprocess.check_output(command, env=variables, stderr=subprocess.STDOUT, text=True)


def test_every_reference_equation_is_as_after_a_plain_import_and_nothing_is_printed():
    ours, variables = json.loads(printed_by(EVERY_FLUID))
    plain, _ = json.loads(printed_by("import CoolProp" + EVERY_FLUID))
    assert len(ours) > 100 and ours == plain
    assert variables == []


def test_the_best_known_constants_are_those_that_chemicals_gives():
    table = {cas: lookup._best_known(cas) for cas in chemicals.miscdata.heos_data.index}
    table = {cas: constants for cas, constants in table.items() if constants}
    assert len(table) > 100
    for cas, constants in table.items():
        theirs = {key: getattr(chemicals, key)(cas, method="HEOS") for key in constants}
        assert constants == pytest.approx(theirs, rel=1e-14)


def test_a_common_fluid_is_looked_up_without_the_slow_imports():
    code = """
import sys, thermolib, chemicals
for name in ("n-pentane", "R-32", "CarbonDioxide", "nC10"):
    thermolib.Fluid.named(name).Cp(300)
assert not chemicals.identifiers.get_pubchem_db().finished_loading
print(*sys.modules)
"""
    assert not {"pandas", "CoolProp"} & set(printed_by(code).split())
