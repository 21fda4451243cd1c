"""What a chapter offers to its slides and to print: equations, figures, questions and numbers."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from thermolib.course.formulas import equations_in
from thermolib.figures.mode import FIGURE_MIME, NUMBERS_MIME
from thermolib.publishing.execute import executed, is_notebook
from thermolib.publishing.notebooks.source import read_blocks
from thermolib.publishing.questions import QUESTIONS, Question, read_question


@dataclass
class Chapter:
    """The named parts of one chapter."""

    name: str
    source: str
    figures: dict[str, dict[str, Any]] = field(default_factory=dict)
    numbers: dict[str, str] = field(default_factory=dict)

    @property
    def title(self) -> str:
        heading = re.search(r"^# (.+)", self.source, re.M)
        return heading[1].strip() if heading else self.name

    @property
    def equations(self) -> dict[str, str]:
        """The TeX of each labelled equation."""
        return equations_in(self.source)

    @property
    def questions(self) -> dict[str, Question]:
        blocks = (block for block in read_blocks(self.source) if block.name in QUESTIONS)
        found = (read_question(b.name, b.argument, b.options.get("label"), b.body) for b in blocks)
        return {question.label: question for question in found}


def read_chapter(path: Path) -> Chapter:
    """Run a chapter, or fetch it from the cache, and collect its named parts."""
    chapter = Chapter(path.stem, path.read_text("utf-8"))
    if not is_notebook(path):
        return chapter
    for cell in executed(path).cells:
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if FIGURE_MIME in data:
                chapter.figures[data[FIGURE_MIME]["name"]] = data[FIGURE_MIME]
            chapter.numbers.update(data.get(NUMBERS_MIME, {}))
    return chapter
