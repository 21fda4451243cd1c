"""Each notebook run from top to bottom in Binder's environment, and then its solutions."""

import json
import re

import nbformat
import pytest
from environments import ROOT

from thermolib.publishing.notebooks.source import read_pages

PAGES = [p for p in read_pages(ROOT) if any(block.name == "code-cell" for block in p.blocks)]

RUN = """
import sys, nbclient, nbformat
notebook = nbformat.read(sys.argv[1], 4)
nbclient.execute(notebook, cwd=sys.argv[2], store_widget_state=False)
nbformat.write(notebook, sys.argv[1])
"""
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


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.path)
def test_a_notebook_runs_and_so_do_its_sliders_and_each_solution_alone(page, binder, tmp_path):
    notebook, cell = (
        nbformat.read(binder.folder / "notebooks" / page.path, 4),
        nbformat.v4.new_code_cell,
    )
    path, last = tmp_path / "notebook.ipynb", cell(AFTER)
    solutions = re.findall(r'run_solution\("[\d.]+"\)', " ".join(c.source for c in notebook.cells))
    # A student's work may have used any of the chapter's names.
    spoil = "_ = [globals().update({name: None}) for name in _chapter.keys() - _spared]"
    asked = [cell(code) for code in [spoil, *solutions]] if solutions else []
    spare = cell("_spared = {*globals(), 'run_solution'}")
    notebook.cells = [spare, cell(BEFORE), *notebook.cells, *asked, last]
    nbformat.write(notebook, path)
    binder.run("python", "-c", RUN, path, tmp_path)

    outputs = [out for c in nbformat.read(path, 4).cells for out in c.get("outputs", [])]
    assert [o for o in outputs if o.output_type == "error" or o.get("name") == "stderr"] == []
    sliders, changed, kilobytes = json.loads(outputs[-1].text)
    assert changed == [] and kilobytes < 1e6
    assert not page.number or (sliders >= 2 and len(solutions) >= 6)
