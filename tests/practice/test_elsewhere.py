"""The same questions and problems in a notebook, a deck, print, a set and an exam."""

import re
import shutil
import subprocess

import pint
import pytest
from bs4 import BeautifulSoup
from environments import BIN, ROOT
from practised import PRACTISED

from thermolib import InputError
from thermolib.course import Homework, Practice, problems
from thermolib.course.exam import formula_sheet, on_offer
from thermolib.course.practice import variants
from thermolib.course.problems import load_problem
from thermolib.course.trial import trial
from thermolib.publishing.chapter import Chapter
from thermolib.publishing.deck import sections
from thermolib.publishing.notebooks.edition import edition
from thermolib.publishing.print_pages import bind
from thermolib.publishing.questions import read_question

CHOICES = """A gas is <b>squeezed</b>.

- [ ] It falls, as $V<b$.
  Reply: Fewer blows?
- [x] It rises.
  Reply: More blows land
  on each wall.
"""
PAGE = f"""# Tanks

$$
P = RT/V
$$ (eq-1-ideal)

```{{prediction}} What does the pressure do?
:label: q-1-squeeze

{CHOICES}```

## Practice

```{{practice}} thin_gas
:level: one step
```
"""
THIN_GAS = """
TITLE = "A thin gas"
KIND = "pencil"
STATEMENT = "Find the pressure of a mole in 10 L."
HINT = "It is ideal."
FORMULAS = "eq-1-ideal"

def work(sheet):
    T = sheet.number("t", "Temperature </script>", 10, 90, 1, "°C") + 273.15
    sheet.step(f"$P = RT/V$, at {T} K.")
    sheet.answer("The pressure", 0.008314 * T, "bar")
"""


@pytest.fixture
def book(tmp_path):
    (tmp_path / "chapters/problems").mkdir(parents=True)
    (tmp_path / "chapters/homework").mkdir()
    (tmp_path / "chapters/problems/thin_gas.py").write_text(THIN_GAS, "utf-8")
    (tmp_path / "chapters/01-tanks.md").write_text(PAGE, "utf-8")
    (tmp_path / "index.md").write_text("# Mine\n")
    part = "parts:\n- caption: I\n  numbered: 2\n  chapters:\n  - file: chapters/01-tanks\n"
    (tmp_path / "_toc.yml").write_text(f"format: jb-book\nroot: index\n{part}")
    settings = (ROOT / "_config.yml").read_text("utf-8")
    (tmp_path / "_config.yml").write_text(re.sub(r".*bibtex_.*\n(  - .*\n)*", "", settings))
    return tmp_path


def test_a_notebook_has_the_sites_numbers_and_the_graders_replies(capsys):
    name = next(n for n, problem in PRACTISED.items() if problem.sheet("").unit == "bar")
    sheet, practice = variants(PRACTISED[name])[6], Practice(name, variant=7)
    assert vars(practice.given()) == {key: given.value for key, given in sheet.givens.items()}
    for answer, words in [
        (sheet.mistakes[0].value, sheet.mistakes[0].hint),
        (None, "No answer yet"),
        (pint.Quantity(100 * sheet.value, "kPa"), "Correct."),
    ]:
        capsys.readouterr()
        practice.check(answer)
        assert words in capsys.readouterr().out
    practice.solution()
    assert f"{sheet.value:.5g} bar" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["gage"], "Did you mean"),
        ([3], "quotation"),
        *((["gauge", n], "1 to 10") for n in (0, 11, "2")),
    ],
)
def test_a_wrong_name_or_variant_is_explained(arguments, words):
    with pytest.raises(InputError, match=words):
        Practice(*arguments)


def test_moles_for_kilograms_is_one_mistake(capsys):
    practice = Practice("falling_level")
    mass, molar_mass = variants(PRACTISED["falling_level"])[0].value, practice.given().M / 1000
    practice.check(mass / molar_mass)
    assert capsys.readouterr().out.endswith("Where is the molar mass?\n")


