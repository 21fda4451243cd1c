"""The printed book, read back from the PDF."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from unicodedata import normalize

import pytest
from bs4 import BeautifulSoup

from thermolib.errors import ThermoError
from thermolib.figures import Choice, Slider
from thermolib.figures.drawing import Drawing
from thermolib.figures.page import figure_data
from thermolib.publishing.pdf import print_site
from thermolib.publishing.print_pages import bind

ROOT = Path(__file__).parents[2]
one_printing = pytest.mark.xdist_group("pdf")


def squeezed(text):
    """Text extraction is loose about spaces and ligatures."""
    return re.sub(r"\s", "", normalize("NFKC", text))


def page_texts(pdf):
    """The text of each page, as Poppler reads it."""
    if not shutil.which("pdftotext"):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("Install poppler-utils.")
    text = subprocess.check_output(["pdftotext", "-layout", "-", "-"], input=pdf)
    return text.decode().split("\f")[:-1]


@pytest.fixture(scope="module")
def pdf(browser, site):
    return print_site(browser, ROOT, site)


@pytest.fixture(scope="module")
def pages(pdf):
    return page_texts(pdf)


@pytest.fixture(scope="module")
def chapters(site):
    paths = sorted(site.glob("chapters/[0-9][0-9]-*.html"))
    assert len(paths) == len(list(ROOT.glob("chapters/[0-9][0-9]-*.md")))
    return [BeautifulSoup(path.read_text("utf-8"), "html.parser").article for path in paths]


@pytest.mark.pdf
@one_printing
def test_the_contents_give_each_chapters_page(pages, chapters):
    contents = "\n".join(pages[1:10])
    for number, chapter in enumerate(chapters, start=1):
        folio = int(re.search(rf"^ *{number}\. \D+?(\d+)$", contents, re.M)[1])
        title = squeezed(chapter.h1.text.rstrip("#"))
        # The title heads every page of its chapter, and opens the first as well.
        assert squeezed(pages[folio - 1]).count(title) == 2
        assert title not in squeezed(pages[folio - 2])


@pytest.mark.pdf
@one_printing
def test_every_equation_and_figure_has_its_number(pages, chapters):
    text = squeezed("".join(pages))
    for chapter in chapters:
        numbers = chapter.select(".eqno, figcaption .caption-number")
        assert numbers and all(squeezed(number.text.rstrip("#")) in text for number in numbers)


@pytest.mark.pdf
@one_printing
def test_solutions_are_at_the_back_where_their_exercises_point(pages, chapters):
    pages = list(map(squeezed, pages))
    back = next(i for i, page in enumerate(pages) if page.count("Answersandsolutions") == 2)
    front = "".join(pages[:back])
    assert "SolutiontoExercise" not in front
    pointers = re.findall(r"Solution,p\.(\d+)", front)
    solutions = [s for chapter in chapters for s in chapter.select(".solution > .admonition-title")]
    assert len(pointers) == len(solutions) >= 6 * len(chapters)
    for folio, solution in zip(pointers, solutions, strict=True):
        name = re.match(r"SolutiontoExercise[\d.]+", squeezed(solution.text))[0]
        assert name in pages[int(folio) - 1]
    asked = [squeezed(n.text) for chapter in chapters for n in chapter.select(".rf-number")]
    assert len(asked) >= 7 * len(chapters) and "Notso." not in front
    for folio, name in zip(re.findall(r"Answer,p\.(\d+)", front), asked, strict=True):
        assert f"Answerto{name}" in pages[int(folio) - 1]


@pytest.mark.pdf
@one_printing
def test_no_markup_or_screen_furniture_is_printed(pages):
    raw = re.compile(r"\\\(|\\\[|\{(eq|ref|numref|cite:[pt])\}|\\emph|Show the code|undefined")
    lines = [line for page in pages for line in page.splitlines()]
    assert [line for line in lines if raw.search(line)] == []


@pytest.mark.pdf
@one_printing
def test_only_the_books_own_fonts_are_printed(pdf, pages):
    listing = subprocess.check_output(["pdffonts", "-"], input=pdf).decode()
    names = set(re.findall(r"^[A-Z]{6}\+(\S+)", listing, re.M))
    assert "SourceSerifPro-Regular" in names
    assert [name for name in names if not re.match("Source|DejaVuSans|MJX|MathJax", name)] == []


@pytest.mark.pdf
@one_printing
def test_no_sign_is_cut_in_two_by_a_page_break(pdf, pages):
    boxes = subprocess.check_output(["pdftotext", "-bbox", "-", "-"], input=pdf).decode()
    foot = (297 - 24) / 25.4 * 72
    for number, page in enumerate(boxes.split("<page ")[1:], start=1):
        words = re.findall(r'yMin="(\S+)" \S+ yMax="(\S+)">(.*?)<', page)
        below = [word for top, bottom, word in words if float(top) + float(bottom) > 2 * foot]
        assert below == ([str(number)] if number > 1 else [])


def one_page_site(folder, html):
    (folder / "_toc.yml").write_text("root: index")
    (folder / "_config.yml").write_text("title: Test")
    page = f'<article class="bd-article"><section id="top"><h1>Top</h1>{html}</section></article>'
    (folder / "index.html").write_text(page, "utf-8")
    return folder, folder


def test_the_chosen_frames_are_printed(tmp_path):
    def draw(ax, n, shape):
        ax.plot([0, 1], [0, n])
        return f"{n} {shape}"

    controls = {
        "n": Slider("Count", [1, 2, 3], printed=[3, 1]),
        "shape": Choice("Shape", ["a", "b"], value="b"),
    }
    drawing = Drawing(draw, controls, [None], (2, 2), "fig-test", "Caption.", "Alt.")
    bound = bind(*one_page_site(tmp_path, figure_data(drawing)["html"]), "A4")
    figure = BeautifulSoup(bound, "html.parser").select_one(".rf-figure")
    assert [note.text for note in figure.select(".rf-note")] == ["3 b", "1 b"]
    assert figure.select_one(".setting").text == "Count: 3; Shape: b"
    assert len(figure.select("svg")) == 2 and not figure.input
    ids = [element["id"] for element in figure.select("[id]")]
    assert len(ids) == len(set(ids)) > 0


@pytest.mark.parametrize(
    ("html", "fault"),
    [
        (r'<span class="math">\(\alpah\)</span>', "bad maths"),
        (r'<div class="math">\[' + "x + " * 90 + r"x\]</div>", "too wide"),
        ('<img src="gone.png" alt="A dome">', "missing picture: A dome"),
    ],
)
def test_a_fault_stops_the_printing(html, fault, browser, tmp_path):
    with pytest.raises(ThermoError, match=f"index: {fault}"):
        print_site(browser, *one_page_site(tmp_path, html))


def test_a_long_line_of_code_is_printed_whole(browser, tmp_path):
    line = " + ".join(f"term{i}" for i in range(40))
    pdf = print_site(browser, *one_page_site(tmp_path, f"<div><div><pre>{line}</pre></div></div>"))
    assert squeezed(line) in squeezed(page_texts(pdf)[-1])


def test_the_command_says_how_far_it_has_got(browser, tmp_path):
    one_page_site(tmp_path, "")
    command = [sys.executable, "-m", "thermolib.cli", "pdf", "--book", tmp_path, "--site", tmp_path]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert re.findall(r"^PDF (\d) of 4: \w", done.stderr, re.M) == ["1", "2", "3", "4"]
    assert done.stdout == f"{tmp_path / '_build/pdf/real-fluids.pdf'}: 3 pages\n"


def test_a_missing_browser_is_named_before_the_build(tmp_path):
    one_page_site(tmp_path, "")
    done = subprocess.run(
        [sys.executable, "-m", "thermolib.cli", "pdf", "--book", tmp_path],
        env=os.environ | {"BOOK_CHROMIUM": str(tmp_path / "absent")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1 and "apt-get install chromium" in done.stderr
    assert f"BOOK_CHROMIUM names {tmp_path / 'absent'}" in done.stderr
    assert not (tmp_path / "_build").exists()
