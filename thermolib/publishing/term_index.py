"""The index, made from the terms that the chapters set in bold where they define them."""

import re
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective
from sphinx.util.nodes import make_refnode

_MENTIONS = 6


@dataclass
class Passage:
    """One numbered section of a chapter."""

    page: str
    anchor: str
    text: str
    defines: list[str]


class Placeholder(nodes.General, nodes.Element):
    """Stands for the index until every chapter has been read."""


class TermIndex(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        self.env.metadata[self.env.docname]["term_index"] = True
        return [Placeholder()]


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("term-index", TermIndex)
    app.connect("doctree-read", _read_chapter)
    app.connect("env-updated", _pages_with_an_index)
    app.connect("doctree-resolved", _write_index)
    return {"parallel_read_safe": True}


def _read_chapter(app: Sphinx, doctree: nodes.document) -> None:
    page = app.env.docname
    if not re.search(r"(^|/)\d\d-[^/]*$", page):
        return
    passages = []
    for section in doctree.findall(nodes.section):
        if section.parent.parent is doctree:
            repeats = section[0].astext() in ("Summary", "Exercises")
            text = "" if repeats else " ".join(map(_plain, section.findall(nodes.paragraph)))
            terms = [_plain(bold) for bold in section.findall(nodes.strong)]
            passages.append(Passage(page, section["ids"][0], text, terms))
    # Sphinx clears and merges a page's metadata by itself.
    app.env.metadata[page]["passages"] = passages


def _plain(node: nodes.Element) -> str:
    return " ".join(node.astext().split())


def _pages_with_an_index(app: Sphinx, env: Any) -> list[str]:
    return [page for page, metadata in env.metadata.items() if "term_index" in metadata]


def _write_index(app: Sphinx, doctree: nodes.document, page: str) -> None:
    for placeholder in list(doctree.findall(Placeholder)):
        metadata = app.env.metadata
        passages = [p for name in sorted(metadata) for p in metadata[name].get("passages", [])]
        terms = {term.casefold(): term for p in passages for term in p.defines}
        index = nodes.container(classes=["term-index"])
        for _, keys in groupby(sorted(terms), key=lambda key: key[0]):
            entries = [_entry(app, page, terms[key], passages) for key in keys]
            index += nodes.container("", *entries)
        placeholder.replace_self(index)


def _entry(app: Sphinx, page: str, term: str, passages: list[Passage]) -> nodes.paragraph:
    """The term, the sections that define it, and those that use it most."""
    stem = term.removesuffix("s").lower()
    pattern = re.compile(rf"\b{re.escape(stem)}s?\b", re.IGNORECASE)
    counts = [len(pattern.findall(p.text)) if stem in p.text.lower() else 0 for p in passages]
    busiest = sorted(range(len(passages)), key=lambda i: -counts[i])[:_MENTIONS]
    entry = nodes.paragraph("", term)
    for i, passage in enumerate(passages):
        defining = term.casefold() in map(str.casefold, passage.defines)
        if defining or (i in busiest and counts[i]):
            number = app.env.toc_secnumbers.get(passage.page, {}).get(f"#{passage.anchor}", ())
            label = (nodes.strong if defining else nodes.inline)("", ".".join(map(str, number)))
            entry += nodes.Text(", ")
            entry += make_refnode(app.builder, page, passage.page, passage.anchor, label)
    return entry
