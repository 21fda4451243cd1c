"""Read a book's pages as blocks, numbered as the site numbers them."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from thermolib.course.set_page import page_text
from thermolib.errors import InputError
from thermolib.publishing.questions import QUESTIONS

# The site fills these in with the help of Sphinx, so a page that has one gets no notebook.
_SITE_ONLY = {"formulas", "library", "term-index"}
_FRONT_MATTER = re.compile(r"\A---\n.*?\n---\n", re.S)
_FENCED = re.compile(r"^(`{3,}|:{3,})(?:\{([\w:-]+)\})?([^\n]*)\n(.*?)^\1[ \t]*$", re.S | re.M)
_OPTIONS = re.compile(r"---\n(.*?\n)---\n|((?::[\w-]+:.*?\n)*)", re.S)
_TARGET = re.compile(r"^\(([\w:.-]+)\)=\n+(?:#+ (.+))?", re.M)
_EQUATION_LABEL = re.compile(r"\$\$.+?\$\$(?:[ \t]*\(([\w:-]+)\))?", re.S)
FIGURE_CALL = re.compile(r"^(?:explore|still|sketch)\((?:.*?^\)|.*)", re.S | re.M)


@dataclass
class Block:
    """A directive, or with no name a stretch of Markdown."""

    body: str
    name: str = ""
    argument: str = ""
    options: dict[str, str] = field(default_factory=dict)
    # Of the exercise, question or equation that it is, or of each figure that it holds.
    numbers: list[str] = field(default_factory=list)

    def tagged(self, tag: str) -> bool:
        return tag in re.findall(r"[\w-]+", self.options.get("tags", ""))


@dataclass
class Page:
    """``name`` is as in _toc.yml, and ``number`` is the chapter's, or empty."""

    name: str
    part: str
    depth: int
    number: str
    blocks: list[Block]
    # For each label, what it is ("equation", "Figure", "Exercise" or a heading) and its number.
    labels: dict[str, tuple[str, str]] = field(default_factory=dict)

    @property
    def path(self) -> str:
        return notebook_path(self.name)

    @property
    def title(self) -> str:
        found = (re.search(r"^# (.+)", b.body, re.M) for b in self.blocks if not b.name)
        title = next((heading[1] for heading in found if heading), self.name)
        return f"{self.number}. {title}" if self.number else title


def notebook_path(page: str) -> str:
    """The place of a page's notebook among the others."""
    return f"{page.removeprefix('chapters/')}.ipynb"


def read_settings(book: Path, name: str) -> dict[str, Any]:
    try:
        settings = yaml.safe_load((book / name).read_text("utf-8-sig")) or {}
    except FileNotFoundError:
        raise InputError(f"{book.resolve()} has no {name}. Name the book with --book.") from None
    except (yaml.YAMLError, UnicodeError) as error:
        raise InputError(f"{book / name} is not YAML in UTF-8. {error}") from None
    if not isinstance(settings, dict):
        raise InputError(f"{book / name} must be a list of settings, as in “title: My book”.")
    return settings


def read_pages(book: Path, report: Callable[[str], object] = print) -> list[Page]:
    """The Markdown pages that _toc.yml lists, in its order."""
    pages, chapters = [], 0
    for entry, part, depth, numbered in _entries(read_settings(book, "_toc.yml")):
        chapters += numbered
        path = book / f"{entry.removesuffix('.md')}.md"
        if path.is_file():
            blocks = read_blocks(_FRONT_MATTER.sub("", page_text(path)))
            if not _SITE_ONLY & {block.name for block in blocks}:
                number = str(chapters) if numbered else ""
                pages.append(Page(entry.removesuffix(".md"), part, depth, number, blocks))
                _number(pages[-1])
        elif not any(path.parent.glob(f"{Path(entry).stem}.*")):
            report(f"_toc.yml lists {entry}, but there is no such page.")
    return pages


def _entries(toc: dict[str, Any]) -> Iterator[tuple[str, str, int, bool]]:
    def under(parent: Any, part: str, depth: int, numbered: bool) -> Iterator[Any]:
        for entry in parent.get("chapters") or parent.get("sections") or []:
            if not isinstance(entry, dict):
                raise InputError(f"In _toc.yml, write “- file: {entry}” in place of “- {entry}”.")
            if "file" in entry:
                yield str(entry["file"]), part, depth, numbered and not depth
            yield from under(entry, part, depth + 1, numbered)

    yield str(toc.get("root")), "", 0, False
    for part in toc.get("parts") or [toc | (toc.get("options") or {})]:
        numbered = part.get("numbered", (toc.get("defaults") or {}).get("numbered"))
        yield from under(part, part.get("caption", ""), 0, bool(numbered))


def read_blocks(text: str) -> list[Block]:
    blocks, start = [], 0
    for fenced in _FENCED.finditer(text):
        _, name, argument, inside = fenced.groups()
        blocks.append(Block(text[start : fenced.start()]))
        if name and (options := _OPTIONS.match(inside)):
            pairs = re.findall(r"^:?([\w-]+):((?:.|\n[ -])*)", options[1] or options[2], re.M)
            settings = {key: value.strip() for key, value in pairs}
            body = inside[options.end() :].strip("\n")
            blocks.append(Block(body, name, argument.strip(), settings))
        else:
            blocks.append(Block(fenced[0], "verbatim"))
        start = fenced.end()
    return [block for block in [*blocks, Block(text[start:])] if block.name or block.body.strip()]


def _number(page: Page) -> None:
    counts: Counter[str] = Counter()

    def count(kind: str, label: str | None) -> str:
        counts[kind] += 1
        number = f"{page.number}.{counts[kind]}".lstrip(".")
        page.labels[label or ""] = kind, number
        return number

    for block in page.blocks:
        label = block.options.get("label") or block.options.get("name")
        if block.name == "code-cell":
            for call in FIGURE_CALL.findall(block.body) if not block.tagged("remove-cell") else ():
                name = re.search(r"""\bname=["']([\w:-]+)""", call)
                block.numbers += [count("Figure", name and name[1])] if "caption=" in call else []
            continue
        if block.name in ("exercise", "exercise-start", "figure") or (
            block.name == "math" and label
        ):
            kind = {"math": "equation", "figure": "Figure"}.get(block.name, "Exercise")
            block.numbers = [count(kind, label)]
        if block.name in ("practice", *QUESTIONS):
            block.numbers = [count("Practice" if block.name == "practice" else "Question", None)]
        if block.name != "verbatim":
            page.labels |= {name: (heading, "") for name, heading in _TARGET.findall(block.body)}
            for name in filter(None, _EQUATION_LABEL.findall(block.body)):
                count("equation", name)
