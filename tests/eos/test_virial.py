"""Both virial forms against their definitions and the correlations in chemicals."""

import numpy as np
import pytest
from chemicals import virial as peer
from chemicals.virial import BVirial_Abbott, CVirial_Orbey_Vera

import thermolib as tl
from thermolib import R

CONSTANTS = 469.8, 33.6e5, 0.252
PENTANE = tl.Fluid("n-pentane", *CONSTANTS)
GASES = [tl.Fluid("nitrogen", 126.2, 34e5, 0.038), tl.Fluid("ethane", 305.3, 48.7e5, 0.1), PENTANE]
KIJ = np.array([[0, 0.05, 0.1], [0.05, 0, 0.02], [0.1, 0.02, 0]])
MATRIX = 1e-6 * np.array([[-35.2, -59.8], [-59.8, -105.0]])


@pytest.mark.parametrize("T", [300, 350, 470, 900])
def test_coefficients_and_residuals_agree_with_chemicals(T):
    B, dB_dT = (BVirial_Abbott(T, *CONSTANTS, order=order) for order in (0, 1))
    C, dC_dT, *_ = CVirial_Orbey_Vera(T, *CONSTANTS)
    in_P, in_V, P = tl.Virial(PENTANE), tl.Virial(PENTANE, "volume"), 1e5
    np.testing.assert_allclose([in_P.B(T), in_V.C(T)], [B, C], rtol=1e-10)
    residual = in_P.residual(T, P)
    np.testing.assert_allclose(
        [in_P.volume(T, P), residual.G, residual.H, residual.S],
        [R * T / P + B, B * P, P * (B - T * dB_dT), -P * dB_dT],
    )
    V = in_V.volume(T, P)
    assert pytest.approx(1 + B / V + C / V**2, rel=1e-13) == P * V / (R * T)
    H = R * T * ((B - T * dB_dT) / V + (C - T * dC_dT / 2) / V**2)
    assert pytest.approx(H) == in_V.residual(T, P).H
    for eos in (in_P, in_V):
        assert eos.pressure(T, eos.volume_roots(T, P)) == pytest.approx([P])


def test_the_users_own_coefficients():
    own = tl.Virial(B=lambda T: BVirial_Abbott(float(T), *CONSTANTS))
    assert pytest.approx(tl.Virial(PENTANE).residual(400, 1e5).H) == own.residual(400, 1e5).H
    fixed = tl.Virial(B=-3.88e-4, C=-2.6e-8)
    V = fixed.volume([473.15], 1e6)
    assert pytest.approx(1 - 3.88e-4 / V - 2.6e-8 / V**2) == 1e6 * V / (R * 473.15)
    with pytest.warns(tl.ThermoWarning, match="slope"):
        fixed.residual(473.15, 1e6)
    with pytest.warns(tl.ThermoWarning, match="cm³"):
        tl.Virial(B=-388)
    with pytest.warns(tl.ThermoWarning, match="cm³"):
        tl.Virial(B=1e6 * MATRIX)
    with pytest.warns(tl.ThermoWarning, match="cm³"):
        tl.Virial(PENTANE, Vc=313)


def test_a_function_need_not_hold_at_room_temperature():
    def hot(value):
        return lambda T: value if T > 550 else 1 / 0

    assert tl.Virial(B=hot(-1e-4)).B(700) == -1e-4
    np.testing.assert_array_equal(tl.Virial(B=hot(MATRIX)).Bij(700), MATRIX)


@pytest.mark.parametrize("Vc", [None, [89.2e-6, 145.5e-6, 313e-6]])
@pytest.mark.parametrize("T", [280, 350, 600])  # pentane's C is negative at the first
def test_mixing_rules_agree_with_chemicals(T, Vc):
    gas, x = tl.Virial(GASES, "volume", kij=KIJ, Vc=Vc), [0.5, 0.3, 0.2]
    Tc, Pc, omega = np.array([(f.Tc, f.Pc, f.omega) for f in GASES]).T.tolist()
    Vc = Vc or [(0.291 - 0.08 * f.omega) * R * f.Tc / f.Pc for f in GASES]
    Tc_ij = peer.Tarakad_Danner_virial_CSP_Tcijs(Tc, KIJ.tolist())
    Pc_ij = peer.Tarakad_Danner_virial_CSP_Pcijs(Tc, Pc, Vc, Tc_ij)
    omega_ij = peer.Tarakad_Danner_virial_CSP_omegaijs(omega)
    B = peer.BVirial_Abbott_mat(T, Tc_ij, Pc_ij, omega_ij)[0]
    C = peer.CVirial_Orbey_Vera_mat(T, Tc_ij, Pc_ij, omega_ij)[0]
    np.testing.assert_allclose(gas.Bij(T), B, rtol=1e-10)
    np.testing.assert_allclose(gas.B(T, x), peer.BVirial_mixture(x, B), rtol=1e-10)
    by_rule = np.cbrt(np.einsum("ij,jk,ik->ijk", C, C, C)) @ x @ x @ x
    np.testing.assert_allclose(gas.C(T, x), by_rule, rtol=1e-10)
    if np.min(C) > 0:
        theirs = peer.CVirial_mixture_Orentlicher_Prausnitz(x, C)
        np.testing.assert_allclose(gas.C(T, x), theirs, rtol=1e-10)


