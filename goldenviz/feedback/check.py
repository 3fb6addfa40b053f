"""Feedback on a student's search, over a trace that opens on the evidence."""

import inspect
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from html import escape
from textwrap import dedent
from typing import Any

from ..drawing.film import Film, Frame
from ..drawing.panel import Panel
from ..player.page import as_text
from ..player.view import View
from .calling import HOW_TO_CALL, CannotCall, caller_for
from .checker.verdict import Verdict, judge
from .recording import Search
from .trace.film import trace_film

_NOT_CHECKED = "✗ We can't tell how to give it our problems, so it is not checked.\n" + HOW_TO_CALL
_RELATIVE = (
    "✗ It did not pass with {} = tol, but that name suggests a relative tolerance.\n"
    "We can judge only a search that stops once b − a ≤ tol. Make yours do so, and name it tol."
)


class Feedback(View):
    """`passed` says whether the search is right. If it is not, `mistake` names the kind."""

    def __init__(self, mistake: str | None, words: str, verdict: Verdict | None = None) -> None:
        self.passed = mistake is None
        self.mistake = mistake
        self._title = words
        self._verdict = verdict
        self._has_evidence = verdict is not None and not verdict.trial.is_blank

    @cached_property
    def _films(self) -> Sequence[Film]:  # type: ignore[override]
        """The trace is drawn only if it is shown or saved, so an autograder never waits for it."""
        if self._verdict is None:
            return [Film([Frame([Panel(height=10)], "")], [], "")]
        return [_evidence(self._verdict)]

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
            html += f'<pre tabindex="0"><code>{escape(dedent(paragraph))}</code></pre>'
        else:
            html += f"<p>{escape(paragraph)}</p>"
    return as_text(html)


def _evidence(verdict: Verdict) -> Film:
    """The trace of the run that the verdict speaks of, opened at the line that it names."""
    trial, fault = verdict.trial, verdict.fault
    film = trace_film(
        trial.recording,
        trial.problem.f,
        trial.problem.maximize,
        fog=False,
        x_star=trial.problem.x_star,
        at_probe=fault.at_probe if fault else None,
        expected=fault.expected if fault else None,
        at_end=fault is not None and fault.at_probe is None,
    )
    return replace(film, problem="")  # the verdict names it


def check(search: Search, maximize: bool = False) -> Feedback:
    """Try `search(f, a, b, tol)` on six problems, and say what is wrong with it, if anything is.

    Parameters
    ----------
    search : callable
        It should shrink [a, b] until b − a ≤ tol, then return x, (x, f(x)) or the last interval.
        Its arguments may come in another order, and its result may be a dict or a named tuple.
        It may also take an iteration cap, or read a global function in place of `f`.
    maximize : bool
        If true, the problems are hills, and it should find their tops.

    Returns
    -------
    Feedback
        The verdict, over a trace of the search. It has `passed` and `mistake`.

    Examples
    --------
    >>> def guess(f, a, b, tol):
    ...     return (a + b) / 2
    >>> feedback = gv.check(guess)
    >>> feedback.passed, feedback.mistake
    (False, 'no-probes')
    """
    try:
        caller = caller_for(search)
    except CannotCall:
        caller = None
    if caller is None or "tol" not in caller.roles:
        return Feedback("signature", _NOT_CHECKED)
    verdict = judge(caller, bool(maximize))
    mistake = verdict.fault.kind if verdict.fault else None
    # A tolerance that is named as a relative one may yet be used as a width. Only a pass shows it.
    if mistake and not caller.takes_tol:
        return Feedback("signature", _RELATIVE.format(caller.roles["tol"]))
    if mistake == "no-probes" and inspect.isclass(search):  # it waits for a method to be called
        return Feedback("signature", _NOT_CHECKED)
    return Feedback(mistake, "\n".join(verdict.lines), verdict)
