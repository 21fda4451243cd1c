"""Binder's configuration, as far as it can be tried without Binder or Docker."""

import os
import re
import subprocess
import sys
import tomllib

import binder_image
import pytest
import yaml
from environments import BIN, ROOT, copy_repository
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

from thermolib.publishing.repository import find_repository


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
    assert set(binder) == library | {"ipykernel"}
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


def test_our_steps_leave_binders_own_jupyter_as_it_was(binder):
    image = dict(pin.split("==") for pin in binder_image.locked_packages())
    image = {canonicalize_name(name): version for name, version in image.items()}
    installed = binder.packages()  # fails unless they all agree with one another
    changed = {
        name for name, version in image.items() if Version(installed[name]) != Version(version)
    }
    assert {"notebook", "jupyterlab", "ipywidgets", "jupyter-offlinenotebook"} <= set(
        image
    ) - changed
    assert not any(re.match("jupyterlab|jupyterhub|jupyter-server", name) for name in changed)
    assert not any("sphinx" in name for name in installed)


def test_the_workflow_publishes_the_site_with_links_to_its_own_repository():
    jobs = yaml.safe_load((ROOT / ".github/workflows/pages.yml").read_text("utf-8"))["jobs"]
    *_, build, upload = jobs["build"]["steps"]
    assert build["run"] == "make book"
    assert build["env"]["BOOK_REPO_URL"] == "${{ github.server_url }}/${{ github.repository }}"
    assert upload["with"]["path"] == "_build/html"
    assert jobs["deploy"]["permissions"] == {"pages": "write", "id-token": "write"}


def test_the_workflow_puts_the_notebooks_where_colab_looks(repository, tmp_path, monkeypatch):
    job = yaml.safe_load((ROOT / ".github/workflows/pages.yml").read_text("utf-8"))["jobs"]["colab"]
    assert job["permissions"] == {"contents": "write"}
    monkeypatch.setenv("BOOK_REPO_URL", "https://github.com/me/book")
    variables = os.environ | {"RUNNER_TEMP": str(tmp_path), "PATH": f"{BIN}:{os.environ['PATH']}"}

    def run(script):
        command = ["bash", "-e", "-c", script]
        return subprocess.check_output(command, cwd=repository, env=variables, text=True)

    run("git init -q --bare ../remote; git init -q; git remote add origin ../remote; git add .")
    run("git -c user.name=a -c user.email=a@example.org commit -qm Start")
    run(job["steps"][-1]["run"])
    address = find_repository(repository).on_colab("homework/set-1.ipynb")
    branch, file = address.partition("/me/book/blob/")[2].split("/", 1)
    assert "me/book/archive/HEAD.zip" in run(f"git -C ../remote show {branch}:{file}")
    assert "chapters" not in run(f"git -C ../remote ls-tree {branch}")


def test_no_action_of_the_workflow_runs_on_node_20():
    first_on_node_24 = {"checkout": 5, "setup-python": 6, "upload-pages-artifact": 5}
    first_on_node_24["deploy-pages"] = 5
    workflow = (ROOT / ".github/workflows/pages.yml").read_text("utf-8")
    used = re.findall(r"uses: actions/(\S+)@v(\d+)", workflow)
    assert len(used) == workflow.count("uses:")
    assert [name for name, major in used if int(major) < first_on_node_24[name]] == []
