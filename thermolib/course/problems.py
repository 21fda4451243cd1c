"""Find and load problems. Each is one file of a book's ``chapters/problems``.

A lecturer's own copy of the book comes first, and the library's copy supplies whatever it lacks.
"""

import hashlib
import re
import sys
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import ModuleType

from thermolib._inputs import suggestion
from thermolib.course.answers import as_numbers
from thermolib.course.sheet import Sheet
from thermolib.errors import InputError, ThermoError

PROBLEMS, SETS = Path("chapters/problems"), Path("chapters/homework")
KINDS = ("pencil", "derivation", "computer", "investigation")

_PACKAGE = Path(__file__).resolve().parents[1]
LIBRARY_BOOK = _PACKAGE / "_book" if (_PACKAGE / "_book").is_dir() else _PACKAGE.parent
_NEEDED = ("TITLE", "KIND", "STATEMENT")
_OPTIONAL = ("NOTEBOOK_ADVICE", "STARTER", "ANSWER_FORM", "INVESTIGATION", "HINT", "FORMULAS")

# The problems that a notebook brought with it, unpacked.
brought: list[Path] = []


@dataclass(frozen=True)
class Problem:
    """The texts are Markdown. docs/problems.md says what each is for."""

    name: str
    work: Callable[[Sheet], None]
    title: str
    kind: str = ""
    statement: str = ""
    notebook_advice: str = ""
    starter: str = ""
    answer_form: str = ""
    investigation: str = ""
    hint: str = ""
    formulas: str = ""

    @property
    def full_title(self) -> str:
        return f"Investigation: {self.title}" if self.kind == "investigation" else self.title

    def sheet(self, identifier: str) -> Sheet:
        """Work the problem for an identifier that is already in its normal form."""
        try:
            sheet = Sheet.worked(self.name, identifier, self.work)
        except Exception as error:  # a lecturer's own code can fail in any way
            raise ThermoError(explain(error, self.work.__code__.co_filename)) from error
        if sheet.value is None:
            raise ThermoError(f"The problem {self.name} never calls sheet.answer().")
        try:
            as_numbers(sheet, sheet.value)
        except InputError as error:
            fault = str(error).partition(". ")[0].replace("Your ", "Its ")
            raise ThermoError(f"The problem {self.name} has no usable answer. {fault}.") from None
        return sheet


def explain(error: Exception, file: str) -> str:
    """An error, with the last line of the problem's own file that it passed through."""
    lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == file]
    if isinstance(error, SyntaxError):
        return f"{PROBLEMS / Path(error.filename or file).name}, line {error.lineno}: {error.msg}."
    place = f"{PROBLEMS / Path(file).name}" + (f", line {lines[-1]}" if lines else "")
    return f"{place}: {type(error).__name__}: {error}"


def find_book() -> Path:
    """The notebook's own problems, or the book that we are working in, or else the library's."""
    here = Path.cwd()
    around = (f for f in [here, *here.parents] if (f / "_toc.yml").exists() and (f / SETS).is_dir())
    return brought[-1] if brought else next(around, LIBRARY_BOOK)


def book_files(book: Path, folder: Path, pattern: str) -> dict[str, Path]:
    """A folder's files by their stems, the book's own in place of the library's."""
    found = (path for root in (LIBRARY_BOOK, book) for path in (root / folder).glob(pattern))
    return {path.stem: path for path in sorted(found, key=lambda path: path.name)}


def problem_files(book: Path) -> dict[str, Path]:
    return book_files(book, PROBLEMS, "[!_.]*.py")


def practised_in(book: Path) -> dict[str, str]:
    """The chapter that offers each practice problem, as "chapter 03"."""
    return {
        name: f"chapter {stem.partition('-')[0]}"
        for stem, path in book_files(book, Path("chapters"), "*.md").items()
        for name in re.findall(r"^```\{practice\} +(\S+)", read_text(path), re.M)
    }


def load_problem(name: str, book: Path) -> Problem:
    files = problem_files(book)
    if name not in files:
        raise InputError(
            f"There is no problem {name!r}: {book / PROBLEMS} has no file {name}.py."
            + (suggestion(name, files) or book_advice(book))
        )
    if not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII):
        raise InputError(f"Rename {files[name]}: use a letter, then letters, digits and _.")
    return _load(files[name], files[name].read_bytes())


def book_advice(book: Path) -> str:
    return " If it is your own, name your copy of the book with --book." * (book == LIBRARY_BOOK)


def read_text(path: Path) -> str:
    try:
        return path.read_text("utf-8-sig")
    except UnicodeError:
        raise InputError(f"{path} is not in UTF-8. Save it again with that encoding.") from None


@cache
def _load(path: Path, source: bytes) -> Problem:
    module = ModuleType(f"{_package(path.parent)}.{path.stem}")
    module.__package__, module.__file__ = _package(path.parent), str(path)
    sys.modules[module.__name__] = module
    code = read_text(path)
    try:
        exec(compile(code, path, "exec"), vars(module))
    except Exception as error:
        raise InputError(explain(error, str(path))) from error
    texts = {key: vars(module).get(key, "") for key in (*_NEEDED, *_OPTIONAL)}
    for key, text in texts.items():
        if not isinstance(text, str) or (key in _NEEDED and not text.strip()):
            raise InputError(f'{path} needs a line {key} = "...", with text between the quotes.')
        if re.search(r"[\a\b\f\r\v]|(?<=\S)\t", text):
            raise InputError(f'{path}: Python has eaten a backslash in {key}. Begin it with r""".')
    if texts["KIND"] not in KINDS:
        raise InputError(f"{path}: KIND must be one of {', '.join(KINDS)}.")
    if not hasattr(getattr(module, "work", None), "__code__"):
        raise InputError(f"{path} needs a function that begins “def work(sheet):”.")
    return Problem(path.stem, module.work, **{k.lower(): t.strip() for k, t in texts.items()})


@cache
def _package(folder: Path) -> str:
    """Make the folder a package, so that its problems can share helpers: ``from ._hints``."""
    package = ModuleType(f"_problems_{hashlib.sha256(bytes(folder)).hexdigest()[:8]}")
    package.__path__ = [str(folder), str(LIBRARY_BOOK / PROBLEMS)]
    sys.modules[package.__name__] = package
    return package.__name__
