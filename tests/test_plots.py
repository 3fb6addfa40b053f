"""A search on the user's own axes."""

import io
import math
import random
import runpy
import shutil
import time

import ipywidgets
import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.figure import Figure

import goldenviz as gv
from tests.cases import AWKWARD_NAMES, HOSTILE, METHODS, RUNNABLE, Counted, name, parabola, run
from tests.course import ROOT
from tests.films import film_of

RUN = gv.golden(parabola, 3, 5, steps=8, notation="chapra")
R = (math.sqrt(5) - 1) / 2


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def axes():
    return Figure().add_subplot()


def points(ax, label):
    return [tuple(xy) for line in ax.lines if line.get_label() == label for xy in line.get_xydata()]


def spans(ax, label):
    found = [patch for patch in ax.patches if patch.get_label() == label]
    return [x for patch in found for x in (patch.get_x(), patch.get_x() + patch.get_width())]


def draw_all(searched, plot=gv.plot):
    figure = Figure((9, 7))
    first, second, third, fourth = figure.subplots(2, 2).flat
    plot(searched, ax=first)
    if searched.steps:
        plot(searched, len(searched.steps), second)
    gv.plot_intervals(searched, third)
    gv.plot_convergence(searched, RUN, ax=fourth)
    figure.savefig(io.BytesIO(), dpi=40)
    return figure


@pytest.mark.parametrize("seed", range(6))
def test_an_iteration_is_drawn_where_the_textbooks_formulas_put_it(seed):
    rng = random.Random(seed)
    a, x_star, b = sorted(rng.uniform(-50, 50) for _ in range(3))
    sign = (-1) ** seed

    def f(x):
        return sign * (x - x_star) ** 2

    searched, survivor = gv.golden(f, a, b, steps=6, maximize=sign < 0), []
    for step in range(1, 7):
        ax = gv.plot(searched, step, axes())
        c, d = b - R * (b - a), a + R * (b - a)
        letters = {text.get_text(): text.xy[0] for text in ax.texts}
        assert [letters[f"${letter}$"] for letter in "acdb"] == pytest.approx([a, c, d, b])
        assert ax.get_xlim()[0] < a and b < ax.get_xlim()[1]
        assert [x for x, _ in points(ax, "reused")] == pytest.approx(survivor)
        drawn = sorted(points(ax, "new") + points(ax, "reused"))
        assert [*drawn[0], *drawn[1]] == pytest.approx([c, f(c), d, f(d)])
        assert all(y == f(x) for x, y in ax.lines[0].get_xydata())
        assert ("<" in ax.get_title()) == (f(c) < f(d))
        if abs(c - x_star) < abs(d - x_star):
            gone, b, survivor = [d, b], d, [c]
        else:
            gone, a, survivor = [a, c], c, [d]
        assert spans(ax, "keep") + spans(ax, "discard") == pytest.approx([a, b, *gone])


def test_the_whole_search_has_every_probe_and_the_last_interval():
    f = Counted(parabola)
    searched = gv.trisection(f, 3, 5, steps=5)
    asked = list(f.calls)
    ax = gv.plot(searched, ax=axes())
    assert points(ax, "probes, in order") == [(x, parabola(x)) for x in asked]
    left, right = spans(ax, "final interval")
    assert left < 4.1 < right and right - left == pytest.approx(2 * (2 / 3) ** 5)


@pytest.mark.parametrize(("method", "joins"), [(gv.golden, 5), (gv.trisection, 0)])
def test_intervals_join_just_the_probes_that_are_reused(method, joins):
    ax = gv.plot_intervals(method(parabola, 3, 5, steps=6), axes())
    drawn = [line for line in ax.lines if line.get_linestyle() == "-"]
    lines = [line.get_xydata() for line in drawn if len(set(line.get_ydata())) == 2]
    assert len(lines) == len(points(ax, "reused")) == joins
    for (x, above), (same_x, row) in lines:
        assert (same_x, row) in points(ax, "reused") and (x, row) == (same_x, above + 1)
        assert (x, above) in points(ax, "new") + points(ax, "reused")
    kept = [np.ptp(line.get_xdata()) for line in drawn if line.get_linewidth() == 4]
    assert kept == pytest.approx([2 * (R if joins else 2 / 3) ** n for n in range(1, 7)])
    assert ax.yaxis_inverted()


def test_convergence_is_by_evaluations_on_a_log_scale():
    runs = [method(parabola, 3, 5, steps=5) for method in (gv.golden, gv.trisection)]
    ax = gv.plot_convergence(*runs, ax=axes())
    assert ax.get_yscale() == "log" and ax.lines[0].get_marker() != ax.lines[1].get_marker()
    for label, r, counts in ("golden", R, range(2, 7)), ("trisection", 2 / 3, range(2, 11, 2)):
        evaluations, widths = zip(*points(ax, label), strict=True)
        assert evaluations == (0, *counts) and widths == pytest.approx([2 * r**n for n in range(6)])


def test_the_notation_is_maths_and_grey_loses_nothing():
    ax = gv.plot(RUN, 2, axes())
    assert {"$x_{l}$", "$x_{2}$", "$x_{1}$", "$x_{u}$"} <= {text.get_text() for text in ax.texts}
    new, reused = (line for line in ax.lines if line.get_label() in ("new", "reused"))
    assert new.get_marker() != reused.get_marker() and reused.get_markerfacecolor() == "none"


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_any_method_is_drawn_on_labelled_axes(method):
    for ax in draw_all(method(parabola, 3, 5, budget=9)).axes:
        assert ax.get_xlabel() and ax.get_ylabel() and ax.lines


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
@pytest.mark.sample(8)
@pytest.mark.parametrize("case", RUNNABLE, ids=name)
def test_an_awkward_function_is_drawn_around_its_answer(case):
    searched = run(case)
    left, right = draw_all(searched).axes[1].get_xlim()
    assert left <= searched.x <= right


