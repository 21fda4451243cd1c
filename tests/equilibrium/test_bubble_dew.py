"""Bubble and dew points, against thermo, thermodynamic identities and independent values."""

import numpy as np
import pandas as pd
import pytest
import thermo

import thermolib as tl

METHANE = tl.Fluid("methane", Tc=190.56, Pc=45.99e5, omega=0.011)
CO2 = tl.Fluid("carbon dioxide", Tc=304.13, Pc=73.77e5, omega=0.224)
PROPANE = tl.Fluid("propane", Tc=369.9, Pc=42.51e5, omega=0.152)
BUTANE = tl.Fluid("n-butane", Tc=425.1, Pc=37.96e5, omega=0.200)
PENTANE = tl.Fluid("n-pentane", Tc=469.8, Pc=33.6e5, omega=0.252)
DECANE = tl.Fluid("n-decane", Tc=617.7, Pc=21.10e5, omega=0.492)
WATER = tl.Fluid("water", Tc=647.1, Pc=220.6e5, omega=0.344)
PR = tl.PengRobinson([BUTANE, DECANE])
WET = tl.PengRobinson([PENTANE, WATER], kij=0.5)


def alkanes(*carbons):
    return tl.LatticeHole.from_groups([{"CH3": 2, "CH2": n - 2} for n in carbons])


def ln_f(eos, point, phase):
    x = point.x if phase == "liquid" else point.y
    return np.log(x * np.asarray(point.P)[..., None]) + eos.ln_phi(point.T, point.P, x, phase)


def assert_equilibrium(eos, point):
    np.testing.assert_allclose(ln_f(eos, point, "liquid"), ln_f(eos, point, "vapor"), atol=1e-7)


def random_mixture(seed):
    """Our model, thermo's flasher for the same one, and a feed."""
    rng = np.random.default_rng(seed)
    pool = [METHANE, CO2, PROPANE, BUTANE, PENTANE]
    fluids = [*(pool[i] for i in rng.choice(5, rng.integers(1, 5), replace=False)), DECANE]
    n = len(fluids)
    kij = np.triu(rng.uniform(-0.02, 0.06, (n, n)), 1)
    kij += kij.T
    ours, theirs = [(tl.PengRobinson, thermo.PRMIX), (tl.SoaveRedlichKwong, thermo.SRKMIX)][
        seed % 2
    ]
    constants = {f"{key}s": [getattr(f, key) for f in fluids] for key in ("Tc", "Pc", "omega")}
    package = thermo.ChemicalConstantsPackage(MWs=[50.0] * n, **constants)
    arguments = {**constants, "kijs": kij.tolist()}
    flasher = thermo.FlashVL(
        package,
        thermo.PropertyCorrelationsPackage(package, skip_missing=True),
        gas=thermo.CEOSGas(theirs, arguments),
        liquid=thermo.CEOSLiquid(theirs, arguments),
    )
    z = 0.6 * rng.dirichlet(np.ones(n)) + 0.4 * np.eye(n)[-1]
    return ours(fluids, kij=kij), flasher, rng.uniform(320, 480), z


@pytest.mark.parametrize("seed", range(14))
def test_random_mixtures_agree_with_thermo(seed):
    eos, flasher, T, z = random_mixture(seed)
    bubble, dew = tl.bubble_point(eos, T, z), tl.dew_point(eos, T, z)
    their_bubble, their_dew = (flasher.flash(T=T, VF=share, zs=z.tolist()) for share in (0, 1))
    np.testing.assert_allclose([bubble.P, dew.P], [their_bubble.P, their_dew.P], rtol=1e-6)
    np.testing.assert_allclose(bubble.y, their_bubble.gas.zs, atol=1e-6)
    np.testing.assert_allclose(dew.x, their_dew.liquid0.zs, atol=1e-6)

    P = np.sqrt(bubble.P * dew.P)
    drum, theirs = tl.flash(eos, T, P, z), flasher.flash(T=T, P=P, zs=z.tolist())
    assert drum.vapor_fraction == pytest.approx(theirs.VF, abs=1e-6)
    np.testing.assert_allclose(drum.x, theirs.liquid0.zs, atol=1e-6)

    # A liquid rich in gas can have two bubble temperatures, and we are given the lower.
    boiling = tl.bubble_temperature(eos, bubble.P, z)
    assert T + 1e-5 > boiling.T
    assert_equilibrium(eos, boiling)
    assert pytest.approx(T, rel=1e-8) == tl.dew_temperature(eos, dew.P, z).T


@pytest.mark.parametrize("phase, P", [("liquid", 50e5), ("vapor", 3e4)])
@pytest.mark.parametrize(
    "eos",
    [tl.PengRobinson([PROPANE, BUTANE, DECANE], kij=0.03 * (1 - np.eye(3))), alkanes(4, 7, 10)],
)
def test_gibbs_duhem(eos, phase, P):
    rng = np.random.default_rng(1)
    x, direction = rng.dirichlet([3, 3, 3], 30), rng.normal(size=(30, 3))
    dx = 1e-5 * (direction - direction.mean(axis=1, keepdims=True))
    change = eos.ln_phi(380, P, x + dx, phase) - eos.ln_phi(380, P, x - dx, phase)
    assert (np.abs((x * change).sum(axis=1)) < 1e-4 * np.abs(change).max(axis=1)).all()


