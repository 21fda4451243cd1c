import numpy as np
import pytest
from scipy.integrate import fixed_quad

import thermolib as tl
from thermolib import reference
from thermolib.data._coolprop import library, state_of


def test_pentane_at_the_lectures_states():
    saturated = reference.saturation("n-pentane", 350)
    assert pytest.approx(3.397e5, abs=50) == saturated.P
    assert saturated.V_liquid == pytest.approx(0.1276e-3, abs=5e-8)
    assert saturated.V_vapor == pytest.approx(7.684e-3, abs=5e-7)
    assert reference.volume("n-pentane", 450, 2e5) == pytest.approx(18.26e-3, abs=5e-6)


def test_heat_of_vaporisation_obeys_clapeyron():
    s = reference.saturation("water", [399.99, 400, 400.01])
    slope = (s.P[2] - s.P[0]) / 0.02
    assert s.H_vaporization[1] == pytest.approx(400 * slope * (s.V_vapor - s.V_liquid)[1], rel=1e-6)


def test_residuals_are_taken_at_the_same_pressure():
    def departure(P):
        return reference.volume("methane", 250, P) - tl.R * 250 / P

    G = fixed_quad(departure, 0, 80e5, n=12)[0]
    found = reference.residual("methane", [249.99, 250, 250.01], 80e5)
    assert found.G[1] == pytest.approx(G, rel=1e-3)
    assert found.S[1] == pytest.approx(-(found.G[2] - found.G[0]) / 0.02, rel=1e-6)


@pytest.mark.parametrize("name", ["n-pentane", "argon", "carbon dioxide", "methane"])
def test_virial_coefficients_are_those_of_the_isotherm(name):
    critical = reference.critical_point(name)
    T, V = 1.2 * critical.T, critical.V / np.linspace(0.002, 0.05, 20)
    Z = reference.pressure(name, T, V) * V / (tl.R * T)
    # The constant term absorbs the equation's own, slightly different, gas constant.
    _, B, C, *_ = np.polynomial.Polynomial.fit(1 / V, Z, 5).convert().coef
    found = reference.virial_coefficients(name, T)
    assert pytest.approx([B, C], rel=1e-3) == [found.B, found.C]


def test_arrays_keep_their_shape():
    assert reference.volume("argon", [[200], [300]], [1e5, 2e5, 3e5]).shape == (2, 3)
    assert reference.saturation("argon", []).P.shape == (0,)
    assert isinstance(reference.pressure("argon", 300, 1e-3), float)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: reference.saturation("n-pentane", 500), "above Tc"),
        (lambda: reference.volume("water", 25, 1e5), "kelvin"),
        (lambda: reference.pressure("n-pentane", 350, 1e-5), "limit"),
        (lambda: reference.volume("aniline", 300, 1e5), "no reference equation"),
        (lambda: reference.volume("pentnae", 300, 1e5), "Did you mean"),
        (lambda: reference.volume("argon", [200, 300], [1, 2, 3]), "shape"),
        (lambda: reference.bubble_point(["butane", "decane"], 700, [0.5, 0.5]), "no bubble"),
        (lambda: reference.bubble_point(["CO2", "butane"], 344, [0.6, 0.4]), "too alike"),
    ],
)
def test_no_answer_names_the_cause(call, cause):
    with pytest.raises(tl.ThermoError, match=cause):
        call()


def test_extrapolation_warns():
    with pytest.warns(tl.ThermoWarning, match="above 650 K"):
        reference.volume("n-pentane", 700, 1e5)


@pytest.mark.parametrize(
    ("name", "T", "P"), [("CO2", 220, 40e6), ("nitrogen", 65, 30e6), ("water", 280, 900e6)]
)
def test_every_call_beyond_the_melting_line_says_solid(name, T, P):
    liquid = state_of(name)
    liquid.specify_phase(library().iphase_liquid)
    liquid.update(library().PT_INPUTS, P, T)
    V = 1 / liquid.rhomolar()
    for call, state in [(reference.volume, P), (reference.residual, P), (reference.pressure, V)]:
        with pytest.raises(tl.NoSolutionError, match=r"it is solid.*melts at"):
            call(name, T, state)


def test_the_liquid_just_short_of_the_melting_line_is_answered():
    V = reference.volume("CO2", 220, 15e6)
    assert reference.pressure("CO2", 220, V) == pytest.approx(15e6)
