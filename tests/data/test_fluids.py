import math
import warnings

import chemicals
import pint
import pytest
from chemicals import vapor_pressure

import thermolib as tl


@pytest.mark.parametrize("name", ["Water", "WATER", " water ", "7732-18-5", "H2O", "h2o"])
def test_names_and_cas_numbers_in_any_case(name):
    water = tl.Fluid.named(name)
    assert (water.Tc, water.Pc) == pytest.approx((647.096, 22.064e6))
    assert water.molar_mass == pytest.approx(0.018015, rel=1e-4)


@pytest.mark.parametrize(
    "name", ["N-Pentane", "decane", "Carbon Dioxide", "CO2", "co", "argon", "Hydrogen", "N2"]
)
def test_tables_agree_with_the_reference_equations(name):
    ours, theirs = tl.Fluid.named(name), tl.reference.fluid(name)
    assert ours.Tc == pytest.approx(theirs.Tc, rel=1e-3)
    assert ours.Pc == pytest.approx(theirs.Pc, rel=5e-3)
    assert ours.omega == pytest.approx(theirs.omega, abs=3e-3)


@pytest.mark.parametrize(
    ("typed", "meant"), [("pentnae", "pentane"), ("watr", "water"), ("Tolueen2", "toluene")]
)
def test_a_misspelt_name_suggests_near_ones(typed, meant):
    with pytest.raises(tl.MissingParameterError, match=f"Did you mean.*'{meant}'"):
        tl.Fluid.named(typed)


@pytest.mark.parametrize("name", ["", "  ", "1", None, 7732])
def test_what_is_not_a_name_is_not_read_as_an_element(name):
    with pytest.raises(tl.InputError):
        tl.Fluid.named(name)


@pytest.mark.parametrize("formula", ["C3H8O", "c3h8o", "CH3OCH3", "C4H10"])
def test_a_formula_that_fits_several_isomers_says_which_it_took(formula):
    with pytest.warns(tl.ThermoWarning, match="read as (?!formaldehyde).*isomers"):
        tl.Fluid.named(formula)


def test_a_formula_that_fits_one_substance_is_enough():
    names = [tl.Fluid.named(formula).name for formula in ("CH4", "ch3oh", "C2H6", "CHCl3")]
    assert names == ["methane", "methanol", "ethane", "chloroform"]


def test_an_estimate_is_never_passed_off_as_a_measurement():
    with pytest.warns(tl.ThermoWarning, match="may be an estimate"):
        tl.Fluid.named("dotriacontane")


@pytest.mark.parametrize("Tc", [-5, 0, math.nan, "469.8", None, [400, 500], True, 1j])
def test_impossible_constants_are_refused(Tc):
    with pytest.raises(tl.InputError, match="Tc"):
        tl.Fluid("x", Tc=Tc, Pc=33.6e5)


def test_a_pressure_in_bar_warns_at_the_users_line():
    with pytest.warns(tl.ThermoWarning, match="bar") as caught:
        tl.Fluid("n-pentane", Tc=469.8, Pc=33.6)
    assert caught[0].filename == __file__


def test_quantities_are_converted_and_not_stripped():
    Q = pint.get_application_registry().Quantity
    fluid = tl.Fluid("n-pentane", Tc=Q(196.65, "degC"), Pc=Q(33.6, "bar"))
    assert (fluid.Tc, fluid.Pc) == pytest.approx((469.8, 33.6e5))
    with pytest.raises(tl.InputError, match="not convertible to K"):
        tl.Fluid("n-pentane", Tc=Q(1, "m"), Pc=33.6e5)


def test_acetaldehydes_constants_belong_together():
    eos = tl.PengRobinson(tl.Fluid.named("acetaldehyde"))
    assert pytest.approx(237e3, rel=0.1) == tl.saturation(eos, 320).P


def vapor_pressure_curves():
    """(CAS number, lowest T, highest T, function, coefficients) for each row of five tables."""
    for r in vapor_pressure.Psat_data_Perrys2_8.itertuples():
        yield r.Index, r.Tmin, r.Tmax, chemicals.EQ101, (r.C1, r.C2, r.C3, r.C4, r.C5)
    for r in vapor_pressure.Psat_data_WagnerPoling.itertuples():
        yield r.Index, r.Tmin, r.Tmax, chemicals.Wagner, (r.Tc, r.Pc, r.A, r.B, r.C, r.D)
    for r in vapor_pressure.Psat_data_VDI_PPDS_3.itertuples():
        yield r.Index, r.Tm, r.Tc, chemicals.Wagner, (r.Tc, r.Pc, r.A, r.B, r.C, r.D)
    for r in vapor_pressure.Psat_data_WagnerMcGarry.itertuples():
        yield r.Index, r.Tmin, r.Tc, chemicals.Wagner_original, (r.Tc, r.Pc, r.A, r.B, r.C, r.D)
    for r in vapor_pressure.Psat_data_AntoinePoling.itertuples():
        yield r.Index, r.Tmin, r.Tmax, chemicals.Antoine, (r.A, r.B, r.C)


def test_named_constants_give_every_tabulated_vapour_pressure_or_warn():
    right, doubted = set(), set()
    for cas, low, high, function, coefficients in vapor_pressure_curves():
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                fluid = tl.Fluid.named(cas)
            except tl.MissingParameterError:
                continue
        T = 0.7 * fluid.Tc
        if any("vapour pressure" in str(warning.message) for warning in caught):
            doubted.add(cas)
        elif not (low > T or high < T):
            P = tl.saturation(tl.PengRobinson(fluid), T).P
            assert pytest.approx(function(T, *coefficients), rel=0.1) == P, fluid
            right.add(cas)
    assert len(right) > 550 and len(doubted) < 0.05 * len(right)
