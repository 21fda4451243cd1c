"""The built site, a browser and a JupyterLab server, for the tests that need them."""

import os
import shutil
import subprocess
import sys
from contextlib import ExitStack

import binder_image
import pytest
from environments import BIN, ROOT, private_settings, serving
from filelock import FileLock
from fonts import lone_font_settings

from thermolib.cli import main
from thermolib.errors import ThermoError

SLOWEST_FIRST = ("pdf", "install", "browser", "book")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark the tests by what they use. The quick ones go last, so that workers finish together."""
    for item in items:
        for fixture, marker in [("site", "book"), ("browser", "browser"), ("binder", "install")]:
            if fixture in getattr(item, "fixturenames", ()):
                item.add_marker(marker)
    items.sort(key=lambda item: [not item.get_closest_marker(name) for name in SLOWEST_FIRST])


def once(tmp_path_factory, name, make):
    """A folder that the workers share, after whichever asks first has called ``make`` with it."""
    own = tmp_path_factory.getbasetemp()
    folder = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / name
    with FileLock(folder.with_suffix(".lock")):
        if not folder.with_suffix(".made").exists():
            make(folder)
            folder.with_suffix(".made").touch()
    return folder


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The folder of the built site, brought up to date."""

    def build(_):
        command = [BIN / "jupyter-book", "build", "-W", "--keep-going", "--quiet", ROOT]
        done = subprocess.run(command, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr

    once(tmp_path_factory, "site", build)
    return ROOT / "_build" / "html"


@pytest.fixture(scope="session")
def binder(tmp_path_factory):
    """The environment that Binder would make of the repository."""
    if sys.platform != "linux":
        pytest.skip("Binder is Linux")
    return binder_image.environment(once(tmp_path_factory, "binder", binder_image.build))


@pytest.fixture(scope="session")
def notebooks(tmp_path_factory):
    """A folder of the students' notebooks, which no test may change."""
    command = ["notebooks", "--book", str(ROOT), "--out"]
    return once(tmp_path_factory, "notebooks", lambda folder: main([*command, str(folder)]))


# Playwright holds an event loop while it is open, which other tests would trip over.
@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    from thermolib.publishing.chromium import chromium

    with ExitStack() as stack:
        settings = lone_font_settings(tmp_path_factory.mktemp("fonts"))
        stack.enter_context(pytest.MonkeyPatch.context()).setenv("FONTCONFIG_FILE", str(settings))
        try:
            started = stack.enter_context(chromium())
        except ThermoError as error:
            (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(str(error))
        yield started


@pytest.fixture
def jupyter_lab(tmp_path, notebooks):
    """Our own JupyterLab on loopback, serving a copy of the chapters and of the notebooks."""
    folder = tmp_path / "served"
    shutil.copytree(ROOT / "chapters", folder / "chapters")
    shutil.copytree(notebooks, folder / "notebooks")
    with serving(folder, BIN, os.environ | private_settings(tmp_path)) as lab:
        yield lab
