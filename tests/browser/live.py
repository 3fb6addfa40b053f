"""Serve the live site, and work its cells as a student would."""

import contextlib
import functools
import http.server
import threading
from urllib.parse import quote

import nbformat
from playwright.sync_api import expect

from tests.feedback.versions import LOOP

PATIENCE = 120_000  # milliseconds
RIGHT_SEARCH = LOOP.strip().replace("def search", "def my_search")
STALE_SEARCH = RIGHT_SEARCH.replace("b, d, fd = d, c, fc", "b, d = d, c")


class Handler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


class _Server(http.server.ThreadingHTTPServer):
    request_queue_size = 64

    def handle_error(self, *_):
        """A page that is closed in the middle of a download is no error."""


@contextlib.contextmanager
def serving(folder, handler=Handler):
    with _Server(("127.0.0.1", 0), functools.partial(handler, directory=folder.parent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{quote(folder.name)}"
        server.shutdown()


def wait_until_live(page):
    page.wait_for_selector("body.live")


def reload(page):
    page.reload()
    wait_until_live(page)


def has_loaded(page, part):
    return any(f"/course-python/{part}" in address for address in page.requests)


def cells(page):
    """The cells that can be run."""
    return page.locator("[data-state]")


def cell(page, opening):
    """The first cell whose code now starts so. It is still found once its code has changed."""
    texts = cells(page).evaluate_all("(all) => all.map((c) => c.querySelector('textarea').value)")
    return cells(page).nth([text.startswith(opening) for text in texts].index(True))


def own_cell(page):
    return cells(page).last


def editor(box):
    return box.locator(".live-editor textarea")


def results(box):
    return box.locator(".gv-outputs")


def note(box):
    return box.locator(".live-note")


def press(box, name):
    box.locator(".live-tools").get_by_role("button", name=name, exact=True).click()


def start(box, source=None):
    box.evaluate("(box) => box.querySelector(':scope > details')?.setAttribute('open', '')")
    if source is not None:
        editor(box).fill(source)
    press(box, "Run")


def finish(box):
    expect(box).not_to_have_attribute("data-state", "running", timeout=PATIENCE)


def run(box, source=None):
    """Returns the words of the cell's results."""
    start(box, source)
    finish(box)
    return results(box).inner_text().strip()


def with_python(page):
    """The page, once its Python has started."""
    run(own_cell(page), "pass")
    return page


def stop(page):
    page.locator(".live-status").get_by_role("button", name="Stop").click()


def download(page):
    """The notebook that the page gives, with the student's work in it."""
    with page.expect_download() as arriving:
        page.get_by_role("link", name="Notebook", exact=True).click()
    return nbformat.read(arriving.value.path(), 4)


def settle(form):
    expect(form).to_have_attribute("aria-busy", "false", timeout=PATIENCE)
