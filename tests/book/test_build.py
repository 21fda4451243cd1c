import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.book

ROOT = Path(__file__).resolve().parents[2]
PAGE = "chapters/appendix/notes-lecture"


def build(book, *options, **variables):
    command = [Path(sys.executable).with_name("jupyter-book"), "build", *options, book]
    return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)


def copy_settings(book):
    (book / "chapters").mkdir()
    for name in ("_config.yml", "chapters/references.bib"):
        shutil.copy(ROOT / name, book / name)


def test_breaking_the_library_breaks_a_cached_build(tmp_path):
    book, library = tmp_path / "book", tmp_path / "library"
    shutil.copytree(ROOT / "thermolib", library / "thermolib")
    shutil.copytree(ROOT / "chapters", book / "chapters")
    shutil.copy(ROOT / "_config.yml", book)
    (book / "_toc.yml").write_text(f"format: jb-book\nroot: {PAGE}\n")

    assert build(book, PYTHONPATH=str(library)).returncode == 0
    cubic = library / "thermolib/eos/cubic.py"
    source = cubic.read_text("utf-8")
    assert "1.574 * omega" in source
    cubic.write_text(source.replace("1.574 * omega", "1.547 * omega"), "utf-8")
    broken = build(book, PYTHONPATH=str(library))
    assert broken.returncode != 0
    place = re.search(
        r"notes-lecture\.md does not run\. The cell at (.*):(\d+) raised", broken.stderr
    )
    assert Path(place[1]).read_text("utf-8").splitlines()[int(place[2]) - 1].startswith("```{code")
    assert "Traceback" not in broken.stderr[place.end() :]


def test_a_failed_build_is_remembered_neither_as_done_nor_as_failed(tmp_path):
    copy_settings(tmp_path)
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: page\n")
    code = "import os, sys\nprint(os.environ['TROUBLE'], end='', file=sys.stderr)"
    (tmp_path / "page.md").write_text(
        f"---\nfile_format: mystnb\n---\n# Page\n\n```{{code-cell}}\n{code}\n```\n"
    )
    builds = [build(tmp_path, "-W", "--keep-going", TROUBLE=t) for t in ("slow", "slow", "")]
    assert [done.returncode for done in builds] == [1, 1, 0]
    assert "stderr was found" in builds[1].stderr


def test_the_formula_sheet_follows_its_chapter_and_names_a_lost_equation(tmp_path):
    copy_settings(tmp_path)
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: sheet\nchapters:\n- file: gas\n")
    (tmp_path / "sheet.md").write_text("# Sheet\n\n```{formulas} gas.md\neq-gas Ideal gas\n```\n")
    for equation in ("PV = RT", "Z = 1"):
        (tmp_path / "gas.md").write_text(f"# Gas\n\n$$ {equation} $$ (eq-gas)\n")
        assert build(tmp_path, "-W").returncode == 0
        sheet = (tmp_path / "_build/html/sheet.html").read_text("utf-8")
        assert equation in sheet and "gas.html#equation-eq-gas" in sheet
    (tmp_path / "gas.md").write_text("# Gas\n\n$$ Z = 1 $$ (eq-gases)\n")
    assert "gas.md has no equation eq-gas. Did you mean" in build(tmp_path, "-W").stderr
