"""Stability and splits, against closed forms, independent values and brute force."""

import runpy
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq

import thermolib as tl
from thermolib.equilibrium.liquids.at_one_temperature import equal_activities
from thermolib.equilibrium.liquids.split import LiquidSplit

BRUTE = runpy.run_path(str(Path(__file__).parents[2] / "benchmarks" / "split_brute_force.py"))


def symmetric(count, A):
    return tl.Margules(A * (1 - np.eye(count)))


def margules_solubility(A):
    ln_x = brentq(lambda u: u - np.log1p(-np.exp(u)) + A * (1 - 2 * np.exp(u)), -99, np.log(0.499))
    return np.exp(ln_x)


@pytest.mark.parametrize("seed", range(30))
def test_brute_force_finds_no_fault(seed):
    liquid, z = BRUTE["random_case"](seed)
    assert BRUTE["faults"](liquid, z, tl.liquid_split(liquid, 300, z), samples=6000) == []


def test_brute_force_rejects_an_unsplit_metastable_feed():
    z = np.array([0.1, 0.9])
    assert BRUTE["faults"](tl.Margules(3), z, LiquidSplit(z[None], np.ones(1))) == ["stability"]


@pytest.mark.parametrize("seed", [3046, 3123, 3761, 4424, *range(100, 130)])
def test_a_feed_just_inside_the_binodal_gives_the_same_liquids(seed):
    liquid, z = BRUTE["random_case"](seed)
    x = tl.liquid_split(liquid, 300, z).compositions
    for shares in np.eye(len(x)) + 1e-4:
        again = tl.liquid_split(liquid, 300, shares @ x / shares.sum())
        assert_allclose(again.compositions, x, atol=1e-6)


@pytest.mark.parametrize("A", [2.001, 2.5, 6, 18.5, 40])
def test_symmetric_binary_matches_its_closed_form(A):
    split = tl.liquid_split(tl.Margules(A), 300, [0.5, 0.5])
    x = margules_solubility(A)
    assert_allclose(split.compositions, [[1 - x, x], [x, 1 - x]], rtol=1e-6)
    assert_allclose(split.fractions, 0.5, rtol=1e-5)


@pytest.mark.parametrize("count", [3, 4, 5])
def test_mutually_insoluble_components_each_form_a_liquid(count):
    split = tl.liquid_split(symmetric(count, 5), 300, np.full(count, 1 / count))
    assert_allclose(split.fractions, np.full(count, 1 / count))
    assert sorted(split.compositions.argmax(axis=1)) == list(range(count))


def test_a_trace_of_1e_8_separates_only_above_its_solubility():
    liquid, solubility = tl.Margules(20), margules_solubility(20)
    split = tl.liquid_split(liquid, 300, [1e-8, 1 - 1e-8])
    assert_allclose(split.fractions[0], 1e-8 - solubility, rtol=1e-6)
    assert len(tl.liquid_split(liquid, 300, [1e-9, 1 - 1e-9]).fractions) == 1


@pytest.mark.parametrize("trace", [1e-8, 1e-30])
def test_a_trace_is_shared_by_its_limiting_activity_coefficients(trace):
    liquid = tl.Margules([[0, 3, 2], [3, 0, -1], [2, -1, 0]])
    x = tl.liquid_split(liquid, 300, [0.5, 0.5, trace]).compositions
    assert_allclose(np.log(x[1, 2] / x[0, 2]), 3 * (1 - 2 * margules_solubility(3)), rtol=1e-6)


def test_uniquac_binary():
    liquid = tl.UNIQUAC.from_energies(
        [3.39, 7.0735], [2.91, 6.44], [[0, 37.21], [155.16, 0]], unit="K"
    )
    x = tl.liquid_split(liquid, 278.15, [0.6, 0.4]).compositions
    assert_allclose(x[:, 0], [0.9478, 0.2950], atol=5e-5)


@pytest.mark.parametrize("table", ["VLE", "LLE"])
def test_water_and_hexane_have_equal_activities_though_almost_pure(table):
    liquid = tl.UNIFAC([{"H2O": 1}, {"CH3": 2, "CH2": 4}], table=table)
    x = tl.liquid_split(liquid, 303.15, [0.5, 0.5]).compositions
    assert x[0, 1] < 1e-3 and x[1, 0] < 2e-3
    assert_allclose(*(np.log(x) + liquid.ln_gamma(303.15, x)), atol=1e-10)


