"""Binder links for a course hosted at any public git address."""

from pathlib import Path
from urllib.parse import quote

from . import course
from .addresses import repository_at

BINDER = "https://mybinder.org"


def _specification(url: str, ref: str | None) -> str:
    """The repository, as Binder's addresses spell it."""
    repository = repository_at(url, ref)
    at = quote(repository.ref, safe="")
    name = repository.path.removesuffix(".git")
    if repository.host == "github.com":
        return f"gh/{quote(name)}/{at}"
    if repository.host == "gitlab.com":
        return f"gl/{quote(name, safe='')}/{at}"
    return f"git/{quote(f'{repository.site}/{repository.path}', safe='')}/{at}"


def links(url: str, ref: str | None = None) -> str:
    """Markdown: the badge, then one link for each lesson."""
    repository = f"{BINDER}/v2/{_specification(url, ref)}"

    def link_to(path: Path) -> str:
        return f"{repository}?urlpath={quote(f'lab/tree/notebooks/{path.name}', safe='')}"

    paths = course.paths()
    lines = [f"[![Launch on Binder]({BINDER}/badge_logo.svg)]({link_to(paths[0])})", ""]
    lines += [f"- [{course.title(path)}]({link_to(path)})" for path in paths]
    return "\n".join(lines)
