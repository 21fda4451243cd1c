"""An activity model with a vapour, through the same solvers as an equation of state."""

import math
import runpy
from pathlib import Path

import numpy as np
import pytest
import thermo
from numpy.testing import assert_allclose
from thermo.unifac import DOUFIP2016, DOUFSG

import thermolib as tl

BRUTE = runpy.run_path(str(Path(__file__).parents[2] / "benchmarks" / "equilibrium_brute_force.py"))
NAMES = ["ethanol", "water", "acetone"]
GROUPS = [{1: 1, 2: 1, 14: 1}, {16: 1}, {1: 1, 18: 1}]
ANTOINE = [(10.33675, 1648.22, -42.232), (10.11564, 1687.537, -42.98), (9.2184, 1197.01, -45.09)]
VOLUMES = [6e-5, 1.8e-5, 7.5e-5]


def wet(organic):
    return tl.GammaPhi(tl.UNIFAC.named(["water", organic]), ["water", organic])


def with_peer(table, real):
    """Our model, and thermo's flasher with the same vapour pressures and volumes."""
    fluids = [tl.Fluid.named(name) for name in NAMES]
    constants = {f"{key}s": [getattr(f, key) for f in fluids] for key in ("Tc", "Pc", "omega")}
    package = thermo.ChemicalConstantsPackage(MWs=[50.0] * 3, **constants)
    curves = [thermo.VaporPressure() for _ in NAMES]
    for curve, (A, B, C) in zip(curves, ANTOINE, strict=True):
        curve.add_correlation("given", "Antoine", 200, 600, A=A, B=B, C=C, base=10.0)
    tables = {"version": 1, "subgroups": DOUFSG, "interaction_data": DOUFIP2016}
    excess = thermo.UNIFAC.from_subgroups(
        300, [1 / 3] * 3, GROUPS, **(tables if table != "VLE" else {})
    )
    state = {"T": 300, "P": 1e5, "zs": [1 / 3] * 3}
    liquid = thermo.GibbsExcessLiquid(
        curves,
        [thermo.VolumeLiquid(poly_fit=(200, 600, [V])) for V in VOLUMES],
        GibbsExcessModel=excess,
        eos_pure_instances=[thermo.PR(f.Tc, f.Pc, f.omega, T=300, P=1e5) for f in fluids],
        equilibrium_basis="Poynting&PhiSat" if real else "Psat",
        caloric_basis="Psat",
        **state,
    )
    gas = thermo.CEOSGas(thermo.PRMIX, constants, **state) if real else thermo.IdealGas(**state)
    properties = thermo.PropertyCorrelationsPackage(package, skip_missing=True)
    P_sat = [tl.Antoine(*each, T_unit="K", P_unit="Pa", base=10) for each in ANTOINE]
    vapor = {"vapor": tl.PengRobinson(fluids), "V_liquid": VOLUMES} if real else {}
    ours = tl.GammaPhi(tl.UNIFAC.named(NAMES, table), P_sat, **vapor)
    return ours, thermo.FlashVL(package, properties, gas=gas, liquid=liquid)


@pytest.mark.parametrize("table", ["VLE", "Dortmund"])
@pytest.mark.parametrize("real", [False, True])
def test_every_solver_agrees_with_thermo(table, real):
    model, peer = with_peer(table, real)
    # thermo takes φ_sat at its cubic's own vapour pressure, and we at the one that is given.
    in_answer, in_fugacity = (1e-3, 2e-3) if real else (2e-5, 1e-8)
    for z in np.random.default_rng(0).dirichlet([2, 2, 2], 3).tolist():
        points = [
            (tl.bubble_point(model, 380, z), {"T": 380, "VF": 0}),
            (tl.dew_point(model, 380, z), {"T": 380, "VF": 1}),
            (tl.bubble_temperature(model, 3e5, z), {"P": 3e5, "VF": 0}),
            (tl.dew_temperature(model, 3e5, z), {"P": 3e5, "VF": 1}),
        ]
        for ours, given in points:
            theirs = peer.flash(zs=z, **given)
            assert_allclose([ours.T, ours.P], [theirs.T, theirs.P], rtol=in_answer)
        drum = tl.flash(model, tl.flash(model, P=3e5, z=z, vapor_fraction=0.4).T, 3e5, z)
        assert_allclose(0.6 * drum.x + 0.4 * drum.y, z)
        for ours in drum, *(point for point, _ in points):
            liquid = peer.liquid.to(T=ours.T, P=ours.P, zs=ours.x.tolist())
            gas = peer.gas.to(T=ours.T, P=ours.P, zs=ours.y.tolist())
            assert_allclose(liquid.fugacities(), gas.fugacities(), rtol=in_fugacity)


