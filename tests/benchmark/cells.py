"""The cells that the benchmark runs: our stepper, and its rivals drawing a like figure."""

from tests.feedback.versions import LOOP

SET_UP = """
import gc, io, statistics, time
import anywidget, ipywidgets, matplotlib.pyplot as plt, numpy as np, psutil
from goldenviz.player.view import pack

def f(x):
    return (x - 4.1) ** 2

run = gv.golden(f, 3, 5, tol=1e-3)

def draw(axes, k):
    step = run.steps[k]
    for ax, ends in zip(axes, [(3, 5), step.before]):
        xs = np.linspace(*ends, 200)
        ax.plot(xs, f(xs))
        ax.axvspan(*step.after, alpha=0.2)
        ax.set_title(f"step {step.number}")
        for probe, name in zip(step.probes, "cd"):
            ax.plot(probe.x, probe.value, "o")
            ax.annotate(name, (probe.x, probe.value))

def figure(k):
    made, axes = plt.subplots(1, 2, figsize=(8.6, 3.6))
    draw(axes, k)
    return made

def inline_figure():
    made = figure(3)
    made.savefig(io.BytesIO(), format="png", bbox_inches="tight")
    plt.close(made)

def steps(n):
    return gv.stepper(gv.golden(abs, -1, 2, budget=n + 1))

def trace():
    return gv.trace(search, f, 3, 5, tol=1e-3)

def milliseconds(*jobs):
    '''The median time of each job, run in turns so that a busy moment hurts all alike.'''
    def once(job):
        start = time.perf_counter()
        job()
        return 1000 * (time.perf_counter() - start)
    rounds = [[once(job) for job in jobs] for _ in range(11)]
    return [statistics.median(times) for times in zip(*rounds)]
"""
SET_UP += LOOP  # it defines the search that is traced
STEPPER = "gv.stepper(run)"
# The least that a picture can do on a key press: move one shape.
TRIVIAL = '''
class Trivial(anywidget.AnyWidget):
    _esm = """export default { render({ el }) {
        el.innerHTML = `<svg class="trivial" tabindex="0" width="860" height="100">
            <circle cx="20" cy="50" r="10"/></svg>`;
        const circle = el.querySelector('circle');
        el.onkeydown = (event) => {
            event.stopPropagation();  // so that JupyterLab's shortcuts cost it no time
            circle.setAttribute('cx', Number(circle.getAttribute('cx')) + 20);
        };
    } }"""

Trivial()
'''
INTERACT = """
@ipywidgets.interact(k=ipywidgets.IntSlider(0, 0, 15))
def _(k):
    figure(k)
    plt.show()
"""
IPYMPL = """
%matplotlib widget
with plt.ioff():
    made = figure(0)

def redraw(change):
    for ax in made.axes:
        ax.clear()
    draw(made.axes, change["new"])
    made.canvas.draw_idle()

slider = ipywidgets.IntSlider(0, 0, 15)
slider.observe(redraw, "value")
ipywidgets.VBox([slider, made.canvas])
"""
PLAYGROUND = 'gv.playground("(x - 4.1)^2", 3, 5, 0.001)'
