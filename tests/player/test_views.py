import re
import xml.etree.ElementTree as ET

import ipywidgets
import pytest
from PIL import Image, ImageChops, ImageSequence

import goldenviz as gv
from goldenviz.player.bundle import WIDGET_MIME
from tests.cases import HOSTILE, parabola

VIEW = gv.stepper(gv.golden(parabola, 3, 5, budget=4), title=HOSTILE)


def live_widgets():
    module = ipywidgets.widgets.widget
    return module._instances if hasattr(module, "_instances") else module.Widget.widgets


def test_a_bundle_has_a_widget_a_still_and_the_numbers():
    bundle = VIEW._repr_mimebundle_()
    box = live_widgets()[bundle[WIDGET_MIME]["model_id"]]
    assert isinstance(box.children[1], ipywidgets.IntSlider)
    assert 'alt="Picture. Probe 2 was d and is reused as c.' in bundle["text/html"]
    assert "&lt;b&gt;$5 &amp; up" in bundle["text/html"] and "<b>" not in bundle["text/html"]
    assert "3 steps, 4 evaluations" in bundle["text/plain"]


def test_a_gif_has_every_frame_at_one_size(tmp_path):
    with Image.open(VIEW.save(tmp_path / "a.gif")) as gif:
        frames = [frame.convert("RGB") for frame in ImageSequence.Iterator(gif)]
    assert len(frames) == 7
    assert all(
        ImageChops.difference(p, q).getbbox() for p, q in zip(frames, frames[1:], strict=False)
    )


def test_a_pdf_has_a_page_for_each_frame(tmp_path):
    from pypdf import PdfReader

    pages = PdfReader(VIEW.save(tmp_path / "a.pdf")).pages
    assert len(pages) == 7
    assert "<b>$5 & up$</b>" in pages[0].extract_text()
    assert "The answer is the midpoint" in " ".join(pages[-1].extract_text().split())


def test_a_still_is_the_frame_asked_for_and_keeps_its_text(tmp_path):
    svg = ET.parse(VIEW.save(tmp_path / "a.svg", frame=2))
    text = " ".join(svg.getroot().itertext())
    assert "<b>$5 & up$</b>" in text and "part left of c goes" in text
    first, last = (
        Image.open(VIEW.save(tmp_path / f"{i}.png", frame=i)).convert("RGB") for i in (0, -1)
    )
    assert ImageChops.difference(first, last).getbbox()


def test_a_film_of_ones_own_saves_too(tmp_path):
    view = gv.film(lambda ax, k: ax.set_xlabel(f"axis {k}"), [1, 2], "=1+1")
    text = view.save(tmp_path / "a.svg", frame=1).read_text("utf-8")
    assert "axis 2" in text and "=1+1 = 2" in text


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("a.mp4", {}, "must end in .html"),
        ("nowhere/a.png", {}, "there is no folder"),
        ("a.png", {"frame": 7}, "from -7 to 6"),
        ("a.gif", {"frame": 1}, "Only .png and .svg"),
        ("mine.html", {}, "overwrite=True"),
    ],
)
def test_a_bad_save_is_named_and_loses_nothing(tmp_path, name, options, words):
    (tmp_path / "mine.html").write_text("mine")
    with pytest.raises((ValueError, OSError), match=re.escape(words)):
        VIEW.save(tmp_path / name, **options)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_stepper_says_what_it_needs():
    with pytest.raises(TypeError, match=r"gv.stepper\(gv.golden"):
        gv.stepper(parabola)


def test_the_playground_keeps_its_last_good_picture_and_makes_no_more_widgets():
    playground = gv.playground()
    count, field = len(live_widgets()), playground._f
    field.value = "(x - 1)²"
    good = playground._stepper.film
    assert "Read as f(x) = (x - 1)^2 on [0, 4]" in playground._message.value
    for bad, words in (("1/2x", "could mean"), ("sqrt(-x)", "NaN"), ("<b>", "&#x27;&lt;&#x27;")):
        field.value = bad
        assert words in playground._message.value
        assert playground._stepper.film == good
    assert len(live_widgets()) == count
