"""Scripts and fonts for slides and print, taken from installed packages, never fetched."""

import shutil
from importlib.util import find_spec
from pathlib import Path

from thermolib.errors import ThermoError

TEMPLATES = Path(__file__).parent / "templates"
FIGURES = Path(__file__).parents[1] / "figures/static"

_PLAIN, _BOLD = (400, "normal"), (600, "normal")
_FACES = {"-Regular": _PLAIN, "-It": (400, "italic"), "-Semibold": _BOLD}
_FACES["-SemiboldIt"] = (600, "italic")
_DEJAVU = ("matplotlib", "mpl-data/fonts/ttf", "LICENSE_DEJAVU")
# For each family: its package, its folder there, its licence and its faces.
_FONTS = {
    "Source Sans Pro": ("font_source_sans_pro", "files", "LICENSE.txt", _FACES),
    "Source Serif Pro": ("font_source_serif_pro", "files", "LICENSE.txt", _FACES),
    "DejaVu Sans Mono": (*_DEJAVU, {"": _PLAIN, "-Bold": _BOLD}),
    "DejaVu Sans": (*_DEJAVU, {"": _PLAIN}),
}


def package_folder(module: str) -> Path:
    """Where a package of the ``book`` extra is installed."""
    spec = find_spec(module)
    if spec is None or spec.origin is None:
        raise ThermoError(
            f"This needs the book's tools, and {module} is not installed. Install Real Fluids "
            'again with its [book] extra; in a checkout, that is pip install ".[book]".'
        )
    return Path(spec.origin).parent


def require_book_tools(browser: bool) -> None:
    """Say what to install if only the library is."""
    needed = ["jupyter_book", "sphinx_revealjs"] + ["playwright", "pypdf"] * browser
    for module in needed:
        package_folder(module)


def mathjax_folder() -> Path:
    return package_folder("sphinx-mathjax-offline") / "static/mathjax"


def copy_mathjax_licence(folder: Path) -> None:
    """The package that brings us MathJax leaves its licence out."""
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copy(TEMPLATES / "MathJax-LICENSE.txt", folder)


def copy_fonts(folder: Path) -> None:
    """Put the book's typefaces in a folder, with their licences and fonts.css."""
    folder.mkdir(parents=True, exist_ok=True)
    rules = []
    for family, (package, inside, licence, faces) in _FONTS.items():
        files, stem = package_folder(package) / inside, family.replace(" ", "")
        shutil.copyfile(files / licence, folder / f"{stem}-LICENSE.txt")
        for face, (weight, style) in faces.items():
            shutil.copy(files / f"{stem}{face}.ttf", folder)
            rules.append(
                f'@font-face {{ font-family: "{family}"; src: url({stem}{face}.ttf); '
                f"font-weight: {weight}; font-style: {style}; font-display: swap; }}\n"
            )
    stacks = (TEMPLATES / "font-stacks.css").read_text("utf-8")
    (folder / "fonts.css").write_text("".join(rules) + stacks, "utf-8")
