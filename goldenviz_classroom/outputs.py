"""What a code cell puts out, as HTML."""

import base64
import json
import re
from collections.abc import Callable
from html import escape

from nbformat import NotebookNode

from goldenviz.player.widget import WIDGET_MIME

from .maths import Typesetter
from .prose import prose, with_maths

_OPEN = 'Open <a class="gv-notebook">the notebook</a>'
NEEDS_PYTHON = f'<p class="needs-python">This part needs Python. {_OPEN} to use it.</p>'
_NEEDS_JUPYTER = f'<p class="needs-jupyter">This part needs Jupyter. {_OPEN} to see it.</p>'
# Of the forms that an output comes in, the first of these is shown, as in JupyterLab.
_FORMS = [
    "text/html",
    "text/markdown",
    "text/latex",
    "image/svg+xml",
    "image/png",
    "image/jpeg",
    "image/gif",
    "image/webp",
    "application/json",
]
_TERMINAL_CODE = re.compile(r"\x1b\[[\d;?]*[a-zA-Z]")
_WRITTEN_OVER = re.compile(r"^.*\r(?=[^\r\n])", re.MULTILINE)  # as by a progress bar


def data_address(mime: str, content: str) -> str:
    """An address that holds a notebook's image. It is stored as base64, or as SVG's own text."""
    if "<" in content:
        content = base64.b64encode(content.encode()).decode()
    return f"data:{mime};base64,{''.join(content.split())}"


def _printed(text: str, classes: str = "output") -> str:
    text = _WRITTEN_OVER.sub("", _TERMINAL_CODE.sub("", text))
    return f'<pre class="{classes}" tabindex="0">{escape(text)}</pre>'


def _image(output: NotebookNode, form: str) -> str:
    details = output.metadata.get(form, {})
    attributes = {
        "alt": details.get("alt", output.data.get("text/plain", "")),
        "src": data_address(form, output.data[form]),
    }
    attributes |= {size: details[size] for size in ("width", "height") if size in details}
    written = " ".join(f'{name}="{escape(str(value))}"' for name, value in attributes.items())
    return f'<div class="output"><img {written}></div>'


def _rich(output: NotebookNode, form: str, typesetter: Typesetter) -> str:
    content = output.data[form]
    if form.startswith("image/"):
        return _image(output, form)
    if form == "application/json":
        return _printed(json.dumps(content, indent=2, ensure_ascii=False))
    if form == "text/markdown":
        html = prose(content, typesetter)
    elif form == "text/latex":
        html = typesetter.html(re.sub(r"\n\s*\n", "\n", content))  # a blank line ends no formula
    else:
        html = with_maths(content, typesetter, may_be_data=True)
    return f'<div class="output" tabindex="0">{html}</div>'


def output_html(output: NotebookNode, typesetter: Typesetter, warn: Callable[[str], None]) -> str:
    """An output as it is on a page. `warn` is told of whatever the page must do without."""
    if output.output_type == "stream":
        return _printed(output.text, "output alarm" if output.name == "stderr" else "output")
    if output.output_type == "error":  # its traceback would publish the paths of this computer
        return _printed(f"{output.ename}: {output.evalue}", "output alarm")

    form = next((form for form in _FORMS if form in output.data), None)
    is_widget = WIDGET_MIME in output.data
    if form:
        return _rich(output, form, typesetter) + (NEEDS_PYTHON if is_widget else "")
    if is_widget:
        warn("shows a widget, which needs Python. The page says so in its place")
        return NEEDS_PYTHON
    if unknown := sorted(output.data.keys() - {"text/plain"}):
        warn(f"puts out {unknown[0]}, which needs Jupyter. The page says so in its place")
        return _NEEDS_JUPYTER
    return _printed(output.data.get("text/plain", ""))
