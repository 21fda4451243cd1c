"""On a phone, a control and the picture that it moves are on the screen together."""

import gzip
import json
import re
from base64 import b64decode
from html import escape

import pytest
from playwright.sync_api import expect
from site_page import open_page

SCREENS = [(360, 640), (390, 740), (640, 360), (740, 390)]
SMALLEST_LABEL = 7  # pixels, for the 9.5 pt of a tick's label

MEASURE = """() => [...document.querySelectorAll(".rf-figure")].map(figure => {
  const bar = document.querySelector(".bd-header-article");
  const room = innerHeight - (getComputedStyle(bar).position == "sticky" ? bar.offsetHeight : 0);
  const controls = figure.querySelector(".rf-controls");
  controls.style.position = "static";
  const boxes = [...figure.querySelectorAll("svg, .rf-note:not(:empty), .rf-controls")]
    .map(part => part.getBoundingClientRect());
  controls.style.position = "";
  const overlap = (a, b) => a != b
    && Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  return {
    name: figure.closest("figure").id,
    fits: Math.max(...boxes.map(b => b.bottom)) - Math.min(...boxes.map(b => b.top)) <= room
      && boxes.every(a => a.left >= 0 && a.right <= innerWidth && !boxes.some(b => overlap(a, b))),
    label: 9.5 * Math.min(...[...figure.querySelectorAll("svg")].map(svg => svg.getScreenCTM().a)),
  };
})"""


def outlines(path):
    """A page's figures with controls, each with empty panels and the longest of its notes."""
    for figure in re.findall(r"<figure .*?</figure>", path.read_text("utf-8"), re.S):
        if frames := re.search(r'<script[^>]*"rf-frames">(.*?)</script>', figure):
            note = max(json.loads(gzip.decompress(b64decode(frames[1])))["notes"], key=len)
            panels, _, rest = re.split(r'(<p class="rf-note".*?</p>)', figure, flags=re.S)
            yield (
                re.sub(r"(<svg[^>]*>).*?</svg>", r"\1</svg>", panels, flags=re.S)
                + f'<p class="rf-note">{escape(note)}</p>{rest.replace(frames[0], "")}'
            )


@pytest.fixture(scope="module")
def every_figure(site, browser):
    """The front page, holding all the book's figures: far quicker than opening each chapter."""
    figures = [figure for path in site.glob("chapters/**/*.html") for figure in outlines(path)]
    assert any('id="fig-1-piston"' in figure for figure in figures)
    page, _ = open_page(browser, site / "chapters/index.html", has_touch=True, is_mobile=True)
    page.evaluate(
        """html => {
          const [first, ...others] = document.querySelectorAll(".cell_output");
          others.forEach(other => other.remove());
          first.innerHTML = html;
          return document.fonts.ready;
        }""",
        "".join(figures),
    )
    return page


@pytest.mark.parametrize(("width", "height"), SCREENS)
def test_every_figure_fits_with_its_controls_and_can_be_read(width, height, every_figure):
    every_figure.set_viewport_size({"width": width, "height": height})
    figures = every_figure.evaluate(MEASURE)
    assert [figure["name"] for figure in figures if not figure["fits"]] == []
    assert [figure for figure in figures if figure["label"] < SMALLEST_LABEL] == []


def test_the_slider_is_in_view_while_its_figure_is_still_half_below(every_figure):
    every_figure.set_viewport_size({"width": 360, "height": 640})
    figure = every_figure.locator("#fig-1-piston")
    figure.evaluate(
        "e => scrollBy({top: e.getBoundingClientRect().top - 300, behavior: 'instant'})"
    )
    expect(figure.get_by_role("slider")).to_be_in_viewport(ratio=1)
