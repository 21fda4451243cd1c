"""A download, opened by a reader who has Jupyter and not the book's library."""

import re
import shutil
import subprocess
import zipfile

import nbformat
import pytest
from environments import ROOT, Environment

from thermolib.cli import main
from thermolib.publishing.repository import Repository

pytestmark = [pytest.mark.install, pytest.mark.xdist_group("reader")]


@pytest.fixture(scope="module")
def computer(tmp_path_factory):
    wanted = ["--requirement", ROOT / "pyproject.toml", "nbconvert", "ipykernel"]
    return Environment.holding(tmp_path_factory.mktemp("reader"), *wanted)


@pytest.fixture
def reader(computer):
    computer.run("pip", "uninstall", "--yes", "real-fluids-book", "ipywidgets")
    return computer


def convert(reader, notebook, status=0):
    options = ["--execute", "--to=html", "--ExecutePreprocessor.store_widget_state=False"]
    said = reader.run("jupyter-nbconvert", *options, notebook, status=status)
    return said if status else notebook.with_suffix(".html").read_text("utf-8")


def download(folder, address, monkeypatch):
    monkeypatch.setenv("BOOK_REPO_URL", address)
    monkeypatch.setattr("thermolib.publishing.repository._git_remote", lambda book: ("", ""))
    assert main(["notebooks", "--book", str(ROOT), "--out", str(folder / "all")]) == 0
    return (folder / "all/homework/set-1.ipynb").rename(folder / "all/set-1.ipynb")


def test_the_sites_bundle_installs_the_library_that_it_holds(reader, site, tmp_path):
    page = site / "chapters/appendix/running.html"
    bundle, wheel = re.findall(r'href="(\S+\.(?:zip|whl))"', page.read_text("utf-8"))
    zipfile.ZipFile(page.parent / bundle).extractall(tmp_path)
    folder = tmp_path / "real-fluids-notebooks"
    assert (page.parent / wheel).read_bytes() == next(folder.glob("*.whl")).read_bytes()
    assert "No answer yet" in convert(reader, folder / "homework/set-1.ipynb")
    html = convert(reader, folder / "03-van-der-waals.ipynb")
    assert "This can take a minute or two.\n" not in html
    assert "<strong>Figure 3.3.</strong>" in html and html.count("Solution to exercise") == 7
    assert html.count('class="rf-live"') == 4
    assert "real-fluids-book" in reader.packages()
    assert "without the book's sources" in reader.run("thermolib", "book", "here", status=1)


def test_the_library_comes_from_the_books_repository(reader, tmp_path, monkeypatch):
    address = "https://git.example.org/book"
    # Git fetches that address from a clone of this repository.
    subprocess.run(["git", "clone", "--quiet", "--bare", ROOT, tmp_path / "host"], check=True)
    redirect = {"COUNT": "1", "KEY_0": f"url.{tmp_path / 'host'}.insteadOf", "VALUE_0": address}
    for name, value in redirect.items():
        monkeypatch.setitem(reader.variables, f"GIT_CONFIG_{name}", value)
    notebook = download(tmp_path, address, monkeypatch)
    assert "No answer yet" in convert(reader, notebook)
    assert "real-fluids-book" in reader.packages()

    reader.run("pip", "uninstall", "--yes", "real-fluids-book")
    shutil.rmtree(tmp_path / "host")
    said = convert(reader, notebook, status=1)
    assert f'%pip install "ipywidgets" "real-fluids-book @ git+{address}"' in said


def test_with_no_address_the_cell_says_what_to_do(reader, tmp_path, monkeypatch):
    notebook = download(tmp_path, "", monkeypatch)
    assert "repository=None" in nbformat.read(notebook, 4).cells[1].source
    *_, message = convert(reader, notebook, status=1).rpartition("ImportError")
    assert "Running the notebooks" in message and "%pip install ipywidgets PATH" in message


def test_a_branch_is_named_to_pip():
    assert Repository("github.com", "me/book", "a/b").requirement.endswith("/book/archive/a/b.zip")
    assert Repository("gitlab.com", "me/book", "2027").requirement.endswith("com/me/book@2027")
