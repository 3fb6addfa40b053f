"""The playground and the opponent, as the plain objects that they are."""

import json
import math
import random
import sys
from types import SimpleNamespace

import pytest

import goldenviz as gv
from tests.cases import METHODS
from tests.films import films_in, films_of
from tests.notebooks import WIDGET_MIME
from tests.player.test_views import live_widgets


def send(form, **event):
    """The parts that change, with the reply unpacked."""
    parts = dict(form.answer(json.loads(json.dumps(event))))
    return parts | {"reply": json.loads(parts["reply"])}


def submit(form, **values):
    return send(form, kind="submit", values=values)


def test_the_playground_keeps_its_last_good_picture_and_makes_no_more_widgets():
    playground = gv.playground()
    playground._repr_mimebundle_()
    count = len(live_widgets())
    good = submit(playground, f="(x - 1)²")["reply"]
    assert good["words"] == "Understood as f(x) = (x - 1)^2 on [0, 4]."
    for bad, words in (("1/2x", "could mean"), ("sqrt(-x)", "NaN"), ("<b>", "'<'")):
        parts = submit(playground, f=bad)
        assert list(parts) == ["reply"] and words in parts["reply"]["words"]
        assert parts["reply"]["wrong"] and parts["reply"]["state"] == good["state"]
    playground._repr_mimebundle_()
    assert len(live_widgets()) == count


def named(x):
    return abs(math.log(x))


@pytest.mark.parametrize(
    "f", [named, lambda x: named(x), gv.formula("|ln x|"), gv.rounded(named, 1e-9)], ids=type
)
def test_the_playground_takes_any_function(f):
    playground = gv.playground(f, 0.5, 3)
    assert repr(playground) == repr(gv.stepper(gv.golden(named, 0.5, 3, tol=0.01)))
    assert "outwards, is [2.99" in submit(playground, goal="maximum", a="1")["table"]
    reply = submit(playground, a="-5")["reply"]
    assert reply["wrong"] and "x = -1.94" in reply["words"]
    assert "outwards, is [1.99" in submit(playground, f="|x - 2|")["table"]


def test_the_playground_says_what_is_wrong_with_its_arguments():
    with pytest.raises(gv.SearchError, match="Pass the function itself"):
        gv.playground(named(2))
    with pytest.raises(gv.FormulaError, match="In b:"):
        gv.playground("x^2", 0, "x")


@pytest.mark.sample(4)
@pytest.mark.parametrize("seed", range(20))
def test_a_resumed_game_is_the_game_that_was_played(seed):
    rng, game = random.Random(seed), gv.opponent(probes=6)
    picture = game.first_parts["picture"]
    for _ in range(rng.randint(1, 9)):
        x = rng.choice([rng.uniform(-10, 110), 50])
        parts = submit(game, probe=str(x)) if rng.random() < 0.5 else send(game, kind="click", x=x)
        assert parts["reply"]["wrong"] == ("picture" not in parts)
        picture = parts.get("picture", picture)
    again = gv.opponent(probes=6)
    assert send(again, kind="resume", state=parts["reply"]["state"])["picture"] == picture
    assert send(again, kind="resume", state=None)["picture"] == game.first_parts["picture"]


def test_a_state_that_makes_no_sense_loses_nothing():
    game = gv.opponent()
    submit(game, probe="40")
    for state in ([10, 10], ["x"], 7):
        reply = send(game, kind="resume", state=state)["reply"]
        assert reply["wrong"] and reply["state"] == [40]


@pytest.mark.parametrize(
    "make", [gv.gallery, gv.opponent, lambda: gv.exercise("1.1"), lambda: gv.mystery(1)]
)
def test_colab_is_told_which_widget_manager_to_use(make, monkeypatch):
    colab = SimpleNamespace(
        enable_custom_widget_manager=lambda: None,
        _widgets=SimpleNamespace(_installed_url="manager.js"),
    )
    monkeypatch.setitem(sys.modules, "google.colab.output", colab)
    data, metadata = make()._repr_mimebundle_()
    assert WIDGET_MIME in data
    assert metadata == {WIDGET_MIME: {"colab": {"custom_widget_manager": {"url": "manager.js"}}}}


