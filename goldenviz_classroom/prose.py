"""A lesson's Markdown and code as HTML, read as JupyterLab reads them."""

import json
import re
import warnings
from html import escape
from typing import Any

import mistune
from bs4 import BeautifulSoup
from bs4.element import Comment, NavigableString, Tag
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name
from pygments.util import ClassNotFound

from .maths import MATHS, Typesetter

_DARK = "(prefers-color-scheme:dark)"
_PLUGINS = [
    "table",
    "mistune.plugins.table.table_in_list",
    "mistune.plugins.table.table_in_quote",
    "strikethrough",
    "task_lists",
    "url",
]
# Code comes first, so that a dollar sign in it is not paired with one outside.
_CODE = r"(?P<fence>```+|~~~+) .*? (?P=fence) | `[^`\n]+` | <!-- .*? -->"
_CODE_OR_MATHS = re.compile(f"(?P<code> {_CODE} ) | {MATHS.pattern}", MATHS.flags)
# Maths is set aside while the Markdown is read. Its number keeps its place, between letters that
# no lesson has and that Markdown leaves alone, even in an address.
_HELD = re.compile(r"gvHeldMaths(\d+)X")
_NO_MATHS_IN = {"code", "pre", "script", "style", "textarea", "math", "svg"}
_NO_MATHS_CLASSES = {"mathjax_ignore", "tex2jax_ignore"}


def code(source: str, language: str = "python") -> str:
    try:
        coloured = highlight(source, get_lexer_by_name(language), HtmlFormatter(nowrap=True))
    except ClassNotFound:
        coloured = escape(source)
    return f'<pre class="code" tabindex="0">{coloured}</pre>'


def code_style() -> str:
    light = "\n".join(HtmlFormatter(style="xcode").get_token_style_defs(".code"))
    dark = "\n".join(HtmlFormatter(style="github-dark").get_token_style_defs(".code"))
    return f"@media not {_DARK}{{{light}}}\n@media {_DARK}{{{dark}}}"


def parse(html: str) -> BeautifulSoup:
    """HTML as a tree. A tag left open is closed, so it can't swallow the rest of a page."""
    with warnings.catch_warnings(action="ignore"):  # of text that looks like an address, or XML
        return BeautifulSoup(html, "html.parser")


def embedded(part: Tag, kind: str) -> list[Any]:
    """The data of each "view" or "exercise" in this part of a page."""
    scripts = part.select(f".gv-{kind} > script[type='application/json']")
    return [json.loads(str(script.string)) for script in scripts]


def _forbids_maths(tag: Tag) -> bool:
    classes = tag.get_attribute_list("class")
    return tag.name in _NO_MATHS_IN or not _NO_MATHS_CLASSES.isdisjoint(classes)


def with_maths(html: str, typesetter: Typesetter, may_be_data: bool = False) -> str:
    tree = parse(html)
    for text in list(tree.descendants):
        is_words = type(text) is NavigableString  # and not a tag, a comment or the like
        if is_words and MATHS.search(str(text)) and not any(map(_forbids_maths, text.parents)):
            text.replace_with(parse(typesetter.html(str(text), may_be_data)))
    return str(tree)


def read_markdown(markdown: str) -> BeautifulSoup:
    """Markdown as HTML, without its comments, and with its maths still in TeX."""
    held: list[str] = []

    def hold(match: re.Match[str]) -> str:
        if match["code"] or match["money"]:
            return match[0]
        held.append(match[0])
        return f"gvHeldMaths{len(held) - 1}X"

    renderer = mistune.HTMLRenderer(escape=False, allow_harmful_protocols=True)  # for data: images
    render = mistune.create_markdown(renderer=renderer, plugins=_PLUGINS)
    html = str(render(_CODE_OR_MATHS.sub(hold, markdown)))
    tree = parse(_HELD.sub(lambda match: escape(held[int(match[1])]), html))
    for part in list(tree.descendants):
        if isinstance(part, Comment):  # its author meant it not to be read
            part.extract()
    return tree


def prose(markdown: str, typesetter: Typesetter | None = None) -> str:
    tree = read_markdown(markdown)
    for heading in tree.select("h1, h2, h3, h4, h5, h6"):
        heading.attrs.setdefault("id", heading.get_text().replace(" ", "-"))  # as JupyterLab does
    for span in tree.select(":is(th, td) code:-soup-contains('|')"):
        span.string = span.get_text().replace("\\|", "|")  # the backslash was for the table
    for table in tree.select("table"):  # on a phone it may have to scroll, by the keyboard too
        table.wrap(tree.new_tag("div", attrs={"class": "wide", "tabindex": "0"}))
    for block in tree.select("pre:has(> code[class^=language-])"):
        language = block.select("code")[0]["class"][0].removeprefix("language-")
        if language != "mermaid":
            block.replace_with(parse(code(block.get_text(), language)))
    return with_maths(str(tree), typesetter or Typesetter())
