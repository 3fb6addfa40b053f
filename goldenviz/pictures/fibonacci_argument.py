"""Lesson 6's argument for the Fibonacci numbers: nested intervals, built up from the last one."""

from ..drawing.film import Choice, Film, Frame, Question, Slider
from ..drawing.panel import Label, Panel
from ..drawing.shapes import Line, Rectangle, Text
from ..drawing.style import CENTRE, INK, KEPT, NEW, PAPER, REUSED, SPENT, TALL
from ..player.view import View
from ..search.formatting import plural
from .graph import probe_marker

_MAX_PROBES = 5
_UNIT = 32  # points for a length of 1, in both panels
_TOUCHING = 0.17  # two probes that almost touch are drawn this far on either side of their place

# In the panel of nested intervals.
_NEST_LEFT, _LOWEST_ROW, _ROW_SPACING = 76, 30, 54
# In the panel of reasons, from the top down.
_REASONS_LEFT = 52
_WHOLE, _FIRST_PIECE, _SECOND_PIECE, _CONCLUSION = 236, 196, 118, 28

_GOAL = (
    "We work backwards from the end, and call the last width 1. One probe alone rules out "
    "nothing, so with one probe we must start from a length of 1."
)
_HALVING = (
    "Two probes that almost touch in the middle leave a half, whichever reads lower. So two "
    "probes can bring a length of (very nearly) 2 down to 1."
)
_IF_D_IS_LOWER = (
    "Now take three probes, and place c and d. If d reads lower, we keep the part from c to b. "
    "It has d inside it and one probe to come. That makes two, and two can manage a length of 2."
)
_IF_C_IS_LOWER = (
    "If c reads lower, we keep a to d. Now x* may be in its piece from a to c, which has no probe "
    "inside it. Only the one probe to come can narrow that piece, so it can be only 1 long."
)
_FORWARDS = (
    "Now read the rows from the top down, and they are a search. Each cut leaves the row below, "
    "where the survivor is just where a probe is wanted. So each step pays for one new probe."
)
# For each number of probes that is asked about, the wrong lengths and the replies to them.
_WRONG_LENGTHS = {
    4: {
        4: "The lengths 1, 2, 3 do look like counting, but more is possible.",
        6: "That is twice 3, but one more probe can't halve an interval.",
    },
    5: {
        6: "That is one more than 5, but much more is possible.",
        7: "That adds 2 again, but three probes can now work on a to c.",
    },
}


def fibonacci_lengths() -> View:
    """The longest interval that 1, 2, 3, 4 and 5 probes can bring down to a width of 1.

    >>> gv.fibonacci_lengths()
    How long an interval can n probes bring down to a width of 1?
    """
    steps = [
        ("1 probe", Frame([_nest(1), _one_probe()], _GOAL)),
        ("2 probes", Frame([_nest(2), _two_probes()], _HALVING)),
        ("3 probes: c to b", Frame([_nest(2), _pieces(3, both=False)], _IF_D_IS_LOWER)),
        ("3 probes: a to c", Frame([_nest(2), _pieces(3, both=True)], _IF_C_IS_LOWER)),
    ]
    for n in range(3, _MAX_PROBES + 1):
        question = _how_long(n + 1) if n < _MAX_PROBES else None
        frame = Frame([_nest(n), _added_up(n)], _sum_in_words(n), question=question)
        steps.append((f"{n} probes", frame))
    steps.append(("the search", Frame([_nest(_MAX_PROBES, cuts=True), _sums()], _FORWARDS)))

    frames = [frame for _, frame in steps]
    slider = Slider("step", [label for label, _ in steps])
    summary = "How long an interval can n probes bring down to a width of 1?"
    first_question = next(i for i, frame in enumerate(frames) if frame.question)
    return View([Film(frames, [slider], summary, still=first_question)])


