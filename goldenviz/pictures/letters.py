"""The names of the ends and the probes, in the pictures of lessons 1 and 2."""

from ..drawing.shapes import Text
from ..drawing.style import INK
from .graph import fitted

_ROOM_FOR_A_NAME = 70


def letter(name: str, colour: str = INK) -> Text:
    """A name from a notation, made small enough for four to stand in a row."""
    return fitted(Text(name, colour, size=17, bold=True), _ROOM_FOR_A_NAME)
