"""Pages that stand alone: one file, with no script, in which a student's text stays text."""

import io
import re
from functools import cache, lru_cache
from html import escape
from typing import Any
from xml.etree import ElementTree

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin

from thermolib.course.set_page import TEMPLATES
from thermolib.course.solutions import known_mistakes, margin, written

_LONGEST_FORMULA, _MOST_CELLS = 1000, 5000
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# The converter passes on links, styles and whatever is inside \text, so only these are kept.
_TAGS = {"math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "mstyle", "mfrac", "msqrt", "mroot"}
_TAGS |= {"msub", "msup", "msubsup", "munder", "mover", "munderover", "mtable", "mtr", "mtd"}
_ATTRIBUTES = {"display", "mathvariant", "stretchy", "fence", "form", "accent", "columnalign"}
_ATTRIBUTES |= {"displaystyle", "linethickness", "width"}


def render(name: str, **values: Any) -> bytes:
    page = io.BytesIO()  # as one string, a large class's plots would take several times the memory
    _templates().get_template(name).stream(values).dump(page, "utf-8", errors="replace")
    return page.getvalue()


@lru_cache(maxsize=4096)
def markdown(text: str, inline: bool = False) -> Markup:
    """HTML, links and pictures in the text come out as the characters that were typed."""
    # A table's short rows are filled out to its width, so a few kilobytes could become gigabytes.
    lines = text.split("\n")
    if len(lines) * max(line.count("|") for line in lines) > _MOST_CELLS:
        return Markup("<pre>{}</pre>").format(text)
    html = _markdown().renderInline(text) if inline else _markdown().render(text)
    # A browser may break a line after any formula, even before a full stop.
    return Markup(re.sub(r"(</math>)(</span>)([,.:;?)]+)", r"\1\3\2", html))


@lru_cache(maxsize=4096)
def mathml(tex: str, displayed: bool = False) -> str | None:
    """None if the formula is faulty, or is more than mathematics."""
    if len(tex) > _LONGEST_FORMULA or re.search(r"\\(def|let|(re)?new|Declare)", tex):
        return None
    tex = re.sub(r"(\\(?:begin|end))\{aligned\}", r"\1{align*}", tex)
    # The converter slants a single letter in \mathrm, and after ^ takes the command without it.
    tex = re.sub(r"\\mathrm\{([A-Za-z]+)\}", r"{\\text{\1}}", tex)
    try:
        root = ElementTree.fromstring(convert(tex, display="block" if displayed else "inline"))
    except Exception:  # it has an exception of its own for each fault
        return None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        kept = (pair for pair in element.attrib.items() if pair[0] in _ATTRIBUTES)
        element.attrib = {k: v for k, v in kept if re.fullmatch(r"[a-z ]+|-?[0-2][.\d]*(em)?", v)}
        if element.tag not in _TAGS or re.match(r"\\[A-Za-z]", element.text or ""):
            return None
    for element in root.iter():
        _space_as_tex(element)
    return ElementTree.tostring(root, encoding="unicode", short_empty_elements=False)


def _space_as_tex(parent: ElementTree.Element) -> None:
    """Left alone, a browser runs "x ln x" together, spreads out "a/b" and slants Γ."""
    for place, element in enumerate(parent):
        text = element.text or ""
        if text == "/":
            element.tag, element.attrib = "mi", {"mathvariant": "normal"}
        elif element.tag == "mi" and re.fullmatch("[Α-Ω]", text):
            element.set("mathvariant", "normal")
        elif text in ("ln", "log", "exp"):
            before = "0.17em" if place and parent[place - 1].tag != "mo" else "0em"
            after = "0em" if parent.tag == "msub" or text == "exp" else "0.17em"
            element.tag, element.attrib = "mo", {"lspace": before, "rspace": after}


def _formula(tex: str, options: dict[str, Any]) -> str:
    return mathml(tex, options["display_mode"]) or f"<code>{escape(tex)}</code>"


def as_printed(text: str) -> str:
    """Python's -2e+06 as a book would print it, outside the formulas and the code."""

    def printed(found: re.Match[str]) -> str:
        if found["power"]:
            return f"\u00a0×\u00a010{str(int(found['power'])).translate(_RAISED)}"
        return "−" if found[0] == "-" else found[0]

    return re.sub(
        r"\$\$.*?\$\$|\$[^$]*\$|`[^`]*`|(?<=\d)e(?P<power>[+-]\d\d+)\b|(?<![^ ])-(?=\d)",
        printed,
        text,
    )


def datum(text: str) -> Markup:
    """A datum or its label, with its subscripts, and with no number parted from its unit."""
    text = re.sub(r"(?<=\d) (?=\S)| (?==)|(?<==) ", "\u00a0", escape(as_printed(text)))
    return Markup(
        re.sub(r"\b([TP](?=c\b)|k(?=B\b)|[rτ](?=[12]+\b))(\w+)", r"\1<sub>\2</sub>", text)
    )


def unlinked(text: str) -> str:
    """A problem's links to the book's pages lead there only from a set."""
    return re.sub(r"\[([^]]+)\]\([^) ]+\.md[^) ]*\)", r"\1", text)


def without_python(hint: str) -> str:
    return re.sub(r" In Python, [^.]*\.", "", hint)


@cache
def _markdown() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.disable(["link", "image", "autolink", "reference"])
    return parser.use(dollarmath_plugin, renderer=_formula, allow_labels=False, double_inline=True)


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.filters["markdown"] = markdown
    templates.filters["worked"] = lambda text: markdown(as_printed(text))
    templates.filters["inline"] = lambda text: markdown(as_printed(text), inline=True)
    templates.filters["unlinked"] = unlinked
    templates.filters["datum"] = datum
    templates.filters["without_python"] = without_python
    templates.globals.update(written=written, margin=margin, known_mistakes=known_mistakes)
    return templates