@pytest.mark.parametrize("vapor", [tl.Virial, tl.PengRobinson])
def test_a_real_vapour_obeys_the_printed_equation(vapor):
    from chemicals.volume import Yamada_Gunn

    fluids, T = [tl.Fluid.named(name) for name in NAMES[:2]], 420
    liquid, gas = tl.VanLaar(1.6, 0.9), vapor(fluids)
    point = tl.bubble_point(tl.GammaPhi(liquid, NAMES[:2], gas), T, [[0.3, 0.7], [1, 0]])
    P, x, y = point.P[0], point.x[0], point.y[0]
    P_sat = np.array([tl.reference.saturation(name, T).P for name in NAMES[:2]])
    ln_phi_sat = gas.ln_phi(T, P_sat, np.eye(2), "vapor").diagonal()
    poynting = np.array([Yamada_Gunn(T, f.Tc, f.Pc, f.omega) for f in fluids]) * (P - P_sat)
    in_liquid = x * P_sat * np.exp(liquid.ln_gamma(T, x) + ln_phi_sat + poynting / (tl.R * T))
    assert_allclose(y * P * np.exp(gas.ln_phi(T, P, y, "vapor")), in_liquid, rtol=1e-8)
    assert point.P[1] == pytest.approx(P_sat[0], rel=1e-9)


def test_water_and_benzene_boil_at_their_three_phase_point():
    model, x1 = wet("benzene"), np.array([1e-4, 0.05, 0.5, 0.95, 0.99999])
    boiling = tl.bubble_temperature(model, 101325, np.column_stack([x1, 1 - x1]))
    assert boiling.n_liquids.tolist() == [1, 2, 2, 2, 1]
    assert_allclose(boiling.T[1:4], 342.3286, atol=1e-4)
    assert_allclose(boiling.y[1:4, 0], 0.29696, atol=1e-5)
    assert_allclose(boiling.ln_K, np.log(boiling.y / boiling.x), atol=1e-8)
    (azeotrope,) = tl.azeotropes(model.liquid, ["water", "benzene"], P=101325)
    alone = tl.raoult_bubble_temperature(model.liquid, ["water", "benzene"], 101325, [0.95, 0.05])
    assert_allclose([azeotrope.T, alone.T], 342.3286, atol=1e-4)
    assert azeotrope.x[0] == pytest.approx(0.29696, abs=1e-5)


@pytest.mark.filterwarnings("ignore:T = .* is outside 275 to 425 K", "ignore:.*far from ideal")
@pytest.mark.parametrize("organic", BRUTE["ORGANICS"])
def test_water_with_an_organic_liquid_against_brute_force(organic):
    x1 = np.array([1e-4, 0.1, 0.5, 0.95, 0.9999])
    assert BRUTE["water_with"](organic, "VLE", x1) == []


def test_two_liquids_are_those_of_liquid_split_until_they_boil():
    model, z = wet("1-butanol"), [0.8, 0.2]
    drums = tl.flash(model, [330, 366.5, 380], 101325, z)
    assert drums.phases.tolist() == [2, 2, 1] and drums.n_liquids.tolist() == [2, 1, 0]
    assert drums.vapor_fraction[[0, 2]].tolist() == [0, 1] and drums.V_liquid is None
    assert_allclose(drums.compositions[0], tl.liquid_split(model.liquid, 330, z).compositions)


@pytest.mark.parametrize(
    "diagram, model, condition, boil",
    [
        (tl.txy_curve, wet("benzene"), 101325, tl.bubble_temperature),
        (tl.pxy_curve, wet("1-butanol"), 350, tl.bubble_point),
        (tl.txy_curve, wet("diethyl ether"), 101325, tl.bubble_temperature),  # y is not between
        (tl.txy_curve, "butane", 5e5, tl.bubble_temperature),
        (tl.pxy_curve, "decane", 350, tl.bubble_point),
    ],
)
def test_diagrams_draw_the_three_phase_line(diagram, model, condition, boil):
    if isinstance(model, str):
        model = tl.PengRobinson([tl.Fluid.named(model), tl.Fluid.named("water")], kij=0.5)
    curve = diagram(model, condition, points=8)
    assert not curve.piece.any() and curve.x[[0, -1], 0].tolist() == [0, 1]
    assert np.flatnonzero(curve.second_liquid).tolist() == [7, 8]
    middle = boil(model, condition, curve.x[7:9].mean(axis=0))
    assert middle.n_liquids == 2
    assert_allclose([curve.T[7:9], curve.P[7:9]], [[middle.T] * 2, [middle.P] * 2], rtol=1e-7)
    assert_allclose(curve.y[7:9], [middle.y] * 2, atol=1e-7)


