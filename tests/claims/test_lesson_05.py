"""Lesson 5's numbers and its code, against searches that are worked out here."""

import math
import re

import pytest

import goldenviz as gv
from tests.course import cells, exercise_keys, lesson, printed
from tests.feedback import styles
from tests.films import film_of, stepper_film

R = (5**0.5 - 1) / 2
CELLS = cells(lesson("05_write_your_own"))
KEYS = exercise_keys()


def cell_with(words):
    (source,) = (cell.source for cell in CELLS if words in cell.source)
    return source


def blocks(heading):
    return re.findall(r"```python\n(.*?)```", cell_with(heading), re.S)


@pytest.fixture
def solved():
    names = {"gv": gv}
    printed(blocks("## Stuck")[-1], names)
    return names


def states(f, a, b, moves_value=True):
    """The variables a, c, d, b, fc and fd, at the start and after each step."""
    c, d = b - R * (b - a), a + R * (b - a)
    fc, fd = f(c), f(d)
    while True:
        yield a, c, d, b, fc, fd
        if fc < fd:
            b, d, c = d, c, d - R * (d - a)
            fc, fd = f(c), fc if moves_value else fd
        else:
            a, c, d = c, d, c + R * (b - c)
            fc, fd = fd if moves_value else fc, f(d)


def parabola(x):
    return (x - 4.1) ** 2


def keeps_the_worse_probe(f, a, b, tol):
    for left, _, _, right, _, _ in states(lambda x: -f(x), a, b):
        if right - left <= tol:
            return (left + right) / 2
    return None


def pays_again(f, a, b, tol):
    """It reads the survivor once more, and then the new probe."""
    c, d = b - R * (b - a), a + R * (b - a)
    fc, fd = f(c), f(d)
    while b - a > tol:
        if fc < fd:
            b, d, c = d, c, d - R * (d - a)
            fd, fc = f(d), f(c)
        else:
            a, c, d = c, d, c + R * (b - c)
            fc, fd = f(c), f(d)
    return (a + b) / 2


# What the lesson says that each suspect does.
SUSPECTS = {"A": pays_again, "B": styles.stale, "C": keeps_the_worse_probe}


def probes_of(letter):
    places = []
    SUSPECTS[letter](lambda x: places.append(x) or parabola(x), 3, 5, 0.15)
    return places


def first_stray(places):
    """The number of the first probe that repeats a place, or is where x* can't be."""
    for count in range(2, len(places)):
        before, x = places[:count], places[count]
        best = min(before, key=parabola)
        low, high = min(x, best) - 1e-9, max(x, best) + 1e-9
        if math.isclose(x, best) or any(low < p < high for p in before if p != best):
            return count + 1
    return None


def test_the_solution_passes_and_the_hints_are_pieces_of_it(solved):
    assert gv.check(solved["my_search"]).passed
    solution = [line.split("#")[0].strip() for line in blocks("## Stuck")[-1].splitlines()]
    for hint in blocks("## Hints"):
        assert "\n".join(line.strip() for line in hint.splitlines()) in "\n".join(solution)


def test_the_solution_wastes_its_last_probe(solved):
    paid = gv.watch(solved["my_search"], "x^2", 0, 100, tol=10).evaluations
    assert paid == math.ceil(math.log(10 / 100, R)) + 2


def test_the_lines_that_wait_for_the_student_run(solved):
    printed(cell_with("mystery = gv.mystery"), solved)
    waiting = [c.source for c in CELLS if c.cell_type == "code" and c.source.startswith("# ")]
    assert len(waiting) == 4
    for source in waiting:
        printed(re.sub(r"(?m)^# ", "", source), solved)
    assert solved["mystery"].remaining == 12 - 1 - 7
    with pytest.raises(gv.SearchError, match="has been revealed"):
        solved["mystery"](50)


def test_run_all_makes_no_evaluation_and_reveals_nothing():
    shown = str([cell.outputs for cell in CELLS if cell.cell_type == "code"])
    assert "After 0 evaluations of 12" in shown
    assert "In fact" not in shown and "0.502" not in shown


def test_the_iterations_by_hand():
    steps = states(lambda x: x * x / 10 - 2 * math.sin(x), 0, 4)
    for row in cell_with("| before iteration 1").replace("−", "-").splitlines()[2:4]:
        assert list(map(float, row.split("|")[2:-1])) == pytest.approx(next(steps), abs=5e-4)
    a, c, d, _, fc, fd = next(steps)
    assert (a, c, fd) == pytest.approx((0.944, 1.528, -1.543), abs=5e-4)
    assert (round(d, 2), round(fc, 3)) == (1.89, KEYS["5c"]["answer"])


@pytest.mark.parametrize(
    ("letter", "fault"), [("A", "no-reuse"), ("B", "stale-value"), ("C", "wrong-side")]
)
def test_each_suspect_has_the_fault_that_the_lesson_says(letter, fault):
    run = gv.watch(SUSPECTS[letter], parabola, 3, 5, tol=0.15)
    shown, expected = (
        [(frame.counter, frame.panels[0].of_kind("marker")) for frame in film.frames]
        for film in (film_of(gv.suspect(letter)), stepper_film(run, x_star=4.1))
    )
    assert shown == expected
    assert gv.check(SUSPECTS[letter]).mistake == fault


def test_the_probes_that_give_the_suspects_away():
    a, b, c = map(probes_of, "ABC")
    assert (first_stray(a), first_stray(b)) == (3, 6)
    assert len({round(x, 9) for x in a}) == KEYS["5e"]["answer"]
    assert first_stray(b) - 2 == KEYS["5f"]["answer"]  # probe k + 2 follows the cut of step k
    assert (a[2], len(a), len(b)) == (pytest.approx(4.236, abs=5e-4), 14, 8)
    assert (b[4], b[1], b[5]) == pytest.approx((3.944, 4.236, 3.875), abs=5e-4)
    assert first_stray(c) == 3 and c[2] == pytest.approx(c[1] - R * (c[1] - 3))
    assert KEYS["5g"]["answer"] == f"[3, {c[1]:.3f}]"
    assert (c[2], SUSPECTS["C"](parabola, 3, 5, 0.15)) == pytest.approx((3.472, 3.056), abs=5e-4)


def test_a_stale_value_first_changes_a_comparison_in_iteration_4():
    both = zip(states(parabola, 3, 5), states(parabola, 3, 5, moves_value=False), strict=True)
    for _ in range(4):
        right, stale = next(both)
        assert right[:4] == stale[:4]
    assert right[4:] == pytest.approx((0.024, 0.002), abs=5e-4)
    assert stale[4:] == pytest.approx((0.024, 0.183), abs=5e-4)
    _, stale = next(both)
    assert stale[1] == pytest.approx(probes_of("B")[5])


def test_six_evaluations_leave_the_width_in_the_plan():
    a, b = gv.golden(gv.mystery("1"), 0, 100, budget=6).intervals[-1]
    assert f"= {b - a:.2f}$" in cell_with("With six evaluations")
