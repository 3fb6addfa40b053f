"""The fonts of a still: DejaVu Sans, and the computer's own for the scripts that it lacks."""

from functools import cache

from matplotlib.font_manager import FontProperties, findfont, fontManager, get_font

_FAMILY = "DejaVu Sans"
_CODE_FAMILY = "DejaVu Sans Mono"


def font_for(words: str, size: float, bold: bool, code: bool = False) -> FontProperties:
    others = {_family_with(character) for character in words if not character.isascii()}
    first = (_CODE_FAMILY, _FAMILY) if code else (_FAMILY,)
    return _font((*first, *sorted(others - {_FAMILY})), size, bold)


@cache
def _font(families: tuple[str, ...], size: float, bold: bool) -> FontProperties:
    return FontProperties(family=list(families), size=size, weight="bold" if bold else "normal")


@cache
def _family_with(character: str) -> str:
    """If no font has the character, matplotlib draws a box for it, and warns."""
    if get_font(findfont(_FAMILY)).get_char_index(ord(character)):
        return _FAMILY
    for entry in sorted(fontManager.ttflist, key=lambda entry: entry.name):
        is_plain = entry.style == "normal" and entry.weight == 400
        if not is_plain or "Last Resort" in entry.name:  # that font is the boxes
            continue
        try:
            if get_font(entry.fname).get_char_index(ord(character)):
                return entry.name
        except (OSError, RuntimeError):  # it was removed after matplotlib made its list
            continue
    return _FAMILY
