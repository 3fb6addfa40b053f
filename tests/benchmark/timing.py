"""The benchmark's stopwatch, and a row of its table."""

# Sets window.waited to the time from a key's press until the changed picture has been painted.
# A message posted from an animation frame arrives just after the browser paints that frame.
STOPWATCH = """() => {
    let pressed;
    const stop = () => {
        if (!pressed) return;
        const start = pressed;
        pressed = null;
        const channel = new MessageChannel();
        channel.port1.onmessage = () => { window.waited = performance.now() - start; };
        requestAnimationFrame(() => channel.port2.postMessage('painted'));
    };
    addEventListener('keydown', (event) => { pressed = event.timeStamp; window.waited = 0; }, true);
    document.addEventListener('load', (e) => e.target.matches('.jp-Cell img') && stop(), true);
    const drawImage = CanvasRenderingContext2D.prototype.drawImage;
    CanvasRenderingContext2D.prototype.drawImage = function (...args) {
        drawImage.apply(this, args);
        stop();
    };
    new MutationObserver((changes) => {
        const first = document.querySelector('.gv-picture');
        if (changes.some((c) => c.target.matches?.('svg') && first?.contains(c.target))) stop();
    }).observe(document, { childList: true, subtree: true });
}"""


def timed_press(page, key, rest=700):
    page.keyboard.press(key)
    waited = page.wait_for_function("window.waited", polling=100).json_value()
    page.wait_for_timeout(rest)
    return waited


def row(measure, result, target, met):
    print(f"| {measure} | {result} | {target} | {'yes' if met else '**no**'} |", flush=True)
