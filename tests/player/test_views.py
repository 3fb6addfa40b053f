import doctest
import re
import warnings
import xml.etree.ElementTree as ET

import ipywidgets
import matplotlib.font_manager
import matplotlib.pyplot as plt
import nbformat
import pytest
from nbconvert import LatexExporter
from PIL import Image, ImageChops, ImageSequence
from pypdf import PdfReader

import goldenviz as gv
from tests.cases import HOSTILE, parabola
from tests.course import ROOT
from tests.films import film_of, still_caption
from tests.notebooks import WIDGET_MIME

VIEW = gv.stepper(gv.golden(parabola, 3, 5, budget=4), title=HOSTILE)


def live_widgets():
    module = ipywidgets.widgets.widget
    return module._instances if hasattr(module, "_instances") else module.Widget._active_widgets


def test_a_bundle_has_a_widget_a_still_and_the_numbers():
    bundle = VIEW._repr_mimebundle_()
    box = live_widgets()[bundle[WIDGET_MIME]["model_id"]]
    assert isinstance(box.children[1], ipywidgets.IntSlider)
    assert 'alt="Picture. Probe 2 was d and is reused as c.' in bundle["text/html"]
    assert "&lt;b&gt;$5 &amp; up" in bundle["text/html"] and "<b>" not in bundle["text/html"]
    assert "3 iterations, 4 evaluations" in bundle["text/plain"]


def test_a_gif_has_every_frame_at_one_size(tmp_path):
    with Image.open(VIEW.save(tmp_path / "a.gif")) as gif:
        frames = [frame.convert("RGB") for frame in ImageSequence.Iterator(gif)]
    assert len(frames) == 7
    assert all(
        ImageChops.difference(p, q).getbbox() for p, q in zip(frames, frames[1:], strict=False)
    )


def test_a_pdf_has_a_page_for_each_frame(tmp_path):
    pages = PdfReader(VIEW.save(tmp_path / "a.pdf")).pages
    assert len(pages) == 7
    assert "<b>$5 & up$</b>" in pages[0].extract_text()
    assert "The answer is the midpoint" in " ".join(pages[-1].extract_text().split())


def test_a_still_is_the_frame_asked_for_and_keeps_its_text(tmp_path):
    svg = ET.parse(VIEW.save(tmp_path / "a.svg", frame=2))
    text = " ".join(svg.getroot().itertext())
    assert "<b>$5 & up$</b>" in text and "subinterval left of c" in text
    first, last = (
        Image.open(VIEW.save(tmp_path / f"{i}.png", frame=i)).convert("RGB") for i in (0, -1)
    )
    assert ImageChops.difference(first, last).getbbox()


def test_one_frame_saves_as_a_pdf_with_or_without_its_caption(tmp_path):
    (whole,) = PdfReader(VIEW.save(tmp_path / "a.pdf", frame=3)).pages
    (bare,) = PdfReader(VIEW.save(tmp_path / "b.pdf", frame=3, caption=False)).pages
    assert "Probe 2 was d" in whole.extract_text() and "$5 & up" in whole.extract_text()
    assert "reused" in bare.extract_text()
    assert "Probe 2" not in bare.extract_text() and "$5" not in bare.extract_text()
    assert (bare.mediabox.width, bare.mediabox.height) == (720, 300)  # just the panels


@pytest.mark.parametrize("dpi", [72, 300])
def test_dpi_sets_the_size_of_a_png(tmp_path, dpi):
    with Image.open(VIEW.save(tmp_path / "a.png", caption=False, dpi=dpi)) as image:
        assert image.size == (10 * dpi, round(300 / 72 * dpi))


def test_the_derivation_saves_finished(tmp_path):
    words = words_in(gv.derivation().save(tmp_path / "a.svg"))
    assert "r² + r − 1 = 0" in words and "0.618" in words and "next line" not in words.lower()


@pytest.mark.parametrize("start", [0, 4, -1])
def test_a_stepper_opens_on_the_frame_that_is_asked_for(start):
    for searched in gv.golden(parabola, 3, 5, steps=3), gv.bracket(parabola, -9):
        view = gv.stepper(searched, start=start)
        film = film_of(view)
        assert film.frames[film.start] is film.frames[start] and film.start >= 0
        assert still_caption(view) == film.frames[start].caption
    with pytest.raises(gv.SearchError, match="start must be .* from -7 to 6"):
        gv.stepper(gv.golden(parabola, 3, 5, steps=3), start=7)


def test_the_manual_goes_from_a_books_example_to_slides(tmp_path, monkeypatch):
    manual = (ROOT / "docs" / "teaching.md").read_text("utf-8")
    section = manual.split("## Your own slides and pages")[1].split("\n## ")[0]
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", section, re.DOTALL)[1], {})
    plt.close()
    used = re.findall(r'[{"](\w+\.(?:pdf|tex|html))["}]', section.split("```latex")[1])
    assert len(used) == 4 and all((tmp_path / name).stat().st_size > 500 for name in used)


def words_in(path):
    return " ".join(" ".join(ET.parse(path).getroot().itertext()).split())


def test_a_handout_names_its_function_but_the_notebook_does_not(tmp_path):
    view = gv.stepper(gv.golden("2x - x²", 0, 3, budget=2, maximize=True))
    problem = "Find the maximum of f(x) = 2*x − x^2 on [0, 3]."
    assert problem in words_in(view.save(tmp_path / "a.svg"))
    assert all(
        problem in page.extract_text() for page in PdfReader(view.save(tmp_path / "a.pdf")).pages
    )
    bundle = view._repr_mimebundle_()
    assert "x^2" not in bundle["text/html"] + bundle["text/plain"]


