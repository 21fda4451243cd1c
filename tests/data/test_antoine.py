"""Antoine's equation against chemicals, in every unit, and with constants that do not belong."""

import warnings

import numpy as np
import pint
import pytest
from chemicals import vapor_pressure as peer

import thermolib as tl

Q = pint.get_application_registry().Quantity
CONSTANTS = 8.07131, 1730.63, 233.426
UNITS = {"T_unit": "degC", "P_unit": "mmHg", "base": 10}
WATER = tl.Antoine(*CONSTANTS, **UNITS)


def is_doubted(*constants, **units):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        tl.Antoine(*constants, **units)
    return bool(caught)


@pytest.fixture(scope="module")
def poling():
    """Poling's constants for log10(P/Pa) and K, and their ranges."""
    return peer.Psat_data_AntoinePoling[["A", "B", "C", "Tmin", "Tmax"]].to_numpy().tolist()


@pytest.mark.filterwarnings("ignore:.*(unusual|vacuum)")
def test_pressures_equal_chemicals_and_the_inverse_undoes_them(poling):
    for A, B, C, *limits in poling:
        curve = tl.Antoine(A, B, C, T_unit="K", P_unit="Pa", base=10, T_range=limits)
        T = np.linspace(*limits, 3)
        np.testing.assert_allclose(curve(T), [peer.Antoine(t, A, B, C) for t in T], rtol=1e-12)
        np.testing.assert_allclose(curve.temperature(curve(T)), T, rtol=1e-12)
        assert curve._lowest >= 20 and np.exp(curve._ln_P(curve._lowest)) > 0


@pytest.mark.parametrize("T_unit", ["K", "degC", "°C", "degF", "degR"])
def test_one_fluid_in_every_system_of_units(T_unit):
    """The constants are converted with pint's factors."""
    A, B, C = CONSTANTS
    pole, above = (Q(t - C, "degC").m_as(T_unit) for t in (0, 1))
    for P_unit in ["Pa", "kPa", "MPa", "bar", "atm", "mmHg", "Torr", "psi", "psia"]:
        torr = Q(1, "torr").m_as(
            {"mmHg": "torr", "Torr": "torr", "psia": "psi"}.get(P_unit, P_unit)
        )
        for base, factor in [(10, 1), (np.e, np.log(10))]:
            constants = factor * (A + np.log10(torr)), factor * B * (above - pole), -pole
            same = tl.Antoine(*constants, T_unit=T_unit, P_unit=P_unit, base=base)
            np.testing.assert_allclose(same([280, 370]), WATER([280, 370]), rtol=1e-10)


def test_water_agrees_with_the_reference_equation_and_serves_raoults_law():
    T = np.linspace(280, 370, 4)
    np.testing.assert_allclose(WATER(T), tl.reference.saturation("water", T).P, rtol=0.01)
    assert type(WATER(300)) is type(WATER.temperature(1e5)) is float
    boiling = tl.raoult_bubble_temperature(tl.IdealSolution(2), [WATER] * 2, 1e5, [0.5, 0.5])
    assert pytest.approx(WATER.temperature(1e5)) == boiling.T
    assert eval(repr(WATER), {"Antoine": tl.Antoine})(300) == WATER(300)


def test_wrong_units_are_mostly_doubted_and_right_ones_seldom(poling):
    def share(shift=0, **changes):
        units = {"T_unit": "K", "P_unit": "bar", "base": 10} | changes
        return np.mean([is_doubted(A - 5, B, C + shift, **units) for A, B, C, *_ in poling])

    assert share() < 0.01
    for slip in [{"base": np.e}, {"T_unit": "degC"}, {"shift": 273.15}, {"P_unit": "mmHg"}]:
        assert share(**slip) > 0.95


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: tl.Antoine(8.07, -1730.6, 233.4, **UNITS), "sign of B"),
        (lambda: tl.Antoine(18.58, 3984.9, 233.4, **UNITS), "P_unit and base"),
        (lambda: tl.Antoine(*CONSTANTS, **UNITS, T_range=(274, 373))([300, 400]), "400 K is out"),
        (lambda: tl.Antoine(*CONSTANTS, **UNITS, T_range=(274, 373)).temperature(1e6), "outside"),
        (lambda: WATER(100), "°C"),
        (lambda: WATER.temperature(1.013), "bar"),
    ],
)
def test_doubtful_input_warns(call, words):
    with pytest.warns(tl.ThermoWarning, match=words):
        call()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: tl.Antoine(*CONSTANTS), "T_unit and P_unit and base. Tables"),
        (lambda: tl.Antoine(*CONSTANTS, T_unit="K", P_unit="bar"), "Give base"),
        (lambda: tl.Antoine(*CONSTANTS, **UNITS | {"base": 2}), "np.e"),
        (lambda: tl.Antoine(*CONSTANTS, **UNITS | {"P_unit": "psig"}), "psia"),
        (lambda: tl.Antoine(*CONSTANTS, **UNITS | {"T_unit": "torr"}), "degC"),
        (lambda: tl.Antoine(*CONSTANTS, **UNITS, T_range=(1, 100)), "in kelvin"),
        (lambda: WATER([300, 25]), "T \\+ C is not positive"),
        (lambda: WATER(273.15 - CONSTANTS[2]), "T \\+ C is not positive"),
        (lambda: WATER.temperature(1e12), "no temperature"),
    ],
)
def test_mistakes_are_named(call, words):
    with pytest.raises(tl.ThermoError, match=words):
        call()
