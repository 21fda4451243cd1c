"""The front page's picture of the book, held to the contents, the chapters and the guide."""

import re
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import Mock, patch

import numpy as np
import pytest
import yaml

ROOT = Path(__file__).resolve().parents[2]
GUIDE = (ROOT / "chapters/appendix/teaching.md").read_text("utf-8")
CHAPTERS = {int(path.name[:2]): path for path in ROOT.glob("chapters/[0-9]*.md")}


def numbers(text):
    return {int(number) for number in re.findall(r"\d+", text)}


def column(heading, place):
    """The numbers in one column of the guide's table under a heading."""
    section = GUIDE.partition(f"# {heading}\n")[2].partition("\n#")[0]
    return numbers(" ".join(row.split("|")[place] for row in re.findall(r"(?m)^\|.*", section)))


def inside(point, box):
    left, right, bottom, top = box
    return left - 1e-9 <= point[0] <= right + 1e-9 and bottom - 1e-9 <= point[1] <= top + 1e-9


@pytest.fixture(scope="module")
def picture():
    """The variables of the cell that draws it."""
    text = (ROOT / "chapters/index.md").read_text("utf-8")
    cells = re.findall(r"```\{code-cell\}.*?\n\n(.*?)```", text, re.S)
    (cell,) = [cell for cell in cells if "fig-front-map" in cell]
    variables = {}
    with patch("thermolib.figures.sketch"):
        exec(cell, variables)
    return SimpleNamespace(**variables)


@pytest.fixture(scope="module")
def arrows(picture):
    """For each chapter, those from whose boxes an arrow is drawn to its own."""
    pen, found = Mock(), {number: set() for number in picture.chapters}
    picture.draw(pen, picture.routes["whole book"])
    for shaft, head in zip(pen.line.call_args_list, pen.arrow.call_args_list, strict=True):
        corners = np.array([*shaft.args[0], head.args[1]])
        way = np.concatenate(np.linspace(corners[:-1], corners[1:], 30, axis=1))
        start, end = dict.fromkeys(n for at in way for n in found if inside(at, picture.box(n)))
        found[end].add(start)
    return found


def test_each_chapter_is_drawn_in_its_part(picture):
    assert sorted(picture.chapters) == sorted(CHAPTERS)
    parts = yaml.safe_load((ROOT / "_toc.yml").read_text("utf-8"))["parts"]
    listed = {part["caption"]: numbers(str(part["chapters"])) for part in parts}
    for name, area in picture.parts.items():
        drawn = {n for n in CHAPTERS if inside(picture.box(n)[::2], area)}
        assert drawn == listed[name.replace("\n", " ")]


def test_the_arrows_are_the_guides_needs(arrows):
    rows = re.findall(r"^\| \[(\d+)\. .*\) \|([^|;]*)", GUIDE, re.M)
    assert arrows == {int(number): numbers(needs) for number, needs in rows}


def test_the_arrows_lead_to_a_chapter_from_all_that_it_says_it_needs(arrows):
    def with_their_needs(chapters):
        return set(chapters).union(*(with_their_needs(arrows[number]) for number in chapters))

    for number, path in CHAPTERS.items():
        (line,) = re.findall(r"^You will need (.*?)\.\s", path.read_text("utf-8"), re.M | re.S)
        stated = {int(other) for other in re.findall(r"\[(\d+)\]", line)}
        assert with_their_needs(stated) == with_their_needs(arrows[number]), path.name


@pytest.mark.parametrize(
    ("route", "taught"),
    [
        ("whole book", set(CHAPTERS)),
        ("second course", column("The usual second course", 2)),
        ("molecular course", column("A course in molecular thermodynamics", 2)),
        ("short course", column("A three-lecture short course", 2)),
    ],
)
def test_a_route_shades_the_chapters_of_its_plan(route, taught, picture):
    pen = Mock()
    picture.draw(pen, picture.routes[route])
    corners = [call.args[0][0] for call in pen.shape.call_args_list]
    assert {n for n in CHAPTERS for at in corners if inside(at, picture.box(n))} == taught