def test_a_lecturers_own_problem_travels_in_the_notebook(book, monkeypatch, capsys):
    monkeypatch.setattr(problems, "brought", [])
    cells = edition(book, None)["01-tanks.ipynb"]["cells"]
    shutil.rmtree(book / "chapters")
    text = "\n".join(cell["source"] for cell in cells)
    assert "Prediction 1.1" in text and r"$V\lt b$" in text and "See equation (1.1)" in text
    code = [cell["source"] for cell in cells if cell["cell_type"] == "code"]
    exec("\n".join(code).replace("answer = None", "answer = 0.008314 * (given1.t + 273.15)"), {})
    assert capsys.readouterr().out.endswith("Correct.\n")


@pytest.mark.parametrize(
    ("kind", "shown"),
    [("prediction", []), ("question", ["It rises.", "More blows land on each wall."])],
)
def test_a_slide_gives_the_speaker_each_reply_and_leaves_a_prediction_open(kind, shown):
    chapter = Chapter("01-tanks", PAGE.replace("prediction", kind))
    slide = BeautifulSoup(sections("## {{q-1-squeeze}}\nNotes: Vote.", chapter)[1], "html.parser")
    assert slide.h2.text == "What does the pressure do?" and len(slide.select(".choice")) == 2
    assert [part.text.strip() for part in slide.select(".choice.right, .answer")] == shown
    assert slide.aside.text.startswith("Vote.\nA. Not so. Fewer blows?\nB. Right. More blows")
    with pytest.raises(InputError, match="It has: q-1-squeeze"):
        sections("## {{q-1-sqeeze}}", chapter)


@pytest.mark.parametrize(
    ("label", "old", "new", "words"),
    [
        (None, "", "", ":label:"),
        ("q-1", "[x]", "[ ]", "one choice that starts"),
        ("q-1", "[ ]", "[x]", "one choice that starts"),
        ("q-1", "Reply: Fewer", "Fewer", "choice A"),
        ("q-1", "Fewer", "{eq}`eq-1-ideal`", "a role or a link"),
    ],
)
def test_a_faulty_question_is_explained(label, old, new, words):
    with pytest.raises(InputError, match=words):
        read_question("question", "Why?", label, CHOICES.replace(old, new))


@pytest.mark.book
def test_a_page_follows_its_problems_file_and_prints_its_answers_at_the_back(book):
    def built():
        done = subprocess.run([BIN / "jupyter-book", "build", "-W", book], capture_output=True)
        return done.returncode and (done.stdout + done.stderr).decode()

    assert not built()
    printed = BeautifulSoup(bind(book, book / "_build/html", "A4"), "html.parser")
    *_, front, back = (" ".join(article.text.split()) for article in printed("article"))
    answer = f"{variants(load_problem('thin_gas', book))[0].value:.5g} bar"
    assert "A gas is <b>squeezed</b>" in front and "Temperature </script>" in front
    assert "B It rises." in front and "Wanted: The pressure, in bar" in front
    for words in ["B. Right. More blows", "A. Not so.", "It is ideal", "equation (1.1)", answer]:
        assert words in back and words not in front
    (book / "chapters/problems/thin_gas.py").write_text(THIN_GAS.replace("0.008314 * T", "[T, T]"))
    assert "thin_gas asks for a list or a formula" in built()


def test_a_set_can_take_one(book, monkeypatch, capsys):
    name = next(iter(PRACTISED))
    (book / "chapters/homework/set-9.md").write_text(f"# Set 9: Mine\n```{{problem}} {name}\n```")
    monkeypatch.chdir(book)
    Homework(9, "ab1234").check(name, PRACTISED[name].sheet("ab1234").value)
    assert capsys.readouterr().out.endswith("Correct.\n")


def test_an_exam_can_take_one_and_prints_its_formulas(book):
    problem = load_problem("thin_gas", book)
    assert re.search(r"chapter 01 +thin_gas", on_offer(book))
    assert "P = RT/V" in formula_sheet([(problem, 10)], book, None)
    (book / "chapters/01-tanks.md").write_text(PAGE.replace("eq-1-ideal", "eq-1-thin"), "utf-8")
    report, passed = trial(problem, 3, False, book)
    assert not passed and "eq-1-ideal in its FORMULAS" in " ".join(report)
