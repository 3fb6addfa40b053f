"""Lesson 6's argument for the Fibonacci numbers: nested intervals, built up from the last one.

The left panel collects the longest interval for each number of probes, and the right one gives
the reason for the latest. Both measure along x in units of the last width.
"""

from ..drawing.film import Choice, Film, Frame, Question, Slider
from ..drawing.panel import Panel, Scale
from ..drawing.shapes import Line, Rectangle, Text
from ..drawing.style import INK, KEPT, NEW, REUSED, SPENT, TALL
from ..player.view import View
from ..search.formatting import plural
from .graph import old_interval_bar, probe_marker, write_names

_UNITS = Scale(0, 8, left=76, right=332)
# Heights in the left panel, for each number of probes, and then in the right panel.
_ROWS = {5: 246, 4: 192, 3: 138, 2: 84, 1: 30}
_WHOLE, _FIRST_PIECE, _SECOND_PIECE = 236, 196, 118

_GOAL = (
    "We work backwards from the end, and call the last width 1. With one probe we can discard "
    "nothing, so we must start from a length of 1."
)
_HALVING = (
    "Two probes that almost touch in the middle leave a half, whichever value is smaller. So two "
    "probes can reduce a length of very nearly 2 to 1."
)
_IF_D_IS_BETTER = (
    "Now take three probes, and place c and d. If f(d) is smaller, we keep [c, b]. It contains d, "
    "and one more probe is left. That makes two probes, which are enough for a length of 2."
)
_IF_C_IS_BETTER = (
    "If f(c) is smaller, we keep [a, d]. Now x* may be in [a, c], which has no probe inside it. "
    "Only the one probe that is left can work on [a, c], so its length can be only 1."
)
_FORWARDS = (
    "From the first row down, the rows are a search. Each iteration leaves the row below, where "
    "the survivor is exactly where a probe is needed. So each iteration needs one new evaluation."
)
_IS_THE_SUM = "It is the sum of the two lengths before it."
# Each question, under the number of probes in the frame that asks it.
_QUESTIONS = {
    3: Question(
        "fibonacci lengths 4",
        "And with 4 probes?",
        [
            Choice("4", False, "The lengths 1, 2, 3 suggest 4, but more is possible."),
            Choice("5", True, _IS_THE_SUM),
            Choice("6", False, "That is twice 3, but one more probe cannot halve an interval."),
        ],
    ),
    4: Question(
        "fibonacci lengths 5",
        "And with 5 probes?",
        [
            Choice("6", False, "That is one more than 5, but much more is possible."),
            Choice("7", False, "That adds 2 again, but three probes can now work on [a, c]."),
            Choice("8", True, _IS_THE_SUM),
        ],
    ),
}


def fibonacci_lengths() -> View:
    """Show the longest interval that 1, 2, 3, 4 and 5 probes can reduce to a width of 1.

    Returns
    -------
    View

    Examples
    --------
    >>> gv.fibonacci_lengths()
    How long an interval can n probes reduce to a width of 1?
    """
    one = _Diagram(TALL, "With 1 probe")
    one.draw_piece(0, 1, _WHOLE, "nothing can be discarded", "1 probe: length 1")
    one.draw_probe(0.5, _WHOLE)
    two = _draw_whole(2, "1 + 1 = 2")
    two.draw_piece(1, 2, _FIRST_PIECE, "if f(d) is smaller, keep [c, b]", "length 1")
    two.draw_piece(0, 1, _SECOND_PIECE, "if f(c) is smaller, keep [a, d]", "length 1")
    frames = {
        "1 probe": Frame([_draw_rows(1), one], _GOAL),
        "2 probes": Frame([_draw_rows(2), two], _HALVING),
        "3 probes: [c, b]": Frame([_draw_rows(2), _draw_pieces(3, both=False)], _IF_D_IS_BETTER),
        "3 probes: [a, c]": Frame([_draw_rows(2), _draw_pieces(3)], _IF_C_IS_BETTER),
    }

    sums = _Diagram(TALL, "Each length is the sum of the two below")
    for n, y in reversed(_ROWS.items()):
        total = str(longest(n))
        if n > 2:
            short, long = longest(n - 2), longest(n - 1)
            total = f"{short} + {long} = {total}"
            caption = (
                f"If f(d) is smaller, {n - 1} probes can work on [c, b], so its length can be "
                f"{long}. If f(c) is smaller, {plural(n - 2, 'probe')} can work on [a, c], so its "
                f"length can be {short}. We must be ready for both, so the whole is {total}."
            )
            panels = _draw_rows(n), _draw_pieces(n, total)
            frames[f"{n} probes"] = Frame(panels, caption, question=_QUESTIONS.get(n))
        sums.write(Text(total, size=20, bold=True, align="right"), 5, y)
    frames["the search"] = Frame([_draw_rows(5, cuts=True), sums], _FORWARDS)

    summary = "How long an interval can n probes reduce to a width of 1?"
    slider = Slider("stage", list(frames))
    return View([Film(list(frames.values()), [slider], summary, still=4)])  # the first question


