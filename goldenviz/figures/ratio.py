"""The search for a ratio at which the survivor can be reused, and the algebra behind it."""

from ..search.methods import R
from . import graph
from .film import Dial, Film, Frame, Sketches
from .shapes import Dot, Line, Text
from .sketch import LEFT, RIGHT, Sketch, Window, around, probe_dot
from .style import ALARM, GOLD, INK, NEW, REUSED, SPENT, TALL, WIDTH

_UNIT = Window(0, 1)
_UPPER, _LOWER = 212, 92
# The root of r³ + r² + r = 1.
_TRIBONACCI = 3 / (1 + (19 + 3 * 33**0.5) ** (1 / 3) + (19 - 3 * 33**0.5) ** (1 / 3))
_LANDMARKS = {_TRIBONACCI: "Tribonacci", 2 / 3: "thirds"}


def _gap(r: float) -> float:
    return 1 - r - r * r


def _this_step(r: float, title: str, names: tuple[str, str], mirror: bool = False) -> Sketch:
    """[0, 1] with its probes, and the longer part on one side kept."""
    sketch = Sketch(TALL, title)
    sketch.trace(LEFT, RIGHT, _UPPER)
    sketch.bar(_UNIT.x(1 - r if mirror else 0), _UNIT.x(1 if mirror else r), _UPPER)
    for letter, x in (("c", 1 - r), ("d", r)):
        survives = (letter == "d") == mirror
        sketch.dot(probe_dot(False, 17, spent=not survives), (_UNIT.x(x), _UPPER), letter)
    places = [("0", 0.0, INK), (names[0], 1 - r, INK), (names[1], r, INK), ("1", 1.0, INK)]
    sketch.row(
        _UPPER + 23,
        [(Text(n, c, 15), _UNIT.x(x), f"at{i}") for i, (n, x, c) in enumerate(places)],
    )
    sketch.row(
        _UPPER + 44,
        [
            (Text(n, INK, 17, True), _UNIT.x(x), n + "!")
            for n, (_, x, _) in zip("acdb", places, strict=True)
        ],
    )
    return sketch


def _next_step(sketch: Sketch, r: float, names: tuple[str, str], mirror: bool = False) -> None:
    """The kept part again, with rings where its probes belong and the survivor carried down."""
    start, survivor = (1 - r, _UNIT.x(r)) if mirror else (0, _UNIT.x(1 - r))
    ends = _UNIT.x(start), _UNIT.x(start + r)
    for x in ends:
        sketch.dashes((x, _UPPER - 9), (x, _LOWER))
    sketch.bar(*ends, _LOWER)
    sketch.line((survivor, _UPPER), (survivor, _LOWER), REUSED, 2.5)
    wanted = [_UNIT.x(start + r * (1 - r)), _UNIT.x(start + r * r)]
    sketch.dot(probe_dot(False, 15), (survivor, _LOWER), "survivor")
    for letter, x in zip("cd", wanted, strict=True):
        sketch.dot(Dot("o", NEW, 21, hollow=True), (x, _LOWER), f"ring {letter}")
    sketch.row(
        _LOWER - 25,
        [
            (Text(n, NEW, 15, True), x, f"want{i}")
            for i, (n, x) in enumerate(zip(names, wanted, strict=True))
        ],
    )
    sketch.label(Text("rings: where the next step must probe", NEW), (WIDTH / 2, 38))
    text = Text("survivor", REUSED, 14, True, "left" if mirror else "right")
    sketch.label(text, (survivor + (8 if mirror else -8), 172), gid="survivor name", backed=True)


def _lengths(r: float) -> Sketch:
    names = f"{1 - r:.3f}", f"{r:.3f}"
    sketch = _this_step(r, "This interval, and the next", names)
    _next_step(sketch, r, ("c", "d"))
    have, want = _UNIT.x(1 - r), _UNIT.x(r * r)
    if r == R:
        sketch.label(Text("no gap!", GOLD, 16, True, "left"), (have + 8, 124), backed=True)
    else:
        sketch.add(Line((have, want, want), (122, 122, _LOWER + 11), ALARM, 3))
        text = Text(graph.minus(f"gap {_gap(r):+.3f}"), ALARM, 15, True, "left")
        sketch.label(text, (have + 8, 137), gid="gap", backed=True)
    return sketch


