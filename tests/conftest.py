"""The built site, a browser and a JupyterLab server, for the tests that need them."""

import os
import shutil
import subprocess
from contextlib import ExitStack

import pytest
from environments import BIN, ROOT, private_settings, serving
from filelock import FileLock
from fonts import lone_font_settings

from thermolib.errors import ThermoError

SLOWEST_FIRST = ("pdf", "install", "browser", "book")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark the tests by what they use. The quick ones go last, so that workers finish together."""
    for item in items:
        for fixture, marker in [("site", "book"), ("browser", "browser")]:
            if fixture in getattr(item, "fixturenames", ()):
                item.add_marker(marker)
    items.sort(key=lambda item: [not item.get_closest_marker(name) for name in SLOWEST_FIRST])


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The folder of the built site, brought up to date by whichever worker asks first."""
    own = tmp_path_factory.getbasetemp()
    built = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / "site-built"
    with FileLock(built.with_suffix(".lock")):
        if not built.exists():
            command = [BIN / "jupyter-book", "build", "-W", "--keep-going", "--quiet", ROOT]
            build = subprocess.run(command, capture_output=True, text=True)
            assert build.returncode == 0, build.stdout + build.stderr
            built.touch()
    return ROOT / "_build" / "html"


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
def jupyter_lab(tmp_path):
    """A real JupyterLab on loopback, serving a copy of the chapters."""
    folder = tmp_path / "served"
    shutil.copytree(ROOT / "chapters", folder / "chapters")
    with serving(folder, BIN, os.environ | private_settings(tmp_path)) as lab:
        yield lab
