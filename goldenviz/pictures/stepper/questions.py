"""The two predictions: which part goes, and where the new probe falls."""

import hashlib
import math
from collections.abc import Sequence
from itertools import pairwise

from ...drawing.film import Choice, Question
from ...drawing.panel import Panel
from ...drawing.shapes import Line, Marker, Text
from ...drawing.style import LEFT, RIGHT, TALL, TARGET
from ...run import Step
from ...search.formatting import optimum_name
from ...search.notation import OURS
from ..graph import axis_numbers
from . import overview
from .captions import Part, part_cut
from .moments import ShownRun
from .roles import Role
from .tall import AXIS, CEILING

_CLOSE_UP = 1  # the index of that panel, in a frame that has it
_GUESS = Text("your guess", TARGET, bold=True)
# The places to choose from are shapes, since letters name the probes and numbers count them.
# Each has its sign on a button, its marker, and the letter that a student's answer is kept as.
_PLACES = [
    ("▲", "triangle up", "A"),
    ("■", "square", "B"),
    ("✚", "plus", "C"),
    ("▼", "triangle down", "D"),
]
_PLACE_SIZE, _SMALLEST_PLACE_SIZE = 17, 10


def _question_id(kind: str, shown: ShownRun, step: Step) -> str:
    """Students' predictions are kept under this, so it must be the same in every release.

    It comes from the step's numbers, to nine digits so that every machine agrees on them.
    """
    numbers = [*step.before]
    for probe in step.probes:
        numbers += [probe.x, probe.value]
    facts = " ".join(f"{number:.9g}" for number in numbers) + f" {shown.run.maximize}"
    if shown.run.notation != OURS:  # an answer is kept as its words, which name the probes
        facts += f" {shown.run.notation.c} {shown.run.notation.d}"
    return f"{kind} {step.number} {hashlib.sha256(facts.encode()).hexdigest()[:8]}"


def nearest_panel(panels: Sequence[Panel]) -> int:
    """The index of the panel that shows a step most closely."""
    return min(_CLOSE_UP, len(panels) - 1)


def which_part(shown: ShownRun, step: Step, panels: Sequence[Panel]) -> Question | None:
    """Asked before the cut of a plain two-probe step, if the readings prove that cut."""
    asking = nearest_panel(panels)
    cut, scale = part_cut(shown, step), panels[asking].scale
    if cut is None or scale is None or shown.doubt_about(step):
        return None
    c, d = shown.probes(step)
    better, worse = (c.letter, d.letter) if c.survives else (d.letter, c.letter)
    beyond_better = Part.LEFT if c.survives else Part.RIGHT
    optimum = optimum_name(shown.run.maximize)
    trend, shape = ("falling", "hill") if shown.run.maximize else ("rising", "valley")

    reasons = {}
    reasons[Part.MIDDLE] = (
        f"The {optimum} could be between them. Two probes never rule out the middle."
    )
    reasons[beyond_better] = (
        f"The better reading is at {better}, and f may be better still beyond it. "
        "Cut beyond the worse probe."
    )
    reasons[cut] = (
        f"Going from {better} to {worse}, f is already {trend}, and one {shape} can't turn again."
    )
    may_go = {cut}
    if c.probe.compared_value == d.probe.compared_value:
        may_go = {Part.LEFT, Part.RIGHT}
        for part in may_go:
            reasons[part] = (
                f"A tie traps the {optimum} between {c.letter} and {d.letter}, "
                "so either outer part may go."
            )

    a, b = step.before
    edges = [scale.x(x) for x in (a, c.probe.x, d.probe.x, b)]
    choices = []
    for i, part in enumerate(Part):
        left, right = edges[i], edges[i + 1]
        guess = _guessed_part(left, right)
        words = part.words(shown.run.notation)
        choices.append(Choice(words, part in may_go, reasons[part], (left, right), guess))
    return Question(_question_id("cut", shown, step), "Which part goes?", choices, asking)


