"""Each chapter run from top to bottom in a kernel, as a student would run it."""

import json
import sys
from pathlib import Path

import jupytext
import nbformat
import pytest
from nbclient import NotebookClient

CHAPTERS = sorted(Path(__file__).resolve().parents[2].glob("chapters/[0-9]*.md"))

BEFORE = """
import thermolib.figures.live as _live
_widgets, _make = {}, _live._widget
_live._widget = lambda drawing, first: _widgets.setdefault(drawing.name, _make(drawing, first))
"""
# Later cells must not have changed what a figure draws, so each is moved and then put back.
AFTER = """
import json as _json, resource as _resource
_changed = []
for _name, _widget in _widgets.items():
    _control, _picture = _widget.children[0], _widget.children[-1]
    _home, _first = _control.index, _picture.value
    _control.index = (_home + 1) % len(_control.options)
    _failed = "The drawing failed" in _picture.value
    _control.index = _home
    if _failed or _picture.value != _first:
        _changed.append(_name)
print(_json.dumps([len(_widgets), _changed, _resource.getrusage(_resource.RUSAGE_SELF).ru_maxrss]))
"""


@pytest.mark.book
@pytest.mark.skipif(sys.platform != "linux", reason="memory is read in Linux's units")
@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_sliders_still_work_after_the_last_cell(path, tmp_path):
    notebook, cell = jupytext.read(path), nbformat.v4.new_code_cell
    notebook.cells = [cell(BEFORE), *notebook.cells, cell(AFTER)]
    NotebookClient(notebook, store_widget_state=False).execute(cwd=tmp_path)
    sliders, changed, kilobytes = json.loads(notebook.cells[-1].outputs[-1].text)
    assert sliders >= 2 and changed == []
    assert kilobytes < 1e6
