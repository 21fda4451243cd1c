"""The messages and tables that a homework set or a practice problem shows."""

from collections.abc import Sequence
from html import escape
from typing import Any

from thermolib.course import session
from thermolib.course.ledger import Ledger

RIGHT, WRONG, NEUTRAL = "#009e73", "#d55e00", "#888888"
_CELL = "text-align: left; padding: 0.2em 0.6em; border-bottom: 1px solid #8884"

Output = dict[str, str]


def show(output: Output, ledger: Ledger | None = None, to_update: bool = False) -> Any:
    """Display in a notebook, where the records are saved with the output, or else print."""
    if not session.ipython():
        return print(output["text/plain"])
    from IPython.display import display

    named = bool(to_update and session.shell()) or None
    metadata = ledger.metadata() if ledger else None
    return display(output, metadata=metadata, raw=True, display_id=named)


def as_markdown(text: str) -> Output:
    return {"text/plain": text, "text/markdown": text}


def message(text: str, color: str) -> Output:
    style = f"border-left: 4px solid {color}; padding: 0.4em 0.8em"
    lines = escape(text).replace("\n", "<br>")
    html = f'<div class="homework-message" style="{style}">{lines}</div>'
    return {"text/plain": text, "text/html": html}


def table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> Output:
    def line(tag: str, cells: Sequence[str]) -> str:
        opening = f'<{tag} style="{_CELL}">'
        return f"<tr>{''.join(f'{opening}{escape(cell)}</{tag}>' for cell in cells)}</tr>"

    body = "".join(line("td", row) for row in rows)
    style = "margin: 0 0 0.8em; font-size: 0.9em; table-layout: auto"
    html = (
        f'<table class="homework-table" style="{style}">'
        f"<thead>{line('th', header)}</thead><tbody>{body}</tbody></table>"
    )
    text = "\n".join(f"{row[0]}: {'   '.join(row[1:])}" for row in rows)
    return {"text/plain": text, "text/html": html}
