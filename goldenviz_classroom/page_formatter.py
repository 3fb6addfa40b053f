"""An IPython extension, for the kernels that run lessons for the site.

IPython asks each result for its HTML by calling `_repr_html_`. With this loaded, it also calls
`_repr_page_`, by which a view or an exercise gives what it needs to play on a static page.
A form needs Python to play, so what it first shows is kept apart, for the live site.
"""

import json
import warnings
from typing import Any

from IPython.core.formatters import BaseFormatter

from goldenviz.games.forms import Form

PAGE_MIME = "text/vnd.goldenviz.page"
FORM_MIME = "text/vnd.goldenviz.form"


def load_ipython_extension(shell: Any) -> None:
    """Add a formatter for each of the two MIME types."""
    # Python's own format would publish a path of this computer, and a line that may be private.
    warnings.formatwarning = lambda message, *_: f"Warning: {message}\n"
    formatters = shell.display_formatter.formatters
    formatters[PAGE_MIME] = BaseFormatter(print_method="_repr_page_")
    formatters[FORM_MIME] = BaseFormatter(print_method="_repr_form_")
    formatters[FORM_MIME].for_type(
        Form, lambda form: json.dumps({"plan": form.plan, "parts": form.first_parts})
    )
