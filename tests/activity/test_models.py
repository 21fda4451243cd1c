"""The activity models against thermo, against their own energy, and against bad input."""

import math

import numpy as np
import pandas as pd
import pint
import pytest
import thermo
from thermo import unifac as peer

import thermolib as tl

KINDS = ["Margules", "Wilson", "NRTL", "UNIQUAC", "UNIFAC", "Dortmund", "IdealSolution"]
MOLECULES = [
    {"CH3": 1, "CH2": 1, "OH": 1},
    {"H2O": 1},
    {"ACH": 5, "ACCH3": 1},
    {"CH3": 1, "CH3CO": 1},
    {"CH3": 2, "CH2": 4},
]
NAMES = ["ethanol", "water", "toluene", "acetone"]


def random_model(kind, n, rng):
    """A model whose parameters depend on T."""
    a = rng.uniform(-200, 700, (n, n)) * (1 - np.eye(n))
    r, q = rng.uniform(1, 6, (2, n))
    alpha = rng.uniform(0.1, 0.25, (n, n))
    return {
        "Margules": lambda: tl.Margules(lambda T: a / T),
        "Wilson": lambda: tl.Wilson.from_energies(r * 1e-5, a, unit="K"),
        "NRTL": lambda: tl.NRTL.from_energies(a, alpha + alpha.T, unit="K"),
        "UNIQUAC": lambda: tl.UNIQUAC.from_energies(r, q, a, unit="K"),
        "UNIFAC": lambda: tl.UNIFAC(MOLECULES[:n]),
        "Dortmund": lambda: tl.UNIFAC.named(NAMES[:n], "Dortmund"),
        "IdealSolution": lambda: tl.IdealSolution(n),
    }[kind]()


@pytest.mark.parametrize("n", [2, 3, 5])
def test_local_composition_models_equal_thermo(n):
    rng = np.random.default_rng(n)
    for _ in range(20):
        a = rng.uniform(-200, 900, (n, n)) * (1 - np.eye(n))
        r, q = rng.uniform(1, 6, (2, n))
        alpha = rng.uniform(0.1, 0.25, (n, n))
        alpha += alpha.T
        T, x = rng.uniform(280, 400), rng.dirichlet(np.ones(n))
        for ours, theirs in [
            (tl.NRTL.from_energies(a, alpha, unit="K"), thermo.NRTL_gammas(x, a / T, alpha)),
            (
                tl.UNIQUAC.from_energies(r, q, a, unit="K"),
                thermo.UNIQUAC_gammas(x, r, q, np.exp(-a / T)),
            ),
            (
                tl.Wilson.from_energies(r, a, unit="K"),
                thermo.Wilson_gammas(x, r / r[:, None] * np.exp(-a / T)),
            ),
        ]:
            np.testing.assert_allclose(np.exp(ours.ln_gamma(T, x)), theirs, rtol=1e-10)


@pytest.mark.parametrize("n", [2, 3, 4])
def test_margules_equals_thermos_two_term_redlich_kister(n):
    from thermo.redlich_kister import redlich_kister_excess_inner

    rng = np.random.default_rng(n)
    A, x = rng.uniform(-1, 2, (n, n)) * (1 - np.eye(n)), rng.dirichlet(np.ones(n))
    terms = np.stack([A + A.T, A.T - A], axis=-1) / 2
    theirs = redlich_kister_excess_inner(n, 2, terms.tolist(), x.tolist())
    assert tl.Margules(A).excess_gibbs(300, x) == pytest.approx(theirs, rel=1e-10)


@pytest.mark.parametrize(
    ("table", "subgroups", "a"),
    [("VLE", peer.UFSG, peer.UFIP), ("LLE", peer.LLEUFSG, peer.LLEUFIP)],
)
def test_unifac_equals_thermo_on_random_groups(table, subgroups, a, monkeypatch):
    tl.UNIFAC([{"H2O": 1}], table)  # read the table before mending thermo's misprint in it
    monkeypatch.setattr(peer.LLEUFSG[30], "R", 0.9183)
    rng, compared = np.random.default_rng(0), 0
    names = {k: group.group for k, group in subgroups.items() if group.Q > 0}
    for k in names:
        if names[k] == "CHO":
            names[k] += " (aldehyde)" if subgroups[k].main_group == "CHO" else " (ether)"
    for _ in range(600):
        chosen = rng.choice(list(names), 3, replace=False).tolist()
        numbered = [{k: int(rng.integers(1, 3))} | {2: int(rng.integers(1, 5))} for k in chosen]
        named = [{names[k]: count for k, count in m.items()} for m in numbered]
        mains = {subgroups[k].main_group_id for m in numbered for k in m}
        if any(n not in a[m] for m in mains for n in mains - {m}):
            with pytest.raises(tl.MissingParameterError):
                tl.UNIFAC(named, table)
            continue
        T, x = rng.uniform(285, 313), rng.dirichlet(np.ones(3))
        theirs = peer.UNIFAC.from_subgroups(T, x.tolist(), numbered, subgroups, a, version=0)
        ours = tl.UNIFAC(named, table).ln_gamma(T, x)
        np.testing.assert_allclose(
            ours, np.add(theirs.lngammas_c(), theirs.lngammas_r()), rtol=1e-13, atol=1e-10
        )
        compared += 1
    assert compared > 50


