"""The built site, as a reader with no network and no kernel sees it."""

import re
from pathlib import Path

import pytest
from accessibility import serious_faults
from fonts import borrowed_fonts
from site_page import DESKTOP, PHONE, open_page

ROOT = Path(__file__).resolve().parents[2]
PAGES = re.findall(r"(?:file|root): (\S+)", (ROOT / "_toc.yml").read_text("utf-8"))

# Steps through every setting of every figure, and lists the moves that changed nothing.
DRIVE_EVERY_CONTROL = """async () => {
  const faults = [];
  for (const figure of document.querySelectorAll(".rf-figure:has(.rf-control)")) {
    const name = figure.closest("figure").id;
    const controls = [...figure.querySelectorAll(".rf-control")]
      .map(c => [...c.querySelectorAll("input")]);
    const counts = controls.map(c => c[0].type == "range" ? Number(c[0].max) + 1 : c.length);
    const total = counts.reduce((a, b) => a * b), pictures = [];
    const strides = counts.map((_, k) => counts.slice(k + 1).reduce((a, b) => a * b, 1));
    for (let frame = 0; frame < total; frame++) {
      controls.forEach((inputs, k) => {
        const position = Math.floor(frame / strides[k]) % counts[k];
        if (inputs[0].type == "range") inputs[0].value = position;
        else inputs[position].checked = true;
      });
      controls[0][0].dispatchEvent(new Event("input", {bubbles: true}));
      await null;
      while (figure.dataset.frame != frame) await new Promise(done => setTimeout(done, 10));
      pictures.push(figure.querySelector(".rf-panels").innerHTML);
      const note = figure.querySelector(".rf-note").textContent;
      if (/\\bnan\\b|Traceback/i.test(note)) faults.push(`${name}, frame ${frame}: ${note}`);
    }
    counts.forEach((count, k) => {
      for (let position = 1; position < count; position++) {
        const changes = pictures.some((picture, frame) =>
          Math.floor(frame / strides[k]) % count == position
          && picture != pictures[frame - strides[k]]);
        if (!changes) faults.push(`${name}: control ${k} does nothing at position ${position}`);
      }
    });
  }
  return faults;
}"""
PROSE = """() => {
  const article = document.querySelector("article.bd-article").cloneNode(true);
  article.querySelectorAll("pre, code, .sig, script, mjx-container, svg").forEach(e => e.remove());
  return article.textContent;
}"""
STRANDED_PUNCTUATION = """() => [...document.querySelectorAll("article section > p .math")]
  .filter(formula => /^[,.:]/.test(formula.nextSibling?.data ?? ""))
  .filter(formula => {
    const mark = new Range();
    mark.setStart(formula.nextSibling, 0);
    mark.setEnd(formula.nextSibling, 1);
    return mark.getBoundingClientRect().top > formula.getBoundingClientRect().top + 12;
  }).map(formula => formula.textContent)"""


@pytest.mark.parametrize("name", PAGES)
def test_a_page_works_offline_at_any_width(name, site, browser):
    page, faults = open_page(browser, site / f"{name}.html", viewport=DESKTOP)
    page.evaluate("document.querySelectorAll('.solution .toggle-button').forEach(b => b.click())")
    page.locator("[data-solvable] details").evaluate_all("all => all.forEach(d => d.open = true)")
    assert page.locator("mjx-merror, span.math:not(:has(mjx-container))").count() == 0
    assert page.locator('mjx-mtext[style*="red"], div.math:not(:has(mjx-container))').count() == 0
    assert (
        re.findall(r".{0,30}(?:\$|\\[a-z(]|\{[a-z:]+\}`|\*\*).{0,30}", page.evaluate(PROSE)) == []
    )
    assert borrowed_fonts(page) == []
    for viewport, theme in [(DESKTOP, "light"), (PHONE, "dark")]:
        page.set_viewport_size(viewport)
        page.evaluate(f"document.documentElement.dataset.theme = '{theme}'")
        page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
        assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"]
        assert serious_faults(page) == []
    assert page.evaluate(DRIVE_EVERY_CONTROL) == []
    assert faults == []
    page.close()


