"""A process that imports what the chapters need, once, and forks a kernel for each notebook.

Otherwise half of a build goes on the same imports. Each line of standard input asks for a kernel,
as JSON, and is answered with its process number. The kernels end when this process does.
"""

import gc
import json
import os
import signal
import sys
from importlib import import_module

_MODULES = ("ipykernel.debugger", "ipykernel.kernelapp", "scipy.optimize", "thermo")
_COMMON_FLUIDS = ("n-pentane", "water", "methane", "carbon dioxide", "n-hexane", "ethanol")


def _preload() -> None:
    """Import each library, and use it once, since each leaves some loading to its first call."""
    import pandas
    import sympy

    from thermolib import Fluid, reference
    from thermolib.figures.drawing import Drawing
    from thermolib.figures.page import figure_data

    for name in _MODULES:
        import_module(name)
    for name in _COMMON_FLUIDS:
        reference.fluid(Fluid.named(name).name)
    sympy.simplify("x + 1")
    figure_data(Drawing(lambda ax: ax.set_xlabel("$x$"), {}, [None], (4, 3), "fig-0", "-", "-"))
    pandas.set_option("display.max_columns", 20)  # as when it is imported in a kernel


def _be_a_kernel(arguments: list[str], folder: str) -> None:
    from ipykernel.kernelapp import IPKernelApp

    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    nowhere = os.open(os.devnull, os.O_RDWR)
    for requests_and_replies in (0, 1):
        os.dup2(nowhere, requests_and_replies)
    os.chdir(folder)
    os.environ["IPYTHONDIR"] = folder
    IPKernelApp.launch_instance(arguments, parent_handle=os.getppid())


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Ctrl-C the build closes our input
    gc.disable()
    _preload()
    gc.freeze()
    gc.set_threshold(50_000)  # by default a twentieth of the time goes on looking for garbage
    gc.enable()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # so that a finished kernel leaves no zombie
    for request in sys.stdin:
        if process := os.fork():
            print(process, flush=True)
        else:
            return _be_a_kernel(*json.loads(request))


if __name__ == "__main__":
    main()
