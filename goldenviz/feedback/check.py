"""`gv.check`: a verdict on a student's search, over a trace that opens on the evidence.

The verdict says only what is established: the facts, the first departure, and a cause.
`checker/trials.py` finds the facts, `faults.py` judges them, and `causes.py` explains a departure.
"""

import inspect
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from ..drawing.film import Film, Frame
from ..drawing.panel import Panel
from ..player.view import View
from ..search.formatting import plural
from .calling import HOW_TO_CALL, CannotCall, caller_for, list_global_functions
from .checker.faults import find_fault, write_notes
from .checker.trials import PROBLEMS, Fault, Trial, run_trials
from .recording import Caller, Search
from .trace import trace_film


class Feedback(View):
    """The verdict on a search. It displays over a trace of that search.

    Attributes
    ----------
    passed : bool
    mistake : str or None
        The kind of the gravest fault, such as "stale-value". The reference lists them all.
    """

    def __init__(
        self, mistake: str | None, lines: list[str], trial: Trial | None = None, *opening: Any
    ) -> None:
        """`opening` is where the trial's trace opens, as `trace_film` takes it."""
        self.passed = mistake is None
        self.mistake = mistake
        self._title = "\n".join(lines).rstrip()
        self._trial = trial
        self._opening = opening

    @cached_property
    def _films(self) -> Sequence[Film]:  # type: ignore[override]
        """The trace is drawn only if it is shown or saved, so an autograder never waits for it."""
        trial = self._trial
        if not trial or not trial.recording.lines:  # the verdict stands alone
            return [Film([Frame([Panel(height=10)], "")], [], "")]
        film = trace_film(trial.recording, False, trial.problem.x_star, *self._opening)
        return [replace(film, problem="")]  # the verdict names it

    def __repr__(self) -> str:
        return self._title


def check(search: Search, maximize: bool = False) -> Feedback:
    """Try `search(f, a, b, tol)` on six problems, and say what is wrong with it, if anything is.

    Parameters
    ----------
    search : callable
        It should shrink [a, b] until b − a ≤ tol, then return x, (x, f(x)) or the last interval.
        Its arguments may come in another order, and its result may be a dict or a named tuple.
        It may also take an iteration cap, or read a global function in place of `f`.
    maximize : bool, default False
        If true, each problem has a maximum, and the search should find that.

    Returns
    -------
    Feedback
        The verdict, over a trace of the search. It has `passed` and `mistake`.

    Notes
    -----
    Six digits of r, placing a probe at a + b − x, stopping on half the width, and a few spare
    evaluations all pass, with a note. One problem has ints for ends, so points kept in an integer
    array fail. One has tol = 1e-7, so an answer that is rounded to six decimals fails.
    A default iteration cap below 30 is overridden.

    The search's numbers may be numpy's, mpmath's or SymPy's, or a Decimal or a Fraction. Exact
    SymPy numbers double in length in every iteration, so checking them can take minutes.

    Examples
    --------
    >>> def guess(f, a, b, tol):
    ...     return (a + b) / 2
    >>> feedback = gv.check(guess)
    >>> feedback.passed, feedback.mistake
    (False, 'no-probes')
    """
    not_checked = Feedback(
        "signature", ["✗ We can't tell how to call your search, so it is not checked.", HOW_TO_CALL]
    )
    try:
        caller = caller_for(search, raise_caps=True)
    except CannotCall:
        return not_checked
    if "tol" not in caller.roles:
        return not_checked

    trials = run_trials(caller, PROBLEMS[bool(maximize)])
    fault = find_fault(caller, trials)
    if not fault:
        first = trials[0]
        lines = [f"✓ Your search passed all {len(trials)} problems.", *_describe_call(caller)]
        lines += [f"One was {first.problem}. {_describe_outcome(first)}", *write_notes(trials)]
        return Feedback(None, lines, first)
    # A tolerance that is named as a relative one may yet be used as a width. Only a pass shows it.
    if not caller.takes_width:
        name = caller.roles["tol"]
        lines = [
            f"✗ It did not pass with {name} = tol, but that name suggests a relative tolerance.",
            "We can judge only a search that stops once b − a ≤ tol. "
            "Make yours do so, and name it tol.",
        ]
        return Feedback("signature", lines)
    if fault.kind == "no-probes" and inspect.isclass(search):  # it waits for a method call
        return not_checked
    return _report(caller, trials, fault)


