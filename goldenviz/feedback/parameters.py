"""What each parameter of someone's search is for: by its name if that is plain, else by place.

A parameter's *meaning* is what its name suggests. Its *role* is what we decide to give it.
"""

import re
from collections.abc import Sequence
from inspect import Parameter
from itertools import dropwhile, pairwise

# Each pattern is tried on a whole name, in lower case and with _ between its words.
# The first that fits gives the name's meaning.
_NAMES = {
    "switch": r"verbose|verbosity|debug|disp|display|(show|print|plot|return)(_.*)?|trace|log",
    "other": (
        r"[fy]_?(tol|eps).*|(tol|eps)_?[fy]|f_?[abcd]|(.*_)?(ratio|digits|decimals)|phi|gr|args|"
        r"kwargs|params|options|callback|mode|method|flag|sign|seed|gap|ties|notation|"
        r"min_?(it|eval).*|min_?steps"
    ),
    "count": (
        r"n|k|[nik]_?max|max_?[nk]|(n|num|number)_.*|num|max_?(fun|step|depth)|budget|cap|limit|"
        r"(.*_)?(n|max|num)?(ite?|its|itr|iters?|itera[a-z]+)(_?max|_.*)?|"
        r"(.*_)?(n|max|num)?(steps|evals|evaluations|fev|calls|count|loops)|max_?eval"
    ),
    "relative": r"es|ea|r_?tol|rel_?(tol|eps|err).*|relative_.*|(tol|eps)_?rel|.*percent.*",
    "maximize": r"maximi[sz]e|maximi[sz]ing|(find|is|seek|search)_?max(imum|imi[sz]e)?",
    "minimize": r"minimi[sz]e|minimi[sz]ing|(find|is|seek|search)_?min(imum|imi[sz]e)?",
    "tol": (
        r"(.*_)?(x|a|xa|abs)?(tol|toler[a-z]+|eps|epsi?lon|precision|accuracy|error|threshold)"
        r"(_?x|_.*)?|e|ep|err|acc|prec|delta|ε|(.*_)?(width|length)"
    ),
    "f": (
        r"f|f_?x|(.*_)?(obj|my|cost|f)?(fn|fun|fcn|func[a-z]*|funk[a-z]*|objective)(_.*)?|"
        r"f?_?obj|obj_?f|cost|loss"
    ),
    "a": (
        r"a_?(0|1|init|start)?|xa|l|lb|x_?l|minimum|.*_(lo|low|lower|left|min)|"
        r"(x_?)?(lo|low|lower|left|min|start|begin)(_?x|_?bound|_.*)?"
    ),
    "b": (
        r"b_?(0|1|init|start)?|xb|[ruh]|[ur]b|x_?[urh]|maximum|.*_(hi|high|upper|right|max)|"
        r"(x_?)?(hi|high|up|upper|right|max|end|stop)(_?x|_?bound|_.*)?"
    ),
    "interval": r"(.*_)?(interval[oe]?|bounds|bracket|brack|limits|range|domain|segment)|ab",
}
_NEVER_F = ("a", "tol", "tolerance", "eps", "epsilon")
_BY_PLACE = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)


