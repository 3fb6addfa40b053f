"""The picture behind lesson 2: the interval [0, 1], and under it the part that its cut keeps."""

from dataclasses import dataclass

from ..drawing.panel import Label, Panel, Scale
from ..drawing.shapes import Line, Marker, Text
from ..drawing.style import CENTRE, LEFT, NEW, REUSED, RIGHT, SPENT, TALL
from ..search.notation import Notation
from . import graph as symbols
from .letters import letter

UNIT = Scale(0, 1)

# Values of y in the panel, from the bottom up.
_KEY = 38
_RING_NAMES = 67
NEXT_BAR = 92
_SURVIVOR_NAME = 172
_THIS_BAR = 212
_PLACE_NAMES = 235
_LETTERS = 256


@dataclass(frozen=True)
class TwoSteps:
    """The probes are at 1 − r and r. The cut keeps [0, r], or in the mirror case [1 − r, 1]."""

    r: float
    notation: Notation
    mirror: bool = False

    def this_step(self, title: str, c_name: str, d_name: str) -> Panel:
        c, d = 1 - self.r, self.r
        a, b = (c, 1) if self.mirror else (0, d)
        panel = Panel(TALL, title)
        symbols.old_interval_bar(panel, LEFT, RIGHT, _THIS_BAR)
        symbols.interval_bar(panel, UNIT.x(a), UNIT.x(b), _THIS_BAR)
        for role, x, spent in (("c", c, self.mirror), ("d", d, not self.mirror)):
            marker = symbols.probe_marker(new=False, size=17, spent=spent)
            panel.marker(marker, (UNIT.x(x), _THIS_BAR), id=f"probe {role}")

        names, letters = [], []
        places = (("a", "0", 0), ("c", c_name, c), ("d", d_name, d), ("b", "1", 1))
        for (role, place, x), name in zip(places, self.notation.names, strict=True):
            names.append(Label(Text(place, size=15), UNIT.x(x), id=f"place {role}"))
            letters.append(Label(letter(name), UNIT.x(x), id=f"letter {role}"))
        panel.row(_PLACE_NAMES, names)
        panel.row(_LETTERS, letters)
        return panel

    def add_next_step(self, panel: Panel, c_name: str, d_name: str) -> None:
        """The kept part again, with rings where its probes belong and the survivor carried down."""
        r = self.r
        a = 1 - r if self.mirror else 0
        left, right = UNIT.x(a), UNIT.x(a + r)
        for x in (left, right):
            panel.add(Line(((x, _THIS_BAR - 9), (x, NEXT_BAR)), SPENT, dashed=True))
        symbols.interval_bar(panel, left, right, NEXT_BAR)

        survivor = UNIT.x(r if self.mirror else 1 - r)
        panel.add(Line(((survivor, _THIS_BAR), (survivor, NEXT_BAR)), REUSED, width=2.5))
        panel.marker(symbols.probe_marker(new=False, size=15), (survivor, NEXT_BAR), id="survivor")

        names = []
        for role, name, x in (("c", c_name, a + r * (1 - r)), ("d", d_name, a + r * r)):
            ring = Marker("circle", NEW, size=21, hollow=True)
            panel.marker(ring, (UNIT.x(x), NEXT_BAR), id=f"ring {role}")
            names.append(Label(letter(name, NEW), UNIT.x(x), f"ring {role} name"))
        panel.row(_RING_NAMES, names)
        panel.label(Text("rings: where the next step must probe", NEW), (CENTRE, _KEY))

        text = Text(
            "survivor", REUSED, size=14, bold=True, align="left" if self.mirror else "right"
        )
        beside_its_line = survivor + 8 if self.mirror else survivor - 8
        panel.label(text, (beside_its_line, _SURVIVOR_NAME), id="survivor name", backed=True)
