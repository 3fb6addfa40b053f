"""Feedback on a student's search, over a stepper that plays the evidence."""

from dataclasses import replace
from html import escape
from typing import Any

from ..drawing.film import Film
from ..errors import SearchError
from ..pictures.stepper.film import stepper_film
from ..player.page import as_text
from ..player.view import View
from .from_probes import run_from_probes
from .mistakes import HEADLINES, Trial, trials
from .recording import Search, taking_tol

_MOST_PROBES_SHOWN = 40


class Feedback(View):
    """`passed` says whether the search is right. If it is not, `mistake` names the kind."""

    def __init__(self, trial: Trial, tried: int) -> None:
        problem, finding = trial.problem, trial.finding
        self.passed = finding is None
        self.mistake = finding.kind if finding else None
        if finding:
            words = f"✗ {HEADLINES[finding.kind]}.\nWe tried {problem}. {finding.words}"
        else:
            words = f"✓ Your search passed all {tried} problems.\nHere it is on {problem}."
        self._has_evidence = bool(trial.probes)
        super().__init__([_evidence(trial)], words)

    def _repr_mimebundle_(self, **_: Any) -> Any:
        if self._has_evidence:
            return super()._repr_mimebundle_()
        headline, words = self._title.split("\n", 1)
        html = as_text(f"<p><strong>{escape(headline)}</strong> {escape(words)}</p>")
        return {"text/html": html, "text/plain": repr(self)}

    def _repr_page_(self) -> str | None:
        return super()._repr_page_() if self._has_evidence else None


def _evidence(trial: Trial) -> Film:
    """A stepper of the trial's probes. It opens on the one that shows the mistake."""
    problem = trial.problem
    probes = trial.probes[:_MOST_PROBES_SHOWN]
    reason = "the search made no more probes" if probes == trial.probes else "we show no more"
    run = run_from_probes(
        "your search", problem.f, (problem.a, problem.b), probes, maximize=False, reason=reason
    )
    film = replace(stepper_film(run, x_star=problem.x_star), notes=(), summary="")
    if trial.finding is None or trial.finding.at is None:
        return film
    reaching_it = [step.number for step in run.steps if step.evaluations >= trial.finding.at]
    step_number = min(reaching_it, default=len(run.steps))
    frame = 2 * step_number - 1  # the frame in which that step compares its probes
    return replace(film, start=frame, still=frame)


def check(search: Search) -> Feedback:
    """Try `search(f, a, b, tol)` on a handful of problems, and name its mistake if it has one.

    It should shrink [a, b] until b − a ≤ tol, then return x, (x, f(x)) or the last interval.

    >>> def guess(f, a, b, tol):
    ...     return (a + b) / 2
    >>> feedback = gv.check(guess)
    >>> feedback.passed, feedback.mistake
    (False, 'no-probes')
    """
    with_tol = taking_tol(search)
    if with_tol is None:
        raise SearchError(
            f"check needs a function of four arguments, search(f, a, b, tol), not {search!r}. "
            "Pass the function itself, without calling it."
        )
    done = trials(with_tol)
    return Feedback(min(done, key=_rank), len(done))


def _rank(trial: Trial) -> int:
    """The mistake to report is the one that comes first in HEADLINES. No mistake comes last."""
    if trial.finding is None:
        return len(HEADLINES)
    return list(HEADLINES).index(trial.finding.kind)
