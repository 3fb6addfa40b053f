"""Measure a drag of the playground's right end, in JupyterLab and on the live site."""

from statistics import median

from tests.benchmark import cells
from tests.benchmark.live_site import opened
from tests.benchmark.timing import row
from tests.browser import hands, live

# Sets window.painted to the time at which the stepper's picture was last painted, and
# window.moved to that of the pointer's last move. timing.py explains the message.
DRAG_STOPWATCH = """(picture) => {
    addEventListener('pointermove', (event) => { window.moved = event.timeStamp; }, true);
    const channel = new MessageChannel();
    channel.port1.onmessage = () => { window.painted = performance.now(); };
    new MutationObserver(() => requestAnimationFrame(() => channel.port2.postMessage('painted')))
        .observe(picture, { attributes: true, childList: true, subtree: true });
}"""


def wait_after_move(page, rest):
    page.wait_for_timeout(rest)
    page.wait_for_function("window.painted > window.moved", polling=100)
    return page.evaluate("window.painted - window.moved")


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
        waits.append(wait_after_move(page, rest=300))

    # A queue would go on drawing long after a fast drag has stopped.
    lags = []
    for _ in range(5):
        for place in (places[0], places[-1]):
            mouse.move(place, steps=30)
        lags.append(wait_after_move(page, rest=1500))
    mouse.release()
    wait, lag = median(waits), median(lags)
    row(
        f"dragging an end: pointer move to painted picture, {where}",
        f"{wait:.0f} ms; `interact` {redraw:.0f} ms ({redraw / wait:.1f}×); "
        f"still {lag:.0f} ms after 60 fast moves",
        "5× sooner; no queue",
        redraw >= 5 * wait and lag <= 3 * wait,
    )


def in_jupyterlab(bench, redraw):
    with bench.running(cells.PLAYGROUND) as page:
        drag(page, "in JupyterLab", redraw)


def on_the_live_site(browser, site, redraw):
    with opened(browser, site / "playground.html") as page:
        page.goto(f"{page.url}?f=(x-4.1)^2&a=3&b=5&tol=0.001")
        live.settle(page.locator(".gv-form"))
        drag(page, "on the live site", redraw)
