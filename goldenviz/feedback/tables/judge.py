"""Judge each row from the student's own row above it, so that one slip counts once."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from ...search.inputs import Interval
from ...search.record import height
from .curve import Curve
from .number import Number
from .placing import LEFT, RIGHT, Method, Side
from .rows import PLACES, VALUES, Row, is_coarse


class Kind(Enum):
    """What a wrong number fails to be."""

    START = auto()  # the end that was given
    INSIDE = auto()  # within the last interval shown, or in order
    PART = auto()  # an end of the right part: both ends are those of the other part
    END = auto()
    SURVIVOR = auto()
    PROBE = auto()
    VALUE = auto()
    EXTRA = auto()


@dataclass(frozen=True)
class Slip:
    kind: Kind
    position: int  # of its row
    role: str  # "a", "c", "fc" and so on. In an extra column, what that column holds
    written: Number
    expected: Number
    column: int | None = None  # only for an extra column


@dataclass(frozen=True)
class JudgedRow:
    row: Row  # with its blanks filled in
    came_from: Side | None  # the part of the row above that it goes on with
    may_keep: list[Side]  # both, if its two values are too close to call
    slips: list[Slip]


@dataclass(frozen=True)
class Problem:
    curve: Curve
    maximize: bool
    start: Interval | None
    # Values that a table leaves out may have been rounded by this much before they were compared.
    unseen_rounding: float = 0.0


def judge(rows: Sequence[Row], method: Method, problem: Problem) -> list[JudgedRow]:
    judged: list[JudgedRow] = []
    for row in rows:
        judged.append(judge_row(row, judged[-1] if judged else None, method, problem))
    return judged


def slips_in(judged: Sequence[JudgedRow]) -> list[Slip]:
    return [slip for each in judged for slip in each.slips]


def judge_row(row: Row, above: JudgedRow | None, method: Method, problem: Problem) -> JudgedRow:
    side = None
    carried: dict[str, Number] = {}
    if above is None:
        slips = _start_slips(row, problem.start)
    elif not row.follows_on or _repeats_bare_ends(row, above.row):
        slips = _nesting_slips(row, above.row)
    else:
        side = _side_taken(row, above)
        slips = _end_slips(row, above, side)
        carried = {end: above.row[source] for end, source in side.ends.items()}
        if method.reuses:
            carried[side.becomes] = above.row[side.survivor]
            carried["f" + side.becomes] = above.row["f" + side.survivor]

    written = row.numbers
    row = replace(row, numbers=carried | written)
    for end in carried.keys() & {"a", "b"}:
        if row[end].text == carried[end].text:  # so it is known as exactly as it was before
            row = row.changed(end, min(row[end], carried[end], key=lambda x: x.error))
    for role in (side.becomes, side.new) if side else "cd":
        place = method.place(row, role)
        if role not in row.numbers:
            row = row.changed(role, place)
        elif role in written and not row[role].agrees(place):
            slips += _probe_slips(row, role, side, carried, method)
    if above and side and not any(each[x].text for each in (above.row, row) for x in "cd"):
        row = _with_unseen_probes(row, above.row, side, method)
    for role in "cd":
        value = problem.curve.at(row[role])
        if "f" + role not in written:
            if "f" + role not in carried or not row[role].agrees(carried[role]):
                row = row.changed("f" + role, value)
        elif not _is_value(written["f" + role], value, carried.get("f" + role)):
            slips.append(Slip(Kind.VALUE, row.position, "f" + role, written["f" + role], value))
    may_keep = _sides_allowed(row, problem)
    if above is None and not slips and is_coarse(row.numbers) and not written.keys() & VALUES:
        may_keep = _first_sides_allowed(row, method, problem)
    return JudgedRow(row, side, may_keep, slips)


def _with_unseen_probes(row: Row, above: Row, side: Side, method: Method) -> Row:
    """Probes that no row shows may be carried on, placed afresh, or mirror images of each other."""
    new_end = row["b" if side is LEFT else "a"]
    survivor = above["a"] + above["b"] - new_end
    images = {side.becomes: survivor, side.new: row["a"] + row["b"] - survivor}
    for role, image in images.items():
        reach = max(abs(x.value - row[role].value) for x in (image, method.place(row, role)))
        row = row.changed(role, replace(row[role], error=max(row[role].error, reach)))
    return row


def _first_sides_allowed(row: Row, method: Method, problem: Problem) -> list[Side]:
    """However few their digits, the first probes were read as written, or where they belong."""
    as_written = {role: Number(row[role].value) for role in "cd"}
    as_meant = {role: method.place(row, role) for role in "cd"}
    sides = []
    for places in (as_written, as_meant):
        values = {"f" + role: problem.curve.at(x) for role, x in places.items()}
        sides += _sides_allowed(replace(row, numbers=places | values), problem)
    return [side for side in (LEFT, RIGHT) if side in sides]


def _sides_allowed(row: Row, problem: Problem) -> list[Side]:
    fc, fd = row["fc"], row["fd"]
    if fc.text and fd.text:  # rounding can make two values equal, but it can't swap them
        is_close = fc.value == fd.value or abs(fc.value - fd.value) < max(fc.error, fd.error)
    else:
        gap = abs(fc.value - fd.value)
        is_close = fc.agrees(fd) or gap < problem.unseen_rounding or math.isnan(fc.value + fd.value)
    # Probes that have crossed, as they may after a slip, have no one right cut.
    if is_close or row["c"].value >= row["d"].value:
        return [LEFT, RIGHT]
    left_wins = height(fc.value, problem.maximize) < height(fd.value, problem.maximize)
    return [LEFT] if left_wins else [RIGHT]


def _start_slips(row: Row, start: Interval | None) -> list[Slip]:
    slips = []
    for role, given in zip("ab", start or (), strict=False):
        if not row[role].agrees(Number(given)):
            slips.append(Slip(Kind.START, row.position, role, row[role], Number(given)))
    return slips


def _repeats_bare_ends(row: Row, above: Row) -> bool:
    """Some tables give the first interval a row of its own, with no probes."""
    if above.position > 1 or above["c"].text or above["d"].text:
        return False
    return all(end in row.numbers and row[end].agrees(above[end]) for end in "ab")


def _nesting_slips(row: Row, above: Row) -> list[Slip]:
    for role, outwards in (("a", -1), ("b", 1)):
        if outwards * (row[role].value - above[role].value) > row[role].error + above[role].error:
            return [Slip(Kind.INSIDE, row.position, role, row[role], above[role])]
    return []


def _wrong_ends(row: Row, above: Row, side: Side) -> list[str]:
    written = [end for end in "ab" if end in row.numbers]
    return [end for end in written if not row[end].agrees(above[side.ends[end]])]


def _side_taken(row: Row, above: JudgedRow) -> Side:
    """The part that the row goes on with. If it fits both as well, the one that it should."""

    def misfit(side: Side) -> tuple[int, bool, float]:
        sources = {**side.ends, side.becomes: side.survivor}
        distance = 0.0
        for role in sources.keys() & row.numbers.keys():
            distance += abs(row[role].value - above.row[sources[role]].value)
        wrong = len(_wrong_ends(row, above.row, side))
        if _has_only_probes(row):
            wrong = not row[side.becomes].agrees(above.row[side.survivor])
        return wrong, side not in above.may_keep, distance

    return min((LEFT, RIGHT), key=misfit)


def _has_only_probes(row: Row) -> bool:
    return row.numbers.keys() & PLACES == {"c", "d"}


def _end_slips(row: Row, above: JudgedRow, side: Side) -> list[Slip]:
    is_allowed = side in above.may_keep
    right_side = side if is_allowed else above.may_keep[0]
    if not is_allowed and _has_only_probes(row):
        role, survivor = right_side.becomes, above.row[right_side.survivor]
        return [Slip(Kind.PART, row.position, role, row[role], survivor)]
    kind = Kind.END if is_allowed or _wrong_ends(row, above.row, side) else Kind.PART
    slips = []
    for end in _wrong_ends(row, above.row, right_side):
        slips.append(Slip(kind, row.position, end, row[end], above.row[right_side.ends[end]]))
    return slips[:1] if kind is Kind.PART else slips


def _probe_slips(
    row: Row, role: str, side: Side | None, carried: dict[str, Number], method: Method
) -> list[Slip]:
    """For a probe that is not where the row's ends put it."""
    if role in carried:
        if row[role].agrees(carried[role]):
            return []
        return [Slip(Kind.SURVIVOR, row.position, role, row[role], carried[role])]
    if side and method.reuses:
        for survivor in (row[side.becomes], carried[side.becomes]):
            places = method.places_beside(survivor, row, role)
            if row.position == 2 and is_coarse(row.numbers):
                # So early, they differ only for someone who works from the digits as written.
                places = [Number(place.value) for place in places]
            if any(map(row[role].agrees, places)):
                return []
    return [Slip(Kind.PROBE, row.position, role, row[role], method.place(row, role))]


def _is_value(written: Number, true: Number, carried: Number | None) -> bool:
    if carried and carried.text and written.agrees(carried):
        return True
    # By hand, each term of f is rounded before they are added up.
    return true.error == math.inf or true.agrees(replace(written, error=1.5 * written.error))
