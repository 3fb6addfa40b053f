"""The scripts and style sheets that run in the browser, joined for whoever embeds them."""

from functools import cache
from importlib.resources import files

from ..figures.style import THEMES


def _read(*names: str) -> str:
    folder = files(__package__) / "web"
    return "\n".join((folder / name).read_text(encoding="utf-8") for name in names)


@cache
def script(*names: str) -> str:
    """These scripts, with what they all need: the stage's helpers and the keys."""
    return _read("stage.js", "deck.js", "keys.js", *names)


@cache
def style() -> str:
    colours = "".join(
        f"--gv-{name}:light-dark({light},{dark});" for light, (name, dark) in THEMES.items()
    )
    return f":root{{{colours}}}\n{_read('player.css', 'deck.css')}"
