"""Broken searches to diagnose from their pictures. Reading this file spoils lesson 05."""

import operator
from dataclasses import replace

from ..feedback.checker.slips import EVALUATES_BOTH, VALUE_LEFT_BEHIND, Program
from ..feedback.watch import watch
from ..pictures.stepper.film import stepper_film
from ..player.view import View

SUSPECTS = {
    "A": Program(left=EVALUATES_BOTH, right=EVALUATES_BOTH),
    "B": Program(left=VALUE_LEFT_BEHIND, right=VALUE_LEFT_BEHIND),
    "C": Program(keeps_left=operator.ge),  # this keeps the worse probe
}


def suspect(letter: str) -> View:
    """Show the probes of a broken search, on (x − 4.1)² over [3, 5].

    Parameters
    ----------
    letter : {"A", "B", "C"}
        One of the suspects of lesson 5.

    Returns
    -------
    View
        A stepper without the cautions, which would give the mistake away.

    Examples
    --------
    >>> gv.suspect("A")
    Suspect A
    suspect A: 7 iterations, 14 evaluations...
    """
    name = str(letter).upper()
    if name not in SUSPECTS:
        raise ValueError(f"There is no suspect {letter!r}. Choose from {', '.join(SUSPECTS)}.")
    run = watch(SUSPECTS[name].search, "(x - 4.1)^2", 3, 5, tol=0.15, name=f"suspect {name}")
    without_hints = replace(run, cautions=())
    film = stepper_film(without_hints, x_star=4.1)
    # All three make the same first comparison, so a still of it gives none of them away.
    return View([replace(film, still=1)], f"Suspect {name}")
