"""What the site makes of a number as people type it."""

import pint
import pytest
from environments import ROOT
from practised import PRACTISED

from thermolib.publishing.practice_data import units

QUARTER = ["0.25", "0,25", ".25", ",25", " 0.25 ", "+0.25", "0.25.", "25e-2", "2,5E−1", "1/4"]
QUARTER += ["25%", "25 %", "25 mol %", "x = 0.25", "y1=0.25", "≈ 0.25", "０．２５", "0,250"]
LARGE = ["2.5e5", "2.5E+05", "2.5 e 5", "2.5×10^5", "2.5 x 10^5", "2.5*10**5", "2,5·10⁵", "250000"]
LARGE += ["2.5 10^5", "2.5×10^(5)", "2.5×10^{5}", "250 000", "250\u202f000", "250'000"]
LARGE += ["250,000.0", "250.000,0", "2.5e5Pa", "2.5e5 pa", "250 kPa", "2.5 bar", "0.25 MPa"]
READ = [(text, "", 0.25) for text in QUARTER] + [(text, "Pa", 2.5e5) for text in LARGE]
READ += [(f"{minus}3.5 K", "K", -3.5) for minus in ["-", "−", "–", "- "]]
READ += [
    (f"8 {unit}", "J/(mol K)", 8) for unit in ["J/mol/K", "J/K mol", "J·mol⁻¹·K⁻¹", "J/(mol*K)"]
]
READ += [(f"90 {unit}", "cm³/mol", 90) for unit in ["cm3/mol", "cm^3 mol-1", "ml/mol", "cc/mol"]]
READ += [
    ("1,234,567", "", 1234567),
    ("1.234.567", "", 1234567),
    ("1.250", "", 1.25),
    ("1234,567", "", 1234.567),
    ("10^5", "", 1e5),
    ("4×10⁻³", "", 0.004),
    ("4x10-3", "", 0.004),
    ("0.09 L/mol", "cm³/mol", 90),
    ("-1.2 kJ/mol", "J/mol", -1200),
    ("20 °C", "°C", 20),
    ("20ºC", "°C", 20),
    ("20 C", "°C", 20),
    ("300 k", "K", 300),
    ("1.25 kelvins", "K", 1.25),
    ("22.7 kPa/h", "bar/hour", 0.227),
    ("0.227 bar hr⁻¹", "bar/hour", 0.227),
    ("5 g per day", "mg/day", 5000),
    ("20 bar L²/mol²", "Pa m⁶/mol²", 2),
    ("8 J/(mol °C)", "J/(mol K)", 8),
    ("3 furlong", "furlong", 3),
    ("0.5 MPA", "bar", 5),
    ("2e-4 1/bar", "1/bar", 2e-4),
    ("2e-4/bar", "1/bar", 2e-4),
    ("3 mPa", "MPa", None),
]
AMBIGUOUS = {"1,250": [1.25, 1250], "-12,345": [-12.345, -12345], "10e5": [1e6, 1e5]}
AMBIGUOUS |= {"2.5×105": [2.5e5, 262.5], "20 °C": [293.15, 20]}
NONSENSE = ["", "  ", "a lot", "1.2.3", "1,2,3", "1 2", "2.5e", "2+2", "--3", "1/0", "1e999", "NaN"]
NONSENSE += ["0x10^", "2.5^5", "3 apples", "5 kg", "<img src=x>", "3 constructor", "."]


@pytest.fixture(scope="module")
def read(browser):
    page = browser.new_page()
    page.add_script_tag(path=ROOT / "thermolib/publishing/static/typed-number.js")
    return lambda text, unit: page.evaluate(
        "given => readTypedNumber(...given)", [text, unit, units()]
    )


def test_the_ways_to_type_one_number(read):
    found = [(text, unit, read(text, unit).get("value")) for text, unit, _ in READ]
    assert found == READ


def test_what_could_be_two_numbers_is_asked_about(read):
    assert {text: read(text, "K").get("readings") for text in AMBIGUOUS} == AMBIGUOUS


def test_anything_else_is_no_number(read):
    assert [text for text in NONSENSE if list(read(text, "K")) != ["complaint"]] == []


def test_every_problem_takes_its_own_unit_and_the_same_in_si(read):
    registry = pint.UnitRegistry()
    for unit in {problem.sheet("").printed_unit for problem in PRACTISED.values()} - {"°C"}:
        in_si = registry.Quantity(2.0, unit).to_base_units()
        assert read(f"2 {unit}", unit) == {"value": 2}
        if unit not in ("%", "ppm"):
            assert read(f"{in_si.m:.9e} {in_si.u:~}".replace(" ** ", "^"), unit)[
                "value"
            ] == pytest.approx(2)
