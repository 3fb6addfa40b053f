"""An IPython extension, for the kernels that run lessons for the site.

IPython asks each result for its HTML by calling `_repr_html_`. With this loaded, it also calls
`_repr_page_`, by which a view or an exercise gives what it needs to play on a static page.
"""

from typing import Any

from IPython.core.formatters import BaseFormatter

PAGE_MIME = "text/vnd.goldenviz.page"


def load_ipython_extension(shell: Any) -> None:
    formatter = BaseFormatter(format_type=PAGE_MIME, print_method="_repr_page_")
    shell.display_formatter.formatters[PAGE_MIME] = formatter
