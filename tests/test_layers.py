"""Imports run one way, solvers name no model, and only the figures draw."""

import ast
from pathlib import Path

import thermolib as tl

ROOT = Path(tl.__file__).parent
# A part imports from itself and from lower layers, never from a higher one or from a neighbour.
LAYERS = [
    {"errors", "constants", "_former_modules"},
    {"_inputs"},
    {"_results", "_roots"},
    {"data"},
    {"eos", "activity"},
    {"gamma_phi"},
    {"equilibrium"},
    {"fitting"},
    {"__init__"},
    {"figures"},
    {"course"},
    {"publishing"},
    {"cli"},
]
HEIGHT = {part: height for height, layer in enumerate(LAYERS) for part in layer}


def imports():
    """Each (part of the library, file, dotted name imported), imports inside functions too."""
    for path in ROOT.rglob("*.py"):
        part = path.relative_to(ROOT).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                assert not getattr(node, "level", 0), f"{path} has a relative import"
                prefix = [node.module] if isinstance(node, ast.ImportFrom) else []
                for alias in node.names:
                    yield part, path.name, ".".join([*prefix, alias.name]).split(".")


IMPORTS = list(imports())


def test_imports_run_one_way():
    assert {part for part, _, _ in IMPORTS} <= set(HEIGHT)
    for part, file, name in IMPORTS:
        if name[0] == "thermolib":
            target = name[1] if name[1:] and name[1] in HEIGHT else "__init__"
            assert target == part or HEIGHT[target] < HEIGHT[part], (part, file, name)


def test_solvers_know_only_the_two_base_classes():
    used = {
        ".".join(name[1:3])
        for part, _, name in IMPORTS
        if part == "equilibrium" and name[:2] in (["thermolib", "eos"], ["thermolib", "activity"])
    }
    assert used == {"eos.base", "activity.base"}


def test_the_parts_of_the_engine_import_one_way():
    order = ["phases", "stability", "flash", "tracing", "pure", "vapor_liquid", "liquids"]
    folders = {path.name: path.parent.name for path in (ROOT / "equilibrium").glob("*/[!_]*.py")}
    for part, file, name in IMPORTS:
        if part == "equilibrium" and name[:2] == ["thermolib", "equilibrium"]:
            assert order.index(name[2]) <= order.index(folders[file]), (file, name)


def test_only_figures_imports_matplotlib():
    assert {part for part, _, name in IMPORTS if name[0] == "matplotlib"} == {"figures"}


def test_solvers_are_still_importable_from_their_former_modules():
    from thermolib.equilibrium.bubble_dew import dew_point
    from thermolib.equilibrium.split import liquid_split

    from thermolib.equilibrium.flash import flash

    assert (dew_point, flash, liquid_split) == (tl.dew_point, tl.flash, tl.liquid_split)
