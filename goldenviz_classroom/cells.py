"""Write a notebook's cells, and what they put out, as the HTML of a page."""

import base64
import json
import re
from html import escape
from pathlib import Path
from urllib.parse import unquote

from bs4 import BeautifulSoup
from nbformat import NotebookNode
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name
from pygments.util import ClassNotFound

from goldenviz.player.widget import WIDGET_MIME

from .contents import Contents
from .files import render_part
from .page_formatter import PAGE_MIME
from .prose import Typesetter, find_words, parse_html, parse_markdown
from .published import get_outputs, get_setting, is_published
from .report import warn

# Each of our lessons opens with this line, but a page has nothing to run.
_RUN_ALL = re.compile(r"(?m)^> Choose \*\*Run ▸ Run All Cells\*\* before you start.*")
_ONLY_IMPORTS = re.compile(r"(?:(?:import |from \S+ import |%|#)[^\n;]*\n|\n)+")
_PLOTS = re.compile(r"(?m)^def draw|\b(?:ax|plt)\.\w+\(")
# Colours for a terminal, and a line that was written over, as by a progress bar.
_UNSEEN_IN_A_TERMINAL = re.compile(r"(?m)^.*\r(?=[^\r\n])|\x1b\[[\d;?]*[a-zA-Z]")
_IMAGES = ["image/svg+xml", "image/png", "image/jpeg", "image/gif", "image/webp"]
# Of the forms that an output comes in, the first of these is shown, as in JupyterLab.
_FORMS = ["text/html", "text/markdown", "text/latex", *_IMAGES, "application/json"]


def _render_code(source: str, language: str = "python") -> str:
    try:
        lexer = get_lexer_by_name(language)
    except ClassNotFound:
        lexer = get_lexer_by_name("text")
    return render_part("code", highlight(source, lexer, HtmlFormatter(nowrap=True)))


def _render_printed(text: str, is_alarm: bool = False) -> str:
    return render_part("printed", _UNSEEN_IN_A_TERMINAL.sub("", text), is_alarm)


def _embed_image(mime: str, content: str) -> str:
    """Make an address that holds an image. A notebook stores one as base64, or as SVG's text."""
    if "<" in content:
        content = base64.b64encode(content.encode()).decode()
    return f"data:{mime};base64,{''.join(content.split())}"


def _name_fold(cell: NotebookNode) -> str:
    """Name the fold for a cell's code, if a reader can do without it. Other code is left open."""
    tags = cell.metadata.tags
    is_skipped = get_setting(cell, "slideshow", "slide_type") == "skip"
    may_fold = is_skipped and "needs-python" not in tags  # a student edits such code
    if "set-up" in tags or (may_fold and _ONLY_IMPORTS.fullmatch(cell.source + "\n")):
        return "Set-up code"
    if may_fold and _PLOTS.search(cell.source):
        return "Plotting code"
    return "Code" if get_setting(cell, "jupyter", "source_hidden") else ""


