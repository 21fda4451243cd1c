"""Whole phase diagrams, and the flash that must agree with them."""

import numpy as np
import pytest
from scipy.spatial import ConvexHull

import thermolib as tl

CO2 = tl.Fluid("carbon dioxide", Tc=304.13, Pc=73.77e5, omega=0.224)
ETHANE = tl.Fluid("ethane", Tc=305.32, Pc=48.72e5, omega=0.0995)
BUTANE = tl.Fluid("n-butane", Tc=425.1, Pc=37.96e5, omega=0.200)
DECANE = tl.Fluid("n-decane", Tc=617.7, Pc=21.10e5, omega=0.492)
WATER = tl.Fluid("water", Tc=647.1, Pc=220.6e5, omega=0.344)
PR = tl.PengRobinson([BUTANE, DECANE])
AZEOTROPIC = tl.PengRobinson([CO2, ETHANE], kij=0.13)
WET = tl.PengRobinson([BUTANE, WATER], kij=0.5)


def binary(x1):
    return np.stack([x1, 1 - x1], axis=-1)


def assert_tie_lines(eos, curve):
    T, P, x, y = curve.T, curve.P, curve.x, curve.y
    liquid, vapor = np.exp(eos.ln_phi(T, P, x, "liquid")), np.exp(eos.ln_phi(T, P, y, "vapor"))
    np.testing.assert_allclose(x * liquid, y * vapor, rtol=1e-6)


def assert_critical(eos, curve):
    """At a binary's critical point, ln f1 has a level inflection in x1 at fixed T and P."""
    for T, P, x in zip(*(c[curve.critical] for c in (curve.T, curve.P, curve.x)), strict=True):
        x1 = x[0] + x.min() * (np.array([[-3e-3], [0], [3e-3]]) + np.array([-2e-4, 0, 2e-4]))
        ln_f = np.log(x1) + eos.ln_phi(T, P, binary(x1))[..., 0]
        for left, here, right in np.abs([ln_f[:, 2] - ln_f[:, 0], np.diff(ln_f, 2)[:, 0]]):
            assert here < 0.05 * min(left, right)


@pytest.mark.parametrize(
    "diagram, eos, condition, pure_ends, critical_points, pieces",
    [
        (tl.pxy_curve, PR, 400, 2, 0, 1),
        (tl.pxy_curve, PR, 425.09, 2, 0, 1),
        (tl.pxy_curve, PR, 427, 1, 1, 1),
        (tl.pxy_curve, PR, 500, 1, 1, 1),
        (tl.pxy_curve, PR, 610, 1, 1, 1),
        (tl.txy_curve, PR, 1e5, 2, 0, 1),
        (tl.txy_curve, PR, 30e5, 1, 1, 1),
        (tl.txy_curve, PR, 45e5, 0, 2, 1),
        (tl.txy_curve, PR, 49.3e5, 0, 2, 1),
        (tl.pxy_curve, AZEOTROPIC, 250, 2, 0, 1),
        (tl.pxy_curve, AZEOTROPIC, 298, 2, 2, 2),
    ],
)
def test_diagrams_end_at_pure_components_or_critical_points(
    diagram, eos, condition, pure_ends, critical_points, pieces
):
    curve = diagram(eos, condition, points=21)
    assert (curve.x == 1).sum() == pure_ends
    assert curve.critical.sum() == critical_points
    assert np.bincount(curve.piece).tolist() == [21] * pieces
    np.testing.assert_array_equal(curve.x[curve.critical], curve.y[curve.critical])
    assert_tie_lines(eos, curve)
    assert_critical(eos, curve)


@pytest.mark.parametrize("T", [425.11, 617.69])
def test_a_diagram_closes_a_hundredth_of_a_kelvin_from_a_pure_critical_point(T):
    curve = tl.pxy_curve(PR, T)
    assert curve.critical[-1] and 0 < curve.x[-1].min() < 1e-3


def test_the_envelope_passes_through_the_same_critical_point():
    isotherm = tl.pxy_curve(PR, 500)
    envelope = tl.phase_envelope(PR, isotherm.x[-1])
    assert_tie_lines(PR, envelope)
    assert envelope.T[envelope.critical] == pytest.approx([500], rel=1e-6)
    assert envelope.P[envelope.critical] == pytest.approx([isotherm.P[-1]], rel=1e-6)


def test_a_lattice_diagram_at_a_few_pascal():
    eos = tl.LatticeHole.from_groups([{"CH3": 2, "CH2": 38}, {"CH3": 2, "CH2": 46}])
    with pytest.warns(tl.ThermoWarning, match="outside"):
        assert_tie_lines(eos, tl.pxy_curve(eos, 500))


