"""The directives that answer a reader back: ``question``, ``prediction`` and ``practice``.

Each reads in full with scripts off. practice.js adds the checking, and progress.js the memory.
"""

from collections import Counter
from functools import cache
from pathlib import Path
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from thermolib.course.formulas import references
from thermolib.course.pages import unlinked
from thermolib.course.problems import PROBLEMS, load_problem, problem_files
from thermolib.errors import ThermoError
from thermolib.publishing.assets import TEMPLATES
from thermolib.publishing.markup import html
from thermolib.publishing.practice_data import practice_data
from thermolib.publishing.questions import QUESTIONS, read_question

# Stand for what only Sphinx can supply: a number, once it knows the chapter's, and links.
_NUMBER, _LINKS = "<!--number-->", "<!--links-->"


class _Answering(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        self.env.get_domain("math").data["has_equations"][self.env.docname] = True
        try:
            return self.made()
        except ThermoError as error:
            raise self.error(str(error)) from None

    def made(self) -> list[nodes.Node]:
        raise NotImplementedError

    def rendered(self, template: str, name: str, **values: Any) -> str:
        """A reader's progress is kept by the name, so a page may use it once."""
        names = self.env.temp_data.setdefault("answering", set())
        if name in names:
            raise self.error(f"This page has {name} twice.")
        names.add(name)
        page = _templates().get_template(template)
        return page.render(values, id=name, number=_NUMBER, links=_LINKS)


class ConceptQuestion(_Answering):
    final_argument_whitespace = has_content = True
    option_spec: ClassVar[dict[str, Any]] = {"label": directives.unchanged}

    def made(self) -> list[nodes.Node]:
        label, body = self.options.get("label"), "\n".join(self.content)
        question = read_question(self.name, self.arguments[0], label, body)
        called = QUESTIONS[self.name]
        text = self.rendered("question.html", question.label, question=question, called=called)
        return [nodes.raw("", text, format="html", series="question")]


class Practice(_Answering):
    option_spec: ClassVar[dict[str, Any]] = {"level": directives.unchanged}

    def made(self) -> list[nodes.Node]:
        book = Path(self.env.srcdir)
        problem = load_problem(self.arguments[0], book)
        for path in [problem_files(book)[problem.name], *(book / PROBLEMS).glob("_*.py")]:
            self.env.note_dependency(str(path))
        text = self.rendered(
            "practice.html",
            f"practice-{problem.name}",
            problem=problem,
            statement=unlinked(problem.statement),
            level=self.options.get("level"),
            first=self.env.new_serialno("practice") == 0,
            data=practice_data(problem),
        )
        before, _, after = text.partition(_LINKS)
        links, _ = self.state.inline_text(references(problem), self.lineno)
        return [
            nodes.raw("", before, format="html", series="practice"),
            *([nodes.paragraph("", "", *links)] if links else []),
            nodes.raw("", after, format="html"),
        ]


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=FileSystemLoader(TEMPLATES), autoescape=True, undefined=StrictUndefined
    )
    templates.filters["html"] = html
    templates.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    return templates


def _number(app: Sphinx, doctree: nodes.document, page: str) -> None:
    chapter = app.env.toc_secnumbers.get(page, {}).get("", ())
    counts: Counter[str] = Counter()
    for raw in doctree.findall(nodes.raw):
        if series := raw.get("series"):
            counts[series] += 1
            number = ".".join(map(str, [*chapter, counts[series]]))
            raw[:] = [nodes.Text(raw.astext().replace(_NUMBER, number))]


def setup(app: Sphinx) -> dict[str, bool]:
    for name in QUESTIONS:
        app.add_directive(name, ConceptQuestion)
    app.add_directive("practice", Practice)
    app.connect("doctree-resolved", _number)
    app.add_css_file("answering.css", priority=910)
    for script in ("progress.js", "typed-number.js", "practice.js"):
        app.add_js_file(script, loading_method="defer")
    return {"parallel_read_safe": True}
