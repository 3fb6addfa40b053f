"""Colours and sizes. Each colour has one meaning in the whole course."""

INK = "#000000"
PAPER = "#ffffff"
REUSED = "#0b63b6"  # a probe whose value is known
NEW = "#bc4508"  # a probe at which f is evaluated
KEPT = "#13795b"  # the interval that is still possible
ALARM = "#c4183c"
TARGET = "#7b3fb5"  # x*, and guesses or estimates of a point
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
CENTRE = WIDTH / 2
# Most graphs span from LEFT to RIGHT, which leaves room for a number under each end.
LEFT = 30
RIGHT = WIDTH - 30
# The two heights of a panel. Two short ones stand beside a tall one.
TALL = 300
SHORT = 150
