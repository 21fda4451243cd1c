"""Ternary diagrams, for axes made with ``projection="ternary"``.

Component 1 is at the top, 2 at the bottom left and 3 at the bottom right.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.equilibrium.liquids.ternary import TernaryDiagram
from thermolib.errors import InputError
from thermolib.figures.style import BLUE, GREY, INK, ORANGE, PAPER


def label_corners(ax: Any, names: Sequence[str]) -> None:
    """Name the three pure components, and rule a grid at every 0.2 in mole fraction.

    >>> from thermolib.figures import still
    >>> still(lambda ax: label_corners(ax, ["A", "B", "C"]), projection="ternary")
    <IPython.core.display.HTML object>
    """
    _check(ax)
    if isinstance(names, str) or len(names) != 3:
        raise InputError(f"Give the names of three components, not {names!r}.")
    # One path and a few texts draw several times faster than the axes' own ticks.
    for axis in (ax.taxis, ax.laxis, ax.raxis):
        axis.set_visible(False)
    levels = np.array([0.2, 0.4, 0.6, 0.8])
    rules = np.array([[[x, 1 - x, 0], [x, 0, 1 - x]] for x in levels])
    grid = np.concatenate([np.roll(rules, i, axis=-1) for i in range(3)])
    ax.plot(*_broken(grid), color=GREY, linewidth=0.6, alpha=0.3, zorder=0)

    def write(text: str, x: ArrayLike, offset: tuple[float, float], **style: Any) -> None:
        _, left, right = np.asarray(x)
        place = (0.5 + (right - left) / 2, 1 - left - right)
        style = {"ha": "center", "va": "center", "parse_math": False, **style}
        ax.annotate(text, place, offset, ax.transAxes, "offset points", **style)

    for x in levels:  # each scale leans along its own grid lines and rises towards its corner
        write(f"{x:g}", [x, 0, 1 - x], (12, 0), size=9)
        write(f"{x:g}", [1 - x, x, 0], (-7, 10), size=9, rotation=-60)
        write(f"{x:g}", [0, 1 - x, x], (-5, -11), size=9, rotation=60)
    write(names[0], [1, 0, 0], (0, 10))
    write(names[1], [0, 1, 0], (-6, -29), ha="left")
    write(names[2], [0, 0, 1], (6, -29), ha="right")


def draw_diagram(
    ax: Any,
    diagram: TernaryDiagram,
    *,
    tie_lines: int = 8,
    color: str = BLUE,
    label: str | None = None,
    **style: Any,
) -> None:
    """Draw binodals, tie lines, plait points and three-liquid triangles.

    Args:
        ax: Ternary axes.
        diagram: The result of ``tl.ternary_diagram``.
        tie_lines: How many to draw across a region as wide as the diagram. With 0 the regions are
            not shaded either, so that several models can share the axes.
        color: The colour of all but the three-liquid triangles.
        label: The binodal's name in a legend.
        style: Passed to ``plot`` for the binodal.

    >>> import thermolib as tl
    >>> from thermolib.figures import still
    >>> diagram = tl.ternary_diagram(tl.Margules([[0, 3, 0], [3, 0, 0], [0, 0, 0]]), 300)
    >>> still(lambda ax: draw_diagram(ax, diagram), projection="ternary")
    <IPython.core.display.HTML object>
    """
    _check(ax)
    branches = [region[:, side] for region in diagram.regions for side in (0, 1)]
    ax.plot(*_broken(branches), color=color, label=label, **style)
    for region in diagram.regions if tie_lines else []:
        outline = np.vstack([region[:, 0], region[::-1, 1]])
        ax.fill(*outline.T, color=color, alpha=0.1, linewidth=0)
        travel = np.linalg.norm(np.diff(region.mean(axis=1), axis=0), axis=1).cumsum()
        marks = np.linspace(0, travel[-1], round(tie_lines * travel[-1] / 0.7) + 2)[1:-1]
        chosen = region[1 + np.abs(travel - marks[:, None]).argmin(axis=1)]
        ax.plot(*_broken(chosen), color=color, linewidth=0.8)
    for corners in diagram.three_liquids:
        ax.fill(*corners.T, facecolor=(ORANGE, 0.3), edgecolor=ORANGE, linewidth=1.2)
    for point in diagram.plait_points:
        ax.plot(*point, "o", color=color, markerfacecolor=PAPER, markersize=6, zorder=4)


def draw_tie_lines(ax: Any, tie_lines: ArrayLike, *, color: str = INK, **style: Any) -> None:
    """Draw tie lines with their ends marked, given as tie lines x 2 liquids x 3 mole fractions.

    >>> from thermolib.figures import still
    >>> ends = [[[0.9, 0.05, 0.05], [0.1, 0.8, 0.1]]]
    >>> still(lambda ax: draw_tie_lines(ax, ends, label="measured"), projection="ternary")
    <IPython.core.display.HTML object>
    """
    _check(ax)
    ends = _inputs.finite("tie_lines", tie_lines)
    if ends.shape[-2:] != (2, 3):
        raise InputError(
            f"Each tie line needs 2 liquids of 3 mole fractions, but the shape is {ends.shape}."
        )
    style = {"linewidth": 1, "marker": "o", "markersize": 4.5, "zorder": 5, **style}
    ax.plot(*_broken(ends.reshape(-1, 2, 3)), color=color, clip_on=False, **style)


def _broken(lines: Any) -> Array:
    """Several lines as the three coordinates of one, with gaps between them."""
    gap = np.full((1, 3), np.nan)
    return np.vstack([gap, *(part for line in lines for part in (line, gap))]).T


def _check(ax: Any) -> None:
    if not hasattr(ax, "taxis"):
        raise InputError('These axes are not triangular: make them with projection="ternary".')
