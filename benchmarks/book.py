"""Time each notebook as a reader runs it, each live slider, and the build. Prints Markdown."""

import json
import shutil
import subprocess
import sys
import tempfile
import time
from datetime import datetime
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from thermolib.publishing.notebooks.edition import edition
from thermolib.publishing.notebooks.source import notebook_path

ROOT = Path(__file__).resolve().parent.parent

BEFORE = """
import time as _time, thermolib.figures.live as _live
_started, _widgets, _make = _time.time(), {}, _live._widget
_live._widget = lambda drawing, first: _widgets.setdefault(drawing.name, _make(drawing, first))
"""
# Moves each control as the browser would, and waits for the new picture to be sent back.
AFTER = """
import json as _json, resource as _resource, statistics as _statistics
_report = {"seconds": _time.time() - _started, "redraws": {}}
for _name, _widget in _widgets.items():
    _times = []
    for _control in _widget.children[:-1]:
        _home, _count = _control.index, len(_control.options)
        for _index in [i for i in range(0, _count, 1 + _count // 8) if i != _home] + [_home]:
            _started = _time.time()
            _control.index = _index
            _times.append(_time.time() - _started)
            assert "The drawing failed" not in _widget.children[-1].value, _name
    _report["redraws"][_name] = _statistics.median(_times)
_report["megabytes"] = _resource.getrusage(_resource.RUSAGE_SELF).ru_maxrss / 1024
print(_json.dumps(_report))
"""


def first_figure(notebook: nbformat.NotebookNode) -> float:
    """Seconds from Run All, in a kernel that has imported nothing, to the first picture."""
    with tempfile.TemporaryDirectory() as folder:
        NotebookClient(notebook, store_widget_state=False).execute(cwd=folder)
    cells = [cell for cell in notebook.cells if "execution" in cell.metadata]
    drawn = next(cell for cell in cells if "rf-live" in str(cell.outputs))
    start = datetime.fromisoformat(cells[0].metadata.execution["iopub.execute_input"])
    end = datetime.fromisoformat(drawn.metadata.execution["shell.execute_reply"])
    return (end - start).total_seconds()


def run_live(notebook: nbformat.NotebookNode) -> dict:
    cell = nbformat.v4.new_code_cell
    notebook.cells = [cell(BEFORE), *notebook.cells, cell(AFTER)]
    with tempfile.TemporaryDirectory() as folder:
        NotebookClient(notebook, store_widget_state=False).execute(cwd=folder)
    return json.loads(notebook.cells[-1].outputs[-1].text)


def notebooks(paths: list[Path]) -> None:
    print("| Notebook | First figure | Run | Peak memory | Figures | Slowest median redraw |")
    print("|---|--:|--:|--:|--:|--:|")
    generated = edition(ROOT, None)
    for path in paths:
        notebook = generated[notebook_path(path.stem)]
        first = first_figure(nbformat.from_dict(notebook))
        report = run_live(nbformat.from_dict(notebook))
        redraws = report["redraws"]
        slowest = max(redraws, key=redraws.get, default=None)
        redraw = f"{1000 * redraws[slowest]:.0f} ms ({slowest})" if slowest else "–"
        memory = f"{report['megabytes']:.0f} MB"
        times = f"{first:.1f} s | {report['seconds']:.1f} s"
        print(f"| {path.stem} | {times} | {memory} | {len(redraws)} | {redraw} |")


def builds() -> None:
    with tempfile.TemporaryDirectory() as name:
        book = Path(name)
        for folder in ("chapters", "slides"):
            shutil.copytree(ROOT / folder, book / folder)
        for file in ("_config.yml", "_toc.yml"):
            shutil.copy(ROOT / file, book)

        def build(label: str) -> None:
            start = time.time()
            command = [Path(sys.executable).with_name("jupyter-book"), "build", "-W", book]
            subprocess.run(command, check=True, capture_output=True)
            print(f"| {label} | {time.time() - start:.0f} s |")

        print("\n| Build, with slides | Time |\n|---|--:|")
        build("Cold")
        edits = {"prose": "\nA new sentence.\n", "code": "\n```{code-cell} ipython3\n1\n```\n"}
        for chapter in sorted(book.glob("chapters/*.md")):
            for kind, text in edits.items() if chapter.name[:2] in ("03", "16") else ():
                chapter.write_text(chapter.read_text("utf-8") + text, "utf-8")
                build(f"After editing the {kind} of {chapter.stem}")
        largest = max(book.glob("_build/html/chapters/**/*.html"), key=lambda p: p.stat().st_size)
        print(f"\nThe largest page, {largest.stem}, is {largest.stat().st_size / 1e6:.2f} MB.")


if __name__ == "__main__":
    chosen = [Path(name) for name in sys.argv[1:]]
    notebooks(chosen or sorted(ROOT.glob("chapters/[0-9]*.md")))
    if not chosen:
        builds()