@pytest.mark.parametrize(
    "call, error",
    [
        (lambda: tl.pxy_curve(PR, 620), tl.NoSolutionError),
        (lambda: tl.pxy_curve(PR, [400, 450]), tl.InputError),
        (lambda: tl.pxy_curve(PR, 400, points=2.5), tl.InputError),
        (lambda: tl.txy_curve(tl.PengRobinson(BUTANE), 1e5), tl.InputError),
        (lambda: tl.phase_envelope(PR, np.eye(2)), tl.InputError),
        (lambda: tl.flash(PR, 400, 1e5, [0.5, 0.6]), tl.InputError),
    ],
)
def test_impossible_requests(call, error):
    with pytest.raises(error):
        call()


@pytest.mark.parametrize("T", [300, 450, 500, 600])
def test_a_feed_on_a_tie_line_flashes_to_its_ends(T):
    curve = tl.pxy_curve(PR, T, points=41)
    P, x, y = curve.P[1:-1], curve.x[1:-1], curve.y[1:-1]
    share = np.array([1e-4, 0.3, 0.9, 1 - 1e-4])[:, None, None]
    drum = tl.flash(PR, T, P, (1 - share) * x + share * y)
    assert (drum.phases == 2).all()
    np.testing.assert_allclose(drum.vapor_fraction - share[..., 0], 0, atol=2e-5)
    np.testing.assert_allclose([drum.x - x, drum.y - y], 0, atol=1e-6)


@pytest.mark.parametrize("eos", [PR, WET, tl.PengRobinson([CO2, DECANE], kij=0.11)])
def test_the_flash_finds_the_lowest_gibbs_energy(eos):
    """By brute force: the convex hull of g(x) on a fine grid."""
    rng = np.random.default_rng(3)
    T, P, z1 = rng.uniform(260, 550, 25), 10 ** rng.uniform(4, 7.2, 25), rng.uniform(0.02, 0.98, 25)
    drum = tl.flash(eos, T, P, binary(z1))
    grid = 1 / (1 + np.exp(-np.linspace(-16, 16, 3001)))

    def g(i, x):
        return (x * (np.log(x) + eos.ln_phi(T[i], P[i], x))).sum(axis=-1)

    assert 3 < (drum.phases == 2).sum() < 25
    for i, share in enumerate(drum.vapor_fraction):
        surface = g(i, binary(grid))
        hull = np.sort(ConvexHull([*zip(grid, surface, strict=True), (0.5, 100)]).vertices)[:-1]
        lowest = np.interp(z1[i], grid[hull], surface[hull])
        assert (1 - share) * g(i, drum.x[i]) + share * g(i, drum.y[i]) == pytest.approx(
            lowest, abs=3e-5
        )


def test_one_phase():
    drum = tl.flash(PR, 400, [1e4, 50e5], [0.5, 0.5])
    assert drum.phases.tolist() == [1, 1] and drum.vapor_fraction.tolist() == [1, 0]
    np.testing.assert_array_equal([drum.x, drum.y], np.full((2, 2, 2), 0.5))
    assert tl.flash(PR, 400, 5e5, [1, 0]).vapor_fraction == 1
    assert tl.flash(PR, [], 5e5, [1, 0]).x.shape == (0, 2)


def test_a_feed_exactly_at_its_bubble_or_dew_point():
    z = binary(np.linspace(0.05, 0.75, 15))
    for solver, share in (tl.bubble_point, 0), (tl.dew_point, 1):
        drum = tl.flash(PR, 480, solver(PR, 480, z).P, z)
        np.testing.assert_allclose(drum.vapor_fraction, share, atol=1e-7)


def test_near_a_critical_point_a_flash_is_right_or_says_that_it_may_not_be():
    curve, shares = tl.pxy_curve(PR, 500), np.array([0.03, 0.3, 0.9])
    x1 = curve.x[curve.critical][0, 0] - np.array([5e-3, 3e-4, 1e-4])
    ties = tl.bubble_point(PR, 500, binary(x1))
    feeds = ties.x[:, None] + shares[:, None] * (ties.y - ties.x)[:, None]
    drum = tl.flash(PR, 500, ties.P[0], feeds[0])
    np.testing.assert_allclose(drum.vapor_fraction, shares, atol=1e-6)
    for k in 1, 2:
        for z in feeds[k]:
            with pytest.warns(tl.ThermoWarning, match="near a critical point"):
                tl.flash(PR, 500, ties.P[k], z)
    assert tl.flash(PR, BUTANE.Tc, BUTANE.Pc, [1, 0]).phases == 1


@pytest.mark.parametrize("T", [335, 343, 350])
def test_bubble_temperature_where_the_envelope_runs_alongside_the_critical_line(T):
    eos = tl.PengRobinson([CO2, DECANE], kij=0.11)
    curve = tl.pxy_curve(eos, T, points=5)
    tie = tl.bubble_point(eos, T, binary(curve.x[curve.critical][0, 0] - 1e-3))
    found = tl.bubble_temperature(eos, tie.P, tie.x)
    np.testing.assert_allclose([found.T, *found.y], [T, *tie.y], rtol=1e-5)
