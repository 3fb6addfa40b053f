"""Fit the names of a notation into a picture. A user's own may be long."""

from dataclasses import replace

from ...drawing.shapes import Text

_SMALLEST_SIZE = 12


def fitted(name: Text, room: float) -> Text:
    """The name in smaller type if it needs that, and then without its middle.

    Its two ends are kept, since names such as lower_x and upper_x, or point_1 and point_2,
    differ there.
    """
    while name.width > room and name.size > _SMALLEST_SIZE:
        name = replace(name, size=name.size - 1)
    words = name.words
    kept = len(words) - 1
    while name.width > room:
        kept -= 1
        start, end = words[: (kept + 1) // 2], words[len(words) - kept // 2 :]
        name = replace(name, words=f"{start}…{end}")
    return name
