"""The ``library`` directive, which writes the library reference from the docstrings.

Its arguments are modules or packages, and it describes each name of ``thermolib.__all__`` that
they define. With ``:prefix:`` it describes a module's own public names instead. Docstrings are
plain text, so that ``a*b`` and ``x_i`` need no escaping; only backticks are markup.
"""

import dataclasses
import inspect
import re
import sys
from collections.abc import Iterator
from importlib import import_module
from textwrap import dedent
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

import thermolib
from thermolib._results import Result

_HEADING = re.compile(r"^(Args|Attributes|Returns|Raises|Examples?):\n", re.M)


class Library(SphinxDirective):
    required_arguments = 1
    final_argument_whitespace = True
    option_spec: ClassVar = {"prefix": directives.unchanged}

    def run(self) -> list[nodes.Node]:
        prefix = self.options.get("prefix")
        entries: list[nodes.Node] = []
        for module in self.arguments[0].split():
            found = _own_names(module) if prefix is not None else exported_from(module)
            if not found:
                raise self.error(f"{module} defines no public name.")
            entries += [
                describe(name, value, "tl." if prefix is None else prefix) for name, value in found
            ]
        # Docstrings are not source files to Sphinx, which would otherwise keep a stale page.
        self.env.note_reread()
        return entries


def exported_from(module: str) -> list[tuple[str, Any]]:
    exported = [(name, getattr(thermolib, name)) for name in thermolib.__all__]
    offered = getattr(sys.modules.get(module), "__all__", ())  # as a former module offers its names
    found = (item for item in exported if _is_from(item[1], module) or item[0] in offered)
    return sorted(found, key=_place)


def _own_names(module: str) -> list[tuple[str, Any]]:
    names = vars(import_module(module))
    public = names.get("__all__") or [name for name in names if not name.startswith("_")]
    found = [(name, names[name]) for name in public if _is_from(names[name], module)]
    return sorted((item for item in found if not _is_result(item[1])), key=_place)


def _is_from(value: Any, module: str) -> bool:
    is_code = inspect.isclass(value) or inspect.isroutine(value)
    return is_code and f"{value.__module__}.".startswith(f"{module}.")


def _is_result(value: Any) -> bool:
    return inspect.isclass(value) and issubclass(value, Result)


def _place(item: tuple[str, Any]) -> tuple[bool, str, int]:
    return _is_result(item[1]), item[1].__module__, inspect.getsourcelines(item[1])[1]


def describe(name: str, value: Any, prefix: str, owner: str = "") -> addnodes.desc:
    """The entry of a function, or of a class and its methods."""
    kind = "class" if inspect.isclass(value) else "function"
    signature = addnodes.desc_signature(
        ids=[f"{owner or prefix}{name}"], classes=["sig-object", "py"]
    )
    signature += addnodes.desc_addname(text=prefix)
    signature += addnodes.desc_name(text=name)
    signature += nodes.inline(text=_parameters(value), classes=["sig-param"])
    content = addnodes.desc_content("", *docstring_nodes(inspect.getdoc(value) or ""))
    if kind == "class":
        if _is_result(value):
            content += _paragraph(f"Fields: {_fields(value)}.")
        for parent in value.__mro__[1:]:
            if parent.__name__ in thermolib.__all__:
                content += _paragraph(f"A kind of `tl.{parent.__name__}`.")
                break
        for method, function in _methods(value):
            dot = f"{name}." if inspect.ismethod(function) else "."
            content += describe(method, function, dot, owner=f"{prefix}{name}.")
    return addnodes.desc("", signature, content, domain="py", objtype=kind, classes=["py", kind])


def _methods(cls: type) -> Iterator[tuple[str, Any]]:
    """The public methods that no exported parent has already described."""
    parents = [parent for parent in cls.__mro__[1:] if parent.__name__ in thermolib.__all__]
    ours = [parent for parent in cls.__mro__ if parent.__module__.startswith("thermolib")]
    for name in dict.fromkeys(name for parent in ours for name in vars(parent)):
        value = getattr(cls, name) if not name.startswith("_") else None
        is_new = not any(hasattr(parent, name) for parent in parents)
        if is_new and (inspect.isroutine(value) or isinstance(value, property)):
            yield name, value


def _parameters(value: Any) -> str:
    """The signature as a user would type it, without annotations."""
    if not callable(value) or _is_result(value) or inspect.isabstract(value):
        return ""
    if inspect.isclass(value) and issubclass(value, Exception):
        return ""
    given = inspect.signature(value).parameters.values()
    bare = [p.replace(annotation=p.empty) for p in given if p.name != "self" and p.name[0] != "_"]
    return str(inspect.Signature(bare))


def _fields(result: Any) -> str:
    units = {f.name: f.metadata.get("unit") for f in dataclasses.fields(result) if f.name[0] != "_"}
    return ", ".join(f"`.{name}`" + (f" ({unit})" if unit else "") for name, unit in units.items())


def docstring_nodes(text: str) -> Iterator[nodes.Node]:
    """Paragraphs, indented equations, examples, and the sections of a Google-style docstring."""
    for block in re.split(r"\n\s*\n|\n(?=[A-Z]\w+:\n)", text.strip()):
        heading = _HEADING.match(block)
        if heading:
            block = dedent(block[heading.end() :])
        title = heading[1] if heading else ""
        if ">>>" in block:
            lead, prompt, code = dedent(block).partition(">>>")
            if lead.strip():
                yield _paragraph(lead)
            yield nodes.literal_block(prompt + code, prompt + code, language="pycon")
        elif title in ("Args", "Attributes", "Raises"):
            items = [
                re.sub(r"^([^:\n]+):", r"`\1`:", item) for item in re.split(r"\n(?=\S)", block)
            ]
            if title != "Args":
                yield _paragraph(f"{title}:")
            yield nodes.bullet_list("", *(nodes.list_item("", _paragraph(item)) for item in items))
        elif title == "Returns":
            yield _paragraph(f"Returns: {block}")
        else:
            yield from _prose(block)


def _prose(block: str) -> Iterator[nodes.Node]:
    for index, run in enumerate(re.split(r"((?:^ {2,}.*\n?)+)", block, flags=re.M)):
        if index % 2:
            equation = dedent(run).rstrip()
            yield nodes.literal_block(equation, equation, language="text")
        elif run.strip():
            yield _paragraph(run)


def _paragraph(text: str) -> nodes.paragraph:
    pieces = enumerate(re.split(r"`+", " ".join(text.split())))
    children = [nodes.literal(text=piece) if i % 2 else nodes.Text(piece) for i, piece in pieces]
    # Quotation marks stay straight, so that an option such as "liquid" can be copied into code.
    return nodes.paragraph("", "", *children, support_smartquotes=False)


def setup(app: Sphinx) -> dict[str, bool]:
    """Register the extension."""
    app.add_directive("library", Library)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
