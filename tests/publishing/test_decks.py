"""The book's own decks: what each must hold, and how each behaves in a browser with no network."""

import re
import shutil
from pathlib import Path

import pytest
from bs4 import BeautifulSoup, SoupStrainer
from fonts import borrowed_fonts

from thermolib.publishing.chapter import Chapter
from thermolib.publishing.deck_check import check_deck, inspect_slides, open_deck
from thermolib.publishing.slides import copy_assets, deck_page

ROOT = Path(__file__).parents[2]
NAMES = sorted(path.stem for path in ROOT.glob("chapters/[0-9][0-9]-*.md"))
every_deck = pytest.mark.parametrize("name", NAMES)


@every_deck
def test_a_deck_is_a_lecture(name):
    source = (ROOT / "slides" / f"{name}.md").read_text("utf-8")
    slides = re.split(r"^## ", source, flags=re.M)
    assert 12 <= len(slides) <= 36
    assert [s.partition("\n")[0] for s in slides if "\nNotes:" not in s] == []
    assert "\n. . .\n" in source and "{{eq-" in source and "{{fig-" in source


@every_deck
def test_a_chapter_links_to_its_deck(name, site):
    page = site / "chapters" / f"{name}.html"
    only = SoupStrainer(class_="deck-link")
    (link,) = BeautifulSoup(page.read_text("utf-8"), "html.parser", parse_only=only).select("a")
    deck = (page.parent / link["href"]).resolve()
    assert deck == site.resolve() / "slides" / f"{name}.html" and deck.is_file()


def go_to(page, element):
    element.evaluate("e => Reveal.slide(Reveal.getIndices(e.closest('section')).h, 0, -1)")
    return page.evaluate("Reveal.getIndices().h")


@every_deck
def test_a_deck_fits_and_its_sliders_and_answers_work(name, site, browser):
    page, faults = open_deck(browser, site / "slides" / f"{name}.html")
    assert inspect_slides(page) == []
    assert borrowed_fonts(page) == []
    assert page.locator("input[type=range]").count() >= 1
    for figure in page.locator(".rf-figure:has(.rf-controls)").all():
        slide = go_to(page, figure)
        before = figure.locator(".rf-panels").inner_html()
        control = figure.locator("input:not(:checked)").first
        if control.get_attribute("type") == "radio":
            control.click()
        else:
            control.press("End" if control.input_value() == "0" else "Home")
        page.wait_for_function("figure => figure.dataset.frame", arg=figure.element_handle())
        assert figure.locator(".rf-panels").inner_html() != before
        assert page.evaluate("Reveal.getIndices().h") == slide
    for question in page.locator("section.question").all():
        go_to(page, question)
        assert not question.locator(".answer").is_visible()
        question.get_by_role("button", name="Show the answer").click()
        assert question.locator(".answer").is_visible()
    page.close()
    assert faults == []


def test_a_copied_folder_serves_a_lecturer(site, browser, tmp_path):
    """From a memory stick: drag a slider, go on with the keys, and open the notes."""
    shutil.copytree(site / "slides/assets", tmp_path / "assets")
    page, faults = open_deck(browser, Path(shutil.copy(site / f"slides/{NAMES[2]}.html", tmp_path)))
    slider = page.locator("input[type=range]").first
    slide = go_to(page, slider)
    slider.click(position={"x": 5, "y": 10})
    page.wait_for_function("document.activeElement === document.body")
    for _ in range(page.locator(".present .fragment").count() + 1):
        page.keyboard.press("ArrowRight")
    assert page.evaluate("Reveal.getIndices().h") == slide + 1
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    words = re.search(r"[A-Za-z ]{12,}", page.locator(".present .notes").text_content())[0]
    opened.value.locator(".speaker-controls-notes").get_by_text(words).wait_for()
    page.context.close()
    assert faults == []


def test_the_check_sees_faults(browser, tmp_path):
    source = "\n## ".join(
        [
            "Fine.",
            "Tall\n" + "- line\n" * 20,
            "Wide\n$$" + "x + " * 60 + "x$$",
            "Misspelt\n$\\alpah$",
            "Unclosed\n$x",
        ]
    )
    copy_assets(tmp_path)
    deck = tmp_path / "bad.html"
    deck.write_text(deck_page(source, Chapter("bad", "# Bad")), "utf-8")
    faults = check_deck(browser, deck, sheets=True)
    expected = ["2 is .* too tall", "3 is .* too wide", "4 has bad maths", "5 shows a raw"]
    assert len(faults) == len(expected), faults
    assert all(map(re.search, expected, faults)), faults
    assert (tmp_path / "bad-sheet-1.png").is_file()
