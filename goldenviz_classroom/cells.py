"""A notebook's cells as the body of a page."""

import re
from html import escape
from pathlib import Path
from urllib.parse import unquote

from nbformat import NotebookNode

from .contents import Contents, Warn
from .maths import Typesetter
from .outputs import NEEDS_PYTHON, data_address, output_html
from .page_formatter import PAGE_MIME
from .prose import code, parse, prose
from .published import is_published, published_outputs, setting

# Each of our lessons opens with this line, but a page has nothing to run.
_RUN_ALL = re.compile(r"^> Choose \*\*Run ▸ Run All Cells\*\* before you start.*$", re.MULTILINE)
_ONLY_IMPORTS = re.compile(r"(?:(?:import |from \S+ import |%|#)[^\n;]*\n|\n)+")
_PLOTS = re.compile(r"^def draw|\b(?:ax|plt)\.\w+\(", re.MULTILINE)


def _why_folded(cell: NotebookNode) -> str:
    """What to call a cell's code, if a reader can do without it. Any other code is left open."""
    tags = cell.metadata.get("tags", [])
    if "set-up" in tags:
        return "Set-up code"
    is_for_editing = "needs-python" in tags
    if setting(cell, "slideshow", "slide_type") == "skip" and not is_for_editing:
        if _ONLY_IMPORTS.fullmatch(cell.source + "\n"):
            return "Set-up code"
        if _PLOTS.search(cell.source):
            return "Plotting code"
    return "Code" if setting(cell, "jupyter", "source_hidden") else ""


def _folded(summary: str, html: str) -> str:
    return f'<details class="set-up"><summary>{escape(summary)}</summary>{html}</details>'


def _with_attachments(html: str, cell: NotebookNode) -> str:
    """Put in the images that were pasted into a cell."""
    tree = parse(html)
    for attribute in ("src", "href"):
        for tag in tree.select(f"[{attribute}^='attachment:']"):
            name = str(tag[attribute]).removeprefix("attachment:")
            attachments = cell.get("attachments", {})
            forms = attachments.get(name) or attachments.get(unquote(name))
            if not forms:
                raise ValueError(f"refers to the pasted file '{name}', which it does not hold")
            mime = next(iter(forms))
            tag[attribute] = data_address(mime, forms[mime])
            if tag.name == "a":  # a browser will not go to such an address
                tag["download"] = unquote(name)
    return str(tree)


def _look_for_unread_markdown(html: str, warn: Warn) -> None:
    tree = parse(html)
    for literal in tree.select("code, pre, math"):
        literal.extract()
    words = tree.get_text()
    if re.search(r"^ *\|.*\|.*\||^[ :|-]*-:? *\|[ :|-]*$", words, re.MULTILINE):
        warn("has a table that shows as text. Give every row the same number of | signs")
    if re.search(r"!\[.*\]\(.+\)", words):
        warn("has an image that shows as text. Write each space in its address as %20")


class CellWriter:
    """Writes the cells of one page, in order. It raises ValueError for a cell that it can't."""

    def __init__(self, origin: Path, contents: Contents) -> None:
        self._origin = origin
        self._contents = contents
        self._typesetter = Typesetter()

    def html(self, cell: NotebookNode, warn: Warn) -> str:
        self._typesetter.warnings.clear()
        html = self._html(cell, warn)
        for words in self._typesetter.warnings:
            warn(words)
        return html

    def _html(self, cell: NotebookNode, warn: Warn) -> str:
        if not is_published(cell):
            return self._outputs(cell, warn) if published_outputs(cell) else ""
        if cell.cell_type == "markdown":
            html = _with_attachments(prose(_RUN_ALL.sub("", cell.source), self._typesetter), cell)
            _look_for_unread_markdown(html, warn)
            html = self._checked(html, warn)
            return _folded("Show", html) if setting(cell, "jupyter", "source_hidden") else html

        source = code(cell.source)
        if re.fullmatch(r"gv\.(exercise|tally)\(.*\)", cell.source.strip()):
            source = ""
        elif summary := _why_folded(cell):
            source = _folded(summary, source)
        results = self._outputs(cell, warn)
        outputs = f'<div class="gv-outputs">{results}</div>'
        if results and setting(cell, "jupyter", "outputs_hidden"):
            outputs = _folded("Output", outputs)
        return f'<div class="gv-cell">{source}{outputs}</div>'

    def _outputs(self, cell: NotebookNode, warn: Warn) -> str:
        tags = cell.metadata.get("tags", [])
        # An author who tags a cell needs-python knows what its page lacks.
        warn_of_lack: Warn = (lambda _: None) if "needs-python" in tags else warn
        html = ""
        for output in published_outputs(cell):
            if output.output_type == "error" and "raises-exception" not in tags:
                warn(f"shows an error, {output.ename}: {output.evalue}")
            if PAGE_MIME in output.get("data", {}):
                html += output.data[PAGE_MIME]
            else:
                html += self._checked(output_html(output, self._typesetter, warn_of_lack), warn)
        if "needs-python" in tags and not html.endswith(NEEDS_PYTHON):
            html += NEEDS_PYTHON
        return html

    def _checked(self, html: str, warn: Warn) -> str:
        tree = parse(html)
        if tree.select("script"):
            warn("has JavaScript, which may need Jupyter or a network. Try it on the page")
        if tree.select("code.language-mermaid"):
            warn("has a Mermaid diagram, which needs Jupyter. The page shows its text")
        return self._contents.follow_html(html, self._origin, warn)