def test_fog_hides_the_formula_too(tmp_path):
    view = gv.stepper(gv.golden("(x - 4.1)^2", 3, 5, budget=2), fog=True)
    assert "Find the minimum of f(x) on [3, 5]." in words_in(view.save(tmp_path / "a.svg"))


@pytest.mark.slow
@pytest.mark.parametrize("maximize", [False, True])
def test_a_saved_quiz_asks_on_one_page_and_answers_on_the_next(maximize, tmp_path):
    run = gv.golden("-(x - 4.1)^2" if maximize else parabola, 3, 5, budget=4, maximize=maximize)
    pdf = PdfReader(gv.stepper(run, predict=True).save(tmp_path / "quiz.pdf"))
    pages = [" ".join(page.extract_text().split()) for page in pdf.pages]
    assert "Answer" not in pages[0] + pages[1]
    for step in run.steps:
        compare, cut = pages[2 * step.number - 1], pages[2 * step.number]
        c, d = (probe.x for probe in step.probes)
        goes = "right of d" if abs(c - 4.1) < abs(d - 4.1) else "left of c"
        assert "be discarded? ☐ left of c ☐ between c and d ☐ right of d" in compare
        assert compare.count(goes) == 1 and f"previous question: {goes}." in cut
        if step is not run.steps[-1]:
            # The choices are in order of place, and the outer two are always decoys.
            sign = "■" if goes == "right of d" else "✚"
            assert re.search(r"is the new probe\? ☐ ▲ \S+ ☐ ■ \S+ ☐ ✚ \S+ ☐ ▼", cut)
            assert "mirror" not in cut
            (new,) = run.steps[step.number].new
            assert f"previous question: {sign} {new.x:.3f}." in pages[2 * step.number + 1]
    assert "☐" not in pages[-1]


def test_a_quiz_keeps_its_cautions_until_the_last_answer(tmp_path):
    view = gv.stepper(gv.golden("x", 0, 1, budget=10), predict=True)
    asking, last = (words_in(view.save(tmp_path / f"{i}.svg", frame=i)) for i in (-2, -1))
    assert "be discarded?" in asking and "never moved" not in asking
    assert "previous question: right of d." in last and "never moved" in last


def test_a_gif_waits_longer_at_a_question(tmp_path):
    view = gv.stepper(gv.golden(parabola, 3, 5, budget=2), predict=True)
    with Image.open(view.save(tmp_path / "a.gif")) as gif:
        start, asking, answer = (frame.info["duration"] for frame in ImageSequence.Iterator(gif))
    assert asking > start == answer


@pytest.mark.slow
@pytest.mark.parametrize(
    "title", ["W" * 150, "ЖШЩ " * 60, "$x$ ΦΨΩ " * 30, "il1 " * 90, "a\0b\nc\ud800"]
)
def test_no_words_run_off_a_still(title, tmp_path):
    formula = " + ".join(f"{k}.123456 (x - {k})^2" for k in range(25))
    view = gv.stepper(gv.golden(formula, 0, 30, budget=2), title=title)
    with Image.open(view.save(tmp_path / "a.png", frame=0)) as image:
        margin = image.convert("L").crop((image.width - 4, 600, image.width, image.height))
    assert margin.getextrema() == (255, 255)
    words = words_in(view.save(tmp_path / "a.svg")).replace(" ", "")
    assert str(gv.formula(formula)).replace(" ", "") in words.replace("−", "-")
    assert re.sub("[\0\ud800]", "\ufffd", "".join(title.split())) in words


def test_a_letter_that_our_font_lacks_comes_from_another(tmp_path):
    letter = "ℊ"  # it is in STIX, which comes with matplotlib
    ours = matplotlib.font_manager.get_font(matplotlib.font_manager.findfont("DejaVu Sans"))
    assert not ours.get_char_index(ord(letter))
    with warnings.catch_warnings(action="error"):  # matplotlib warns of each box that it draws
        gv.stepper(gv.golden(abs, -1, 2, budget=2), title=letter).save(tmp_path / "a.png")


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
        ("a.gif", {"frame": 1}, "holds every frame"),
        ("a.html", {"caption": False}, "save a .png"),
        ("a.png", {"dpi": 0}, "dpi must be positive"),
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


def test_a_saved_page_names_its_function(tmp_path):
    page = gv.stepper(gv.golden("x^2", -1, 2), title="Week 5").save(tmp_path / "a.html")
    assert r"Week 5\nFind the minimum of f(x) = x^2 on [−1, 2]." in page.read_text("utf-8")


@pytest.mark.slow
def test_a_notebook_exported_as_latex_has_its_pictures():
    views = [gv.stepper(gv.golden("x^2", -1, 2, steps=2)), gv.fog_game(), gv.opponent()]
    outputs = [nbformat.v4.new_output("display_data", view._repr_mimebundle_()) for view in views]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(outputs=outputs)])
    latex, resources = LatexExporter().from_notebook_node(notebook)
    assert len(resources["outputs"]) == len(views)
    for name, picture in resources["outputs"].items():
        assert name in latex and picture.startswith(b"\x89PNG")


@pytest.mark.parametrize("thing", [type(VIEW), type(VIEW).save])
def test_the_examples_of_a_view_run(thing):
    example = doctest.DocTestParser().get_doctest(thing.__doc__, {"gv": gv}, thing.__name__, "", 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted > 0 and failed == 0


def test_a_widget_does_not_name_the_function_that_a_quiz_hides():
    view = gv.stepper(gv.golden("(x - 4.1)^2", 3, 5, budget=2), predict=True)
    box = live_widgets()[view._repr_mimebundle_()[WIDGET_MIME]["model_id"]]
    assert "4.1)" not in box.children[0].data
