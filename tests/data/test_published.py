"""Every measurement that the book carries can be followed to its paper, and is in SI units."""

import re
from pathlib import Path

import pytest

import thermolib as tl

ROOT = Path(__file__).resolve().parents[2]
NAMES = sorted(path.stem for path in ROOT.glob("thermolib/data/tables/measured/*.csv"))
BIBLIOGRAPHY = (ROOT / "chapters/references.bib").read_text("utf-8")
CHAPTERS = "".join(p.read_text("utf-8") for p in ROOT.glob("chapters/**/*.md"))


@pytest.mark.parametrize("name", NAMES)
def test_a_table_is_credited_used_and_physical(name):
    table = tl.measured(name)
    assert table["doi"].str.fullmatch(r"10\.\d{4,}/\S+").all()
    # A table with a paper for nearly every row is printed with its DOIs.
    if not re.search(rf'(\w+) = tl\.measured\("{name}"\).*\ntable\(.*\n.*\1\["doi"\]', CHAPTERS):
        assert [doi for doi in set(table["doi"]) if doi.lower() not in BIBLIOGRAPHY.lower()] == []
    assert "Read from " in table.attrs["source"]
    assert f'"{name}"' in CHAPTERS
    assert table["T"].between(90, 1300).all()
    fractions = table.filter(regex=r"^[xy]\d")
    assert not ((fractions < 0) | (fractions > 1)).any(axis=None)


def test_changing_a_table_does_not_change_the_next():
    table = tl.measured("butane_decane")
    table["T"] -= 273.15
    assert tl.measured("butane_decane")["T"].min() > 273.15


@pytest.mark.parametrize("name", ["butane-decane", "../fluid_names", None])
def test_an_unknown_name_is_answered_with_the_list(name):
    with pytest.raises(tl.InputError, match=r"It has: .*butane_decane"):
        tl.measured(name)
