"""Lay out each page as a notebook, and add the contents."""

import re
from collections.abc import Callable
from itertools import groupby
from pathlib import Path
from typing import Any
from urllib.parse import quote

from thermolib.course.problems import SETS, load_problem
from thermolib.course.set_page import own_practice_code, own_problems_code
from thermolib.publishing.assets import TEMPLATES
from thermolib.publishing.notebooks.answering import PRACTICE_ADVICE, practice_parts, question_text
from thermolib.publishing.notebooks.citations import Bibliography
from thermolib.publishing.notebooks.markdown import Translator
from thermolib.publishing.notebooks.source import (
    FIGURE_CALL,
    Block,
    Page,
    read_pages,
    read_settings,
)
from thermolib.publishing.questions import QUESTIONS
from thermolib.publishing.repository import Repository

CONTENTS = "contents.ipynb"
# For run_solution, since a student's own work may reuse the chapter's names.
_SNAPSHOT = (
    '_chapter = globals().get("_chapter") or {k: v for k, v in globals().items() if k[0] != "_"}'
)
Json = dict[str, Any]


def edition(
    book: Path, repository: Repository | None, report: Callable[[str], object] = print
) -> dict[str, Json]:
    """Each notebook, by its place among the others. ``report`` is told of faults in the source."""
    pages, config = read_pages(book, report), read_settings(book, "_config.yml")
    for path in sorted((book / SETS).glob("set-*.md")):
        if (name := f"{SETS.as_posix()}/{path.stem}") not in [page.name for page in pages]:
            report(f"_toc.yml does not list {name}, so that set gets no notebook.")
    files = config.get("bibtex_bibfiles") or []
    works = Bibliography(book / name for name in ([files] if isinstance(files, str) else files))
    texts = [Translator(book, page, pages, works) for page in pages]
    bodies = [_Body(book, page, text, pages) for page, text in zip(pages, texts, strict=True)]
    cited = dict.fromkeys(key for text in texts for key in text.cited)
    notebooks = {CONTENTS: _notebook(_contents(config.get("title", "Contents"), pages))}
    for place, (page, text, body) in enumerate(zip(pages, texts, bodies, strict=True)):
        cells = body.cells
        for fault in text.faults:
            report(f"{page.name}.md: {fault}")
        if any(block.name == "bibliography" for block in page.blocks):
            cells.append(_markdown(works.listing(cited)))
        elif text.cited:
            cells.append(_markdown(f"## References\n\n{works.listing(text.cited)}"))
        links = [text.link("Contents", CONTENTS)]
        links += [f"Next: {text.link(p.title, p.path)}" for p in pages[place + 1 : place + 2]]
        cells.append(_markdown(f"---\n\n{' · '.join(links)}"))
        if any(cell["cell_type"] == "code" for cell in cells):
            cells[:1] = _opening(book, page, text, cells[0], repository)
        notebooks[page.path] = _notebook(cells, text.attachments)
    return notebooks


class _Body:
    """A page's cells. A solution's prose and code go into one, which folds and does not run."""

    def __init__(self, book: Path, page: Page, text: Translator, pages: list[Page]) -> None:
        self.cells: list[Json] = []
        self._book, self._text, self._exercise = book, text, 0
        self._labels = {k: v for each in [*pages, page] for k, v in each.labels.items()}
        solution: list[Block] = []
        for block in [*page.blocks, Block("", "end")]:
            if solution and block.name in ("solution-end", "solution-start", "exercise", "end"):
                if block.name != "solution-end":
                    text.faults.append(
                        f"The solution to {solution[0].argument} has no solution-end."
                    )
                self._add_solution(solution)
                solution = []
            if block.tagged("remove-cell") or block.name in ("bibliography", "solution-end", "end"):
                continue
            if solution or block.name == "solution-start":
                solution.append(block)
            else:
                self._add(block)

    def _add(self, block: Block) -> None:
        if block.name == "code-cell":
            folded = block.tagged("hide-input") or block.tagged("hide-cell")
            figures = " and ".join(block.numbers)
            title = f"The code that draws figure {figures}" if figures else _title(block.body)
            self.cells.append(_code(_captioned(block), title if folded else ""))
        elif block.name == "solution":
            self._add_solution([block])
        elif block.name.startswith("exercise"):
            if block.numbers and block.numbers[0].rpartition(".")[2] == "1":
                self.cells.append(_code(_SNAPSHOT, "Keeps the chapter's results for the solutions"))
            for number in block.numbers:
                self._exercise = len(self.cells)
                heading = f"### Exercise {number}. {self._text.inline(block.argument)}".rstrip(". ")
                self.cells.append(_markdown(f"{heading}\n\n{self._text.inside(block)}"))
            self.cells += [_code("")] if block.name != "exercise-start" else []
        elif block.name == "practice":
            self._add_practice(block)
        elif block.name in QUESTIONS:
            self.cells.append(_markdown(self._text.inline(question_text(block))))
        elif block.name:
            self.cells.append(_markdown(self._text.markdown(block)))
        else:
            parts = re.split(r"^\+\+\+.*|^(?=#+ )", self._text.markdown(block), flags=re.M)
            self.cells += [_markdown(part.strip("\n")) for part in parts if part.strip()]

    def _add_practice(self, block: Block) -> None:
        if block.numbers[0].rpartition(".")[2] == "1":
            self.cells.append(_markdown(PRACTICE_ADVICE))
        problem = load_problem(block.argument, self._book)
        statement, data, answer, after = practice_parts(problem, block, self._text.inline)
        self.cells += [_markdown(statement), _code(data), _code(answer), _markdown(after)]

    def _add_solution(self, blocks: list[Block]) -> None:
        start, *rest = blocks
        number = self._labels.get(start.argument, ("", start.argument))[1]
        parts = [f"<details>\n<summary><b>Solution to exercise {number}</b></summary>"]
        if any(block.name == "code-cell" for block in rest):
            parts.append(
                f'*For the results, run* `run_solution("{number}")` *in the cell above. '
                "To change the code, copy it into a cell.*"
            )
        parts.append(self._text.inside(start))
        for block in rest:
            if block.name == "code-cell":
                # JupyterLab leaves no gap of its own after code that is inside <details>.
                parts += [f"```python\n{_captioned(block)}\n```", "<br>"]
            else:
                parts.append(self._text.markdown(block))
        # The room to work goes after any code that comes with the exercise.
        if _code("") in self.cells[self._exercise :]:
            self.cells.append(self.cells.pop(self.cells.index(_code(""), self._exercise)))
        self.cells.append(_markdown("\n\n".join(filter(None, [*parts, "</details>"]))))


