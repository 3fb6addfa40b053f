"""Find the repository and the branch in an address that was copied from a git host."""

import re
from dataclasses import dataclass
from urllib.parse import parse_qs, unquote, urlsplit

# In an address, one of these words ends the repository's name. A branch, tag or commit follows.
_FILE_PAGES = {"blob", "blame", "edit", "raw", "media"}
_REF_PAGES = {"tree", "src", "branch", "commit", "commits", *_FILE_PAGES}
# These end it too, but their pages show no version of the files.
_OTHER_PAGES = {"issues", "pull", "pulls", "pull-requests", "merge_requests", "compare", "wiki"}
_OTHER_PAGES |= {"releases", "tags", "branches", "archive", "actions", "settings", "browse"}
# On these hosts a repository is always OWNER/NAME. On others it may lie deeper, in subgroups.
_TWO_PART_HOSTS = {"github.com", "codeberg.org", "bitbucket.org"}
# Binder asks these hosts for a commit. On others it can look up only branches and tags.
_SHORT_COMMIT_HOSTS = {"github.com", "gitlab.com"}
# Git allows no branch main/x beside a branch main, so after these a slash starts a path.
_USUAL_BRANCHES = {"main", "master", "HEAD"}

_NOT_AN_ADDRESS = "That is not a repository's address, such as https://HOST/OWNER/NAME."


@dataclass(frozen=True)
class Repository:
    site: str  # such as https://example.org:8443
    host: str  # such as example.org
    path: str  # such as OWNER/NAME
    ref: str  # a branch, tag or commit


def repository_at(address: str, ref: str | None) -> Repository:
    """A `ref` that is given wins over the address's own. No error repeats a password or token."""
    parts = urlsplit(_as_web_address(address.strip()))
    if parts.username or parts.password:
        raise ValueError("That address holds a user name or a password. Give the public one.")
    host = (parts.hostname or "").removeprefix("www.")
    names = [name for name in parts.path.split("/") if name]
    if parts.scheme not in ("http", "https") or not host or not names:
        raise ValueError(_NOT_AN_ADDRESS)
    if host == "raw.githubusercontent.com":
        host, names = "github.com", [*names[:2], "raw", *names[2:]]

    end = _end_of_repository(host, names)
    if end < 2 and host in (*_TWO_PART_HOSTS, "gitlab.com"):
        raise ValueError(f"That address is not of the form https://{host}/OWNER/NAME.")
    if end == 0 or "@" in names[end - 1]:  # pip's NAME@REF is not an address that git knows
        raise ValueError(_NOT_AN_ADDRESS)

    page = [unquote(name) for name in names[end:]]
    if page:
        ref = _ref_of_page(host, page, ref)
    if not ref and parse_qs(parts.query).keys() & {"at", "h", "ref", "version"}:
        raise ValueError("That address may name a branch after its '?'. Name it with --ref.")
    return Repository(
        f"{parts.scheme}://{parts.netloc}", host, "/".join(names[:end]), ref or "HEAD"
    )


def _as_web_address(address: str) -> str:
    """Binder has no ssh key, so it needs the https address of the same repository."""
    address = address.removeprefix("git+")
    address = re.sub(r"^(?:ssh|git)://(?:[\w.-]+@)?([\w.-]+)(?::\d+)?/", r"https://\1/", address)
    address = re.sub(r"^[\w.-]+@([\w.-]+):", r"https://\1/", address)
    # These are the same hosts, for networks that block the usual ssh port.
    return re.sub(
        r"^https://(?:alt)?ssh\.(?=github\.com|gitlab\.com|bitbucket\.org)", "https://", address
    )


def _end_of_repository(host: str, names: list[str]) -> int:
    """How many of a path's names belong to the repository, and not to one of its pages."""
    if host in _TWO_PART_HOSTS:
        return min(2, len(names))
    if "-" in names:  # GitLab's separator
        return names.index("-")
    for i, name in enumerate(names):
        if name.endswith(".git"):
            return i + 1
    for i in range(2, len(names)):
        word, following = names[i], names[i + 1 :]
        is_page = word in ("tree", "blob", "commit") and following
        if is_page or (word in _REF_PAGES and _has_kind_of_ref(following)):
            return i
        if word in _REF_PAGES | _OTHER_PAGES:
            raise ValueError(
                f"In that address, '{word}' may be a page or a part of the repository's name. "
                "Give the address that git clones, which ends in .git."
            )
    return len(names)


def _has_kind_of_ref(names: list[str]) -> bool:
    """Gitea and Codeberg write src/branch/main, src/tag/v1 and src/commit/1a2b..."""
    return len(names) > 1 and names[0] in ("branch", "tag", "commit")


def _ref_of_page(host: str, page: list[str], given: str | None) -> str | None:
    """The version that a page shows. `page` is a path such as tree/main/notebooks."""
    is_gitlab = page[0] == "-"
    word, *rest = page[1:] if is_gitlab and len(page) > 1 else page
    # Elsewhere, "branch" or "tag" in that place is the start of a branch's own name.
    names_kind = not is_gitlab and host != "github.com" and (word, host) != ("src", "bitbucket.org")
    if word == "releases" and rest[:1] == ["tag"]:
        return given or "/".join(rest[1:])
    if word not in _REF_PAGES:
        raise ValueError(
            "That page shows no version of the course's files. "
            "Give the repository's own address, such as https://HOST/OWNER/NAME."
        )
    is_commit = word == "commit" or (word, host) == ("commits", "bitbucket.org")
    if names_kind and _has_kind_of_ref(rest):
        is_commit = rest[0] == "commit"
        rest = rest[1:]
    elif rest[:2] in (["refs", "heads"], ["refs", "tags"]):
        rest = rest[2:]
    if word in _FILE_PAGES and len(rest) > 1:
        rest = rest[:-1]  # the file's name
    if not rest:
        return given
    if is_commit and not (given or _is_whole_commit(rest[0]) or host in _SHORT_COMMIT_HOSTS):
        raise ValueError("On this host Binder needs all 40 digits of a commit. Give them to --ref.")

    # The rest is a ref and then a folder, and either may hold slashes.
    first, whole = rest[0], "/".join(rest)
    if given and f"{whole}/".startswith(f"{given}/"):
        shown = given
    elif len(rest) == 1 or first in _USUAL_BRANCHES or _is_whole_commit(first):
        shown = first
    elif given:
        return given
    else:
        raise ValueError(
            f"In '{whole}', the address does not show where the branch's name ends and a folder's "
            "begins. Name the branch with --ref."
        )
    folders = whole.removeprefix(shown).split("/")[1:]
    if "notebooks" in folders and folders[0] != "notebooks":
        raise ValueError(
            f"The links open notebooks/ at the top of the repository, not in '{folders[0]}'. "
            "Binder needs the course at the top too."
        )
    return given or shown


def _is_whole_commit(ref: str) -> bool:
    return re.fullmatch(r"[0-9a-f]{40}", ref) is not None
