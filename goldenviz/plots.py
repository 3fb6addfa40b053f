"""Draw a Run on matplotlib axes. To change a plot, copy this file: it works from any folder.

Colours are those of the style in use: C0 is a reused probe, C1 a new one, and C2 what is kept.
"""

import warnings
from collections.abc import Sequence
from contextlib import suppress
from itertools import cycle
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D

from goldenviz.pictures.graph import sample, value_range
from goldenviz.run import Probe, Run, Step
from goldenviz.search.formatting import plural
from goldenviz.search.inputs import Interval, Point, whole_number
from goldenviz.search.latex import as_maths
from goldenviz.search.true_curve import with_true_curve

# In grey, a new probe is still a solid diamond, and a reused one a ring.
NEW: dict[str, Any] = {"marker": "D", "color": "C1"}
REUSED: dict[str, Any] = {"marker": "o", "color": "C0", "mew": 2, "mfc": "none"}
KEEP = {"label": "keep", "color": "C2", "alpha": 0.15}
DISCARD = {"label": "discard", "color": "grey", "alpha": 0.3, "fill": False, "hatch": "//"}
CURVE_POINTS = 150  # across the first interval, and as many again across what is in view


def plot(
    run: Run, step: int | None = None, ax: Axes | None = None, *, fog: bool | None = None
) -> Axes:
    """Plot f with one iteration of a search, or with every probe and the final interval.

    Parameters
    ----------
    run : Run
        A finished search of any method.
    step : int, optional
        The iteration, from 1. The plot zooms in once the interval is under a third of the first.
        The whole curve is there, so `ax.set_xlim` or shared axes can show more.
    ax : matplotlib.axes.Axes, optional
        By default, the current axes.
    fog : bool, optional
        As in `stepper`.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> run = gv.golden("x^2/10 - 2 sin x", 0, 4, tol=0.01)
    >>> gv.plot(run, step=2).get_title()
    'Iteration 2: $f(c)$ > $f(d)$'
    """
    _check(run)
    if step is not None:
        step = whole_number("step", step, least=1, most=len(run.steps))
    ax = ax or plt.gca()
    if step is None:
        _plot_whole_search(ax, run, fog)
    else:
        _plot_iteration(ax, run, run.steps[step - 1], fog)
    ax.set(xlabel="$x$", ylabel="$f(x)$")
    ax.margins(0.08, 0.3)  # room for the labels
    with suppress(AttributeError):  # a log scale has no offsets
        ax.ticklabel_format(axis="y", useOffset=False)  # with them, -1 may be written as -10
    return ax


def _plot_whole_search(ax: Axes, run: Run, fog: bool | None) -> None:
    a, b = run.intervals[0]
    _plot_curve(ax, run, (a, b), run.probes, fog)
    ax.axvspan(*run.intervals[-1], color="C2", alpha=0.5, linewidth=2, label="final interval")
    _plot_points(ax, [(p.x, p.value) for p in run.probes], NEW, "probes, in order")
    numbered: list[float] = []
    for probe in run.probes[:9]:  # later ones crowd together
        if all(abs(probe.x - x) > (b - a) / 22 for x in numbered):
            _write(ax, str(probe.number), (probe.x, probe.value), (0, 7))
            numbered.append(probe.x)
    ax.set_title(f"{plural(len(run.steps), 'iteration')}, {plural(run.evaluations, 'evaluation')}")
    ax.legend()


def _plot_iteration(ax: Axes, run: Run, step: Step, fog: bool | None) -> None:
    (a, b), (left, right) = step.before, step.after
    view = first_a, first_b = run.intervals[0]
    if b - a < (first_b - first_a) / 3:
        view = max(first_a, a - (b - a) / 6), min(first_b, b + (b - a) / 6)
    _plot_curve(ax, run, view, step.probes, fog)
    # With these, x is a value, and y runs from 0 at the foot of the axes to 1 at the top.
    edge = ax.get_xaxis_transform()
    y, rise = (0, 26) if run.maximize else (1, -9)  # across the axes from the optimum
    parts: Any = (a, left, DISCARD), (left, right, KEEP), (right, b, DISCARD)
    for start, end, style in parts:
        if start < end:
            ax.axvspan(start, end, linewidth=0, **style)
            middle = (start + end) / 2
            _write(ax, style["label"], (middle, y), (0, rise), xycoords=edge, va="center")
    _plot_points(ax, [(p.x, p.value) for p in step.new], NEW, "new")
    _plot_points(ax, [(p.x, p.value) for p in {*step.probes} - {*step.new}], REUSED, "reused")

    # Labels lean away from the middle, so that two close probes have room.
    for name, x, side in _name_points(run, step):
        ax.axvline(x, color="grey", linewidth=0.8, linestyle=":", zorder=1)
        _write(ax, name, (x, 0), (2 * side, 5), xycoords=edge, size="large")
    title = f"Iteration {step.number}"
    if len(step.probes) == 2:
        rise = 12 if run.maximize else -12  # to the outside of the curve
        for probe, side in zip(step.probes, (-1, 1), strict=True):
            word = "new" if probe in step.new else "reused"
            _write(ax, word, (probe.x, probe.value), (3 * side, rise), va="center")
        fc, fd = (probe.compared_value for probe in step.probes)
        sign = "<" if fc < fd else ">" if fc > fd else "="
        title += f": {_text(f'f({run.notation.c})')} {sign} {_text(f'f({run.notation.d})')}"
    ax.set_title(title)


