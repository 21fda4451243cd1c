"""Modified UNIFAC against thermo, and against what is known of two mixtures."""

import numpy as np
import pytest
from thermo import unifac as peer

import thermolib as tl
from thermolib.data.unifac_tables import published

HEPTANE, ETHANOL = {"CH3": 2, "CH2": 5}, {"CH3": 1, "CH2": 1, "OH(P)": 1}


def test_random_mixtures_equal_thermo_or_name_a_missing_pair():
    rng, compared = np.random.default_rng(0), 0
    subgroups, a, names = peer.DOUFSG, peer.DOUFIP2016, published("Dortmund").names
    for _ in range(800):
        chosen = rng.choice(list(subgroups), rng.integers(2, 5), replace=False).tolist()
        numbered = [{k: int(rng.integers(1, 3))} | {2: int(rng.integers(1, 5))} for k in chosen]
        named = [{names[k]: count for k, count in m.items()} for m in numbered]
        mains = {subgroups[k].main_group_id for m in numbered for k in m}
        if not all(any(a[m].get(n, ())) for m in mains for n in mains - {m}):
            with pytest.raises(tl.MissingParameterError):
                tl.UNIFAC(named, "dortmund")
            continue
        T, x = rng.uniform(275, 425), rng.dirichlet(np.ones(len(chosen)))
        theirs = peer.UNIFAC.from_subgroups(T, x.tolist(), numbered, subgroups, a, version=1)
        ln_gamma, ours = (
            np.add(theirs.lngammas_c(), theirs.lngammas_r()),
            tl.UNIFAC(named, "DORTMUND"),
        )
        np.testing.assert_allclose(ours.ln_gamma(T, x), ln_gamma, rtol=1e-13, atol=1e-10)
        assert ours.excess_gibbs(T, x) == pytest.approx(x @ ln_gamma, abs=1e-10)
        compared += 1
    assert compared > 150


def test_a_pair_that_thermo_lists_as_zeros_is_missing():
    with pytest.raises(tl.MissingParameterError, match="'SULFONE', 'C=C'"):
        tl.UNIFAC.named(["sulfolane", "1-hexene"], "Dortmund")


def test_hexane_in_hexadecane():
    liquid = tl.UNIFAC.named(["hexane", "hexadecane"], "Dortmund")
    assert np.exp(liquid.ln_gamma(298.15, [0, 1])[0]) == pytest.approx(0.895, abs=0.005)


def test_the_heat_of_solution_of_ethanol_in_heptane():
    T = 298.15
    cold, warm = tl.UNIFAC([ETHANOL, HEPTANE], "Dortmund").ln_gamma([T - 0.1, T + 0.1], [0, 1])[
        :, 0
    ]
    heat = -tl.R * T**2 * (warm - cold) / 0.2
    x, numbered = [1e-8, 1 - 1e-8], [{1: 1, 2: 1, 14: 1}, {1: 2, 2: 5}]
    theirs = peer.UNIFAC.from_subgroups(T, x, numbered, peer.DOUFSG, peer.DOUFIP2016, version=1)
    assert heat == pytest.approx(theirs.HE() / x[0], rel=1e-5)
    assert 20e3 < heat < 21e3


def test_own_groups_and_interactions_mix_with_the_tables():
    table = tl.UNIFAC([ETHANOL, HEPTANE], "Dortmund")
    _, R, Q = published("Dortmund").groups["OH (P)"]
    own = tl.UNIFAC(
        [{"CH3": 1, "CH2": 1, "X": 1}, HEPTANE],
        "Dortmund",
        groups={"X": ("OH", R, Q)},
        interactions={("CH2", "X"): lambda T: table.a(float(T))[0, -1]},
    )
    state = [290, 350], [0.3, 0.7]
    np.testing.assert_allclose(own.ln_gamma(*state), table.ln_gamma(*state), rtol=1e-12)


def test_a_fit_changes_the_copy_and_keeps_the_other_pairs():
    x1, P_sat = np.linspace(0.1, 0.9, 5), [30e3, 20e3]
    table = tl.UNIFAC([ETHANOL, HEPTANE], "Dortmund")
    before = table.a(320)
    truth = tl.UNIFAC([ETHANOL, HEPTANE], "Dortmund", interactions={("CH2", "OH"): 1100})
    P = tl.raoult_bubble_pressure(truth, P_sat, 320, np.column_stack([x1, 1 - x1])).P
    fit = tl.fit_vle(table, {"T": 320, "P": P, "x1": x1}, ["a(CH2,OH)"], P_sat=P_sat)
    np.testing.assert_allclose(fit.model.a([320, 350]), truth.a([320, 350]), rtol=1e-6)
    np.testing.assert_array_equal(table.a(320), before)