def test_the_least_distance_is_that_of_a_fine_scan():
    x = np.linspace(1e-6, 1 - 1e-6, 200_001)
    g = x * np.log(x) + (1 - x) * np.log(1 - x) + 3 * x * (1 - x)
    D = g - np.interp(0.1, x, g) - (np.log(0.1 / 0.9) + 3 * 0.8) * (x - 0.1)
    verdict = tl.liquid_stability(tl.Margules(3), 300, [0.1, 0.9])
    assert not verdict.stable
    assert verdict.distance == pytest.approx(D.min(), abs=1e-8)
    assert verdict.trial[0] == pytest.approx(x[D.argmin()], abs=2e-5)


def test_wilson_never_splits():
    rng = np.random.default_rng(1)
    for _ in range(20):
        liquid = tl.Wilson(np.exp(rng.uniform(-6, 1, (3, 3)) * (1 - np.eye(3))))
        assert tl.liquid_stability(liquid, 300, rng.dirichlet([1, 1, 1])).stable


def test_absent_pure_and_identical_components():
    twins = tl.Margules([[0, 3, 3], [3, 0, 0], [3, 0, 0]])
    x = margules_solubility(3)
    absent = tl.liquid_split(twins, 300, pd.Series([0.5, 0, 0.5]))
    assert_allclose(absent.compositions, [[1 - x, 0, x], [x, 0, 1 - x]])
    assert_allclose(tl.liquid_split(twins, 300, [0.5, 0.2, 0.3]).compositions[:, 0], [1 - x, x])
    assert tl.liquid_split(twins, 300, [0, 1, 0]).compositions.tolist() == [[0, 1, 0]]
    assert tl.liquid_stability(twins, 300, [0, 1, 0]).stable
    assert tl.liquid_stability(twins, 300, [0.1, 0, 0.9]).trial[1] == 0


def test_a_model_of_one_function_is_enough():
    class Mine(tl.ActivityModel):
        def excess_gibbs(self, T, x):
            return 900 / T * x[..., 0] * x[..., 1]

    x = tl.liquid_split(Mine(), 300, [0.5, 0.5]).compositions
    assert x[1, 0] == pytest.approx(margules_solubility(3))
    assert_allclose(tl.liquid_binodal(Mine(), [300, 400]).compositions[0], x)
    assert pytest.approx(450, abs=1e-5) == tl.critical_solution_point(Mine(), (300, 500)).T


def test_batched_newton_extends_tie_lines_and_reports_trivial_solutions():
    z = np.array([[0.5, 0.5], [0.01, 0.99], [0.5, 0.5]])
    guess = np.array([[[0.9, 0.1], [0.1, 0.9]]] * 3)
    liquid = tl.Margules(lambda T: 900 / T)
    x, psi, converged = equal_activities(liquid, np.array([300, 300, 600]), z, guess)
    assert converged.tolist() == [True, True, False]
    assert_allclose(x[:2, 1, 0], margules_solubility(3))
    assert psi[1, 0] < 0 and np.isfinite(x).all()


@pytest.mark.parametrize("solver", [tl.liquid_split, tl.liquid_stability])
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("NRTL", 300, [0.5, 0.5]), "activity model"),
        ((tl.Margules(3), -5, [0.5, 0.5]), "kelvin"),
        ((tl.Margules(3), [300, 310], [0.5, 0.5]), "one number"),
        ((tl.Margules(3), 300, [50, 50]), "sum to"),
        ((tl.Margules(3), 300, []), "one fraction for each"),
        ((tl.Margules(3), 300, [[0.5, 0.5], [0.4, 0.6]]), "loop over"),
    ],
)
def test_bad_input_is_named(solver, arguments, message):
    with pytest.raises(tl.InputError, match=message):
        solver(*arguments)


def test_celsius_warns():
    with pytest.warns(tl.ThermoWarning, match="273.15"):
        tl.liquid_split(tl.Margules(3), 25, [0.5, 0.5])
