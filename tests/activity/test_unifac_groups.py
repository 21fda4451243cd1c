"""Naming groups, and bringing one's own."""

import numpy as np
import pytest

import thermolib as tl
from thermolib.data.unifac_tables import published

ETHANOL, WATER, HEXANE = {"CH3": 1, "CH2": 1, "OH": 1}, {"H2O": 1}, {"CH3": 2, "CH2": 4}
STATE = 300, [0.3, 0.7]


def test_names_in_any_case_and_zero_counts():
    typed = tl.UNIFAC([{"ch3": 1, "Ch2": 1, "oh": 1, "CF2": 0}, {"h2o": 1}], table="vle")
    np.testing.assert_array_equal(
        typed.ln_gamma(*STATE), tl.UNIFAC([ETHANOL, WATER]).ln_gamma(*STATE)
    )


@pytest.mark.parametrize("table", ["VLE", "LLE"])
def test_cho_lists_its_two_meanings(table):
    with pytest.raises(tl.InputError, match=r"CHO \(aldehyde\).*CHO \(ether\)"):
        tl.UNIFAC([{"CH3": 1, "cho": 1}, WATER], table)
    assert "CH2O" in tl.UNIFAC([{"CH3": 1, "cho(ether)": 1}, WATER], table).main_groups


def test_a_missing_pair_is_named_and_may_be_supplied():
    molecules = [{"CF3": 2, "CF2": 4}, WATER]
    with pytest.raises(tl.MissingParameterError, match="'H2O', 'CF2'"):
        tl.UNIFAC(molecules)
    with pytest.raises(tl.MissingParameterError, match=r"groups \('CF2', 'H2O'\)\."):
        tl.UNIFAC(molecules, interactions={("H2O", "CF2"): 300})
    model = tl.UNIFAC(
        molecules, interactions={("h2o", "CF3"): 300, ("CF2", "H2O"): lambda T: 2 * T}
    )
    assert model.subgroups == ["H2O", "CF3", "CF2"]
    assert model.a(310).tolist() == [[0, 300, 300], [620, 0, 0], [620, 0, 0]]


def test_own_groups_that_are_whole_molecules_give_uniquac():
    own = tl.UNIFAC(
        [{"A": 1}, {"b": 1}],
        groups={"A": ("A", 3.39, 2.91), "B": ("B", 7.0735, 6.44)},
        interactions={("A", "B"): 37.21, ("B", "A"): 155.16},
    )
    same = tl.UNIQUAC.from_energies(
        [3.39, 7.0735], [2.91, 6.44], [[0, 37.21], [155.16, 0]], unit="K"
    )
    np.testing.assert_allclose(own.ln_gamma(*STATE), same.ln_gamma(*STATE), rtol=1e-12)


def test_own_entries_do_not_leak_into_the_table():
    before = tl.UNIFAC([ETHANOL, WATER]).ln_gamma(*STATE)
    changed = tl.UNIFAC(
        [ETHANOL, WATER], groups={"oh": ("oh", 1, 1)}, interactions={("OH", "H2O"): 0}
    )
    assert not np.allclose(changed.ln_gamma(*STATE), before)
    np.testing.assert_array_equal(tl.UNIFAC([ETHANOL, WATER]).ln_gamma(*STATE), before)


def test_identical_components_are_ideal():
    np.testing.assert_allclose(tl.UNIFAC([ETHANOL, ETHANOL]).ln_gamma(*STATE), 0, atol=1e-14)


@pytest.mark.parametrize(
    ("molecules", "options", "words"),
    [
        (ETHANOL, {}, "a list"),
        (["ethanol", "water"], {}, "dictionary"),
        ([], {}, "a list"),
        ([{}, WATER], {}, "no surface"),
        ([{"CH3": -1}, WATER], {}, "negative"),
        ([{"CH3": "2"}, WATER], {}, "real number"),
        ([{1: 2}, WATER], {}, "by name"),
        ([{"H20": 1}, HEXANE], {}, "H2O"),
        ([ETHANOL], {"table": "Lyngby"}, "'VLE' or 'LLE' or 'Dortmund'"),
        ([ETHANOL], {"table": "Dortmund"}, r"OH \(P\).*OH \(S\).*OH \(T\)"),
        ([ETHANOL], {"groups": {"X": (1, 2)}}, "main group, R, Q"),
        ([ETHANOL], {"interactions": {"CH2": 5}}, "by pair"),
        ([ETHANOL], {"interactions": {("CH2", "CH3"): 5}}, "always 0"),
        ([ETHANOL], {"interactions": {("CH2", "OH"): 5, ("CH3", "OH"): 6}}, "once"),
    ],
)
def test_mistakes_are_named(molecules, options, words):
    with pytest.raises(tl.ThermoError, match=words):
        tl.UNIFAC(molecules, **options)


def test_uniquac_split_tells_indices_and_units_apart():
    def liquids(energies, unit):
        model = tl.UNIQUAC.from_energies([3.39, 7.0735], [2.91, 6.44], energies, unit=unit)
        return sorted(tl.liquid_split(model, 278.15, [0.6, 0.4]).compositions[:, 0])

    a = np.array([[0, 37.21], [155.16, 0]])
    assert liquids(a, "K") == pytest.approx([0.2950, 0.9478], abs=5e-5)
    assert liquids(a.T, "K") == pytest.approx([0.362, 0.983], abs=5e-4)
    assert liquids(a, "cal/mol") == pytest.approx([0.6])


@pytest.mark.parametrize("table", ["VLE", "LLE"])
def test_water_and_hexane_have_equal_activities_in_nearly_pure_liquids(table):
    model = tl.UNIFAC([WATER, HEXANE], table)
    x = tl.liquid_split(model, 303.15, [0.5, 0.5]).compositions
    first, second = np.log(x) + model.ln_gamma(303.15, x)
    np.testing.assert_allclose(first, second, atol=1e-9)
    assert x.diagonal().min() > 0.998


@pytest.mark.parametrize("table", ["VLE", "LLE"])
def test_no_subgroup_has_an_impossible_size(table):
    assert all(0.2 < group.R < 6 and 0 <= group.Q < 5 for group in published(table).groups.values())


def test_the_ring_ether_group_is_the_same_in_both_tables():
    assert published("LLE").groups["FCH2O"] == published("VLE").groups["THF"]
