"""The stepper and the race follow a book's notation, and its rule for a tie."""

import re
import unicodedata
from xml.etree import ElementTree

import pytest
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

import goldenviz as gv
from tests.cases import AWKWARD_NAMES, METHODS, parabola
from tests.films import WIDTH, film_of, stepper_film


def sentences(frame):
    choices = frame.question.choices if frame.question else []
    return [frame.caption, *(words for each in choices for words in (each.label, each.reason))]


def texts(panel):
    return panel.of_kind("text")


def width_of(text):
    """By the font itself."""
    size = float(re.search(r"font-size:([\d.]+)", text.svg)[1])
    weight = "bold" if "font-weight:bold" in text.svg else "normal"
    font = FontProperties(family=["DejaVu Sans"], size=size, weight=weight)
    return text_to_path.get_text_width_height_descent(text.words, font, ismath=False)[0]


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
@pytest.mark.parametrize("f", [parabola, lambda x: abs(x - 4)])
def test_a_notation_changes_the_names_in_every_sentence_and_nothing_else(method, f):
    ours, theirs = (
        stepper_film(method(f, 3, 5, steps=4, notation=notation), predict=True).frames
        for notation in ("ours", "P {c} R S")
    )
    for one, other in zip(ours, theirs, strict=True):
        renamed = [re.sub(r"\bd\b", "R", re.sub(r"\bc\b", "{c}", each)) for each in sentences(one)]
        renamed = [each.replace("new a,", "new P,").replace("new b,", "new S,") for each in renamed]
        assert sentences(other) == renamed
        labels = {placed.words for panel in other.panels for placed in texts(panel)}
        assert {"P", "S"} <= labels and not labels & set("acdb")
        # An answer is kept as its words, so another notation must not overwrite it.
        assert one.question is None or one.question.id != other.question.id


@pytest.mark.parametrize("method", [gv.golden, gv.dichotomous, gv.fibonacci])
@pytest.mark.parametrize("names", ["bazaraa", *AWKWARD_NAMES], ids=lambda names: names[0][:6])
def test_every_name_is_written_inside_its_panel_and_clear_of_the_next(method, names):
    run = method(parabola, 3, 5, steps=7, notation=names)
    for number, frame in enumerate(stepper_film(run).frames[1::2], 1):
        _, close_up, ladder = frame.panels
        on_axis = [placed for placed in texts(close_up) if re.match(r"letter|\w+ end$", placed.id)]
        in_row = [each for each in texts(ladder) if each.id.startswith(f"row {number} ")]
        assert (len(on_axis), len(in_row)) == (4, 2)
        for row in (on_axis, in_row):
            edges = [0]
            for placed in row:
                x, half = placed.x, width_of(placed) / 2
                edges += [x - half, x + half]
            assert edges == sorted(edges) and edges[-1] <= WIDTH
            assert len({placed.words for placed in row}) == len(row)


@pytest.mark.parametrize(
    ("notation", "printed"),
    [
        ("chapra", "xₗ x₂ x₁ xᵤ"),
        ("x1x2", "a x₁ x₂ b"),
        ("a_k λ_k μ_k b_k", "aₖ λₖ μₖ bₖ"),
        ("x0 p_12 xm xr", "x₀ p₁₂ xₘ xᵣ"),
        ("lo am xi x_upper", "lo am xi x_upper"),  # words, and not subscripts
        ("a x1 x_1 b", "a x1 x_1 b"),  # two points must not get one name
    ],
)
def test_subscripts_are_set_as_subscripts(notation, printed):
    run = gv.golden(parabola, 3, 5, steps=2, notation=notation)
    _, c, d, _ = printed.split()
    lowered = re.sub("[₀-₉ₐ-ₜᵣᵤ]+", r"_\g<0>", printed)
    names = unicodedata.normalize("NFKC", lowered).replace("_l", "_ℓ").split()
    frame = stepper_film(run).frames[1]
    assert set(names) <= frame.panels[1].names
    assert f"f({c})" in frame.caption and f"f({d})" in frame.caption
    explorer = film_of(gv.explore(parabola, 3, 5, notation=notation))
    assert set(names) <= explorer.frames[0].panels[0].names


@pytest.mark.parametrize(
    ("notation", "id", "c", "d"),
    [("chapra", "cut 1 a2553503", "x2", "x1"), ("a_k λ_k μ_k b_k", "cut 1 41cb1118", "λ_k", "μ_k")],
)
def test_a_prediction_is_kept_as_the_release_kept_it(notation, id, c, d):
    run = gv.golden("(x-1)^2", 0, 4, steps=2, notation=notation)
    question = stepper_film(run, predict=True).frames[1].question
    kept = [choice.kept_as or choice.label for choice in question.choices]
    assert (question.id, kept) == (id, [f"left of {c}", f"between {c} and {d}", f"right of {d}"])


def test_names_stay_text_in_saved_files(tmp_path):
    view = gv.stepper(gv.golden(parabola, 3, 5, steps=2, notation="<b> $^$ & </svg>"), predict=True)
    assert "<b>" not in view.save(tmp_path / "a.html").read_text("utf-8")
    assert ElementTree.parse(view.save(tmp_path / "a.svg")).getroot().tag.endswith("svg")
    for placed in texts(film_of(view).frames[1].panels[1]):
        assert ElementTree.fromstring(placed.svg).text == placed.words


@pytest.mark.parametrize("method", [gv.golden, gv.trisection, gv.dichotomous, gv.fibonacci])
@pytest.mark.parametrize(
    ("ties", "gone", "survivor"), [("left", "right of d", 0), ("right", "left of c", 1)]
)
def test_the_picture_follows_the_rule_for_a_tie(method, ties, gone, survivor):
    run = method(lambda x: 0, -1, 1, steps=1, ties=ties)
    _, compare, cut = stepper_film(run, predict=True).frames
    assert f"On a tie we keep the {ties} side, so we discard the subinterval {gone}." in cut.caption
    (label,) = [each for each in texts(cut.panels[1]) if each.words == "survives"]
    assert label.id.startswith(f"probe {run.steps[0].probes[survivor].number} ")
    assert [choice.right for choice in compare.question.choices] == [True, False, True]


def test_chapras_answer_is_marked_at_the_best_probe():
    run = gv.golden("2 sin x - x^2/10", 0, 4, maximize=True, steps=8, notation="chapra")
    last = stepper_film(run).frames[-1]
    assert last.caption.endswith("The answer is the best probe, 1.4427.")
    close_up = last.panels[1]
    (answer,) = [each for each in close_up.of_kind("marker") if len(each.points) == 3]  # a triangle
    assert answer.x == close_up.x_of(run.best.x)


def test_a_race_gives_each_method_the_conventions_that_it_has():
    lanes = ["golden", "dichotomous", "trisection", lambda f, a, b: f(0.5)]
    view = gv.race(lambda x: 0, 0, 1, lanes, steps=2, ties="left", ratio=0.618, gap=0.2)
    widths = re.findall(r"2 iterations, \d evaluations. Stopped at width ([\d.]+),", repr(view))
    assert widths == ["0.382", "0.4", "0.444"]
    assert "golden, ratio 0.618:" in repr(
        view
    ) and "search did not have to follow steps = 2" in repr(view)
    assert repr(view).count("prove only [0, ") == 3
    with pytest.raises(TypeError, match="'gap'"):
        gv.race(parabola, 3, 5, gap=0.1)