@pytest.mark.parametrize("n", [1, 2, 4])
@pytest.mark.parametrize("kind", KINDS)
class TestEveryModel:
    def test_closed_form_is_the_derivative_of_the_energy(self, kind, n):
        rng = np.random.default_rng(1)
        model = random_model(kind, n, rng)
        x = np.vstack([rng.dirichlet(np.ones(n), 5), np.eye(n)])
        T = rng.uniform(280, 400, len(x))
        ln_gamma = model.ln_gamma(T, x)
        np.testing.assert_allclose(ln_gamma, tl.ActivityModel._ln_gamma(model, T, x), atol=1e-11)
        np.testing.assert_allclose((x * ln_gamma).sum(-1), model.excess_gibbs(T, x), atol=1e-12)

    def test_gibbs_duhem(self, kind, n):
        rng = np.random.default_rng(2)
        model, (x, other) = random_model(kind, n, rng), rng.dirichlet(np.ones(n), 2)
        slope = model._at(320.0)(x + 1e-30j * (other - x)).imag / 1e-30
        assert x @ slope == pytest.approx(0, abs=1e-12)

    def test_infinite_dilution_is_the_limit_and_pure_liquids_are_ideal(self, kind, n):
        model = random_model(kind, n, np.random.default_rng(3))
        pure = model.ln_gamma(320, np.eye(n))
        np.testing.assert_allclose(pure.diagonal(), 0, atol=1e-14)
        np.testing.assert_allclose(pure, model.ln_gamma(320, np.eye(n) + 1e-13), atol=1e-9)

    def test_states_broadcast(self, kind, n):
        rng = np.random.default_rng(4)
        model, x = random_model(kind, n, rng), rng.dirichlet(np.ones(n), 4)
        table = model.ln_gamma([[300], [350], [300]], pd.DataFrame(x))
        assert table.shape == (3, 4, n)
        np.testing.assert_allclose(table[1, 2], model.ln_gamma(350, list(x[2])), atol=1e-14)
        assert model.ln_gamma([], x[0]).shape == model.ln_gamma(300, x[:0]).shape == (0, n)
        assert isinstance(model.excess_gibbs(300, list(x[0])), float)

    def test_the_solvers_route_takes_arrays_of_temperatures(self, kind, n):
        rng = np.random.default_rng(5)
        model, x = random_model(kind, n, rng), rng.dirichlet(np.ones(n), (3, 2, 4))
        for T in (310.0, *(rng.uniform(280, 400, shape) for shape in [4, (2, 1), (3, 2, 4)])):
            each = zip(np.broadcast_to(T, x.shape[:-1]).flat, x.reshape(-1, n), strict=True)
            one_by_one = np.reshape([model.ln_gamma(*state) for state in each], x.shape)
            np.testing.assert_allclose(model._at(T)(x), one_by_one, atol=1e-12)


def test_index_conventions_at_infinite_dilution():
    dilute = 300, [0, 1]
    assert tl.Margules([[0, 1.6], [0.8, 0]]).ln_gamma(*dilute)[0] == pytest.approx(1.6)
    wilson = tl.Wilson([[1, 0.2], [0.8, 1]]).ln_gamma(*dilute)[0]
    assert wilson == pytest.approx(1 - math.log(0.2) - 0.8)
    nrtl = tl.NRTL([[0, 0.5], [1.5, 0]], 0.3).ln_gamma(*dilute)[0]
    assert nrtl == pytest.approx(1.5 + 0.5 * math.exp(-0.15))


def test_energy_units_agree():
    kelvin = np.array([[0, 150.0], [450, 0]])
    joules = kelvin * tl.R
    for energies, unit in [
        (joules, "J/mol"),
        (joules / 1000, "kJ/mol"),
        (joules / 4.184, "cal/mol"),
        (lambda T: kelvin, "K"),
        (pint.Quantity(joules / 1000, "kJ/mol"), "J/mol"),
    ]:
        np.testing.assert_allclose(
            tl.NRTL.from_energies(energies, unit=unit).tau(300), kelvin / 300
        )


