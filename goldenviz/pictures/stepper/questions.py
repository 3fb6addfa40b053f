"""The two predictions: which subinterval is discarded, and where the new probe is.

Each is asked on the last of the frame's graphs, which is the close-up if there is one.
"""

import hashlib
import math
from itertools import pairwise

from ...drawing.film import Choice, Question
from ...drawing.panel import Panel
from ...drawing.shapes import Line, Marker, Text
from ...drawing.style import RIGHT, TARGET
from ...run import Run, Step
from ...search.formatting import optimum_name
from ...search.options import OURS, Notation
from ..graph import F_AXIS, Graph, axis_numbers
from ..roles import Moment, Role, find_doubt
from .captions import name_part_cut
from .panels import TALL_GRAPH

# The points to choose from are shapes, since letters name the probes and numbers count them.
# A student's answer is kept as A, B, C or D.
_SIGNS = "▲■✚▼"
_MARKERS = "triangle up", "square", "plus", "triangle down"
_PLACE_SIZE, _SMALLEST_PLACE_SIZE = 17, 10


def _question_id(kind: str, run: Run, step: Step) -> str:
    """Return the id that students' predictions are kept under. It must never change.

    It comes from the iteration's numbers, to nine digits so that every machine agrees on them.
    """
    numbers = [*step.before]
    for probe in step.probes:
        numbers += [probe.x, probe.value]
    facts = " ".join(f"{number:.9g}" for number in numbers) + f" {run.maximize}"
    if run.notation != OURS:  # an answer is kept as its words, which name the probes
        facts += f" {run.notation.typed.c} {run.notation.typed.d}"
    return f"{kind} {step.number} {hashlib.sha256(facts.encode()).hexdigest()[:8]}"


def ask_which_part(moment: Moment, graphs: list[Graph]) -> Question | None:
    """Ask before the cut of a plain two-probe iteration, if the values prove that cut."""
    run, step = moment.run, moment.step
    cut = name_part_cut(moment)
    if not cut or find_doubt(run, step.before, step.after):
        return None
    (a, b), (c, d) = step.before, moment.probes
    better, worse = (c.letter, d.letter) if c.survives else (d.letter, c.letter)
    optimum = optimum_name(run.maximize)
    trend = "decreasing" if run.maximize else "increasing"
    _, middle, _ = _name_parts(run.notation)
    parts = zip(_name_parts(run.notation), _name_parts(run.notation.typed), strict=True)

    choices = []
    for (name, kept_as), part in zip(parts, pairwise((a, c.x, d.x, b)), strict=True):
        may_go = name != middle and (name == cut or c.compared_value == d.compared_value)
        if name == middle:
            why = f"The {optimum} could be between the probes."
        elif c.compared_value == d.compared_value:
            why = f"After a tie the {optimum} is {middle}, so either side can be discarded."
        elif may_go:
            why = f"A unimodal f that is {trend} towards {worse} cannot turn again."
        else:
            why = f"The {optimum} could be beyond {better}, the better probe."
        sides = graphs[-1].sides(part)
        choices.append(Choice(name, may_go, why, sides, _draw_guessed_part(*sides), kept_as))
    text = "Which subinterval can be discarded?"
    return Question(_question_id("cut", run, step), text, choices, len(graphs) - 1)


def _name_parts(names: Notation) -> list[str]:
    """Name the three subintervals. Answers are kept as these words, so they must never change."""
    return [f"left of {names.c}", f"between {names.c} and {names.d}", f"right of {names.d}"]


def _draw_guessed_part(left: float, right: float) -> Panel:
    """Draw a bracket over the subinterval, under the ceiling."""
    panel, top = Panel(), TALL_GRAPH.ceiling
    panel.pin(Line(((left, top - 6), (left, top), (right, top), (right, top - 6)), TARGET, width=2))
    panel.label(Text("your guess", TARGET, bold=True), ((left + right) / 2, top - 10), backed=True)
    return panel


def ask_where_next(following: Moment, graphs: list[Graph], x_star: float | None) -> Question | None:
    """Ask after a cut, if the next probe mirrors the survivor. Mark the choices on the graphs."""
    run, step = following.run, following.step
    new = [probe.x for probe in following.probes if probe.role is Role.NEW]
    if len(new) != 1 or len(step.probes) != 2:
        return None
    (a, b), (c, d) = step.before, step.probes
    # A share of the next interval is 0 at its left end and 1 at its right.
    new_share = (new[0] - a) / (b - a)
    is_mirrored = math.isclose((c.x - a) + (d.x - a), b - a, rel_tol=1e-3)
    if not is_mirrored or abs(new_share - 0.5) < 0.1:  # too near the middle, which is a choice
        return None
    too_far = (new_share + round(new_share)) / 2  # halfway on from there to the nearer end
    reasons = {
        new_share: "It is symmetric to the survivor, so the next width is the same on either side.",
        0.5: "The new probe is symmetric to the survivor, so it is not in the middle.",
        1 - too_far: ("The new probe is symmetric to the survivor, so it is in the other half."),
        too_far: ("The new probe is as far from one end as the survivor is from the other."),
    }
    shares = sorted(reasons)
    places = [a + share * (b - a) for share in shares]
    if not _mark_places(graphs[-1], places):
        return None
    is_close_up = len(graphs) > 1
    if is_close_up:
        _mark_places(graphs[0], places)

    # A click anywhere in the interval picks the nearest place.
    borders = [a, *((left + right) / 2 for left, right in pairwise(places)), b]
    numbers, key = axis_numbers([a, *places, b])  # with a key they are offsets, and not places
    choices = []
    for i, share in enumerate(shares):
        # By the next frame, a close-up has zoomed to the next interval.
        x = F_AXIS + share * (RIGHT - F_AXIS) if is_close_up else graphs[0].scale.x(places[i])
        guess = Panel()
        guess.marker(Marker(_MARKERS[i], TARGET, _PLACE_SIZE), (x, TALL_GRAPH.axis))
        if x_star is None:  # or else the star's own label may be where this one goes
            words, aside = ("← your guess", 58) if x < 200 else ("your guess →", -58)
            guess.label(
                Text(words, TARGET, bold=True), (x + aside, TALL_GRAPH.axis + 11), backed=True
            )
        label = _SIGNS[i] if key else f"{_SIGNS[i]} {numbers[i + 1]}"
        sides = graphs[-1].sides((borders[i], borders[i + 1]))
        choices.append(Choice(label, share == new_share, reasons[share], sides, guess, "ABCD"[i]))
    id = _question_id("place", run, run.steps[step.number - 2])
    within = "" if key else f" in [{numbers[0]}, {numbers[-1]}]"
    return Question(id, f"Where{within} is the new probe?", choices, len(graphs) - 1)


def _mark_places(graph: Graph, places: list[float]) -> bool:
    """Put the four markers on the graph's axis, and say whether there was room for them."""
    xs = [graph.scale.x(place) for place in places]
    size = min(_PLACE_SIZE, *(int(right - left) for left, right in pairwise(xs)))
    if size < _SMALLEST_PLACE_SIZE:
        return False
    for kind, x in zip(_MARKERS, xs, strict=True):
        graph.marker(Marker(kind, TARGET, size), (x, graph.levels.axis))
    return True
