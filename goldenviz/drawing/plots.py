"""A film of one's own, from an ordinary matplotlib drawing function."""

from collections.abc import Callable, Sequence
from functools import partial
from numbers import Real
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox, BboxTransformTo, TransformedBbox

from .film import Film, Frame, Slider
from .panel import Panel
from .plot_layout import Layout, Sides
from .plot_style import house_style
from .plot_svg import SvgRenderer
from .shapes import ReadySvg
from .stills import POINTS_IN_AN_INCH, add_axes
from .style import TALL, WIDTH

_INCHES = WIDTH / POINTS_IN_AN_INCH, TALL / POINTS_IN_AN_INCH

Draw = Callable[..., object]


def plots_film(draw: Draw, values: Sequence[Any], name: str, panels: int, start: int) -> Film:
    labels = [
        f"{name} = {float(value):.6g}" if isinstance(value, Real) else f"{name}: {value}"
        for value in values
    ]
    frames, rooms_given = [], []
    rooms = [Sides()] * panels
    with house_style():
        for value, label in zip(values, labels, strict=True):
            frame, rooms = _frame(draw, value, label, rooms, may_grow=True)
            frames.append(frame)
            rooms_given.append(rooms)
        # So that the axes hold still, the early frames make the room that a later one needed.
        for index, given in enumerate(rooms_given):
            if given != rooms:
                frames[index], _ = _frame(draw, values[index], labels[index], rooms, may_grow=False)
    summary = [
        label if frame.caption == label else f"{label}. {frame.caption}"
        for frame, label in zip(frames, labels, strict=True)
    ]
    return Film(frames, [Slider(name, labels)], "\n".join(summary), start=start, still=start)


def _frame(
    draw: Draw, value: Any, label: str, rooms: list[Sides], may_grow: bool
) -> tuple[Frame, list[Sides]]:
    """One frame, and the room that each panel's axes gave to their labels."""
    figures = [Figure(_INCHES, dpi=POINTS_IN_AN_INCH, facecolor="none") for _ in rooms]
    try:
        returned, layouts = _plot(draw, value, figures)
    except Exception as error:
        error.add_note(f"while drawing the frame for {label}")
        raise
    panels, given = [], []
    for figure, layout, room in zip(figures, layouts, rooms, strict=True):
        renderer = SvgRenderer(TALL)
        layout.give(room)
        given.append(layout.fit(room, renderer) if may_grow else room)
        figure.draw(renderer)
        panels.append(_panel(renderer.drawn))
    caption = returned if isinstance(returned, str) else label
    return Frame(panels, caption, plot=partial(_plot_in_a_still, draw, value, given)), given


def _plot(draw: Draw, value: Any, figures: Sequence[Figure]) -> tuple[object, list[Layout]]:
    """Call the user's function, with axes in each figure."""
    axes = [add_axes(figure, (0, 0)) for figure in figures]
    usual = axes[0].get_position().frozen()
    returned = draw(*axes, value)
    layouts = [Layout(figure, usual) for figure in figures]
    for layout in layouts:
        layout.wrap_long_labels()
    return returned, layouts


def _panel(drawn: list[str]) -> Panel:
    panel = Panel(TALL)
    for markup in drawn:
        panel.pin(ReadySvg(markup), (0, TALL))  # the renderer measures from the top left corner
    return panel


def _plot_in_a_still(draw: Draw, value: Any, rooms: list[Sides], *places: Axes) -> None:
    _, layouts = _plot(draw, value, [_FigureInAStill(place) for place in places])
    for layout, room in zip(layouts, rooms, strict=True):
        layout.give(room)


class _FigureInAStill(Figure):
    """One panel's own figure, which takes the place of these empty axes in a still.

    So `ax.figure` is one panel, as it is in the player, and its legend or title stays there.
    A SubFigure works in the same way, but lacks methods that a user's function may call.
    """

    def __init__(self, place: Axes) -> None:
        still = place.get_figure(root=True)
        assert still
        self._still = still
        super().__init__(_INCHES, facecolor="none")
        usual = add_axes(self, (0, 0))
        corner = place.get_position().p0 * still.get_size_inches()
        corner -= usual.get_position().p0 * self.get_size_inches()
        usual.remove()
        place.remove()

        self.dpi_scale_trans = still.dpi_scale_trans
        inches = Bbox([corner, corner + _INCHES])
        self.bbox = self.figbbox = TransformedBbox(inches, still.dpi_scale_trans)
        self.transFigure = self.transSubfigure = BboxTransformTo(self.bbox)
        self.patch.set_transform(self.transFigure)
        still.artists.append(self)

    @property
    def dpi(self) -> float:
        return self._still.dpi

    @dpi.setter
    def dpi(self, _: float) -> None:
        """The still decides."""
