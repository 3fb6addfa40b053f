"""An IPython extension, for the kernels that run lessons for the site.

IPython asks each result for its HTML by calling `_repr_html_`. With this loaded, it also calls
`_repr_page_`, by which a view or an exercise gives what it needs to play on a static page.
A form needs Python to play, so what it first shows is kept apart, for the live site.
"""

import json
import warnings
from typing import Any

from IPython.core.formatters import BaseFormatter

PAGE_MIME = "text/vnd.goldenviz.page"
FORM_MIME = "text/vnd.goldenviz.form"


def _form_as_text(form: Any) -> str:
    return json.dumps({"plan": form.plan, "parts": form.first_parts})


def load_ipython_extension(shell: Any) -> None:
    # Python's own format would publish a path of this computer, and a line that may be private.
    warnings.formatwarning = lambda message, *_: f"Warning: {message}\n"
    formatters = shell.display_formatter.formatters
    formatters[PAGE_MIME] = BaseFormatter(format_type=PAGE_MIME, print_method="_repr_page_")
    formatters[FORM_MIME] = BaseFormatter(format_type=FORM_MIME, print_method="_repr_form_")
    formatters[FORM_MIME].for_type("goldenviz.games.forms.Form", _form_as_text)