def _plot_curve(
    ax: Axes, run: Run, view: Interval, probes: Sequence[Probe], fog: bool | None
) -> None:
    """Plot f, unless it is slow or its evaluations are counted. Only `view` sets the limits."""
    (a, b), (left, right) = run.intervals[0], view
    width = right - left
    # The close points run a little past the view, into the axes' margins.
    close = [left + width * (1.4 * i / CURVE_POINTS - 0.2) for i in range(CURVE_POINTS)]
    curve, notes = with_true_curve(
        lambda f, notes: (sample(f, a, b, [run.x, *close], CURVE_POINTS), notes),
        run.f,
        run.probes,
        fog,
        calls=2 * CURVE_POINTS,
    )
    for note in notes:
        warnings.warn(note, stacklevel=4)
    xs, ys = [x for x, _ in curve], [y for _, y in curve]
    ax.add_artist(Line2D(xs, ys, color=plt.rcParams["text.color"]))
    in_view = [(x, y) for x, y in curve if left <= x <= right]
    low, high = value_range(in_view, [probe.value for probe in probes], run.maximize)
    ax.update_datalim([(left, low), (right, high)])


def _plot_points(ax: Axes, points: Sequence[Point], style: dict[str, Any], label: str) -> None:
    if points:
        # Left as "C1", a colour would change when a `with plt.style.context` block ended.
        style = style | {"color": to_rgba(style["color"])}
        ax.plot(*zip(*points, strict=True), ls="", ms=7, label=label, **style)


def plot_intervals(run: Run, ax: Axes | None = None) -> Axes:
    """Plot each iteration's interval under the one before, and join each reused probe.

    The subinterval that is kept is drawn thick.

    Parameters
    ----------
    run : Run
        A finished search of any method. About eight iterations are wide enough to see.
    ax : matplotlib.axes.Axes, optional
        By default, the current axes.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> run = gv.golden("x^2/10 - 2 sin x", 0, 4, steps=6)
    >>> gv.plot_intervals(run).get_ylabel()
    'iteration'
    """
    _check(run)
    ax = ax or plt.gca()
    new, reused = [], []
    for step in run.steps:
        row = step.number
        ax.plot(step.before, [row, row], color="grey", linewidth=1)
        ax.plot(step.after, [row, row], color=to_rgba("C2", 0.6), lw=4, solid_capstyle="butt")
        new += [(probe.x, row) for probe in step.new]
        for probe in {*step.probes} - {*step.new}:
            reused.append((probe.x, row))
            ax.plot([probe.x, probe.x], [row - 1, row], color=to_rgba("C0"))
    _plot_points(ax, new, NEW, "new")
    _plot_points(ax, reused, REUSED, "reused")
    for step in run.steps[:1]:
        for name, x, side in _name_points(run, step):
            _write(ax, name, (x, 1), (2 * side, 7), size="large")

    ax.set(xlabel="$x$", ylabel="iteration")
    ax.margins(0.08, 0.15)
    ax.yaxis.set_inverted(True)
    ax.set_yticks(range(1, len(run.steps) + 1, 1 + len(run.steps) // 12))
    if new:
        ax.legend()
    return ax


def plot_convergence(*runs: Run, ax: Axes | None = None) -> Axes:
    """Plot the interval's width against the number of evaluations, on a log scale.

    Parameters
    ----------
    *runs : Run
        Finished searches. Each gets a line, with a marker at the end of each iteration.
    ax : matplotlib.axes.Axes, optional
        By default, the current axes.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> runs = [method("|x - 1|", 0, 4, tol=0.01) for method in (gv.golden, gv.trisection)]
    >>> gv.plot_convergence(*runs).get_yscale()
    'log'
    """
    ax = ax or plt.gca()
    for run, marker in zip(runs, cycle("s^vPXp"), strict=False):
        _check(run)
        evaluations = [0, *(step.evaluations for step in run.steps)]
        widths = [b - a for a, b in run.intervals]
        # A legend would leave out a name that starts with an underscore.
        ax.semilogy(evaluations, widths, marker=marker, label=_text(run.method.lstrip("_")))
    ax.set(xlabel="evaluations of $f$", ylabel="width of the interval")
    ax.locator_params("x", integer=True)
    ax.legend()
    return ax


def _check(run: object) -> None:
    if not isinstance(run, Run):
        raise TypeError("A plot needs a finished search, such as gv.golden(f, a, b).")


def _name_points(run: Run, step: Step) -> list[tuple[str, float, int]]:
    """List the name and x of a, c, d and b, and the side for the label: -1 is left, and 1 right."""
    names, (a, b) = run.notation, step.before
    points = [(names.a, a, -1), (names.b, b, 1)]
    if len(step.probes) == 2:
        points += [(names.c, step.probes[0].x, -1), (names.d, step.probes[1].x, 1)]
    return points


def _write(
    ax: Axes, words: str, at: tuple[float, float], offset: tuple[int, int], **style: Any
) -> None:
    """Write a label so many points from a position, on the side that the offset points to."""
    side = "right" if offset[0] < 0 else "left" if offset[0] else "center"
    ax.annotate(_text(words), at, offset, textcoords="offset points", ha=side, **style)


def _text(words: str) -> str:
    """Set a symbol as maths. In any other text, a dollar sign is only a dollar sign."""
    return as_maths(words) or words.replace("$", r"\$")
