"""Plots with more around their axes than the usual margins hold. A larger k needs more room."""

import numpy as np

import goldenviz as gv


def twin_x(ax, k):
    ax.plot([0, 1], [0, 1])
    twin = ax.twinx()
    twin.plot([0, 1], [10**k, 0], "C1")
    twin.set_ylabel("second")


def twin_y(ax, k):
    ax.set_title("Above both")
    ax.twiny().set(xlabel="second", xlim=(0, k))


def secondary(ax, k):
    ax.plot([1, 2], [1, 2])
    scale = (lambda x: x * 10**k), (lambda x: x / 10**k)
    ax.secondary_yaxis("right", functions=scale).set_ylabel("right")
    ax.secondary_xaxis("top", functions=scale).set_xlabel("top")


def colour_bar(ax, k):
    image = ax.imshow(np.arange(6).reshape(2, 3) * 10**k)
    ax.figure.colorbar(image, ax=ax, label="height", fraction=0.05)


def legend_outside(ax, k):
    ax.plot([0, 1], label="golden" + "!" * k)
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1))


def long_labels(ax, k):
    ax.barh(["golden section", "trisection"], [1, k])
    ax.set_title("The width that is left after each of the first twenty steps")
    ax.set_xlabel("width\nin metres")
    ax.tick_params("x", rotation=90)


def figures_own(ax, k):
    ax.plot([0, k], label="golden")
    ax.figure.suptitle("The panel's own title")
    ax.figure.legend(loc="center right")


CROWDED = [twin_x, twin_y, secondary, colour_bar, legend_outside, long_labels, figures_own]


def film_of(draw, panels):
    def draw_each(*arguments):
        *axes, k = arguments
        for ax in axes:
            draw(ax, k)

    return gv.film(draw_each, [1, 4, 2], panels=panels)
