"""Print Binder's links for a course at any public git address."""

import re
from urllib.parse import quote, unquote

from . import course

BINDER = "https://mybinder.org"

# Other spellings of a repository's https address. Binder has no ssh key.
_RESPELLINGS = [
    (r"^git\+", ""),
    (r"^(?:ssh|git)://(?:[\w.-]+@)?([\w.-]+)(?::\d+)?/", r"https://\1/"),
    (r"^[\w.-]+@([\w.-]+):", r"https://\1/"),
    (r"//(?:www|ssh|altssh)\.(?=github\.com|gitlab\.com|bitbucket\.org)", "//"),
    (r"//raw\.githubusercontent\.com/([^/]+/[^/]+)", r"//github.com/\1/raw"),
]
_ADDRESS = re.compile(
    r"""
    (?P<site> https?:// (?P<host> [\w.-]+ ) (?: :\d+ )? )
    / (?P<name> [^/?#@]+ (?: / [^/?#@]+ )+? | [^/?#@]+ )
    (?: (?: /- )?  # a page that shows one version of the files
        / (?: (?P<file> blob|blame|edit|raw|media ) | tree|src|commits?|branch|releases/tag )
        (?: /refs/ (?: heads|tags ) | (?<= src|raw ) / (?: branch|tag|commit ) )?
        / (?P<place> [^?#]+? )  # its ref, and then a path
    )?
    /* (?P<query> [?#] .* )?
    """,
    re.VERBOSE,
)
# In what was taken for a repository's name, these show that it is some other page.
_NOT_A_NAME = re.compile(
    r"\.git/|/.*/(-|tree|src|commits|issues|pulls?|pull-requests|merge_requests|compare|wiki"
    r"|releases|tags|branches|archive|actions|settings|browse)(/|$)"
)
# Git allows no branch main/x beside a branch main, so after these a slash starts a path.
_WHOLE_REF = re.compile(r"(main|master|HEAD|[0-9a-f]{40})(?=/)|[^/]+$")


def print_links(url: str, ref: str | None) -> None:
    """Print Markdown: the badge, and then a link for each lesson."""
    start = f"{BINDER}/v2/{_locate_for_binder(url, ref)}?urlpath=lab%2Ftree%2Fnotebooks%2F"
    files = course.find_files()
    print(f"[![Launch on Binder]({BINDER}/badge_logo.svg)]({start}{quote(files[0].name)})\n")
    for file in files:
        cells = course.read_notebook(course.FOLDER / file).cells
        prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
        title = re.search(r"(?m)^# +(.*\S)", prose)
        print(f"- [{title[1] if title else file.stem}]({start}{quote(file.name)})")


def _locate_for_binder(url: str, ref: str | None) -> str:
    """Spell a repository and its ref as Binder does. No error repeats a password or a token."""
    for old, new in _RESPELLINGS:
        url = re.sub(old, new, url.strip())
    address = _ADDRESS.fullmatch(url)
    if not address or _NOT_A_NAME.search(address["name"]):
        raise ValueError(
            "That is not a repository's address. Give the one that git clones, such as "
            "https://HOST/OWNER/NAME.git, with no user name or password."
        )
    host, name = address["host"].lower(), address["name"].removesuffix(".git")
    at = quote(ref or _find_ref(address), safe="")
    if host == "github.com" and name.count("/") == 1:
        return f"gh/{quote(name)}/{at}"
    if host == "gitlab.com" and "/" in name:
        return f"gl/{quote(name, safe='')}/{at}"
    if host in ("github.com", "gitlab.com"):
        raise ValueError(f"That address is not of the form https://{host}/OWNER/NAME.")
    if not ref and re.fullmatch("[0-9a-f]{7,39}", at):
        raise ValueError("On this host Binder needs all 40 digits of a commit. Give them to --ref.")
    return f"git/{quote(address['site'] + '/' + address['name'], safe='')}/{at}"


def _find_ref(address: re.Match[str]) -> str:
    """Find the branch, tag or commit that a page shows. Both it and a path may hold slashes."""
    place = address["place"] or "HEAD"
    if address["file"]:
        place = place.rsplit("/", 1)[0]
    ref = _WHOLE_REF.match(place)
    if not ref or re.search(r"[?&](at|h|ref|version)=", address["query"] or ""):
        raise ValueError("That address does not show its branch plainly. Name it with --ref.")
    if place.find("/notebooks") > ref.end():
        raise ValueError("Binder needs notebooks/ at the top of the repository, not in a folder.")
    return unquote(ref[0])
