"""The sentences under the race."""

from ...search.formatting import optimum_name, plural
from .endings import Ending, has_goal
from .lane import Lane, Race
from .verdict import Verdict


def caption(race: Race, time: int, verdict: Verdict | None) -> str:
    if time == 0:
        return f"{_start(race)} {_question(race)}"
    standings = [f"{lane.name} {_standing(race, lane, time)}" for lane in race.lanes]
    sentence = f"After {plural(time, race.clock)}: {'; '.join(standings)}."
    return f"{sentence} {verdict.sentences}" if verdict else sentence


def _start(race: Race) -> str:
    widths = [f"{lane.width_at(0):.3g}" for lane in race.lanes]
    if len(set(widths)) == 1:
        return f"Every lane starts at width {widths[0]}."
    return f"The lanes start at widths {', '.join(widths)}."


def _question(race: Race) -> str:
    rules, is_alone = race.rules, len(race.lanes) == 1
    if not has_goal(rules):
        return "How narrow will it end?" if is_alone else "Which will end narrowest?"
    goal = "the finish line" if rules.rtol else f"the finish line at width {rules.tol:g}"
    if is_alone:
        return f"How many {race.clock}s will it take to reach {goal}?"
    return f"Which will reach {goal} in the fewest {race.clock}s?"


def _standing(race: Race, lane: Lane, time: int) -> str:
    width = f"width {race.format_width(lane, time)}"
    if time < lane.end_time:
        return f"is at {width}"
    match lane.ending:
        case Ending.FINISHED:
            return f"finished at {lane.end_time:,}"
        case Ending.IDLE:
            return "never called f"
        case Ending.WRONG_WAY:
            return f"looked for a {optimum_name(lane.run.maximize)} instead"
        case Ending.OUT_OF_BUDGET:
            return f"ran out of budget at {width}"
        case Ending.CUT_OFF:
            return f"was cut off at {width}"
        case Ending.STOPPED:
            return f"stopped at {width}"
