"""Decide which of the lessons folder's files go into a site, and under what names.

The folder may hold keys and marks. So a file goes in only when a page refers to it.
"""

import os
import re
from pathlib import Path
from urllib.parse import quote, unquote

from bs4 import BeautifulSoup

from .course import find_files
from .report import warn

# Such as hw1_solutions.ipynb and hw1-Copy1.ipynb.
_PRIVATE_NAME = re.compile(
    r"(?<!re)solution|soln|answer|untitled|(?<![a-z])(sols?|key|copy)(?![a-z])"
)
# An address on the web, within the page, or with a scheme such as data: or mailto:.
_NOT_A_FILE = re.compile(r"//|[?#]|$|(?!file:)[a-z][a-z\d+.-]+:", re.IGNORECASE)
# Where addresses stand. Each pattern has what comes before one, and then the address.
CSS = r"""(url\(\s*["']?|@import\s*["'])([^"')]+)"""
_WHOLE = "(?s)()(.+)"
_ATTRIBUTES = dict.fromkeys(["href", "src", "poster", "data", "xlink:href"], _WHOLE) | {
    "style": CSS,
    "srcset": r"((?:^|,)\s*)([^\s,]\S*[^\s,])",
}


class Contents:
    """The files to publish. Each is known by its path in the folder, which the site mirrors."""

    def __init__(self, source: Path, taken: list[str]) -> None:
        """Start with the lessons and data/*.md. `taken` has the names of the site's own files."""
        self.source = source
        self.names: dict[Path, str] = {}  # each file's name in the site
        self.lessons: list[Path] = []
        self.others: list[Path] = []  # it grows as pages are written
        self._private: list[Path] = []
        self._taken = set(taken)
        for file in find_files(source) + find_files(source, "data/[!.]*.md"):
            if _PRIVATE_NAME.search(file.stem.lower()):
                self._private.append(file)
            elif file.suffix == ".ipynb" or self._is_inside(file):
                self._add(file)

    def _add(self, file: Path) -> None:
        """Give a file a name that differs from all others, even where case is ignored."""
        wanted = file.with_suffix(".html") if file.suffix in (".ipynb", ".md") else file
        name, copies = wanted.as_posix(), 1
        while name.casefold() in self._taken:
            copies += 1
            name = wanted.with_stem(f"{wanted.stem}-{copies}").as_posix()
        if str(file).lower() == "index.ipynb" and "index.html" not in self.names.values():
            name = "index.html"
        self._taken.add(name.casefold())
        self.names[file] = name
        (self.lessons if file.suffix == ".ipynb" else self.others).append(file)

    def list_left_out(self) -> list[str]:
        """Give a line for each file that has a private name, and that no page links to."""
        why = "whose name suggests solutions or a copy. To publish it, rename it."
        return [f"Left out '{file}', {why}" for file in self._private if file not in self.names]

    def _is_inside(self, file: Path) -> bool:
        """Tell whether a file is really in the lessons folder, when symbolic links are followed."""
        real = Path(os.path.realpath(self.source / file))
        is_plain = not file.anchor and ".." not in file.parts
        return is_plain and os.path.isfile(real) and real.is_relative_to(self.source.resolve())

    def follow_html(self, tree: BeautifulSoup, origin: Path) -> None:
        """Publish the files that this HTML refers to, and give it their addresses in the site."""
        for tag in tree.select("*"):
            for name, pattern in _ATTRIBUTES.items():
                if tag.has_attr(name) and (name != "data" or tag.name == "object"):
                    is_link = "href" in name and tag.name in ("a", "area")
                    tag[name] = self.follow(pattern, str(tag[name]), origin, is_link)
            if tag.name == "style":
                tag.string = self.follow(CSS, tag.get_text(), origin)

    def follow(self, pattern: str, text: str, origin: Path, is_link: bool = False) -> str:
        """Do the same for each address that this pattern finds in a text."""
        return re.sub(
            pattern, lambda found: found[1] + self._locate(found[2].strip(), origin, is_link), text
        )

    def _locate(self, address: str, origin: Path, is_link: bool) -> str:
        """Return an address as the site has it. A dead link is a warning, a lost image a fault."""
        if not is_link and re.match("(?i)(https?:)?//", address):
            warn(f"loads '{address}' from the web, so that part needs a network")
        if _NOT_A_FILE.match(address):
            return address
        path = re.split("[?#]", address)[0]
        file = Path(os.path.normpath(origin.parent / unquote(path).replace("\\", "/")))
        if file not in self.names:
            if file.suffix == ".html" and file.as_posix() in ("index.html", *self.names.values()):
                return address  # it is written as the address of one of the site's own pages
            # A plain copy of a notebook would publish its speaker's notes.
            if file.suffix == ".ipynb" or not self._is_inside(file):
                kind = "a published lesson" if file.suffix == ".ipynb" else "a file"
                problem = f"'{unquote(address)}', which is not {kind} in the lessons folder"
                if not is_link:
                    raise ValueError(f"shows {problem}")
                warn(f"links to {problem}, so the link may be dead")
                return address
            self._add(file)
        from_here = Path(os.path.relpath(self.names[file], origin.parent))
        return quote(from_here.as_posix()) + address.removeprefix(path)
