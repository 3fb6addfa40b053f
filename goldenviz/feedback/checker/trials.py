"""Run a search on six problems, and establish the facts of each run."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...methods import R
from ...run import Probe, best_of
from ...search.inputs import Function, Interval
from ..recording import MAX_TURNS, Caller, CutOff, Recording, TimedOut
from ..values import Address, find_numbers, find_roles

# As shares of the interval's width: a probe this near a point is at it, or is at it exactly.
NEAR = 5e-3
EXACT = 1e-6
SPARE = 3  # a search may go this many probes past tol: it may make a spare one, or aim at tol / 2
MAX_PROBES = 10_000  # room for a search that also plots its curve
_FEW_PROBES, _FEW_TURNS = 100, 200  # for a brief run, as when it has already proved endless
_MIN_SAMPLES = 8  # so many evenly spaced probes in a row are for a plot


class TrialProblem(NamedTuple):
    """A function to search, and its optimum."""

    name: str
    f: Function
    a: float
    b: float
    tol: float
    x_star: float
    maximize: bool = False
    # Its first two probes tie, and any subinterval may be kept. So only its outcome is judged.
    has_tie: bool = False

    @property
    def width(self) -> float:
        return self.b - self.a

    @property
    def optimum(self) -> float:
        return float(self.f(self.x_star))

    @property
    def needed(self) -> int:
        """How many evaluations golden-section search takes: one per iteration, and one more."""
        return math.ceil(math.log(self.tol / self.width, R)) + 1

    def share(self, x: float) -> float:
        """Return how far along x is, from 0 at a to 1 at b."""
        return (x - self.a) / self.width

    def coincide(self, x: float, y: float) -> bool:
        """Tell whether two points differ only by rounding."""
        return math.isclose(x, y, abs_tol=1e-7 * self.width)

    def negated(self, maximize: bool) -> "TrialProblem":
        """Return the problem for −f."""
        return self._replace(name=f"−({self.name})", f=lambda x: -self.f(x), maximize=maximize)

    def __str__(self) -> str:
        return f"{self.name} on [{self.a:g}, {self.b:g}] with tol = {self.tol:g}"


_CUSP = 53 * math.pi
_LEVEL = (R**2 + (1 - R) ** 2) / 2  # half way between the squares of the first probes on [0, 1]


def _lopsided(x: float) -> float:
    """Tie the first probes on [0, 1], however they are rounded, with x* not half way between."""
    return round(abs(x * x - _LEVEL), 10) + 3


# Between them they tell one slip from another, and let none hide:
# - The sides kept begin right-right, left-left, left-right and right-left. One optimum is an end.
# - Values of f lie above x in some and below it in others, and never between the ends.
#   So a value can't pass for a point.
# - In the third, points, values, counts and widths all lie far apart.
# - No inner optimum is a round number, and one tolerance is tight. So a rounded answer is wrong.
# - One has ints for ends, which make an integer array of whatever is built from them.
# - One interval is centred on zero, where |b| − |a| is no measure of its width.
# - A loop that tests half the width ends one iteration sooner on some, and two on others. One that
#   tests the gap between its probes ends where neither 4 tol nor 5 tol would.
# - None takes over 20 iterations. A search may have a limit of its own, and exact SymPy numbers
#   double in length in every iteration.
_MINIMA = [
    TrialProblem("(x − 5/7)² + 5", lambda x: (x - 5 / 7) ** 2 + 5, 0.0, 1.0, 0.01, 5 / 7),
    TrialProblem("(x − √13)² − 2", lambda x: (x - 13**0.5) ** 2 - 2, 3, 5, 0.001, 13**0.5),
    TrialProblem(
        "√|x − 53π| + 4000", lambda x: abs(x - _CUSP) ** 0.5 + 4000, 100.0, 260.0, 0.2, _CUSP
    ),
    TrialProblem("eˣ + 2", lambda x: math.exp(x) + 2, -3.0, -2.0, 0.001, -3),
    TrialProblem("|9300x − 1| + 2", lambda x: abs(9300 * x - 1) + 2, -3e-4, 3e-4, 1e-7, 1 / 9300),
    TrialProblem(
        "|x² − 0.263932| + 3", _lopsided, 0.0, 1.0, 0.005, math.sqrt(_LEVEL), has_tie=True
    ),
]
# By `maximize`.
PROBLEMS = {False: _MINIMA, True: [problem.negated(maximize=True) for problem in _MINIMA]}


class Stray(NamedTuple):
    """An evaluation off golden section's path, made when the next probe belonged at `expected`.

    `kind` says what it is at: the "survivor", an "end" of the problem, another "known" point, the
    "middle" of the interval, a "sample" of the curve, or something "unknown".
    """

    probe: Probe
    kind: str
    expected: float


class GoldenPath:
    """A search's probes, sorted into those on golden section's path and strays.

    Each iteration is worked out from the search's own numbers, so a small error counts only once.
    """

    def __init__(self, problem: TrialProblem, probes: Sequence[Probe]) -> None:
        self.intervals = [(problem.a, problem.b)]  # and then what each comparison leaves
        self.golden: list[Probe] = []
        self.errors: list[float] = []  # how far off each golden probe is, as a share of the width
        self.strays: list[Stray] = []
        self.survivor: Probe | None = None
        self.samples = _find_samples([p for p in probes if problem.a <= p.x <= problem.b])
        for probe in probes:
            if len(self.golden) <= problem.needed + SPARE:
                self._add(probe, problem.maximize)
        self.is_complete = len(self.golden) >= problem.needed  # it narrows the interval to tol
        self.is_overlong = len(self.golden) > problem.needed + SPARE
        self.last_golden = self.golden[-1].number if self.golden else 0
        # A kind of stray that it has since come back from is a habit, such as printing f(middle).
        habits = {kind for probe, kind, _ in self.strays if probe.number < self.last_golden}
        habits = habits - {"unknown"} | {"sample"} if self.golden else {"end"}
        self.unusual = [stray for stray in self.strays if stray.kind not in habits]

    def expected(self, near: float = -math.inf) -> float:
        """Return where the next probe belongs. The first may be either, so it is the one `near`."""
        a, b = self.intervals[-1]
        is_left = self.survivor.x >= (a + b) / 2 if self.survivor else near < (a + b) / 2
        return b - R * (b - a) if is_left else a + R * (b - a)

    def _add(self, probe: Probe, maximize: bool) -> None:
        (a, b), expected, rival = self.intervals[-1], self.expected(probe.x), self.survivor
        landmarks = {
            "golden": [expected],
            "survivor": [rival.x] if rival else [],
            "end": self.intervals[0],
            "known": [each.x for each in self.golden],
            "middle": [sum(interval) / 2 for interval in self.intervals[-2:]],
            "unknown": [probe.x],
        }
        for kind in landmarks:
            if any(abs(probe.x - x) <= NEAR * (b - a) for x in landmarks[kind]):
                break
        if probe.number in self.samples:  # some fall near golden points by chance
            kind = "sample"

        if kind in ("golden", "survivor"):  # a survivor that is placed afresh has a new x
            self.survivor = probe
        if kind != "golden":
            self.strays.append(Stray(probe, kind, expected))
            return
        self.golden.append(probe)
        self.errors.append(abs(probe.x - expected) / (b - a))
        if rival:
            c, d = sorted([rival.x, probe.x])
            self.survivor = best_of([rival, probe], maximize)
            self.intervals.append((a, d) if self.survivor.x == c else (c, b))


def _find_samples(probes: list[Probe]) -> set[int]:
    """Return the numbers of the probes that are in a long row of evenly spaced ones."""
    numbers: set[int] = set()
    for i in range(len(probes) - _MIN_SAMPLES + 1):
        row = probes[i : i + _MIN_SAMPLES]
        stride = row[1].x - row[0].x
        if all(
            abs(right.x - left.x - stride) < abs(stride) / 1000 for left, right in pairwise(row)
        ):
            numbers.update(probe.number for probe in row)
    return numbers


class Departure(NamedTuple):
    """Probe `number` belongs at `expected`. `probe` is what came instead, if anything did."""

    number: int
    expected: float
    probe: Probe | None


class Trial:
    """One run of the search, and the facts about it.

    `read_answer` adds those about what it returned: `points`, `interval`, `values`, `unchecked`,
    `is_unreadable` and `is_right`. That has to wait until every problem has been run.
    """

    def __init__(self, problem: TrialProblem, recording: Recording) -> None:
        self.problem = problem
        self.recording = recording
        self.probes = probes = recording.probes
        self.path = path = GoldenPath(problem, probes)
        self.returned = recording.error is None
        self.returned_nothing = self.returned and recording.answer is None
        self.was_cut_off = isinstance(recording.error, CutOff)
        # A grid is cut off while it still probes new points, so it need not be endless.
        is_sweeping = len({probe.x for probe in probes}) == len(probes) >= _FEW_PROBES
        self.is_endless = self.was_cut_off and not is_sweeping
        # Other probes used up its evaluations, while its search was going well.
        is_going_well = path.last_golden > MAX_PROBES / 2 and not path.is_overlong
        self.was_still_narrowing = (
            len(probes) == MAX_PROBES and is_going_well and not problem.has_tie
        )
        # If so, no other problem is run.
        self.was_too_long = isinstance(recording.error, TimedOut) or self.was_still_narrowing
        a, b = problem.a - problem.tol / 1000, problem.b + problem.tol / 1000
        self.outside = next((probe for probe in probes if not a <= probe.x <= b), None)
        # They are taken now, since the next run may change the very object that it returned.
        self.parts = find_numbers(recording.answer)

    def read_answer(self, roles: dict[Address, str]) -> None:
        """Sort the answer's numbers by role, and judge its points."""
        xs, ends, self.values = (
            [self.parts[key].number for key in roles if roles[key] == role]
            for role in ("x", "end", "value")
        )
        self.points = xs + ends
        self.interval = (min(ends), max(ends)) if len(ends) > 1 else ()
        self.unchecked = [part for key, part in self.parts.items() if key not in roles]
        self.is_unreadable = self.recording.answer is not None and not self.points
        self.is_right = self.allows_for(self.problem.x_star, self.problem.x_star)

    def allows_for(self, a: float, b: float) -> bool:
        """Tell whether the answer would be right wherever x* was in [a, b].

        Its x must be within tol of x*. Its interval must hold x*, and be no wider than tol.
        """
        tol = self.problem.tol * (1 + EXACT)
        if self.interval:
            (low, high), slack = self.interval, NEAR * (b - a) + EXACT * tol
            if low - slack > a or b > high + slack or high - low > tol:
                return False
        return bool(self.points) and all(b - tol <= x <= a + tol for x in self.points)

    def answers_with(self, interval: Interval) -> bool:
        """Tell whether it returned this interval, or its midpoint."""
        a, b = interval
        if self.interval:
            return math.dist(self.interval, interval) <= (b - a) / 1000
        return self._answers_at((a + b) / 2, b - a)

    def _answers_at(self, x: float, width: float) -> bool:
        return len(self.points) == 1 and abs(self.points[0] - x) <= width / 1000

    @cached_property
    def wrong_values(self) -> list[float]:
        """The values beside a right x that f does not take near x*, or that are another probe's."""
        if not self.is_right:
            return []
        known = {probe.x: probe.value for probe in self.path.golden}
        own = known.get(self.points[0])
        if own and len(self.points) == len(self.values) == 1:
            (value,) = self.values
            if value in known.values() and not math.isclose(value, own, rel_tol=1e-12):
                return self.values
        # A search may return the midpoint with its best value, which is up to 2 tol from x*.
        problem, optimum = self.problem, self.problem.optimum
        spread = max(abs(problem.f(problem.x_star + k * problem.tol) - optimum) for k in (-2, 2))
        return [value for value in self.values if not abs(value - optimum) <= spread]

    @cached_property
    def stopped_at(self) -> Interval | None:
        """The interval that it held when its loop ended, if its probes and its answer show that."""
        path = self.path
        # It may end with a probe or two at its answer. Any others mean that it went on.
        closing = [p is path.survivor or p.x in self.points for p, _, _ in path.unusual]
        if not path.is_complete and (len(closing) > 2 or not all(closing)):
            return None
        for a, b in path.intervals[-2:]:  # it need not have compared its last probe
            if self.answers_with((a, b)):
                return a, b
        inner = [path.survivor.x, path.expected()] if path.survivor else []
        return (a, b) if any(self._answers_at(x, b - a) for x in inner) else None

    @cached_property
    def departure(self) -> Departure | None:
        """Where it left golden section's path, other than by ending too soon."""
        path, count = self.path, len(self.probes)
        if self.problem.has_tie or path.is_complete or self.stopped_at or self.was_still_narrowing:
            return None
        if not (self.returned or self.was_cut_off or path.unusual):
            return None  # an error ended it before it could go wrong
        later = [s for s in path.strays if s.probe.number > path.last_golden and s.kind != "sample"]
        if suspects := path.unusual + later:
            probe, _, expected = suspects[0]
            # Without its x, nothing tells its last probes at its answer from misplaced probes.
            if self.returned and not (self.points or self.outside) and probe.number > count - 3:
                return None
            if probe.number < count or self.interval or probe.x not in self.points:
                return Departure(probe.number, expected, probe)
        has_a_point = any(self.problem.a <= x <= self.problem.b for x in self.points)
        return Departure(count + 1, path.expected(), None) if has_a_point else None

    def cite_probe(self, number: int) -> str:
        """Return ", evaluated at line 9 (fc = f(c)),", or nothing if none of its lines ran."""
        for line in self.recording.lines:
            if line.evaluations >= number:
                return f", evaluated at {line.source.cite(line.number)},"
        return ""


