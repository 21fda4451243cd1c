"""Start the kernels that run the book's notebooks, as many as the machine can hold."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock
from typing import Any

from jupyter_client.provisioning import LocalProvisioner
from nbclient import NotebookClient
from nbformat import NotebookNode

from thermolib.errors import ThermoError
from thermolib.figures.mode import BOOK_VARIABLE

_SETTINGS = {
    BOOK_VARIABLE: "1",
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MPLBACKEND": "module://matplotlib_inline.backend_inline",
    "PYDEVD_DISABLE_FILE_VALIDATION": "1",  # or the debugger greets the terminal
    "MATPLOTLIBRC": os.devnull,  # a reader's own fonts and styles must not reach the figures
}
_MOST_KERNELS = 8
# A kernel costs us 29 open files on Linux, and more on macOS, where each socket needs two.
_FILES_A_KERNEL, _FILES_SPARE = 50, 40
_WORTH_A_TEMPLATE = 3


def room_for_kernels() -> int:
    """One kernel to a processor and one to fill their pauses, if the limit on files allows."""
    wanted = min((os.cpu_count() or 1) + 1, _MOST_KERNELS)
    if sys.platform == "win32":
        return wanted
    import resource

    needed = _FILES_SPARE + wanted * _FILES_A_KERNEL
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY or soft >= needed:
        return wanted
    allowed = needed if hard == resource.RLIM_INFINITY else min(needed, hard)
    resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, hard))
    return max(1, (allowed - _FILES_SPARE) // _FILES_A_KERNEL)


class Template:
    """The running ``kernel_template.py``."""

    def __init__(self, process: "subprocess.Popen[str]") -> None:
        self.process, self.turn = process, Lock()

    def fork(self, arguments: list[str], folder: str) -> int:
        """Start a kernel and give its process number."""
        assert self.process.stdin and self.process.stdout
        with self.turn:
            try:
                print(json.dumps([arguments, folder]), file=self.process.stdin, flush=True)
                return int(self.process.stdout.readline())
            except (BrokenPipeError, ValueError):
                raise ThermoError("No kernel would start. The cause is above.") from None


@contextmanager
def template_for(notebooks: int) -> Iterator[Template | None]:
    """Get ready to run so many notebooks. The template is None where it would not serve."""
    # Only on Linux is it safe to fork once the system's libraries are loaded.
    if sys.platform != "linux" or notebooks < _WORTH_A_TEMPLATE:
        # Matplotlib lists the fonts on its first import, and says so on standard error if that is
        # slow. In a kernel, that would fail the notebook.
        import_module("thermolib.figures.drawing")
        yield None
        return
    command = [sys.executable, "-P", "-m", "thermolib.publishing.kernel_template"]
    pipe, variables = subprocess.PIPE, os.environ | _SETTINGS
    with (
        TemporaryDirectory() as empty,  # Matplotlib reads settings from the current folder too
        suppress(BrokenPipeError),
        subprocess.Popen(
            command, stdin=pipe, stdout=pipe, text=True, env=variables, cwd=empty
        ) as process,
    ):
        yield Template(process)


class _Forked(LocalProvisioner):
    """Jupyter's handle on a kernel, for one that is the template's child and not ours."""

    template: Template
    pid: Any = None

    @property
    def has_process(self) -> bool:
        return self.pid is not None

    async def launch_kernel(self, cmd: list[str], **kwargs: Any) -> Any:
        self.pid = self.template.fork(cmd[cmd.index("-f") :], kwargs["cwd"])
        return self.connection_info

    async def poll(self) -> int | None:
        await self.send_signal(0)
        return None if self.has_process else 0

    async def send_signal(self, signum: int) -> None:
        if self.has_process:
            try:
                os.kill(self.pid, signum)
            except ProcessLookupError:
                self.pid = None

    async def kill(self, restart: bool = False) -> None:
        await self.send_signal(9)
        self.pid = None


def run(notebook: NotebookNode, template: Template | None) -> None:
    """Fill in a notebook's outputs. Raises nbclient's errors."""
    with TemporaryDirectory() as folder:  # so that files a chapter writes do not litter the book
        client = NotebookClient(notebook, timeout=600, startup_timeout=180, record_timing=False)
        client.coalesce_streams, client.shutdown_kernel = True, "immediate"
        manager = client.km = client.create_kernel_manager()
        if os.name == "posix":  # kernels that start together can race for a TCP port
            manager.transport, manager.ip = "ipc", str(Path(folder) / ".kernel")
            manager.cache_ports = False
        if template and manager.kernel_name == "python3":
            forked = manager.provisioner = _Forked(parent=manager, kernel_spec=manager.kernel_spec)
            forked.template = template
        client.execute(cwd=folder, env=os.environ | _SETTINGS | {"IPYTHONDIR": folder})
