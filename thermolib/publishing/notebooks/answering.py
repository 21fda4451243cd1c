"""Concept questions and practice problems, as a notebook shows them."""

import re
from collections.abc import Callable

from thermolib.course.formulas import references
from thermolib.course.pages import unlinked
from thermolib.course.problems import Problem
from thermolib.course.set_page import answer_form, numbered
from thermolib.publishing.notebooks.markdown import quoted
from thermolib.publishing.notebooks.source import Block
from thermolib.publishing.questions import QUESTIONS, read_question

PRACTICE_ADVICE = (
    "Run a problem's first cell to see its data, then put your answer in place of `None` and run "
    "the second. For new numbers, change `variant` to any of 1 to 10. `from thermolib import R` "
    "gives the gas constant in SI. Nothing here is recorded."
)


def question_text(block: Block) -> str:
    """Each choice unfolds to its reply, with no kernel."""
    question = read_question(block.name, block.argument, block.options.get("label"), block.body)
    heading = " ".join([QUESTIONS[block.name], *block.numbers])
    parts = [
        f"**{heading}. {question.title}** *Click your choice.*",
        question.scene,
    ]
    for choice in question.choices:
        # Inside a tag, < would start another.
        words = re.sub(r"\$.+?\$", lambda tex: tex[0].replace("<", r"\lt "), choice.text)
        summary = f"{choice.letter}. {words.replace('<', '&lt;')}"
        parts.append(_folded(summary, f"**{choice.verdict}** {choice.reply}"))
    return "\n\n".join(filter(None, parts))


def practice_parts(problem: Problem, block: Block, inline: Callable[[str], str]) -> list[str]:
    """The statement, the cell of data, the cell for the answer, and the help that follows."""
    number = block.numbers[0]
    place = int(number.rpartition(".")[2])
    level = ", ".join(filter(None, [problem.kind.capitalize(), block.options.get("level")]))
    words = f"{unlinked(problem.statement)}\n{problem.notebook_advice}".strip()
    hint = "\n\n".join(filter(None, [problem.hint, references(problem)]))
    solution = f"For the worked solution, run `practice{place}.solution()` in the cell above."
    return [
        f"### Practice {number}. {problem.title}\n\n*{level}.* {inline(numbered(words, place))}",
        "from thermolib.course import Practice\n\n"
        f'practice{place} = Practice("{problem.name}", variant=1)\n'
        f"given{place} = practice{place}.given()",
        numbered(f"# Your working\n{problem.starter}".strip(), place)
        + f"\n\nanswer = None  # {answer_form(problem)}\npractice{place}.check(answer)",
        "\n\n".join(filter(None, [hint and _folded("<b>Hint</b>", inline(hint)), solution])),
    ]


def _folded(summary: str, text: str) -> str:
    return f"<details><summary>{summary}</summary>\n\n{quoted(text)}\n\n</details>"
