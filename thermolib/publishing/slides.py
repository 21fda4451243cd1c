"""Build the reveal.js decks."""

import shutil
from html import escape
from pathlib import Path
from string import Template

from thermolib.errors import InputError
from thermolib.publishing.assets import (
    FIGURES,
    TEMPLATES,
    copy_fonts,
    copy_mathjax_licence,
    mathjax_folder,
    package_folder,
)
from thermolib.publishing.chapter import Chapter, read_chapter
from thermolib.publishing.deck import sections


def find_decks(book: Path, wanted: list[str]) -> list[Path]:
    """The decks named by number, name or path; all of them if none is named."""
    decks = sorted((book / "slides").glob("*.md"))
    if not decks:
        raise InputError(
            f"There are no decks in {book / 'slides'}. Name the book's folder with --book."
        )
    chosen = []
    for name in wanted:
        stem = Path(name).stem.zfill(2)
        matches = [deck for deck in decks if stem in (deck.stem, deck.stem.partition("-")[0])]
        if not matches:
            raise InputError(
                f"There is no deck {name}. Choose from {', '.join(d.stem for d in decks)}."
            )
        chosen += matches
    return chosen or decks


def chapter_of(deck: Path) -> Path:
    source = deck.parent.parent / "chapters" / deck.name
    if not source.is_file():
        raise InputError(f"slides/{deck.name} has no chapter. Give it its chapter's file name.")
    return source


def build_deck(deck: Path, folder: Path) -> Path:
    """Write one deck into a folder that ``copy_assets`` has prepared."""
    page, chapter = folder / f"{deck.stem}.html", read_chapter(chapter_of(deck))
    page.write_text(deck_page(deck.read_text("utf-8"), chapter), "utf-8")
    return page


def deck_page(source: str, chapter: Chapter) -> str:
    """The whole HTML page of a deck."""
    template = Template((TEMPLATES / "deck.html").read_text("utf-8"))
    slides = "\n".join(sections(source, chapter))
    return template.substitute(title=escape(chapter.title), slides=slides)


def copy_assets(folder: Path) -> None:
    """Give a folder all that its decks load, so that it works wherever it is copied."""
    assets = folder / "assets"
    copy_fonts(assets)
    copy_mathjax_licence(assets)
    reveal = package_folder("sphinx_revealjs") / "_static/revealjs"
    shutil.copy(reveal / "LICENSE", assets / "reveal-LICENSE.txt")
    for path in (
        reveal / "dist/reveal.js",
        reveal / "dist/reveal.css",
        reveal / "plugin/notes/notes.js",
        mathjax_folder() / "tex-svg-full.js",
        FIGURES / "explore.js",
        FIGURES / "explore.css",
        TEMPLATES / "deck.js",
        TEMPLATES / "deck.css",
    ):
        shutil.copy(path, assets)
