"""Turn a deck's Markdown into reveal.js sections. The format is described in docs/slides.md."""

import gzip
import json
import re
from base64 import b64decode, b64encode
from html import escape
from typing import Any

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from thermolib.errors import InputError
from thermolib.publishing.chapter import Chapter
from thermolib.publishing.markup import for_mathjax
from thermolib.publishing.questions import Question

_NAME = re.compile(r"\{\{ *([A-Za-z_][\w-]*) *\}\}")
_FIGURE = re.compile(r"^\{\{ *(fig-[\w-]+) *\}\}[ \t]*$", re.M)
_DECIMAL = re.compile(r"(?<![\d.])\d+\.\d+")
_FRAMES = re.compile(r'(?<=class="rf-frames">)[^<]+')
# An equation's last comma or full stop belongs to the chapter's sentence, but \right. is TeX.
_CLOSING_STOP = re.compile(r"(?<!\\right)(?<!\\)[.,;](?=\s*(\\end\{\w+\}\s*)?$)")
# A sum that the chapter breaks to fit a phone has room for one line on a slide.
_BROKEN_SUM = re.compile(r"\\\\\s*&\s*(\\quad|\\;)?\s*(?=[+-])")
_ROLE = re.compile(r"\{[\w:]+\}(?=`)")
_FENCE = re.compile(r"^```.*?^```", re.S | re.M)


def _code(code: str, language: str, _: str) -> str:
    return (
        highlight(code, PythonLexer(), HtmlFormatter(nowrap=True)) if language == "python" else ""
    )


MARKDOWN = (
    MarkdownIt("commonmark", {"html": False, "typographer": True, "highlight": _code})
    .enable(["table", "smartquotes"])
    .use(dollarmath_plugin, renderer=for_mathjax, double_inline=True)
)


def sections(source: str, chapter: Chapter) -> list[str]:
    """The HTML of each slide of a deck, the title slide first."""
    opening, *slides = _split(r"^## ", source)
    made, faults = [], []
    for number, text in enumerate([f"{chapter.title}\n{opening}", *slides], start=1):
        try:
            made.append(_slide(text, chapter, number))
        except InputError as error:
            title = text.partition("\n")[0]
            faults.append(f"slides/{chapter.name}.md, slide {number} ({title}): {error}")
    if faults:
        raise InputError("\n".join(faults))
    return made


def _split(marker: str, text: str) -> list[str]:
    """Split text at a marker, except inside fenced code."""
    masked = _FENCE.sub(lambda fence: "_" * len(fence[0]), text)
    cuts = [0, *(end for hit in re.finditer(marker, masked, re.M) for end in hit.span()), len(text)]
    return [text[start:stop] for start, stop in zip(cuts[::2], cuts[1::2], strict=True)]


def _slide(text: str, chapter: Chapter, number: int) -> str:
    question = _question_named(text, chapter)
    text = _as_slide(question, text) if question else text
    _check_decimals(text, chapter)
    title, _, body = _fill(text, chapter).partition("\n")
    body, *notes = _split(r"^Notes:", body)
    body, *answer = _split(r"^Answer:", body)
    for name in _FIGURE.findall(body):
        notes.append(f"\n\n*The figure.* {_ROLE.sub('', chapter.figures[name]['caption'])}")
    if "- [x]" in body and not answer:
        raise InputError("the choices have no explanation. Add a line that starts 'Answer:'.")

    heading = MARKDOWN.renderInline(title.strip())
    if number == 1:
        digits = re.match(r"\d+", chapter.name)
        kicker = f"Real Fluids · Chapter {int(digits[0])}" if digits else "Real Fluids"
        kind, header = "opening", f'<p class="kicker">{kicker}</p><h1>{heading}</h1>'
    elif answer:
        kind, header = "question", f'<p class="kicker">Concept question</p><h2>{heading}</h2>'
    elif question:
        kind, header = "plain", f'<p class="kicker">Predict</p><h2>{heading}</h2>'
    else:
        kind, header = "plain", f"<h2>{heading}</h2>"
    spoken = f'<aside class="notes">{_html("".join(notes))}</aside>' if notes else ""
    return (
        f'<section class="{kind}"><div class="frame"><header>{header}</header>'
        f"{_layout(body, ''.join(answer), chapter, number)}</div>{spoken}</section>"
    )


def _question_named(text: str, chapter: Chapter) -> Question | None:
    """The chapter's question, if the slide's title is its label."""
    if not (named := re.match(r"\{\{ *(q-[\w-]+) *\}\}[ \t]*$", text, re.M)):
        return None
    questions = chapter.questions
    if named[1] not in questions:
        known = ", ".join(questions) or "none"
        raise InputError(f"the chapter has no question {named[1]}. It has: {known}.")
    return questions[named[1]]


