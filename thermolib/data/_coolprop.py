"""Load CoolProp in half a second, and not in five, with the same results.

CoolProp's import spends its time on the superancillaries, its precise saturation curves, of all
its fluids. Doing without them would move oxygen's critical point by 0.02 K, and some states near
a critical point would have no answer. So we import it without them, and put back each fluid's
when that fluid is first wanted.
"""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

_SWITCH = "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"
_incomplete: set[str] = set()


@cache
def library() -> Any:
    """The module ``CoolProp.CoolProp``."""
    # On Windows a DLL may keep its own copy of the environment, and never see the switch go off.
    if os.name != "posix" or "CoolProp" in sys.modules or _SWITCH in os.environ:
        import CoolProp.CoolProp
    else:
        with _superancillaries_off():
            import CoolProp.CoolProp
        _incomplete.update(CoolProp.__fluids__)
    return CoolProp.CoolProp


def state_of(fluid: str) -> Any:
    """An ``AbstractState`` for the reference equation of one of CoolProp's pure fluids."""
    coolprop = library()
    if fluid in _incomplete:
        overwriting = coolprop.get_config_bool(coolprop.OVERWRITE_FLUIDS)
        coolprop.set_config_bool(coolprop.OVERWRITE_FLUIDS, True)
        try:
            coolprop.add_fluids_as_JSON("HEOS", coolprop.get_fluid_param_string(fluid, "JSON"))
        finally:
            coolprop.set_config_bool(coolprop.OVERWRITE_FLUIDS, overwriting)
        _incomplete.remove(fluid)
    return coolprop.AbstractState("HEOS", fluid)


@cache
def pure_fluids() -> dict[str, str]:
    """CoolProp's name for each pure fluid, by its CAS number and by that name in lower case."""
    coolprop, known = library(), {}
    for entry in coolprop.get_global_param_string("FluidsList").split(","):
        if coolprop.get_fluid_param_string(entry, "pure") == "true":
            known[coolprop.get_fluid_param_string(entry, "CAS")] = entry
            known[entry.casefold()] = known[entry.casefold().removeprefix("n-")] = entry
    return known


def entry_for(cas: str, name: str) -> str | None:
    """CoolProp's name for a substance. Parahydrogen and its like have no CAS number to go by."""
    return pure_fluids().get(cas) or pure_fluids().get(name.casefold())


@contextmanager
def _superancillaries_off() -> Iterator[None]:
    """Set CoolProp's switch, and discard the notice that its C++ prints on finding it."""
    flush = ctypes.CDLL(None).fflush
    with open(os.devnull, "w") as nowhere:
        flush(None)
        output = os.dup(1)
        os.dup2(nowhere.fileno(), 1)
        os.environ[_SWITCH] = "1"
        try:
            yield
        finally:
            del os.environ[_SWITCH]
            flush(None)
            os.dup2(output, 1)
            os.close(output)