def test_the_bubble_curve_obeys_the_coexistence_equation():
    """Gibbs-Duhem in each phase: V dP = RT sum x_i d ln f_i."""
    x1 = np.linspace(0.1, 0.7, 7)[:, None] + [-1e-5, 0, 1e-5]
    point = tl.bubble_point(PR, 500, np.stack([x1, 1 - x1], axis=-1))
    f = ln_f(PR, point, "liquid")
    dP, d_ln_f = point.P[:, 2] - point.P[:, 0], f[:, 2] - f[:, 0]
    expected = tl.R * 500 * (point.y[:, 1] * d_ln_f).sum(axis=1)
    np.testing.assert_allclose(point.V_vapor[:, 1] * dP, expected, rtol=1e-6)


class TwoFluidVanDerWaals(tl.EquationOfState):
    n_components = 2

    def helmholtz(self, T, V, x):
        Tc, Pc = np.array([425.1, 617.7]), np.array([37.96e5, 21.10e5])
        a, b = 27 / 64 * (tl.R * Tc) ** 2 / Pc, tl.R * Tc / (8 * Pc)
        return -np.log(1 - x @ b / V) - (x @ np.sqrt(a)) ** 2 / (V * tl.R * T)


@pytest.mark.parametrize(
    "answer",
    [
        lambda eos: tl.bubble_point(eos, 400, [0.5, 0.5]).P,
        lambda eos: tl.dew_temperature(eos, 5e5, [0.5, 0.5]).T,
        lambda eos: tl.flash(eos, 400, 6e5, [0.5, 0.5]).vapor_fraction,
        lambda eos: tl.pxy_curve(eos, 500, points=5).P[-1],
    ],
)
def test_a_model_of_one_function_gets_every_solver(answer):
    expected = answer(tl.VanDerWaals([BUTANE, DECANE]))
    assert answer(TwoFluidVanDerWaals()) == pytest.approx(expected, rel=1e-6)


@pytest.mark.filterwarnings("ignore:T = 500 K is outside")
@pytest.mark.parametrize(
    "carbons, T, P, last_digit, y1",
    [
        ((7, 8), 328.15, 16003.9, 0.1, 0.72757),
        ((40, 48), 500, 3.1337, 1e-4, 0.93683),
        ((4, 10), 377.6, 656581, 1, 0.98762),
    ],
)
def test_lattice_hole_bubble_points(carbons, T, P, last_digit, y1):
    bubble = tl.bubble_point(alkanes(*carbons), T, [0.5, 0.5])
    assert pytest.approx(P, abs=last_digit / 2) == bubble.P
    assert bubble.y[0] == pytest.approx(y1, abs=5e-6)
    np.testing.assert_allclose(tl.dew_point(alkanes(*carbons), T, bubble.y).x, 0.5, rtol=1e-8)


def test_a_polymer_whose_vapour_underflows():
    eos, w1 = alkanes(7, 10_000), np.array([1e-6, 0.01, 0.1, 0.5, 0.99])
    moles = np.column_stack([w1, 1 - w1]) / eos.molar_masses
    x = moles / moles.sum(axis=1, keepdims=True)
    bubble = tl.bubble_point(eos, 382, x)
    np.testing.assert_array_equal(bubble.y, [[1, 0]] * 5)
    assert (bubble.ln_K[:, 1] < -6000).all()
    liquid, vapor = (
        eos.ln_phi(382, bubble.P, x, "liquid"),
        eos.ln_phi(382, bubble.P, bubble.y, "vapor"),
    )
    np.testing.assert_allclose(bubble.ln_K, liquid - vapor, atol=1e-6)
    assert pytest.approx(382) == tl.bubble_temperature(eos, bubble.P[2], x[2]).T
    np.testing.assert_allclose(tl.flash(eos, 382, bubble.P[2], x[4]).x, x[2], rtol=1e-7)
    with pytest.warns(tl.ThermoWarning, match="too small for a float"):
        assert tl.bubble_point(eos, 382, [0, 1]).P == 0


