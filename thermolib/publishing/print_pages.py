"""Rework the pages of the built site for paper, and bind them into one HTML document."""

import gzip
import json
import posixpath
import re
from base64 import b64decode
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from pathlib import Path
from string import Template
from typing import Any
from urllib.parse import unquote, urlsplit

import yaml
from bs4 import BeautifulSoup, Tag

from thermolib import __version__
from thermolib.errors import InputError
from thermolib.publishing.assets import TEMPLATES
from thermolib.publishing.print_answers import separate_answers

# Room for a page number, which is filled in after a first printing.
_FOLIO = '<span class="folio"></span>'
_SCREEN_ONLY = (
    "script, style, button, .headerlink, .deck-link, .toctree-wrapper, .screen-only, "
    ".homework-message, .tag_hide-input .cell_input, .tag_hide-input details, .tag_hide-cell"
)


@dataclass
class Page:
    """One page of the site: a chapter, a homework set or an appendix."""

    name: str
    part: str
    article: Tag
    solutions: list[Tag]

    @property
    def heading(self) -> Tag:
        return self.article.select("h1")[0]


def bind(book: Path, site: Path, paper: str) -> str:
    """The whole book as one document: cover, contents, pages, and solutions at the back."""
    contents = yaml.safe_load((book / "_toc.yml").read_text("utf-8"))
    pages = [_read_page(site, name, part) for name, part in _listed(contents)]
    if any(page.solutions for page in pages):
        ends_with_index = bool(pages[-1].article.select(".term-index"))
        pages.insert(len(pages) - ends_with_index, _solutions_page(pages))
    config = yaml.safe_load((book / "_config.yml").read_text("utf-8"))
    body, entries, heads, part = [], [], [], ""
    for index, page in enumerate(pages):
        opener = ""
        if page.part != part:
            part = page.part
            entries.append(f'<li class="part">{escape(part)}</li>')
            opener = f'<p class="part-name">{escape(part)}</p>'
        entries.append(_entry(page.heading, "chapter"))
        entries += [_entry(h2, "section") for h2 in page.article.select("h2:has(.section-number)")]
        running = re.sub(r'["\\<]', "", " ".join(page.heading.get_text().split()))
        heads.append(f'@page p{index} {{ @top-right {{ content: "{running}"; }} }}')
        body.append(
            f'<article id="{_anchor(page.name)}" style="page: p{index}">'
            f"{opener}{page.article.decode_contents()}</article>"
        )
    return Template((TEMPLATES / "print.html").read_text("utf-8")).substitute(
        title=escape(config.get("title", "Real Fluids")),
        author=escape(config.get("author", "")),
        version=__version__,
        page_rules=f"@page {{ size: {paper}; }}\n" + "\n".join(heads),
        contents="\n".join(entries),
        body="\n".join(body),
    )


def _listed(entry: dict[str, Any], part: str = "") -> Iterator[tuple[str, str]]:
    """Each page of the table of contents in order, with the caption of its part."""
    part = entry.get("caption", part)
    if name := entry.get("root") or entry.get("file"):
        yield re.sub(r"\.(md|ipynb)$", "", name), part
    for key in ("parts", "chapters", "sections"):
        for child in entry.get(key, []):
            yield from _listed(child, part)


def _read_page(site: Path, name: str, part: str) -> Page:
    path = site / f"{name}.html"
    if not path.is_file():
        raise InputError(f"{path} has not been built. Leave out --site, and it will be.")
    article = _parse(path.read_text("utf-8")).select("article.bd-article")[0]
    for figure in article.select(".rf-figure:has(> .rf-controls)"):
        _hold_still(figure)
    for element in article.select(_SCREEN_ONLY):
        if not element.decomposed:
            element.decompose()
    for cell in article.select(".cell"):
        if not cell.get_text(strip=True) and not cell.find(["img", "svg"]):
            cell.decompose()
    separate_answers(article)
    for folded in article.select("details"):
        folded["open"] = ""
    for shortened in article.select("a.github, a.gitlab"):
        shortened.string = str(shortened["href"])
    _join_links(article, name, site)
    return Page(name, part, article, _take_solutions(article))


def _parse(html: str) -> BeautifulSoup:
    return BeautifulSoup(html, "html.parser")


