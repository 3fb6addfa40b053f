"""Feedback on a student's search, over a trace that opens on the evidence."""

from dataclasses import replace
from html import escape
from textwrap import dedent
from typing import Any

from ..drawing.film import Film, Frame, Slider
from ..player.page import as_text
from ..player.view import View
from .calling import CannotCall, Search, caller_for
from .checker.verdict import Verdict, judge
from .trace.film import trace_film

_NO_TOL = """We need to tell it how narrow to make the interval, and it has no parameter for that.
Give it one, and stop its loop when b − a ≤ tol:

    def search(f, a, b, tol):"""


class Feedback(View):
    """`passed` says whether the search is right. If it is not, `mistake` names the kind."""

    def __init__(self, mistake: str | None, words: str, evidence: Film | None) -> None:
        self.passed = mistake is None
        self.mistake = mistake
        self._has_evidence = evidence is not None
        blank = Film([Frame([], "")], [Slider("line", [""])], "")
        super().__init__([evidence or blank], words)

    def __repr__(self) -> str:
        return self._title

    def _repr_mimebundle_(self, **_: Any) -> Any:
        if self._has_evidence:
            return super()._repr_mimebundle_()
        return {"text/html": _as_html(self._title), "text/plain": repr(self)}

    def _repr_page_(self) -> str | None:
        return super()._repr_page_() if self._has_evidence else None


def _as_html(words: str) -> str:
    """A bold headline, and then paragraphs. An indented one is code."""
    headline, rest = words.split("\n", 1)
    html = f"<p><strong>{escape(headline)}</strong></p>"
    for paragraph in rest.split("\n\n"):
        if paragraph.startswith(" "):
            html += f"<pre><code>{escape(dedent(paragraph))}</code></pre>"
        else:
            html += f"<p>{escape(paragraph)}</p>"
    return as_text(html)


def _evidence(verdict: Verdict) -> Film | None:
    """The trace of the run that the verdict speaks of, opened at the line that it names."""
    trial, fault = verdict.trial, verdict.fault
    if not trial.probes and trial.returned and trial.recording.answer is None:
        return None
    film = trace_film(
        trial.recording,
        trial.problem.f,
        trial.problem.maximize,
        x_star=trial.problem.x_star,
        at_probe=fault.at_probe if fault else None,
        expected=fault.expected if fault else None,
        at_end=fault is not None and fault.at_probe is None,
    )
    return replace(film, problem="")  # the verdict names it


def check(search: Search, maximize: bool = False) -> Feedback:
    """Try `search(f, a, b, tol)` on six problems, and say what is wrong with it, if anything is.

    It should shrink [a, b] until b − a ≤ tol, then return x, (x, f(x)) or the last interval.
    Its arguments may come in another order, and its result may be a dict or a named tuple.
    With `maximize=True` the problems are hills, and it should find their tops.

    >>> def guess(f, a, b, tol):
    ...     return (a + b) / 2
    >>> feedback = gv.check(guess)
    >>> feedback.passed, feedback.mistake
    (False, 'no-probes')
    """
    try:
        caller = caller_for(search)
        if not caller.takes_tol:
            raise CannotCall(_NO_TOL)
    except CannotCall as reason:
        return Feedback("signature", f"✗ We can't call it, so it is not checked.\n{reason}", None)
    verdict = judge(caller, bool(maximize))
    mistake = verdict.fault.kind if verdict.fault else None
    return Feedback(mistake, "\n".join(verdict.lines), _evidence(verdict))
