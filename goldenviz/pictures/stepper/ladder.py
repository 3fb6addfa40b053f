"""The panel of the latest intervals, one under another. A line carries each survivor down.

It starts on the scale of the whole function, which stands above it. Later it zooms in.
"""

from ...drawing.panel import Label, Panel, Scale
from ...drawing.shapes import Line, Marker, Text
from ...drawing.style import ALARM, LEFT, NEW, REUSED, RIGHT, SHORT, SPENT
from ...run import Step
from ...search.inputs import Interval
from .. import graph as symbols
from .moments import FEW_PROBES, Moment, ShownRun
from .names import fitted

_TITLE = "The latest intervals"
_ROWS = 4
_TOP_ROW, _BOTTOM_ROW = 104, 14
_TITLE_PLACE = LEFT + 7, SHORT - 11  # between the zoom's guides
_STEP_NUMBERS_RIGHT = LEFT - 6
_NARROWEST_BAR = 30
# From a probe to its letter: c goes up and left, and d up and right.
_LETTER_UP, _LETTER_ASIDE = 13, 10
_ROOM_FOR_A_LETTER, _ROOM_FOR_A_NAME = 16, 60


def ladder(shown: ShownRun, moment: Moment | None) -> Panel:
    if moment is None:
        panel = Panel(SHORT)
        _heading(panel, shown, shown.extent)
        left, right = map(Scale(*shown.extent).x, shown.run.intervals[0])
        symbols.interval_bar(panel, left, right, _TOP_ROW)
        return panel

    rows = _rows(shown, moment.step)
    scale = _scale(shown, rows)
    panel = Panel(SHORT, scale=scale, scrolls=True)
    _heading(panel, shown, (scale.x0, scale.x1))
    panel.label(Text("step", SPENT, size=11, align="left"), (2, _TOP_ROW + 17), id="step")
    for step in rows:
        y = scale.y(step.number)
        a, b = step.before
        symbols.old_interval_bar(panel, scale.x(a), scale.x(b), y)
        a, b = moment.interval if step is moment.step else step.after
        symbols.interval_bar(panel, scale.x(a), scale.x(b), y)
        if step is not rows[0]:
            _lines_from_above(panel, scale, shown, step)
    for step in rows:
        _probes_and_labels(panel, scale, shown, step)
    return panel


def ladder_range(shown: ShownRun, newest: Step) -> Interval:
    """The part of the whole function that the ladder shows at this step."""
    scale = _scale(shown, _rows(shown, newest))
    return scale.x0, scale.x1


def _heading(panel: Panel, shown: ShownRun, in_view: Interval) -> None:
    if in_view != shown.extent:
        for x in (LEFT, RIGHT):
            symbols.zoom_guide(panel, (x, SHORT), (x, _TOP_ROW))
    title = symbols.zoomed(_TITLE, shown.extent, in_view)
    panel.label(Text(title, bold=True, align="left"), _TITLE_PLACE, id="title")


def _rows(shown: ShownRun, newest: Step) -> list[Step]:
    """The steps to show. A fast method gets fewer, so that the newest is wide enough to read."""
    rows = list(shown.run.steps[max(0, newest.number - _ROWS) : newest.number])
    a, b = newest.before
    while len(rows) > 1:
        scale = _scale(shown, rows)
        if scale.x(b) - scale.x(a) >= _NARROWEST_BAR:
            break
        del rows[0]
    return rows


def _scale(shown: ShownRun, rows: list[Step]) -> Scale:
    """Its y is the number of the step, which grows downwards."""
    first = rows[0].number
    ends = list(shown.extent) if first == 1 else []
    for step in rows:
        ends += [*step.before, *step.after]
    last = first + _ROWS - 1
    return Scale(min(ends), max(ends), last, first, _BOTTOM_ROW, _TOP_ROW)


def _lines_from_above(panel: Panel, scale: Scale, shown: ShownRun, step: Step) -> None:
    y, above = scale.y(step.number), scale.y(step.number - 1)
    for each in shown.probes(step):
        if not each.paid:
            x = scale.x(each.probe.x)
            panel.add(Line(((x, y), (x, above)), REUSED, width=2.5))
    if wasted := shown.wasted(step):
        x = scale.x(wasted.x)
        panel.add(Line(((x, y), (x, above)), ALARM, width=1.5, dashed=True))
        panel.pin(Marker("cross", ALARM, size=10), (x, y), id=f"row {step.number} wasted")


def _probes_and_labels(panel: Panel, scale: Scale, shown: ShownRun, step: Step) -> None:
    y, row = scale.y(step.number), f"row {step.number}"
    name = Text(str(step.number), SPENT, size=12 if step.number < 100 else 9, align="right")
    panel.label(name, (_STEP_NUMBERS_RIGHT, y), id=row)

    probes = shown.probes(step)
    in_view = [each for each in probes if scale.shows(each.probe.x)]
    for each in in_view:
        marker = symbols.probe_marker(new=each.paid, size=10 if len(probes) <= FEW_PROBES else 6)
        panel.marker(marker, (scale.x(each.probe.x), y), id=f"{row} probe {each.probe.number}")
    letters = []
    for each in in_view:
        if each.letter:
            side, letter = (-1, "c") if each is probes[0] else (1, "d")
            text = Text(each.letter, NEW if each.paid else REUSED, bold=True)
            text = fitted(text, _ROOM_FOR_A_NAME)
            aside = _LETTER_ASIDE + max(0, text.width - _ROOM_FOR_A_LETTER) / 2
            letters.append(Label(text, scale.x(each.probe.x) + side * aside, f"{row} {letter}"))
    # A long name must not run into the step's number.
    push = max([0, *(LEFT + 2 - (label.x - label.text.width / 2) for label in letters)])
    panel.row(y + _LETTER_UP, [label._replace(x=label.x + push) for label in letters])