def _guessed_part(left: float, right: float) -> Panel:
    """A bracket over the part, under the ceiling."""
    panel = Panel()
    corners = (left, CEILING - 6), (left, CEILING), (right, CEILING), (right, CEILING - 6)
    panel.pin(Line(corners, TARGET, width=2))
    panel.label(_GUESS, ((left + right) / 2, CEILING - 10), backed=True)
    return panel


def where_next(shown: ShownRun, step: Step, panels: Sequence[Panel]) -> Question | None:
    """Asked when the next probe mirrors the survivor. It adds its choices to the graphs."""
    asking = nearest_panel(panels)
    following, scale = shown.following(step), panels[asking].scale
    new = [each.probe.x for each in shown.probes(following) if each.role is Role.NEW]
    if scale is None or len(new) != 1 or len(following.probes) != 2:
        return None
    survivor = next(probe.x for probe in following.probes if probe.x != new[0])

    # From here on, a place is a share of the next interval: 0 at its left end and 1 at its right.
    a, b = following.before
    new_share = (new[0] - a) / (b - a)
    survivor_share = (survivor - a) / (b - a)
    is_mirrored = math.isclose(new_share + survivor_share, 1, rel_tol=1e-3)
    if not is_mirrored or abs(new_share - 0.5) < 0.1:  # too near the middle, which is a choice
        return None
    survivors_end, other_end = (0, 1) if survivor_share < new_share else (1, 0)
    reasons = {
        new_share: "It mirrors the survivor, so whichever part goes next, the same width is left.",
        0.5: "The middle would leave two unequal outcomes. The new probe mirrors the survivor.",
        (survivor_share + survivors_end) / 2: (
            "That is the survivor's shorter side. The new probe goes in the longer side, "
            "as the survivor's mirror image."
        ),
        (new_share + other_end) / 2: (
            "The correct side, but too near the end. The new probe is as far from its end "
            "as the survivor is from the other."
        ),
    }

    shares = sorted(reasons)
    places = [a + share * (b - a) for share in shares]
    if not _mark_places(panels[asking], places):
        return None
    if asking == _CLOSE_UP:
        _mark_places(panels[0], places)

    # A click anywhere in the interval picks the nearest place.
    borders = [a, *((left + right) / 2 for left, right in pairwise(places)), b]
    numbers, key = axis_numbers([a, *places, b])  # with a key they are offsets, and not places
    choices = []
    for i, (sign, kind, kept_as) in enumerate(_PLACES):
        share = shares[i]
        # By the next frame, a close-up has zoomed to the next interval.
        x = LEFT + share * (RIGHT - LEFT) if asking == _CLOSE_UP else scale.x(places[i])
        clickable = scale.x(borders[i]), scale.x(borders[i + 1])
        guess = _guessed_place(shown, x, kind)
        label = sign if key else f"{sign} {numbers[i + 1]}"
        choices.append(Choice(label, share == new_share, reasons[share], clickable, guess, kept_as))
    id = _question_id("place", shown, step)
    # The axis still names the old ends, so the question gives the new ones.
    within = "" if key else f" in [{numbers[0]}, {numbers[-1]}]"
    return Question(id, f"Where{within} is the new probe?", choices, asking)


def _mark_places(graph: Panel, places: list[float]) -> bool:
    """Put the four markers on the graph's axis, and say whether there was room for them."""
    assert graph.scale
    xs = [graph.scale.x(place) for place in places]
    size = min(_PLACE_SIZE, *(int(right - left) for left, right in pairwise(xs)))
    if size < _SMALLEST_PLACE_SIZE:
        return False
    axis = AXIS if graph.height == TALL else overview.AXIS
    for (_, kind, _), x in zip(_PLACES, xs, strict=True):
        graph.marker(Marker(kind, TARGET, size), (x, axis))
    return True


def _guessed_place(shown: ShownRun, x: float, kind: str) -> Panel:
    panel = Panel()
    panel.marker(Marker(kind, TARGET, _PLACE_SIZE), (x, AXIS))
    if shown.x_star is None:  # or else the star's own label may be where this one goes
        towards_the_middle = 53 if x < 200 else -53
        panel.label(_GUESS, (x + towards_the_middle, AXIS + 11), backed=True)
    return panel