def test_a_search_that_took_no_step_is_drawn():
    searched = gv.golden(parabola, 3, 5, tol=9)
    assert spans(draw_all(searched).axes[0], "final interval") == [3, 5]


@pytest.mark.sample(4)
@pytest.mark.parametrize("style", ["dark_background", *plt.style.available])
def test_a_plot_follows_the_style_and_changes_no_setting(style):
    with plt.style.context(style):
        settings = dict(plt.rcParams)
        ax = draw_all(RUN).axes[1]
        assert ax.lines[0].get_color() == settings["text.color"]
        assert dict(plt.rcParams) == settings and not plt.get_fignums()


def test_a_style_outlasts_its_block():
    with plt.style.context("grayscale"):
        figure = draw_all(RUN)
    png = io.BytesIO()
    figure.savefig(png, dpi=40)
    assert np.ptp(plt.imread(io.BytesIO(png.getvalue()))[..., :3], axis=2).max() < 0.01


def test_a_late_iteration_has_whole_numbers_on_its_axes_and_the_whole_curve_behind_them():
    ax = gv.plot(gv.golden("x^2 - 2x", 0, 3, steps=20), 14, axes())
    ax.figure.savefig(io.BytesIO())
    for labels, value in (ax.get_xticklabels(), 1), (ax.get_yticklabels(), -1):
        numbers = [float(label.get_text().replace("−", "-")) for label in labels]
        assert numbers == pytest.approx([value] * len(numbers), abs=0.02)
    assert (min(ax.lines[0].get_xdata()), max(ax.lines[0].get_xdata())) == (0, 3)


def test_with_no_axes_a_plot_goes_on_the_current_ones():
    for plot in gv.plot, gv.plot_intervals, gv.plot_convergence:
        _, (left, right) = plt.subplots(1, 2)
        plt.sca(left)
        assert plot(RUN) is left and left.lines and not right.lines


@pytest.mark.parametrize("names", [*AWKWARD_NAMES[::2], ("$", r"$\nonsense$", "x^", "$$")])
def test_a_users_names_stay_text(names):
    searched = gv.golden(parabola, 3, 5, steps=2, notation=names)
    watched = gv.watch(lambda f, a, b: [f(x) for x in (3.5, 4, 4.5)], parabola, 3, 5, name=HOSTILE)
    with plt.rc_context({"svg.fonttype": "none"}):
        for one, words in (searched, names[1]), (watched, "$5 &amp; up$"):
            svg = io.StringIO()
            draw_all(one).savefig(svg, format="svg")
            assert f"{words}</text>" in svg.getvalue() or f"{words}&lt;" in svg.getvalue()


def test_only_the_curve_calls_f_and_fog_stops_that():
    f = Counted(parabola)
    searched = gv.golden(f, 3, 5, steps=4)
    gv.plot(searched, 2, axes(), fog=True)
    gv.plot_intervals(searched, axes())
    gv.plot_convergence(searched, ax=axes())
    assert len(f.calls) == 5
    gv.plot(searched, 4, axes())
    assert len(f.calls) > 100 and all(3 <= x <= 5 for x in f.calls)


def test_a_slow_function_gets_no_curve_unless_it_is_asked_for():
    f = Counted(lambda x: time.sleep(0.02 * (len(f.calls) <= 3)) or parabola(x))
    searched = gv.golden(f, 3, 5, steps=2)
    with pytest.warns(UserWarning, match="fog=False"):
        assert len(gv.plot(searched, ax=axes()).lines[0].get_xdata()) == 0
    assert len(f.calls) == 3
    assert len(gv.plot(searched, ax=axes(), fog=False).lines[0].get_xdata()) > 100


def test_a_plot_spends_no_reading():
    meter, mystery = gv.rounded(parabola, 0.5), gv.mystery(1)
    curve = gv.plot(gv.golden(meter, 3, 5, steps=2), ax=axes()).lines[0].get_xydata()
    assert len(curve) > 100 and all(y == parabola(x) for x, y in curve)
    assert not len(gv.plot(gv.golden(mystery, 0, 100, steps=2), ax=axes()).lines[0].get_xdata())
    with pytest.warns(UserWarning, match="instrument"):
        gv.plot(gv.golden(lambda x: -meter(x), 3, 5, steps=2), ax=axes())
    assert (meter.readings, mystery.remaining) == (6, 9)


def test_a_plot_works_in_a_film_and_in_interact():
    film = film_of(gv.film(lambda ax, step: gv.plot(RUN, step, ax), [1, 2], "step"))
    assert ["reused" in frame.panels[0].words for frame in film.frames] == [False, True]
    titles = []
    control = ipywidgets.interactive(lambda k: titles.append(gv.plot(RUN, k).get_title()), k=(1, 8))
    control.children[0].value = 7
    assert titles[-1].startswith("Iteration 7")


def test_a_copy_of_the_file_works(tmp_path):
    copy = runpy.run_path(shutil.copy(ROOT / "goldenviz" / "plots.py", tmp_path))
    assert draw_all(RUN, copy["plot"]).axes[1].get_title().startswith("Iteration 8")


def test_bad_arguments_are_named():
    for step in 0, 9, 1.5:
        with pytest.raises(gv.SearchError, match="from 1 to 8"):
            gv.plot(RUN, step)
    for plot in gv.plot, gv.plot_intervals, gv.plot_convergence:
        with pytest.raises(TypeError, match="finished search"):
            plot(parabola)
