"""What each line did, in words. They say only what was seen, and never what was meant."""

import ast
import inspect

from ...search.formatting import cut_short, format_distinct, format_interval, optimum_name, plural
from ..recording import CutOff, Recording
from ..tracer import Value
from .moments import Moment
from .picture import repeated

_MAX_CHANGES = 4
_MAX_OTHERS = 6
_LONGEST_CODE = 45
_LONGEST_ERROR = 200


def caption(recording: Recording, moment: Moment, maximize: bool) -> str:
    line = moment.line
    if line is recording.lines[0]:
        return (
            f"We want the {optimum_name(maximize)} of f in {format_interval(*recording.start)}. "
            "Step forward: each frame shows the variables just after the marked line has run."
        )
    sentences = []
    if line.kind == "began":
        sentences.append(f"{line.code.co_name} begins.")
    sentences += _evaluations(recording, moment) + _test(moment) + _changes(moment)
    if moment.reused and line.evaluations == moment.paid_before:
        sentences.append(f"f is not called, so the count stays at {line.evaluations:,}.")
    if line.printed.strip():
        sentences.append(f"It prints: {_on_one_line(line.printed, 80)}")
    if line.kind == "called":
        sentences.append(f"This line calls {_callee(recording, moment)}, and waits for it.")
    elif line.kind == "returned":
        sentences.append(f"{line.code.co_name} {_returns(moment)}.")
    elif line.kind == "stopped":
        sentences.append(f"Here {ending(recording)}.")
    previous = recording.lines[moment.index - 1]
    if not sentences and previous.depth > line.depth:
        return f"{previous.code.co_name} is done, and so is this line."
    return " ".join(sentences) or "Nothing in view changes."


def ending(recording: Recording) -> str:
    """How the search ended, as a clause."""
    error = recording.error
    if isinstance(error, CutOff):
        return f"the search was cut off, because {error}"
    if error is not None:
        said = _on_one_line(str(error), _LONGEST_ERROR).rstrip(".")
        raiser = "the call of f" if recording.f_failed else "the search"
        return f"{raiser} raised {type(error).__name__}" + (f": {said}" if said else "")
    last = recording.last
    return f"the search returned {_result(last.result)}" if last and last.result else "it ended"


def counter(moment: Moment, left_out: list[str]) -> str:
    """The variables that are not tags."""
    others = moment.tags.others
    names = [*left_out, *sorted(others, key=lambda name: isinstance(others[name], str))]
    listed = [f"{name} = {_value(moment, name)}" for name in names[:_MAX_OTHERS]]
    if len(names) > _MAX_OTHERS:
        listed.append(f"and {len(names) - _MAX_OTHERS} more")
    return f"Other variables: {'; '.join(listed) or 'none'}"


def _callee(recording: Recording, moment: Moment) -> str:
    following = recording.lines[moment.index + 1 : moment.index + 2]
    return following[0].code.co_name if following else "a function"


def _evaluations(recording: Recording, moment: Moment) -> list[str]:
    if len(moment.new) > 2:
        return [f"This line pays for {plural(len(moment.new), 'evaluation')}."]
    sentences = []
    for probe in moment.new:
        value = _reading(moment, probe.value)
        sentence = f"Probe {probe.number} is paid for: f({_place(moment, probe.x)}) = {value}"
        if holders := [name for name in moment.taken if moment.tags.readings[name] is probe]:
            sentence += f", which goes in {holders[0]}"
            if _held_by(moment, holders[0]) != probe.value:
                sentence += " with its sign changed"
        sentences.append(f"{sentence}.")
        if first := repeated(recording, probe):
            sentences.append(f"Probe {first.number} had already read that place.")
    a, b = recording.start
    if outside := [str(probe.number) for probe in moment.new if not a <= probe.x <= b]:
        which = f"Probe {outside[0]} is" if len(outside) == 1 else "Both are"
        sentences.append(f"{which} outside {format_interval(a, b)}.")
    return sentences