def longest(probes: int) -> int:
    """The longest interval that so many probes can bring down to 1."""
    if probes <= 1:
        return 1
    return longest(probes - 2) + longest(probes - 1)


def _sum_in_words(n: int) -> str:
    short, long = longest(n - 2), longest(n - 1)
    return (
        f"If d reads lower, {n - 1} probes can work on c to b, so it can be {long} long. If c "
        f"does, {plural(n - 2, 'probe')} can work on a to c, so it can be {short} long. We must "
        f"be ready for either, so the whole is {short} + {long} = {longest(n)}."
    )


def _how_long(n: int) -> Question:
    choices = [Choice(str(length), False, why) for length, why in _WRONG_LENGTHS[n].items()]
    choices.append(Choice(str(longest(n)), True, "It is the sum of the two lengths before it."))
    choices.sort(key=lambda choice: int(choice.label))
    return Question(f"fibonacci lengths {n}", f"And with {n} probes?", choices)


def _bar(panel: Panel, left: float, length: int, y: float, colour: str = KEPT) -> None:
    """An interval, with a notch at each whole number so that its length can be counted."""
    panel.pin(Rectangle(left, left + _UNIT * length, y - 4, y + 4, colour))
    for notch in range(1, length):
        x = left + _UNIT * notch
        panel.pin(Line(((x, y - 4), (x, y + 4)), PAPER, width=2))


def _places(n: int) -> tuple[float, float]:
    """Where c and d go, in the interval for n probes."""
    if n == 2:
        return 1 - _TOUCHING, 1 + _TOUCHING
    return longest(n - 2), longest(n - 1)


def _dashes(panel: Panel, x: float, top: float, bottom: float) -> None:
    panel.pin(Line(((x, top), (x, bottom)), SPENT, dashed=True))


def _nest(top: int, cuts: bool = False) -> Panel:
    """A row for each number of probes up to `top`. Each is what a cut leaves of the one above."""
    panel = Panel(TALL, "The longest interval that can end at 1")
    for n in range(_MAX_PROBES, 0, -1):  # each row is drawn over the dashes from the one above
        y = _LOWEST_ROW + _ROW_SPACING * (n - 1)
        is_known = n <= top
        panel.label(Text(plural(n, "probe"), INK if is_known else SPENT, align="left"), (6, y))
        if is_known:
            _row(panel, n, y, is_top=n == top, cuts=cuts)
        else:
            panel.label(Text("?", SPENT, size=16, align="left"), (_NEST_LEFT, y))
    return panel


def _row(panel: Panel, n: int, y: float, is_top: bool, cuts: bool) -> None:
    length = longest(n)
    _bar(panel, _NEST_LEFT, length, y)
    right = _NEST_LEFT + _UNIT * length
    panel.label(Text(str(length), KEPT, size=18, bold=True, align="left"), (right + 9, y))
    if n == 1:
        return
    kept = longest(n - 1)
    if cuts:
        _bar(panel, _NEST_LEFT + _UNIT * kept, length - kept, y, SPENT)
        panel.label(Text("cut", SPENT), (right - _UNIT * (length - kept) / 2 + 4, y - 16))
    c, d = (_NEST_LEFT + _UNIT * place for place in _places(n))
    _dashes(panel, _NEST_LEFT + _UNIT * kept, y, y - _ROW_SPACING)
    if n > 2:
        _dashes(panel, c, y, y - _ROW_SPACING)
    new, reused = probe_marker(new=True, size=14), probe_marker(new=False, size=14)
    panel.marker(new, (c, y))
    panel.marker(new if is_top else reused, (d, y))
    if cuts and n > 2:
        names = [Text("new", NEW, bold=True), Text("reused", REUSED, bold=True)]
        panel.row(y + 17, [Label(names[0], c), Label(names[0 if is_top else 1], d)])


