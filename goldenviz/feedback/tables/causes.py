"""How a wrong number may have come about. A cause is named only if it gives that very number."""

from dataclasses import replace

from ...search.record import optimum_name
from .curve import misreadings
from .judge import JudgedRow, Kind, Problem, Slip, judge, slips_in
from .marking import Marking
from .number import Number
from .placing import Method
from .probe_list import mark_in_turn
from .rows import PLACES, VALUES


def cause_of_all(marking: Marking, slip: Slip) -> str:
    """One misunderstanding that accounts for the whole table, or else no words."""
    problem, first = marking.problem, marking.rows[0]
    upside_down = replace(problem, maximize=not problem.maximize)
    if marking.next_slip and _is_right(marking, marking.method, upside_down):
        other = optimum_name(not problem.maximize)
        return (
            f"Every cut of yours is right for a {other}, but we were asked to check a search for "
            f"a {optimum_name(problem.maximize)}. If you want the {other}, check it again as a "
            f"search for the {other} (in code, with maximize={not problem.maximize})."
        )
    if slip.kind is Kind.VALUE:
        for words, curve in misreadings(problem.curve).items():
            misread = replace(problem, curve=curve)
            if _reads_nothing_right(marking.judged[0], misread):  # f may be slow, so go no further
                continue
            if _is_right(marking, marking.method, misread):
                return (
                    f"All of your values are what f gives {words}, and the cuts follow from them."
                )
        if all(_reads_nothing_right(each, problem) for each in marking.judged):
            return "None of your values is f at its probe. Is f the function that you worked with?"
    if slip.kind is Kind.PROBE and slip.position == 1 and {"c", "d"} <= first.numbers.keys():
        r = (first["d"] - first["a"]) / (first["b"] - first["a"])
        if _is_right(marking, replace(marking.method, ratio=lambda row: r), problem):
            return f"All of your probes are where a ratio of {r.value:.3g} would put them."
    return ""


def _reads_nothing_right(each: JudgedRow, problem: Problem) -> bool:
    row = each.row
    written = [role for role in VALUES if row[role].text]
    return not any(row[role].agrees(problem.curve.at(row[role[1]])) for role in written)


def _is_right(marking: Marking, method: Method, problem: Problem) -> bool:
    if marking.grid:
        return not slips_in(judge(marking.rows, method, problem))
    a, b = marking.rows[0]["a"], marking.rows[0]["b"]
    return mark_in_turn(marking.probes, a, b, method, problem).slip is None


def cause_of(marking: Marking, slip: Slip) -> str:
    """A sentence on this one number, or else no words."""
    if slip.kind is Kind.PART:
        return "Yours goes on with the other part."
    if slip.kind is Kind.EXTRA or (marking.grid and marking.grid.is_ours):  # no hand wrote it
        return ""
    found = [words for words, x in _lookalikes(marking, slip).items() if _matches(slip.written, x)]
    # Where two causes give the same number, we can't say which it was.
    return f"Yours is {' and also '.join(found[:2])}." if found else ""


def _matches(written: Number, other: Number) -> bool:
    """Agreement says nothing if it would hold for most numbers."""
    return written.agrees(other) and written.error + other.error < abs(written.value) / 20


def _lookalikes(marking: Marking, slip: Slip) -> dict[str, Number]:
    """Numbers that are easily written in this one's place."""
    row = marking.judged[slip.position - 1].row
    found = {}
    if slip.kind is Kind.VALUE:
        for words, curve in misreadings(marking.problem.curve).items():
            found[f"what f gives {words}"] = curve.at(row[slip.role[1]])
        other = "fd" if slip.role == "fc" else "fc"
        found[f"the value at {marking.name(other[1])}"] = marking.problem.curve.at(row[other[1]])
    if slip.kind in (Kind.PROBE, Kind.SURVIVOR):
        other = "d" if slip.role == "c" else "c"
        place = marking.method.place(row, slip.role)
        found["where the other probe belongs"] = marking.method.place(row, other)
        found["its distance from the left end, without that end added"] = place - row["a"]
    if not row.follows_on or not marking.grid:
        return found

    above = marking.judged[slip.position - 2].row
    for role in VALUES if slip.kind is Kind.VALUE else PLACES:
        if above[role].text:
            found[f"the {marking.name(role)} of row {above.position}"] = above[role]
    if slip.kind is Kind.PROBE:
        distance = marking.method.ratio(row) * (above["b"] - above["a"])
        place = row["b"] - distance if slip.role == "c" else row["a"] + distance
        found[f"what the width of row {above.position} gives, in place of the new width"] = place
    return found
