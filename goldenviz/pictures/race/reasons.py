"""Why the winners beat the losers.

A reason names only the lanes of which it held at every step. Where there are none, it is "".
"""

import math
from itertools import pairwise

from ...search.formatting import format_distinct
from .lane import Lane


def names(lanes: list[Lane]) -> str:
    return _listed([lane.name for lane in lanes])


def deeper_cuts(winners: list[Lane], losers: list[Lane]) -> str:
    """The winners kept a smaller share of the width at each step."""
    shares = {_share_kept(lane) for lane in winners}
    share = shares.pop()
    if shares or share is None:
        return ""
    beaten = [(lane, kept) for lane in losers if (kept := _share_kept(lane)) and kept > share]
    if not beaten:
        return ""
    ours, *theirs = format_distinct([share, *(kept for _, kept in beaten)], decimals=3)
    against = [f"{kept} for {lane.name}" for (lane, _), kept in zip(beaten, theirs, strict=True)]
    whose = "Its" if len(winners) == 1 else "Their"
    return f"{whose} cuts are deeper: each keeps {ours} of the width, against {_listed(against)}."


def cheaper(winners: list[Lane], losers: list[Lane]) -> str:
    """The winners got more from each evaluation."""
    sentences = []
    wasteful = [lane for lane in losers if _wastes_every_survivor(lane)]
    if wasteful and all(_pace(lane) == 1 and not lane.wasted for lane in winners):
        ours = "it reuses its" if len(winners) == 1 else "each reuses its"
        pays = "pays" if len(wasteful) == 1 else "pay"
        wastes = "wastes its own" if len(wasteful) == 1 else "waste theirs"
        sentences.append(
            f"After step 1 {ours} survivor and pays for 1 evaluation a step; "
            f"{names(wasteful)} {wastes} and {pays} for 2."
        )
    else:
        pace = _pace(winners[0])
        if pace and all(_pace(lane) == pace for lane in winners):
            sentences.append(deeper_cuts(winners, [lane for lane in losers if _pace(lane) == pace]))

    for lane in losers:
        if len(lane.run.steps) == 1 and lane.run.evaluations > 2 and not lane.run.watched:
            sentences.append(f"All of {lane.name}'s evaluations went on a single cut.")
    return " ".join(sentences).strip()


def more_steps(winners: list[Lane], losers: list[Lane]) -> str:
    """The budget went further. The other clock shows how."""
    if len(winners) > 1:
        return ""
    steps = len(winners[0].run.steps)
    fewer = [lane for lane in losers if len(lane.run.steps) < steps]
    if not fewer:
        return deeper_cuts(winners, losers)
    against = [f"{len(lane.run.steps):,} for {lane.name}" for lane in fewer]
    return f"The budget bought it {steps:,} steps, against {_listed(against)}."


def _share_kept(lane: Lane) -> float | None:
    """The share of the width that each of its steps kept, if that was always the same."""
    widths = [b - a for a, b in lane.run.intervals]
    shares = [after / before for before, after in pairwise(widths)]
    if len(shares) < 2 or not math.isclose(min(shares), max(shares), abs_tol=1e-4):
        return None
    return round(shares[0], 3)


def _pace(lane: Lane) -> int | None:
    """What each step after the first paid for, if that was always the same."""
    costs = {step.evaluations - before.evaluations for before, step in pairwise(lane.run.steps)}
    return costs.pop() if len(costs) == 1 else None


def _wastes_every_survivor(lane: Lane) -> bool:
    return _pace(lane) == 2 and len(lane.wasted) == len(lane.run.steps) - 1


def _listed(words: list[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last
