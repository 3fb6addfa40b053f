"""The other columns that a table may have, such as the width. Each is known by its numbers."""

import math
from collections.abc import Sequence
from dataclasses import replace

from .cells import number_in
from .curve import Curve
from .judge import JudgedRow, Kind, Slip
from .number import Number, between
from .placing import Method, Side
from .rows import Row

KEPT_ENDS = ("the left end of the part that is kept", "the right end of the part that is kept")
_HALF, _ONE, _HUNDRED = Number(0.5), Number(1.0), Number(100.0)


def _meanings(row: Row, side: Side, method: Method, curve: Curve | None) -> dict[str, Number]:
    """What another column may hold in this row, if this side is kept."""
    a, b, best = row["a"], row["b"], row[side.survivor]
    left, right = row[side.ends["a"]], row[side.ends["b"]]
    width, kept_width = b - a, right - left
    middle, kept_middle = between(a, b, _HALF), between(left, right, _HALF)
    r = method.ratio(row)
    short_share = Number(1 - r.value, r.error + 0.002)  # 0.38 will do in an estimate of the error
    per_cent = _HUNDRED / abs(best)
    reach = max(best - left, right - best, key=lambda distance: distance.value)
    meanings = {
        "the width of the interval": width,
        "the width after the cut": kept_width,
        "the longer distance from an end to a probe": r * width,
        "the shorter distance from an end to a probe": (_ONE - r) * width,
        "the distance between the probes": row["d"] - row["c"],
        "half the width": _HALF * width,
        "the midpoint": middle,
        "the midpoint after the cut": kept_middle,
        KEPT_ENDS[0]: left,
        KEPT_ENDS[1]: right,
        "the better probe": best,
        "the better value": row["f" + side.survivor],
        "100(1 − r) × the width ÷ the better probe": short_share * width * per_cent,
        "100(1 − r) × the width after the cut ÷ the better probe": short_share
        * kept_width
        * per_cent,
        "how far the better probe may be from x*, in per cent of itself": reach * per_cent,
    }
    if curve and curve.is_known:
        meanings["f at the left end"] = curve.at(a)
        meanings["f at the right end"] = curve.at(b)
        meanings["f at the midpoint"] = curve.at(middle)
    return meanings


def judge_extras(
    columns: Sequence[int], judged: Sequence[JudgedRow], method: Method, curve: Curve
) -> dict[int, list[Slip]]:
    """The slips in each of these columns whose meaning is plain. The others are left out."""

    def read_as_each(column: int, written: list[Number | None], f: Curve | None) -> list[Slip]:
        """The slips under the meaning that fits best."""
        options = [
            [_meanings(each.row, side, method, f) for side in each.may_keep] for each in judged
        ]
        readings = [_slips(name, column, written, judged, options) for name in options[0][0]]
        return min(readings, key=lambda slips: (len(slips), [-slip.position for slip in slips]))

    found = {}
    for column in columns:
        cells = [each.row.cells[column] for each in judged]
        finest = min(cells, key=lambda cell: cell.unit or math.inf)
        longest = max(cells, key=lambda cell: cell.digits)
        if finest.unit >= 1 and longest.digits < 3:  # small whole numbers agree with too much
            continue
        written = [number_in(cell, [finest, longest]) for cell in cells]
        # f may be slow, so it is called only for a column that is not right in any other way.
        slips = read_as_each(column, written, None) and read_as_each(column, written, curve)
        # A column may agree by chance, above all once the numbers have settled. So a cell is
        # called wrong only if it is the one exception among several different numbers.
        wrong_rows = {slip.position for slip in slips}
        agreeing = {cell.text for i, cell in enumerate(cells, 1) if i not in wrong_rows}
        if not slips or (len(slips) == 1 and len(agreeing - {""}) >= 2):
            found[column] = slips
    return found


def _slips(
    name: str,
    column: int,
    written: Sequence[Number | None],
    judged: Sequence[JudgedRow],
    options: Sequence[Sequence[dict[str, Number]]],
) -> list[Slip]:
    slips: list[Slip] = []
    for number, each, by_side in zip(written, judged, options, strict=True):
        if number is None or each.slips:  # this may follow from the row's slip, or may not
            continue
        loosely = replace(number, error=1.5 * number.error)
        if any(loosely.agrees(meanings[name]) for meanings in by_side):
            continue
        is_carried = slips and slips[-1].written.text == number.text
        if not is_carried:
            slips.append(
                Slip(Kind.EXTRA, each.row.position, name, number, by_side[0][name], column)
            )
    return slips