def test_constant_parameters_still_give_a_row_for_each_temperature():
    assert tl.Margules(1).ln_gamma([300, 310, 320], [0.5, 0.5]).shape == (3, 2)


def test_a_model_keeps_its_own_copy_of_the_parameters():
    tau = np.array([[0, 1.0], [2, 0]])
    model = tl.NRTL(tau)
    tau[0, 1] = 5
    assert model.tau(300)[0, 1] == 1


def test_changing_a_ready_made_energy_changes_its_derivative():
    class Doubled(tl.Margules):
        def excess_gibbs(self, T, x):
            return 2 * super().excess_gibbs(T, x)

    assert Doubled(1).ln_gamma(300, [0, 1])[0] == pytest.approx(2)


@pytest.mark.parametrize("x", [[0.4, 0.6], [[0.4, 0.6], [0.1, 0.9]], [[0.4, 0.6]] * 3])
@pytest.mark.parametrize(
    "energy",
    [lambda x: x[0] * x[1], lambda x: x[0] * (1 - x[0]), lambda x: x.T[0] * x.T[1]],
)
def test_own_models_that_index_the_wrong_axis_are_caught(energy, x):
    class Mistaken(tl.ActivityModel):
        def excess_gibbs(self, T, x):
            return energy(x)

    with pytest.raises(tl.InputError, match=r"x\[\.\.\., 0\]"):
        Mistaken().ln_gamma(300, x)


def test_own_models_that_lose_the_complex_step_are_caught_but_an_ideal_one_works():
    class Lossy(tl.ActivityModel):
        def excess_gibbs(self, T, x):
            return np.abs(x[..., 0] * x[..., 1])

    class Ideal(tl.ActivityModel):
        def excess_gibbs(self, T, x):
            return 0

    with pytest.raises(tl.InputError, match="imaginary"):
        Lossy().ln_gamma(300, [0.4, 0.6])
    assert Ideal().ln_gamma(300, [0.4, 0.6]).tolist() == [0, 0]


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: tl.NRTL([[1, 2], [2, 1]]), "diagonal of tau must be 0"),
        (lambda: tl.NRTL([1, 2]), "square matrix"),
        (lambda: tl.NRTL(1.5), "square matrix"),
        (lambda: tl.NRTL([[0, 1], [2, 0]], [[0, 0.2], [0.3, 0]]), "symmetric"),
        (lambda: tl.NRTL([[0, None], [2, 0]]), "finite"),
        (lambda: tl.NRTL(lambda T: [[0, 1e4], [2, 0]]).ln_gamma(300, [1, 0]), "units"),
        (lambda: tl.NRTL.from_energies([[0, 1], [2, 0]], unit="eV"), "cal/mol"),
        (lambda: tl.NRTL.from_energies([[5, 1], [2, 5]], unit="K"), "differences"),
        (lambda: tl.UNIQUAC([1, 2], [1, 2], [[0, 37], [155, 0]]), "diagonal of tau must be 1"),
        (lambda: tl.UNIQUAC([1, 2], [1, 2], [[1, -0.1], [1, 1]]), r"tau\[0\]\[1\]"),
        (lambda: tl.UNIQUAC([1, 2], [1, 2, 3], np.ones((2, 2))), "one number per component"),
        (lambda: tl.UNIQUAC([1, 2], [1, 2], np.ones((3, 3))), "2 × 2"),
        (lambda: tl.Wilson.from_energies([1], [[0, 1], [2, 0]], unit="K"), "one molar volume"),
        (lambda: tl.Margules(1).excess_gibbs(300, [40, 60]), "sum to 100"),
        (lambda: tl.Margules(1).ln_gamma(-5, [0.5, 0.5]), "kelvin"),
    ],
)
def test_mistakes_are_named(build, words):
    with pytest.raises(tl.InputError, match=words):
        build()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: tl.NRTL([[0, 1241], [-58, 0]]), "energy"),
        (lambda: tl.UNIFAC(MOLECULES[:2]).ln_gamma(25, [0.5, 0.5]), "°C"),
        (lambda: tl.UNIFAC(MOLECULES[:2], "LLE").ln_gamma(350, [0.5, 0.5]), "extrapolation"),
    ],
)
def test_doubtful_input_warns(call, words):
    with pytest.warns(tl.ThermoWarning, match=words):
        call()