class CellWriter:
    """Writes the cells of one page, in order. It reports its problems as report.py explains."""

    def __init__(self, file: Path, contents: Contents) -> None:
        self._file = file
        self._contents = contents
        self._typesetter = Typesetter()

    def render_cell(self, cell: NotebookNode) -> str:
        """Write whatever part of a cell is published."""
        tags = cell.metadata.tags
        outputs = "".join(self._render_output(output, tags) for output in get_outputs(cell))
        if not is_published(cell):
            return outputs
        if cell.cell_type == "markdown":
            html = self.render_markdown(_RUN_ALL.sub("", cell.source), cell.get("attachments", {}))
            return render_part(
                "fold", get_setting(cell, "jupyter", "source_hidden") and "Show", html
            )

        if "needs-python" in tags and '<p class="needs-' not in outputs:
            outputs += str(render_part("needs", "Python", self._file))
        is_box = re.fullmatch(r"gv\.(exercise|tally)\(.*\)", cell.source.strip())
        code = "" if is_box else render_part("fold", _name_fold(cell), _render_code(cell.source))
        return render_part("cell", code, outputs, get_setting(cell, "jupyter", "outputs_hidden"))

    def render_markdown(self, markdown: str, attachments: dict[str, dict[str, str]]) -> str:
        """Write Markdown, with the files that were pasted into it."""
        tree = parse_markdown(markdown)
        for heading in tree.select("h1, h2, h3, h4, h5, h6"):  # their ids are JupyterLab's
            heading.attrs.setdefault("id", heading.get_text().replace(" ", "-"))
        for span in tree.select(":is(th, td) code:-soup-contains('|')"):
            span.string = span.get_text().replace("\\|", "|")  # the backslash was for the table
        for table in tree.select("table"):  # on a phone it may have to scroll, by the keyboard too
            table.wrap(tree.new_tag("div", attrs={"class": "wide", "tabindex": "0"}))
        for block in tree.select("pre:has(> code[class^=language-])"):
            language = block.select("code")[0]["class"][0].removeprefix("language-")
            if language == "mermaid":
                warn("has a Mermaid diagram, which needs Jupyter. The page shows its text")
            block.replace_with(parse_html(_render_code(block.get_text(), language)))
        for tag in tree.select("[src^='attachment:'], [href^='attachment:']"):
            attribute = "src" if tag.has_attr("src") else "href"
            name = str(tag[attribute]).removeprefix("attachment:")
            forms = attachments.get(name) or attachments.get(unquote(name))
            if not forms:
                raise ValueError(f"refers to the pasted file '{name}', which it does not hold")
            tag[attribute] = _embed_image(*next(iter(forms.items())))
            if tag.name == "a":  # a browser will not go to such an address
                tag["download"] = unquote(name)

        html = self._finish(tree)
        words = "".join(find_words(tree))
        if re.search(r"(?m)^ *\|.*\|.*\||^[ :|-]*-:? *\|[ :|-]*$", words):
            warn("has a table that shows as text. Give every row the same number of | signs")
        if re.search(r"!\[.*\]\(.+\)", words):
            warn("has an image that shows as text. Write each space in its address as %20")
        return html

    def _finish(self, tree: BeautifulSoup, is_data: bool = False) -> str:
        """Typeset an author's HTML, and publish the files that it refers to."""
        if tree.script:
            warn("has JavaScript, which may need Jupyter or a network. Try it on the page")
        self._typesetter.typeset(tree, is_data)
        self._contents.follow_html(tree, self._file)
        return str(tree)

    def _render_output(self, output: NotebookNode, tags: list[str]) -> str:
        if output.output_type == "stream":
            return _render_printed(output.text, output.name == "stderr")
        if output.output_type == "error":  # its traceback would publish the paths of this computer
            error = f"{output.ename}: {output.evalue}"
            if "raises-exception" not in tags:
                warn(f"shows an error, {' '.join(error.split())}")
            return _render_printed(error, True)
        data = output.data
        if PAGE_MIME in data:
            return str(data[PAGE_MIME])
        for form in _FORMS:
            if form in data:
                html = self._render_form(output, form)
                if WIDGET_MIME in data:  # it is a form's still
                    html += render_part("needs", "Python", self._file)
                return html
        if data.keys() <= {"text/plain"}:
            return _render_printed(data.get("text/plain", ""))
        if "needs-python" not in tags:  # an author who gives that tag knows what the page lacks
            warn("shows a widget, or something else that needs Jupyter. The page says so")
        return render_part("needs", "Jupyter", self._file)

    def _render_form(self, output: NotebookNode, form: str) -> str:
        content = output.data[form]
        match form:
            case "text/html":
                html = self._finish(parse_html(content), is_data=True)
            case "text/markdown":
                html = self.render_markdown(content, {})
            case "text/latex":  # here a blank line ends no formula
                html = self._finish(parse_html(escape(re.sub(r"\n\s*\n", "\n", content))))
            case "application/json":
                return _render_printed(json.dumps(content, indent=2, ensure_ascii=False))
            case _:
                details = {"alt": output.data.get("text/plain", "")} | output.metadata.get(form, {})
                return render_part("image", _embed_image(form, content), details)
        return render_part("output", html)
