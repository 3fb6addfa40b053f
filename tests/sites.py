"""Sites that `goldenviz site` builds from a few cells, and what their pages hold."""

import json
from dataclasses import dataclass
from pathlib import Path

import nbformat
from bs4 import BeautifulSoup

from tests.commands import status_and_output
from tests.notebooks import code, write


def read_page(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser")


@dataclass
class Build:
    folder: Path
    status: int
    printed: str

    def page(self, name="a"):
        assert self.status == 0, self.printed
        return read_page(self.folder / f"{name}.html")

    def address(self, name="a"):
        assert self.status == 0, self.printed
        return (self.folder / f"{name}.html").as_uri()

    def download(self, name="a"):
        """The notebook that a page offers."""
        return nbformat.reads(json.loads(self.page(name).select_one(".site-notebook").string), 4)


def build(home, *options, **lessons):
    """Add these lessons, each a list of cells, to `home`/lessons, and build `home`/site."""
    for name, cells in lessons.items():
        write(home / "lessons" / f"{name}.ipynb", *cells)
    command = ["site", home / "site", "--lessons", home / "lessons", "--overwrite", *options]
    return Build(home / "site", *status_and_output(*command))


def showing(*sources):
    """The cells of a lesson that shows these things."""
    return [code(source) for source in ("import goldenviz as gv", *sources)]
