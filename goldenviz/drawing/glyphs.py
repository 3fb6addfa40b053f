"""How wide a line of text is, without loading a font.

The widths are those of DejaVu Sans, which is as wide as any font that a browser will use.
tools/glyph_widths.py reads them from matplotlib's copy of that font.
"""

import json
import unicodedata
from functools import cache, lru_cache
from pathlib import Path

UNITS_IN_AN_EM = 2048
CODE_LETTER = 0.602  # in ems, the width of every letter in DejaVu Sans Mono and its like


@cache
def _widths(bold: bool) -> dict[str, int]:
    text = Path(__file__).with_name("glyph_widths.json").read_text(encoding="utf-8")
    characters_of_width = json.loads(text)["bold" if bold else "normal"]
    widths = {}
    for width, characters in characters_of_width.items():
        for character in characters:
            widths[character] = int(width)
    return widths


@lru_cache(maxsize=1000)  # most labels come back in every frame
def width_in_ems(words: str, bold: bool) -> float:
    """An em is the size of the type. A character that is not in the table counts as one."""
    widths = _widths(bold)
    return sum(widths.get(character, UNITS_IN_AN_EM) for character in words) / UNITS_IN_AN_EM


def code_width_in_ems(words: str) -> float:
    """In a typewriter's font. A Chinese letter, say, takes the room of two."""
    wide = [letter for letter in words if unicodedata.east_asian_width(letter) in "WF"]
    return CODE_LETTER * (len(words) + len(wide))
