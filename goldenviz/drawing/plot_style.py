"""The house style, for whatever matplotlib draws."""

from contextlib import AbstractContextManager

import matplotlib.style
from cycler import cycler

from .style import ALARM, GOLD, KEPT, NEW, REUSED, SPENT, TARGET

_SETTINGS = {
    "axes.prop_cycle": cycler(color=[REUSED, NEW, KEPT, ALARM, TARGET, GOLD, SPENT]),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 13,
    "axes.titleweight": "bold",
    "axes.formatter.limits": (-3, 5),
    "font.size": 12,
    "grid.color": SPENT,
    "grid.alpha": 0.3,
    "legend.edgecolor": "none",
    "legend.handlelength": 1.5,
    "legend.labelspacing": 0.3,
    "lines.linewidth": 2,
    "svg.fonttype": "none",
    "pdf.fonttype": 42,
}


def house_style() -> AbstractContextManager[None]:
    """Our settings, whatever the user's are. Theirs come back afterwards."""
    return matplotlib.style.context(_SETTINGS, after_reset=True)