def test_ln_phi_is_the_textbooks():
    rng, gas = np.random.default_rng(0), tl.Virial(GASES, kij=KIJ)
    y = np.vstack([rng.dirichlet(np.ones(3), 20), np.eye(3)])
    T, P = rng.uniform(300, 600, len(y)), rng.uniform(1e3, 1e6, len(y))
    sums = np.einsum("skj,sj->sk", gas.Bij(T), y)
    textbook = (P / (R * T))[:, None] * (2 * sums - gas.B(T, y)[:, None])
    np.testing.assert_allclose(gas.ln_phi(T, P, y), textbook, atol=1e-14)
    V = gas.volume(T, P, y)
    derived = tl.EquationOfState._mu_res(gas, T, V, y)
    np.testing.assert_allclose(gas._mu_res(T, V, y), derived, atol=1e-14)


@pytest.mark.parametrize("form", ["pressure", "volume"])
def test_a_mixture_is_consistent_and_reduces_to_its_components(form):
    gas, y, T, P = tl.Virial(GASES, form), np.array([0.5, 0.3, 0.2]), 300, 2e5
    for k, fluid in enumerate(GASES):
        pure = tl.Virial(fluid=fluid, form=form).ln_phi(T, P)
        assert gas.ln_phi(T, P, np.eye(3)[k])[k] == pytest.approx(pure, rel=1e-10)
    assert gas.pressure(T, gas.volume(T, P, y), y) == pytest.approx(P, rel=1e-12)
    colder, here, warmer = gas.ln_phi([T - 0.01, T, T + 0.01], P, y) @ y
    residual = gas.residual(T, P, y)
    assert pytest.approx(R * T * here, rel=1e-10) == residual.G
    assert pytest.approx(-R * T**2 * (warmer - colder) / 0.02, rel=1e-6) == residual.H


@pytest.mark.parametrize("form", ["pressure", "volume"])
def test_own_matrices_take_one_float_and_states_broadcast(form):
    estimated = tl.Virial(GASES, form)
    C = (lambda T: estimated._pairs("C", float(T))) if form == "volume" else None
    own = tl.Virial(B=lambda T: estimated.Bij(float(T)).tolist(), C=C)
    T, P = np.array([350.0, 400])[:, None, None], np.array([1e5, 2e5, 3e5])[:, None]
    y = np.random.default_rng(1).dirichlet(np.ones(3), 4)
    for gas in (estimated, own):
        (V,) = gas._roots(T, P, y)
        ln_phi = gas._mu_res(T, V, y) - np.log(P * V / (R * T))[..., None]
        assert ln_phi.shape == (2, 3, 4, 3)
        np.testing.assert_allclose(ln_phi[1, 2, 3], estimated.ln_phi(400, 3e5, y[3]), atol=1e-14)
    np.testing.assert_allclose(own.residual(T, P, y).H, estimated.residual(T, P, y).H, rtol=1e-7)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tl.Virial(PENTANE).volume(350, 1e7), "only a gas"),
        (lambda: tl.Virial(PENTANE, "volume").volume(300, 1e7), "only a gas"),
        (lambda: tl.Virial(PENTANE, "volume").volume(420, 1e7), "only a gas"),
        (lambda: tl.saturation(tl.Virial(PENTANE, "volume"), 420), "no critical point"),
        (lambda: tl.critical_point(tl.Virial(PENTANE)), "no critical point"),
        (lambda: tl.Virial(B=1e-5).pressure(300, 1e-5), "covolume"),
        (lambda: tl.Virial(), "Give B"),
        (lambda: tl.Virial(form="volume", B=-1e-4), "Give C"),
        (lambda: tl.Virial(B=-1e-4).C(300), "Give C"),
        (lambda: tl.Virial(PENTANE, "pressure", C=1e-8), "has no C"),
        (lambda: tl.Virial(PENTANE, "density"), "form must be"),
        (lambda: tl.Virial(GASES).B(300), "give x"),
        (lambda: tl.Virial(GASES).volume(200, 1e8, [0, 0, 1]), "only a gas"),
        (lambda: tl.Virial(GASES, B=-1e-4), "3 × 3"),
        (lambda: tl.Virial(B=[-1e-4, -2e-4]), "B11, B12"),
        (lambda: tl.Virial(B=[[-1e-4, -2e-4], [0, -3e-4]]), "symmetric"),
        (lambda: tl.Virial(B=lambda T: np.tri(2) / T**2).Bij(300), "symmetric"),
        (lambda: tl.Virial(B=lambda T: {250: MATRIX}[float(T)]).B(250), "list of fluids"),
        (lambda: tl.Virial(B=MATRIX, kij=0.1), "omit them"),
        (lambda: tl.Virial(B=MATRIX, form="volume"), "Give C"),
        (lambda: tl.Virial(GASES, Vc=[1e-4, 1e-4]), "each of the 3"),
        (lambda: tl.Virial([PENTANE, tl.Fluid("argon", 150.7, 48.6e5)]), "acentric"),
    ],
)
def test_what_the_virial_equation_cannot_do_is_explained(call, message):
    with pytest.raises(tl.ThermoError, match=message):
        call()