def meaning_of_name(name: str) -> str | None:
    """One of the keys of _NAMES, or None if the name says nothing."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", name).lower().strip("_")
    return next((key for key, names in _NAMES.items() if re.fullmatch(names, words)), None)


def meaning_of(parameter: Parameter) -> str | None:
    """What its name says that a parameter is, unless its default or its type says otherwise."""
    meaning, default = meaning_of_name(parameter.name), parameter.default
    if isinstance(default, bool) or parameter.annotation in (bool, "bool"):
        if parameter.name in ("max", "maximum"):
            return "maximize"
        if parameter.name in ("min", "minimum"):
            return "minimize"
        return meaning if meaning in ("maximize", "minimize") else "switch"
    if meaning is None and isinstance(default, str | tuple | list | dict):
        return "other"
    if meaning is None and callable(default) and not is_required(parameter):
        return "other"
    if meaning == "tol" and parameter.name.startswith(("prec", "acc")) and _is_whole(parameter):
        return "other"  # precision=6 counts digits
    return meaning


def is_required(parameter: Parameter) -> bool:
    return parameter.default is Parameter.empty


def match(parameters: Sequence[Parameter]) -> dict[str, str]:
    """The name of the parameter for each role that one can be found for.

    The roles are f, a, b, interval (in place of a and b), tol, maximize and minimize.
    """
    # The required ones are tried first, since in (f, x0, x1, a=1, b=2) a and b are not the ends.
    roles = _problem([p for p in parameters if is_required(p)])
    if not is_whole_problem(roles):
        roles = _problem(parameters)

    left_over = [p for p in parameters if p.name not in roles.values()]
    for flag in ("maximize", "minimize"):
        for parameter in _meaning(flag, left_over)[:1]:
            roles[flag] = parameter.name
    last_end = roles.get("b") or roles.get("interval")
    tol = _tolerance(left_over, list(dropwhile(lambda p: p.name != last_end, parameters)))
    return {**roles, "tol": tol.name} if tol else roles


def has_ends(roles: dict[str, str]) -> bool:
    return "a" in roles or "interval" in roles


def is_whole_problem(roles: dict[str, str]) -> bool:
    return "f" in roles and has_ends(roles)


def _meaning(meaning: str, parameters: Sequence[Parameter]) -> list[Parameter]:
    return [p for p in parameters if meaning_of(p) == meaning]


def _problem(parameters: Sequence[Parameter]) -> dict[str, str]:
    """The parameters for f and for the ends."""
    roles = _named_ends(parameters)
    others = [p for p in parameters if p.name not in roles.values()]
    named_f = _meaning("f", others)
    if named_f:
        roles["f"] = named_f[0].name
    elif others and others[0] is parameters[0] and _could_be_f(others[0]):
        roles["f"] = others[0].name
    if has_ends(roles):
        return roles

    ends = [p for p in others if p.name != roles.get("f") and _could_be_an_end(p)]
    if len(ends) == 1 and not named_f and "f" in roles:  # (x1, x2, tol) has two ends and no f
        return {"a": roles["f"], "b": ends[0].name}
    if len(ends) >= 2:
        roles |= {"a": ends[0].name, "b": ends[1].name}
    return roles


def _named_ends(parameters: Sequence[Parameter]) -> dict[str, str]:
    """One end's name proves little, as in (f, b, c). It takes two, side by side."""
    for left, right in [*pairwise(parameters), *pairwise(reversed(parameters))]:
        letters = (left.name + right.name).lower()
        go_together = len(letters) > 2 or letters in ("ab", "lr", "lu", "lh")
        if (meaning_of(left), meaning_of(right)) == ("a", "b") and go_together:
            return {"a": left.name, "b": right.name}
    names = [p.name for p in _meaning("interval", parameters)]
    if "bounds" in names:  # a search keeps to its bounds, but may leave a bracket
        return {"interval": "bounds"}
    return {"interval": names[0]} if names else {}


def _could_be_f(parameter: Parameter) -> bool:
    """A first parameter nearly always is, even if it is called phi, error or L."""
    return parameter.name not in _NEVER_F and meaning_of(parameter) != "count"


def _could_be_an_end(parameter: Parameter) -> bool:
    is_unclaimed = meaning_of(parameter) in (None, "a", "b")
    is_a_letter = len(parameter.name) == 1 and is_required(parameter)  # as in (f, s, e)
    return parameter.kind in _BY_PLACE and (is_unclaimed or is_a_letter)


def _tolerance(left_over: list[Parameter], after_the_ends: Sequence[Parameter]) -> Parameter | None:
    """The one called tol; else the first with a name like it; else the next, if it could be."""
    named = [p for p in left_over if p.name == "tol"]
    named += [p for p in left_over if p.name == "tolerance"]
    # Bazaraa's book calls the last interval's length l.
    named += [p for p in left_over if meaning_of(p) == "tol" or p.name == "l"]
    if named:
        return named[0]
    following = [p for p in after_the_ends if p in left_over]
    if not following or not _could_be_tol(following[0]):
        return None
    # In (f, a, b, c, tau=1e-5) the small default marks the tolerance, and c is a third point.
    small = [p for p in following if isinstance(p.default, float) and 0 < p.default <= 0.01]
    return next(filter(_could_be_tol, small), following[0])


def _could_be_tol(parameter: Parameter) -> bool:
    default = parameter.default
    is_the_ratio = isinstance(default, float) and round(default, 2) in (0.38, 0.62, 1.62)
    if parameter.kind not in _BY_PLACE or _is_whole(parameter) or is_the_ratio:
        return False
    if parameter.name in ("k", "gap") and is_required(parameter):  # neither says enough
        return True
    # Once the ends are found, a name such as h or min_step is free to be a length.
    return meaning_of(parameter) in (None, "relative", "a", "b")


def _is_whole(parameter: Parameter) -> bool:
    return parameter.annotation in (int, "int") or isinstance(parameter.default, int)
