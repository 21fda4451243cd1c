"""Draw one frame of a figure as SVG."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from textwrap import fill
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from thermolib.errors import ThermoError, ThermoWarning
from thermolib.figures.controls import Choice, Control
from thermolib.figures.style import PAPER, RC, RED
from thermolib.figures.svg import axes_maker, measure_legends_once, to_svg


@dataclass(frozen=True)
class Frame:
    panels: list[str]
    note: str
    failure: ThermoError | None


@dataclass
class Drawing:
    """A figure's definition. Each panel is an SVG of its own, so that a phone can stack them."""

    draw: Callable[..., str | None]
    controls: dict[str, Control]
    projections: Sequence[str | None]
    size: tuple[float, float]
    name: str
    caption: str
    alt: str
    _layouts: dict[tuple[int, ...], list[Any]] = field(default_factory=dict)
    _backdrops: dict[str, str] = field(default_factory=dict)

    @property
    def start(self) -> tuple[int, ...]:
        return tuple(control.start for control in self.controls.values())

    def frame(self, setting: Sequence[int]) -> Frame:
        """The picture when each control is at the given position."""
        positions = list(zip(self.controls.items(), setting, strict=True))
        values = {name: control.values[i] for (name, control), i in positions}
        choices = tuple(i for (_, control), i in positions if isinstance(control, Choice))
        with mpl.rc_context(RC):
            axes = [make() for make in self._axes_makers]
            figures = [ax.figure for ax in axes]
            note, failure = self._fill(axes, values)
            for ax in axes:
                measure_legends_once(ax)
            panels = []
            for number, figure in enumerate(figures):
                self._lay_out(figure, (number, *choices))
                panels.append(to_svg(figure, self._backdrops))
        return Frame(panels, note, failure)

    @cached_property
    def _axes_makers(self) -> list[Callable[[], Any]]:
        if "ternary" in self.projections:
            import mpltern  # noqa: F401  (registers the projection)
        return [axes_maker(self.size, projection) for projection in self.projections]

    def _fill(self, axes: list[Any], values: dict[str, Any]) -> tuple[str, ThermoError | None]:
        note, failure = None, None
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", ThermoWarning)
            try:
                note = self.draw(axes[0] if len(axes) == 1 else axes, **values)
            except ThermoError as error:
                note, failure = f"No answer here. {error}", error
                _post(axes[-1].figure, note)
        lines = [note] if isinstance(note, str) else []
        for warning in caught:
            if issubclass(warning.category, ThermoWarning):
                lines.append(f"Caution: {warning.message}")
            else:
                warnings.warn(warning.message, stacklevel=1)
        return " ".join(dict.fromkeys(lines)), failure

    def _lay_out(self, figure: Figure, key: tuple[int, ...]) -> None:
        """Fit the axes to their labels once, then hold them still while a slider moves."""
        boxes = self._layouts.get(key)
        if boxes is None or len(boxes) != len(figure.axes):
            ConstrainedLayoutEngine(w_pad=0.07, h_pad=0.06).execute(figure)
            boxes = self._layouts[key] = [ax.get_position(original=True) for ax in figure.axes]
        for ax, box in zip(figure.axes, boxes, strict=True):
            ax.set_position(box)


def _post(figure: Figure, message: str) -> None:
    box = {"boxstyle": "round,pad=0.6", "facecolor": PAPER, "edgecolor": RED}
    text = fill(message, width=int(figure.get_figwidth() * 9.5))
    figure.text(0.55, 0.55, text, ha="center", va="center", size=9.5, bbox=box, parse_math=False)
