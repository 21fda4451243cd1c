"""Clean virtual environments and JupyterLab servers."""

import ensurepip
import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from packaging.utils import canonicalize_name

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(sys.executable).parent
_FOREIGN = ("PYTHON", "JUPYTER", "THERMOLIB", "VIRTUAL_ENV", "MAKE")
_PRIVATE = ("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR")


def copy_repository(folder):
    """The files that a clone would hold, as they are now."""
    for name in subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True).splitlines():
        if (ROOT / name).exists():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    return folder


def private_settings(folder):
    return {name: str(folder / f".{name.lower()}") for name in _PRIVATE}


class Environment:
    """A folder's .venv, with Jupyter settings of its own. Commands run in that folder."""

    def __init__(self, folder):
        self.folder, self.bin = folder, folder / ".venv" / BIN.name
        self.variables = {k: v for k, v in os.environ.items() if not k.startswith(_FOREIGN)}
        self.variables |= private_settings(folder)
        self.variables["PATH"] = f"{self.bin}{os.pathsep}{os.environ['PATH']}"

    @classmethod
    def holding(cls, folder, *wanted):
        """A new environment, with what ``uv pip install`` makes of these arguments.

        Tests let uv fetch the dependencies, in a tenth of pip's time, and then run pip as the
        documents say, which finds them there or adds what is missing.
        """
        new = cls(folder)
        new.run(sys.executable, "-m", "venv", "--without-pip", ".venv")
        uv = [BIN / "uv", "pip", "install", "--system-certs", "--python", new.bin.parent]
        pinned = any(str(each).startswith("pip==") for each in wanted)
        pip = [] if pinned else [f"pip=={ensurepip.version()}"]
        new.run(*uv, "--only-binary", ":all:", *pip, *wanted)
        return new

    def run(self, program, *arguments, status=0):
        command = [shutil.which(program, path=self.variables["PATH"]), *arguments]
        done = subprocess.run(
            command, cwd=self.folder, env=self.variables, capture_output=True, text=True
        )
        assert done.returncode == status, done.stdout[-3000:] + done.stderr[-3000:]
        return done.stdout + done.stderr

    def pip_install(self, *arguments):
        self.run("pip", "install", "--no-compile", *arguments)

    def packages(self):
        """The version of each package, once it is known that they agree with one another."""
        uv = [BIN / "uv", "pip", "--quiet"]
        self.run(*uv, "check", "--python", self.bin.parent)
        listed = json.loads(self.run(*uv, "list", "--format=json", "--python", self.bin.parent))
        return {canonicalize_name(package["name"]): package["version"] for package in listed}


@dataclass
class Lab:
    folder: Path
    port: int
    token: str
    server: subprocess.Popen | None = None

    def url(self, path="", app="lab/tree"):
        """The address that opens a file, given relative to ``folder``."""
        place = f"{app}/{quote(str(path))}" if path else ""
        return f"http://127.0.0.1:{self.port}/{place}?token={self.token}"

    def stop(self):
        self.server.terminate()
        self.server.wait(60)


@contextmanager
def serving(folder, programs, variables):
    """A real JupyterLab on loopback, started from a folder of programs."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        lab = Lab(folder, probe.getsockname()[1], secrets.token_hex(16))
    command = [
        programs / "jupyter-lab",
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        f"--port={lab.port}",
        "--ServerApp.port_retries=0",
        f"--IdentityProvider.token={lab.token}",
        "--expose-app-in-browser",
        "--JupyterNotebookApp.expose_app_in_browser=True",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    log = folder.parent / "lab.log"
    with log.open("w") as output:
        lab.server = subprocess.Popen(
            command, cwd=folder, env=variables, stderr=output, stdout=output
        )
    try:
        deadline = time.monotonic() + 180
        while "is running at" not in log.read_text():
            assert lab.server.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield lab
    finally:
        lab.stop()
