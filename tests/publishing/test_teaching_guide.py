"""What the teaching guide tells a lecturer to type."""

import re
import shlex
from pathlib import Path

import pytest

from thermolib import R, cli
from thermolib.course.marking import mark
from thermolib.course.sheet import Sheet

ROOT = Path(__file__).parents[2]
GUIDE = (ROOT / "chapters/appendix/teaching.md").read_text("utf-8")


def test_the_example_problem_works():
    names = {"Sheet": Sheet, "R": R}
    exec(re.search(r"```python\n(.*?)```", GUIDE, re.S)[1], names)
    sheet = Sheet.worked("thin_gas", "s1234567", names["thin_gas"])
    t, P = (sheet.givens[name].value for name in ("t", "P"))
    assert mark(sheet, [0.083145 * (t + 273.15) / P]).right
    assert mark(sheet, [0.083145 * t / P]).mistake == "°C for K"


@pytest.mark.parametrize("command", re.findall(r"(?:^|`)thermolib ([^`\n]+)", GUIDE, re.M))
def test_each_command_is_understood(command):
    assert callable(cli._parser().parse_args(shlex.split(command)).run)


def test_every_chapter_is_in_the_table_of_dependencies():
    listed = re.findall(r"^\| \[\d+\. .*\]\(\.\./(.+)\)", GUIDE, re.M)
    assert listed == sorted(path.name for path in ROOT.glob("chapters/[0-9]*.md"))