class Fault(NamedTuple):
    """What is wrong. `kind` is a value of `Feedback.mistake`, and `words` are about `trial`.

    The trace opens at probe number `at_probe`, which belongs at `expected`, or else at the end.
    """

    trial: Trial
    kind: str
    headline: str
    words: str
    at_probe: int = MAX_PROBES + 1
    expected: float | None = None


def run_trials(caller: Caller, problems: list[TrialProblem], briefly: bool = False) -> list[Trial]:
    """Run the search on each problem, or until it is cut off and more runs would show no more."""
    trials = []
    for problem in problems:
        limits = (_FEW_PROBES, _FEW_TURNS) if briefly else (MAX_PROBES, MAX_TURNS)
        recording = caller.record(
            problem.f, problem.a, problem.b, problem.tol, problem.maximize, *limits
        )
        trial = Trial(problem, recording)
        trials.append(trial)
        is_on_course = all(each.path.is_complete for each in trials)
        if trial.was_too_long or (trial.was_cut_off and is_on_course):
            break
        briefly |= trial.is_endless

    first = {} if caller.global_f else trials[0].parts  # the f that we replace may keep the count
    constant = {key for key in first if all(t.parts.get(key) == first[key] for t in trials)}

    def find_roles_in(trial: Trial) -> dict[Address, str]:
        problem = trial.problem
        return find_roles(trial.parts, problem.a, problem.b, problem.optimum, constant)

    # A search returns the same things in the same order every time. So their roles are read off
    # the third problem, where one can't be taken for another. But (None, 0) would show no roles.
    usual = {}
    if len(trials) > 2 and any(part.role != "count" for part in trials[2].parts.values()):
        usual = find_roles_in(trials[2])
    for trial in trials:
        trial.read_answer(
            usual if usual and usual.keys() <= trial.parts.keys() else find_roles_in(trial)
        )
    return trials


def without_tie(trials: list[Trial]) -> list[Trial]:
    """Return the trials on which every right search makes the same probes."""
    return [trial for trial in trials if not trial.problem.has_tie]
