"""Write goldenviz/drawing/glyph_widths.json, from the DejaVu Sans that matplotlib ships."""

import json
from pathlib import Path

from matplotlib import font_manager

from goldenviz.drawing.shapes import UNITS_IN_AN_EM

TABLE = Path(__file__).parent.parent / "goldenviz" / "drawing" / "glyph_widths.json"
LATIN = range(0x20, 0x250)
GREEK_AND_CYRILLIC = range(0x370, 0x460)
PUNCTUATION_AND_MATHS = range(0x2010, 0x2270)


def measure_characters(weight: str) -> dict[int, str]:
    """Group the font's characters by their widths."""
    properties = font_manager.FontProperties(family=["DejaVu Sans"], weight=weight)
    font = font_manager.get_font(font_manager.findfont(properties))
    font.set_size(UNITS_IN_AN_EM, 72)  # one pixel is then one unit
    found: dict[int, str] = {}
    for code in [*LATIN, *GREEK_AND_CYRILLIC, *PUNCTUATION_AND_MATHS, *map(ord, "✓ᵣᵤ")]:
        if chr(code).isprintable() and font.get_char_index(code):
            width = round(font.load_char(code).linearHoriAdvance / 65536)  # it is in 65,536ths
            found[width] = found.get(width, "") + chr(code)
    return found


if __name__ == "__main__":
    table = {weight: measure_characters(weight) for weight in ("normal", "bold")}
    TABLE.write_text(json.dumps(table, ensure_ascii=False, sort_keys=True) + "\n", encoding="utf-8")
