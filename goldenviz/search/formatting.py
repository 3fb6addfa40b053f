"""Write numbers, functions, and the sentences that state a run's problem and its result."""

import math
import re
import sys
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import pairwise

from ..run import Run
from .inputs import Function, Interval, is_formula, value_or_nan
from .true_curve import Instrument

# A float holds about this many digits after its first.
_FLOAT_DIGITS = 16


def exponent_of(x: float) -> int:
    """Return the power of ten of a positive number's first digit: 2 for 345, -2 for 0.012."""
    return math.floor(math.log10(x))


def format_distinct(values: Iterable[float], decimals: int = 4) -> list[str]:
    """Write values alike, with more than `decimals` places where the closest two need it."""
    values = list(values)
    finite = sorted({value for value in values if math.isfinite(value)})
    largest = max((abs(value) for value in finite), default=0.0) or 1.0
    closest = min([largest, *(right - left for left, right in pairwise(finite))])
    style = _number_style(exponent_of(largest), 1 - exponent_of(closest), decimals)
    texts = []
    for value in values:
        text = format(value, style)
        # A small value must not be written as zero, unless it is negligible beside the rest.
        if float(text) == 0 and abs(value) >= 1e-9 * largest:
            text = f"{value:.1e}"
        texts.append(text)

    # Written alike, two tiny numbers beside a large one can still look equal.
    return texts if len(set(texts)) >= len(set(values)) else list(map(repr, values))


def format_number(x: float, decimals: int = 4) -> str:
    """Write one number, with more than `decimals` places if it is too small for those."""
    return format_distinct([x], decimals)[0]


def _number_style(exponent: int, needed: int, wanted: int) -> str:
    """Return a format for numbers near 10^exponent, from the decimals that they need and want.

    Its z writes -0.00 as 0.00.
    """
    if -4 < exponent < 15:
        wanted = min(wanted, 6 - exponent)  # a large number has digits enough before its point
        places = min(max(needed, wanted), _FLOAT_DIGITS - exponent)
        return f"z.{max(places, 0)}f"
    places = min(max(exponent + needed, 2), _FLOAT_DIGITS)
    return f"z.{places}e"


def format_interval(a: float, b: float) -> str:
    return "[{}, {}]".format(*format_ends(a, b))


def format_ends(a: float, b: float) -> tuple[str, str]:
    """Write the ends rounded outwards, so that they hold all that the interval does."""
    left, right = format_distinct((a, b))
    return _format_end(a, left, outwards=-1), _format_end(b, right, outwards=1)


def _format_end(x: float, nearest: str, outwards: int) -> str:
    if not math.isfinite(x) or float(f"{x:.4g}") == x:  # 2 reads better as 2 than as 2.0000
        return f"{x:zg}"
    digits = Decimal(nearest)
    last_place = Decimal(f"1e{digits.as_tuple().exponent}")
    # The margin lets 3.0000000000000004 be written as 3.0000.
    if outwards * (x - float(nearest)) <= 1e-6 * float(last_place):
        return nearest
    moved = format(digits + outwards * last_place, "e" if "e" in nearest else "f")
    return re.sub(r"(?<=e[+-])(?=\d$)", "0", moved)  # a Decimal writes e-4 for a float's e-04


