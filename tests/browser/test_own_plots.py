"""The player draws a `gv.film` as matplotlib does, and cuts none of its labels off."""

import io

import numpy as np
import pytest
from PIL import Image, ImageFilter

import goldenviz as gv
from tests.browser import views
from tests.drawing.crowded import CROWDED, film_of
from tests.films import WIDTH

TALL = 300  # the height of a panel, in points


def caps(ax):
    for y, cap in enumerate(["butt", "round", "projecting"]):
        ax.plot([0, 1], [y, y], lw=24, solid_capstyle=cap)
        ax.plot([1.5, 3], [y, y], lw=10, ls=(1.5, (1, 2.5)), dash_capstyle=cap)
    ax.margins(0.2)


def joins(ax):
    for x, join in enumerate(["miter", "round", "bevel"]):
        ax.plot([x, x + 0.3, x + 0.6], [0, 1, 0], lw=22, solid_joinstyle=join)
    ax.bar([1], [0.5], bottom=-1, ec="black", lw=22)
    ax.set(xlim=(-0.5, 3), ylim=(-1.5, 2))


def fonts(ax):
    looks = [{"weight": weight} for weight in ("semibold", "heavy", 900, "medium")]
    looks += [{"style": "oblique"}, {"family": "serif"}, {"family": "monospace", "weight": "bold"}]
    for row, look in enumerate(looks):
        ax.text(row % 4 / 4, row // 4 / 2, "l", size=120, **look)


def markers(ax):
    ax.plot([0, 0.1, 0.2], [0, 0, 0], "o", ms=60, alpha=0.4)
    ax.plot([0, 0.1, 0.2], [1, 1, 1], "s", ms=60, mfc="white", mec="black", mew=5)
    ax.set(xlim=(-0.3, 0.6), ylim=(-1, 2))


def hatches(ax):
    ax.bar([0, 1, 2], [1, 2, 3], fc="none", ec="black", hatch=["/", "*", "-"], hatch_linewidth=4)


def mesh(ax):
    ax.pcolormesh(np.add.outer(range(60), range(60)), cmap="gray", vmax=900)


def pixels(png, panels):
    """Blurred a little, since the two renderers smooth an edge in their own ways."""
    image = Image.open(io.BytesIO(png)).convert("RGB").filter(ImageFilter.BoxBlur(3))
    return np.asarray(image, dtype=int)[: 2 * TALL, : 2 * WIDTH * panels]


@pytest.fixture
def difference(saved, tmp_path):
    """At each pixel, between the player's first frame and matplotlib's drawing of it."""

    def measure(view, panels=1):
        page = saved(view, viewport={"width": 1500, "height": 800})
        pinned = f"position:fixed;left:0;top:0;width:{2 * WIDTH * panels}px;background:white"
        page.add_style_tag(
            content=f".gv-view{{container-type:normal!important}} :focus{{outline:none!important}}"
            f".gv-picture{{{pinned};max-width:none!important;z-index:9;border-radius:0}}"
        )
        ours = page.locator(".gv-picture").screenshot(path=tmp_path / "player.png")
        theirs = view.save(tmp_path / "still.png", overwrite=True).read_bytes()
        return abs(pixels(ours, panels) - pixels(theirs, panels)).max(axis=2)

    return measure


def without_axes(draw):
    def alone(ax, _):
        ax.set_axis_off()
        draw(ax)

    return gv.film(alone, [1])


@pytest.mark.parametrize("draw", [caps, joins, fonts, markers, hatches])
def test_the_player_draws_what_matplotlib_does(difference, draw):
    assert (difference(without_axes(draw)) > 90).sum() < 100


def test_a_mesh_has_no_seams(difference):
    assert np.median(difference(without_axes(mesh))[100:480, 160:640]) < 4


@pytest.mark.sample(2)
@pytest.mark.parametrize("draw", CROWDED)
def test_a_crowded_plot_is_whole_and_is_laid_out_as_its_still_is(saved, difference, draw):
    view = film_of(draw, panels=2)
    faults = saved(view).locator(".gv-view").evaluate(views.SURVEY)
    assert [fault for fault in faults if "is clipped" in fault] == []
    assert (difference(view, panels=2) > 90).sum() < 100