def longest(probes: int) -> int:
    """Return the longest interval that so many probes can reduce to 1."""
    return 1 if probes <= 1 else longest(probes - 2) + longest(probes - 1)


def _place_probes(n: int) -> tuple[float, float]:
    """Return c and d in the interval for n probes. Two that touch are drawn a little apart."""
    return (0.83, 1.17) if n == 2 else (longest(n - 2), longest(n - 1))


class _Diagram(Panel):
    """A panel whose methods take x in units of the last width, and y in points."""

    def write(self, text: Text, x: float, y: float) -> None:
        self.label(text, (_UNITS.x(x), y))

    def draw_probe(self, x: float, y: float, new: bool = True) -> None:
        self.marker(probe_marker(new=new, size=14), (_UNITS.x(x), y))

    def draw_guide(self, x: float, top: float, bottom: float) -> None:
        self.pin(Line(((_UNITS.x(x), top), (_UNITS.x(x), bottom)), SPENT, dashed=True))

    def draw_bar(
        self, start: int, end: int, y: float, colour: str = KEPT, opacity: float = 1
    ) -> None:
        """Draw an interval as a tile for each unit, so that its length can be counted."""
        for x in range(start, end):
            self.pin(Rectangle(_UNITS.x(x) + 1, _UNITS.x(x + 1) - 1, y - 4, y + 4, colour, opacity))

    def draw_piece(self, start: int, end: int, y: float, reason: str, result: str) -> None:
        """Hang a part of the whole under its place, with two lines of words."""
        self.draw_guide(start, _WHOLE, y)
        self.draw_guide(end, _WHOLE, y)
        self.draw_bar(start, end, y)
        self.write(Text(reason, size=14, align="left"), start + 0.2, y - 21)
        self.write(Text(result, KEPT, size=14, bold=True, align="left"), start + 0.2, y - 40)


def _draw_rows(top: int, cuts: bool = False) -> Panel:
    """Draw the rows for up to `top` probes. Each is what is kept of the one above."""
    panel = _Diagram(TALL, "The longest interval that can end at 1")
    for n, y in _ROWS.items():
        panel.label(Text(plural(n, "probe"), SPENT if n > top else INK, align="left"), (6, y))
        if n > top:
            panel.write(Text("?", SPENT, size=16), 0.2, y)
            continue
        length, kept = longest(n), longest(n - 1)
        panel.draw_bar(0, kept, y)
        panel.draw_bar(kept, length, y, SPENT if cuts else KEPT)
        panel.write(Text(str(length), KEPT, size=18, bold=True), length + 0.5, y)
        if n == 1:
            continue
        for place in longest(n - 2), kept:
            panel.draw_guide(place, y, _ROWS[n - 1])
        for x, is_new in zip(_place_probes(n), (True, n == top), strict=True):
            panel.draw_probe(x, y, is_new)
            if cuts and n > 2:
                name = Text("new", NEW, bold=True) if is_new else Text("reused", REUSED, bold=True)
                panel.write(name, x if is_new else x + 0.5, y + 19)
    if cuts:
        panel.write(Text("grey tiles are discarded", SPENT), 5.5, _ROWS[1])
    return panel


def _draw_whole(n: int, conclusion: str) -> _Diagram:
    """Start the right panel with the interval for n probes, and its conclusion at the foot."""
    panel = _Diagram(TALL, f"With {n} probes")
    c, d = _place_probes(n)
    old_interval_bar(panel, _UNITS.left, _UNITS.x(longest(n)), _WHOLE)
    panel.draw_probe(c, _WHOLE)
    panel.draw_probe(d, _WHOLE)
    write_names(panel, _WHOLE + 20, "acdb", map(_UNITS.x, (0, c, d, longest(n))))
    panel.write(Text(conclusion, size=20, bold=True, align="left"), 0, _ROWS[1])
    return panel


def _draw_pieces(n: int, conclusion: str = "", both: bool = True) -> Panel:
    """Split the whole at c, and draw its right piece, or both."""
    panel = _draw_whole(n, conclusion)
    c, d = longest(n - 2), longest(n - 1)
    panel.draw_piece(
        c, c + d, _FIRST_PIECE, f"has d, and gets {n - 2} more", f"{n - 1} probes: length {d}"
    )
    panel.draw_probe(d, _FIRST_PIECE, new=False)
    if both:
        # All of a to d is kept. The argument needs only its left piece, so the rest is faint.
        panel.draw_bar(c, d, _SECOND_PIECE, opacity=0.3)
        panel.write(Text("also kept", SPENT), d + 1.1, _SECOND_PIECE)
        result = f"{plural(n - 2, 'probe')}: length {c}"
        panel.draw_piece(0, c, _SECOND_PIECE, f"[a, c] gets only {n - 2} more", result)
        panel.draw_probe(c, _SECOND_PIECE, new=False)
    return panel
