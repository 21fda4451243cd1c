"""Personal exam papers. Their numbers come from a secret, so the library cannot give them away."""

import hmac
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from thermolib.course.files import write
from thermolib.course.formulas import needed_formulas
from thermolib.course.grading.class_list import ClassList, comparable
from thermolib.course.grading.spreadsheet import read_words
from thermolib.course.problems import (
    LIBRARY_BOOK,
    PROBLEMS,
    Problem,
    book_advice,
    book_files,
    load_problem,
    practised_in,
    problem_files,
)
from thermolib.course.sets import DIRECTIVE, problem_set, set_numbers, set_pages
from thermolib.course.sheet import Sheet
from thermolib.course.trial import sound_variant
from thermolib.errors import InputError

BY_HAND = ("pencil", "derivation")
POINTS = 10
_LONG_STATEMENT = 700
_SEED_HEADING = "Real Fluids exam seed, format 1. Keep it from the students."


class Exam(NamedTuple):
    title: str
    instructions: str
    questions: list[tuple[Problem, float]]
    formulas: str
    size: str

    @property
    def spans(self) -> list[int]:
        """Each question's pages. A long statement would leave no room to work on its own page."""
        return [1 + (len(problem.statement) > _LONG_STATEMENT) for problem, _ in self.questions]

    @property
    def pages(self) -> int:
        """An even number, so that no sheet printed on both sides belongs to two students."""
        return 2 + sum(self.spans) + sum(self.spans) % 2


class Paper(NamedTuple):
    label: str
    code: str
    spare: bool
    sheets: list[Sheet]


def choose_questions(chosen: Sequence[str], book: Path) -> list[tuple[Problem, float]]:
    """Each is a problem's name, with its points if they are not the usual: ``gauge=15``."""
    questions = {}
    for choice in chosen:
        name, _, points = choice.strip(",").partition("=")
        if name not in problem_files(book):
            raise InputError(f"{on_offer(book)}\nThere is no problem {name!r}.{book_advice(book)}")
        problem = load_problem(name, book)
        if problem.kind not in BY_HAND:
            raise InputError(f"The problem {name} needs a computer. {on_offer(book)}")
        if name in questions:
            raise InputError(f"The problem {name} is chosen twice.")
        if not re.fullmatch(r"(\d+(\.\d+)?)?", points):
            raise InputError(f"Give a problem's points as a number, as in {name}=15.")
        questions[name] = problem, float(points or POINTS)
    return list(questions.values())


def on_offer(book: Path) -> str:
    sets, chapters, lines = _sets_of(book), practised_in(book), []
    for name in problem_files(book):
        with suppress(InputError):
            if (problem := load_problem(name, book)).kind in BY_HAND:
                where = f"set {sets[name][0]}" if name in sets else chapters.get(name, "no set")
                lines.append(f"  {where:10} {name:22} {problem.kind:11} {problem.title}")
    return "\n".join(["These can be done by hand:", *sorted(lines)])


def formula_sheet(questions: list[tuple[Problem, float]], book: Path, own: Path | None) -> str:
    """A section whose heading ends in "(set N)" is printed only with a problem from that set."""
    path = own or book_files(book, PROBLEMS, "formulas.md")["formulas"]
    text, sets = read_words(path), _sets_of(book)
    wanted = {number for problem, _ in questions for number in sets.get(problem.name, [])}
    if path.is_relative_to(LIBRARY_BOOK / PROBLEMS):
        # Its sections are for the library's sets, whose numbers a lecturer's own may have taken.
        pages = {n: DIRECTIVE.findall(read_words(p)) for n, p in set_pages(LIBRARY_BOOK).items()}
        wanted &= {n for n in pages if any(n in sets.get(name, []) for name in pages[n])}
        wanted |= {n for n in pages for problem, _ in questions if problem.name in pages[n]}
    kept = []
    for section in re.split(r"^(?=## )", text.replace("\r", ""), flags=re.M):
        found = re.match(r"(## .*?) *\(set (\d+)\) *$", section, re.M)
        if not found or int(found[2]) in wanted:
            kept.append(found[1] + section[found.end() :] if found else section)
    if needed := [] if own else needed_formulas([problem for problem, _ in questions], book):
        kept.append("\n## From the chapters\n\n")
        kept += [f"{name}:\n\n$$\n{tex}\n$$\n\n" for name, tex in needed]
    return "".join(kept)


def papers(exam: Exam, roll: ClassList, seed: str, spares: int) -> list[Paper]:
    """A student's numbers do not depend on who else is on the list, or on the other questions."""
    seats = []
    namesakes: Counter[str] = Counter()
    for p in roll.people:
        namesakes[p.name] += 1  # for a list of names alone
        who = comparable(p.identifier) or p.platform_id or f"{p.name} {namesakes[p.name]}"
        seats.append((p.label, who, False))
    seats += [(f"Spare {n}", f"spare {n}", True) for n in range(1, spares + 1)]
    found = []
    for label, who, spare in seats:
        secret = hmac.new(seed.encode(errors="replace"), who.encode(), "sha256").hexdigest()
        sheets = [sound_variant(problem, secret[8:]) for problem, _ in exam.questions]
        found.append(Paper(label, secret[:6].upper(), spare, sheets))
    return found


def _sets_of(book: Path) -> dict[str, list[int]]:
    sets: dict[str, list[int]] = {}
    for number in set_numbers(book):
        with suppress(InputError):
            for name in problem_set(number, book).problems:
                sets.setdefault(name, []).append(number)
    return sets


def kept_seed(path: Path, given: str | None) -> str:
    """The seed that was given, or the folder's. It is the only way back to a paper's key."""
    lines = read_words(path).splitlines() if path.exists() else [_SEED_HEADING, ""]
    if lines[:1] != [_SEED_HEADING] or not lines[1:]:
        raise InputError(f"{path} is not a seed that this release wrote. Give another --output.")
    kept, given = lines[1].strip(), " ".join((given or "").split())
    if kept and given and kept != given:
        raise InputError(f"{path} holds another exam's seed. Give this one another --output.")
    return given or kept


def keep_seed(path: Path, seed: str) -> None:
    write(path, f"{_SEED_HEADING}\n{seed}\n".encode(errors="replace"))
