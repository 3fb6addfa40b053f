"""Addresses are built from a repository and a ref, so the right answer is known beforehand."""

from urllib.parse import unquote, urlsplit

import nbformat
import pytest

from tests.commands import status_and_output

COMMIT = "0123456789abcdef0123456789abcdef01234567"
GITLAB = ["/-/tree/{ref}", "/-/tree/{ref}/notebooks", "/-/blob/{ref}/README.md"]
GITLAB += ["/-/raw/{ref}/notebooks/a.ipynb", "/tree/{ref}", "/-/commits/{ref}"]
GITEA = ["/src/{kind}/{ref}", "/src/{kind}/{ref}/notebooks", "/raw/{kind}/{ref}/README.md"]
PAGES = {
    "github.com/me/course": [
        *(page.replace("/-", "") for page in GITLAB),
        "/raw/refs/heads/{ref}/README.md",
        "/releases/tag/{ref}",
    ],
    "github.com/tree/blob": ["/tree/{ref}/notebooks"],
    "gitlab.com/me/course": GITLAB,
    "gitlab.com/school/maths/course": GITLAB,
    "git.example.org:8443/school/maths/course": GITLAB,
    "codeberg.org/me/course": GITEA,
    "example.org/gitea/me/course": GITEA,
    "bitbucket.org/me/course": ["/src/{ref}", "/src/{ref}/notebooks/a.ipynb", "/branch/{ref}"],
}


def links(address, ref=None):
    """What the command prints. Its refusal is raised."""
    status, said = status_and_output("links", address, *(["--ref", ref] if ref else []))
    if status:
        raise ValueError(said)
    return said


def opened_by_binder(address, ref=None):
    """The repository and the ref, read back from the first lesson's link."""
    link = links(address, ref).splitlines()[2].rsplit("](", 1)[1]
    provider, *repository, at = urlsplit(link).path.removeprefix("/v2/").split("/")
    assert len(repository) == (2 if provider == "gh" else 1)
    host = {"gh": "https://github.com/", "gl": "https://gitlab.com/", "git": ""}[provider]
    return (host + unquote("/".join(repository))).removesuffix(".git"), unquote(at)


@pytest.fixture(autouse=True)
def quick_titles(monkeypatch):
    """Every lesson reads as an empty notebook."""
    empty = nbformat.v4.new_notebook()
    monkeypatch.setattr(nbformat, "read", lambda *_, **__: empty)


@pytest.mark.sample(12)
@pytest.mark.parametrize(
    ("repository", "page"), [(name, page) for name, pages in PAGES.items() for page in pages]
)
def test_a_page_gives_its_repository_and_ref_or_asks_for_the_ref(repository, page):
    for ref in ("main", COMMIT, "v1.0", "term/1", "fix/notebooks"):
        kind = {COMMIT: "commit", "v1.0": "tag"}.get(ref, "branch")
        for tail in ("", "/", "?ref_type=heads", "#L10", "?plain=1#top"):
            address = f"https://{repository}{page.format(ref=ref, kind=kind)}{tail}"
            right = f"https://{repository}", ref
            assert opened_by_binder(address, ref) == right
            try:
                assert opened_by_binder(address) == right
            except ValueError as error:
                assert "--ref" in str(error)
                assert "/" in ref or (ref == "v1.0" and "notebooks" in page)


@pytest.mark.parametrize("repository", [name for name in PAGES if ":" not in name])
def test_every_way_to_clone_gives_the_same_repository(repository):
    host, path = repository.split("/", 1)
    starts = [f"https://{host}/", f"git@{host}:", f"ssh://git@{host}/", f"ssh://git@{host}:2222/"]
    for start in [*starts, f"git://{host}/", f"git+https://{host}/", f" forgejo@{host}:"]:
        for end in ("", ".git", ".git/", "/"):
            assert opened_by_binder(start + path + end) == (f"https://{repository}", "HEAD")


@pytest.mark.parametrize(
    ("address", "ref"),
    [
        ("https://raw.githubusercontent.com/me/course/main/notebooks/a.ipynb", "main"),
        ("https://raw.githubusercontent.com/me/course/refs/tags/v1/README.md?token=x", "v1"),
        ("https://www.github.com/me/course/commit/0123abc", "0123abc"),
        ("https://github.com/me/course/tree/term%2F1", "term/1"),
        ("https://github.com/me/course/tree/%C3%A9t%C3%A9", "été"),
        ("ssh://git@ssh.github.com:443/me/course.git", "HEAD"),
    ],
)
def test_other_addresses_on_github(address, ref):
    assert opened_by_binder(address) == ("https://github.com/me/course", ref)


@pytest.mark.parametrize(
    ("address", "words"),
    [
        ("https://github.com/me/course/tree/main/week3/notebooks", "at the top of the repository"),
        ("https://github.com/me/course/pull/3", "the one that git clones"),
        ("https://gitlab.com/me/course/-/issues", "the one that git clones"),
        ("https://gitlab.com/groups/school/-/", "the one that git clones"),
        ("https://gitlab.com/me", "not of the form"),
        ("https://codeberg.org/me/course/commit/0123abc", "all 40 digits"),
        ("https://example.org/me/course/issues/3", "the one that git clones"),
        ("https://example.org/projects/P/repos/course/browse", "the one that git clones"),
        ("https://example.org/course.git/tree/?h=term", "the one that git clones"),
        ("https://example.org/course.git?h=term", "--ref"),
        ("git+https://github.com/me/course.git@v1", "not a repository's address"),
        ("ssh://me:secret@example.org/course", "password"),
        ("me:secret@example.org/course", "not a repository's address"),
    ],
)
def test_an_address_that_would_give_wrong_links_is_refused(address, words):
    with pytest.raises(ValueError, match=words) as error:
        links(address)
    assert "secret" not in str(error.value)
