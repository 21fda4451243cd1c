"""What the students' notebooks say, held against the site and against nbconvert."""

import re
from urllib.parse import unquote

import nbformat
import pytest
from bs4 import BeautifulSoup
from environments import ROOT
from nbconvert.filters.markdown_mistune import markdown2html_mistune

from thermolib.cli import main
from thermolib.publishing.notebooks.edition import edition
from thermolib.publishing.notebooks.source import read_pages

PAGES = read_pages(ROOT)
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.path)


def read(path):
    notebook = nbformat.read(path, nbformat.NO_CONVERT)
    nbformat.validate(notebook)
    return notebook


def joined(notebook, kind):
    return "\n\n".join(cell.source for cell in notebook.cells if cell.cell_type == kind)


def rendered(notebook):
    cells = (cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    return BeautifulSoup("".join(map(markdown2html_mistune, cells)), "html.parser")


@each_page
def test_numbers_and_citations_are_the_sites(page, notebooks, site):
    html = (site / f"{page.name}.html").read_text("utf-8")
    article = BeautifulSoup(html[html.index("<article") : html.index("</article>")], "html.parser")
    notebook = read(notebooks / page.path)
    prose, everything = joined(notebook, "markdown"), "\n".join(c.source for c in notebook.cells)

    def on_site(selector, pattern="[^#]+"):
        texts = (" ".join(found.get_text().split()) for found in article.select(selector))
        return [match[0].replace("’", "'") for text in texts if (match := re.match(pattern, text))]

    assert re.findall(r"^##? ([\d.]+) ", prose, re.M) == on_site(".section-number")
    assert [f"({n})" for n in re.findall(r"\\tag\{(.*?)\}", prose)] == on_site(".eqno")
    assert re.findall(r"\*\*(Figure [\d.]+)\.\*\*", everything) == on_site(".caption-number", "F.*")
    exercises = re.findall(r"^### (Exercise [\d.]+)\.", prose, re.M)
    assert exercises == on_site(".exercise .caption-number", "E.*")
    asked = re.findall(r"^(?:### |\*\*)((?:Practice|Question|Prediction) [\d.]+)\.", prose, re.M)
    assert asked == on_site(".rf-number")
    references = on_site("a.reference[href*='#equation-']")
    words = re.sub(r"(?s)```.*?```|\$\$.*?\$\$|\$.*?\$", "", prose)
    assert re.findall(r"(?<![\w$])\(\d+\.\d+\)", words) == references
    for citation in on_site("span[id]:has(> a[href*=bibliography])", ".*"):
        assert citation in prose and "## References" in prose


@each_page
def test_nbconvert_finds_only_plain_markdown_and_working_links(page, notebooks):
    notebook = read(notebooks / page.path)
    html = rendered(notebook)
    for link in html.select("a[href]:not(.anchor-link)"):
        target = unquote(link["href"])
        assert "://" in target or ((notebooks / page.path).parent / target).is_file()
    unquoted = re.sub(r"````text\n.*?````", "", joined(notebook, "markdown"), flags=re.S)
    assert not re.search(r"^(```|:::)\{|\{[a-z:]+\}`|^: ", unquoted, re.M)
    for code in html.select("pre, code"):
        code.decompose()
    text, formulas = re.subn(r"(?s)\$\$.+?\$\$|\$.+?\$", "", html.get_text())
    source = re.sub(r"(?s)```.*?```|`.*?`", "", joined(notebook, "markdown"))
    assert formulas == len(re.findall(r"(?s)\$\$.+?\$\$|\$.+?\$", source))
    assert re.findall(r"(?m).{0,30}(?:\$|\\[a-z]|\*\*|\)=$|\+\+\+|^\|).{0,30}", text) == []
    assert "quoted" not in joined(notebook, "code")


@pytest.mark.parametrize("page", [p for p in PAGES if p.number], ids=lambda page: page.path)
def test_plotting_is_folded_and_each_exercise_has_room_and_a_shut_solution(page, notebooks):
    notebook = read(notebooks / page.path)
    cells, folded = notebook.cells, [b.body for b in page.blocks if b.tagged("hide-input")]
    hidden = [c.source for c in cells if c.metadata.get("jupyter", {}).get("source_hidden")]
    assert len(hidden) == len(folded) + 2  # and the set-up, and the cell before the exercises
    places = [i for i, cell in enumerate(cells) if cell.source.startswith("<details>\n")]
    exercises = [block.body for block in page.blocks if block.name == "exercise"]
    for exercise, (room, solution) in zip(
        exercises, (cells[i - 1 : i + 1] for i in places), strict=True
    ):
        assert (room.cell_type, room.source, solution.cell_type) == ("code", "", "markdown")
        html = BeautifulSoup(markdown2html_mistune(solution.source), "html.parser")
        assert html.select("details:not([open]) p")
        assert bool(html.select("details pre")) != exercise.startswith("*Pencil")
        html.details.decompose()
        assert html.get_text().strip() == ""


def test_the_contents_link_to_every_notebook(notebooks):
    links = rendered(read(notebooks / "contents.ipynb")).select("li > a")
    files = {path.relative_to(notebooks).as_posix() for path in notebooks.rglob("*.ipynb")}
    assert {link["href"] for link in links} == files - {"contents.ipynb"}
    assert len(links) > 30


@pytest.mark.parametrize("page", [p for p in PAGES if p.number], ids=lambda page: page.path)
def test_the_sites_download_is_the_notebook_and_says_how_to_run_it(page, notebooks, site):
    html = (site / f"{page.name}.html").read_text("utf-8")
    assert "appendix/running.html#on-your-own-computer" in html
    download = site / "chapters" / re.search(r'href="(\.\./\S+\.ipynb)"', html)[1]
    assert joined(read(download), "markdown") == joined(read(notebooks / page.path), "markdown")


LECTURERS_PAGE = """\
(mine)=
# Mine

% a comment
See {doc}`index`, {numref}`tank`, {eq}`law`, [the start](#top) and {ref}`top`. Costs \\$5 or \\$6.

```{math}
:label: law
PV = RT
```

::::{note} Take care:
$$
a
+ b
$$ (sum)
:::{tip}
Nested, with $x +
y$.
:::
::::

```{figure} tank.png
---
name: tank
alt: A tank
---
A tank.
```

```python
# not a heading, nor {eq}`law`
```
"""


def test_a_lecturers_own_markup_is_translated(tmp_path):
    toc = "format: jb-book\nroot: index\noptions: {numbered: true}\nchapters: [{file: my page}]"
    files = {"_toc.yml": toc, "_config.yml": "", "index.md": "(top)=\n# Top\n", "tank.png": "png"}
    for name, text in (files | {"my page.md": LECTURERS_PAGE}).items():
        (tmp_path / name).write_bytes(text.replace("\n", "\r\n").encode("utf-8-sig"))
    assert main(["notebooks", "--book", str(tmp_path)]) == 0
    notebook = read(tmp_path / "notebooks/my page.ipynb")
    assert [cell.source for cell in notebook.cells[:-1]] == [
        "# 1. Mine\n\nSee [Top](index.ipynb), Figure 1.1, (1.1), [the start](index.ipynb) and "
        "[Top](index.ipynb). Costs \\$5 or \\$6.",
        "$$\nPV = RT \\tag{1.1}\n$$",
        "> **Note**\n>\n> Take care:\n>\n> $$ a + b \\tag{1.2} $$\n>\n"
        "> > **Tip**\n> >\n> > Nested, with $x + y$.",
        "![A tank](attachment:1.png)\n\n**Figure 1.1.** A tank.",
        "```python\n# not a heading, nor {eq}`law`\n```",
    ]
    assert "image/png" in notebook.cells[3].attachments["1.png"]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("_toc.yml", None, "--book"),
        ("_toc.yml", b"root: [", "is not YAML"),
        ("_toc.yml", b"root: index\nchapters: [one]", "_toc.yml"),
        ("_config.yml", b"bibtex_bibfiles: [lost.bib]", "lost.bib"),
        ("index.md", b"# Caf\xe9", "index.md is not in UTF-8"),
    ],
)
def test_a_faulty_book_is_told_why_and_nothing_is_written(tmp_path, capsys, name, content, words):
    files = {"_toc.yml": b"root: index", "_config.yml": b"", "index.md": b"# Top"} | {name: content}
    for file in filter(lambda file: files[file] is not None, files):
        (tmp_path / file).write_bytes(files[file])
    assert main(["notebooks", "--book", str(tmp_path)]) == 1
    assert words in capsys.readouterr().err and not (tmp_path / "notebooks").exists()


SLIPS = """\
# Slips
{cite:p}`nobody`, {eq}`eq-1`, {numref}`exercise %s <ex-9>` and [a page](lost.md).
```{exercise} One
:label: ex-1
```
```{solution-start} ex-1
```
Its solution.
```{exercise} Two
```
The end.
"""


def test_an_authors_slips_are_named_and_lose_no_text(tmp_path, capsys):
    toc = "root: index\nchapters: [{file: missing}]"
    for name, text in {"_toc.yml": toc, "_config.yml": "", "index.md": SLIPS}.items():
        (tmp_path / name).write_text(text)
    assert main(["notebooks", "--book", str(tmp_path)]) == 0
    warnings = capsys.readouterr().err.splitlines()
    causes = ["missing", "nobody", "eq-1", "ex-9", "lost.md", "solution-end"]
    assert all(cause in line for cause, line in zip(causes, warnings, strict=True))
    prose = joined(read(tmp_path / "notebooks/index.ipynb"), "markdown")
    assert re.search(r"(?s)Its solution.\s+</details>.*Exercise 2. Two.*The end", prose)


def test_our_own_book_has_no_such_slips():
    faults = []
    edition(ROOT, None, faults.append)
    assert faults == []
