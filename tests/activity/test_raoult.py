"""Bubble points and azeotropes at low pressure."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

import thermolib as tl

ETHANOL_WATER = tl.NRTL.from_energies([[0, -57.9601], [1241.7396, 0]], 0.2937, unit="cal/mol")
NAMES = ["ethanol", "water"]


def boils_at(T_boil):
    """A Clausius-Clapeyron curve that takes one float at a time, as students write them."""
    return lambda T: 101325 * math.exp(11 * (1 - T_boil / T))


def binary(x1):
    return np.column_stack([x1, 1 - np.asarray(x1)])


def test_an_ideal_liquid_obeys_raoults_law():
    point = tl.raoult_bubble_pressure(tl.Margules(0), [3e4, 1e4], 300, binary([0, 0.25, 1]))
    np.testing.assert_allclose(point.P, [1e4, 1.5e4, 3e4])
    np.testing.assert_allclose(point.y[:, 0], [0, 0.5, 1])


@pytest.mark.parametrize("roughness", [1e-10, 1e-8, 1e-6])
def test_a_rough_vapour_pressure_still_boils(roughness):
    smooth, x = [boils_at(351), boils_at(373)], binary(np.linspace(0.05, 0.95, 40))
    rough = [lambda T, f=f: f(T) * (1 + roughness * math.sin(1e13 * T)) for f in smooth]
    found, exact = (tl.raoult_bubble_temperature(ETHANOL_WATER, c, 3e4, x) for c in (rough, smooth))
    np.testing.assert_allclose(found.T, exact.T, atol=1e-3, rtol=0)


@pytest.mark.parametrize("P", [300, 101325, 9e5])
def test_bubble_temperature_equals_a_plain_root_search(P):
    liquid = tl.Wilson.from_energies(
        [1, 2, 3], [[0, 90, 400], [200, 0, -80], [50, 300, 0]], unit="K"
    )
    curves = [boils_at(T) for T in (280, 350, 520)]
    x = np.vstack([np.eye(3), np.random.default_rng(0).dirichlet(np.ones(3), 6)])
    point = tl.raoult_bubble_temperature(liquid, curves, P, x)
    for T, y, z in zip(point.T, point.y, x, strict=True):

        def partial(T, z=z):
            return z * np.exp(liquid.ln_gamma(T, z)) * [curve(T) for curve in curves]

        assert pytest.approx(brentq(lambda T: partial(T).sum() - P, 150, 900), abs=1e-7) == T
        np.testing.assert_allclose(y, partial(T) / P, atol=1e-10)


def test_margules_azeotrope_is_where_algebra_puts_it():
    for A, ratio in [(1.0, 1.5), (-1.2, 0.5), (1.0, 1.0), (1.0, math.exp(0.9999))]:
        (found,) = tl.azeotropes(tl.Margules(A), [ratio * 1e4, 1e4], T=300)
        assert found.x[0] == pytest.approx((1 + math.log(ratio) / A) / 2, abs=1e-10)
        np.testing.assert_allclose(found.y, found.x, atol=1e-10)
    assert tl.azeotropes(tl.Margules(1.0), [3e4, 1e4], T=300) == []


def test_a_double_azeotrope():
    found = tl.azeotropes(tl.Margules([[0, 0.5], [-0.5, 0]]), [1e4, 1e4], T=300)
    assert [a.x[0] for a in found] == pytest.approx([0.5 - 12**-0.5, 0.5 + 12**-0.5])


def test_ethanol_and_water_boil_unchanged_near_the_measured_point():
    # Kamihama et al., J. Chem. Eng. Data 57 (2012) 339: 351.26 K, x1 between 0.869 and 0.901.
    (found,) = tl.azeotropes(ETHANOL_WATER, NAMES, P=101.3e3)
    assert pytest.approx(351.26, abs=0.2) == found.T
    assert 0.869 < found.x[0] < 0.901
    (again,) = tl.azeotropes(ETHANOL_WATER, NAMES, T=found.T)
    assert pytest.approx(101.3e3) == again.P


def test_a_liquid_that_splits_boils_as_two():
    liquid, A = tl.Margules(3.0), 3.0
    lean = brentq(lambda x: math.log(x / (1 - x)) - A * (2 * x - 1), 1e-3, 0.3)
    activity = lean * math.exp(A * (1 - lean) ** 2)
    x = binary([lean - 1e-5, lean + 1e-5, 0.5, 0.9])
    point = tl.raoult_bubble_pressure(liquid, [3e4, 1e4], 300, x)
    assert point.n_liquids.tolist() == [1, 2, 2, 2]
    np.testing.assert_allclose(point.P[1:], activity * 4e4, rtol=1e-9)
    (found,) = tl.azeotropes(liquid, [3e4, 1e4], T=300)
    assert (found.n_liquids, found.x[0]) == (2, pytest.approx(0.75))
    T = tl.raoult_bubble_temperature(liquid, [boils_at(350)] * 2, 101325, x[2:]).T
    np.testing.assert_allclose(T, 350 / (1 + math.log(2 * activity) / 11), rtol=1e-9)


def test_a_fluid_with_no_reference_equation_uses_perrys_table():
    from chemicals import Tb

    point = tl.raoult_bubble_temperature(tl.Margules(0), ["1-butanol", "water"], 101325, [1, 0])
    assert pytest.approx(Tb("71-36-3"), abs=1.5) == point.T


def test_one_component_boils_at_its_boiling_point():
    point = tl.raoult_bubble_temperature(tl.NRTL([[0]]), iter([boils_at(350)]), 101325, [1])
    assert pytest.approx(350) == point.T


def test_shapes_and_absent_components():
    point = tl.raoult_bubble_temperature(ETHANOL_WATER, NAMES, [[5e4], [1e5]], binary([0, 0.5, 1]))
    assert (point.T.shape, point.y.shape) == ((2, 3), (2, 3, 2))
    assert tl.raoult_bubble_temperature(ETHANOL_WATER, NAMES, [], [0.5, 0.5]).y.shape == (0, 2)
    assert tl.raoult_bubble_pressure(ETHANOL_WATER, NAMES, [], [0.5, 0.5]).P.shape == (0,)
    below_ice = tl.raoult_bubble_pressure(ETHANOL_WATER, NAMES, 260, [1, 0])
    assert pytest.approx(tl.reference.saturation("ethanol", 260).P) == below_ice.P


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda m: tl.raoult_bubble_pressure(m, ["water"], 300, [1, 0]), "each of the 2"),
        (lambda m: tl.raoult_bubble_pressure(m, NAMES, 600, [0.5, 0.5]), "ethanol is known from"),
        (lambda m: tl.raoult_bubble_pressure(m, [1e4, 0], 300, [0.5, 0.5]), "component 2"),
        (lambda m: tl.raoult_bubble_pressure(m, [1e4, 1e4], [300, 310], [1, 0]), "T varies"),
        (lambda m: tl.raoult_bubble_pressure(NAMES, m, 300, [1, 0]), "activity model"),
        (lambda m: tl.raoult_bubble_temperature(m, [1e4, 1e4], 1e5, [1, 0]), "T varies"),
        (lambda m: tl.raoult_bubble_temperature(m, NAMES, 1e8, [0.5, 0.5]), "does not boil"),
        (lambda m: tl.azeotropes(m, NAMES), "either"),
        (lambda m: tl.azeotropes(tl.Margules(0), [1e4, 1e4], T=300), "identical"),
    ],
)
def test_mistakes_are_named(call, words):
    with pytest.raises(tl.ThermoError, match=words):
        call(ETHANOL_WATER)


def test_doubtful_pressures_warn():
    with pytest.warns(tl.ThermoWarning, match="far from ideal"):
        tl.raoult_bubble_pressure(ETHANOL_WATER, NAMES, 480, [0.5, 0.5])
    with pytest.warns(tl.ThermoWarning, match="kPa"):
        tl.raoult_bubble_temperature(ETHANOL_WATER, [boils_at(350)] * 2, 101.3, [0.5, 0.5])