def _passes(caller: Caller, maximize: bool, briefly: bool = False) -> bool:
    trials = run_trials(caller, PROBLEMS[maximize], briefly)
    return all(trial.is_right for trial in trials) and not find_fault(caller, trials)


def _report(caller: Caller, trials: list[Trial], fault: Fault) -> Feedback:
    """Word the verdict on a search that fails."""
    trial = fault.trial
    fault = _find_deeper_fault(caller, trials, fault) or fault
    lines = [f"✗ {fault.headline[0].upper()}{fault.headline[1:]}.", *_describe_call(caller)]
    if trial.returned_nothing and not trial.probes:  # it has yet to be written
        return Feedback(fault.kind, [*lines, f"We tried {trial.problem}. {fault.words}"])

    if not (trial.was_cut_off or any(t.is_unreadable or t.wrong_values for t in trials)):
        right = sum(each.is_right for each in trials)
        lines.append(
            f"Its answer is right, to within tol, on {right} of the {len(trials)} problems."
        )
    # A search can make enough evaluations and still stop early, if it leaves the last one unused.
    with_cost = fault.kind != "early" or len(trial.probes) < trial.problem.needed
    facts = f"We tried {trial.problem}. {_describe_outcome(trial, with_cost)}"
    if fault.at_probe > len(trial.probes) and (last := trial.recording.last):  # it opens there
        facts += f" It ended at {last.source.cite(last.number)}."
    lines += [facts, fault.words]

    return Feedback(fault.kind, lines, trial, fault.at_probe, fault.expected)


def _find_deeper_fault(caller: Caller, trials: list[Trial], fault: Fault) -> Fault | None:
    """Run the search again, to see if a plainer reason lies behind this fault."""
    trial, first, maximize = fault.trial, trials[0], fault.trial.problem.maximize
    if not first.returned:  # another run would be as slow, and show no more
        return None
    has_flag = caller.roles.keys() & {"maximize", "minimize"}
    if first.departure and not has_flag and _passes(caller, not maximize):
        if not maximize:
            advice = "For that, use gv.check(search, maximize=True)."
            words = f"{fault.words}\nIt passes as a search for a maximum. {advice}"
            return fault._replace(words=words)
        hint = (
            "We found no maximize flag to set. If it has another switch for that, check a wrapper "
            "that sets it: lambda f, a, b, tol: my_search(...).\n"
            "It passes as a search for a minimum. For that, leave out maximize=True."
        )
        return Fault(trial, "wrong-side", "it searches for a minimum", hint)

    (again,) = run_trials(caller, [first.problem])
    if {probe.x for probe in again.probes} != {probe.x for probe in first.probes}:
        headline = "it chooses different probes when it is given the same problem again"
        hint = "Does it keep anything from one call to the next, or draw random numbers?"
        return Fault(trial, "unexplained", headline, hint)

    for other in [] if caller.global_f else list_global_functions(caller.search):
        if _passes(caller._replace(global_f=other), maximize, briefly=True):
            headline = f"it calls the global {other.name}, in place of the function that we give it"
            hint = f"With ours in its place, it passes. Call {caller.roles['f']} every time."
            return Fault(trial, "no-probes", headline, hint)
    return None


def _describe_call(caller: Caller) -> Iterator[str]:
    """Say what the search was given, other than through its parameters for the problem."""
    if caller.global_f:
        name = caller.global_f.name
        yield f"It has no parameter for f, so we tried our problems in place of {name}(x)."
    for name, value in caller.extras.items():
        yield f"We called it with {name}={value}."


def _describe_outcome(trial: Trial, with_cost: bool = True) -> str:
    """Say how a run ended, and what it cost."""
    said, problem = f"In that run, {trial.recording.ending}.", trial.problem
    if trial.returned:
        said += f" The true x* is {problem.x_star:.7g}."
        if with_cost:
            cost = plural(len(trial.probes), "evaluation")
            said += f" The search made {cost}, and golden section needs {problem.needed}."
    return said
