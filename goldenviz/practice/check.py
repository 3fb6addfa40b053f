"""Feedback on a student's search, over a stepper that plays the evidence."""

from dataclasses import replace
from html import escape
from typing import Any

from ..figures.stepper import stepper_film
from ..search.inputs import SearchError
from ..search.watch import Search, proved, taking_tol
from ..widgets.bundle import as_text
from ..widgets.view import View
from .mistakes import HEADLINES, Trial, trials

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
        probes = trial.probes[:_MOST_PROBES_SHOWN]
        reason = "the search made no more probes" if probes == trial.probes else "we show no more"
        run = proved("your search", problem.f, (problem.a, problem.b), probes, False, reason)
        film = replace(stepper_film(run, x_star=problem.x_star), notes=(), summary="")
        if finding and finding.at:
            step = next(
                (s.number for s in run.steps if s.evaluations >= finding.at), len(run.steps)
            )
            film = replace(film, start=2 * step - 1, still=2 * step - 1)
        self._has_evidence = bool(probes)
        super().__init__([film], words)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        if self._has_evidence:
            return super()._repr_mimebundle_()
        headline, words = map(escape, self._title.split("\n", 1))
        html = as_text(f"<p><strong>{headline}</strong> {words}</p>")
        return {"text/html": html, "text/plain": repr(self)}


def check(search: Search) -> Feedback:
    """Try `search(f, a, b, tol)` on a handful of problems, and name its mistake if it has one.

    It should shrink [a, b] until b − a ≤ tol, then return x, (x, f(x)) or the last interval.
    """
    with_tol = taking_tol(search)
    if with_tol is None:
        raise SearchError(
            f"check needs a function of four arguments, search(f, a, b, tol), not {search!r}. "
            "Pass the function itself, without calling it."
        )
    done = trials(with_tol)
    kinds = list(HEADLINES)
    first = min(done, key=lambda t: kinds.index(t.finding.kind) if t.finding else len(kinds))
    return Feedback(first, len(done))
