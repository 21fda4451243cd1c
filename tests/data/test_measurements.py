import io
import re

import numpy as np
import openpyxl
import pint
import pytest

import thermolib as tl

PLAIN = "T (°C),P (kPa),x1,y1\n25,101.3,0.1,0.44\n80.5,99.85,0.26,0.55\n"
EXPECTED = [[298.15, 101300, 0.1, 0.44], [353.65, 99850, 0.26, 0.55]]
EUROPEAN = PLAIN.replace(",", ";").replace(".", ",")


def read(content, **options):
    return tl.read_measurements(
        content.encode() if isinstance(content, str) else content, **options
    )


def workbook(rows, change=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    if change:
        change(book)
    book.save(file := io.BytesIO())
    return file.getvalue()


SAME_TABLE = {
    "plain": PLAIN,
    "semicolons": EUROPEAN,
    "tabs": EUROPEAN.replace(";", "\t"),
    "spaces": "T_C  P_kPa  x1  y1\n25  101.3  0.1  0.44\n80.5  99.85  0.26  0.55",
    "quoted commas": '"' + EUROPEAN.strip().replace(";", '","').replace("\n", '"\n"') + '"',
    "separator line": "sep=;\n" + EUROPEAN,
    "title": "Ethanol, water; T and P on 3 May\nP = 1 atm,,,\n\n" + PLAIN,
    "footer": PLAIN + "\nSource: notebook 3, page 12\n",
    "comment": PLAIN.replace("80.5", "# 70,100,0.2,0.5\n80.5"),
    "empty rows": PLAIN.replace("\n", "\n,,,\n\n"),
    "empty column": "".join(f",{line},\n" for line in PLAIN.splitlines()),
    "repeated header": PLAIN.replace("80.5", "T (°C),P (kPa),x1,y1\n80.5"),
    "units row": PLAIN.replace("T (°C),P (kPa),x1,y1", "T,P,x1,y1\n°C,kPa,-,mol/mol"),
    "units in cells": "T,P,x1,y1\n25 °C,101.3 kPa,10%,0.44\n353.65 K,0.9985 bar,26 %,0.55",
    "upper case": PLAIN.upper(),
    "words": PLAIN.replace("T (°C),P (kPa),x1,y1", "Temperature in deg C,Pressure/kPa,x₁,y_1"),
    "names": PLAIN.replace("x1,y1", "x_ethanol,y (Ethanol)"),
    "letters": PLAIN.replace("x1,y1", "xA,yA"),
    "locants": PLAIN.replace("x1,y1", "x (2-propanol),y (2-propanol)"),
    "numbered names": PLAIN.replace("x1,y1", "x1 (ethanol),y1_ethanol"),
    "spelt out": PLAIN.replace("x1,y1", "Liquid mole fraction,Mole fraction in the vapour"),
    "other order": "y1,x1 (mol%),p [mbar],T/K\n0.44,10,1013,298.15\n0.55,26,998.5,353.65",
    "grouped": 'T_K,P_Pa,x1,y1\n298.15,"101,300",0.1,0.44\n353.65,99 850,2.6E-1,5.5×10⁻¹',
    "two temperatures": "T_K,T_F,P_kPa,x,y\n298.15,77,101.3,.1,.44\n353.65,177,99.85,.26,.55",
    "old Mac": PLAIN.replace("\n", "\r"),
    "Japanese": PLAIN.replace("°C", "℃").encode("cp932"),
    "xlsx": workbook([["Run 1"], [], *(line.split(",") for line in PLAIN.splitlines())]),
} | {
    name: EUROPEAN.encode(name)
    for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp1251", "cp850")
}


@pytest.mark.parametrize("name", SAME_TABLE)
def test_every_way_of_saving_gives_the_same_table(name):
    table = read(SAME_TABLE[name])
    assert list(table) == ["T", "P", "x1", "y1"]
    np.testing.assert_allclose(table, EXPECTED, rtol=1e-12)


@pytest.mark.parametrize(
    "unit", ["Pa", "hPa", "kPa", "MPa", "mbar", "bar", "atm", "torr", "mmHg", "psi"]
)
def test_pressure_units_agree_with_pint(unit):
    expected = pint.get_application_registry().Quantity(2.5, unit).m_as("Pa")
    assert read(f"P ({unit.upper()}),x1\n2.5,0.5")["P"][0] == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    "text",
    [
        "x1_I,x2_I,x1_II,x2_II\n.8,.1,.05,.2",
        "x1',x2',x1'',x2''\n.8,.1,.05,.2",
        "X1 (aq),X2 (aq),X1 (org),X2 (org)\n.05,.2,.8,.1",
        "x1I,x2I,x1II,x2II\n.8,.1,.05,.2",
        "Oil layer (mol%),,Solvent layer (mol%),\nx1,x2,x1,x2\n80,10,5,20",
        "phase,x1,x2\nII,.05,.2\nI,.8,.1",
    ],
)
def test_layouts_of_tie_lines(text):
    row = read(text)[["x1_I", "x2_I", "x1_II", "x2_II"]]
    np.testing.assert_allclose(row, [[0.8, 0.1, 0.05, 0.2]])


