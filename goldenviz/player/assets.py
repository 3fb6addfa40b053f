"""The scripts and style sheets in web/, ready to go into a widget or a page.

The scripts are ordinary JavaScript modules. But a widget takes its script as one string, and a page
opened from a file may not import another. So `script` joins them, each in a scope of its own.
"""

import re
from functools import cache
from pathlib import Path

from ..drawing.style import THEMES

WEB = Path(__file__).parent / "web"
# These are the only forms of import and export that our modules use.
_IMPORT = re.compile(r'^import (?P<names>\{.+\}) from "\./(?P<module>\w+)\.js";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:class|const|function) (?P<name>\w+))", re.MULTILINE)
_COMMENT_LINE_OR_INDENT = re.compile(r"^ *(//.*|/\*.*\*/)\n|^ +", re.MULTILINE)


def _read(name: str) -> str:
    return (WEB / name).read_text(encoding="utf-8")


def _shrunk(source: str) -> str:
    """Without comments and indents, since every picture in a notebook carries its own copy."""
    return _COMMENT_LINE_OR_INDENT.sub("", source)


@cache
def script(entry: str) -> str:
    """This module, after all that it imports. What it exports is in the constant `<entry>_js`."""
    wrapped: dict[str, str] = {}
    _wrap(entry, wrapped)
    return '"use strict";\n' + _shrunk("".join(wrapped.values()))


def _wrap(module: str, wrapped: dict[str, str]) -> None:
    """Turn a module into a function that runs at once, and returns what the module exports."""
    source = _read(f"{module}.js")
    for statement in _IMPORT.finditer(source):
        if statement["module"] not in wrapped:
            _wrap(statement["module"], wrapped)
    exports = ", ".join(_EXPORT.findall(source))
    body = _IMPORT.sub(r"const \g<names> = \g<module>_js;", _EXPORT.sub("", source))
    wrapped[module] = f"const {module}_js = (() => {{\n{body}return {{ {exports} }};\n}})();\n"


def widget_script(entry: str) -> str:
    """The script of an anywidget, from a module that exports `render` or `initialize`."""
    return f"{script(entry)}export default {entry}_js;\n"


@cache
def style() -> str:
    colours = ""
    for light, (name, dark) in THEMES.items():
        colours += f"--gv-{name}:light-dark({light},{dark});"
    sheets = "".join(_read(name) for name in ("player.css", "exercise.css", "fog.css", "deck.css"))
    return "\n".join([":root{" + colours + "}", _shrunk(sheets)])