@pytest.mark.parametrize(
    "eos, T",
    [
        (PR, 426),
        (PR, 500),
        (PR, 615),
        (tl.PengRobinson([CO2, DECANE], kij=0.11), 342.9),
        (tl.PengRobinson([METHANE, DECANE], kij=0.04), 250),
    ],
)
def test_never_the_trivial_solution_near_a_critical_point(eos, T):
    curve = tl.pxy_curve(eos, T, points=3)
    critical = curve.x[-1, 0]
    x1 = critical * (1 - np.array([1e-2, 1e-3, 1e-5]))
    bubble = tl.bubble_point(eos, T, np.column_stack([x1, 1 - x1]))
    assert_equilibrium(eos, bubble)
    assert (bubble.y[:, 0] > x1).all() and (curve.P[-1] * (1 + 1e-9) > bubble.P).all()
    # The difference closes in proportion to the distance left, which no trivial solution does.
    slopes = (bubble.y[:, 0] - x1) / (critical - x1)
    assert 1.7 < slopes[2] < 2.1
    with pytest.raises(tl.NoSolutionError, match="critical point"):
        tl.bubble_point(eos, T, [critical + 2e-4, 1 - critical - 2e-4])


def test_a_retrograde_vapour_has_two_dew_points():
    lower, upper = (tl.dew_point(PR, 500, [0.84, 0.16], retrograde=way) for way in (False, True))
    assert_equilibrium(PR, lower)
    assert_equilibrium(PR, upper)
    P = np.outer([lower.P, upper.P], [0.999, 1.001]).ravel()
    assert tl.flash(PR, 500, P, [0.84, 0.16]).phases.tolist() == [1, 2, 2, 1]
    with pytest.raises(tl.NoSolutionError, match="no retrograde dew point"):
        tl.dew_point(PR, 400, [0.84, 0.16], retrograde=True)


@pytest.mark.parametrize("T", [200, 400, 425.09])
@pytest.mark.parametrize("solver", [tl.bubble_point, tl.dew_point])
def test_pure_and_identical_components_give_the_vapour_pressure(solver, T):
    pure = tl.PengRobinson(BUTANE)
    twins = tl.PengRobinson([BUTANE, BUTANE])
    for eos, z in (PR, [1, 0]), (pure, [1]), (twins, [0.3, 0.7]):
        point = solver(eos, T, z)
        assert pytest.approx(tl.saturation(pure, T).P, rel=1e-8) == point.P
        assert point.V_vapor > 1.01 * point.V_liquid
        np.testing.assert_allclose([point.x, point.y], [z, z], atol=1e-12)


def test_an_absent_component_changes_nothing():
    three = tl.bubble_point(tl.PengRobinson([BUTANE, METHANE, DECANE]), 500, [0.8, 0, 0.2])
    assert pytest.approx(tl.bubble_point(PR, 500, [0.8, 0.2]).P, rel=1e-8) == three.P
    assert three.y[1] == 0 and three.ln_K[1] > 0


@pytest.mark.parametrize("y1, rich_in", [(0.5, 1), (0.85, 1), (0.98, 0)])
def test_the_first_drop_is_of_the_liquid_that_really_forms_first(y1, rich_in):
    dew = tl.dew_point(WET, 350, [y1, 1 - y1])
    assert dew.x[rich_in] > 0.99
    assert tl.flash(WET, 350, dew.P * np.array([0.999, 1.001]), dew.y).phases.tolist() == [1, 2]


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: tl.bubble_point(PR, 430, [1, 0]), "Tc = 425.1 K"),
        (lambda: tl.bubble_point(PR, 700, [0.5, 0.5]), "Lower the temperature"),
        (lambda: tl.dew_point(PR, 500, [0.95, 0.05]), "reaches only 456.8"),
        (lambda: tl.bubble_temperature(PR, 60e5, [0.7, 0.3]), "Lower the pressure"),
        (lambda: tl.dew_point(alkanes(7, 10_000), 382, [0.9, 0.1]), "involatile"),
        (lambda: tl.bubble_point(tl.Virial([METHANE, CO2]), 250, [0.5, 0.5]), "no liquid"),
    ],
)
def test_no_answer_is_explained(call, message):
    with pytest.raises(tl.NoSolutionError, match=message):
        call()


@pytest.mark.parametrize("x", [[0.5, 0.6], [0.5], [1.2, -0.2], 0.5, None, [np.nan, 1], "half"])
def test_bad_fractions_are_refused(x):
    for solver in tl.bubble_point, tl.dew_point, tl.bubble_temperature, tl.dew_temperature:
        with pytest.raises(tl.InputError):
            solver(PR, 400, x)


def test_a_fluid_is_not_a_model():
    with pytest.raises(tl.InputError, match="equation of state"):
        tl.bubble_point([BUTANE, DECANE], 400, [0.5, 0.5])


def test_shapes():
    grid = tl.bubble_point(PR, pd.Series([350, 400, 450]), [[[0.2, 0.8]], [[0.6, 0.4]]])
    assert grid.P.shape == (2, 3) and grid.y.shape == (2, 3, 2)
    one = tl.bubble_point(PR, 450, [0.6, 0.4])
    assert isinstance(one.P, float) and pytest.approx(grid.P[1, 2]) == one.P
    assert tl.dew_point(PR, [], [0.5, 0.5]).x.shape == (0, 2)
    assert tl.bubble_temperature(PR, [], [0.5, 0.5]).T.shape == (0,)
