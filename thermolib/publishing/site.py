"""The book's Sphinx extension: runs the chapters and gives the pages what they need, offline."""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from docutils import nodes
from jupyter_cache import get_cache
from jupyter_cache.base import CacheBundleIn
from sphinx.application import ENV_PICKLE_FILENAME, Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

import thermolib
from thermolib.course.problems import SETS
from thermolib.course.set_page import page_text
from thermolib.errors import ThermoError
from thermolib.publishing.assets import copy_fonts, copy_mathjax_licence
from thermolib.publishing.execute import executed_together, fingerprint, installed, is_notebook
from thermolib.publishing.markup import BEFORE_UNIT

_PACKAGE = Path(thermolib.__file__).parent
_EXTENSIONS = [
    "answering",
    "formula_sheet",
    "launch",
    "library_reference",
    "slide_links",
    "term_index",
]


def setup(app: Sphinx) -> dict[str, Any]:
    gc.set_threshold(50_000)  # or Python spends a quarter of Sphinx's time looking for garbage
    for name in _EXTENSIONS:
        app.setup_extension(f"thermolib.publishing.{name}")
    # A change in this value makes Sphinx read every page again.
    app.add_config_value("thermolib_fingerprint", {**installed(), "": fingerprint()}, "env")
    app.connect("config-inited", _add_static_files)
    app.connect("config-inited", _size_maths)
    app.connect("env-get-outdated", _sets_to_read)
    app.connect("source-read", _write_out_set)
    app.connect("env-before-read-docs", _run_notebooks)
    app.connect("write-started", _count_figures_by_page)
    app.connect("doctree-resolved", _bind_units)
    app.connect("doctree-resolved", _bind_punctuation)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("html-collect-pages", _copy_fonts_and_licence)
    app.connect("build-finished", _forget_a_faulty_build, priority=900)
    app.connect("build-finished", lambda *_: gc.freeze())  # spares seconds of tidying at exit
    app.add_css_file("fonts/fonts.css")
    app.add_css_file("explore.css")
    app.add_css_file("book.css", priority=900)
    app.add_js_file("explore.js")
    app.add_js_file("book.js")
    return {"version": thermolib.__version__, "parallel_read_safe": True}


def _add_static_files(app: Sphinx, config: Any) -> None:
    folders = [str(_PACKAGE / part / "static") for part in ("figures", "publishing")]
    config.html_static_path = [*config.html_static_path, *folders]
    config.templates_path = [*config.templates_path, str(_PACKAGE / "publishing" / "templates")]


def _size_maths(app: Sphinx, config: Any) -> None:
    """MathJax would match whichever font is on show before the book's own has arrived."""
    sizes = {"matchFontHeight": False, "scale": 1.08}
    config.mathjax3_config = {"chtml": sizes} | (config.mathjax3_config or {})


def _copy_fonts_and_licence(app: Sphinx) -> list[Any]:
    copy_fonts(Path(app.outdir, "_static/fonts"))
    copy_mathjax_licence(Path(app.outdir, "_static/mathjax"))
    return []


def _forget_a_faulty_build(app: Sphinx, error: Exception | None) -> None:
    """Sphinx would take a page that drew a warning as done, and pass it in silence next time."""
    if app._warncount:
        Path(app.doctreedir, ENV_PICKLE_FILENAME).unlink(missing_ok=True)


def _sets_to_read(app: Sphinx, env: BuildEnvironment, *changes: set[str]) -> list[str]:
    """The sets whose problems have changed since they were last read."""
    read = getattr(env, "sets_as_read", {})
    with _said_plainly():
        return [
            name
            for name, text in read.items()
            if name in env.found_docs and page_text(Path(env.doc2path(name))) != text
        ]


def _write_out_set(app: Sphinx, docname: str, source: list[str]) -> None:
    if "```{problem}" in source[0] and docname.startswith(SETS.as_posix()):
        source[0] = page_text(Path(app.env.doc2path(docname)))
        vars(app.env).setdefault("sets_as_read", {})[docname] = source[0]


@contextmanager
def _said_plainly() -> Iterator[None]:
    """Jupyter Book would bury any exception but SystemExit under tracebacks of its own."""
    try:
        yield
    except ThermoError as error:
        raise SystemExit(str(error)) from None
    except KeyboardInterrupt:
        raise SystemExit("The build was stopped. Run the same command again to go on.") from None


def _run_notebooks(app: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
    """Run the notebooks side by side, and leave the results where MyST-NB looks for them."""
    with _said_plainly():
        paths = [path for name in docnames if is_notebook(path := Path(env.doc2path(name)))]
        notebooks = executed_together(paths, logging.getLogger(__name__).info)
    cache = get_cache(env.mystnb_config.execution_cache_path)  # type: ignore[attr-defined]
    for path, notebook in zip(paths, notebooks, strict=True):
        bundle = CacheBundleIn(notebook, str(path))
        cache.cache_notebook_bundle(bundle, check_validity=False, overwrite=True)
    for name in docnames:  # or MyST-NB calls each notebook "cached", though it has just run
        logging.getLogger(f"mystnb-{name}").setLevel("WARNING")


def _count_figures_by_page(app: Sphinx, builder: Any) -> None:
    """Sphinx runs one count through all the unnumbered pages. The notebooks start each at 1."""
    for kinds in app.env.toc_fignumbers.values():
        figures = kinds.get("figure", {})
        if all(len(number) == 1 for number in figures.values()):
            figures.update({name: (count,) for count, name in enumerate(figures, 1)})


def _bind_units(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Keep a number and its unit on one line."""
    for text in list(doctree.findall(nodes.Text)):
        in_prose = isinstance(text.parent, nodes.paragraph | nodes.caption | nodes.emphasis)
        if in_prose and BEFORE_UNIT.search(text):
            text.parent.replace(text, nodes.Text(BEFORE_UNIT.sub("\u00a0", text)))


def _bind_punctuation(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """A browser may break a line after any formula, even before a comma."""
    for formula in list(doctree.findall(nodes.math)):
        parent, after = formula.parent, formula.next_node(descend=False, siblings=True)
        if isinstance(after, nodes.Text) and (marks := re.match(r"[,.:;?)]+", after)):
            # By position: replace() would take the first text that reads the same.
            parent[parent.index(formula) + 1] = nodes.Text(after[marks.end() :])
            together = nodes.inline(classes=["unbroken"])
            parent.replace(formula, together)
            together.extend([formula, nodes.Text(marks[0])])


def _drop_thebe(app: Sphinx, page: str, template: str, context: Any, doctree: Any) -> None:
    """Jupyter Book always loads sphinx-thebe, whose scripts fail on a page that does not use it."""
    for files in (context["script_files"], context["css_files"]):
        files[:] = [f for f in files if "thebe" not in f"{f.filename}{f.attributes}".lower()]
