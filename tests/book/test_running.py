"""How the build runs notebooks, and what it remembers of them."""

import json
import os
import subprocess
import sys

import pytest

from thermolib.errors import ThermoError
from thermolib.publishing.execute import executed, executed_together

RUN_ALL = """
import json, pathlib
from thermolib.publishing.execute import executed_together
notebooks = executed_together(pathlib.Path().glob("*.md"))
print(json.dumps([notebook.cells[-1].outputs for notebook in notebooks]))
"""


def write(folder, *cells):
    """One notebook for each cell."""
    paths = [folder / f"page-{number}.md" for number in range(len(cells))]
    for path, code in zip(paths, cells, strict=True):
        path.write_text(f"---\nfile_format: mystnb\n---\n```{{code-cell}}\n{code}\n```\n")
    return paths


def outputs_in_a_new_process(folder, first="", **variables):
    command, variables = [sys.executable, "-c", first + RUN_ALL], os.environ | variables
    done = subprocess.run(command, cwd=folder, env=variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.mark.book
@pytest.mark.skipif(os.name != "posix", reason="Windows has no such limit")
def test_eight_processors_stay_within_190_open_files(tmp_path):
    write(tmp_path, *["import time; time.sleep(1); print('done')"] * 12)
    first = "import os, resource; os.cpu_count = lambda: 8\n"
    first += "resource.setrlimit(resource.RLIMIT_NOFILE, (190, 190))"
    outputs = outputs_in_a_new_process(tmp_path, first)
    assert [output["text"] for (output,) in outputs] == ["done\n"] * 12


@pytest.mark.book
@pytest.mark.parametrize("count", [1, 3], ids=["ordinary kernel", "forked kernels"])
def test_matplotlibs_first_run_and_settings_do_not_reach_a_notebook(count, tmp_path):
    # Matplotlib speaks up when a timer of five seconds beats its scan of the fonts.
    (tmp_path / "sitecustomize.py").write_text(
        "import threading\nTimer = threading.Timer\n"
        "threading.Timer = lambda wait, *rest: Timer(0 if wait == 5 else wait, *rest)\n"
    )
    (tmp_path / "matplotlibrc").write_text("mathtext.fontset: stix\n")
    code = "import matplotlib.figure; print(matplotlib.rcParams['mathtext.fontset'])"
    write(tmp_path, *[code] * count)
    folder = str(tmp_path)
    outputs = outputs_in_a_new_process(tmp_path, PYTHONPATH=folder, MPLCONFIGDIR=folder)
    assert (
        outputs == [[{"output_type": "stream", "name": "stdout", "text": "dejavusans\n"}]] * count
    )


@pytest.mark.book
def test_kernels_are_whole_and_apart_and_their_progress_is_told(tmp_path):
    paths = write(
        tmp_path,
        "import matplotlib.pyplot as plt\nplt.plot([0, 1]);",
        "import sympy\nsympy.seen = True\n!echo from the shell",
        "import sympy, time\ntime.sleep(1)\nhasattr(sympy, 'seen')",
    )
    said = []
    plot, shell, apart = (n.cells[-1].outputs[0] for n in executed_together(paths, said.append))
    assert "image/png" in plot.data and "from the shell" in shell.text
    assert apart.data["text/plain"] == "False"
    assert "3 of 3" in said[0] and said[-1].startswith("[ 0 of 3 left] finished page-")
    assert all(f"running {path.stem}" in " ".join(said) for path in paths)
    executed_together(paths, pytest.fail)


@pytest.mark.book
def test_a_kernel_that_dies_is_named(tmp_path):
    with pytest.raises(ThermoError, match=r"page-1\.md does not run"):
        executed_together(write(tmp_path, "1", "import os; os._exit(1)", "1"))


@pytest.mark.book
def test_a_result_lasts_until_a_package_that_it_used_changes(tmp_path):
    (path,) = write(tmp_path, "import numpy, uuid; print(uuid.uuid4())")
    stored = tmp_path / "_build/executed/page-0.json"

    def result():
        return executed(path).cells[-1].outputs[0].text

    first = result()
    assert result() == first
    record = json.loads(stored.read_text())
    assert (
        "numpy" in record["metadata"]["packages"] and "ruff" not in record["metadata"]["packages"]
    )
    record["metadata"]["packages"]["numpy"] = "1.0"
    stored.write_text(json.dumps(record))
    second = result()
    stored.write_text(stored.read_text()[:50])
    assert len({first, second, result()}) == 3