@pytest.mark.sample(4)
@pytest.mark.parametrize("method", [name for name in METHODS if name != "grid"])
@pytest.mark.parametrize("tol", ["3", "1e-9", "", "nonsense"])
def test_steps_take_the_place_of_tol_in_the_table_and_the_race(method, tol):
    parts = submit(gv.playground(), steps=" 8 ", tol=tol, method=method)
    assert (
        f"{method}: 8 iterations" in parts["table"]
        and "iterations empty" in parts["reply"]["words"]
    )
    by_steps, _ = json.loads(parts["race"])["films"]
    assert by_steps["sliders"][0]["labels"][-1] == "8 iterations"


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ("0", "from 1 to 10000, not 0."),
        ("2.5", "not 2.5."),
        ("1e9", "from 1 to 10000"),
        ("many", "In iterations:"),
        (" ", "give tol, such as 0.01, or iterations"),
    ],
)
def test_bad_steps_are_explained(steps, words):
    parts = submit(gv.playground(), steps=steps, tol="")
    assert list(parts) == ["reply"] and words in parts["reply"]["words"]


@pytest.mark.parametrize("notation", ["ours", "x1x2", "bazaraa", "chapra"])
def test_the_playground_shows_the_run_that_its_fields_describe(notation):
    parts = submit(gv.playground("|x - 1|"), steps="5", notation=notation)
    run = gv.golden("|x - 1|", 0, 4, steps=5, notation=notation)
    assert parts["table"] == run._repr_html_()
    (ours,), (plain,) = films_in(parts["picture"]), films_of(gv.stepper(run))
    for frame in (*ours.frames, *plain.frames):
        del frame.panels[::2]  # the whole function and the ladder, which have a margin to drag into
    assert ours == plain


def test_a_state_from_before_steps_and_notations_resumes():
    state = {"f": "|x - 3|", "a": "1", "b": "5", "tol": "0.1", "goal": "minimum", "fog": True}
    state |= {"method": "trisection"} | {f"race {name}": False for name in METHODS}
    parts = send(gv.playground(), kind="resume", state=state)
    assert parts["table"] == gv.trisection("|x - 3|", 1, 5, tol=0.1)._repr_html_()


def check(playground, table, **values):
    """The verdict, which is the only part that a check changes."""
    ((name, verdict),) = playground.answer({"kind": "check", "table": table, "values": values})
    assert name == "verdict"
    return json.loads(verdict)


@pytest.mark.parametrize("f", ["|ln x|", named])
def test_a_table_is_checked_against_the_problem_in_the_fields(f):
    playground = gv.playground(f, 0.5, 3)
    table = gv.golden(named, 0.5, 3, steps=5).to_csv()
    right = check(playground, table, tol="0", method="grid")
    assert right["outcome"] == "right" and right["words"] in repr(gv.check_table(table, f, 0.5, 3))
    assert check(playground, table, b="4")["outcome"] == "wrong"
    wrong = check(playground, table, goal="maximum")
    assert wrong["outcome"] == "wrong" and wrong["about"]["goal"] == "maximum"
    assert check(playground, table, f="x^2")["outcome"] != "right"
    assert playground.state is None


def test_a_bare_list_of_probes_starts_from_the_ends_in_the_fields():
    probes = "\n".join(f"{probe.x:.4f}" for probe in gv.golden(named, 1, 3, steps=4).probes)
    playground = gv.playground(named, 1, 3)
    right = check(playground, probes)
    assert right["outcome"] == "right" and "[1, 3]" in right["words"]
    wrong = check(playground, probes, b="4")
    assert wrong["outcome"] == "wrong" and wrong["about"]["b"] == "4"


def test_a_table_that_cannot_be_checked_gets_a_reason_and_no_picture(tmp_path):
    run = gv.golden("x^2", -1, 2)
    file_name = str(run.save(tmp_path / "table.csv"))  # a name in the box is only text
    for table, f in (("", "x^2"), (file_name, "x^2"), ("1 2 3 4\n" * 1001, "x^2")):
        verdict = check(gv.playground(), table, f=f)
        with pytest.raises(gv.SearchError) as reason:
            gv.check_table(table, f)
        assert (verdict["outcome"], verdict["words"]) == ("unread", str(reason.value))
        assert "film" not in verdict
    assert check(gv.playground(), run.to_csv(), f="1/2x")["words"].startswith("In f(x):")
