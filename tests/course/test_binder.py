"""Binder's configuration, as far as it can be tried without Binder or Docker."""

import json
import re
import subprocess
import sys
import tomllib

import pytest
import yaml
from environments import ROOT, Environment, copy_repository
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

# Run by the clean environment: a notebook in a real kernel, as Jupyter's server would load it.
RUN_NOTEBOOK = """
import sys, jupytext, nbclient, nbformat, pathlib
path = pathlib.Path(sys.argv[1])
notebook = jupytext.read(path)
memory = "import resource; print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"
notebook.cells.append(nbformat.v4.new_code_cell(memory))
nbclient.execute(notebook, cwd=path.parent)
nbformat.write(notebook, sys.argv[2])
print(notebook.cells[-1].outputs[0].text)
"""
LAB_SETTINGS = """
import json, jupyterlab.commands, jupyterlab_server.settings_utils as settings
print(json.dumps(settings._get_overrides(jupyterlab.commands.get_app_dir() + "/settings")[0]))
"""


def pins(path):
    lines = [line.partition("#")[0].strip() for line in path.read_text("utf-8").splitlines()]
    wanted = [Requirement(line) for line in lines if line and not line.startswith("-")]
    return {canonicalize_name(r.name): str(r.specifier) for r in wanted}


@pytest.fixture
def repository(tmp_path):
    return copy_repository(tmp_path / "repository")


def test_binder_installs_what_notebooks_need_at_the_books_versions():
    binder = pins(ROOT / "binder/requirements.txt")
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    library = {canonicalize_name(Requirement(line).name) for line in project["dependencies"]}
    jupyter = {"ipykernel", "ipywidgets", "jupyterlab", "jupyterlab-myst", "jupytext"}
    assert set(binder) == library | jupyter
    assert binder.items() <= pins(ROOT / "constraints.txt").items()


def test_repo2docker_accepts_the_repository(repository):
    command = [sys.executable, "-m", "repo2docker", "--no-build", repository]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert re.findall(r'pip install --no-cache-dir -r "(.*?)"', done.stdout) == [
        "binder/requirements.txt"
    ]
    assert "./binder/postBuild" in done.stdout
    assert "python=3.11" in done.stderr


@pytest.mark.install
@pytest.mark.skipif(sys.platform != "linux", reason="Binder is Linux")
def test_binders_steps_run_a_chapter_and_a_set(repository, tmp_path):
    binder = Environment.holding(repository, "--requirement", "binder/requirements.txt")
    binder.variables["MPLCONFIGDIR"] = str(tmp_path / "matplotlib")
    run = binder.run
    binder.pip_install("--requirement", "binder/requirements.txt")
    run("bash", "binder/postBuild")
    assert not any("sphinx" in name for name in binder.packages())

    settings = json.loads(run("python", "-c", LAB_SETTINGS))
    viewers = settings["@jupyterlab/docmanager-extension:plugin"]["defaultViewers"]
    assert viewers["markdown"] == "Jupytext Notebook"
    # These are the files that the pages' Binder buttons open.
    sets = sorted((repository / "chapters/homework").glob("set-*"))
    assert [path.name for path in sets] == [f"set-{n}.ipynb" for n in range(1, 7)]
    assert "jupytext" not in json.loads(sets[0].read_text("utf-8"))["metadata"]

    answered = sets[0].read_text("utf-8").replace(r"identifier=\"\"", r"identifier=\"ab1234\"")
    sets[0].write_text(answered.replace("None  # kg", "51.64"), "utf-8")
    (tmp_path / "handed-in").mkdir()
    for source, result in [
        ("chapters/03-van-der-waals.md", tmp_path / "chapter.ipynb"),
        (sets[0], tmp_path / "handed-in/set-1.ipynb"),
    ]:
        kilobytes = int(run("python", "-c", RUN_NOTEBOOK, source, result).split()[0])
        assert kilobytes < 1e6
    assert "jupyter.widget-view" in (tmp_path / "chapter.ipynb").read_text("utf-8")
    assert "Mean score: 1.0 of 6" in run("thermolib", "grade", tmp_path / "handed-in")


def test_the_workflow_publishes_the_site_with_links_to_its_own_repository():
    jobs = yaml.safe_load((ROOT / ".github/workflows/pages.yml").read_text("utf-8"))["jobs"]
    *_, build, upload = jobs["build"]["steps"]
    assert build["run"] == "make book"
    assert build["env"]["BOOK_REPO_URL"] == "${{ github.server_url }}/${{ github.repository }}"
    assert upload["with"]["path"] == "_build/html"
    assert jobs["deploy"]["permissions"] == {"pages": "write", "id-token": "write"}


def test_no_action_of_the_workflow_runs_on_node_20():
    first_on_node_24 = {"checkout": 5, "setup-python": 6, "upload-pages-artifact": 5}
    first_on_node_24["deploy-pages"] = 5
    workflow = (ROOT / ".github/workflows/pages.yml").read_text("utf-8")
    used = re.findall(r"uses: actions/(\S+)@v(\d+)", workflow)
    assert len(used) == workflow.count("uses:")
    assert [name for name, major in used if int(major) < first_on_node_24[name]] == []
