"""The two predictions: which part goes, and where the new probe falls."""

import hashlib
import math
from itertools import pairwise

from ...drawing.film import Choice, Question
from ...drawing.panel import Panel
from ...drawing.shapes import Line, Marker, Text
from ...drawing.style import LEFT, RIGHT, TARGET
from ...search.notation import OURS
from ...search.record import Step, optimum_name
from .. import symbols
from .captions import Part, part_cut
from .close_up import AXIS, CEILING
from .moments import ShownRun
from .roles import Role

_CLOSE_UP = 1  # the index of that panel in a frame
_GUESS = Text("your guess", TARGET, bold=True)
_CHOICE = Marker("square", TARGET, size=17)
_CHOICE_Y = AXIS + 4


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


def which_part(shown: ShownRun, step: Step, close_up: Panel) -> Question | None:
    """Asked before the cut of a plain two-probe step, if the readings prove that cut."""
    cut, scale = part_cut(shown, step), close_up.scale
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
    if c.probe.value == d.probe.value:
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
    return Question(_question_id("cut", shown, step), "Which part goes?", choices, _CLOSE_UP)


def _guessed_part(left: float, right: float) -> Panel:
    """A bracket over the part, under the ceiling."""
    panel = Panel()
    corners = (left, CEILING - 6), (left, CEILING), (right, CEILING), (right, CEILING - 6)
    panel.pin(Line(corners, TARGET, width=2))
    panel.label(_GUESS, ((left + right) / 2, CEILING - 10), backed=True)
    return panel


def where_next(shown: ShownRun, step: Step, close_up: Panel) -> Question | None:
    """Asked when the next probe mirrors the survivor. It adds its choices to the close-up."""
    following, scale = shown.following(step), close_up.scale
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

    # A click anywhere in the interval picks the nearest place.
    shares = sorted(reasons)
    borders = [0, *((one + next) / 2 for one, next in pairwise(shares)), 1]
    reaches = pairwise(scale.x(a + border * (b - a)) for border in borders)
    choices = []
    for letter, share, clickable in zip("ABCD", shares, reaches, strict=True):
        x = scale.x(a + share * (b - a))
        symbols.named_marker(close_up, _CHOICE, (x, _CHOICE_Y), letter)
        guess = _guessed_place(LEFT + share * (RIGHT - LEFT), letter)  # the next frame has zoomed
        choices.append(Choice(letter, share == new_share, reasons[share], clickable, guess))
    id = _question_id("place", shown, step)
    return Question(id, "Where will the new probe fall?", choices, _CLOSE_UP)


def _guessed_place(x: float, letter: str) -> Panel:
    panel = Panel()
    symbols.named_marker(panel, _CHOICE, (x, _CHOICE_Y), letter)
    towards_the_middle = 53 if x < 200 else -53
    panel.label(_GUESS, (x + towards_the_middle, _CHOICE_Y + 7))
    return panel
