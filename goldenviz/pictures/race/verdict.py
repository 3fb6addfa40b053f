"""Who won the race, and by how much.

The first lane to finish wins. If none does, and a budget or a number of steps held them all back
alike, the narrowest interval wins.
"""

from dataclasses import dataclass, replace

from ...search.formatting import plural
from . import reasons
from .endings import Ending, has_goal, is_contender, reaches_goal
from .lane import Lane, Race, same_width
from .reasons import names


@dataclass(frozen=True)
class Verdict:
    winners: list[Lane]  # more than one, in a tie
    headline: str  # for the picture. It follows a sole winner's name
    sentences: str  # for the caption


def verdict_of(race: Race) -> Verdict | None:
    """None for a lane that runs alone."""
    if len(race.lanes) == 1:
        return None
    if len({lane.run.intervals[0] for lane in race.lanes}) > 1:
        return _no_winner("The lanes had different starts, so there is no winner.")
    rules = race.rules
    contenders: list[Lane] = []
    others: list[Lane] = []
    for lane in race.lanes:
        if is_contender(lane.run, lane.ending, rules):
            contenders.append(lane)
        else:
            others.append(lane)
    if not contenders:
        return _no_winner("No lane ran this race, so there is no winner.")

    if finishers := [lane for lane in contenders if lane.ending is Ending.FINISHED]:
        verdict = _by_time(race, finishers)
    elif rules.budget or rules.steps:
        verdict = _by_width(race, contenders)
    elif has_goal(rules):
        verdict = _no_winner("No lane finished, so there is no winner.")
    else:
        verdict = _no_winner("Each lane stopped at a width of its own, so there is no winner.")
    if others:
        left_out = f"That leaves out {names(others)}, which did not run by this race's rules."
        return replace(verdict, sentences=f"{verdict.sentences} {left_out}")
    return verdict


def _no_winner(sentence: str) -> Verdict:
    return Verdict([], "No winner", sentence)


def _a_tie(race: Race, winners: list[Lane]) -> str:
    return "A tie" if len(winners) == len(race.lanes) else "A tie for first"


def _by_time(race: Race, finishers: list[Lane]) -> Verdict:
    best = min(lane.end_time for lane in finishers)
    winners = [lane for lane in finishers if lane.end_time == best]
    losers = [lane for lane in finishers if lane.end_time > best]

    if len(winners) > 1:
        headline = f"{_a_tie(race, winners)}, at {plural(best, race.clock)}"
        sentence = f"So {names(winners)} tie."
    elif losers:
        margin = min(lane.end_time for lane in losers) - best
        headline = f"wins by {plural(margin, race.clock)}"
        sentence = f"So {names(winners)} {headline}."
    else:
        headline = "wins by finishing"
        sentence = f"So {names(winners)} wins, as the only one to finish."

    if race.counts_evaluations:
        out_of_budget = [lane for lane in race.lanes if lane.ending is Ending.OUT_OF_BUDGET]
        why = reasons.cheaper(winners, losers + out_of_budget)
    else:
        why = reasons.deeper_cuts(winners, losers)
    late_stops = [_late_stop(race, lane, best) for lane in losers]
    return Verdict(winners, headline, " ".join(filter(None, [sentence, why, *late_stops])))


def _late_stop(race: Race, lane: Lane, winning_time: int) -> str:
    """A loser's line may be seen to cross first. But a lane has finished only when it stops."""
    done = lane.steps_done(winning_time)
    if not reaches_goal(lane.run.intervals[done], race.rules):
        return ""
    return f"By then {lane.name} was over the line too, but it did not stop there."


def _by_width(race: Race, contenders: list[Lane]) -> Verdict:
    best = min(lane.last_width for lane in contenders)
    winners = [lane for lane in contenders if same_width(lane.last_width, best)]
    losers = [lane for lane in contenders if not same_width(lane.last_width, best)]

    limit = "On a budget" if race.rules.budget else f"With {plural(race.rules.steps or 0, 'step')}"
    rule = f"{limit} the {'narrower' if len(race.lanes) == 2 else 'narrowest'} interval wins"
    if len(winners) > 1:
        headline = f"{_a_tie(race, winners)}, in width"
        sentence = f"{rule}, so {names(winners)} tie."
    elif losers:
        margin = _times_narrower(min(lane.last_width for lane in losers) / best)
        headline = f"wins: {margin}"
        sentence = f"{rule}, so {names(winners)} wins: it ends {margin}."
    else:
        headline = "wins unopposed"
        sentence = f"{rule}, so {names(winners)} {headline}."

    # A lane that stopped of its own accord lost for that reason, whatever its steps were like.
    out_of_steps = [lane for lane in losers if len(lane.run.steps) == race.rules.steps]
    out_of_budget = [lane for lane in losers if lane.ending is Ending.OUT_OF_BUDGET]
    if not out_of_budget:
        why = reasons.deeper_cuts(winners, out_of_steps)
    elif race.counts_evaluations:
        why = reasons.cheaper(winners, out_of_budget)
    else:
        why = reasons.more_steps(winners, out_of_budget)
    return Verdict(winners, headline, f"{sentence} {why}".strip())


def _times_narrower(factor: float) -> str:
    if factor < 2:
        return f"{100 * (1 - 1 / factor):.2g}% narrower"
    if 10 <= factor < 1e6:
        return f"{factor:,.0f} times narrower"
    return f"{factor:.2g} times narrower"
