"""The panel of the latest intervals, one under another. A line carries each survivor down."""

from ...drawing.panel import Label, Panel
from ...drawing.scale import Scale
from ...drawing.shapes import Line, Marker, Text
from ...drawing.style import ALARM, NEW, REUSED, SHORT, SPENT, WIDTH
from ...search.record import Step
from .. import symbols
from .moments import FEW_PROBES, Moment, ShownRun
from .names import fitted

_TITLE = "The latest intervals"
_ROWS = 4
_TOP_ROW, _BOTTOM_ROW = 104, 14
_NAMES_LEFT = 6
_BARS_LEFT, _BARS_RIGHT = 72, WIDTH - 14
_LETTERS_LEFT = 56
_NARROWEST_BAR = 30
# From a probe to its letter: c goes up and left, and d up and right.
_LETTER_UP, _LETTER_ASIDE = 13, 10
_ROOM_FOR_A_LETTER, _ROOM_FOR_A_NAME = 16, 60


def ladder_at_start() -> Panel:
    panel = Panel(SHORT, _TITLE)
    symbols.interval_bar(panel, _BARS_LEFT, _BARS_RIGHT, _TOP_ROW)
    panel.label(Text("start", SPENT, size=12, align="left"), (_NAMES_LEFT, _TOP_ROW))
    return panel


def ladder(shown: ShownRun, moment: Moment) -> Panel:
    rows = _rows(shown, moment.step)
    scale = _scale(rows)
    panel = Panel(SHORT, _TITLE, scale, scrolls=True)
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


def _rows(shown: ShownRun, newest: Step) -> list[Step]:
    """The steps to show. A fast method gets fewer, so that the newest is wide enough to read."""
    rows = list(shown.run.steps[max(0, newest.number - _ROWS) : newest.number])
    a, b = newest.before
    while len(rows) > 1:
        scale = _scale(rows)
        if scale.x(b) - scale.x(a) >= _NARROWEST_BAR:
            break
        del rows[0]
    return rows


def _scale(rows: list[Step]) -> Scale:
    """Its y is the number of the step, which grows downwards."""
    ends: list[float] = []
    for step in rows:
        ends += [*step.before, *step.after]
    first = rows[0].number
    last = first + _ROWS - 1
    return Scale(min(ends), max(ends), last, first, _BOTTOM_ROW, _TOP_ROW, _BARS_LEFT, _BARS_RIGHT)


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
    name = f"step {step.number}" if step.number < 1000 else str(step.number)
    panel.label(Text(name, SPENT, size=12, align="left"), (_NAMES_LEFT, y), id=row)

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
    push = max([0, *(_LETTERS_LEFT - (label.x - label.text.width / 2) for label in letters)])
    panel.row(y + _LETTER_UP, [label._replace(x=label.x + push) for label in letters])
