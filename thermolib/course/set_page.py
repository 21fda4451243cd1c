"""Write out a set's page in full, from the list of problems that its source holds."""

import json
import re
import tempfile
import textwrap
import zlib
from base64 import b64decode, b64encode
from pathlib import Path
from string import Template

from thermolib.course import problems
from thermolib.course.problems import LIBRARY_BOOK, PROBLEMS, SETS, Problem, read_text
from thermolib.course.sets import DIRECTIVE, ProblemSet, set_on_page, set_pages
from thermolib.errors import InputError

TEMPLATES = Path(__file__).parent / "templates"
INVITATION = "*Write your findings here, and add cells for your plots.*"
_FRONT_MATTER = """---
jupytext:
  text_representation: {extension: .md, format_name: myst}
kernelspec: {name: python3, display_name: Python 3, language: python}
---
"""
_PACKED_FORMAT = 1
# A fork's library has the fork's sets, but its students may have anybody's library. Never add
# to this: a later set must bring its problems to the libraries that were installed before it.
_IN_EVERY_RELEASE = {
    1: "bottle receiver third_virial gauge three_roots zeno",
    2: "acentric twin density enthalpy valve sunshine",
    3: "petrol mixing_rule fugacity first_bubble drum sensitivity",
    4: "counting chains contacts groups paint melt",
    5: "one_sample partial_molar trace conventions gasohol azeotrope",
    6: "solubility spinodal layers fit recovery cloud",
}


def page_text(path: Path) -> str:
    """Any page of a book as MyST. Only a set's differs from its file."""
    text = read_text(path)
    if not (found := _set_at(path, text)):
        return text
    book, assigned = found
    first = next(DIRECTIVE.finditer(text)).start()
    # The build runs each page in an empty folder, and runs it again only if its code changes.
    packed = _cell(f":tags: [remove-cell]\n\n{_use(_files(book, assigned))}")
    parts = [
        _FRONT_MATTER,
        f"(set-{assigned.number})=\n{text[:first].strip()}",
        packed,
        template("set-opening.md", assigned.number),
        DIRECTIVE.sub(lambda listed: _problem(assigned, listed[1]), text[first:]).strip(),
        template("set-closing.md", assigned.number),
    ]
    return "\n\n".join(parts) + "\n"


def own_problems_code(path: Path) -> str:
    """Code that gives a set's notebook its problems, unless every student's library has them."""
    if not (found := _set_at(path, read_text(path))):
        return ""
    book, assigned = found
    files = _files(book, assigned)
    code = [name for name in files if name.endswith(".py")]
    ours = {name: read_text(LIBRARY_BOOK / name) for name in code if (LIBRARY_BOOK / name).exists()}
    usual = _IN_EVERY_RELEASE.get(assigned.number) == " ".join(assigned.problems)
    return "" if usual and all(files[name] == text for name, text in ours.items()) else _use(files)


def own_practice_code(book: Path, names: list[str]) -> str:
    """The same for a chapter's practice problems."""
    paths = sorted((book / PROBLEMS).glob("_*.py")) + [book / PROBLEMS / f"{n}.py" for n in names]
    files = {p.relative_to(book).as_posix(): read_text(p) for p in paths if p.is_file()}
    ours = (LIBRARY_BOOK / name for name in files)
    same = [read_text(path) for path in ours if path.exists()] == list(files.values())
    return "" if same else _use(files)


def use_problems(packed: str) -> None:
    """Take the problems that a notebook carries. Its set-up cell calls this."""
    try:
        saved = json.loads(zlib.decompress(b64decode(packed)))
    except (ValueError, zlib.error):
        raise InputError("The set-up cell has been changed. Copy it from a fresh set.") from None
    if saved["format"] > _PACKED_FORMAT:
        raise InputError("This set needs a later release of real-fluids-book. Upgrade it.")
    _folders.append(tempfile.TemporaryDirectory())
    book = Path(_folders[-1].name)
    for name, text in saved["files"].items():
        path = book / (SETS if name.endswith(".md") else PROBLEMS) / Path(name).name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")
    problems.brought.append(book)


# Each is deleted when the kernel ends.
_folders: list[tempfile.TemporaryDirectory[str]] = []


def template(name: str, number: int) -> str:
    return Template(read_text(TEMPLATES / name)).substitute(number=number).strip()


def numbered(text: str, place: int) -> str:
    """A problem's words, with its data called what its place in the set makes them."""
    return re.sub(r"\bgiven\.(?=[A-Za-z])", f"given{place}.", text)


def _set_at(path: Path, text: str) -> tuple[Path, ProblemSet] | None:
    path = path.resolve()
    if path.parent.parts[-2:] != SETS.parts or not re.search(r"^```\{problem\}", text, re.M):
        return None
    book = path.parents[2]
    for number, page in set_pages(book).items():
        if page == path:
            return book, set_on_page(number, book)
    raise InputError(f"{path} lists problems, so its name must be like set-1.md.")


def _files(book: Path, assigned: ProblemSet) -> dict[str, str]:
    paths = [set_pages(book)[assigned.number], *sorted((book / PROBLEMS).glob("_*.py"))]
    paths += [book / PROBLEMS / f"{name}.py" for name in assigned.problems]
    files = {p.relative_to(book).as_posix(): read_text(p) for p in paths if p.is_file()}
    # A copy of the book may take a problem from a library that is later than its students'.
    everywhere = " ".join(_IN_EVERY_RELEASE.values()).split()
    for name, path in problems.problem_files(book).items():
        if name in assigned.problems and name not in everywhere:
            files.setdefault((PROBLEMS / path.name).as_posix(), read_text(path))
    return files


def _use(files: dict[str, str]) -> str:
    saved = json.dumps({"format": _PACKED_FORMAT, "files": files})
    lines = "\n".join(textwrap.wrap(b64encode(zlib.compress(saved.encode())).decode(), 2000))
    return f'from thermolib.course import use_problems\n\nuse_problems("""\n{lines}\n""")'


def _problem(assigned: ProblemSet, name: str) -> str:
    problem, place = assigned.problems[name], assigned.place(name)
    kind = "" if problem.kind == "investigation" else f"*{problem.kind.capitalize()}.* "
    parts = [
        f"## {assigned.heading(name)}",
        numbered(f"{kind}{problem.statement}\n{problem.notebook_advice}".strip(), place),
        _cell(f'given{place} = homework.given("{name}")'),
        _cell(numbered(f"# Your working\n{problem.starter}".strip(), place)),
        _cell(f'answer = None  # {answer_form(problem)}\nhomework.check("{name}", answer)'),
    ]
    if problem.investigation:
        parts += [numbered(problem.investigation, place), "+++", INVITATION]
    return "\n\n".join(parts)


def answer_form(problem: Problem) -> str:
    if problem.answer_form:
        return problem.answer_form
    sheet = problem.sheet("")
    return "a SymPy expression" if sheet.points else sheet.printed_unit or "a pure number"


def _cell(code: str) -> str:
    return f"```{{code-cell}} ipython3\n{code}\n```"
