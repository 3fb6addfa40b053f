"""The playground and the opponent, as the plain objects that they are."""

import json
import math
import random
import sys
from types import SimpleNamespace

import pytest

import goldenviz as gv
from goldenviz.player.bundle import WIDGET_MIME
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
    assert good["words"] == "Read as f(x) = (x - 1)^2 on [0, 4]."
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
    assert "is placed in [2.99" in submit(playground, goal="maximum", a="1")["table"]
    reply = submit(playground, a="-5")["reply"]
    assert reply["wrong"] and "x = -1.94" in reply["words"]
    assert "is placed in [1.99" in submit(playground, f="|x - 2|")["table"]


def test_the_playground_says_what_is_wrong_with_its_arguments():
    with pytest.raises(gv.SearchError, match="Pass the function itself"):
        gv.playground(named(2))
    with pytest.raises(gv.FormulaError, match="In b:"):
        gv.playground("x^2", 0, "x")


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
