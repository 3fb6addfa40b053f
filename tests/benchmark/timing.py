"""The benchmark's stopwatch, and a row of its table."""

# Sets window.waited to the time from a key's press until the changed picture has been painted.
# An urgent task posted from an animation frame runs just after the browser paints that frame.
STOPWATCH = """() => {
    let pressed;
    const stop = () => {
        if (!pressed) return;
        const start = pressed;
        pressed = null;
        const read = () => { window.waited = performance.now() - start; };
        requestAnimationFrame(() => scheduler.postTask(read, { priority: 'user-blocking' }));
    };
    addEventListener('keydown', (event) => { pressed = event.timeStamp; window.waited = 0; }, true);
    document.addEventListener('load', (e) => e.target.matches('.jp-Cell img') && stop(), true);
    const drawImage = CanvasRenderingContext2D.prototype.drawImage;
    CanvasRenderingContext2D.prototype.drawImage = function (...args) {
        drawImage.apply(this, args);
        stop();
    };
    new MutationObserver((changes) => {
        const pictures = ['.gv-picture', '.trivial'].map((kind) => document.querySelector(kind));
        if (changes.some((c) => pictures.some((picture) => picture?.contains(c.target)))) stop();
    }).observe(document, { childList: true, attributeFilter: ['cx'], subtree: true });
}"""


def timed_press(page, key, rest=700):
    # The key is held, as by a finger. After its release, Chromium would keep the stopwatch from
    # running until one more frame of the motion had been painted.
    page.keyboard.press(key, delay=80)
    waited = page.wait_for_function("window.waited", polling=100).json_value()
    page.wait_for_timeout(rest)
    return waited


def row(measure, result, target, met):
    print(f"| {measure} | {result} | {target} | {'yes' if met else '**no**'} |", flush=True)