def test_the_checks_see_one_faint_word_and_one_borrowed_letter(site, browser):
    page, _ = open_page(browser, site / "chapters/homework/set-1.html", viewport=DESKTOP)
    words = page.locator("article pre .n:visible")
    words.nth(5).evaluate("word => { word.id = 'faint'; word.style.color = '#ccc' }")
    words.nth(9).evaluate("word => { word.id = 'dim'; word.style.background = '#333' }")
    words.nth(12).evaluate("word => word.append('水')")
    page.locator("article p").last.evaluate("p => { p.id = 'pale'; p.style.color = '#bbb' }")
    found = [(rule, re.search('id="(.*?)"', html)[1]) for rule, html in serious_faults(page)]
    assert found == [("color-contrast", name) for name in ("faint", "dim", "pale")]
    (borrowed,) = borrowed_fonts(page)
    assert "Mono" in borrowed and "水" in borrowed


def test_a_long_word_does_not_widen_a_page_in_any_font(site, browser):
    page, _ = open_page(browser, site / "chapters/appendix/bibliography.html", viewport=PHONE)
    page.add_style_tag(content="article * { font-family: 'DejaVu Sans' !important }")
    page.locator("article p").evaluate_all("all => all.forEach(p => p.append('w'.repeat(80)))")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_punctuation_stays_on_the_line_of_its_formula(site, browser):
    page, _ = open_page(browser, site / "chapters/02-virial.html", viewport=PHONE)
    page.add_style_tag(content="article p { width: 1px; overflow-wrap: normal }")
    assert page.evaluate(STRANDED_PUNCTUATION) == []
    page.add_style_tag(content=".unbroken { white-space: normal }")
    assert page.evaluate(STRANDED_PUNCTUATION) != []


@pytest.mark.parametrize("folder", ["_static", "slides/assets"])
def test_borrowed_scripts_and_fonts_travel_with_their_licences(folder, site):
    licences = {p.name: p.read_text("utf-8") for p in (site / folder).rglob("*-LICENSE.txt")}
    assert "Apache License" in licences["MathJax-LICENSE.txt"]
    fonts = [font for font in (site / folder).rglob("*.ttf") if "fontawesome" not in font.parts]
    assert fonts and all(f"{font.stem.partition('-')[0]}-LICENSE.txt" in licences for font in fonts)


@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_light(name, site):
    assert (site / f"{name}.html").stat().st_size < 1.5e6


def test_controls_answer_to_keys_and_fingers(site, browser):
    path = site / "chapters/04-corresponding-states.html"
    page, faults = open_page(browser, path, viewport=PHONE, has_touch=True, is_mobile=True)
    figure = page.locator("#fig-4-z")
    slider = figure.get_by_role("slider", name="Reduced temperature")

    def changes_picture(action):
        before = figure.locator(".rf-panels").inner_html()
        action()
        page.wait_for_function(
            "old => document.querySelector('#fig-4-z .rf-panels').innerHTML != old", arg=before
        )
        return figure.locator(".rf-value").inner_text()

    assert changes_picture(lambda: slider.press("End")) == "1.35"
    assert changes_picture(lambda: slider.press("ArrowLeft")) == "1.20"
    assert changes_picture(lambda: slider.tap(position={"x": 3, "y": 15})) == "0.80"
    changes_picture(lambda: figure.get_by_role("radio", name="noble gases").tap())
    changes_picture(lambda: figure.get_by_role("radio", name="noble gases").press("ArrowRight"))
    assert page.url == path.as_uri(), "an arrow key turned the page"
    assert faults == []


def test_the_menu_opens_on_a_phone(site, browser):
    page, _ = open_page(browser, site / "chapters/index.html", viewport=PHONE)
    page.locator(".primary-toggle:visible").first.click()
    page.locator(".bd-sidebar-primary").get_by_role("link", name="The virial equation").click()
    page.wait_for_url("**/02-virial.html")
    assert "The virial equation" in page.title()
