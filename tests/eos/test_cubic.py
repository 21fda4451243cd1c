"""The four cubics against the worked examples, a 50-digit solver, SymPy and thermo."""

import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy
import thermo

import thermolib as tl
from thermolib import R

PENTANE = tl.Fluid("n-pentane", Tc=469.8, Pc=33.6e5, omega=0.252)
BUTANE = tl.Fluid("n-butane", Tc=425.12, Pc=37.96e5, omega=0.2)
METHANE = tl.Fluid("methane", Tc=190.56, Pc=45.99e5, omega=0.011)
VDW, RK, SRK, PR = CUBICS = tl.VanDerWaals, tl.RedlichKwong, tl.SoaveRedlichKwong, tl.PengRobinson
PEERS = dict(zip(CUBICS, [thermo.VDWMIX, thermo.RKMIX, thermo.SRKMIX, thermo.PRMIX], strict=True))


@pytest.mark.parametrize(
    ("model", "Z_gas", "V_gas", "Z_roots", "V_liquid", "V_vapor"),
    [
        (VDW, 0.98006, 18.33, [0.02508, 0.05548, 0.93640], 0.2149, 8.024),
        (RK, 0.97669, 18.27, [0.01729, 0.06694, 0.91576], 0.1482, 7.847),
        (SRK, 0.97624, 18.26, [0.01653, 0.07631, 0.90715], 0.1417, 7.773),
        (PR, 0.97386, 18.22, [0.01458, 0.07257, 0.90229], 0.1250, 7.732),
    ],
)
def test_pentane_examples(model, Z_gas, V_gas, Z_roots, V_liquid, V_vapor):
    eos = model(PENTANE)
    assert eos.volume(450, 2e5) * 2e5 / (R * 450) == pytest.approx(Z_gas, abs=6e-6)
    assert eos.volume(450, 2e5) * 1e3 == pytest.approx(V_gas, abs=6e-3)
    assert eos.volume_roots(350, 3.396e5) * 3.396e5 / (R * 350) == pytest.approx(Z_roots, abs=6e-6)
    assert eos.volume(350, 3.396e5, phase="liquid") * 1e3 == pytest.approx(V_liquid, abs=6e-5)
    assert eos.volume(350, 3.396e5, phase="vapor") * 1e3 == pytest.approx(V_vapor, abs=6e-4)


def test_pentane_parameters_and_residuals():
    rounded = 8.314 / R  # the worked example takes R = 83.14 bar cm³/(mol K)
    vdw, srk = VDW(PENTANE), SRK(PENTANE)
    assert vdw.a(350) * 1e7 * rounded**2 == pytest.approx(19_155_371, abs=1)
    assert vdw.b() * 1e6 * rounded == pytest.approx(145.31, abs=5e-3)
    assert srk.alpha(350) == pytest.approx(1.2509, abs=5e-5)
    assert srk.a(350) * 1e7 * rounded**2 == pytest.approx(24_280_603, rel=1e-6)  # Psi = 0.42748
    assert srk.b() * 1e6 * rounded == pytest.approx(100.72, abs=5e-3)
    residual = srk.residual(350, 3.396e5, phase="vapor")
    assert (round(residual.H, 1), round(residual.S, 4)) == (-787.9, -1.5109)


@pytest.mark.parametrize(
    ("model", "constants"),
    [
        (VDW, [1 / 8, 27 / 64, 3 / 8]),
        (RK, [0.08664035, 0.42748023, 1 / 3]),
        (SRK, [0.08664035, 0.42748023, 1 / 3]),
        (PR, [0.07779607, 0.45723553, 0.30740131]),
    ],
)
def test_constants_make_a_triple_root(model, constants):
    assert [model.Omega, model.Psi, model.Zc] == pytest.approx(constants, abs=5e-9)
    Z = sympy.Symbol("Z")
    attraction = (Z + model.epsilon * model.Omega) * (Z + model.sigma * model.Omega)
    cubic = (Z - model.Omega - 1) * attraction + model.Psi * (Z - model.Omega)
    assert max(map(abs, sympy.Poly(cubic - (Z - model.Zc) ** 3, Z).all_coeffs())) < 1e-15


