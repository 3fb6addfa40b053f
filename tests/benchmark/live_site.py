"""Measure the live site against the plain one, and against Pyodide by itself."""

import contextlib
import gzip
import io
import json
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit
from urllib.request import url2pathname

from goldenviz.player import assets
from goldenviz_classroom.live import runtime
from goldenviz_classroom.site import write_site
from tests.benchmark.timing import STOPWATCH, row, timed_press
from tests.browser import lab, live
from tests.course import OURS
from tests.notebooks import put

# From the start of the navigation, until a picture has taken a step and that has been painted.
UNTIL_A_STEP = """addEventListener('DOMContentLoaded', () => {
    document.querySelector('.gv-player').gvPlayer.step(1);
    const channel = new MessageChannel();
    channel.port1.onmessage = () => { window.stepped = performance.now(); };
    requestAnimationFrame(() => channel.port2.postMessage('painted'));
})"""
UNTIL_IT_HAS_RUN = """async (cell) => {
    const start = performance.now();
    cell.querySelector('.live-run').click();
    await new Promise((done) => {
        const look = () => cell.dataset.state === 'idle' && done();
        new MutationObserver(look).observe(cell, { attributes: true });
    });
    await new Promise(requestAnimationFrame);
    return performance.now() - start;
}"""
# Pyodide's own files, unchanged, by the only way that works from a file: as the site loads them.
BARE_START = """async (data) => {
    const start = performance.now();
    const load = (src) => new Promise((resolve) => {
        const script = document.head.appendChild(document.createElement('script'));
        script.onload = () => resolve(script.gvPiece);
        script.src = src;
    });
    const files = {};
    await Promise.all(Object.entries(data.addresses.python).map(async ([name, addresses]) => {
        files[name] = await Promise.all(addresses.map(load));
    }));
    const address = `data:text/javascript,${encodeURIComponent(data.worker)}`;
    const worker = new Worker(address, { type: 'module' });
    worker.postMessage({ kind: 'start', files });
    const reply = await new Promise((resolve) => { worker.onmessage = resolve; });
    if (!reply.data.done) throw new Error(reply.data.broken);
    return performance.now() - start;
}"""


@contextlib.contextmanager
def opened(browser, path, script=""):
    """In a browser profile of its own, so that nothing is cached."""
    page = lab.new_page(browser, viewport={"width": 1280, "height": 1000})
    page.requests = []
    page.on("request", lambda request: page.requests.append(request.url))
    page.add_init_script(script)
    page.goto(path.as_uri())
    yield page
    page.close()


def opening(browser, plain, site):
    times, has_loaded = {plain: [], site: []}, False
    for _ in range(15):
        for folder in times:
            with opened(browser, folder / "03_probe_reuse.html", UNTIL_A_STEP) as page:
                times[folder].append(page.wait_for_function("window.stepped").json_value())
                page.wait_for_timeout(300)
                has_loaded |= live.has_loaded(page, "")
    before, now = map(median, times.values())
    row(
        "live site: opening a lesson to a picture that steps",
        f"{now:.0f} ms; the plain site {before:.0f} ms ({now / before:.2f}×); "
        f"Python {'loaded' if has_loaded else 'not loaded'}",
        "1.2×; Python not loaded",
        now <= 1.2 * before and not has_loaded,
    )


def bare_page(folder):
    scripts = {}
    addresses = runtime.cut_into_scripts(runtime.read_pyodide(), scripts)
    for name, text in scripts.items():
        put(folder / name, text)
    data = {"addresses": {"python": addresses}, "worker": assets.script("live_worker")}
    put(folder / "bare.js", f"const data = {json.dumps(data)};")
    put(folder / "bare.html", '<!doctype html><script src="bare.js"></script>')
    return folder / "bare.html"


def first_run(browser, site, bare):
    lessons = {path.stem: [] for path in OURS[:7]}
    starts, sizes = [], []
    for _ in range(3):
        for name, times in lessons.items():
            with opened(browser, site / f"{name}.html") as page:
                live.wait_until_live(page)
                last = page.locator(".gv-cell[data-state]").last
                times.append(last.evaluate(UNTIL_IT_HAS_RUN))
                paths = [url2pathname(urlsplit(a).path) for a in page.requests if a[:5] == "file:"]
            sizes.append(sum(len(gzip.compress(Path(path).read_bytes(), 6)) for path in set(paths)))
            with opened(browser, bare) as page:
                starts.append(page.evaluate(f"({BARE_START})(data)"))
    start, medians = median(starts), [median(times) for times in lessons.values()]
    low, high = min(medians), max(medians)
    row(
        "live site: the first run, of the last cell of lessons 0 to 6",
        f"{low / 1000:.1f} to {high / 1000:.1f} s; bare Pyodide {start / 1000:.1f} s "
        f"({low / start:.2f}× to {high / start:.2f}×)",
        "1.3×",
        high <= 1.3 * start,
    )
    size = max(sizes) / 1e6
    row("live site: the download up to then", f"{size:.2f} MB compressed", "8 MB", size < 8)


def new_function(browser, site, redraw):
    with opened(browser, site / "playground.html", f"({STOPWATCH})()") as page:
        for label, text in {"a": "3", "b": "5", "tol": "0.001"}.items():
            page.get_by_label(label, exact=True).fill(text)
        waits = []
        for change in range(51):
            page.get_by_label("f(x) =").fill(f"(x - {3.5 + change / 60:.3f})^2")
            waits.append(timed_press(page, "Enter", rest=0))
            live.settle(page.locator(".gv-form"))
    wait = median(waits[1:])  # the first includes Python's start
    row(
        "live site: then, a new function to its 16-step stepper",
        f"{wait:.0f} ms ({wait / redraw:.2f}× an `interact` redraw)",
        "1×",
        wait <= redraw,
    )


def measure(browser, home, redraw):
    plain, site = home / "plain", home / "live"
    with contextlib.redirect_stdout(io.StringIO()):
        write_site(plain)
        write_site(site, live=True)
    opening(browser, plain, site)
    first_run(browser, site, bare_page(home / "bare"))
    new_function(browser, site, redraw)
