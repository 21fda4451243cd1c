"""The thermolib command, and the sources that it writes out."""

import tomllib
from pathlib import Path

import pytest

import thermolib
from thermolib.cli import main
from thermolib.publishing import assets, sources

ROOT = Path(__file__).parents[2]


def listing(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize(
    ("flag", "words"),
    [("--help", ["book", "slides", "pdf", "grade"]), ("--version", [thermolib.__version__])],
)
def test_help_and_version(flag, words, capsys):
    with pytest.raises(SystemExit) as stop:
        main([flag])
    printed = capsys.readouterr().out
    assert stop.value.code == 0 and all(word in printed for word in words)


def test_book_writes_the_sources_beside_other_files(tmp_path):
    (tmp_path / "mine.txt").write_text("mine")
    assert main(["book", str(tmp_path)]) == 0
    assert (tmp_path / "mine.txt").read_text() == "mine"
    for name in ("_toc.yml", "chapters/03-van-der-waals.md", "slides/03-van-der-waals.md"):
        assert (tmp_path / name).read_bytes() == (ROOT / name).read_bytes()


@pytest.mark.parametrize(
    "obstacle", ["_toc.yml", "slides", "notebooks", "chapters/03-van-der-waals.md"]
)
def test_book_writes_nothing_if_a_file_is_in_the_way(obstacle, tmp_path, capsys):
    (tmp_path / obstacle).parent.mkdir(exist_ok=True)
    (tmp_path / obstacle).write_text("mine")
    before = listing(tmp_path)
    assert main(["book", str(tmp_path)]) == 1
    assert listing(tmp_path) == before
    (line,) = capsys.readouterr().err.splitlines()
    assert obstacle in line and "new or empty folder" in line


def test_book_does_not_write_through_a_broken_link(tmp_path):
    (tmp_path / "_toc.yml").symlink_to(tmp_path / "elsewhere")
    assert main(["book", str(tmp_path)]) == 1
    assert not (tmp_path / "elsewhere").exists()


def test_the_wheel_carries_what_the_command_writes():
    wheel = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]
    places = wheel["targets"]["wheel"]["sources"] | wheel["targets"]["wheel"]["force-include"]
    assert places == {entry: f"thermolib/_book/{entry}" for entry in sources.ENTRIES}


@pytest.mark.parametrize("command", ["slides", "pdf"])
def test_outside_a_book_the_remedy_is_named(command, tmp_path, capsys):
    assert main([command, "--book", str(tmp_path)]) == 1
    assert "--book" in capsys.readouterr().err
    assert not listing(tmp_path)


@pytest.mark.parametrize("command", ["slides", "pdf"])
def test_without_the_extra_it_is_named(command, monkeypatch, capsys):
    monkeypatch.setattr(assets, "find_spec", lambda name: None)
    assert main([command]) == 1
    assert "[book]" in capsys.readouterr().err