def exact_roots(model, omega, Tr, Pr):
    """The physical roots in Z, from the textbook polynomial and nothing of the library's."""
    mp = mpmath.mpf
    with mpmath.workdps(50):
        omega, Tr, Pr = mp(omega), mp(Tr), mp(Pr)
        u, w = {VDW: (0, 0), PR: (2, -1)}.get(model, (1, 0))
        Omega, Psi, _ = mpmath.findroot(
            lambda B, A, Z: [
                1 + B - u * B - 3 * Z,
                A + w * B**2 - u * B - u * B**2 - 3 * Z**2,
                A * B + w * B**2 + w * B**3 - Z**3,
            ],
            (0.09, 0.43, 0.33),
        )
        m = mp("0.480") + mp("1.574") * omega - mp("0.176") * omega**2
        if model is PR:
            m = mp("0.37464") + mp("1.54226") * omega - mp("0.26992") * omega**2
        alpha = {VDW: 1, RK: Tr**-0.5}.get(model, (1 + m * (1 - Tr**0.5)) ** 2)
        A, B = Psi * alpha * Pr / Tr**2, Omega * Pr / Tr
        cubic = [1, u * B - B - 1, A + (w - u) * B**2 - u * B, -A * B - w * B**2 - w * B**3]
        roots = mpmath.polyroots(cubic, maxsteps=500, extraprec=200)
        return sorted(float(Z.real) for Z in roots if Z.imag == 0 and Z.real > B)


@pytest.mark.parametrize("model", CUBICS)
def test_roots_match_a_50_digit_solver(model):
    rng = np.random.default_rng(1)
    corners = [(Tr, Pr) for Tr in (0.25, 0.9, 1.01, 5) for Pr in (1e-10, 1e-3, 1, 100)]
    for Tr, Pr in [
        *corners,
        *np.exp(rng.uniform(np.log([0.25, 1e-10]), np.log([5, 100]), (80, 2))),
    ]:
        fluid = tl.Fluid("random", Tc=400, Pc=40e5, omega=rng.uniform(-0.22, 0.9))
        T, P = Tr * fluid.Tc, Pr * fluid.Pc
        Z = model(fluid).volume_roots(T, P) * P / (R * T)
        np.testing.assert_allclose(Z, exact_roots(model, fluid.omega, Tr, Pr), rtol=1e-11)


@pytest.mark.parametrize("model", CUBICS)
def test_at_and_around_the_critical_point(model):
    eos, Vc = model(PENTANE), model.Zc * R * PENTANE.Tc / PENTANE.Pc
    assert eos.volume_roots(PENTANE.Tc, PENTANE.Pc) == pytest.approx([Vc], rel=1e-12)
    nudges = 1 + np.outer([-1, 1], 10.0 ** np.arange(-16, -5)).ravel()
    T, P = PENTANE.Tc * nudges[:, None], PENTANE.Pc * nudges
    for phase in ("liquid", "vapor", "stable"):
        V = eos.volume(T, P, phase=phase)
        np.testing.assert_allclose(V, Vc, rtol=0.06)
        np.testing.assert_allclose(eos.pressure(T, V) / P, 1, rtol=1e-11)


@pytest.mark.parametrize("model", CUBICS)
def test_double_roots_at_the_spinodals_still_solve_the_equation(model):
    eos, T = model(PENTANE), PENTANE.Tc * np.linspace(0.93, 0.9999, 200)
    limits = tl.spinodals(eos, T)
    for P in (limits.P_liquid, limits.P_vapor):
        for phase in ("liquid", "vapor"):
            np.testing.assert_allclose(eos.pressure(T, eos.volume(T, P, phase=phase)), P, rtol=1e-9)


