"""An iteration as a row, as the stepper, the race and the explorer all draw it."""

from ..drawing.panel import Panel, Scale, clamp
from ..drawing.shapes import Line, Marker
from ..drawing.style import ALARM, REUSED
from ..search.inputs import Interval
from .graph import interval_bar, old_interval_bar, probe_marker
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
    if (wasted := moment.wasted) and scale.shows(wasted.x):
        x = scale.x(wasted.x)
        panel.add(Line(((x, y), (x, above)), ALARM, width=1.5, dashed=True))
        panel.pin(Marker("cross", ALARM, size), (x, y), id and f"{id} probe {wasted.number}")
    for probe in moment.probes:
        if scale.shows(probe.x):
            x = scale.x(probe.x)
            if not probe.is_evaluated:
                panel.add(Line(((x, y), (x, above)), REUSED, width=2.5))
            marker = probe_marker(new=probe.is_evaluated, size=size)
            panel.pin(marker, (x, y), id and f"{id} probe {probe.number}")
