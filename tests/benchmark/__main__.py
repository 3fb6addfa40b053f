"""Measure the course in real JupyterLab and Chromium: python -m tests.benchmark

It prints the tables of docs/performance.md, which gives the method.
"""

import ast
import contextlib
import shutil
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path
from statistics import median

import goldenviz as gv
from tests.benchmark import cells, dragging, figures, live_site, proxy
from tests.benchmark.timing import STOPWATCH, row, timed_press
from tests.browser import lab
from tests.course import LESSONS, ROOT

FRAME_RATE = """async () => {
    document.querySelector('.gv-player').gvPlayer.step(1);
    const frame = () => new Promise(requestAnimationFrame);
    let [start, now, count] = [await frame(), 0, 0];
    while ((now = await frame()) - start < 500) count++;
    return 1000 * (count + 1) / (now - start);
}"""


class Bench:
    def __init__(self, server, browser):
        self.server, self.browser = server, browser

    @contextlib.contextmanager
    def open(self, name, port=None):
        page = lab.new_page(self.browser, viewport={"width": 1280, "height": 1000})
        page.add_init_script(f"({STOPWATCH})()")
        page.received = []
        page.on(
            "websocket", lambda ws: ws.on("framereceived", lambda m: page.received.append(len(m)))
        )
        self.server.open(page, name, port)
        yield page
        page.close()
        self.server.end_kernels()

    @contextlib.contextmanager
    def running(self, cell, port=None):
        with self.open(self.server.write(cells.SET_UP, cell), port) as page:
            lab.run_all(page)
            page.locator(".jp-CodeCell").last.scroll_into_view_if_needed()
            page.wait_for_timeout(2500)
            yield page

    def kilobytes_received(self, page):
        """All that the browser receives when the cell runs again."""
        page.received.clear()
        page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 2")
        lab.command(page, "notebook:run-cell")
        page.wait_for_timeout(2000)
        return sum(page.received) / 1000

    def key_press(self, cell, port=None):
        with self.running(cell, port) as page:
            page.get_by_role("slider").first.focus()
            return median(timed_press(page, "ArrowRight") for _ in range(15))


def value(page, expression):
    return ast.literal_eval(lab.in_kernel(page, expression))


def key_presses(bench):
    """Returns the time of one local `interact` redraw."""
    against_a_trivial_picture(bench)
    redraws = []
    with proxy.delayed(bench.server.port, 0.1) as distant:
        for where, port, factor in (("locally", None, 10), ("100 ms away", distant, 20)):
            rivals = (cells.STEPPER, cells.INTERACT, cells.IPYMPL)
            ours, interact, ipympl = (bench.key_press(cell, port) for cell in rivals)
            row(
                f"key press to painted picture, {where}",
                f"{ours:.1f} ms; `interact` {interact:.0f} ms ({interact / ours:.0f}×); "
                f"ipympl {ipympl:.0f} ms",
                f"{factor}× sooner",
                interact >= factor * ours,
            )
            redraws.append(interact)
    return redraws[0]


def against_a_trivial_picture(bench):
    with bench.running(cells.STEPPER) as stepper, bench.running(cells.TRIVIAL) as trivial:
        stepper.get_by_role("slider").focus()
        trivial.locator(".trivial").focus()
        pages = stepper, trivial
        times = [[timed_press(page, "ArrowRight") for page in pages] for _ in range(32)]
    ours, rivals = zip(*times, strict=True)
    # The two kinds of frame take turns. One median of both would jump between them.
    zoom, cut, rival = median(ours[2::2]), median(ours[1::2]), median(rivals)
    row(
        "key press to painted picture, against a trivial picture",
        f"a cut {cut:.1f} ms ({cut / rival:.1f}×); a zoom {zoom:.1f} ms ({zoom / rival:.1f}×); "
        f"moving one circle {rival:.1f} ms",
        "1.5×",
        max(cut, zoom) <= 1.5 * rival,
    )


def motion(bench):
    with bench.running(cells.STEPPER) as page:
        rates = []
        for _ in range(24):
            rates.append(page.evaluate(FRAME_RATE))
            page.wait_for_timeout(200)
        rate = median(rates[2::2])  # the steps on which the camera moves
        row("camera motion", f"{rate:.0f} frames a second", "55", rate >= 55)
        page.locator(".noUi-handle").hover()
        track = page.locator(".noUi-base").bounding_box()
        page.mouse.down()
        for share in (0, 1, 0, 1, 0.5):
            page.mouse.move(track["x"] + share * track["width"], track["y"], steps=10)
        page.mouse.up()
        shown = [page.locator(".gv-picture").get_attribute("data-frame")]
        page.wait_for_timeout(1500)
        shown.append(page.locator(".gv-picture").get_attribute("data-frame"))
        row(
            "a fast drag to frame 16",
            "frame {} on release, {} later".format(*shown),
            "16, no queue",
            shown == ["16"] * 2,
        )


