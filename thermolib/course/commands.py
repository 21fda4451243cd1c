"""The lecturer's commands: ``grade``, ``solutions``, ``course``, ``try`` and ``exam``."""

import secrets
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from thermolib.course.files import check_target, say, write
from thermolib.course.problems import (
    PROBLEMS,
    SETS,
    book_advice,
    find_book,
    load_problem,
    problem_files,
)
from thermolib.course.set_page import TEMPLATES
from thermolib.course.sets import ProblemSet, problem_set
from thermolib.errors import InputError, ThermoError

# Prints each page as a PDF of the same name, and returns how many sheets each came to.
Printer = Callable[[list[Path]], list[int]]
_SHORTEST_SEED = 12


def add_commands(subparsers: Any, printer: Printer) -> None:
    """Add the commands to an argparse parser's subparsers."""

    def add(name: str, run: Callable[[Namespace], int], summary: str) -> ArgumentParser:
        command = subparsers.add_parser(name, help=summary, description=summary)
        command.set_defaults(run=run)
        return command

    grade = add("grade", _grade, "grade submitted homework notebooks, without running them")
    grade.add_argument("folder", type=Path, help="Canvas's or Moodle's zip, or a folder")
    grade.add_argument("--set", type=int, help="the set assigned (default: the commonest found)")
    grade.add_argument("--course", type=Path, metavar="FILE", help="default: course.toml, if any")
    grade.add_argument("--assignment", default="", help="the platform's column for the marks")
    _add_output(grade, "gradebook.csv", "the gradebook; the other files go beside it")

    solutions = add("solutions", _solutions, "write one student's worked solutions, as Markdown")
    solutions.add_argument("set", type=int, help="the set's number")
    solutions.add_argument(
        "identifier", nargs="?", default="", help="the student (default: the book's example)"
    )
    _add_output(solutions, None, "the file (default: print them)")

    course = add("course", _course, "write a course file, to choose problems, points and deadlines")
    _add_output(course, "course.toml", "the file")

    trial = add("try", _try, "try problems on many identifiers, and report their faults")
    trial.add_argument("problems", nargs="*", help="names, or sets' numbers (default: all)")
    trial.add_argument("--students", type=int, default=200, help="how many (default: 200)")

    exam = add("exam", partial(_exam, printer), "print personal exam papers, and a marking key")
    exam.add_argument("problems", nargs="*", help="names, or name=points; none lists them")
    exam.add_argument("--seed", help="the secret (default: a new one, kept in seed.txt)")
    exam.add_argument("--title", default="Real Fluids: examination")
    exam.add_argument("--instructions", default="Answer every question. You may use a calculator.")
    exam.add_argument("--formulas", type=Path, metavar="FILE", help="your own sheet, in Markdown")
    exam.add_argument("--spare", type=int, default=2, help="papers with no name (default: 2)")
    exam.add_argument("--paper", choices=["A4", "letter"], default="A4", help="default: A4")
    _add_output(exam, "exam", "the folder")

    for command in (grade, exam):
        words = "the platform's export, or a table of names and IDs"
        command.add_argument("--class-list", type=Path, metavar="FILE", help=words)
    for command in (grade, solutions, trial, exam):
        words = "your copy of the book (default: the one you are in, or else the library's)"
        command.add_argument("--book", type=Path, metavar="DIR", help=words)


def _add_output(command: ArgumentParser, default: str | None, words: str) -> None:
    words += f" (default: {default})" if default else ""
    command.add_argument("-o", "--output", type=Path, default=default, help=words)
    command.add_argument("--overwrite", action="store_true", help="replace what is there")


def _book(args: Namespace) -> Path:
    if args.book and not (args.book / SETS).is_dir():
        raise InputError(f"{args.book} is not a copy of the book: it has no folder {SETS}.")
    return (args.book or find_book()).resolve()


def _set(number: int, book: Path) -> ProblemSet:
    try:
        return problem_set(number, book)
    except InputError as error:
        raise InputError(f"{error}{book_advice(book)}") from None


def _grade(args: Namespace) -> int:
    from thermolib.course.grading.command import grade

    return grade(args, _book(args))


def _solutions(args: Namespace) -> int:
    from thermolib.course.solutions import worked_solutions

    text = worked_solutions(_set(args.set, _book(args)), args.identifier)
    if args.output is None:
        say(text, end="")
    else:
        check_target(args.output, args.overwrite)
        write(args.output, text.encode())
    return 0


def _course(args: Namespace) -> int:
    check_target(args.output, args.overwrite)
    write(args.output, (TEMPLATES / "course.toml").read_bytes())
    say(f"Wrote {args.output}. Its comments say what can be set.")
    return 0


def _try(args: Namespace) -> int:
    from thermolib.course.trial import placing, trial

    book, failed = _book(args), []
    if args.students < 1:
        raise InputError("Give --students a number from 1 up.")
    names = [
        name
        for word in args.problems
        for name in (_set(int(word), book).problems if word.isdecimal() else [Path(word).stem])
    ]
    for name in dict.fromkeys(names or problem_files(book)):
        lines, passed = trial(load_problem(name, book), args.students, len(names) == 1, book)
        say("\n".join([*lines, *placing(name, book)]))
        failed += [] if passed else [name]
    if failed:
        say(f"To mend, in {book / PROBLEMS}: {', '.join(failed)}")
    return 1 if failed else 0


def _exam(printer: Printer, args: Namespace) -> int:
    from thermolib.course import exam as making
    from thermolib.course.grading.class_list import read_class_list
    from thermolib.course.grading.spreadsheet import encoding_doubts
    from thermolib.course.pages import render

    book, folder = _book(args), args.output
    if not args.problems:
        say(making.on_offer(book))
        return 0
    questions = making.choose_questions(args.problems, book)
    if not args.class_list:
        raise InputError("Name the class list, with --class-list.")
    if not 0 <= args.spare <= 1000:
        raise InputError("Give --spare a number from 0 to 1000.")
    pages = {"exam.html": folder / "papers.html", "key.html": folder / "key.html"}
    for path in pages.values():
        check_target(path, args.overwrite)
        check_target(path.with_suffix(".pdf"), args.overwrite)
    seed = making.kept_seed(folder / "seed.txt", args.seed) or secrets.token_hex(16)
    formulas = making.formula_sheet(questions, book, args.formulas)
    exam = making.Exam(args.title, args.instructions, questions, formulas, args.paper)
    papers = making.papers(exam, read_class_list(args.class_list), seed, args.spare)

    if not folder.exists():
        write(folder / ".gitignore", b"*\n")  # a fork of the book is public
    making.keep_seed(folder / "seed.txt", seed)
    for template, path in pages.items():
        write(path, render(template, exam=exam, papers=papers))
        path.with_suffix(".pdf").unlink(missing_ok=True)
    say(f"Wrote {len(papers)} papers of {exam.pages} pages to {folder}, spares included.")
    try:
        sheets, _ = printer(list(pages.values()))
    except ThermoError as error:
        say(f"Print papers.html and key.html from your browser, since no PDF was made. {error}")
    else:
        say("Print papers.pdf, on both sides if you like, and key.pdf.")
        if sheets != exam.pages * len(papers):
            say("But a question or the formula sheet overflows its page: print on one side only.")
    say("The same command gives the same papers while seed.txt is there. Keep the folder private.")
    for doubt in encoding_doubts(args.class_list):
        say(doubt)
    if len(seed) < _SHORTEST_SEED:
        say("So short a seed can be guessed. Leave out --seed, in a new folder, for a safe one.")
    return 0