def test_cloud_points_keep_their_gaps_and_their_notes():
    table = read("T_K,x1_rich_in_1,x1_lean_in_1,ref\n300,0.9,,a\n310,n/a,0.2,b")
    np.testing.assert_equal(table[["x1_I", "x1_II"]].to_numpy(), [[0.9, np.nan], [np.nan, 0.2]])
    assert list(table["ref"]) == ["a", "b"]


def test_a_time_is_not_a_temperature():
    assert list(read("t (min),T (K),x1,x1 calc\n5,300,0.1,0.2")) == [
        "T",
        "x1",
        "t (min)",
        "x1 calc",
    ]


def test_a_stray_byte_does_not_spoil_utf8():
    with pytest.warns(tl.ThermoWarning, match="code page"):
        table = read("t (°C),x1,who\n25,0.1,Zoë Müller-Bär\n30,0.2,".encode() + b"\xe9")
    assert table["who"][0] == "Zoë Müller-Bär"


def test_weight_fractions_become_mole_fractions_only_on_request():
    text = "T_K,x1 (wt%)\n300,50"
    assert read(text)["w1"][0] == 0.5
    assert read(text, molar_masses=[46, 18])["x1"][0] == pytest.approx(18 / 64)


def test_a_percent_format_is_not_divided_twice_and_merged_cells_are_filled():
    def change(book):
        book.active["B2"].number_format = "0.0%"
        book.active.merge_cells("A2:A3")

    table = read(workbook([["T/K", "x1 (%)"], [300, 0.125], [None, 20]], change))
    np.testing.assert_allclose(table, [[300, 0.125], [300, 0.2]])


def test_a_choice_of_sheet_is_asked_for():
    def change(book):
        second = book.create_sheet("hot")
        second.append(["T/K", "x1"])
        second.append([350, 0.3])

    content = workbook([["T/K", "x1"], [300, 0.1]], change)
    with pytest.raises(tl.InputError, match="sheet="):
        read(content)
    assert read(content, sheet="hot")["T"][0] == 350


def test_the_decimal_mark_can_be_given():
    text = "T_K;P_kPa\n300;101,325"
    assert read(text, decimal=",")["P"][0] == pytest.approx(101325)
    assert read(text, decimal=".")["P"][0] == pytest.approx(101325e3)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Title\nT,x1\n25,0.1", r"Row 2, column 1 \('T'\): the unit is missing"),
        ("T_K,P (barg),x1\n300,1,0.1", r"Row 1, column 2 .*absolute"),
        ("T_K,P (mPa),x1\n300,1,0.1", "millipascal"),
        ("T_K,x1 (vol%)\n300,10", "Row 1, column 2"),
        ("T_K;P_kPa\n300;101,325", r"Row 2, column 2 .*101\.325 or 101325"),
        ("T_K;P_kPa;x1\n300;101.325;0,5", r"Row 2, column 2 .*101\.325 or 101325"),
        ("T_K,x1\n300,0.1\n\n-5,0.2", "Row 4, column 1 .*absolute zero"),
        ("T_K,w1 (mol%)\n300,10", r"Row 1, column 2 .*w1 \(wt%\) for weight"),
        ("A (mol%),,B (mol%),\nw1,w2,w1,w2\n80,10,5,20", "Row 2, column 1 .*unit"),
        ("T_K,x1 (%)\n300,120", "outside 0 to 1. Look for a mistyped"),
        ("T_K\n300", "Row 1 has too few headings"),
        ("Run 1\nheat,ethanol\n300,0.1", r"Row 2: .*column 1 \('heat'\); column 2 .*T \(°C\)"),
        ("T_K,water top (%)\n300,9", r"'w1_I \(%\)' if by weight or 'x1_I \(%\)' if by moles"),
        ("T_K,water top (vol%)\n300,9", r"column 2 \('water top \(vol%\)'\)\. Head"),
        ("T_K,x1\n300,12", "Row 2, column 2 .*outside 0 to 1"),
        ("T_K,P_Pa\n300,0", "Row 2, column 2 .*positive"),
        ("T_K,x1\n300,O.1", "Row 2, column 2 .*not a number"),
        ("T_K,x1\n300,0.1\n3OO,O.2", "Row 3, column 1"),
        ("T_K,x1\n300,1e999", "too large"),
        ("T_K,x1\n300,0,1", "Row 2, column 3: .*no heading"),
        ("T_K,x1,x2\n300,0.6,0.5", "Row 2, columns x1, x2: .*sum to 1.1"),
        ("x1,x2,x3\n.5,.3,.2\n.4,.4,.2\n.3,.05,.2", "Row 4, .*sum to 0.55"),
        ("T_K,x1,x1\n300,0.9,0.1", "Row 2, column 3 .*x1_I and x1_II"),
        ("T_K,x1\n300,0.1\nT_C,x1\n25,0.2", "Row 3 starts a second table"),
        ("T_K,x1\n", "no measurements"),
        ("300,0.1\n310,0.2", "No row of headings"),
        ("", "No row of headings"),
        (b"\xd0\xcf\x11\xe0", "CSV or xlsx"),
        (b"PK\x03\x04 cut short", "not a whole xlsx"),
        (workbook([["T/K", "x1"], [300, "=1/8"]]), "Row 2, column 2 .*formula"),
    ],
    # A workbook's bytes hold the time, and every worker must give a test the same name.
    ids=lambda value: repr(value[:24]) if isinstance(value, str) else "bytes",
)
def test_faults_are_named_with_their_place(content, message):
    with pytest.raises(tl.InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("T_K,x1\n25,0.1", "Celsius"),
        ("T_K,P_bar,water top (wt%)\n300,1,9", r"Row 1: .*column 3 .*'w1_I \(%\)'"),
        ("run,T_K,x1\na,300,0.1\nMean,300,0.1", "Row 3 is a total"),
        ("T_K,x1\n300,0.1\nNow at 2 bar\n310,0.1", "Row 3 holds text"),
        ("T_K,x1,who\n300,0.1,Müller".encode("cp1252"), "code page"),
    ],
)
def test_doubts_are_warned_of(content, message):
    with pytest.warns(tl.ThermoWarning, match=message):
        read(content)


