"""A film: every frame of a picture, drawn in advance, and the sliders that choose among them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .panel import Panel
from .shapes import true_minus

MAX_FRAMES = 401


@dataclass(frozen=True)
class Choice:
    """One answer to a question, and the reason that it is right or wrong."""

    label: str
    right: bool
    reason: str = ""
    # A click between these two xs of the question's panel picks it. So does a click at the same
    # values on any other panel that has a scale.
    clickable: tuple[float, float] | None = None
    # If it is picked, these shapes are added to that panel in the next frame.
    guess: Panel | None = None
    # A student's answer is kept as this, or else as its label. It must never change.
    kept_as: str = ""


@dataclass(frozen=True)
class Question:
    """The next frame answers it. `panel` is the index of the panel that it is about."""

    id: str  # a student's answer is kept under this
    text: str
    choices: Sequence[Choice]
    panel: int = 0


@dataclass
class Frame:
    """On a phone, the last of the tallest panels is the one in view with the caption."""

    panels: Sequence[Panel]
    caption: str
    counter: str = ""
    question: Question | None = None
    # The "whole iterations" button, or a film's `skip` button, passes over frames that have this.
    mid_step: bool = False
    # In a `gv.film`, this draws the frame again, given a figure and each panel's corner in it.
    plot: Callable[..., object] | None = None
    cautions: Sequence[str] = ()  # warnings that the frames so far have given cause for

    def __post_init__(self) -> None:
        if not self.plot:  # a user's own caption stays as it was written
            self.caption = true_minus(self.caption)
        self.counter = true_minus(self.counter)
        self.cautions = list(map(true_minus, self.cautions))

    @property
    def columns(self) -> int:
        """How many panels stand side by side."""
        return min(2, len(self.panels))


@dataclass(frozen=True)
class Slider:
    """Its name, and what it reads at each position."""

    name: str
    labels: Sequence[str]


@dataclass
class Film:
    """With two sliders, the frames run through the second one fastest."""

    frames: Sequence[Frame]
    sliders: Sequence[Slider]
    summary: str  # the film in plain text
    name: str = ""  # its tab, in a view of several films
    notes: Sequence[str] = ()  # warnings, shown under every frame
    start: int = 0  # the frame that the player opens on
    still: int = 0  # the frame that stands for the film where it can't play
    # If dragging across a panel moves the sliders, the x of each of their positions.
    drag_stops: Sequence[float] = ()
    # On a slide a clicker visits just these frames, in this order. Without them it visits all.
    tour: Sequence[int] = ()
    skip: str = ""  # the words on a button that goes to the next frame that is not `mid_step`
    problem: str = ""  # what was searched. A saved file says it, having no code beside it

    def __post_init__(self) -> None:
        self.problem = re.sub(r"(?<!\w)-", "−", self.problem)  # in its formula too
        self.notes = list(map(true_minus, self.notes))