def _title(code: str) -> str:
    """Exercises refer to a folded cell's variables, so its title says which it holds."""
    starts = re.findall(r"^(?:def |class )(\w+)|^(\w[\w, ]*?) = ", code, re.M)
    names = list(dict.fromkeys(re.findall(r"\w+", " ".join(map("".join, starts)))))
    listed = ", ".join(names[:8]) + " and more" * (len(names) > 8)
    if code.startswith("from thermolib.figures") and not names:
        return "Imports the book's tools for figures and tables"
    return f"Folded code, which defines {listed}" if names else "Folded code"


def _captioned(cell: Block) -> str:
    """A cell's code, with each figure's number at the head of its caption."""
    numbers = iter(cell.numbers)

    def numbered(call: re.Match[str]) -> str:
        def lead(caption: re.Match[str]) -> str:
            label = f"**Figure {next(numbers)}.** "
            return f"{caption[0]}{label}" if caption[1] else f'caption="{label}" + '

        return re.sub(r"""caption=([rf]*(?:"{3}|["']))?""", lead, call[0], count=1)

    return FIGURE_CALL.sub(numbered, cell.body)


def _opening(
    book: Path, page: Page, text: Translator, first: Json, repository: Repository | None
) -> list[Json]:
    """The title, how to begin, the set-up, and the rest of the first cell."""
    title, _, rest = first["source"].partition("\n")
    if not title.startswith("# ") or first["cell_type"] == "code":
        title, after = f"# {page.title}", [first]
    else:
        after = [_markdown(rest.strip("\n"))] if rest.strip() else []
    advice = "Begin by running the set-up cell below, with Shift+Enter."
    if any(block.name == "code-cell" and block.numbers for block in page.blocks):
        advice += (
            " Then choose *Run → Run All Cells* to draw the figures and make their sliders work."
        )
    code = (TEMPLATES / "set-up-cell.txt").read_text("utf-8").strip()
    code = code.replace("TOP", f'"{"../" * page.path.count("/") or "./"}"')
    code = code.replace("REQUIREMENT", f'"{repository.requirement}"' if repository else "None")
    if any(block.name == "code-cell" and "Homework(" in block.body for block in page.blocks):
        if own := own_problems_code(book / f"{page.name}.md"):
            code += f"\n\n# This set's problems, which your library may not have.\n{own}"
        code += "\n\nfrom thermolib.course import keep_answers\n\nkeep_answers()"
    else:
        practised = [block.argument for block in page.blocks if block.name == "practice"]
        if practised and (own := own_practice_code(book, practised)):
            code += f"\n\n# The practice problems, which your library may not have.\n{own}"
        code += "\n\n_chapter = None  # filled in where the exercises begin"
    return [
        _markdown(f"{title}\n\n{text.link('Contents', CONTENTS)} · {advice}"),
        _code(code, "Set-up: installs the book's library, if it is missing"),
        *after,
    ]


def _contents(title: str, pages: list[Page]) -> list[Json]:
    lists = []
    for part, members in groupby(pages, lambda page: page.part):
        links = (
            f"{'  ' * p.depth}- [{'Front page' if p.title == title else p.title}]({quote(p.path)})"
            for p in members
        )
        lists.append((f"## {part}\n\n" if part else "") + "\n".join(links))
    advice = (TEMPLATES / "contents.md").read_text("utf-8").strip()
    return [_markdown(text) for text in [f"# {title}: the notebooks\n\n{advice}", *lists]]


def _markdown(source: str) -> Json:
    return {"cell_type": "markdown", "metadata": {}, "source": source}


def _code(source: str, folded_as: str = "") -> Json:
    cell: Json = {"cell_type": "code", "execution_count": None, "metadata": {}, "outputs": []}
    if folded_as:
        # Jupyter shows a folded cell's first line. Colab has its own way to fold, and to title.
        cell["metadata"] = {"cellView": "form", "jupyter": {"source_hidden": True}}
        cell["metadata"]["tags"] = ["hide-input"]
        source = f"# @title {folded_as}\n{source}"
    return cell | {"source": source}


def _notebook(cells: list[Json], attachments: Json | None = None) -> Json:
    for number, cell in enumerate(cells):
        cell["id"] = f"cell-{number}"
        for name, picture in (attachments or {}).items():
            if f"(attachment:{name})" in cell["source"]:
                cell.setdefault("attachments", {})[name] = picture
    metadata = {
        "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
        "language_info": {"name": "python"},
    }
    return {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