def _as_slide(question: Question, text: str) -> str:
    """Every reply is for the speaker. A prediction shows no answer, since its figure gives that."""
    own, *notes = _split(r"^Notes:", text.partition("\n")[2])
    shown = [c for c in question.choices if c.right and question.kind == "question"]
    choices = [f"- [{'x' if c in shown else ' '}] {c.text}" for c in question.choices]
    parts = [question.title, own, question.scene, "\n".join(choices)]
    parts += [*(f"Answer: {c.reply}" for c in shown), f"Notes: {''.join(notes)}"]
    parts += [f"*{c.letter}. {c.verdict}* {c.reply}" for c in question.choices]
    return "\n\n".join(parts)


def _check_decimals(text: str, chapter: Chapter) -> None:
    """A decimal typed into a deck would stay behind when the chapter changed."""
    known = set(_DECIMAL.findall(" ".join([chapter.source, *chapter.numbers.values()])))
    strays = [decimal for decimal in _DECIMAL.findall(text) if decimal not in known]
    if strays:
        raise InputError(
            f"the chapter does not contain {', '.join(dict.fromkeys(strays))}. "
            "Pin the number there with quoted(name=...), and write {{name}} here."
        )


def _fill(text: str, chapter: Chapter) -> str:
    """Put in the chapter's equations and numbers, and check the names of figures."""
    equations = {
        label: f"\n$$\n{_BROKEN_SUM.sub(' ', _CLOSING_STOP.sub('', tex))}\n$$\n"
        for label, tex in chapter.equations.items()
    }
    figures = {name: f"{{{{{name}}}}}" for name in chapter.figures}

    def look_up(hit: re.Match[str]) -> str:
        name = hit[1]
        for parts in (equations, figures, chapter.numbers):
            if name in parts:
                return parts[name]
        kinds = {"eq": ("equation", equations), "fig": ("figure", figures)}
        kind, parts = kinds.get(name.partition("-")[0], ("number", chapter.numbers))
        raise InputError(f"the chapter has no {kind} {name}. It has: {', '.join(parts) or 'none'}.")

    return _NAME.sub(look_up, text)


def _layout(body: str, answer: str, chapter: Chapter, number: int) -> str:
    """Arrange a slide's text, its figure if it has one, and its answer."""
    names = _FIGURE.findall(body)
    if len(names) > 1:
        raise InputError("a slide has room for one figure. Give the second a slide of its own.")
    columns = [_steps(column) for column in _split(r"^\|\|\|[ \t]*$", _FIGURE.sub("", body))]
    text = columns[0]
    if len(columns) > 1:
        text = f'<div class="columns"><div>{"</div><div>".join(columns)}</div></div>'
    if answer:
        text += (
            f'<div class="answer-slot"><div class="answer fragment">{_html(answer)}</div>'
            '<button class="show-answer" type="button">Show the answer</button></div>'
        )
    if not names:
        return f'<div class="body"><div class="text">{text}</div></div>'
    figure = chapter.figures[names[0]]
    place = "beside" if 'data-panels="1"' in figure["html"] and text.strip() else "beneath"
    return f'<div class="body {place}">{_stage(figure, number)}<div class="text">{text}</div></div>'


def _stage(figure: dict[str, Any], number: int) -> str:
    """A figure with ids of its own, in every frame, since a deck may show it on several slides."""
    old, new = f"{figure['name']}-", f"slide-{number}-"
    html, notes = figure["html"].replace(old, new), [figure["note"]]
    if packed := _FRAMES.search(html):
        frames = gzip.decompress(b64decode(packed[0])).decode().replace(old, new)
        html = html.replace(packed[0], b64encode(gzip.compress(frames.encode(), mtime=0)).decode())
        notes = json.loads(frames)["notes"]
    longest = escape(max(notes, key=len))
    return (
        f'<div class="stage"><div class="fitted" data-longest-note="{longest}">{html}</div></div>'
    )


def _steps(text: str) -> str:
    first, *later = map(_html, _split(r"^\. \. \.[ \t]*$", text))
    return first + "".join(f'<div class="fragment">{step}</div>' for step in later)


def _html(text: str) -> str:
    tokens = MARKDOWN.parse(text.strip())
    for token in tokens:
        if token.type == "list_item_open" and token.markup == "+":
            token.attrSet("class", "fragment")
    html = MARKDOWN.renderer.render(tokens, MARKDOWN.options, {})
    html = re.sub(r"<li>(\s*<p>)?\[ \] ", r'<li class="choice">\1', html)
    html = re.sub(r"<li>(\s*<p>)?\[x\] ", r'<li class="choice right">\1', html)
    if stray := re.search(r"\{\{fig-[\w-]+\}\}|\{[\w:]+\}<code>", html):
        raise InputError(
            f"{stray[0].removesuffix('<code>')} cannot go here. A figure needs a line of its own, "
            "before any answer or notes, and slides have no MyST roles."
        )
    return html
