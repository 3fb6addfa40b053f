"""Find the numbers inside a student's values: in their variables, and in what a search returns."""

import math
import re
import reprlib
from itertools import islice
from numbers import Integral, Number
from types import ModuleType
from typing import Any, NamedTuple

from ..run import Run
from ..search.formatting import cut_short, plural
from ..search.inputs import real

_MAX_FIELDS = 12  # of a dict or an object whose parts are traced, or are read inside an answer
_MAX_TRACED_ITEMS = 4  # of such a list
_MAX_ANSWER_ITEMS = 8  # a longer list is a history, not an answer

# What a number in an answer stands for, by its name in lower case with no underscores or spaces.
_ROLE_NAMES = {
    "x": (
        r"x|x(min|max|opt|star|best|mid|\*)|(arg|best|opt|optimal|min|max)x|arg(min|max)|"
        r"m(in|ax)imi[sz]er"
    ),
    "end": (
        r"(final|last)?(interval|bracket)|(final|last)(range|bounds)|"
        r"a|b|lo|hi|low|high|lower|upper|left|right|x[lu]|[lu]b"
    ),
    "value": (
        r"fun|f|y|fx|f\(x\)|[fy]x?(min|max|opt|star|best|val|\*)|(best|opt|min|max)([fy]|fx)|"
        r"(f|fx|fun|func|function|best|opt|min|max)?value|val|cost|objective"
    ),
}

Address = tuple[str | int, ...]  # the names and indices that lead to a number


def _is_sequence(value: Any) -> bool:
    # Its type is asked, since an object's own __getattr__ may do anything.
    return isinstance(value, list | tuple) or (hasattr(type(value), "ndim") and value.ndim > 0)


def _get_items(value: Any, max_length: int) -> dict[Any, Any]:
    """Return a short sequence's items by index, or a dict's or an object's by name."""
    if hasattr(type(value), "_asdict"):
        value = value._asdict()
    if _is_sequence(value):
        return dict(enumerate(value)) if len(value) <= max_length else {}
    if isinstance(value, dict):
        # A dict with other keys, such as a cache, may be long.
        return {name: value[name] for name in islice(value, 100) if isinstance(name, str)}
    names = [*getattr(value, "__dict__", ()), *getattr(type(value), "__slots__", ())]
    return {name: getattr(value, name, None) for name in names if not name.startswith("_")}


class Copier:
    """Copies variables for the trace, without calling any of the student's code.

    The trace tells variables apart by identity, so one object always gives the very same float.
    """

    def __init__(self) -> None:
        # By id. Each object is kept too, so that no other can take its id.
        self._floats: dict[int, tuple[Any, float | None]] = {}

    def to_float(self, value: Any) -> float | None:
        """Convert a real number of any type. Anything else gives None."""
        if isinstance(value, float):
            return value
        # SymPy's exact numbers, such as sqrt(5), are expressions.
        if not isinstance(value, Number) and not type(value).__module__.startswith("sympy."):
            return None
        if id(value) not in self._floats:
            self._floats[id(value)] = value, self._evaluate(value)
        return self._floats[id(value)][1]

    def _evaluate(self, value: Any) -> float | None:
        # An exact SymPy probe is made of earlier ones. float() would work them all out again.
        combine: Any = {"Add": sum, "Mul": math.prod}.get(type(value).__name__)
        if not combine:
            return real(value)
        terms = list(map(self.to_float, value.args))
        return None if None in terms else combine(terms)

    def copy(self, name: str, value: Any, depth: int = 2) -> dict[str, float | str]:
        """Return the value under its name, or each part of a small one, such as `self.x[0]`.

        What is not a number becomes a few words.
        """
        if isinstance(value, bool | str | None):
            return {name: cut_short(repr(value), 22)}
        if isinstance(value, int) and abs(value) < 10**15:
            return {name: value}
        if (number := self.to_float(value)) is not None:
            return {name: number}
        if isinstance(value, ModuleType) or (callable(value) and name != "self"):
            return {}

        items = _get_items(value, _MAX_TRACED_ITEMS)
        if not (depth and 0 < len(items) <= _MAX_FIELDS):
            is_sized = _is_sequence(value) or isinstance(value, dict | set)
            return {name: plural(len(value), "item") if is_sized else f"({type(value).__name__})"}
        parts: dict[str, float | str] = {}
        for key, item in items.items():
            is_indexed = isinstance(key, int) or isinstance(value, dict)
            parts |= self.copy(
                f"{name}[{key!r}]" if is_indexed else f"{name}.{key}", item, depth - 1
            )
        return parts


class AnswerPart(NamedTuple):
    """One number of an answer.

    `name` is empty if it has only a position. `role` is "x", "end" or "value" if its name says
    so. Otherwise it is "count" for an int, and "unknown" for any other number.
    """

    number: float
    name: str
    role: str


