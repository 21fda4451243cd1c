"""A figure in Jupyter, redrawn by the kernel whenever a control moves."""

from base64 import b64encode
from html import escape
from types import FunctionType
from typing import Any

from IPython.display import HTML, Markdown, display

from thermolib.figures.controls import Choice, Control
from thermolib.figures.drawing import Drawing, Frame

_PIXELS_PER_INCH = 100
_NO_SLIDERS = (
    "<p><small>This picture is still. For its sliders, run the cell in Jupyter; if ipywidgets "
    "was only just installed, save and reload the page first.</small></p>"
)


def show_live(drawing: Drawing) -> None:
    first = drawing.frame(drawing.start)
    if drawing.controls:
        drawing.draw = _frozen(drawing.draw)
        display(_widget(drawing, first))
    elif first.failure:
        raise first.failure
    else:
        display(HTML(_picture(drawing, first)))
    if drawing.caption:
        display(Markdown(drawing.caption))


def _frozen(draw: Any) -> Any:
    """A copy of ``draw`` that sees the notebook's variables as they are now.

    Later cells reuse names such as T and V, and a slider may be moved after they have run.
    """
    if not isinstance(draw, FunctionType):
        return draw
    live, snapshot = draw.__globals__, dict(draw.__globals__)

    def rebound(function: FunctionType) -> FunctionType:
        defaults, closure = function.__defaults__, function.__closure__
        copy = FunctionType(function.__code__, snapshot, function.__name__, defaults, closure)
        copy.__kwdefaults__ = function.__kwdefaults__
        return copy

    for name, value in snapshot.items():
        if isinstance(value, FunctionType) and value.__globals__ is live:
            snapshot[name] = rebound(value)
    return rebound(draw)


def _widget(drawing: Drawing, first: Frame) -> Any:
    import ipywidgets

    inputs = [_input(control) for control in drawing.controls.values()]
    picture = ipywidgets.HTML(_picture(drawing, first))

    def redraw(_: object) -> None:
        try:
            picture.value = _picture(drawing, drawing.frame([each.index for each in inputs]))
        except Exception as error:
            # Jupyter would send this to a hidden log, leaving a stale picture on show.
            picture.value = f"<p>The drawing failed: {escape(repr(error))}</p>"

    for each in inputs:
        each.observe(redraw, "index")

    class VBox(ipywidgets.VBox):
        """Where there is no kernel, as in a saved notebook on GitHub, the picture stands in."""

        def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
            still = {"text/html": picture.value + _NO_SLIDERS}
            return super()._repr_mimebundle_(**options) | still

    return VBox([*inputs, picture])


def _input(control: Control) -> Any:
    import ipywidgets

    kind = ipywidgets.Dropdown if isinstance(control, Choice) else ipywidgets.SelectionSlider
    return kind(
        options=control.texts,
        index=control.start,
        description=control.label,
        style={"description_width": "13em"},
        layout={"width": "42em", "max_width": "98%"},
    )


def _picture(drawing: Drawing, frame: Frame) -> str:
    width = round(drawing.size[0] * _PIXELS_PER_INCH)
    # The text may speak of a left and a right panel, so they shrink and do not stack.
    share = 100 // len(frame.panels)
    images = [
        f'<img alt="{escape(drawing.alt if number == 0 else "")}" width="{width}" '
        f'style="max-width:{share}%;background-color:white" '
        f'src="data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}">'
        for number, svg in enumerate(frame.panels)
    ]
    return f'<div class="rf-live">{"".join(images)}<p>{escape(frame.note)}</p></div>'
