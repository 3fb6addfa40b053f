"""Which panels a frame has. With all three, the whole function is short, over the ladder."""

from ...drawing.panel import Panel
from .close_up import close_up
from .ladder import ladder
from .moments import Moment, ShownRun
from .overview import overview
from .whole import whole


def panels_at(shown: ShownRun, moment: Moment | None, count: int = 3) -> list[Panel]:
    """With no moment, the search has not begun."""
    if count == 1:
        return [whole(shown, moment)]
    if count == 2:
        return [whole(shown, moment), close_up(shown, moment)]
    return [overview(shown, moment), close_up(shown, moment), ladder(shown, moment)]
