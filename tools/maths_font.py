"""Cut the site's maths font from STIX Two Math: python tools/maths_font.py FONT_FILE

Ours came from version 2.12, in the npm package @fontsource/stix-two-math 5.3.0.
A sign that is left out here is drawn from the reader's own fonts.
"""

import sys
from pathlib import Path

from fontTools import subset  # type: ignore[import-untyped]

FONT = Path(__file__).parent.parent / "goldenviz_classroom" / "font" / "maths.woff"
LETTERS = [
    "20-7E",
    "391-3A9",  # Greek capitals
    "1D400-1D467",  # bold, and italic
    "210E",  # the italic h, which Unicode keeps apart
    "1D6FC-1D71B",  # italic Greek
]
SIGNS = "\u00a0°±×÷·¯‾′″…⋯⋮⋱−∓∗∘⋅∝∞≈≠≡∼≤≥≪≫∈∉⊂⊆∪∩∅∀∃⊤⊥∂∇√∑∏∫←→↦⇒⇔⟨⟩⌊⌋⌈⌉‖∣ℓℕℤℚℝℂ"

options = [f"--unicodes={','.join(LETTERS)}", f"--text={SIGNS}"]
options += ["--no-hinting", "--name-IDs=*", "--flavor=woff", f"--output-file={FONT}"]
subset.main([sys.argv[1], *options])
