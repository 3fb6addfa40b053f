"""An iteration as a row, as the stepper, the race and the explorer all draw it."""

from ..drawing.panel import Panel, Scale, clamp
from ..drawing.shapes import Line
from ..search.inputs import Interval
from .graph import interval_bar, old_interval_bar
from .roles import FEW_PROBES, Moment


def draw_row(
    panel: Panel, scale: Scale, moment: Moment, kept: Interval, y: float, above: float, id: str = ""
) -> None:
    """Draw the interval, the subinterval that is kept, and the probes.

    A line joins the last survivor to the row at the height `above`. If it is wasted, it is a cross.
    """
    a, b, left, right = (
        clamp(scale.x(x), scale.left, scale.right) for x in (*moment.step.before, *kept)
    )
    old_interval_bar(panel, a, b, y)
    interval_bar(panel, left, right, y)

    size = 11 if len(moment.probes) <= FEW_PROBES and b - a > 25 else 6
    for probe in moment.in_row:
        if scale.shows(probe.x):
            x, is_wasted = scale.x(probe.x), probe is moment.wasted
            if not probe.is_evaluated:
                panel.add(Line(((x, y), (x, above)), probe.colour, width=2, dashed=is_wasted))
            panel.pin(probe.marker(size), (x, y), id and f"{id} probe {probe.number}")
