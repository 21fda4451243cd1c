"""Plain Markdown as HTML for a page of the site, where Sphinx is not the one to set it."""

import re
from functools import lru_cache
from html import escape
from typing import Any

from markdown_it import MarkdownIt
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin

BEFORE_UNIT = re.compile(r"(?<=\d) (?=%|°C|(?:K|bar|[kM]?Pa|k?J|k?g|L|mol|c?m[³⁶]?)\b)")


def for_mathjax(tex: str, options: dict[str, Any]) -> str:
    return rf"\[{escape(tex)}\]" if options["display_mode"] else rf"\({escape(tex)}\)"


def _text(renderer: Any, tokens: Any, place: int, *_: Any) -> str:
    return escape(BEFORE_UNIT.sub("\u00a0", tokens[place].content), quote=False)


_PARSER = (
    MarkdownIt("commonmark", {"html": False, "typographer": True})
    .enable(["table", "smartquotes"])
    .use(dollarmath_plugin, renderer=for_mathjax, allow_labels=False, double_inline=True)
)
_PARSER.add_render_rule("text", _text)


@lru_cache(maxsize=1024)
def html(text: str, inline: bool = False) -> Markup:
    made = _PARSER.renderInline(text) if inline else _PARSER.render(text)
    made = made.replace(
        "<table>", '<div class="pst-scrollable-table-container"><table class="table">'
    )
    made = made.replace("</table>", "</table></div>")
    made = re.sub(r'class="math (?:inline|block)"', 'class="math"', made)
    # A browser may break a line after any formula, even before a comma.
    stranded = r'<span class="math">[^<]*</span>[,.:;?)]+'
    return Markup(re.sub(stranded, r'<span class="unbroken">\g<0></span>', made))
