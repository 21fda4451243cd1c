"""What a kernel can learn of the notebook that it serves. Jupyter tells it very little."""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from thermolib.course.record import Ungradable, read_notebook


def ipython() -> Any:
    module = sys.modules.get("IPython")
    return module and module.get_ipython()


def shell() -> Any:
    """IPython's shell if this is a notebook's kernel, or else None."""
    return ipython() if hasattr(ipython(), "kernel") else None


def own_file() -> Path | None:
    """The notebook's file, as VS Code or Jupyter named it when the kernel started."""
    name = shell().user_ns.get("__vsc_ipynb_file__") or os.environ.get("JPY_SESSION_NAME", "")
    return Path(name) if os.path.isfile(name) else None


def folder() -> Path:
    own = own_file()
    return own.parent if own else Path(shell().starting_dir)


def own_notebook() -> Iterator[Any]:
    """The notebook as it was last saved, and its checkpoint, if they can be found."""
    if "google.colab" in sys.modules:
        # Colab has no file. This way of asking for the notebook is not one that it documents.
        with suppress(Exception):
            from google.colab import _message

            yield _message.blocking_request("get_ipynb", request="", timeout_sec=10)["ipynb"]
    elif own := own_file():
        yield from _read([own, own.parent / ".ipynb_checkpoints" / f"{own.stem}-checkpoint.ipynb"])


def neighbours() -> Iterator[Any]:
    """The folder's notebooks, among which is ours if it was renamed or is run by nbconvert."""
    return _read(sorted(folder().glob("*.ipynb")))


def _read(paths: list[Path]) -> Iterator[Any]:
    for path in paths:
        with suppress(Ungradable):
            yield read_notebook(path)