@pytest.mark.parametrize("unit, pascals", [("kPa", 1e3), ("mmHg", 133.322)])
def test_vapour_pressures_in_the_wrong_unit_are_doubted(unit, pascals):
    curves = [lambda T, c=c: 10 ** (c[0] - c[1] / (T + c[2])) / pascals for c in ANTOINE[:2]]
    with pytest.warns(tl.ThermoWarning, match=unit):
        tl.raoult_bubble_temperature(tl.Margules(1), curves, 101325, [0.5, 0.5])


def test_a_function_that_refuses_cold_liquids_still_boils():
    names = ["water", "hexane"]
    curves = [lambda T, name=name: tl.reference.saturation(name, T).P for name in names]
    liquid = tl.UNIFAC.named(names)
    by_name, by_function = (tl.GammaPhi(liquid, P_sat) for P_sat in (names, curves))
    expected = tl.bubble_temperature(by_name, 1e5, [0.9, 0.1]).T
    assert pytest.approx(expected) == tl.bubble_temperature(by_function, 1e5, [0.9, 0.1]).T


def test_numbers_serve_as_vapour_pressures_at_one_temperature():
    model = tl.GammaPhi(tl.IdealSolution(2), [3e4, 1e4])
    assert pytest.approx(1.5e4) == tl.dew_point(model, 300, [0.5, 0.5]).P
    assert tl.flash(model, 300, math.sqrt(3e8), [0.5, 0.5]).vapor_fraction == pytest.approx(0.5)
    assert_allclose(tl.pxy_curve(model, 300).P, tl.pxy_curve(model, 300).x @ [3e4, 1e4])


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda m: tl.flash(m, P=1e5, z=[0.5, 0.5], H=0), "equation of state"),
        (lambda m: tl.phase_envelope(m, [0.5, 0.5]), "equation of state"),
        (lambda m: tl.flash(m.liquid, 300, 1e5, [0.5, 0.5]), r"tl.GammaPhi\(liquid, P_sat\)"),
        (lambda m: tl.GammaPhi(m.liquid, ["Benzene", "H2O"]), "one order"),
        (
            lambda m: tl.dew_temperature(
                tl.GammaPhi(m.liquid, ["water", "nitrogen"]), 1e5, [0.02, 0.98]
            ),
            "dissolved gas",
        ),
        (lambda m: tl.flash(m, 70, 1e5, [0.5, 0.5]), "kelvin"),
        (lambda m: tl.dew_point(m, 350, [0.5, 0.5], retrograde=True), "no retrograde"),
        (lambda m: tl.GammaPhi(m.liquid, NAMES[:2], tl.Virial(B=-1e-3)), "for 2 components"),
        (
            lambda m: tl.GammaPhi(m.liquid, NAMES[:2], tl.Virial(B=-np.ones((2, 2)) / 1e3)),
            "V_liquid",
        ),
        (
            lambda m: tl.GammaPhi(
                m.liquid, NAMES[1::-1], tl.Virial([*map(tl.Fluid.named, NAMES[:2])])
            ),
            "one order",
        ),
    ],
)
def test_mistakes_are_named(call, words):
    with pytest.raises(tl.ThermoError, match=words):
        call(wet("benzene"))


def test_a_solution_boils_a_little_beyond_one_components_range():
    model = tl.GammaPhi(tl.IdealSolution(2), ["butane", "decane"])
    with pytest.warns(tl.ThermoWarning, match="butane .* is extrapolated"):
        hottest = tl.txy_curve(model, 1e5).T.max()
    assert pytest.approx(1e5) == tl.reference.saturation("decane", hottest).P
    with pytest.warns(tl.ThermoWarning, match="water .* is extrapolated to 263"):
        P = tl.bubble_point(tl.GammaPhi(tl.IdealSolution(1), ["water"]), 263.15, [1]).P
    from chemicals.iapws import iapws92_Psat

    assert pytest.approx(iapws92_Psat(263.15), rel=0.01) == P


@pytest.mark.parametrize("trace", [0, 1e-40, 1e-12])
def test_a_trace_does_not_disturb_a_liquid_that_splits(trace):
    for seed in range(12):
        rng = np.random.default_rng(seed)
        A, P_sat, z = rng.uniform(0, 5, (4, 4)) * (1 - np.eye(4)), [4e4] * 4, rng.dirichlet([2] * 3)
        four = tl.bubble_point(tl.GammaPhi(tl.Margules(A), P_sat), 300, [trace, *z])
        three = tl.bubble_point(tl.GammaPhi(tl.Margules(A[1:, 1:]), P_sat[1:]), 300, z)
        assert_allclose([four.P, four.n_liquids], [three.P, three.n_liquids], rtol=1e-8)


def test_azeotropes_takes_a_gamma_phi():
    (found,) = tl.azeotropes(tl.GammaPhi(tl.Margules(1.0), [3e4, 2e4]), T=300)
    assert found.x[0] == pytest.approx((1 + math.log(1.5)) / 2)
