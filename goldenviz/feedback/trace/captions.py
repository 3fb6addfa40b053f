"""What each line did, in words. They say only what was seen, and never what was meant."""

import ast
import inspect
import math

from ...search.formatting import cut_short, format_distinct, format_interval, plural
from ..recording import Recording
from ..tracer import LineRun
from .moments import Tag, TraceMoment, find_earlier_probe

_MAX_LISTED = 6


def write_caption(recording: Recording, moment: TraceMoment, previous: LineRun) -> str:
    """Say what a line evaluated, tested, set and printed, and whether it returned."""
    line = moment.line
    function = line.code.co_name
    sentences = [f"{function} begins."] if line.kind == "began" else []
    sentences += _describe_probes(recording, moment) + _describe_test(moment)
    changed = [tag for tag in moment.variables.values() if tag.changed]
    if line.kind == "began":  # the other arguments are listed under the picture
        changed = [tag for tag in changed if tag in moment.tags]
    if changed:
        sentences.append(f"Now {_list_values(moment, changed)}.")
    is_back = previous.depth > line.depth
    if moment.handed_on and not moment.new and not is_back:
        sentences.append(
            f"The value of probe {moment.handed_on.number} is reused: "
            f"f is not called, so the number of evaluations stays at {line.evaluations:,}."
        )
    if line.printed.strip():
        sentences.append(f"It prints: {cut_short(' '.join(line.printed.split()), 80)}")

    if line.kind == "called":
        sentences.append("This line calls a function, and waits for it.")
    elif line is recording.last:
        sentences.append(describe_ending(recording))
    elif line.kind == "returned":
        verb = "yields" if line.code.co_flags & inspect.CO_GENERATOR else "returns"
        sentences.append(f"{function} {verb}.")
    if is_back and not sentences:
        return f"{previous.code.co_name} is done, and so is this line."
    return " ".join(sentences) or "No variable that is shown changes."


def describe_ending(recording: Recording) -> str:
    """Say where and how the search ended."""
    where = f"At line {recording.last.number}" if recording.last else "In the end"
    return f"{where}, {recording.ending}."


def list_variables(moment: TraceMoment, drawn: list[Tag]) -> str:
    """List the variables that are not drawn. Tags come first, and a list's items last."""
    others = [tag for tag in moment.variables.values() if tag not in drawn]
    others.sort(key=lambda tag: (tag not in moment.tags, "[" in tag.name))
    return f"Other variables: {_list_values(moment, others) or 'none'}"


def _describe_probes(recording: Recording, moment: TraceMoment) -> list[str]:
    """Say what this line evaluated."""
    if len(moment.new) > 2:
        return [f"This line makes {plural(len(moment.new), 'evaluation')}."]
    sentences = []
    a, b = recording.start
    for probe in moment.new:
        x, value = _format_point(moment, probe.x), _format_value(moment, probe.value)
        sentences.append(f"Probe {probe.number} is evaluated: f({x}) = {value}.")
        if first := find_earlier_probe(recording, moment, probe):
            sentences.append(f"That value was already known from probe {first.number}.")
        if not a <= probe.x <= b:
            sentences.append(f"That is outside {format_interval(a, b)}.")
    return sentences


def _describe_test(moment: TraceMoment) -> list[str]:
    """Say how a condition came out, and name any value in it that was not updated."""
    line, statement = moment.line, moment.condition
    if statement is None or isinstance(statement.test, ast.Constant):
        return []
    sentences = []
    first, last = statement.body[0].lineno, statement.body[-1].lineno
    # With its body on the same line, the next line doesn't tell which way it went.
    if first not in line.source.span(line.number):
        holds = first <= (line.next_number or 0) <= last
        verdict = f"“{cut_short(ast.unparse(statement.test), 45)}” is {holds}"
        values = _list_values(moment, moment.tested)
        sentences.append(f"{verdict}, with {values}." if values else f"{verdict}.")
    for tag in moment.tags:
        if tag.left_behind and tag.moved_on:
            sentences.append(
                f"But {tag.name} was not updated: it is the value of f at "
                f"{_format_point(moment, tag.x)}, and {tag.moved_on.name} is now at "
                f"{_format_point(moment, tag.moved_on.x)}."
            )
    return sentences


def _list_values(moment: TraceMoment, tags: list[Tag]) -> str:
    """Write the first few of these variables, as in "c = 0.944, fc = -1.531"."""
    pairs = []
    for tag in tags[:_MAX_LISTED]:
        if isinstance(tag.value, str):
            value = tag.value
        elif tag.probe:
            value = _format_value(moment, tag.value)
        else:
            value = _format_point(moment, tag.x) if tag in moment.tags else f"{tag.value:.7g}"
        pairs.append(f"{tag.name} = {value}")
    if others := tags[_MAX_LISTED:]:
        pairs.append(f"and {len(others)} more")
    return ", ".join(pairs)


def _format_point(moment: TraceMoment, x: float) -> str:
    """Write a point with as many digits as the zoom needs."""
    a, b = moment.turn.view
    return format_distinct([x, x + (b - a) / 20], 3)[0] if a <= x <= b else f"{x:.7g}"


def _format_value(moment: TraceMoment, value: float) -> str:
    """Write a value of f with enough digits to tell it from the others, even if it is negated."""
    others = [*moment.held.values(), *moment.new[:2]]
    return format_distinct([value, *(math.copysign(each.value, value) for each in others)], 3)[0]
