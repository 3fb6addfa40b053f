"""Which of the lessons folder's files go into a site, and under what names.

The folder may hold keys and marks. So a file goes in only when a page refers to it.
"""

import os
import re
from collections import deque
from collections.abc import Callable
from pathlib import Path, PurePosixPath
from urllib.parse import quote, unquote

from bs4 import Tag

from .prose import parse

Warn = Callable[[str], None]

FONT, FONT_LICENCE = "course-maths.woff", "course-maths-licence.txt"
_OURS = ("index.html", "course.css", "course.js", FONT, FONT_LICENCE, ".nojekyll")
_ADDRESS_ATTRIBUTES = ("href", "src", "poster", "data", "xlink:href")
_ON_THE_WEB = re.compile(r"(https?:)?//", re.IGNORECASE)
_ON_THIS_COMPUTER = re.compile(r"/|file:|[a-z]:", re.IGNORECASE)
_HAS_SCHEME = re.compile(r"(?!file:)[a-z][a-z\d+.-]+:", re.IGNORECASE)  # as data: and mailto: have
_IN_CSS = re.compile(r"""(?:url\(\s*["']?|@import\s*["'])(?P<address>[^"')]+)""")
_IN_SRCSET = re.compile(r"(?:^|,)\s*(?P<address>[^\s,]\S*[^\s,])")


class Contents:
    """Each file is known by its path within the lessons folder, which the site mirrors."""

    def __init__(self, source: Path, lessons: list[Path]) -> None:
        self.source = source
        self.names: dict[Path, str] = {}  # each file's name in the site
        self.waiting: deque[Path] = deque()  # files that are named, and not yet made
        self._taken = set(_OURS)
        for lesson in lessons:
            if lesson.stem.lower() == "index" and "index.html" not in self.names.values():
                self.names[lesson] = "index.html"
            else:
                self.names[lesson] = self._free_name(lesson)

    def _free_name(self, file: Path) -> str:
        """Names must differ by more than case, which Windows and macOS ignore."""
        wanted = PurePosixPath(file.as_posix())
        if wanted.suffix in (".ipynb", ".md"):
            wanted = wanted.with_suffix(".html")
        name, copies = str(wanted), 1
        while name.casefold() in self._taken:
            copies += 1
            name = str(wanted.with_stem(f"{wanted.stem}-{copies}"))
        self._taken.add(name.casefold())
        return name

    def is_inside(self, file: Path) -> bool:
        """Whether a file is really in the lessons folder, when symbolic links are followed."""
        real = Path(os.path.realpath(self.source / file))
        return ".." not in file.parts and real.is_relative_to(self.source.resolve())

    def add(self, file: Path) -> str:
        if file not in self.names:
            self.names[file] = self._free_name(file)
            self.waiting.append(file)
        return self.names[file]

    def follow_html(self, html: str, origin: Path, warn: Warn) -> str:
        """Add the files that this HTML refers to, and give it their addresses in the site."""
        tree = parse(html)
        for tag in tree.select("*"):
            self._follow_tag(tag, origin, warn)
        return str(tree)

    def follow_css(self, css: str, origin: Path, warn: Warn) -> str:
        return self._follow_each(_IN_CSS, css, origin, warn)

    def _follow_each(self, pattern: re.Pattern[str], text: str, origin: Path, warn: Warn) -> str:
        def follow(match: re.Match[str]) -> str:
            address = match["address"]
            return match[0].removesuffix(address) + self._shown(address.strip(), origin, warn)

        return pattern.sub(follow, text)

    def _follow_tag(self, tag: Tag, origin: Path, warn: Warn) -> None:
        for attribute, value in list(tag.attrs.items()):
            value = str(value).strip()
            if attribute == "style":
                tag[attribute] = self.follow_css(value, origin, warn)
            elif attribute == "srcset":
                tag[attribute] = self._follow_each(_IN_SRCSET, value, origin, warn)
            elif attribute in _ADDRESS_ATTRIBUTES and tag.name in ("a", "area"):
                try:
                    tag[attribute] = self._address(value, origin)
                except ValueError as problem:
                    warn(f"links to '{unquote(value)}', {problem}, so the link may be dead")
            elif attribute in _ADDRESS_ATTRIBUTES and (attribute != "data" or tag.name == "object"):
                tag[attribute] = self._shown(value, origin, warn)
        if tag.name == "style" and tag.string:
            tag.string = self.follow_css(tag.string, origin, warn)

    def _shown(self, address: str, origin: Path, warn: Warn) -> str:
        """The address of an image, or of anything else that is part of the page."""
        if _ON_THE_WEB.match(address):
            warn(f"loads '{address}' from the web, so that part needs a network")
        try:
            return self._address(address, origin)
        except ValueError as problem:
            raise ValueError(f"shows '{unquote(address)}', {problem}") from None

    def _address(self, address: str, origin: Path) -> str:
        path = re.split("[?#]", address)[0]
        if not path or _ON_THE_WEB.match(path) or _HAS_SCHEME.match(path):
            return address
        file = Path(os.path.normpath(origin.parent / unquote(path).replace("\\", "/")))
        if _ON_THIS_COMPUTER.match(path):
            raise ValueError("which is not a path from the lessons folder")
        from_here = os.path.relpath(self._name(file), origin.parent)
        return quote(Path(from_here).as_posix()) + address.removeprefix(path)

    def _name(self, file: Path) -> str:
        if file in self.names:
            return self.names[file]
        if file.as_posix() in ("index.html", *self.names.values()) and file.suffix == ".html":
            return file.as_posix()  # it is written as the address of one of the site's own pages
        if not self.is_inside(file):
            raise ValueError("which is outside the lessons folder")
        if os.path.isdir(self.source / file):
            raise ValueError("which is a folder")
        if not os.path.isfile(self.source / file):
            raise ValueError("which does not exist")
        if file.suffix == ".ipynb":  # a copy would publish its speaker's notes
            raise ValueError("which is not one of the lessons")
        return self.add(file)
