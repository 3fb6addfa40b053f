"""A film of one's own, from an ordinary matplotlib drawing function."""

from collections.abc import Callable, Sequence
from numbers import Real
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .film import Film, Frame, Slider
from .panel import Panel
from .plot_style import house_style
from .plot_svg import SvgRenderer
from .shapes import ReadySvg
from .stills import POINTS_IN_AN_INCH, add_axes
from .style import TALL, WIDTH


def plots_film(
    draw: Callable[..., object], values: Sequence[Any], name: str, panels: int, start: int
) -> Film:
    frames, labels, summary = [], [], []
    with house_style():
        for value in values:
            label = (
                f"{name} = {float(value):.6g}" if isinstance(value, Real) else f"{name}: {value}"
            )
            frame = _frame(draw, value, panels, label)
            frames.append(frame)
            labels.append(label)
            summary.append(label if frame.caption == label else f"{label}. {frame.caption}")
    return Film(frames, [Slider(name, labels)], "\n".join(summary), start=start, still=start)


def _frame(draw: Callable[..., object], value: Any, panels: int, label: str) -> Frame:
    def plot(*axes: Axes) -> object:
        return draw(*axes, value)

    size = WIDTH / POINTS_IN_AN_INCH, TALL / POINTS_IN_AN_INCH
    figures = [Figure(size, dpi=POINTS_IN_AN_INCH, frameon=False) for _ in range(panels)]
    try:
        returned = plot(*[add_axes(figure, (0, 0)) for figure in figures])
    except Exception as error:
        error.add_note(f"while drawing the frame for {label}")
        raise
    caption = returned if isinstance(returned, str) else label
    return Frame([_panel(figure) for figure in figures], caption, plot=plot)


def _panel(figure: Figure) -> Panel:
    renderer = SvgRenderer(TALL)
    figure.draw(renderer)
    panel = Panel(TALL)
    for markup in renderer.drawn:
        panel.pin(ReadySvg(markup), (0, TALL))  # the renderer measures from the top left corner
    return panel
