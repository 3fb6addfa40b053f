"""The two predictions: which part goes, and where the new probe falls."""

import math

from ...search.record import Step
from ..film import Ask, Option
from ..shapes import Dot, Line, Text
from ..sketch import Sketch
from ..style import TARGET
from .captions import side_cut
from .scene import Scene
from .zoom import AXIS, CEILING

_ZOOM_PANEL = 1
_CHOICE = Dot("s", TARGET, 17)
_GUESS = Text("your guess", TARGET, bold=True)


def _guessed_part(left: float, right: float) -> Sketch:
    sketch, low = Sketch(), CEILING - 6
    sketch.pin(Line((left, left, right, right), (low, CEILING, CEILING, low), TARGET, 2))
    sketch.label(_GUESS, ((left + right) / 2, CEILING - 10), backed=True)
    return sketch


def _guessed_place(x: float, letter: str) -> Sketch:
    sketch = Sketch()
    sketch.numbered(_CHOICE, (x, AXIS + 4), letter)
    sketch.label(_GUESS, (x + (53 if x < 200 else -53), AXIS + 11))
    return sketch


def which(scene: Scene, step: Step, zoom: Sketch) -> Ask | None:
    side, window = side_cut(scene, step), zoom.camera
    if side is None or window is None:
        return None
    c, d = scene.parts(step)
    xa, xb, xc, xd = map(window.x, (*step.before, c.probe.x, d.probe.x))
    better, worse = ("c", "d") if c.wins else ("d", "c")
    turn, shape = ("falling", "hill") if scene.run.maximize else ("rising", "valley")
    away = f"Going from {better} to {worse}, f is already {turn}, and one {shape} can't turn again."
    reasons = {
        "between c and d": f"The {scene.optimum} could be between them. Two probes never rule "
        "out the middle.",
        "left of c" if c.wins else "right of d": f"The better reading is at {better}, and f may "
        "be better still beyond it. Cut beyond the worse probe.",
        side: away,
    }
    tie = c.probe.value == d.probe.value
    if tie:
        reasons[side] = reasons["right of d"] = (
            f"A tie traps the {scene.optimum} between c and d, so either outer part may go."
        )
    spans = {"left of c": (xa, xc), "between c and d": (xc, xd), "right of d": (xd, xb)}
    options = [
        Option(
            name,
            name == side or (tie and name == "right of d"),
            reasons[name],
            at,
            _guessed_part(*at),
        )
        for name, at in spans.items()
    ]
    return Ask("Which part goes?", options, _ZOOM_PANEL)


def where(scene: Scene, step: Step, zoom: Sketch) -> Ask | None:
    """Asked when the next probe mirrors the survivor. Adds the lettered choices to the zoom."""
    following = scene.run.steps[step.number]
    new = [part.probe.x for part in scene.parts(following) if part.role == "new"]
    (a, b), window = following.before, zoom.camera
    if window is None or len(new) != 1 or len(following.probes) != 2:
        return None
    survivor = next(p.x for p in following.probes if p.x != new[0])
    at, stays = (new[0] - a) / (b - a), (survivor - a) / (b - a)
    if not math.isclose(at + stays, 1, rel_tol=1e-3) or abs(at - 0.5) < 0.1:
        return None
    near, far = (0, 1) if stays < at else (1, 0)
    reasons = {
        at: "It mirrors the survivor, so whichever part goes next, the same width is left.",
        0.5: "The middle would leave two unequal outcomes. The new probe mirrors the survivor.",
        (stays + near) / 2: "That is the survivor's shorter side. The new probe goes in the "
        "longer side, as the survivor's mirror image.",
        (at + far) / 2: "The correct side, but too near the end. The new probe is as far from "
        "its end as the survivor is from the other.",
    }
    options = []
    for letter, fraction in zip("ABCD", sorted(reasons), strict=True):
        x, x_next = (
            window.x(a + fraction * (b - a)),
            window.left + fraction * (window.right - window.left),
        )
        zoom.numbered(_CHOICE, (x, AXIS + 4), letter)
        echo = _guessed_place(x_next, letter)
        options.append(Option(letter, fraction == at, reasons[fraction], (x - 11, x + 11), echo))
    return Ask("Where will the new probe fall?", options, _ZOOM_PANEL)