@pytest.mark.parametrize(
    ("fluid", "T", "P", "V"),
    [
        (tl.Fluid("hydrogen", 33.145, 1.2964e6, -0.219), 300, 101325, 0.0246240),
        (tl.Fluid("carbon dioxide", 304.1282, 7.3773e6, 0.22394), 400, 3311e5, 3.36734e-5),
    ],
)
def test_roots_below_the_covolume_are_dropped(fluid, T, P, V):
    assert PR(fluid).volume_roots(T, P) == pytest.approx([V], rel=3e-6)
    assert PR(fluid).volume(T, P, phase="liquid") == pytest.approx(V, rel=3e-6)


@pytest.mark.parametrize("model", CUBICS)
def test_mixtures_agree_with_thermo(model):
    rng, fluids = np.random.default_rng(2), [METHANE, BUTANE, PENTANE]
    constants = {f"{name}s": [getattr(f, name) for f in fluids] for name in ("Tc", "Pc", "omega")}
    for _ in range(25):
        upper = np.triu(rng.uniform(-0.05, 0.15, (3, 3)), 1)
        kij, x = upper + upper.T, rng.dirichlet(np.ones(3))
        T, P = rng.uniform(200, 600), 10 ** rng.uniform(3, 7.5)
        eos = model(fluids, kij)
        peer = PEERS[model](T=T, P=P, zs=x.tolist(), kijs=kij.tolist(), **constants)
        for phase, tag in (("liquid", "l"), ("vapor", "g")):
            if hasattr(peer, f"V_{tag}"):
                ours = eos.residual(T, P, x, phase)
                theirs = [getattr(peer, f"{name}_{tag}") for name in ("V", "H_dep", "S_dep")]
                np.testing.assert_allclose([eos.volume(T, P, x, phase), ours.H, ours.S], theirs)
                ln_phi = getattr(peer, f"lnphis_{tag}")
                # thermo's van der Waals fugacities leave kij out.
                if model is not VDW:
                    np.testing.assert_allclose(eos.ln_phi(T, P, x, phase), ln_phi, atol=1e-9)
                assert x @ eos.ln_phi(T, P, x, phase) == pytest.approx(ours.G / (R * T))


def test_shapes_and_what_students_type():
    eos, mixture = PR(PENTANE), PR([BUTANE, PENTANE], kij=0.02)
    for value in (eos.volume(300, 100000), eos.ln_phi(300, 1e5), eos.residual(300, 1e5).H):
        assert type(value) is float
    assert eos.volume(pd.Series([300, 400]), [[1e5], [2e5], [3e5]]).shape == (3, 2)
    assert eos.volume([], 1e5).shape == eos.pressure(300, []).shape == (0,)
    assert eos.ln_phi(300, 1e5, [1]).shape == (1,)
    assert mixture.ln_phi([[300], [400]], 1e5, [[1, 0], [0.5, 0.5], [0, 1]]).shape == (2, 3, 2)
    assert mixture.volume(300, 1e5, [0, 1]) == pytest.approx(eos.volume(300, 1e5))
    twins = PR([PENTANE, PENTANE]).ln_phi(300, 1e5, [0.3, 0.7])
    assert twins == pytest.approx([eos.ln_phi(300, 1e5)] * 2)
    with pytest.warns(tl.ThermoWarning, match="°C"):
        eos.volume(25, 1e5)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda eos: eos.volume(-5, 1e5), "kelvin"),
        (lambda eos: eos.volume(300, 0), "positive"),
        (lambda eos: eos.volume(300, 1e30), "unit"),
        (lambda eos: eos.volume_roots(300, 1e-320), "unit"),
        (lambda eos: eos.volume(np.nan, 1e5), "finite"),
        (lambda eos: eos.volume([300, 310], [1e5] * 3), "shape"),
        (lambda eos: eos.volume(300, 1e5, phase="vapour"), "Did you mean 'vapor'"),
        (lambda eos: eos.volume_roots([300, 310], 1e5), "one state"),
        (lambda eos: eos.pressure(300, eos.b()), "covolume"),
        (lambda eos: eos.pressure(300, [1e-3, 1e-5]), "covolume"),
        (lambda eos: PR([BUTANE, PENTANE]).volume(300, 1e5), "mixture"),
        (lambda eos: PR([BUTANE, PENTANE]).volume(300, 1e5, [0.5, 0.6]), "sum"),
        (lambda eos: PR([BUTANE, PENTANE], [[0, 0.1], [0, 0]]), "symmetric"),
        (lambda eos: PR([BUTANE, PENTANE], [0.1, 0.1]), "a row and a column"),
        (lambda eos: PR([BUTANE, PENTANE], 12), "exceed 1"),
        (lambda eos: PR("pentane"), "Fluid.named"),
        (lambda eos: PR([]), "Fluid.named"),
        (lambda eos: PR(tl.Fluid("argon", 150.7, 48.6e5)), "acentric factor of argon"),
        (lambda eos: tl.Cubic(PENTANE), "Choose a member"),
        (lambda eos: type("Mine", (tl.Cubic,), {}), "sigma and epsilon"),
        (lambda eos: type("Mine", (PR,), {"alpha": lambda self, T: 1}), "alpha_function"),
    ],
)
def test_bad_input_is_explained(call, message):
    with pytest.raises(tl.ThermoError, match=message):
        call(PR(PENTANE))


