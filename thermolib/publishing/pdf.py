"""Print the built site as one PDF, with Chromium."""

import shutil
import subprocess
import sys
from collections.abc import Callable
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Page
from pypdf import PdfReader

from thermolib.errors import InputError, ThermoError
from thermolib.publishing.assets import FIGURES, TEMPLATES, copy_fonts, mathjax_folder
from thermolib.publishing.chromium import chromium
from thermolib.publishing.print_pages import bind

_STEPS = (
    "binding the pages",
    "typesetting the maths",
    "printing a draft, to find the page numbers",
    "printing the book, which takes longest",
)


def print_book(
    book: Path,
    target: Path,
    site: Path | None = None,
    paper: str = "A4",
    report: Callable[[str], object] = lambda line: None,
) -> int:
    """Write the PDF and count its pages, first building the site unless one is given."""
    if not (book / "_toc.yml").is_file():
        raise InputError(
            f"There is no _toc.yml in {book.resolve()}. Name the book's folder with --book."
        )
    if target.suffix.lower() != ".pdf":
        raise InputError(f"{target} is not a name for a PDF. Give --out a name that ends in .pdf.")
    # The browser starts first, so that its absence is known before a long build.
    with chromium() as browser:
        pdf = print_site(browser, book, site or _build_site(book), paper, report)
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_bytes(pdf)
    return len(PdfReader(BytesIO(pdf)).pages)


def print_site(
    browser: Browser,
    book: Path,
    site: Path,
    paper: str = "A4",
    report: Callable[[str], object] = lambda line: None,
) -> bytes:
    """The PDF of a built site. Anything that would print wrongly is an error."""
    steps = (f"PDF {number} of {len(_STEPS)}: {step}" for number, step in enumerate(_STEPS, 1))
    report(next(steps))
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        copy_fonts(folder)
        for path in (TEMPLATES / "print.css", TEMPLATES / "print.js", FIGURES / "explore.css"):
            shutil.copy(path, folder)
        (folder / "book.html").write_text(bind(book, site, paper), "utf-8")
        report(next(steps))
        page = browser.new_page(offline=True)
        try:
            page.set_default_timeout(1_800_000)
            page.emulate_media(media="print")
            page.goto((folder / "book.html").as_uri())
            page.add_script_tag(url=(mathjax_folder() / "tex-chtml-full.js").as_uri())
            if faults := page.evaluate("prepare()"):
                raise ThermoError("The book would print wrongly:\n" + "\n".join(faults))
            report(next(steps))
            _fill_in_page_numbers(page)
            report(next(steps))
            return page.pdf(
                prefer_css_page_size=True, print_background=True, outline=True, tagged=True
            )
        finally:
            page.close()


def _build_site(book: Path) -> Path:
    jupyter_book = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()"]
    if subprocess.run([*jupyter_book, "build", "-W", "--keep-going", book.resolve()]).returncode:
        raise ThermoError("The site did not build. Mend what is reported above, and try again.")
    return book / "_build/html"


def _fill_in_page_numbers(page: Page) -> None:
    """Chromium cannot look up a link's page, so print a draft and read the pages off.

    The room for each number has a fixed width, so filling it in moves nothing.
    """
    draft = PdfReader(BytesIO(page.pdf(prefer_css_page_size=True)))
    folios = {
        name.lstrip("/"): (draft.get_destination_page_number(destination) or 0) + 1
        for name, destination in draft.named_destinations.items()
    }
    page.evaluate("folios => fillFolios(folios)", folios)