@pytest.mark.parametrize("separator", [",", ";", "\t", "xlsx"])
@pytest.mark.parametrize(("unit", "symbol"), [("wt%", "w"), ("% w/w", "w"), ("mol%", "x")])
def test_unknown_headings_are_named_and_the_new_names_work(separator, unit, symbol):
    def file(headings):
        rows = [["Extraction lab, group 4"], ["T (°C)", *headings], [25, 2, 10, 85, 12]]
        if separator == "xlsx":
            return workbook(rows)
        return "\n".join(separator.join(map(str, row)) for row in rows)

    old = [f"{c} {layer} ({unit})" for layer in ("top", "bottom") for c in ("water", "acetic acid")]
    with pytest.raises(tl.InputError, match=r"^Row 2: ") as error:
        read(file(old))
    advice = re.findall(r"column (\d) \('(.*?)'\), rename it '(.*?)'", str(error.value))
    assert [(int(i), text) for i, text, _ in advice] == list(enumerate(old, 2))
    table = read(file([new for *_, new in advice]))
    assert list(table) == ["T", *(symbol + name for name in ("1_I", "2_I", "1_II", "2_II"))]
    np.testing.assert_allclose(table, [[298.15, 0.02, 0.1, 0.85, 0.12]])


@pytest.mark.parametrize(
    ("heading", "columns"),
    [
        ("w1", ["w1"]),
        ("w_water top", ["w1_I"]),
        ("x1 (wt)", ["w1"]),
        ("Liquid mass fraction", ["w1"]),
        ("x1 (mole fraction)", ["x1"]),
        ("y1", ["y1"]),
        ("x1_II", ["w1_II", "x1_II"]),
    ],
)
def test_advice_on_a_missing_percent_sign_keeps_masses_and_moles_apart(heading, columns):
    with pytest.raises(tl.InputError, match=r"Row 2, column 2 .*percentages") as error:
        read(f"T_K,{heading}\n300,12")
    offered = re.findall(r"'([^']*%\))'", str(error.value))
    tables = [read(f"T_K,{new}\n300,12") for new in offered]
    assert [table.columns[1] for table in tables] == columns
    assert all(table.iloc[0, 1] == pytest.approx(0.12) for table in tables)


@pytest.mark.parametrize("unit", ["wt.%", "% w/w", "w/w %", "w%", "%w", "Gew.-%", "% by mass"])
def test_weight_percentages_are_not_taken_for_moles(unit):
    assert list(read(f"T_K,x1 ({unit})\n300,12")) == ["T", "w1"]


def test_paths(tmp_path):
    path = tmp_path / "lab.csv"
    with pytest.raises(tl.InputError, match="Cannot open"):
        tl.read_measurements(path)
    path.write_text(PLAIN, "utf-8")
    np.testing.assert_allclose(tl.read_measurements(str(path)), EXPECTED)
    with path.open("wb") as file:
        file.truncate(20_000_001)
    with pytest.raises(tl.InputError, match="over 20 MB"):
        tl.read_measurements(path)
