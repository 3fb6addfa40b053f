"""The scripts and style sheets in static/. `npm --prefix web run build` makes them from web/."""

from pathlib import Path

from ..drawing.style import THEMES

_STATIC = Path(__file__).with_name("static")


def script(name: str) -> str:
    """Return a bundle: a JavaScript module for a widget, or a classic script for a page."""
    return (_STATIC / f"{name}.js").read_text("utf-8")


def style(name: str = "page") -> str:
    """Return the style sheet of one widget, or by default the one for a page that has them all."""
    colours = "".join(
        f"--gv-{role}:light-dark({light},{dark});" for light, (role, dark) in THEMES.items()
    )
    return f":root{{{colours}}}" + (_STATIC / f"{name}.css").read_text("utf-8")
