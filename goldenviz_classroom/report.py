"""Collect the faults and warnings of a site, each with the file or cell that it is about.

Code that finds a fault raises ValueError, and code that finds a lesser problem calls `warn`.
Either gives a sentence without its subject, such as "has a table that shows as text".
"""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field


class _PageWarning(Warning):
    pass


def warn(words: str) -> None:
    """Report something that a page must do without."""
    warnings.warn(words, _PageWarning, stacklevel=2)


@dataclass
class Report:
    """A fault stops the site from being written, and a warning does not."""

    faults: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @contextmanager
    def about(self, subject: str) -> Iterator[None]:
        """Note what goes wrong in this block, and carry on after it."""
        with warnings.catch_warnings(record=True, action="ignore") as caught:
            warnings.simplefilter("always", _PageWarning)
            try:
                yield
            except ValueError as fault:
                self.faults.append(f"{subject} {str(fault).rstrip('.')}.")
        self.warnings += [f"{subject} {warning.message}." for warning in caught]
