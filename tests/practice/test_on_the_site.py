"""A reader with no network and no kernel answers questions and problems, and is remembered."""

import json
import re

import pytest
from accessibility import serious_faults
from environments import ROOT
from playwright.sync_api import expect
from practised import PRACTISED, boxes_alone
from site_page import DESKTOP, PHONE, open_page

from thermolib.course.marking import UNRECOGNIZED, mark, suspects
from thermolib.course.pages import without_python
from thermolib.course.practice import variants
from thermolib.course.problems import practised_in
from thermolib.course.solutions import known_mistakes

CHAPTER, KEY = "chapters/03-van-der-waals", "real-fluids-progress"
NAME = [name for name, where in practised_in(ROOT).items() if where == "chapter 03"][1]
SHEETS = variants(PRACTISED[NAME])


def answer(box, typed):
    box.locator("input").fill(str(typed))
    box.locator("input").press("Enter")
    return box.get_by_role("status")


def stored(page):
    return page.evaluate("key => localStorage.getItem(key)", KEY)


@pytest.mark.parametrize(("viewport", "theme"), [(DESKTOP, "light"), (PHONE, "dark")])
def test_by_keyboard_a_mistake_nonsense_the_answer_and_new_numbers(viewport, theme, site, browser):
    path = site / f"{CHAPTER}.html"
    page, faults = open_page(browser, path, viewport=viewport, color_scheme=theme, offline=True)
    box, keys = page.locator(f"#practice-{NAME}"), page.keyboard
    reply, mistake = box.get_by_role("status"), SHEETS[0].mistakes[0]

    def enter(text):
        keys.press("ControlOrMeta+a")
        keys.type(text)
        keys.press("Enter")

    def tab_to(words):
        for _ in range(60):
            keys.press("Tab")
            if page.evaluate("document.activeElement.innerText") == words:
                return keys.press("Enter")
        pytest.fail(f"Tab never reaches {words}")

    box.get_by_role("textbox", name=re.compile(SHEETS[0].printed_unit)).focus()
    enter(f"{mistake.value:.5g}")
    expect(reply).to_contain_text(mistake.hint)
    enter("<i>lots</i>")
    expect(reply).to_contain_text("Not marked")
    enter(f"{SHEETS[0].value:.2g}")
    expect(reply).to_contain_text("too rounded")
    enter("1,234")
    expect(reply.get_by_role("button")).to_have_text([re.compile(r"1\.234"), re.compile("1234")])
    keys.press("ArrowLeft")
    assert stored(page) is None and page.url == path.as_uri(), "an arrow key turned the page"
    enter(f"{SHEETS[0].value:.4e} {SHEETS[0].printed_unit}".replace(".", ","))
    expect(reply).to_contain_text("is right")
    expect(box.locator(".admonition-title")).to_contain_text("solved")

    tab_to("Hint")
    expect(box.locator(".rf-hint p").first).to_be_visible()
    tab_to("New numbers")
    expect(box.locator("input")).to_be_focused()
    shown = [given.shown for given in SHEETS[1].givens.values()]
    assert [" ".join(t.split()) for t in box.locator(".rf-given td").all_inner_texts()] == shown
    enter(f"{SHEETS[0].value:.5g}")
    expect(reply).to_contain_text("not right yet")
    tab_to("Worked solution")
    expect(box.locator(".rf-working")).to_contain_text(f"{SHEETS[1].value:.5g}")
    expect(box.locator(".rf-working .math:not(:has(mjx-container))")).to_have_count(0)

    question = page.locator(".rf-question").first
    for choice, verdict in [("details:not(.rf-right)", "Not so."), (".rf-right", "Right.")]:
        expect(question).not_to_contain_text("solved")
        question.locator(f"{choice} > summary").first.press("Enter")
        expect(question.get_by_text(verdict).first).to_be_visible()
    expect(question).to_contain_text("solved")
    answer(page.locator(".rf-practice").last, "1,234")
    assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"]
    assert serious_faults(page) == [] and faults == []
    page.close()


def test_progress_outlives_the_page_shows_in_the_contents_and_can_be_cleared(site, browser):
    page, faults = open_page(browser, site / f"{CHAPTER}.html", viewport=DESKTOP)
    box, total = page.locator(f"#practice-{NAME}"), page.locator("[data-solvable]").count()
    box.get_by_text("Worked solution").click()
    expect(answer(box, SHEETS[0].value)).to_contain_text("try new numbers")
    assert stored(page) is None
    box.get_by_role("button", name="New numbers").click()
    page.reload()
    expect(answer(box, SHEETS[1].value)).to_contain_text("is right")

    page.goto((site / "chapters/appendix/running.html").as_uri())
    contents = page.locator(".bd-sidebar-primary")
    expect(contents.locator("a:has(.rf-badge)")).to_have_text([re.compile(f"Waals.*1/{total}")])
    for respond, left in [("dismiss", 1), ("accept", 0)]:
        page.once("dialog", lambda dialog, respond=respond: getattr(dialog, respond)())
        contents.get_by_role("button", name="Clear your progress").click()
        expect(contents.locator(".rf-badge")).to_have_count(left)
    assert stored(page) is None and faults == []
    page.close()


