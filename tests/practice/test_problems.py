"""The book's practice problems: where they stand, that they are sound, and their answers."""

import hashlib
import json
import re
import runpy
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import pytest
from environments import ROOT
from practised import PRACTISED

from thermolib.course.marking import mark
from thermolib.course.practice import VARIANTS, variants
from thermolib.course.problems import practised_in
from thermolib.course.sets import problem_set, set_numbers
from thermolib.course.trial import trial
from thermolib.publishing.chapter import Chapter

HERE = Path(__file__).parent
CHAPTERS = sorted(ROOT.glob("chapters/[0-9]*.md"))
# A lecturer may have set any of these as homework. Add an entry for a new one; never change one.
GOLDEN = json.loads((HERE / "golden_variants.json").read_text("utf-8"))
each_chapter = pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
each_problem = pytest.mark.parametrize("name", PRACTISED)


@each_chapter
def test_a_chapter_ends_with_problems_from_one_step_to_an_exam_question(path):
    last = path.read_text("utf-8").rpartition("\n## ")[2]
    listed = dict(re.findall(r"```\{practice\} (\w+)\n:level: (.+)", last))
    assert last.startswith("Practice\n") and len(listed) >= 4
    assert set(listed.values()) == {"one step", "several steps", "exam question"}
    assert sum(PRACTISED[name].kind == "pencil" for name in listed) >= 3


def test_no_problem_is_in_two_chapters_or_in_the_homework():
    assert sum(path.read_text("utf-8").count("{practice}") for path in CHAPTERS) == len(PRACTISED)
    assert not {name for n in set_numbers() for name in problem_set(n).problems} & set(PRACTISED)


@each_chapter
def test_a_chapter_asks_questions_and_its_deck_only_names_them(path):
    text, deck = path.read_text("utf-8"), (ROOT / "slides" / path.name).read_text("utf-8")
    questions = Chapter(path.stem, text.partition("\n## Summary")[0]).questions
    kinds = [question.kind for question in questions.values()]
    assert kinds.count("question") >= 3 and "prediction" in kinds
    assert len({c.letter for q in questions.values() for c in q.choices if c.right}) > 1
    assert len(re.findall(r"^## \{\{q-", deck, re.M)) >= 3 and "- [x]" not in deck


@each_problem
def test_a_problem_is_sound_and_its_data_are_unchanged(name):
    problem = PRACTISED[name]
    report, passed = trial(problem, 60, False, ROOT)
    assert passed, "\n".join(report)
    sheets = variants(problem)
    assert problem.hint and len(sheets) == VARIANTS
    for sheet in sheets:
        assert len(sheet.mistakes) >= 2
        for mistake in (m for m in sheet.mistakes if m.value is not None):
            assert mistake.name in mark(sheet, [mistake.value]).mistake.split(" or ")
    digests = " ".join(problem.sheet(f"student{i}").digest for i in range(60))
    found = hashlib.sha256(digests.encode()).hexdigest()[:16]
    assert GOLDEN.get(name) == found, json.dumps({name: found})


@cache
def solutions(chapter):
    return runpy.run_path(str(HERE / "solved_blind" / f"{chapter.replace(' ', '_')}.py"))


@each_problem
def test_a_solution_written_from_the_book_alone_earns_the_mark(name):
    solve, problem = solutions(practised_in(ROOT)[name])[name], PRACTISED[name]
    for sheet in [*variants(problem), *(problem.sheet(f"student{i}") for i in range(20))]:
        answer = float(solve(SimpleNamespace(**{k: g.value for k, g in sheet.givens.items()})))
        assert mark(sheet, [answer]).right, (sheet.identifier, answer, sheet.value)