def _whole(n: int) -> Panel:
    """The panel of reasons, begun with the interval for n probes and its four named places."""
    panel = Panel(TALL, f"With {n} probes")
    a, c, d, b = (_REASONS_LEFT + _UNIT * place for place in (0, *_places(n), longest(n)))
    panel.pin(Line(((a, _WHOLE), (b, _WHOLE)), INK, width=2))
    for end in (a, b):
        panel.pin(Line(((end, _WHOLE - 6), (end, _WHOLE + 6)), INK, width=2))
    for probe in (c, d):
        panel.marker(probe_marker(new=True, size=14), (probe, _WHOLE))
    names = zip("acdb", (a, c, d, b), strict=True)
    panel.row(_WHOLE + 20, [Label(Text(name, size=15, bold=True), x) for name, x in names])
    return panel


def _piece(panel: Panel, start: int, length: int, y: float, reason: str, result: str) -> None:
    """A part of the whole, hung under its place, with two lines of words."""
    left = _REASONS_LEFT + _UNIT * start
    for x in (left, left + _UNIT * length):
        _dashes(panel, x, _WHOLE - 8, y)
    _bar(panel, left, length, y)
    panel.label(Text(reason, size=14, align="left"), (left + 6, y - 21))
    panel.label(Text(result, KEPT, size=14, bold=True, align="left"), (left + 6, y - 40))


def _conclude(panel: Panel, words: str) -> Panel:
    panel.label(Text(words, size=20, bold=True, align="left"), (_REASONS_LEFT, _CONCLUSION))
    return panel


def _one_probe() -> Panel:
    panel = Panel(TALL, "With 1 probe")
    _piece(panel, 0, 1, _WHOLE, "nothing to compare, so no cut", "1 probe: length 1")
    panel.marker(probe_marker(new=True, size=14), (_REASONS_LEFT + _UNIT / 2, _WHOLE))
    return panel


def _two_probes() -> Panel:
    panel = _whole(2)
    _piece(panel, 1, 1, _FIRST_PIECE, "if d is lower, keep c to b", "length 1")
    _piece(panel, 0, 1, _SECOND_PIECE, "if c is lower, keep a to d", "length 1")
    return _conclude(panel, "1 + 1 = 2")


def _pieces(n: int, both: bool) -> Panel:
    """The whole is split at c into two parts. This shows the right one, or both."""
    panel = _whole(n)
    short, long = longest(n - 2), longest(n - 1)
    result = f"{n - 1} probes: length {long}"
    _piece(panel, short, long, _FIRST_PIECE, f"has d, and {n - 2} to come", result)
    panel.marker(probe_marker(new=False, size=14), (_REASONS_LEFT + _UNIT * long, _FIRST_PIECE))
    if both:
        # All of a to d is kept. The argument needs only its left piece, so the rest is faint.
        c, d = (_REASONS_LEFT + _UNIT * place for place in (short, long))
        panel.pin(Rectangle(c, d, _SECOND_PIECE - 4, _SECOND_PIECE + 4, KEPT, opacity=0.3))
        panel.label(Text("kept too", SPENT, align="left"), (d + 6, _SECOND_PIECE))
        result = f"{plural(n - 2, 'probe')}: length {short}"
        _piece(panel, 0, short, _SECOND_PIECE, f"a to c has only the {n - 2} to come", result)
        panel.marker(probe_marker(new=False, size=14), (c, _SECOND_PIECE))
    return panel


def _sum(n: int) -> str:
    return f"{longest(n - 2)} + {longest(n - 1)} = {longest(n)}"


def _added_up(n: int) -> Panel:
    return _conclude(_pieces(n, both=True), _sum(n))


def _sums() -> Panel:
    panel = Panel(TALL, "Each length is the sum of the two below")
    for n in range(1, _MAX_PROBES + 1):
        text = Text(_sum(n) if n > 2 else str(longest(n)), size=20, bold=True, align="right")
        panel.label(text, (CENTRE + 55, _LOWEST_ROW + _ROW_SPACING * (n - 1)))
    return panel
