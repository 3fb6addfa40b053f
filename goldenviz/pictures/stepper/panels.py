"""Which panels a frame has. With all three, the whole function is short, over the ladder."""

from ...drawing.panel import Panel
from .close_up import close_up, close_up_at_start
from .ladder import ladder, ladder_at_start
from .moments import Moment, ShownRun
from .overview import overview, overview_at_start
from .whole import whole, whole_at_start


def panels_at_start(shown: ShownRun, count: int = 3) -> list[Panel]:
    if count == 1:
        return [whole_at_start(shown)]
    if count == 2:
        return [whole_at_start(shown), close_up_at_start(shown)]
    return [overview_at_start(shown), close_up_at_start(shown), ladder_at_start(shown)]


def panels_at(shown: ShownRun, moment: Moment, count: int = 3) -> list[Panel]:
    if count == 1:
        return [whole(shown, moment)]
    if count == 2:
        return [whole(shown, moment), close_up(shown, moment)]
    return [overview(shown, moment), close_up(shown, moment), ladder(shown, moment)]
