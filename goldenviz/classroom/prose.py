"""A lesson's Markdown and code as HTML. Maths becomes MathML, which needs no script or font."""

import re
from html import escape

import mistune
from latex2mathml.converter import convert
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

# Code comes first, so that a dollar sign in it is left alone.
_MATHS = re.compile(r"```.*?```|`[^`]*`|\\\$|\$\$(?P<block>.+?)\$\$|\$(?P<inline>[^$]+?)\$", re.S)
_DARK = "(prefers-color-scheme:dark)"
# Maths is set aside while the Markdown is read. Its number, between two private characters,
# keeps its place.
_HELD = re.compile("\ue000(\\d+)\ue001")


def code(source: str) -> str:
    coloured = highlight(source, PythonLexer(), HtmlFormatter(nowrap=True))
    return f'<pre class="code" tabindex="0">{coloured}</pre>'


def code_style() -> str:
    light = "\n".join(HtmlFormatter(style="xcode").get_token_style_defs(".code"))
    dark = "\n".join(HtmlFormatter(style="github-dark").get_token_style_defs(".code"))
    return f"@media not {_DARK}{{{light}}}\n@media {_DARK}{{{dark}}}"


class _Renderer(mistune.HTMLRenderer):
    def link(self, text: str, url: str, title: str | None = None) -> str:
        # A link to another lesson leads to that lesson's page.
        local = re.sub(r"^([^:#]+)\.(?:ipynb|md)(?=#|$)", r"\1.html", url)
        return super().link(text, local, title)

    def block_code(self, code_text: str, info: str | None = None) -> str:
        return code(code_text) if info == "python" else f"<pre>{escape(code_text)}</pre>"


def prose(markdown: str) -> str:
    held: list[str] = []

    def hold(match: re.Match[str]) -> str:
        if not match.lastgroup:  # it is code, or a plain dollar sign
            return match[0]
        held.append(convert(match[match.lastgroup], display=match.lastgroup))
        return f"\ue000{len(held) - 1}\ue001"

    render = mistune.create_markdown(renderer=_Renderer(escape=False), plugins=["table"])
    html = str(render(_MATHS.sub(hold, markdown)))
    return _HELD.sub(lambda match: held[int(match[1])], html)
