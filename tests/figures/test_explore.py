import gzip
import io
import json
import re
from base64 import b64decode
from xml.etree import ElementTree

import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.figure import Figure

import thermolib as tl
from thermolib.figures import Choice, Slider, explore, look, quoted, still, svg, table
from thermolib.figures.mode import BOOK_VARIABLE, FIGURE_MIME
from thermolib.figures.style import RC

PENTANE = tl.PengRobinson(tl.Fluid("n-pentane", 469.8, 33.6e5, 0.252))
LABELS = {"name": "fig-test", "caption": "A test.", "alt": "A <line>."}


@pytest.fixture
def shown(monkeypatch):
    outputs = []
    for module in ("IPython.display", "thermolib.figures.live"):
        monkeypatch.setattr(f"{module}.display", lambda output, **_: outputs.append(output))
    return outputs


@pytest.fixture
def book(monkeypatch, shown):
    monkeypatch.setenv(BOOK_VARIABLE, "1")
    return shown


def vapor_pressure(ax, T, scale=1):
    ax.set(xlim=(300, 520), ylim=(0, 40))
    P = tl.saturation(PENTANE, T).P / 1e5 * scale
    ax.plot(T, P, "o")
    return f"{T} K times {scale}"


def frames_of(output):
    packed = re.search(r'"rf-frames">(.*?)<', output[FIGURE_MIME]["html"])[1]
    data = json.loads(gzip.decompress(b64decode(packed)))
    return ["<".join(data["tags"][i] for i in frame) for frame in data["frames"]], data["notes"]


def test_the_page_holds_every_combination_in_order(book):
    scale = Choice("Scale", {"one": 1, "two": 2})
    explore(vapor_pressure, T=Slider("T", [350, 400, 420]), scale=scale, **LABELS)
    pictures, notes = frames_of(book[0])
    assert notes == [f"{T} K times {scale}" for T in (350, 400, 420) for scale in (1, 2)]
    assert len(set(pictures)) == 6
    assert all(ElementTree.fromstring(picture).tag.endswith("svg") for picture in pictures)
    assert pictures[2] in book[0][FIGURE_MIME]["html"]
    assert "A &lt;line&gt;." in book[0][FIGURE_MIME]["html"]


def test_a_state_with_no_answer_shows_the_reason(book):
    explore(vapor_pressure, T=Slider("T", [400, 500], value=400), **LABELS)
    assert re.search("No answer here.*469.8", frames_of(book[0])[1][1])


def test_no_answer_at_the_start_stops_the_build(book):
    with pytest.raises(tl.NoSolutionError):
        explore(vapor_pressure, T=Slider("T", [400, 500], value=500), **LABELS)


def test_the_book_refuses_an_unlabelled_or_oversized_figure(book):
    with pytest.raises(tl.InputError, match="caption"):
        still(lambda ax: None)
    with pytest.raises(tl.InputError, match="fewer stops"):
        explore(vapor_pressure, T=Slider("T", range(300, 460)), **LABELS)


def test_a_live_slider_redraws_and_explains(shown):
    explore(vapor_pressure, T=Slider("Temperature", [350, 400, 500], unit="K"))
    slider, picture = shown[0].children
    assert (slider.description, slider.label) == ("Temperature", "400 K")
    before = picture.value
    slider.index = 0
    assert picture.value != before and "350 K times 1" in picture.value
    slider.index = 2
    assert "No answer here" in picture.value and "Traceback" not in picture.value


def test_later_cells_do_not_change_a_live_figure(shown):
    notebook = {}
    exec("V = 1\ndef helper(): return V\ndef draw(ax, n): return f'{n} {V} {helper()}'", notebook)
    explore(notebook["draw"], n=Slider("n", [5, 6]))
    exec("V = 2", notebook)
    slider, picture = shown[0].children
    slider.index = 0
    assert "5 1 1" in picture.value
    assert notebook["helper"]() == 2


def test_a_warning_appears_under_the_picture(shown):
    explore(vapor_pressure, T=Slider("T", [80, 90]))
    assert "Caution:" in shown[0].children[-1].value


def marks(text):
    """Every visible stroke and glyph of an SVG, in no particular order."""
    root = ElementTree.fromstring(text)
    defined = {id(item) for defs in root.findall(".//{*}defs") for item in defs.iter()}
    items = [i for i in root.iter() if i.tag.endswith(("path", "use")) and id(i) not in defined]
    return sorted(str(sorted(item.attrib.items())) for item in items)


def test_remembered_scales_give_the_picture_that_matplotlib_would():
    backdrops = {}
    cases = [(1, "a", "linear"), (1, "a", "linear"), (2, "a", "linear"), (2, "$b$", "linear")]
    with mpl.rc_context(RC):
        make = svg.axes_maker((5, 4), None)
        for height, (top, label, scale) in enumerate([*cases, (2, "$b$", "log")]):
            ours, plain = make(), Figure((5, 4)).add_subplot()
            for ax in (ours, plain):
                ax.set(xlim=(0, 1), ylim=(0.1, top), xlabel=label, yscale=scale)
                ax.plot([0, 1], [0.2, 0.3 + height / 10], **look("PR"))
            whole = io.StringIO()
            plain.figure.savefig(whole, format="svg")
            assert marks(svg.to_svg(ours.figure, backdrops)) == marks(whole.getvalue())
    assert len(backdrops) == 4


@pytest.mark.parametrize(
    "make",
    [
        lambda: Slider("T", []),
        lambda: Slider("T", 300),
        lambda: Slider("T", [1, np.nan]),
        lambda: Slider("T", [1.01, 1.02], format=".1f"),
        lambda: Choice("Fluid", "water"),
        lambda: Choice("Fluid", ["a", "b"], value="c"),
        lambda: explore(vapor_pressure, T=(300, 400)),
        lambda: look("Peng"),
        lambda: table(["a", "b"], [[1]]),
    ],
)
def test_bad_definitions_are_refused(make):
    with pytest.raises(tl.InputError):
        make()


def test_a_number_that_drifts_from_the_prose_stops_the_build(book):
    quoted(a=(18.334, "18.33"), b=(-0.302, "−0.30"), c=(1234.4, "1,234"), d=(1.24e-4, "1.2e-4"))
    assert list(*book[0].values()) == ["a", "b", "c", "d"]
    for value in (18.336, float("nan")):
        with pytest.raises(tl.InputError, match=r"not 18\.33"):
            quoted(a=(value, "18.33"))
