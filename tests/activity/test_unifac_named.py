"""Groups by a compound's name, in each table's own terms."""

import pytest

import thermolib as tl
from thermolib.data import unifac_assignments
from thermolib.data.unifac_tables import published


@pytest.mark.parametrize(
    ("name", "table", "groups"),
    [
        ("water", "LLE", {"H2O": 1}),  # its number in the VLE table is 2-propanol's in this one
        ("Acetone", "lle", {"CH3": 1, "CH3CO": 1}),
        ("isobutene", "LLE", {"CH3": 2, "CH2=C": 1}),
        ("acetaldehyde", "LLE", {"CH3": 1, "CHO (aldehyde)": 1}),
        ("diisopropyl ether", "LLE", {"CH3": 4, "CH": 1, "CHO (ether)": 1}),
        ("tetrahydrofuran", "LLE", {"CH2": 3, "FCH2O": 1}),
        ("furfural", "LLE", {"Furfural": 1}),
        ("2-butoxyethanol", "LLE", {"CH3": 1, "CH2": 4, "CH2O": 1, "OH": 1}),
        ("1-propanol", "LLE", {"P1": 1}),
        ("isopropanol", "LLE", {"P2": 1}),
        ("1-propanol", "VLE", {"CH3": 1, "CH2": 2, "OH": 1}),
        ("108-88-3", "VLE", {"ACH": 5, "ACCH3": 1}),
        (tl.Fluid("benzene", 562, 49e5), "VLE", {"ACH": 6}),
        ("cyclohexane", "Dortmund", {"CY-CH2": 6}),
        ("tert-butanol", "Dortmund", {"CH3": 3, "C": 1, "OH (T)": 1}),
        ("tetrahydrofuran", "Dortmund", {"THF": 1, "CY-CH2": 2}),
        ("1,3-dioxolane", "Dortmund", {"CY-CH2O": 2}),
        ("N-methylacetamide", "Dortmund", {"CH3": 1, "CONHCH3": 1}),
    ],
)
def test_groups_are_what_the_structure_says(name, table, groups):
    assert tl.UNIFAC.named([name], table).molecules == [groups]


def test_whole_molecules_pass_the_atom_balance():
    for cas, group in unifac_assignments._WHOLE.items():
        assert tl.UNIFAC.named([cas], "LLE").molecules == [{group: 1}]


def test_a_name_in_both_tables_is_the_same_group():
    vle, lle = published("VLE"), published("LLE")
    for name in set(vle.groups) & set(lle.groups):
        assert vle.atoms[name] == lle.atoms[name]
        assert vle.groups[name][1:] == pytest.approx(lle.groups[name][1:])


@pytest.mark.parametrize(
    ("names", "table", "words"),
    [
        (["methane"], "VLE", "no listed VLE groups"),
        (["methane"], "LLE", "no listed LLE groups"),
        (["glycerol"], "Dortmund", "no listed Dortmund groups"),
        (["methanol"], "LLE", "CH3OH, which the LLE table lacks"),
        (["2-methyltetrahydrofuran"], "Dortmund", "do not add up to its formula, C5H10O"),
        (["water", "perfluorodecalin"], "VLE", "no interaction parameter"),
        (["benzzene"], "VLE", "benzzene"),
        ("water", "VLE", "a list"),
        ([{"H2O": 1}], "VLE", "UNIFAC itself"),
    ],
)
def test_what_cannot_be_assigned_is_explained(names, table, words):
    with pytest.raises(tl.ThermoError, match=words):
        tl.UNIFAC.named(names, table)