def align_columns(rows: Sequence[Sequence[str]]) -> str:
    """Write a table as plain text."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.rjust, row, widths)).rstrip() for row in rows)


def optimum_name(maximize: bool) -> str:
    return "maximum" if maximize else "minimum"


def plural(count: int, noun: str) -> str:
    ending = "" if count == 1 else "s"
    return f"{count:,} {noun}{ending}"


# Not "<lambda>", a private name, or what a decorator tends to call the function that it returns.
_TELLING_NAME = re.compile(r"(?!_|(f|inner|wrapped|wrapper)$)\w+")


def describe_function(f: Function) -> str:
    """Return "f(x) = x^2" or "f(x) = cost(x)", or just "f(x)" if nothing true can be added.

    An object's own text is never used, since it might give a mystery away.
    """
    remark = ""
    while isinstance(f, Instrument):
        remark = " (with rounded or noisy values)"
        f = f._f
    if is_formula(f):
        return f"f(x) = {f}{remark}"
    name = str(getattr(f, "__name__", ""))
    # A wrapper borrows the name of another function, whose values it may have changed. The name
    # is its own only if it has taken that function's place, as with an @ line.
    module = sys.modules.get(getattr(f, "__module__", ""))
    is_borrowed = hasattr(f, "__wrapped__") and getattr(module, name, None) is not f
    if is_borrowed or not _TELLING_NAME.fullmatch(name):
        return f"f(x){remark}"
    return f"f(x) = {name}(x){remark}"


def format_exact(x: float) -> str:
    """Write a number that the user gave, with all of its digits and no more."""
    return f"{float(x):z}".removesuffix(".0")


def cut_short(text: str, length: int) -> str:
    """Return at most this many characters, with dots at the end if any are missing."""
    return text if len(text) <= length else text[: length - 1] + "…"


def format_cautions(run: Run) -> list[str]:
    return [f"Caution: {caution}" for caution in run.cautions]


def summarize(run: Run, with_value: bool = True) -> str:
    """Return the run's cost, its result and why it stopped. `with_value` adds a value of f."""
    last, proved = run.intervals[-1], proved_interval(run)
    interval = f"The final interval of uncertainty, rounded outwards, is {format_interval(*last)}"
    if proved != last:
        interval = (
            f"The function values prove only the interval {format_interval(*proved)}, "
            f"although the search narrowed it to {format_interval(*last)}"
        )
    if probe := run.answering_probe:
        answer = f"best probe {format_answer(run)}, where f = {format_number(probe.value)}"
    else:
        answer = f"midpoint {format_answer(run)}{_format_final_value(run) if with_value else ''}"
    return (
        f"{describe_cost(run)}. {interval}. "
        f"The estimate of the {'maximizer' if run.maximize else 'minimizer'} is the {answer}. "
        f"The search stopped because {run.reason}."
    )


def proved_interval(run: Run) -> Interval:
    """Return the last interval, widened as far as the run's cautions demand."""
    ends = list(run.intervals[-1])
    for caution in run.cautions:
        ends += caution.proved or ()
    return min(ends), max(ends)


def _format_final_value(run: Run) -> str:
    """Return the summary's clause about f. A formula is pure, so only it may be called again."""
    if is_formula(run.f) and not math.isnan(value := value_or_nan(run.f, run.x)):
        return f", where f = {format_number(value)} (one more evaluation, not counted)"
    return f" (the best probe gave {format_number(run.best.value)})" if run.best else ""


def format_answer(run: Run) -> str:
    """Return run.x, to the digits that the last interval justifies."""
    a, b = run.intervals[-1]
    return format_distinct((a, run.x, b))[1]


def describe_cost(run: Run) -> str:
    """Return a phrase such as "golden: 16 iterations, 17 evaluations"."""
    iterations = plural(len(run.steps), "iteration")
    return f"{run.method}: {iterations}, {plural(run.evaluations, 'evaluation')}"


def describe_problem(run: Run, hide_f: bool = False) -> str:
    """Return what was searched, where and for what, as a sentence for a handout."""
    a, b = map(format_exact, run.intervals[0])
    f = "f(x)" if hide_f else describe_function(run.f)
    return f"Find the {optimum_name(run.maximize)} of {f} on [{a}, {b}]."


def describe_problems(runs: Sequence[Run]) -> str:
    """Return the problem that these runs share, or else each one's own."""
    if len(set(map(describe_problem, runs))) == 1:
        return describe_problem(runs[0])
    return " ".join(f"{run.method}: {describe_problem(run)}" for run in runs)
