"""Turn a page's MyST into Markdown that every notebook viewer reads."""

import glob
import posixpath
import re
from base64 import b64encode
from mimetypes import guess_type
from pathlib import Path
from urllib.parse import quote, unquote

from thermolib.publishing.notebooks.citations import Bibliography
from thermolib.publishing.notebooks.source import Block, Page, read_blocks

_INLINE = re.compile(
    r"""\{(?P<role>[\w:-]+)\}`(?P<content>[^`]+)`
      | (?P<code>`+).+?(?P=code) | \\\$
      | \$\$(?P<displayed>.+?)\$\$(?:[ \t]*\((?P<label>[\w:-]+)\))?
      | (?P<maths>\$[^$]+\$)
      | (?P<picture>!?)\[(?P<text>[^\[\]]*)\]\((?P<target>[^()\s]+)\)""",
    re.X | re.S,
)
_FOR_SPHINX = re.compile(r"^(?:\([\w:.-]+\)=|%.*)\n", re.M)
_DEFINITION = re.compile(r"^(.+)\n: (.*(?:\n  .*)*)", re.M)


class Translator:
    """One page's text, which may refer to the other pages and to the bibliography."""

    def __init__(self, book: Path, page: Page, pages: list[Page], works: Bibliography) -> None:
        self._book, self._page, self._pages, self._works = book, page, pages, works
        self._sections = 0
        self.faults: list[str] = []
        self.cited: dict[str, None] = {}
        # Pictures travel inside the notebook, by these names.
        self.attachments: dict[str, dict[str, str]] = {}

    def markdown(self, block: Block) -> str:
        if not block.name:
            return self._prose(block.body)
        if block.name == "verbatim":
            return block.body
        if block.name in ("code", "code-block", "code-cell"):
            return f"```{block.argument.replace('ipython3', 'python')}\n{block.body}\n```"
        if block.name == "downloads":
            return "*The two files are on this page of the book's site.*"
        if block.name == "math":
            return _displayed(block.body, *block.numbers)
        if block.name in ("figure", "image"):
            picture = self._picture(block.options.get("alt", ""), block.argument)
            caption = [f"**Figure {number}.** {self.inside(block)}" for number in block.numbers]
            return "\n\n".join([picture, *caption])
        titled = block.name in ("admonition", "dropdown")
        title = self.inline(block.argument) if titled else block.name.capitalize()
        lead = [] if titled or not block.argument else [self.inline(block.argument)]
        return quoted("\n\n".join([f"**{title}**", *lead, self.inside(block)]))

    def inside(self, block: Block) -> str:
        return "\n\n".join(map(self.markdown, read_blocks(f"{block.body}\n")))

    def inline(self, text: str) -> str:
        return _INLINE.sub(self._piece, text)

    def link(self, text: str, path: str) -> str:
        """A link to a notebook, given by its place among the others."""
        start = posixpath.dirname(self._page.path) or "."
        return f"[{text}]({quote(posixpath.relpath(path, start))})"

    def _prose(self, text: str) -> str:
        text = self.inline(_FOR_SPHINX.sub("", text))
        text = _DEFINITION.sub(lambda entry: f"- **{entry[1]}.** {entry[2]}", text)
        return re.sub(r"^(##?) ", self._numbered, text, flags=re.M).strip("\n")

    def _numbered(self, heading: re.Match[str]) -> str:
        if not self._page.number:
            return heading[0]
        if heading[1] == "#":
            return f"# {self._page.number}. "
        self._sections += 1
        return f"## {self._page.number}.{self._sections}. "

    def _piece(self, found: re.Match[str]) -> str:
        if found["role"]:
            return self._role(found["role"], found["content"])
        if found["displayed"]:
            number = self._page.labels[found["label"]][1] if found["label"] else ""
            return _displayed(found["displayed"], number) if number else found[0]
        if found["maths"]:
            # A second line could be taken for a list, or would take in a quotation's sign.
            return re.sub(r"\s*\n\s*", " ", found[0])
        if found["picture"]:
            return self._picture(found["text"], found["target"])
        if found["target"] and ":" not in found["target"]:
            return self._link_to_page(self.inline(found["text"]), found["target"])
        return found[0]

    def _role(self, role: str, content: str) -> str:
        if role.startswith("cite"):
            keys = [key.strip() for key in content.split(",")]
            self.cited |= dict.fromkeys(keys)
            unknown = "is in none of the bibtex_bibfiles that _config.yml lists."
            self.faults += [f"The work {key} {unknown}" for key in keys if key not in self._works]
            return self._works.cite(keys, in_sentence=role.startswith("cite:t"))
        if role == "math":
            return f"${content}$"
        titled = re.fullmatch(r"(.*?)\s*<(.+)>", content, re.S)
        text, label = titled.groups() if titled else ("", content)
        if role == "doc":
            return self._link_to_page(text, label)
        page = next((p for p in [self._page, *self._pages] if label in p.labels), None)
        if role not in ("eq", "ref", "numref"):
            return text or content
        if not page:
            self.faults.append(f"No notebook has the label {label}.")
            return text.replace("%s", "?") or label
        kind, number = page.labels[label]
        if kind == "equation":
            return f"({number})"
        if not number:
            return self.link(text or kind, page.path)
        if re.search(r"%s|\{number\}", text):
            return re.sub(r"%s|\{number\}", number, text)
        return f"{text}, {number}," if text else f"{kind} {number}"

    def _link_to_page(self, text: str, target: str) -> str:
        file, _, anchor = unquote(target).partition("#")
        name = self._resolved(file).removesuffix(".md")
        for page in self._pages:
            if page.name == name or (file or anchor) in page.labels:
                return self.link(text or page.title, page.path)
        if file and not any(self._book.glob(f"{glob.escape(name)}*")):
            self.faults.append(f"A link leads to {file}, which does not exist.")
            return text
        return f"{text} (on the book's site)" if file else text

    def _picture(self, alt: str, target: str) -> str:
        file = self._book / self._resolved(unquote(target))
        if ":" not in target and file.is_file():
            name = f"{len(self.attachments) + 1}{file.suffix}"
            kind = guess_type(file)[0] or "application/octet-stream"
            self.attachments[name] = {kind: b64encode(file.read_bytes()).decode()}
            target = f"attachment:{name}"
        return f"![{alt}]({target})"

    def _resolved(self, target: str) -> str:
        folder = posixpath.dirname(self._page.name)
        return posixpath.normpath(posixpath.join(folder, target)).lstrip("/")


def _displayed(tex: str, number: str = "") -> str:
    return "$$\n" + tex.strip() + (f" \\tag{{{number}}}" if number else "") + "\n$$"


def quoted(text: str) -> str:
    text = re.sub(r"\$\$.+?\$\$", lambda maths: maths[0].replace("\n", " "), text, flags=re.S)
    return "\n".join(f"> {line}".rstrip() for line in text.splitlines())
