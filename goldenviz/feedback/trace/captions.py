"""What each line did, in words. They say only what was seen, and never what was meant."""

import ast
import inspect
import math

from ...search.formatting import cut_short, format_distinct, format_interval, optimum_name, plural
from ..recording import CutOff, Recording
from ..tracer import Value
from .moments import Tag, TraceMoment, find_earlier_probe

_MAX_LISTED = 6


def write_caption(recording: Recording, moment: TraceMoment, index: int, maximize: bool) -> str:
    """Say what the recording's line `index` evaluated, tested, set, printed and returned."""
    if index == 0:
        return (
            f"We want the {optimum_name(maximize)} of f in {format_interval(*recording.start)}. "
            "Step forward: each frame shows the variables just after the marked line has run."
        )
    line, previous = moment.line, recording.lines[index - 1]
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
        sentences.append(f"It prints: {_on_one_line(line.printed, 80)}")

    if line.kind == "called":
        sentences.append("This line calls a function, and waits for it.")
    elif line.kind == "returned":
        verb = "yields" if line.code.co_flags & inspect.CO_GENERATOR else "returns"
        sentences.append(f"{function} {verb} {_format_result(line.result)}.")
    elif line.kind == "stopped":
        sentences.append(describe_ending(recording))
    if is_back and not sentences:
        return f"{previous.code.co_name} is done, and so is this line."
    return " ".join(sentences) or "No variable that is shown changes."


def describe_ending(recording: Recording) -> str:
    """Say where and how the search ended."""
    error, last = recording.error, recording.last
    where = f"At line {last.number}" if last else "In the end"
    if isinstance(error, CutOff):
        return f"{where}, we stopped the search, because {error}."
    if error is not None:
        raiser = "the call of f" if recording.f_failed else "the search"
        said = f"{type(error).__name__}: {_on_one_line(str(error), 200)}".rstrip(".: ")
        return f"{where}, {raiser} raised {said}."
    if last and last.result:
        return f"{where}, the search returned {_format_result(last.result)}."
    return f"{where}, it ended."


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
        if first := find_earlier_probe(recording, probe):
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
        verdict = f"“{_on_one_line(ast.unparse(statement.test), 45)}” is {holds}"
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


def _join_first_few(items: list[str]) -> str:
    more = len(items) - _MAX_LISTED
    return ", ".join(items[:_MAX_LISTED]) + (f", and {more} more" if more > 0 else "")


def _list_values(moment: TraceMoment, tags: list[Tag]) -> str:
    """Write these variables, as in "c = 0.944, fc = -1.531"."""
    pairs = []
    for tag in tags:
        if tag.probe:
            value = _format_value(moment, float(tag.value))
        elif tag in moment.tags:
            value = _format_point(moment, tag.x)
        else:
            value = _format_plain(tag.value)
        pairs.append(f"{tag.name} = {value}")
    return _join_first_few(pairs)


def _format_point(moment: TraceMoment, x: float) -> str:
    """Write a point with as many digits as the zoom needs."""
    a, b = moment.turn.view
    return format_distinct([x, x + (b - a) / 20], 3)[0] if a <= x <= b else _format_plain(x)


def _format_value(moment: TraceMoment, value: float) -> str:
    """Write a value of f with enough digits to tell it from the others, even if it is negated."""
    others = [*moment.held.values(), *moment.new[:2]]
    return format_distinct([value, *(math.copysign(each.value, value) for each in others)], 3)[0]


def _format_result(parts: dict[str, Value] | None) -> str:
    """Write what a function returned, given its parts by their suffixes, such as .x or [0]."""
    values = []
    for suffix, value in (parts or {}).items():
        field = suffix.strip(".[']")
        values.append((f"{field} = " if field.isidentifier() else "") + _format_plain(value))
    text = _join_first_few(values)
    return f"({text})" if len(values) > 1 else text or "a function"


def _format_plain(value: Value) -> str:
    return value if isinstance(value, str) else f"{value:.7g}"


def _on_one_line(text: str, length: int) -> str:
    return cut_short(" ".join(text.split()), length)
