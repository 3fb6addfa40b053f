import random

import pytest
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from goldenviz.drawing.shapes import Text

CHARACTERS = "0123456789.,acdbW()×−≈²⁻φπ√…✓éЖ"


@pytest.mark.parametrize("bold", [False, True])
def test_the_table_of_widths_agrees_with_the_font(bold):
    rng = random.Random(8)
    font = FontProperties(family=["DejaVu Sans"], size=100, weight="bold" if bold else "normal")
    for _ in range(100):
        words = "".join(rng.choices(CHARACTERS, k=30))
        measured, _, _ = text_to_path.get_text_width_height_descent(words, font, ismath=False)
        # The margin is for kerning, and for the blank beside the first and last characters.
        assert Text(words, size=100, bold=bold).width == pytest.approx(measured, rel=0.025)


def test_a_character_that_the_table_lacks_gets_a_whole_em():
    assert Text("黄金", size=13).width == 26
