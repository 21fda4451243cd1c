"""Each notebook page's launch buttons and download."""

import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from bs4 import BeautifulSoup

from thermolib import InputError
from thermolib.publishing.repository import find_repository

BINDER = "https://mybinder.org/v2"
NOTEBOOK = """---
jupytext:
  text_representation: {extension: .md, format_name: myst}
kernelspec: {name: python3, display_name: Python 3, language: python}
---
# Title

```{code-cell} ipython3
1 + 1
```
"""


@pytest.fixture(autouse=True)
def no_repository(monkeypatch):
    monkeypatch.delenv("BOOK_REPO_URL", raising=False)
    monkeypatch.delenv("BOOK_REPO_BRANCH", raising=False)


def binder_address(book):
    repository = find_repository(book)
    return repository.on_binder("a").partition("?")[0] if repository else ""


def git(folder, *arguments):
    subprocess.run(["git", *arguments], cwd=folder, check=True, capture_output=True)


@pytest.mark.parametrize(
    ("url", "branch", "address"),
    [
        ("https://github.com/me/book", "", "gh/me/book/HEAD"),
        (" https://www.github.com/me/book.git/ ", "autumn/2027", "gh/me/book/autumn%2F2027"),
        ("git@github.com:me/book.git", "main", "gh/me/book/main"),
        ("https://me:token@github.com/me/book", "", "gh/me/book/HEAD"),
        ("https://gitlab.com/uni/chem/book", "", "gl/uni%2Fchem%2Fbook/HEAD"),
        ("https://git.example.org/book", "", "git/https%3A%2F%2Fgit.example.org%2Fbook/HEAD"),
    ],
)
def test_the_address_comes_from_the_environment(tmp_path, monkeypatch, url, branch, address):
    monkeypatch.setenv("BOOK_REPO_URL", url)
    monkeypatch.setenv("BOOK_REPO_BRANCH", branch)
    assert binder_address(tmp_path) == f"{BINDER}/{address}"


@pytest.mark.parametrize("url", ["me/book", "https://github.com/me/book/tree/main", "https://[x"])
def test_an_address_that_is_no_repository_is_refused(tmp_path, monkeypatch, url):
    monkeypatch.setenv("BOOK_REPO_URL", url)
    with pytest.raises(InputError, match="BOOK_REPO_URL"):
        binder_address(tmp_path)


def test_a_git_remote_is_used_only_if_it_is_public(tmp_path):
    (tmp_path / "binder").mkdir()
    assert binder_address(tmp_path) == ""
    git(tmp_path, "init", "--initial-branch=mine")
    for private in ("/srv/book.git", "git@git.example.org:me/book.git"):
        git(tmp_path, "config", "remote.origin.url", private)
        assert binder_address(tmp_path) == ""
    git(tmp_path, "config", "remote.origin.url", "git@github.com:me/book.git")
    assert binder_address(tmp_path) == f"{BINDER}/gh/me/book/HEAD"
    git(tmp_path, "config", "branch.mine.merge", "refs/heads/course")
    assert binder_address(tmp_path) == f"{BINDER}/gh/me/book/course"
    assert binder_address(tmp_path / "binder") == ""


@pytest.mark.book
def test_built_pages_open_and_download_themselves(tmp_path, monkeypatch):
    pages = ["chapters/one", "chapters/homework/set-1"]
    (tmp_path / "chapters/homework").mkdir(parents=True)
    for name in pages:
        (tmp_path / f"{name}.md").write_text(NOTEBOOK)
    (tmp_path / "index.md").write_text("# Front\n")
    files = ", ".join(f"{{file: {name}}}" for name in pages)
    (tmp_path / "_toc.yml").write_text(f"{{format: jb-book, root: index, chapters: [{files}]}}")
    (tmp_path / "_config.yml").write_text(
        "execute: {execute_notebooks: 'off'}\n"
        "sphinx: {extra_extensions: [thermolib.publishing.launch]}"
    )
    site = tmp_path / "_build/html"

    def build():
        command = [Path(sys.executable).with_name("jupyter-book"), "build", "-W", tmp_path]
        subprocess.run(command, check=True, capture_output=True)

    def links(name, selector):
        page = BeautifulSoup((site / f"{name}.html").read_text("utf-8"), "html.parser")
        return [link["href"] for link in page.select(selector)]

    build()
    for name in pages:
        assert links(name, "a[href*=mybinder], a[href*=colab]") == []
        (download,) = links(name, "a[href$='.ipynb']")
        notebook = nbformat.read((site / name).parent / download, as_version=4)
        nbformat.validate(notebook)
        set_up, code = (cell.source for cell in notebook.cells if cell.cell_type == "code")
        assert (code, notebook.metadata.kernelspec.name) == ("1 + 1", "python3")
        assert "repository=None" in set_up

    monkeypatch.setenv("BOOK_REPO_URL", "https://github.com/me/book")
    build()
    assert links("index", "a[href*=mybinder]") == []
    for name in pages:
        file = f"{name.removeprefix('chapters/')}.ipynb"
        assert links(name, ".dropdown-launch a") == [
            f"{BINDER}/gh/me/book/HEAD?urlpath=" + f"lab/tree/notebooks/{file}".replace("/", "%2F"),
            f"https://colab.research.google.com/github/me/book/blob/student-notebooks/{file}",
        ]
        download = (site / f"_sources/{name}.ipynb").read_text("utf-8")
        assert "real-fluids-book @ https://github.com/me/book/archive/HEAD.zip" in download
