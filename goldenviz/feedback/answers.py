"""The numbers in whatever a search returns, with the role of each where its name gives one."""

import re
from collections.abc import Mapping, Sequence
from numbers import Integral
from typing import Any, Literal, NamedTuple

from ..run import Run
from ..search.inputs import real

Role = Literal["x", "end", "value", "count", "unknown"]
PLACES = ("x", "end")
Key = tuple[str | int, ...]  # the names and indices that lead to a number

# Names are matched in lower case, without underscores or spaces.
_NAMES: dict[Role, str] = {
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
_MAX_ITEMS = 8  # anything longer is a history, not an answer
_MAX_DEPTH = 3  # as in ({"interval": (a, b)}, history)


class Part(NamedTuple):
    """One number of an answer. `name` is empty if it has only a position."""

    number: float
    name: str
    role: Role


def numbers_in(answer: Any, key: Key = ()) -> dict[Key, Part]:
    """Collect the numbers in a tuple, array, dict or object, but not those in a history.

    >>> [(part.number, part.role) for part in numbers_in(({"x_min": 0.5}, 12)).values()]
    [(0.5, 'x'), (12.0, 'count')]
    """
    if isinstance(answer, Run):
        answer = {"x": answer.x, "interval": answer.intervals[-1]}
    number = real(answer)
    if number is None:
        found: dict[Key, Part] = {}
        for step, item in _items_of(answer, depth=len(key)).items():
            found |= numbers_in(item, (*key, step))
        return found
    if type(answer).__name__ == "bool":  # Python's or numpy's
        return {}
    name = next((step for step in reversed(key) if isinstance(step, str)), "")
    plain = re.sub(r"[_ ]", "", name.lower())
    default: Role = "count" if isinstance(answer, Integral) else "unknown"
    role = next((role for role, names in _NAMES.items() if re.fullmatch(names, plain)), default)
    return {key: Part(number, name, role)}


def _items_of(answer: Any, depth: int) -> Mapping[Any, Any]:
    if depth == _MAX_DEPTH or (depth and callable(answer)):
        return {}
    if hasattr(answer, "_asdict"):
        answer = answer._asdict()
    if isinstance(answer, Mapping):
        return {str(name): item for name, item in answer.items() if not isinstance(name, int)}
    if getattr(answer, "ndim", 0) and hasattr(answer, "tolist"):
        answer = answer.tolist()
    if isinstance(answer, tuple | list):
        # Inside an answer, a list is a history unless it is a pair of numbers.
        is_a_pair = len(answer) == 2 and None not in map(real, answer)
        is_history = depth > 0 and isinstance(answer, list) and not is_a_pair
        return {} if is_history or len(answer) > _MAX_ITEMS else dict(enumerate(answer))
    names = [*getattr(answer, "__dict__", ()), *getattr(answer, "__slots__", ()), "x"]
    return {name: getattr(answer, name, None) for name in names if not name.startswith("_")}


def format_answer(answer: Any, parts: Sequence[Part]) -> str:
    """Write an answer by its numbers, without passing them off as all that it holds."""
    is_flat = real(answer) is not None or None not in map(real, _items_of(answer, 0).values())
    return ("" if is_flat else "a result that holds ") + format_parts(parts)


def format_parts(parts: Sequence[Part]) -> str:
    """Write an answer's numbers, as in "0.7", "(0.7, 5)" or "(x = 0.7, interval = 0.6, 0.8)"."""
    texts, last_name = [], ""
    for number, name, _ in parts:
        texts.append(f"{name} = {number:.7g}" if name not in ("", last_name) else f"{number:.7g}")
        last_name = name
    return texts[0] if len(texts) == 1 else f"({', '.join(texts)})"
