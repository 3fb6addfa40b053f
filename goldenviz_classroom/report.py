"""Collect the faults and warnings of a site, each with the file or cell that it is about.

Code that finds a fault raises ValueError, and code that finds a lesser problem calls `warn`.
Either gives a sentence without its subject, such as "has a table that shows as text".
"""

from collections.abc import Iterator
from contextlib import contextmanager

_problems: list[str] = []  # those of the block that `about` is watching
warn = _problems.append


class Report:
    """A fault stops the site from being written, and a warning does not."""

    def __init__(self) -> None:
        self.faults: list[str] = []
        self.warnings: list[str] = []

    @contextmanager
    def about(self, subject: str) -> Iterator[None]:
        """Note what goes wrong in this block, and carry on after it."""
        _problems.clear()
        try:
            yield
        except ValueError as fault:
            self.faults.append(f"{subject} {str(fault).rstrip('.')}.")
        self.warnings += [f"{subject} {words}." for words in _problems]
