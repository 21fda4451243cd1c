import re
import warnings

import pytest
from chemicals.elements import simple_formula_parser

import thermolib as tl
from thermolib.data._coolprop import library, pure_fluids, state_of
from thermolib.data._packaged import table_rows
from thermolib.data.lookup import identify

ROWS = table_rows("fluid_names.csv")


@pytest.mark.parametrize("name", ["R32", "r-32", "R 32", "HFC-32", "Freon 32", "R–32"])
def test_a_refrigerant_number_in_any_form(name):
    assert tl.Fluid.named(name).Tc == 351.255
    assert tl.reference.fluid(name).Tc == pytest.approx(351.255, abs=0.01)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("r744", "carbon dioxide"),
        ("R717", "ammonia"),
        ("R-134a", "1,1,1,2-tetrafluoroethane"),
        ("R600a", "isobutane"),
        ("R-C318", "octafluorocyclobutane"),
        ("CarbonDioxide", "carbon dioxide"),
        ("n-Propane", "propane"),
        ("THF", "tetrahydrofuran"),
        ("DCM", "dichloromethane"),
        ("ipa", "isopropanol"),
        ("MEA", "ethanolamine"),
        ("C2H5OH", "ethanol"),
        ("nC4", "butane"),
        ("n-C10", "decane"),
        ("n-butanol", "1-butanol"),
        ("methyl ethyl ketone", "2-butanone"),
        *((name, name) for name in ("hexane", "phenol", "naphthalene", "butyl acetate")),
    ],
)
def test_a_name_with_one_meaning_is_read_in_silence(typed, meant):
    assert tl.Fluid.named(typed).name == meant


def test_refrigerant_numbers_spell_their_formulas():
    checked = 0
    for row in ROWS:
        for number, bromine in re.findall(r"\bR[CE]?(\d+)(?:[BI](\d))?(?!-)", row["also"]):
            record, n = identify(row["CAS"]), int(number)
            atoms = simple_formula_parser(record.formula)
            if n // 100 == 7:
                assert round(record.MW) == n - 700
            elif n > 9 and n // 100 not in (6, 8):
                digits = (n // 100 % 10 + 1, n // 10 % 10 - 1, n % 10, int(bromine or 0))
                found = [atoms.get(symbol, 0) for symbol in ("C", "H", "F")]
                assert (*found, atoms.get("Br", 0) + atoms.get("I", 0)) == digits, row
                checked += 1
    assert checked > 75


def test_a_fluids_own_name_finds_it_again():
    for row in ROWS:
        assert identify(identify(row["CAS"]).common_name).CASs == row["CAS"]


def test_coolprops_names_and_aliases_mean_the_same_to_us():
    coolprop = library()
    for entry in set(pure_fluids().values()):
        # C2H6O is dimethyl ether as well as ethanol, and two clipped names have no CAS number.
        aliases = set(coolprop.get_aliases(entry)) - {"C2H6O", "PARAHYD", "ORTHOHYD"}
        Tc = state_of(entry).T_critical()
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*(also fits|can mean others|formula|trade|Peng)")
            for alias in {entry, *aliases}:
                assert tl.Fluid.named(alias).Tc == pytest.approx(Tc, rel=0.01), alias
                assert tl.reference.fluid(alias).Tc == pytest.approx(Tc, rel=1e-3), alias


@pytest.mark.parametrize(
    "name",
    [
        *("petroleum ether", "air", "Dry Air", "natural gas", "gasoline", "kerosene", "naphtha"),
        *("LPG", "R410A", "R-404a", "R507", "hexanes", "xylenes", "cresols", "flue gas"),
        *("fusel oil", "formalin", "hydrochloric acid", "ethanol 95%", "polystyrene", "C7+"),
    ],
)
def test_a_mixture_is_never_one_compound(name):
    for call in (tl.Fluid.named, tl.reference.fluid):
        with pytest.raises(tl.InputError, match="mixture"):
            call(name)


def test_a_blend_names_its_components():
    with pytest.raises(tl.InputError, match=r"R32.*R125"):
        tl.Fluid.named("R410A")


@pytest.mark.parametrize(
    ("typed", "taken"),
    [
        ("xylene", "o-xylene"),
        ("butanol", "1-butanol"),
        ("propanol", "1-propanol"),
        ("butene", "1-butene"),
        ("hexene", "1-hexene"),
        ("2-butene", "trans-2-butene"),
        ("cresol", "o-cresol"),
        ("dichloroethane", "1,2-dichloroethane"),
        ("dichloroethylene", ".*dichloroeth(yl)?ene"),
        ("dimethylbutane", "2,2-dimethylbutane"),
        ("R1234ze", r"\(1E\)"),
        ("DME", "dimethyl ether"),
    ],
)
def test_a_name_with_several_meanings_says_which_was_taken(typed, taken):
    for _ in range(2):
        with pytest.warns(tl.ThermoWarning, match=f"(?i)read as {taken}"):
            identify(typed)


@pytest.mark.parametrize("name", ["xylene", "Dichloroethane", "Butene"])
def test_the_reference_equations_say_so_too(name):
    with pytest.warns(tl.ThermoWarning, match="isomer"):
        tl.reference.saturation(name, 350)


@pytest.mark.parametrize("name", ["hemostyp", "carbona", "8030-30-6"])
def test_a_trade_name_is_not_taken_on_trust(name):
    with pytest.warns(tl.ThermoWarning, match="trade names"):
        identify(name)


def test_an_unknown_refrigerant_number_is_not_some_other_substance():
    with pytest.raises(tl.MissingParameterError, match="No refrigerant"):
        tl.Fluid.named("R999")
