"""Binder's image, replayed in a virtual environment: repo2docker's own packages, then our steps."""

import re
import shutil
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path

from environments import BIN, Environment, copy_repository, private_settings, serving

NAMES_ON_PYPI = {
    "brotli-python": "brotli",
    "jupyterhub-base": "jupyterhub",
    "nbconvert-core": "nbconvert",
    "python-fastjsonschema": "fastjsonschema",
}


def locked_packages():
    """The Python packages of the lock file from which repo2docker makes its base image."""
    lock = files("repo2docker") / "buildpacks/conda/environment.py-3.11-linux-64.lock"
    found = re.findall(r"/([^/]+)-([^-/]+)-py[^-/]+\.(?:conda|tar\.bz2)", lock.read_text("utf-8"))
    return [f"{NAMES_ON_PYPI.get(name, name)}=={version}" for name, version in found]


def environment(folder):
    binder = Environment(folder)
    binder.variables |= {"MPLCONFIGDIR": str(folder / ".matplotlib"), "OPENBLAS_NUM_THREADS": "1"}
    return binder


def build(folder):
    Environment.holding(copy_repository(folder), *locked_packages())
    binder = environment(folder)
    # As in Environment.holding, uv goes first to save time.
    uv = [BIN / "uv", "pip", "install", "--system-certs", "--python", binder.bin.parent]
    binder.run(*uv, "--compile-bytecode", "--requirement", "binder/requirements.txt")
    binder.pip_install("--requirement", "binder/requirements.txt")
    binder.run("bash", "binder/postBuild")


@contextmanager
def launched(binder, folder):
    """A fresh session: the image's notebooks and settings, and nothing of any other session."""
    settings = private_settings(folder)
    shutil.copytree(binder.folder / "notebooks", folder / "home/notebooks")
    shutil.copytree(Path(binder.variables["JUPYTER_CONFIG_DIR"]), settings["JUPYTER_CONFIG_DIR"])
    with serving(folder / "home", binder.bin, binder.variables | settings) as lab:
        yield lab
