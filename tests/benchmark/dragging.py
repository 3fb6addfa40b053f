"""Measure a drag of the playground's right end, in JupyterLab and on the live site."""

from statistics import median

from tests.benchmark import cells
from tests.benchmark.live_site import opened
from tests.benchmark.timing import row
from tests.browser import hands, live

# Keeps in window.waits the time from the pointer's last move until each later change of the
# stepper's picture has been painted. timing.py explains the urgent task.
DRAG_STOPWATCH = """(picture) => {
    let moved;
    addEventListener('pointermove', (event) => {
        moved = event.timeStamp;
        window.waits = [];
    }, true);
    new MutationObserver(() => {
        const [start, waits] = [moved, window.waits];
        const read = () => waits.push(performance.now() - start);
        requestAnimationFrame(() => scheduler.postTask(read, { priority: 'user-blocking' }));
    }).observe(picture, { childList: true, subtree: true });
}"""


def waits_after_move(page, rest):
    page.wait_for_timeout(rest)
    page.wait_for_function("window.waits.length", polling=100)
    return page.evaluate("window.waits")


def drag(page, where, redraw):
    """The playground must be on [3, 5]."""
    picture, mouse = page.locator(".gv-picture").first, hands.Mouse(page)
    for _ in range(7):
        picture.press("ArrowRight")
    page.wait_for_timeout(1000)
    picture.evaluate(DRAG_STOPWATCH)
    places = [hands.on_the_graph(page, 5 - 0.03 * i) for i in range(27)]
    mouse.press(places[0])
    waits = []
    for place in places[2:]:
        mouse.move(place, steps=1)
        waits.append(waits_after_move(page, rest=300)[-1])

    # A queue would go on drawing after a fast drag has stopped. With none, there is at most the
    # picture that was under way, and then the last.
    tails = []
    for _ in range(5):
        for place in (places[0], places[-1]):
            mouse.move(place, steps=30)
        tails.append(waits_after_move(page, rest=1500))
    mouse.release()
    wait, lag, late = median(waits), median(tail[-1] for tail in tails), max(map(len, tails))
    row(
        f"dragging an end: pointer move to painted picture, {where}",
        f"{wait:.0f} ms; `interact` {redraw:.0f} ms ({redraw / wait:.1f}×); "
        f"after 60 fast moves, {late} more pictures and {lag:.0f} ms",
        "5× sooner; no queue",
        redraw >= 5 * wait and late <= 2,
    )


def in_jupyterlab(bench, redraw):
    with bench.running(cells.PLAYGROUND) as page:
        drag(page, "in JupyterLab", redraw)


def on_the_live_site(browser, site, redraw):
    with opened(browser, site / "playground.html") as page:
        page.goto(f"{page.url}?f=(x-4.1)^2&a=3&b=5&tol=0.001")
        live.settle(page.locator(".gv-form"))
        drag(page, "on the live site", redraw)