@pytest.mark.parametrize(
    "cubic", [tl.VanDerWaals, tl.RedlichKwong, tl.SoaveRedlichKwong, tl.PengRobinson]
)
def test_one_state_in_floats_is_the_same_as_in_an_array(cubic):
    rng = np.random.default_rng(0)
    light, heavy = tl.Fluid("light", 305.3, 48.7e5, 0.1), tl.Fluid("heavy", 617.7, 21.1e5, 0.49)
    pure, mixture = cubic(heavy), cubic([light, heavy], kij=0.03)
    T, P = heavy.Tc * rng.uniform(0.21, 1.5, 200), 10 ** rng.uniform(-8, 9, 200)
    for phase in "stable", "liquid", "vapor":
        for eos, x in (pure, None), (mixture, [0.3, 0.7]):
            each = [eos.volume(t, p, x, phase) for t, p in zip(T, P, strict=True)]
            np.testing.assert_allclose(each, eos.volume(T, P, x, phase), rtol=1e-11)
    T = heavy.Tc * np.linspace(0.21, 0.9995, 60)
    together, each = tl.saturation(pure, T), [tl.saturation(pure, t) for t in T]
    for name in "P", "V_liquid", "V_vapor", "H_vaporization":
        np.testing.assert_allclose([getattr(e, name) for e in each], getattr(together, name), 1e-8)
    T = np.linspace(250, 560, 12)
    for solver in tl.bubble_point, tl.dew_point:
        each = [solver(mixture, t, [0.3, 0.7]).P for t in T]
        np.testing.assert_allclose(each, solver(mixture, T, [0.3, 0.7]).P, rtol=1e-8)


def test_a_tabulated_alpha_needs_no_complex_step_to_boil_or_flash():
    class Tabulated(tl.Cubic):
        sigma, epsilon = 1.0, 0.0

        def alpha_function(self, Tr):
            return np.interp(Tr, [0.3, 1, 3], [1.9, 1, 0.4])

    eos, z = Tabulated([tl.Fluid("a", 425.1, 38e5), tl.Fluid("b", 617.7, 21e5)]), [0.5, 0.5]
    for found in tl.bubble_point(eos, 400, z), tl.flash(eos, 400, 5e5, z):
        liquid = np.log(found.x) + eos.ln_phi(400, found.P, found.x, "liquid")
        vapor = np.log(found.y) + eos.ln_phi(400, found.P, found.y, "vapor")
        np.testing.assert_allclose(liquid, vapor, atol=1e-9)
        assert found.y[0] > found.x[0]
