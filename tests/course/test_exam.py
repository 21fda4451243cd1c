"""``thermolib exam``."""

import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from practised import PRACTISED
from pypdf import PdfReader

from thermolib import ThermoError, cli
from thermolib.course import exam
from thermolib.course.pages import mathml
from thermolib.course.problems import LIBRARY_BOOK, Problem, load_problem, problem_files
from thermolib.course.trial import sound_variant

PROBLEMS = [load_problem(name, LIBRARY_BOOK) for name in problem_files(LIBRARY_BOOK)]
BY_HAND = [problem.name for problem in PROBLEMS if problem.kind in exam.BY_HAND]
HOMEWORK = [name for name in BY_HAND if name not in PRACTISED]
MOST_FORMULAS = sorted(PRACTISED, key=lambda name: len(PRACTISED[name].formulas.split()))[-5:]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("class.csv").write_text("Name,ID\n<b>One</b>,s100\nTwo,s200\n")


@pytest.fixture
def set_exam(folder, monkeypatch):
    def no_browser(pages):
        raise ThermoError("No browser.")

    def run(*arguments, folder="exam"):
        assert cli.main(["exam", *arguments, "--class-list", "class.csv", "-o", folder]) == 0
        pages = (Path(folder, name).read_text("utf-8") for name in ("papers.html", "key.html"))
        return [BeautifulSoup(page, "html.parser") for page in pages]

    monkeypatch.setattr(cli, "print_pages", no_browser)
    return run


def data(papers):
    return [table.text for table in papers.select(".data")]


def test_the_key_is_what_a_pencil_makes_of_each_paper(set_exam):
    papers, key = set_exam("gauge=15", "--seed", "one")
    assert "<b>One</b>" in papers.header.text and "[15]" in papers.text
    assert len(set(data(papers))) == 4 and len(papers.select(".page")) == 4 * 4
    for table, part in zip(papers.select(".data"), key("article"), strict=True):
        code = re.search(r"Paper (\w+)", table.parent.header.text)[1]
        found = re.search(
            r"Tc = (\S+) K, Pc = (\S+) bar.*?(\d+) °C.*?([\d.]+) L/mol",
            table.text.replace("\xa0", " "),
            re.S,
        )
        Tc, Pc, t, V = map(float, found.groups())
        R = 0.08314462618
        a, b, RT = 27 * (R * Tc) ** 2 / (64 * Pc), R * Tc / (8 * Pc), R * (t + 273.15)
        answer = f"{RT / (V - b) - a / V**2:.5g}"
        leads_to = {row.th.text: row.td.text for row in part.tbody("tr")}
        assert code in part.h2.text and f"The pressure: {answer} bar" in part.text
        assert leads_to["no attraction"] == f"{RT / (V - b):.5g} bar"
        celsius = f"{R * t / (V - b) - a / V**2:.5g} bar".replace("-", "−")
        assert leads_to["°C for K (Temperature)"] == celsius
        assert answer not in papers.text
    assert "Van der Waals:" in papers.text and "Raoult" not in papers.text


def test_the_seed_alone_decides_a_students_numbers(set_exam, capsys):
    first = data(set_exam("receiver")[0])
    assert "from your browser" in capsys.readouterr().out
    seed = Path("exam/seed.txt").read_text().split()[-1]
    assert not any(seed in page.read_text("utf-8") for page in Path("exam").glob("*.html"))
    assert not set(first) & set(data(set_exam("receiver", folder="other")[0]))
    assert first == data(set_exam("receiver", "--seed", seed, folder="copy")[0])
    Path("class.csv").write_text("ID\ns300\nS200\ns100\n")
    assert data(set_exam("receiver", "--overwrite")[0])[2:0:-1] == first[:2]
    again = ["exam", "receiver", "--class-list", "class.csv"]
    assert cli.main(again) == cli.main([*again, "--overwrite", "--seed", "new"]) == 1
    assert seed in Path("exam/seed.txt").read_text()


def test_a_list_of_names_alone_can_grow_too(set_exam):
    Path("class.csv").write_text("Name\nOne\nOne\n")
    first = data(set_exam("receiver", "--seed", "one")[0])[:2]
    Path("class.csv").write_text("Name\nTwo\nOne\nOne\n")
    assert data(set_exam("receiver", "--overwrite")[0])[1:3] == first
    assert first[0] != first[1]


def test_no_paper_has_a_mistake_that_gives_the_right_answer():
    def work(sheet):
        sheet.answer("Twice", 2 * (x := sheet.number("x", "x", 2, 3, 1)))
        sheet.mistake("squared", x**2, "")

    sheets = [sound_variant(Problem("p", work, "P"), str(n)) for n in range(20)]
    assert {sheet.value for sheet in sheets} == {6}


@pytest.mark.parametrize(
    ("chosen", "words"),
    [("valve", "needs a computer"), ("gage", "pencil      Reading"), ("gauge=x", "as a number")],
)
def test_a_bad_choice_writes_nothing(folder, capsys, chosen, words):
    assert cli.main(["exam", chosen, "--class-list", "class.csv"]) == 1
    assert words in capsys.readouterr().err and not Path("exam").exists()


def test_every_formula_is_typeset_and_no_paper_speaks_of_python(set_exam):
    papers, key = set_exam(*BY_HAND, "--spare", "0")
    assert not papers("code") and not key("code") and "$" not in papers.text + key.text
    for problem in PROBLEMS:
        sheet = problem.sheet("s100")
        text = " ".join(
            [problem.statement, problem.investigation, *sheet.working, sheet.discussion]
        )
        assert all(mathml(tex) for _, tex in re.findall(r"(\$\$?)(.+?)\1", text, re.S))


@pytest.mark.pdf
@pytest.mark.parametrize(
    ("names", "options"),
    [
        (HOMEWORK, ["--paper", "A4"]),
        (HOMEWORK, ["--paper", "letter"]),
        (MOST_FORMULAS, ["--paper", "letter"]),
        *(([*PRACTISED][n::4], ["--paper", "letter", "--formulas", "short.md"]) for n in range(4)),
    ],
)
def test_each_question_prints_on_a_page_of_its_own(folder, names, options):
    Path("short.md").write_text("$PV = RT$")
    arguments = ["exam", *names, "--class-list", "class.csv", "--spare", "0", *options]
    # A browser fixture may already have this thread's event loop.
    with ThreadPoolExecutor() as pool:
        assert pool.submit(cli.main, arguments).result() == 0
    pages = PdfReader("exam/papers.pdf").pages
    count = len(pages) // 2
    assert count % 2 == 0 and count >= 2 + len(names)
    for number, page in enumerate(pages[:count], 1):
        assert f"page {number} of {count}" in page.extract_text()
    assert re.search(r"Two \(s200\).*page 1 of", pages[count].extract_text())
