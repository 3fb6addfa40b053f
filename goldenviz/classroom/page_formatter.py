"""An IPython extension, for the kernels that run lessons for the site.

IPython asks each result for its HTML by calling `_repr_html_`. With this loaded, it also calls
`_repr_page_`, by which a view or an exercise gives what it needs to play on a static page.
A form needs Python to play, so what it first shows is kept apart, for the live site.
"""

import json
from typing import Any

from IPython.core.formatters import BaseFormatter

PAGE_MIME = "text/vnd.goldenviz.page"
FORM_MIME = "text/vnd.goldenviz.form"


def _form_as_text(form: Any) -> str:
    return json.dumps({"plan": form.plan, "parts": form.first_parts})


def load_ipython_extension(shell: Any) -> None:
    formatter = BaseFormatter(format_type=PAGE_MIME, print_method="_repr_page_")
    shell.display_formatter.formatters[PAGE_MIME] = formatter
    for_forms = BaseFormatter(format_type=FORM_MIME, print_method="_repr_form_")
    for_forms.for_type("goldenviz.lessons.forms.Form", _form_as_text)
    shell.display_formatter.formatters[FORM_MIME] = for_forms
