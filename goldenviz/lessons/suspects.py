"""Broken searches to diagnose from their pictures. Reading this file spoils lesson 05."""

from dataclasses import replace

from ..feedback.watch import watch
from ..pictures.stepper.film import stepper_film
from ..player.view import View
from ..search.inputs import Function
from ..search.methods import R


def no_reuse(f: Function, a: float, b: float, tol: float) -> float:
    c, d = b - R * (b - a), a + R * (b - a)
    fc, fd = f(c), f(d)
    while b - a > tol:
        if fc < fd:
            b, d = d, c
            c = a + R * (d - a)
            fd, fc = f(d), f(c)  # the mistake: f(d) was already known
        else:
            a, c = c, d
            d = b - R * (b - c)
            fc, fd = f(c), f(d)  # the mistake: f(c) was already known
    return (a + b) / 2


def stale_value(f: Function, a: float, b: float, tol: float) -> float:
    c, d = b - R * (b - a), a + R * (b - a)
    fc, fd = f(c), f(d)
    while b - a > tol:
        if fc < fd:
            b, d = d, c  # the mistake: fd is left behind
            c = a + R * (d - a)
            fc = f(c)
        else:
            a, c = c, d  # the mistake: fc is left behind
            d = b - R * (b - c)
            fd = f(d)
    return (a + b) / 2


def wrong_side(f: Function, a: float, b: float, tol: float) -> float:
    c, d = b - R * (b - a), a + R * (b - a)
    fc, fd = f(c), f(d)
    while b - a > tol:
        if fc >= fd:  # the mistake: this keeps the worse probe
            b, d, fd = d, c, fc
            c = a + R * (d - a)
            fc = f(c)
        else:
            a, c, fc = c, d, fd
            d = b - R * (b - c)
            fd = f(d)
    return (a + b) / 2


SUSPECTS = {"A": no_reuse, "B": stale_value, "C": wrong_side}


def suspect(letter: str) -> View:
    """The probes of broken search "A", "B" or "C", on (x − 4.1)² over [3, 5].

    >>> gv.suspect("A")
    Suspect A
    suspect A: 7 steps, 14 evaluations...
    """
    name = str(letter).upper()
    if name not in SUSPECTS:
        raise ValueError(f"There is no suspect {letter!r}. Choose from {', '.join(SUSPECTS)}.")
    run = watch(SUSPECTS[name], "(x - 4.1)^2", 3, 5, tol=0.15, name=f"suspect {name}")
    without_hints = replace(run, cautions=())
    return View([stepper_film(without_hints, x_star=4.1)], f"Suspect {name}")
