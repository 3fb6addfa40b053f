"""The playground's ratio, and what Python answers to a drag."""

import json
import math
import random
import time

import pytest

import goldenviz as gv
from tests.cases import METHODS, Counted
from tests.films import films_in
from tests.games.test_forms import send, submit


def drag(playground, frame=3, **values):
    """The preview, which is the only part that a drag changes."""
    ((name, preview),) = playground.answer({"kind": "drag", "values": values, "frame": frame})
    assert name == "preview"
    return json.loads(preview)


def release(playground, frame=3, **values):
    (film,) = films_in(send(playground, kind="submit", values=values, frame=frame)["picture"])
    return film


def frame_of(preview):
    (film,) = films_in(preview["film"])
    (frame,) = film.frames
    return frame


@pytest.mark.parametrize("seed", range(12))
def test_a_drag_shows_the_frame_that_its_release_opens_on(seed):
    rng, playground = random.Random(seed), gv.playground()
    values = {"a": f"{rng.uniform(-0.7, 1):.2f}", "b": f"{rng.uniform(3, 4.7):.2f}"}
    values |= {"tol": rng.choice(["9", "0.5", "0.02"]), "fog": rng.random() < 0.2}
    values |= rng.choice([{"ratio": "0.7"}, {"method": rng.choice(list(METHODS))}])
    frame = rng.randint(1, 20)
    dragged = frame_of(drag(playground, frame, **values))
    assert playground.state is None and repr(playground) == repr(gv.playground())
    film = release(playground, frame, **values)
    assert film.start == min(frame, len(film.frames) - 1)
    assert dragged == film.frames[film.start]


def test_the_axes_hold_still_until_an_end_is_left_without_room():
    playground = gv.playground("x + 16/x", 1, 7)  # from 8 to 17, and its pole is in the margin
    first = frame_of(drag(playground)).panels[0].scale
    assert first.x[0] < 0 and first.x[1] > 8
    assert 8 <= first.y[0] < first.y[1] <= 17
    for ends in ({"a": "3"}, {"b": "6"}, {"a": "3.9", "b": "4.1"}):
        scale = frame_of(drag(playground, **ends)).panels[0].scale
        assert scale.x == first.x and scale.y == pytest.approx(first.y, abs=0.1)
    assert frame_of(drag(playground, b="8.9")).panels[0].scale.x == first.x
    assert release(playground, a="2").frames[0].panels[0].scale.x == first.x
    for a, b in ((1, 8.9), (3.9, 4.1)):
        whole = release(playground, a=str(a), b=str(b)).frames[0].panels[0]
        *_, left, right = whole.scale.x
        assert left + 40 < whole.x_of(a) < whole.x_of(b) - 100 < right - 140


def test_the_widest_interval_can_be_dragged_too():
    assert "film" in drag(gv.playground("|x|", -8e307, 8e307, 1e307), b="7e307")


def test_a_python_function_is_called_only_where_its_user_has_been():
    f = Counted(lambda x: abs(x - 1))
    playground = gv.playground(f, 0, 4)
    assert (min(f.calls), max(f.calls)) == (0, 4)
    drag(playground, b="4.5")
    release(playground, a="-0.5")
    assert (min(f.calls), max(f.calls)) == (-0.5, 4.5)

    f.calls.clear()
    drag(playground, fog=True)
    assert f.calls == [probe.x for probe in gv.golden("|x - 1|", 0, 4, tol=0.01).probes]


def test_a_drag_spends_no_readings_and_does_not_call_a_slow_function():
    meter = gv.noisy("|x - 1|")
    slow = Counted(lambda x: time.sleep(0.3) or x)
    playgrounds = gv.playground(meter), gv.playground(slow, tol=3)
    before = meter.readings, len(slow.calls)
    for playground in playgrounds:
        assert "film" not in drag(playground, b="3")
    assert (meter.readings, len(slow.calls)) == before
    assert "3" in release(playgrounds[0], b="3").frames[0].panels[0].words


def test_a_drag_to_where_f_fails_gets_the_usual_message():
    playground = gv.playground(lambda x: x - math.log(x), 0.1, 4)
    words = submit(playground, a="-3")["reply"]["words"]
    preview = drag(playground, a="-3")
    assert (preview["words"], preview["wrong"]) == (words, True) and "film" not in preview


@pytest.mark.parametrize(
    ("typed", "search", "ratio"),
    [
        ("0.7", gv.section, 0.7),
        ("0,3", gv.section, 0.7),
        ("0.618", gv.golden, 0.618),
        ("0.382", gv.golden, 0.618),
        ("0.6180339887", gv.golden, 0.6180339887),
        ("(sqrt(5) - 1)/2", gv.golden, None),
        ("2/3", gv.trisection, None),
        ("1/3", gv.trisection, None),
    ],
)
def test_a_typed_ratio_takes_the_place_of_the_menu(typed, search, ratio):
    parts = submit(gv.playground("|x - 1|"), ratio=typed, method="grid")
    run = search("|x - 1|", 0, 4, tol=0.01, **({"ratio": ratio} if ratio else {}))
    assert parts["table"] == run._repr_html_()
    assert f"keeps {run.intervals[1][1] / 4:.10g} " in parts["reply"]["words"]
    assert ("reuses a probe" in parts["reply"]["words"]) == (search is gv.golden)
    assert run.method in films_in(parts["race"])[0].summary


@pytest.mark.parametrize("typed", ["0.5", "1", "0", "1.618", "-0.618", "r"])
def test_a_bad_ratio_is_explained(typed):
    parts = submit(gv.playground(), ratio=typed)
    assert list(parts) == ["reply"] and "ratio" in parts["reply"]["words"]


def test_a_race_with_a_ratio_and_every_rival_says_which_it_leaves_out():
    rivals = {f"race {name}": True for name in METHODS}
    reply = submit(gv.playground(), ratio="0.7", tol="0.5", **rivals)["reply"]
    assert not reply["wrong"] and "leaves out grid" in reply["words"]