FORMAT_1 = {"solved": [f"practice-{NAME}", "q-gone"], "variants": {f"practice-{NAME}": 2}}
FORMAT_1 = {"format": 1, "pages": {"all": FORMAT_1 | {"all": []}}}
BLOCK = "Object.defineProperty(window, 'localStorage', {get() { throw new Error('blocked') }})"


@pytest.fixture(scope="module")
def alone(site, tmp_path_factory):
    return boxes_alone(site, tmp_path_factory.mktemp("boxes"))


def opened_with(browser, alone, saved, then=""):
    page, faults = browser.new_page(), []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.add_init_script(f"localStorage.setItem('{KEY}', {json.dumps(saved)}); {then}")
    page.goto(alone.as_uri())
    return page, page.locator(f"#practice-{NAME}"), faults


def test_a_record_of_format_1_opens_whole(browser, alone):
    page, box, faults = opened_with(browser, alone, json.dumps(FORMAT_1))
    expect(box).to_contain_text(re.compile("solved.*Variant 3 of 10", re.S))
    assert "q-gone" in stored(page) and faults == []


@pytest.mark.parametrize(
    ("saved", "then", "said"),
    [
        ("{", "", "problems\\. Clear"),
        ('{"format": 1, "pages": {"all": 3, "other": null}}', "", "problems\\. Clear"),
        ('{"format": 2}', "", "later edition"),
        ("", BLOCK, "does not let"),
        ("", "Storage.prototype.setItem = () => { throw new Error('full') }", "does not let"),
    ],
)
def test_answers_are_checked_whatever_becomes_of_the_storage(saved, then, said, browser, alone):
    page, box, faults = opened_with(browser, alone, saved, then)
    expect(answer(box, SHEETS[0].value)).to_contain_text("is right")
    expect(page.locator(".rf-tally")).to_contain_text(re.compile(f"solved 1 of.*{said}"))
    assert faults == [] and ("later" not in said or stored(page) == saved)


def test_with_scripts_off_the_page_still_answers(site, browser):
    page = browser.new_page(java_script_enabled=False, viewport=PHONE)
    page.goto((site / f"{CHAPTER}.html").as_uri())
    box, question = page.locator(f"#practice-{NAME}"), page.locator(".rf-question").first
    assert box.locator("input:visible, button:visible").count() == 0
    assert f"{SHEETS[0].value:.5g}" not in box.inner_text()
    box.get_by_text("Worked solution").click()
    assert f"{SHEETS[0].value:.5g}" in box.inner_text()
    question.locator(".rf-right > summary").click()
    assert "Right." in question.inner_text() and "Not so." not in question.inner_text()


REPLIES = """([name, variants]) => {
  const box = document.getElementById(`practice-${name}`);
  return variants.map((numbers) => {
    const said = numbers.map((number) => {
      box.querySelector("input").value = number;
      box.querySelector("form").requestSubmit();
      return box.querySelector(".rf-reply").textContent;
    });
    box.querySelector(".rf-again button").click();
    return said;
  });
}"""


def test_the_script_says_what_the_grader_says(browser, alone):
    page, _, faults = opened_with(browser, alone, "")
    page.add_style_tag(content="body { display: none }")  # laying out each reply would take minutes
    for name, problem in PRACTISED.items():
        sheets, tries = variants(problem, 2), []
        for sheet in sheets:
            ranges = [suspect.ranges[0] for suspect in next(suspects(sheet))]
            edges = [centre + side * half for centre, half in ranges for side in (-0.99, 1.01)]
            scaled = [sheet.value * factor for factor in (1, 1.0049, 1.0051, 0.983, 1e4, 1.7)]
            tries.append([*edges, *scaled, *(1e3 * m.value for m in known_mistakes(sheet)[:2])])
        replies = page.evaluate(REPLIES, [name, [[f"{n:.9e}" for n in each] for each in tries]])
        for sheet, numbers, said in zip(sheets, tries, replies, strict=True):
            for number, reply in zip(numbers, said, strict=True):
                verdict = mark(sheet, [number])
                words = without_python(verdict.message).replace("\n", "")
                if verdict.right or verdict.mistake == UNRECOGNIZED:
                    words = "is right." if verdict.right else "none of the mistakes"
                assert words in reply, (name, number)
    assert faults == []
