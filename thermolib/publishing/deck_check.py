"""Open a built deck in a browser, find what a projector would cut off, and save contact sheets."""

from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, Page

WIDTH, HEIGHT = 1280, 720

_SHOW = "index => Reveal.slide(index, 0, 99)"
_FAULTS = """() => {
  const slide = Reveal.getCurrentSlide(), faults = [];
  const box = (element) => element.getBoundingClientRect();
  const body = box(slide.querySelector(".body"));
  let tall = Math.max(0, body.bottom - 720, -box(slide.querySelector("header")).top), wide = 0;
  const parts = ".text, .text :is(table, code, mjx-container > svg), .fitted";
  for (const part of slide.querySelectorAll(parts)) {
    const column = box(part.closest(".columns > div, .text, .stage"));
    tall = Math.max(tall, box(part).bottom - body.bottom, body.top - box(part).top);
    wide = Math.max(wide, box(part).right - column.right, column.left - box(part).left);
  }
  if (tall > 4) faults.push(`is ${Math.round(tall)} px too tall`);
  if (wide > 4) faults.push(`is ${Math.round(wide)} px too wide`);
  const figure = slide.querySelector(".rf-panels");
  if (figure && figure.offsetHeight < 280) faults.push("leaves its figure too little room");
  for (const error of slide.querySelectorAll("svg [data-mjx-error]")) {
    faults.push(`has bad maths: ${error.dataset.mjxError}`);
  }
  if (slide.querySelector(".text").innerText.includes("$")) faults.push("shows a raw $");
  return faults;
}"""


def open_deck(browser: Browser, deck: Path) -> tuple[Page, list[str]]:
    """Open a deck offline. The list collects script errors and failed requests as they happen."""
    page = browser.new_page(viewport={"width": WIDTH, "height": HEIGHT}, offline=True)
    faults: list[str] = []
    page.on("pageerror", lambda error: faults.append(f"script error: {error.message}"))
    page.on("requestfailed", lambda request: faults.append(f"could not load {request.url}"))
    page.set_default_timeout(120_000)
    page.goto(deck.resolve().as_uri())
    page.wait_for_selector("body.started")
    page.add_style_tag(content=".reveal * { transition: none !important; }")
    return page, faults


def inspect_slides(page: Page, pictures: list[bytes] | None = None) -> list[str]:
    """Describe each fault of an open deck with every step shown. ``pictures`` gains each slide."""
    faults = []
    for index in range(page.evaluate("Reveal.getTotalSlides()")):
        page.evaluate(_SHOW, index)
        faults += [f"slide {index + 1} {fault}" for fault in page.evaluate(_FAULTS)]
        if pictures is not None:
            pictures.append(page.screenshot(type="jpeg", quality=92))
    return faults


def check_deck(browser: Browser, deck: Path, sheets: bool = False) -> list[str]:
    """Describe each fault of a deck, and save contact sheets if asked."""
    page, faults = open_deck(browser, deck)
    pictures: list[bytes] = []
    faults += inspect_slides(page, pictures if sheets else None)
    page.close()
    if sheets:
        _save_sheets(pictures, deck)
    return [f"{deck.stem}: {fault}" for fault in faults]


def _save_sheets(pictures: list[bytes], deck: Path) -> None:
    """Twelve half-size slides to a sheet, in three columns."""
    for stale in deck.parent.glob(f"{deck.stem}-sheet-*.png"):
        stale.unlink()
    across, down = WIDTH // 2 + 8, HEIGHT // 2 + 8
    for first in range(0, len(pictures), 12):
        batch = pictures[first : first + 12]
        sheet = Image.new("RGB", (3 * across, (len(batch) + 2) // 3 * down), "grey")
        for place, picture in enumerate(batch):
            corner = (place % 3 * across + 4, place // 3 * down + 4)
            sheet.paste(Image.open(BytesIO(picture)).reduce(2), corner)
        sheet.save(deck.with_name(f"{deck.stem}-sheet-{first // 12 + 1}.png"))
