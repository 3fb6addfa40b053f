"""Broken searches to diagnose from their pictures. Reading this file spoils lesson 05."""

from dataclasses import replace
from functools import partial

from ..search.inputs import Function
from ..search.methods import R
from ..search.watch import watch
from ..widgets.view import View
from ..widgets.views import stepper

FAULTS = {"A": "no-reuse", "B": "stale-value", "C": "wrong-side"}


def faulty(fault: str, f: Function, a: float, b: float, tol: float) -> float:
    c, d = b - R * (b - a), a + R * (b - a)
    fc, fd = f(c), f(d)
    while b - a > tol:
        if (fc < fd) != (fault == "wrong-side"):
            b, d, fd = d, c, fd if fault == "stale-value" else fc
            c = a + R * (d - a)
            fd = f(d) if fault == "no-reuse" else fd
            fc = f(c)
        else:
            a, c, fc = c, d, fc if fault == "stale-value" else fd
            d = b - R * (b - c)
            fc = f(c) if fault == "no-reuse" else fc
            fd = f(d)
    return (a + b) / 2


def suspect(letter: str) -> View:
    """The probes of broken search "A", "B" or "C", on (x − 4.1)² over [3, 5]."""
    name = str(letter).upper()
    if name not in FAULTS:
        raise ValueError(f"There is no suspect {letter!r}. Choose from {', '.join(FAULTS)}.")
    run = watch(
        partial(faulty, FAULTS[name]), "(x - 4.1)^2", 3, 5, tol=0.15, name=f"suspect {name}"
    )
    return stepper(replace(run, cautions=()), x_star=4.1, title=f"Suspect {name}")