def _test(moment: Moment) -> list[str]:
    line = moment.line
    statement = line.source.statement(line.number)
    if moment.test is None or not isinstance(statement, ast.If | ast.While):
        return []
    body = statement.body
    if body[0].lineno in line.source.span(line.number):
        return []  # its body is on the same line, so the next line doesn't tell which way it went
    last = body[-1].end_lineno or body[-1].lineno
    holds = line.next_number is not None and body[0].lineno <= line.next_number <= last
    sentence = f"“{_on_one_line(ast.unparse(moment.test), _LONGEST_CODE)}” is {holds}"
    if values := [f"{name} = {_value(moment, name)}" for name in moment.tested[:_MAX_CHANGES]]:
        sentence += f", with {', '.join(values)}"
    sentences = [] if isinstance(moment.test, ast.Constant) else [f"{sentence}."]
    for name in moment.left_behind:
        partner, probe = moment.partners[name], moment.tags.readings[name]
        sentences.append(
            f"But {name} was left behind: it is the reading at {_place(moment, probe.x)}, "
            f"and {partner} is now at {_value(moment, partner)}."
        )
    return sentences


def _changes(moment: Moment) -> list[str]:
    tags, before = moment.tags, moment.before
    sentences = []
    for name in moment.moved:
        x = tags.places[name]
        verb = "moves to" if name in before.places else "is placed at"
        sentence = f"{name} {verb} {_place(moment, x)}"
        if there := [other for other, was in before.places.items() if was == x]:
            sentence += f", where {there[0]} {'is' if tags.places.get(there[0]) == x else 'was'}"
        sentences.append(f"{sentence}.")
    for name in moment.taken:
        probe = tags.readings[name]
        if probe not in moment.new:
            givers = [other for other, held in before.readings.items() if held is probe]
            source = f" from {givers[0]}" if givers else ""
            sentences.append(f"{name} takes the reading of probe {probe.number}{source}.")
    if moment.line.kind != "began":
        for name, value in tags.others.items():
            if repr(before.others.get(name)) != repr(value):
                sentences.append(f"{name} is now {_plain(value)}.")
    if len(sentences) > _MAX_CHANGES:
        more = plural(len(sentences) - _MAX_CHANGES, "more change")
        return [*sentences[:_MAX_CHANGES], f"({more}.)"]
    return sentences


def _returns(moment: Moment) -> str:
    result = moment.line.result or {}
    verb = "hands back" if moment.line.code.co_flags & inspect.CO_GENERATOR else "returns"
    value = result.get("")
    if isinstance(value, float) and moment.turn.view[0] <= value <= moment.turn.view[1]:
        return f"{verb} {_place(moment, value)}"
    return f"{verb} {_result(result)}"


def _result(parts: dict[str, Value] | None) -> str:
    values = []
    for suffix, value in (parts or {}).items():
        field = suffix.strip(".[']")  # as in .x or ['x']
        values.append(f"{field} = {_plain(value)}" if field.isidentifier() else _plain(value))
    if len(values) == 1:
        return values[0]
    shown = values[:_MAX_CHANGES] + ["…"] * (len(values) > _MAX_CHANGES)
    return f"({', '.join(shown)})" if values else "a function"


def _value(moment: Moment, name: str) -> str:
    if name in moment.tags.places:
        return _place(moment, moment.tags.places[name])
    if name in moment.tags.readings:
        return _reading(moment, _held_by(moment, name))
    return _plain(moment.tags.others[name])


def _held_by(moment: Moment, reading: str) -> float:
    """The variable's own value, since it may hold the reading with its sign changed."""
    values = {variable.name: value for variable, value in moment.line.variables.items()}
    return float(values[reading])


def _place(moment: Moment, x: float) -> str:
    """With as many digits as the zoom needs."""
    a, b = moment.turn.view
    if not a <= x <= b:
        return f"{x:.7g}"
    return format_distinct([x, x + (b - a) / 20], 3)[0]


def _reading(moment: Moment, value: float) -> str:
    """With as many digits as it takes to tell it from the other readings in this turn."""
    others = [probe.value for probe in moment.turn.probes[:_MAX_OTHERS]]
    if value not in others:
        others = [-other for other in others]
    return format_distinct([value, *others], 3)[0]


def _plain(value: Value) -> str:
    return value if isinstance(value, str) else f"{value:.7g}"


def _on_one_line(text: str, length: int) -> str:
    return cut_short(" ".join(text.split()), length)