def _get_answer_items(answer: Any, depth: int) -> dict[Any, Any]:
    """Return the items of an answer, or of something inside it, unless that is a history."""
    if isinstance(answer, Run):
        return {"x": answer.x, "interval": answer.intervals[-1]}
    # Inside an answer, a list or an array is a history unless it is a pair of numbers.
    is_list = _is_sequence(answer) and not isinstance(answer, tuple)
    is_history = is_list and (len(answer) != 2 or None in map(real, answer))
    items = _get_items(answer, _MAX_ANSWER_ITEMS)
    is_large = len(items) > _MAX_FIELDS  # such as a figure
    if depth > 2 or (depth and (is_history or is_large or callable(answer))):
        return {}
    return {"x": answer.x, **items} if hasattr(type(answer), "x") else items  # a property


def find_numbers(answer: Any, key: Address = (), name: str = "") -> dict[Address, AnswerPart]:
    """Collect the numbers in a tuple, array, dict or object, but not those in a history.

    >>> [(part.number, part.role) for part in find_numbers(({"x_min": 0.5}, 12)).values()]
    [(0.5, 'x'), (12.0, 'count')]
    """
    number = real(answer)
    if number is None or type(answer).__name__ == "bool":  # Python's or numpy's
        parts: dict[Address, AnswerPart] = {}
        for step, item in _get_answer_items(answer, len(key)).items():
            parts |= find_numbers(item, (*key, step), step if isinstance(step, str) else name)
        return parts
    for role, names in _ROLE_NAMES.items():
        if re.fullmatch(names, re.sub("[_ ]", "", name.lower())):
            return {key: AnswerPart(number, name, role)}
    return {key: AnswerPart(number, name, "count" if isinstance(answer, Integral) else "unknown")}


def format_answer(answer: Any, depth: int = 0) -> str:
    """Write an answer in short, with dots for a history.

    >>> format_answer(({"x": 2 / 3}, [1, 2, 3]))
    '((x = 0.6666667), …)'
    """
    if answer is None or isinstance(answer, bool | str):
        return reprlib.repr(answer)
    if (number := real(answer)) is not None:
        return f"{number:.7g}"
    texts = [
        (f"{key} = " if isinstance(key, str) else "") + format_answer(item, depth + 1)
        for key, item in _get_answer_items(answer, depth).items()
    ]
    if not texts:
        return "…" if depth else cut_short(reprlib.repr(answer), 80)
    return f"({', '.join(texts)})"


def find_roles(
    parts: dict[Address, AnswerPart], a: float, b: float, optimum: float, constant: set[Address]
) -> dict[Address, str]:
    """Decide which numbers of an answer are x, an end or a value of f. The rest go unchecked.

    A name decides if it is plain, and otherwise the number's size: it is a point if it is in
    [a, b], and a value if it is near the `optimum`. The `constant` numbers never change.
    """
    roles = {key: part.role for key, part in parts.items() if part.role in _ROLE_NAMES}
    inside = [
        k for k, (x, _, role) in parts.items() if a <= x <= b and role not in ("count", "end")
    ]
    # An unnamed point is x, unless there is another in the same tuple. Then they span an interval.
    tuples = [key[:-1] for key in inside if not parts[key].name]
    for key in inside:
        if key[:-1] in tuples:
            roles[key] = "end" if tuples.count(key[:-1]) > 1 else "x"
    if "x" not in roles.values():  # then it may be under any name, even "value"
        roles |= {key: "x" for key in inside if parts[key].name}
    # A result may repeat the ends that it was given, but not as its last interval.
    given = [key for key in roles if parts[key].number in (a, b)]
    if len(given) > 1 and (roles[given[0]] == "x" or isinstance(given[0][-1], str)):
        roles = {key: roles[key] for key in roles if key not in given}
    if parts and not {"x", "end"} & {*roles.values()}:  # with no point, some number is a wrong x
        likeliest = min(
            parts, key=lambda k: (not a <= parts[k].number <= b, parts[k].role == "count")
        )
        roles[likeliest] = "x"

    spare = []  # the unnamed numbers that have no other use
    for index, (key, (number, name, role)) in enumerate(parts.items()):
        is_count = (role == "count" and key not in constant) or number in range(2, 100)
        is_error_bound = index > 0 and 0 < number < 1
        if abs(abs(number) - abs(optimum)) < 1.5 or not math.isfinite(number):
            roles.setdefault(key, "value")
        elif not (key in roles or name or is_count or is_error_bound or number in (a, b)):
            spare.append(key)
    if spare and "value" not in roles.values():
        roles[spare[0]] = "value"
    return roles
