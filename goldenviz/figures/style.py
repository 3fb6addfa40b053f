"""The house style. Each colour has one meaning in the whole course."""

from contextlib import AbstractContextManager

import matplotlib.style
from cycler import cycler

INK = "#000000"
PAPER = "#ffffff"
REUSED = "#0b63b6"  # a probe that costs nothing
NEW = "#bc4508"  # a probe that is paid for
KEPT = "#13795b"  # the interval that is still possible
ALARM = "#c4183c"
TARGET = "#7b3fb5"  # x*, and guesses or estimates of a place
GOLD = "#8f6a00"  # the golden ratio and its method
SPENT = "#686f78"  # what no longer matters

# Each colour's name in the player's style sheet, and what stands for it on a dark theme.
THEMES = {
    INK: ("ink", "#f0f0f0"),
    PAPER: ("paper", "#111111"),
    REUSED: ("reused", "#6cb6ff"),
    NEW: ("new", "#ff9a52"),
    KEPT: ("kept", "#4fd1a1"),
    ALARM: ("alarm", "#ff8095"),
    TARGET: ("target", "#cba0ff"),
    GOLD: ("gold", "#ecc540"),
    SPENT: ("spent", "#a3abb5"),
}

# A panel is this many points wide, so that its text is still readable on a phone.
WIDTH = 360
TALL = 300
SHORT = 150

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