def _hold_still(figure: Tag) -> None:
    """Show the frames that the author chose for print, and say what the controls are set to."""
    views: list[tuple[int, list[str]]] = [(0, [])]
    for control in figure.select(".rf-control"):
        inputs, label = control.select("input"), control.select(".rf-label")[0].text
        if inputs[0]["type"] == "range":
            texts, start = json.loads(str(inputs[0]["data-texts"])), inputs[0]["value"]
        else:
            texts = [option.text for option in control.select("input + span")]
            start = control.select("input[checked]")[0]["value"]
        views = [
            (index * len(texts) + position, [*settings, f"{label}: {texts[position]}"])
            for index, settings in views
            for position in map(int, str(control.get("data-printed", start)).split())
        ]
    data = json.loads(gzip.decompress(b64decode(figure.select(".rf-frames")[0].string or "")))
    alt = escape(str(figure.select(".rf-panels")[0]["aria-label"]))
    figure.clear()
    for count, (index, settings) in enumerate(views):
        svg = "<".join(data["tags"][tag] for tag in data["frames"][index])
        # The frames of one figure share their ids.
        svg = re.sub(r'( id="|href="#|url\(#)', r"\1" + "again-" * count, svg)
        figure.append(
            _parse(
                f'<div class="view"><div class="rf-panels" role="img" aria-label="{alt}">{svg}'
                f'</div><p class="rf-note">{escape(data["notes"][index])}</p>'
                f'<p class="setting">{escape("; ".join(settings))}</p></div>'
            )
        )


def _anchor(name: str, fragment: str = "") -> str:
    return re.sub(r"[^\w.-]", "_", f"{name}--{fragment}", flags=re.A)


def _join_links(article: Tag, name: str, site: Path) -> None:
    """Make ids unique in the bound book, and point the links between pages at them."""
    for element in article.find_all(id=True):
        if not element.find_parent("svg"):  # a figure's ids already start with its name
            element["id"] = _anchor(name, str(element["id"]))
    folder = posixpath.dirname(name)
    for link in article.select("a[href]"):
        address = urlsplit(str(link["href"]))
        target = posixpath.normpath(posixpath.join(folder, address.path)) if address.path else ""
        if address.scheme:
            continue
        if target and (not target.endswith(".html") or target.startswith("slides/")):
            link.unwrap()
        else:
            link["href"] = "#" + _anchor(
                target.removesuffix(".html") or name, unquote(address.fragment)
            )
    for image in article.select("img[src]"):
        if not urlsplit(str(image["src"])).scheme:
            image["src"] = (site / folder / unquote(str(image["src"]))).resolve().as_uri()


def _take_solutions(article: Tag) -> list[Tag]:
    """Lift out the solutions, leaving in each exercise the number of its solution's page."""
    solutions = [solution.extract() for solution in article.select("div.solution")]
    for solution in solutions:
        back = solution.select_one(".admonition-title a[href]")
        exercise = back and article.find(id=str(back["href"])[1:])
        if isinstance(exercise, Tag) and (title := exercise.select_one(".admonition-title")):
            called = "Answer" if "answer" in solution["class"] else "Solution"
            pointer = f'<a class="pointer" href="#{solution["id"]}">{called}, p. {_FOLIO}</a>'
            title.append(_parse(pointer))
    return solutions


def _solutions_page(pages: list[Page]) -> Page:
    article = _parse('<section id="solutions"><h1>Answers and solutions</h1></section>')
    for page in pages:
        if page.solutions:
            title = page.heading.decode_contents()
            section = _parse(
                f'<section id="solutions-{_anchor(page.name)}"><h2>{title}</h2></section>'
            )
            section.select("section")[0].extend(page.solutions)
            article.select("section")[0].append(section)
    return Page("solutions", pages[-1].part, article, [])


def _entry(heading: Tag, level: str) -> str:
    """A line of the contents."""
    title = _parse(heading.decode_contents())
    for link in title.select("a"):
        link.unwrap()
    section = heading.find_parent("section", id=True)
    return (
        f'<li class="{level}"><a href="#{section["id"] if section else ""}"><span>{title}</span>'
        f'<span class="leader"></span>{_FOLIO}</a></li>'
    )
