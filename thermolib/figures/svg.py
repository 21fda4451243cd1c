"""Write a Matplotlib figure as SVG, quickly enough to follow a slider.

Most of a frame's cost is in its ticks and its text, which seldom change. So both are remembered:
the scales are drawn by themselves and slipped under the data, and each text is typeset once.
"""

import io
import pickle
import re
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

from matplotlib.axis import Axis
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.figure import Figure
from matplotlib.offsetbox import TextArea
from matplotlib.textpath import TextToPath

_TYPESETTER = TextToPath()
_ANONYMOUS = dict.fromkeys(["Date", "Creator", "Format", "Type"])
_POINTS_PER_INCH = 72


class _Renderer(RendererSVG):
    """Typesets each piece of text once, however many frames show it in the same place."""

    def __init__(self, width: float = 1, height: float = 1) -> None:
        self.buffer, self.glyphs = io.StringIO(), set[str]()
        super().__init__(width, height, self.buffer, metadata=_ANONYMOUS)
        self._text2path = _TYPESETTER  # or each frame would parse its maths afresh

    def get_text_width_height_descent(self, s: str, prop: Any, ismath: Any) -> Any:
        return _measure(s, prop.copy(), ismath)

    def _draw_text_as_path(
        self, gc: Any, x: float, y: float, s: str, prop: Any, angle: float, ismath: Any, *_: Any
    ) -> None:
        glyphs, text = _typeset((float(x), float(y)), s, prop.copy(), angle, ismath, gc.get_rgb())
        unseen = "".join(glyph for glyph in glyphs if glyph not in self.glyphs)
        self.glyphs.update(glyphs)
        self.writer.comment("")  # makes the writer close the tag that it holds open
        self.buffer.write(f"<defs>{unseen}</defs>{text}" if unseen else text)

    def finish(self) -> tuple[str, str]:
        """The file's opening tag, and what stands between that and its closing tag."""
        self.finalize()
        svg = self.buffer.getvalue()
        start = svg.index("<svg")
        inside = svg.index(">", start) + 1
        return svg[start:inside], svg[inside : svg.rindex("</svg>")]


_measure = lru_cache(4096)(_TYPESETTER.get_text_width_height_descent)


@lru_cache(4096)
def _typeset(
    place: tuple[float, float], s: str, font: Any, angle: float, ismath: Any, colour: Any
) -> tuple[list[str], str]:
    """The definitions of a text's glyphs, and the SVG that sets them out."""
    renderer = _Renderer()
    pen = renderer.new_gc()
    pen.set_foreground(colour)
    plain: Any = super(_Renderer, renderer)
    plain._draw_text_as_path(pen, *place, s, font, angle, ismath)
    svg = renderer.finish()[1]
    return re.findall(r'<path id="[^>]*>', svg), re.sub(r"<defs>.*?</defs>", "", svg, flags=re.S)


class _Canvas(FigureCanvasBase):
    """Measures text with one lasting renderer, because Matplotlib remembers sizes by renderer."""

    ruler = _Renderer()

    def get_renderer(self) -> Any:
        return self.ruler


def axes_maker(size: tuple[float, float], projection: str | None) -> Callable[[], Any]:
    """A source of empty axes, each on its own figure. Copying is quicker than making anew."""
    model = Figure(size, dpi=_POINTS_PER_INCH).add_subplot(projection=projection)
    for scale in _scales(model):
        # Matplotlib makes ticks again when it needs them, which for most frames is never.
        for ticks in ("majorTicks", "minorTicks"):
            vars(scale).pop(ticks, None)
    packed = pickle.dumps(model)

    def make() -> Any:
        ax = pickle.loads(packed)
        _Canvas(ax.figure)
        return ax

    return make


def measure_legends_once(ax: Any) -> None:
    """A legend measures its labels afresh at each level of its nested boxes. Call this last."""
    for label in ax.get_legend().findobj(TextArea) if ax.get_legend() else []:
        label.get_bbox = cache(label.get_bbox)


def to_svg(figure: Figure, backdrops: dict[str, str]) -> str:
    """A figure from ``axes_maker`` as SVG. ``backdrops`` holds the scales of earlier frames."""
    shown = [ax for ax in figure.axes if ax.axison and ax.get_visible()]
    scales = [scale for ax in shown for scale in _scales(ax) if scale.get_visible()]
    for scale in scales:
        scale.set_visible(False)
    opening, foreground = _render(figure, figure.draw)
    for scale in scales:
        scale.set_visible(True)
    key = repr([_appearance(scale) for scale in scales])
    if key not in backdrops:
        backdrops[key] = _render(figure, lambda renderer: [s.draw(renderer) for s in scales])[1]
    return f"{opening}{backdrops[key]}{foreground}</svg>\n"


def _scales(ax: Any) -> list[Any]:
    return [child for child in ax.get_children() if isinstance(child, Axis)]


def _appearance(scale: Any) -> list[Any]:
    ax, label = scale.axes, scale.label
    major, minor = scale.get_majorticklocs(), scale.get_minorticklocs()
    return [
        ax.get_position().bounds,
        scale.get_scale(),
        [*scale.get_view_interval(), *major, *minor],
        scale.major.formatter.format_ticks(major),
        [label.get_text(), label.get_color()],
        scale.get_tick_params(),
    ]


def _render(figure: Figure, draw: Callable[[Any], object]) -> tuple[str, str]:
    renderer = _Renderer(*figure.get_size_inches() * _POINTS_PER_INCH)
    draw(renderer)
    return renderer.finish()
