"""Binder links for a course hosted at any public git address."""

import re
from pathlib import Path
from urllib.parse import quote, urlsplit

from . import course

BINDER = "https://mybinder.org"


def _specification(url: str, ref: str | None) -> str:
    """The repository, as Binder's addresses spell it."""
    web_address = re.sub(r"^git@([^:/]+):", r"https://\1/", url.strip())
    parts = urlsplit(web_address)
    if parts.username:
        raise ValueError("That address holds a user name or a password. Give the public one.")
    path, *branch = re.split(r"(?:/-)?/tree/", parts.path.strip("/"), maxsplit=1)
    host = (parts.hostname or "").removeprefix("www.")
    if parts.scheme not in ("http", "https") or not host or not path:
        raise ValueError(f"'{url}' is not a repository's address, such as https://HOST/OWNER/NAME.")
    at = quote(ref or (branch[0] if branch else "HEAD"), safe="")
    if host == "github.com":
        if path.count("/") != 1:
            raise ValueError(f"'{url}' is not of the form https://github.com/OWNER/NAME.")
        return f"gh/{quote(path.removesuffix('.git'))}/{at}"
    if host == "gitlab.com":
        return f"gl/{quote(path.removesuffix('.git'), safe='')}/{at}"
    return f"git/{quote(f'{parts.scheme}://{parts.netloc}/{path}', safe='')}/{at}"


def links(url: str, ref: str | None = None) -> str:
    """Markdown: the badge, then one link for each lesson."""
    repository = f"{BINDER}/v2/{_specification(url, ref)}"

    def link_to(path: Path) -> str:
        return f"{repository}?urlpath={quote(f'lab/tree/notebooks/{path.name}', safe='')}"

    paths = course.paths()
    lines = [f"[![Launch on Binder]({BINDER}/badge_logo.svg)]({link_to(paths[0])})", ""]
    lines += [f"- [{course.title(path)}]({link_to(path)})" for path in paths]
    return "\n".join(lines)
