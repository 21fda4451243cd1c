"""Put one part of the project's tools into .venv, from wheels, at the pinned versions.

The Makefile runs this with whatever Python the reader has, so that even Python 3.6 must get as far
as being told that it is too old.
"""

import os
import platform
import re
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / "bin/python")
OLDEST, NEWEST = (3, 11), (3, 14)
PARTS = {
    "site": "the library and the site's tools",
    "lab": "the library and JupyterLab",
    "pdf": "the library and the tools that print the book",
    "all": "the book's tools and the checks",
}
PINNED_WHEELS = ["--constraint", "constraints.txt", "--only-binary", ":all:"]
PINNED_WHEELS += ["--no-binary", "real-fluids-book"]
PIP = [PYTHON, "-m", "pip", "--disable-pip-version-check"]


def refusal() -> str:
    """Why the running Python will not do, or "" if it will."""
    # PyPy and the free-threaded builds ("t") need wheels of their own.
    kind = platform.python_implementation()
    kind = "free-threaded CPython" if "t" in getattr(sys, "abiflags", "") else kind
    if kind == "CPython" and OLDEST <= sys.version_info[:2] <= NEWEST:
        return ""
    oldest, newest, this = (f"{v[0]}.{v[1]}" for v in (OLDEST, NEWEST, sys.version_info))
    return (
        f"Real Fluids needs Python {oldest} to {newest}, for which its packages come ready-built, "
        f"and this is {kind} {this}.\n"
        "Install one of those from python.org, and name it, as in: make book PYTHON=python3.13"
    )


def output_of(*command: str) -> str:
    """What a command prints, or "" if it fails."""
    try:
        return subprocess.check_output(command, stderr=subprocess.DEVNULL).decode()
    except (OSError, subprocess.CalledProcessError):
        return ""


def succeeds(*command: str) -> bool:
    return subprocess.run(command, cwd=ROOT).returncode == 0


def venv_works() -> bool:
    """False if .venv is missing, was left half made, or belongs to a Python that will not do."""
    found = re.search(r"\(python (\d+)\.(\d+)\)", output_of(*PIP, "--version"))
    return bool(found) and OLDEST <= (int(found[1]), int(found[2])) <= NEWEST


def install(part: str) -> bool:
    """Try uv, which is several times quicker. Only pip knows of a mirror or proxy set for pip."""
    wanted = ["--editable", f".[{part}]", *PINNED_WHEELS]
    wanted = ["--requirement", "requirements.txt"] if part == "all" else wanted
    if not re.search(r"\.(index-url|no-index|proxy)=", output_of(*PIP, "config", "list")):
        os.environ.setdefault("UV_SYSTEM_CERTS", "true")
        uv = [PYTHON, "-m", "uv", "pip", "install", "--python", PYTHON]
        if succeeds(*PIP, "install", "--quiet", "uv", *PINNED_WHEELS) and succeeds(*uv, *wanted):
            return True
        print("That failed. Trying again with pip.", flush=True)
    return succeeds(*PIP, "install", "--no-compile", *wanted)


def main(part: str) -> None:
    started, fresh = time.time(), not venv_works()
    if fresh and refusal():
        sys.exit(refusal())

    print(f"Set-up 1 of 3: {'making' if fresh else 'reusing'} .venv", flush=True)
    if fresh and not succeeds(sys.executable, "-m", "venv", "--clear", str(VENV)):
        sys.exit("Python could not make .venv. On Debian and Ubuntu, install python3-venv.")

    print(f"Set-up 2 of 3: installing {PARTS[part]}", flush=True)
    if not install(part):
        sys.exit("The packages could not be installed; the cause is above. Is the network up?")

    if not fresh:  # release 0.1 installed this, and it garbles the notebooks' solutions
        output_of(*PIP, "uninstall", "--yes", "jupyterlab-myst")

    # Otherwise each kernel of the first build would compile the same modules for itself.
    print("Set-up 3 of 3: compiling the packages, for up to a minute", flush=True)
    folders = [str(VENV), str(ROOT / "thermolib")]
    output_of(PYTHON, "-m", "compileall", "-qq", "-j0", "-x", "site-packages/.*/tests/", *folders)
    output_of(PYTHON, "-c", "import matplotlib.font_manager")  # the first figure would wait for it
    for name in PARTS if part == "all" else [part]:
        (VENV / f"{name}.installed").touch()
    print(f"Set up in {time.time() - started:.0f} s.", flush=True)


if __name__ == "__main__":
    try:
        main(sys.argv[1])
    except KeyboardInterrupt:
        sys.exit("Set-up was stopped. Run the same command again to finish it.")
