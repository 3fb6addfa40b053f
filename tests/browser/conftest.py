import shutil
import subprocess
import sys

import pytest

from tests import sweeps
from tests.browser import lab, live, slides
from tests.course import LESSONS, ROOT
from tests.needs import need


@pytest.fixture(scope="session")
def browser():
    need(lab.CHROMIUM, "Chromium or Chrome on the PATH")
    with lab.chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def axe():
    script = ROOT / ".venv/node_modules/axe-core/axe.min.js"
    need(script.exists(), "axe-core: npm install --prefix .venv axe-core")

    def serious(page, within="html"):
        page.evaluate(script.read_text("utf-8"))
        found = page.evaluate("(within) => axe.run(within, { preload: false })", within)[
            "violations"
        ]
        bad = (rule for rule in found if rule["impact"] in ("serious", "critical"))
        return [(rule["id"], node["html"][:120]) for rule in bad for node in rule["nodes"]]

    return serious


@pytest.fixture
def new_page(browser):
    """Makes pages. An error in any of them fails the test."""
    pages = []

    def make(**options):
        pages.append(lab.new_page(browser, **options))
        return pages[-1]

    yield make
    errors = [error for page in pages for error in page.errors]
    # JupyterLab may log this before late_models.js redraws the output.
    errors = [error for error in errors if not error.startswith("Error: widget model not found")]
    for page in pages:
        page.close()
    assert errors == []


@pytest.fixture(scope="session")
def running_server(browser, tmp_path_factory):
    home = tmp_path_factory.mktemp("lab")
    with lab.Server(home, shutil.copytree(ROOT / "notebooks", home / "notebooks")) as server:
        yield server


@pytest.fixture
def server(running_server):
    yield running_server
    running_server.end_kernels()
    # The deck remembers that it was presenting, and would start so in the next test.
    shutil.rmtree(running_server.settings / "@deathbeds", ignore_errors=True)


@pytest.fixture
def notebook(server, new_page):
    """Opens a lesson, or a new notebook of the given cells, in JupyterLab, and runs it."""

    def run(*cells, lesson=None, **options):
        page = new_page(**options)
        server.open(page, lesson.name if lesson else server.write(*cells))
        lab.run_all(page)
        return page

    return run


@pytest.fixture
def present(notebook):
    """Runs a notebook, and starts its deck."""

    def start(path, **options):
        page = notebook(lesson=path, reduced_motion="reduce", **options)
        slides.start(page)
        return page

    return start


@pytest.fixture
def saved(new_page, tmp_path):
    """Opens a view that was saved as HTML."""

    def open_view(view, **options):
        page = new_page(**options)
        page.goto(view.save(tmp_path / "view.html", overwrite=True).as_uri())
        return page

    return open_view


def build_site(folder, *options):
    command = [sys.executable, "-m", "goldenviz", "site", folder, *options]
    printed = subprocess.check_output(command, text=True)
    assert f"[{len(LESSONS)}/{len(LESSONS)}] Running {LESSONS[-1].name}" in printed
    assert "is not compiled" not in printed
    return folder


@pytest.fixture(scope="session")
def site(live_site, tmp_path_factory):
    """The plain site. With no Worker, as `visit` opens it, the live site stands for it."""
    return build_site(tmp_path_factory.mktemp("site")) if sweeps.IS_WHOLE else live_site


@pytest.fixture(scope="session")
def live_site(browser, tmp_path_factory):
    need(shutil.which("npm"), "npm on the PATH")
    return build_site(tmp_path_factory.mktemp("live") / "our course", "--live")


@pytest.fixture(scope="session")
def hosted(live_site):
    """The live site's address on a server. It is in a folder there, as on GitHub Pages."""
    with live.serving(live_site) as address:
        yield address


@pytest.fixture(scope="session")
def addresses(live_site, hosted):
    return {"file": live_site.as_uri(), "http": hosted}


@pytest.fixture(params=["file", "http"])
def either_way(request, addresses):
    return addresses[request.param]


@pytest.fixture
def open_live_at(new_page):
    """Opens a page of any live site. A request beyond the site's folder fails the test."""
    requests = []

    def open_page(root, name, query="", **options):
        page = new_page(reduced_motion="reduce", **options)
        page.requests = []
        page.context.on("request", lambda request: page.requests.append(request.url))
        requests.append((root, page.requests))
        page.goto(f"{root}/{name}.html{query}")
        live.wait_until_live(page)
        return page

    yield open_page
    for root, addresses in requests:
        allowed = (f"{root}/", "data:", "blob:")
        assert [address for address in addresses if not address.startswith(allowed)] == []


@pytest.fixture
def open_live(open_live_at, live_site):
    """Opens a page of the course, from the disk unless it is given another `root`."""

    def open_page(name, root=None, query="", **options):
        return open_live_at(root or live_site.as_uri(), name, query, **options)

    return open_page