def _gaps(r: float, ratios: list[float]) -> Sketch:
    window = Window(0.5, 0.76, -0.33, 0.27, 44, 266, 52, 346)
    sketch = Sketch(TALL, "The gap, for each r")
    zero = window.y(0)
    sketch.pin(Line((52, 52, 346), (266, 44, 44), SPENT))
    sketch.pin(Line((52, 346), (zero, zero)))
    for y in (-0.2, 0, 0.2):
        sketch.label(Text(graph.minus(f"{y:g}"), align="right"), (46, window.y(y)))
    for x in (0.5, 0.6, 0.7):
        sketch.pin(Line((0, 0), (0, -4), SPENT), (window.x(x), 44))
        sketch.label(Text(f"{x:g}"), (window.x(x), 30))
    sketch.label(Text("r", bold=True), (199, 11))
    for x, name in _LANDMARKS.items():
        sketch.pin(Line((0, 0), (64, 240), SPENT, 1, dashed=True), (window.x(x), 0))
        sketch.label(Text(name, SPENT), (window.x(x), 55))
    # The line is traced only as far as the slider has come, so that its root is not given away.
    sketch.curve(window, [(x, _gap(x)) for x in ratios if x <= r], (44, 266), ALARM)
    spot = window.at(r, _gap(r))
    sketch.dot(Dot("*", GOLD, 24) if r == R else Dot("o", ALARM, 12), spot, "head")
    if r == R:
        text = Text(f"r = {R:.6f}…", GOLD, 15, bold=True)
        sketch.label(text, *around(spot, text, 13)[2:], backed=True)
    return sketch


def _verdict(r: float) -> str:
    if r == R:
        return (
            f"Found it! At r = {R:.6f}… the survivor sits exactly where the next step wants d. "
            "Its value is known, so only c must be paid for."
        )
    aside = {
        _TRIBONACCI: " At this Tribonacci ratio, r + r² + r³ = 1, it may serve three steps later.",
        2 / 3: " With thirds it lands in the very middle.",
    }
    return (
        f"With r = {r:.4g}, the survivor is at {1 - r:.3f} but the next step wants d at "
        f"{r * r:.3f}. Both probes must be paid for.{aside.get(r, '')}"
    )


def ratio_film() -> Film:
    ratios = sorted([*(i / 100 for i in range(51, 76)), R, *_LANDMARKS])
    frames = [Frame(Sketches(_lengths(r), _gaps(r, ratios)), _verdict(r)) for r in ratios]
    dial = Dial("r", [f"r = {r:.4f}" if r in (R, *_LANDMARKS) else f"r = {r:.2f}" for r in ratios])
    summary = f"The gap runs from {_gap(ratios[0]):+.4f} to {_gap(ratios[-1]):+.4f}."
    return Film(frames, [dial], summary, start=ratios.index(0.53), still=ratios.index(0.56))


# Each line of the derivation, and what the lecturer says as it appears.
_DERIVATION = [
    ("the survivor is at 1 − r", "Say the part right of d goes. Then c survives, at 1 − r."),
    ("the next d is at r · r", "The next interval is r long, and its d is r of the way along it."),
    ("1 − r = r · r", "To reuse the survivor as the next d, the two places must be the same."),
    ("r² + r − 1 = 0", "Collect the terms. This says that the gap, 1 − r − r², is zero."),
    ("r = (−1 ± √5) / 2", f"Two roots: {R:.3f} and {-1 - R:.3f}. A length can't be negative."),
    (
        f"r = (√5 − 1) / 2 = {R:.3f}…",
        f"One ratio works. It is 1/φ, where φ = {1 / R:.3f}… is the golden ratio.",
    ),
    (
        "mirror: r = 1 − r · r",
        "If the part left of c goes, the survivor at r must be the next c, which is r · r back "
        "from 1. That is the same equation.",
    ),
]


def derivation_film() -> Film:
    frames = []
    for count, (_, caption) in enumerate(_DERIVATION, 1):
        # The picture holds a wrong r until the algebra demands that the gap close.
        r, mirror = 0.68 if count < 3 else R, count == len(_DERIVATION)
        picture = _this_step(
            r, "The mirror case" if mirror else "The lengths", ("1 − r", "r"), mirror
        )
        if count > 1:
            _next_step(picture, r, ("1 − r·r", "") if mirror else ("c", "r · r"), mirror)
        board = Sketch(TALL, "The algebra")
        for row, (line, _) in enumerate(_DERIVATION[:count]):
            latest = row == count - 1
            colour = GOLD if row == 5 else INK if latest else SPENT
            board.label(Text(line, colour, 18, latest, "left"), (24, 250 - 36 * row), gid=str(row))
        frames.append(Frame(Sketches(picture, board), caption))
    dial = Dial("line", [f"line {count + 1}" for count in range(len(frames))])
    return Film(frames, [dial], _DERIVATION[5][0], still=5)
