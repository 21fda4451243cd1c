"""``thermolib notebooks``, which ``make lab`` runs, never takes a student's work."""

import os

import nbformat
import pytest

from thermolib.cli import main


@pytest.fixture
def release(tmp_path):
    """Writes the notebooks of a book whose one page has the given words."""
    (tmp_path / "_toc.yml").write_text("root: one")
    (tmp_path / "_config.yml").write_text("")

    def write(words):
        (tmp_path / "one.md").write_text(f"# One\n\n{words}\n\n```{{code-cell}}\n1 + 1\n```\n")
        assert main(["notebooks", "--book", str(tmp_path)]) == 0
        return tmp_path / "notebooks/one.ipynb"

    return write


def saved_after(change):
    def save(path):
        notebook = nbformat.read(path, 4)
        change(notebook)
        nbformat.write(notebook, path)

    return save


def linked(path):
    path.symlink_to(path.rename(path.with_name("elsewhere")))


OUTPUT = nbformat.v4.new_output("stream", text="2")
CHANGES = {
    "edited": saved_after(lambda notebook: notebook.cells[-2].update(source="1 + 2")),
    "run": saved_after(lambda notebook: notebook.cells[-2].outputs.append(OUTPUT)),
    "added to": saved_after(lambda notebook: notebook.cells.append(nbformat.v4.new_code_cell())),
    "cut": saved_after(lambda notebook: notebook.cells.pop()),
    "tagged": saved_after(lambda notebook: notebook.cells[0].metadata.update(tags=["mine"])),
    "replaced": lambda path: nbformat.write(nbformat.v4.new_notebook(), path),
    "damaged": lambda path: path.write_bytes(path.read_bytes()[:-40]),
    "emptied": lambda path: path.write_bytes(b""),
    **({} if os.name == "nt" else {"linked": linked}),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_changed_notebook_is_kept_and_a_new_version_goes_beside_it(release, change, capsys):
    path = release("First edition")
    CHANGES[change](path)
    theirs = path.read_bytes()
    for words in ("First edition", "Second edition", "Third edition"):
        assert release(words).read_bytes() == theirs
    new = path.with_name("(new) one.ipynb")
    assert "Third edition" in new.read_text("utf-8") and new.name in capsys.readouterr().out

    CHANGES["edited"](new)
    also_theirs = new.read_bytes()
    release("Fourth edition")
    assert (path.read_bytes(), new.read_bytes()) == (theirs, also_theirs)
    assert "Fourth edition" in path.with_name("(new 2) one.ipynb").read_text("utf-8")


def test_an_extension_that_garbles_the_notebooks_is_named(release, tmp_path, monkeypatch, capsys):
    release("First edition")
    assert capsys.readouterr().err == ""
    (tmp_path / "jupyterlab_myst.py").touch()
    monkeypatch.syspath_prepend(tmp_path)
    release("First edition")
    assert "pip uninstall jupyterlab-myst" in capsys.readouterr().err


def test_with_nothing_new_there_is_no_second_copy(release):
    path = release("First edition")
    CHANGES["run"](path)
    release("First edition")
    assert sorted(file.name for file in path.parent.iterdir()) == ["contents.ipynb", "one.ipynb"]


def test_a_notebook_that_was_only_opened_is_upgraded_and_a_deleted_one_returns(release):
    path = release("First edition")
    saved_after(lambda notebook: notebook.metadata.language_info.update(version="3.11"))(path)
    assert "Second edition" in release("Second edition").read_text("utf-8")
    path.unlink()
    assert release("Second edition").is_file()
