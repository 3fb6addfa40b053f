"""In fog, no picture in the playground shows f anywhere but at its probes."""

import json
import math

import goldenviz as gv
from tests.games.test_forms import check, submit


def valley(x):
    return (x - 1.3) ** 2


TABLE = gv.golden(valley, 0, 4, steps=4).to_csv()
PROBED = [gv.golden(valley, 0, 4, steps=4), gv.trisection(valley, 0, 4, steps=4)]


def same_at_the_probes(x):
    is_probed = any(abs(x - probe.x) < 1e-3 for run in PROBED for probe in run.probes)
    return valley(x) if is_probed else 3 + math.sin(5 * x)


def pictures(f, fog):
    playground = gv.playground(lambda x: f(x))
    parts = submit(playground, steps="4", fog=fog)
    return parts["picture"], parts["race"], check(playground, TABLE, fog=fog)["film"]


def test_two_functions_that_read_alike_look_alike_only_in_fog():
    for fog in (True, False):
        pairs = zip(pictures(valley, fog), pictures(same_at_the_probes, fog), strict=True)
        assert [one == other for one, other in pairs] == [fog] * 3


def test_fog_comes_down_on_a_table_that_was_checked_before_it_and_lifts_again():
    playground = gv.playground(valley)
    foggy = check(playground, TABLE, fog=True)["film"]
    clear = check(playground, TABLE)["film"]
    assert "verdict" not in submit(playground, tol="0.5")
    assert json.loads(submit(playground, fog=True)["verdict"])["film"] == foggy != clear
    assert json.loads(submit(playground, fog=False)["verdict"])["film"] == clear
