"""The call that works a sheet's problem again, and how closely it agrees with the key.

A key is rounded to four decimals at every step, as on paper. `golden` rounds only what it prints,
so their last digits may differ. The key says by how much.
"""

from decimal import Decimal

from ..formulas import formula
from ..search.methods import golden
from ..search.notation import NOTATIONS, OURS
from .problems import RATIO, Problem, four_decimals


def call_for(problem: Problem) -> str:
    """As Python code, with the formula in letters that a keyboard has."""
    arguments = [repr(str(formula(problem.text))), str(problem.a), str(problem.b)]
    arguments += [f"ratio={RATIO}", f"steps={len(problem.rows)}"]
    if problem.maximize:
        arguments.append("maximize=True")
    if problem.notation != OURS:
        presets = {notation: name for name, notation in NOTATIONS.items()}
        given = presets.get(problem.notation, problem.notation.names)
        arguments.append(f"notation={given!r}")
    return f"gv.golden({', '.join(arguments)})"


def agreement_with_call(problem: Problem) -> str:
    """A sentence that gives the largest differences between the key and what its call prints."""
    run = golden(
        problem.text,
        problem.a,
        problem.b,
        ratio=float(RATIO),
        steps=len(problem.rows),
        maximize=problem.maximize,
        notation=problem.notation,
    )
    places = [(problem.answer, run.x)]
    values = []
    for row, step in zip(problem.rows, run.steps, strict=True):
        c, d = step.probes
        places += [(row.c, c.x), (row.d, d.x)]  # every later end was once a probe
        values += [(row.fc, c.value), (row.fd, d.value)]

    differences = []
    for name, pairs in (("x", places), ("f", values)):
        if largest := _largest_difference(pairs):
            differences.append(f"{largest} in {name}")
    if not differences:
        return "The call gives the same x and f, to the last digit."
    return f"The call differs from this key by at most {' and '.join(differences)}."


def _largest_difference(pairs: list[tuple[Decimal, float]]) -> Decimal:
    return max(abs(on_paper - four_decimals(computed)) for on_paper, computed in pairs)
