"""A headless browser, which checks the slides and prints the book."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Error, sync_playwright

from thermolib.errors import ThermoError

_NAMES = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
)
_REMEDY = (
    "Install Chromium or Chrome, version 131 or later (apt-get install chromium, or "
    "playwright install chromium), or set BOOK_CHROMIUM to the path of the program."
)
# Earlier versions print no page numbers: they lack CSS margin boxes.
_OLDEST = 131


@contextmanager
def chromium() -> Iterator[Browser]:
    """Start the system's Chromium, or failing that Playwright's own."""
    with sync_playwright() as playwright:
        found = next(filter(None, map(shutil.which, _NAMES)), playwright.chromium.executable_path)
        named = os.environ.get("BOOK_CHROMIUM")
        program = named or found
        program = shutil.which(program) or program
        if not Path(program).is_file():
            cause = f"BOOK_CHROMIUM names {named}, which is not one" if named else "none was found"
            raise ThermoError(f"This needs a browser, and {cause}. {_REMEDY}")
        try:
            browser = playwright.chromium.launch(executable_path=program, args=["--disable-gpu"])
        except Error as error:
            raise ThermoError(f"{program} did not start. {_REMEDY}") from error
        try:
            if int(browser.version.partition(".")[0]) < _OLDEST:
                raise ThermoError(f"{program} is version {browser.version}. {_REMEDY}")
            yield browser
        finally:
            browser.close()
