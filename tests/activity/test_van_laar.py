"""Van Laar's equation against SymPy's derivatives, and fitted to data that it made."""

import numpy as np
import pytest
import sympy as sp

import thermolib as tl

X1 = np.linspace(0, 1, 9)
X = np.column_stack([X1, 1 - X1])
P_SAT = [30e3, 10e3]
PAIR = {"T": 300, "x1_I": 0.98, "x1_II": 0.1}


def bubbles(model):
    return {"T": 320, "P": tl.raoult_bubble_pressure(model, P_SAT, 320, X).P, "x1": X1}


@pytest.mark.parametrize("A", [(1.6, 0.8), (-0.9, -0.2), (0.01, 7)])
def test_ln_gamma_is_sympys_derivative(A):
    n1, n2 = sp.symbols("n1 n2")
    nG = A[0] * A[1] * n1 * n2 / (A[0] * n1 + A[1] * n2)
    G, *ln_gamma = sp.lambdify([n1, n2], [nG, nG.diff(n1), nG.diff(n2)])(*X.T)
    model = tl.VanLaar(*A)
    np.testing.assert_allclose(model.excess_gibbs(300, X), G, atol=1e-12)
    np.testing.assert_allclose(model.ln_gamma(300, X).T, ln_gamma, atol=1e-12)
    np.testing.assert_allclose(tl.ActivityModel._ln_gamma(model, 300, X).T, ln_gamma, atol=1e-12)
    np.testing.assert_allclose(model.ln_gamma(300, [[0, 1], [1, 0]]).diagonal(), A)


@pytest.mark.parametrize("A", [(0, 0), (0, 2), (-1, 0)])
def test_a_zero_constant_gives_an_ideal_solution(A):
    assert not tl.VanLaar(*A).ln_gamma(300, X).any()
    assert not tl.VanLaar(*A).excess_gibbs(300, X).any()


def test_opposite_signs_are_refused_where_they_occur():
    with pytest.raises(tl.InputError, match=r"opposite signs.*x1 = 0\.75"):
        tl.VanLaar(1, -3)
    model = tl.VanLaar(lambda T: float(T) / 100 - 3, 0.5)
    assert model.ln_gamma([300, 400], [0, 1]).tolist() == [[0, 0], [1, 0]]
    with pytest.raises(tl.InputError, match="opposite signs"):
        model.ln_gamma([400, 250], [0.5, 0.5])


@pytest.mark.parametrize("guess", [(0, 0), (-1, -1)])
@pytest.mark.parametrize("A", [(1.2, 0.7), (-0.9, -0.5)])
def test_bubble_points_are_fitted_from_either_sign(A, guess):
    fit = tl.fit_vle(tl.VanLaar(*guess), bubbles(tl.VanLaar(*A)), P_sat=P_SAT)
    assert fit.parameters == pytest.approx({"A12": A[0], "A21": A[1]}) and fit.unique
    one = tl.fit_vle(tl.VanLaar(0, A[1]), bubbles(fit.model), ["A12"], P_sat=P_SAT)
    assert one.parameters == pytest.approx({"A12": A[0]})


@pytest.mark.parametrize("fit", [tl.fit_mutual_solubility, tl.fit_tie_lines])
def test_solubilities_give_back_the_trend_with_temperature(fit):
    gap = tl.liquid_binodal(tl.VanLaar(lambda T: 900 / T, lambda T: 1 + 500 / T), [280, 310, 340])
    data = {"T": gap.T, "x1_I": gap.compositions[:, 0, 0], "x1_II": gap.compositions[:, 1, 0]}
    found = fit(tl.VanLaar(0, 0), data, terms=["1", "1/T"], progress=False)
    np.testing.assert_allclose(list(found.parameters.values()), [0, 900, 1, 500], atol=1e-4)


@pytest.mark.parametrize("free", [None, ["A12"]])
def test_an_ideal_solution_has_nothing_to_fit(free):
    ideal = tl.IdealSolution(2)
    for call in (
        lambda: tl.fit_vle(ideal, bubbles(ideal), free, P_sat=P_SAT),
        lambda: tl.fit_tie_lines(ideal, PAIR, free),
        lambda: tl.fit_mutual_solubility(ideal, PAIR, free),
    ):
        with pytest.raises(tl.InputError, match="IdealSolution has no parameters"):
            call()
