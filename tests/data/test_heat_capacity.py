import math
import pickle
from dataclasses import replace

import numpy as np
import pint
import pytest
from chemicals import heat_capacity
from scipy.integrate import quad
from thermo import HeatCapacityGas

import thermolib as tl
from thermolib.data._heat_capacity import _poling, _trc

PROPANE = tl.Fluid("propane", 369.9, 42.5e5, 0.152)


def einstein(T):
    u = 1500 / T
    return tl.R * (7 + 12 * u**2 * math.exp(-u) / (1 - math.exp(-u)) ** 2)


@pytest.mark.parametrize("name", ["argon", "nitrogen", "water", "CO2", "propane", "R134a", "SF6"])
def test_named_fluids_agree_with_the_reference_equations(name):
    T = np.array([280, 350, 450])
    theirs = tl.reference.ideal_gas_heat_capacity(name, T)
    assert tl.Fluid.named(name).Cp(T) == pytest.approx(theirs, rel=0.025)
    assert tl.reference.fluid(name).Cp(T) == pytest.approx(theirs, rel=1e-12)


@pytest.mark.parametrize(("name", "cas"), [("methane", "74-82-8"), ("ethanol", "64-17-5")])
def test_values_and_integrals_agree_with_thermo(name, cas):
    fluid, peer = tl.Fluid.named(name), HeatCapacityGas(CASRN=cas, method="TRCIG")
    for T in (60, 298.15, 700, 2900):
        H = peer.T_dependent_property_integral(298.15, T)
        S = peer.T_dependent_property_integral_over_T(298.15, T)
        assert fluid.Cp(T) == pytest.approx(peer(T), rel=1e-9)
        assert fluid._ideal_gas(np.array(T)) == pytest.approx((H, S), rel=1e-7)


@pytest.mark.filterwarnings("ignore:.*extrapolated")
@pytest.mark.parametrize("name", ["n-decane", "R1234yf", None])
def test_integrals_are_precise_and_increase_even_beyond_the_table(name):
    fluid = tl.Fluid.named(name) if name else replace(PROPANE, Cp=einstein)
    for T in (50.0, 3000.0):
        options = {"epsrel": 1e-11, "points": fluid.Cp.kinks() or None}
        S = quad(lambda t: fluid.Cp(t) / t, 298.15, T, **options)[0]
        H = quad(fluid.Cp, 298.15, T, **options)[0]
        assert fluid._ideal_gas(np.array(T)) == pytest.approx((H, S), rel=1e-9)
    for integral in fluid._ideal_gas(np.geomspace(1, 2e4, 60).reshape(3, 20)):
        assert integral.shape == (3, 20) and (np.diff(integral.ravel()) > 0).all()


def test_no_row_that_we_use_falls_below_an_atoms_heat_capacity():
    for read, table in [
        (_trc, heat_capacity.TRC_gas_data),
        (_poling, heat_capacity.Cp_data_Poling),
    ]:
        for cas in table.index:
            if curve := read(cas):
                assert curve.Cp(np.linspace(curve.low, curve.high, 20)).min() > 2.49 * tl.R, cas


def test_beyond_the_table_there_is_a_warning_but_not_for_solvers():
    decane = tl.Fluid.named("decane")
    decane._ideal_gas(np.array([20.0, 5000.0]))
    for call in (decane.Cp, decane._check_Cp_range):
        with pytest.warns(tl.ThermoWarning, match="TRC.*extrapolated to 5000 K"):
            call(np.array([300.0, 5000.0]))


@pytest.mark.parametrize(
    "Cp",
    [
        74,
        pint.get_application_registry().Quantity(0.074, "kJ/(mol K)"),
        lambda T: 74,
        lambda T: 74 * math.exp(0 * T),
        lambda T: 74 if T < 1000 else 80,
        np.polynomial.Polynomial([74, 0]),
    ],
)
def test_a_users_heat_capacity_in_any_form(Cp):
    fluid = tl.Fluid("propane", 369.9, 42.5e5, 0.152, 0.044, Cp)
    assert fluid.Cp([[300, 400]]) == pytest.approx(np.full((1, 2), 74))
    assert isinstance(fluid.Cp(300), float)
    assert fluid._ideal_gas(np.array(398.15))[0] == pytest.approx(7400)
    assert replace(fluid) in {fluid} and repr(fluid) == repr(PROPANE)


@pytest.mark.parametrize("Cp", [8.9, 0.074, -74, "74", [1, 2], lambda: 74, lambda T: math.nan])
def test_an_impossible_heat_capacity_is_refused(Cp):
    with pytest.raises(tl.InputError, match="Cp"):
        replace(PROPANE, Cp=Cp)


def test_a_likely_slip_draws_a_warning():
    with pytest.warns(tl.ThermoWarning, match="per kg"):
        replace(PROPANE, Cp=1670)
    with pytest.warns(tl.ThermoWarning, match="Cp/R"):
        replace(tl.Fluid.named("decane"), Cp=lambda T: 28.1)
    with pytest.warns(tl.ThermoWarning, match="5R/2"):
        replace(PROPANE, Cp=lambda T: 0.25 * T).Cp(40)
    with pytest.raises(tl.InputError, match="kelvin"):
        tl.Fluid.named("propane").Cp(-10)


def test_no_heat_capacity_names_the_fluid_and_the_remedy():
    assert PROPANE.Cp is None
    for fluid in (PROPANE, tl.Fluid.named("perfluorodecalin")):
        with pytest.raises(tl.MissingParameterError, match=f"{fluid.name}.*Cp="):
            fluid._ideal_gas(np.array(300.0))


@pytest.mark.parametrize("make", [tl.Fluid.named, tl.reference.fluid])
def test_a_named_fluid_is_still_a_plain_value(make):
    fluid = make("propane")
    fluid.Cp(300)
    assert {fluid, make("propane"), pickle.loads(pickle.dumps(fluid))} == {fluid}
    assert replace(fluid, name="fuel").Cp(300) == fluid.Cp(300)