def building(bench):
    with bench.running(cells.STEPPER) as page:
        figure, frames, whole = value(
            page,
            "milliseconds(inline_figure, lambda: pack(gv.stepper(run)._films),"
            " lambda: gv.stepper(run)._repr_mimebundle_())",
        )
        row(
            "building a 16-step stepper in the kernel",
            f"{frames:.0f} ms, or {whole:.0f} ms with its still and widgets; "
            f"one figure {figure:.0f} ms ({whole / figure:.2f}×)",
            "0.8×",
            whole <= 0.8 * figure,
        )
        size = bench.kilobytes_received(page)
        row("its size, with still and script", f"{size:.0f} kB", "300 kB", size <= 300)
        short, long = value(
            page, "milliseconds(*(lambda n=n: pack(steps(n)._films) for n in (16, 160)))"
        )
        small, large = value(page, "[len(pack(steps(n)._films)) for n in (16, 160)]")
        row(
            "160 steps against 16",
            f"{long / short:.1f}× the time, {large / small:.1f}× the size",
            "12×",
            max(long / short, large / small) <= 12,
        )


def tracing(bench):
    with bench.running(cells.STEPPER) as page:
        views = "(trace, lambda: gv.stepper(run))"
        times = value(page, f"milliseconds(*(lambda v=v: pack(v()._films) for v in {views}))")
        counts = value(page, f"[len(view()._films[0].frames) for view in {views}]")
        trace, stepper = (time / count for time, count in zip(times, counts, strict=True))
        row(
            f"building a trace of {counts[0]} frames",
            f"{trace:.2f} ms a frame; the stepper {stepper:.2f} ms ({trace / stepper:.2f}×)",
            "2×",
            trace <= 2 * stepper,
        )


def playground(bench, redraw):
    with bench.running(cells.PLAYGROUND) as page:
        devtools, waits, states = page.context.new_cdp_session(page), [], []
        for change in range(1, 201):
            page.get_by_label("f(x) =").fill(f"(x - {3.5 + change / 250:.3f})^2")
            waits.append(timed_press(page, "Enter", rest=0))
            page.get_by_text(f"(x - {3.5 + change / 250:.3f})^2 on").wait_for()
            if change % 100 == 0:
                devtools.send("HeapProfiler.collectGarbage")
                heap = devtools.send("Runtime.getHeapUsage")["usedSize"] / 1e6
                left = "len(ipywidgets.widgets.widget._instances), len(plt.get_fignums())"
                _, memory, *kept = value(
                    page, f"gc.collect(), psutil.Process().memory_info().rss / 1e6, {left}"
                )
                states.append((memory, heap, devtools.send("Memory.getDOMCounters")["nodes"], kept))
    wait = median(waits)
    row(
        "a new function to its 16-step stepper",
        f"{wait:.0f} ms ({wait / redraw:.2f}× an `interact` redraw)",
        "0.5×",
        wait <= 0.5 * redraw,
    )
    (memory, heap, nodes, kept), (memory2, heap2, nodes2, kept2) = states
    row(
        "playground, change 100 → change 200",
        f"kernel {memory:.0f} → {memory2:.0f} MB; "
        f"page {heap:.1f} → {heap2:.1f} MB, {nodes} → {nodes2} nodes; "
        f"{kept[0]} → {kept2[0]} widgets; {kept2[1]} figures",
        "level, within 3%",
        max(memory2 / memory, heap2 / heap, nodes2 / nodes) < 1.03 and kept2 == [kept[0], 0],
    )


def resolution():
    def seconds(steps):
        def search():
            return gv.golden(abs, -1, 2, resolution=0, budget=steps + 1)

        assert len(search().steps) == steps
        return min(timeit.repeat(search, number=1, repeat=15))

    ratio = seconds(1400) / seconds(140)
    row("1,400 steps against 140, with `resolution`", f"{ratio:.1f}× the time", "12×", ratio <= 12)


def importing():
    program = (
        "import sys, goldenviz as gv; gv.golden(abs, -1, 2);"
        "print(*{'numpy', 'matplotlib', 'ipywidgets'} & set(sys.modules))"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).strip()
    row(
        "`import goldenviz` and a search",
        f"loads {loaded or 'none of them'}",
        "no numpy, matplotlib or ipywidgets",
        not loaded,
    )


def lessons(bench):
    print("\n| notebook | Run All (about 10 s) | kernel's peak memory (300 MB) |\n|---|--:|--:|")
    for path in LESSONS:
        with bench.open(path.name) as page:
            start = time.perf_counter()
            lab.run_all(page)
            seconds = time.perf_counter() - start
            peak = value(page, "__import__('resource').getrusage(0).ru_maxrss") / 1000
        print(f"| {path.stem} | {seconds:.1f} s | {peak:.0f} MB |", flush=True)


def main():
    with tempfile.TemporaryDirectory() as home, lab.chromium() as browser:
        folder = shutil.copytree(ROOT / "notebooks", Path(home) / "notebooks")
        with lab.Server(Path(home), folder) as server:
            bench = Bench(server, browser)
            print("| measure | result | target | met |\n|---|---|---|---|")
            redraw = key_presses(bench)
            motion(bench)
            dragging.in_jupyterlab(bench, redraw)
            building(bench)
            figures.measure(bench, value)
            tracing(bench)
            playground(bench, redraw)
            resolution()
            importing()
            live_site.measure(browser, Path(home), redraw)
            dragging.on_the_live_site(browser, Path(home) / "live", redraw)
            lessons(bench)


if __name__ == "__main__":
    main()
