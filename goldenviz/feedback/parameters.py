"""What each parameter of someone's search is for: by its name if that is plain, else by place."""

import re
from collections.abc import Sequence
from inspect import Parameter

# Each pattern is tried on a whole name, in lower case and with _ between its words.
# The first that fits gives the name's meaning.
_NAMES = {
    "count": r"n|k|nn|n_?max|[ik]_?max|max_?[nk]|num|(.*_)?(n|max|num)?(it|its|itr|iters?|"
    r"itera[a-z]+|steps|max_?step|evals?|evaluations|fev|calls|count|loops|budget)(_?max|_.*)?|"
    r"(n|num|number)_.*|maxfun",
    "relative": r"es|ea|r_?tol|rel_?(tol|eps|err).*|relative_.*|(tol|eps)_?rel|.*percent.*",
    "other": r"[fy]_?(tol|eps).*|(tol|eps)_?[fy]|f_?[abcd]|ratio|.*_ratio|phi|gr|args|kwargs|"
    r"params|options|callback|mode|method|sign|seed|digits|decimals|resolution|gap|ties|notation",
    "switch": r"verbose|verbosity|debug|disp|display|(show|print|plot|return)(_.*)?|trace|log",
    "maximize": r"maximi[sz]e|maximi[sz]ing|(find|is|seek|search)_?max(imum|imi[sz]e)?",
    "minimize": r"minimi[sz]e|minimi[sz]ing|(find|is|seek|search)_?min(imum|imi[sz]e)?",
    "tol": r"(.*_)?(x|a|xa|abs)?(tol|toler[a-z]+|eps|epsi?lon|precision|accuracy|error|threshold)"
    r"(_?x|_.*)?|e|err|acc|prec|delta|ε",
    "f": r"f|fx|f_x|fn|(.*_)?(obj|my|cost)?(fun|fcn|func[a-z]*|funk[a-z]*|objective)(_.*)?|"
    r"obj|cost|loss|.*_fn?",
    "a": r"a_?(0|1|init)?|xa|l|lb|x_?l|(x_?)?(lo|low|lower|left|min|start|begin)(_?x|_?bound|_.*)?|"
    r".*_(lo|low|lower|left|min|start)|minimum",
    "b": r"b_?(0|1|init)?|xb|[ruh]|[ur]b|x_?[urh]|(x_?)?(hi|high|up|upper|right|max|end|stop)"
    r"(_?x|_?bound|_.*)?|.*_(hi|high|upper|right|max|end)|maximum",
    "interval": r"(.*_)?(interval[oe]?|bounds|bracket|brack|limits|range|domain|segment)|ab",
}
_BY_PLACE = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)


def meaning_of(parameter: Parameter) -> str | None:
    """What its name and its default say that a parameter is, or None if they don't say."""
    name = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", parameter.name).lower().strip("_")
    meaning = next((key for key, names in _NAMES.items() if re.fullmatch(names, name)), None)
    default = parameter.default
    if isinstance(default, bool) or parameter.annotation in (bool, "bool"):
        if name in ("max", "maximum", "min", "minimum"):
            return "maximize" if meaning == "b" else "minimize"
        return meaning if meaning in ("maximize", "minimize") else "switch"
    if meaning is None and isinstance(default, str | tuple | list | dict):
        return "other"
    return meaning


def is_required(parameter: Parameter) -> bool:
    return parameter.default is Parameter.empty


def match(parameters: Sequence[Parameter]) -> dict[str, str]:
    """The name of the parameter for each role that one can be found for.

    The roles are f, a, b, interval (in place of a and b), tol, maximize and minimize.
    """
    meanings = {p.name: meaning_of(p) for p in parameters}
    placed = [p.name for p in parameters if p.kind in _BY_PLACE]
    roles = _problem_by_place(placed, meanings) or _problem_by_name(placed, meanings)
    left_over = [p for p in parameters if p.name not in roles.values()]
    for parameter in left_over:
        if meanings[parameter.name] in ("maximize", "minimize"):
            roles.setdefault(str(meanings[parameter.name]), parameter.name)
    tol = _tolerance(left_over)
    return {**roles, "tol": tol.name} if tol else roles


def _problem_by_place(placed: list[str], meanings: dict[str, str | None]) -> dict[str, str]:
    """The first three parameters as f, a and b, unless one's name says otherwise."""
    roles = dict(zip(("f", "a", "b"), placed, strict=False))
    fits = all(meanings[name] in (role, None) for role, name in roles.items())
    return roles if fits and len(roles) == 3 else {}


def _problem_by_name(placed: list[str], meanings: dict[str, str | None]) -> dict[str, str]:
    def named(meaning: str) -> list[str]:
        return [name for name in meanings if meanings[name] == meaning]

    roles = {}
    if named("f"):
        roles["f"] = named("f")[0]
    if named("a") and named("b"):
        roles |= {"a": named("a")[0], "b": named("b")[0]}
    elif named("interval"):  # bounds must be kept to, and a bracket is only a place to start
        roles["interval"] = "bounds" if "bounds" in meanings else named("interval")[0]

    # One end's name proves little, as in (f, b, c), so such a name may still go by place.
    free = [n for n in placed if n not in roles.values() and meanings[n] in ("a", "b", None)]
    has_ends = "a" in roles or "interval" in roles
    is_one_to_spare = has_ends or len(free) != 2
    if "f" not in roles and free and free[0] == placed[0] and is_one_to_spare:
        roles["f"] = free.pop(0)
    if not has_ends:
        roles |= dict(zip(("a", "b"), free, strict=False))
    return roles


def _tolerance(left_over: list[Parameter]) -> Parameter | None:
    """The one called tol; else the first with a name like it; else the next, if it could be."""
    for name in ("tol", "tolerance"):
        for parameter in left_over:
            if parameter.name == name:
                return parameter
    for parameter in left_over:
        if meaning_of(parameter) == "tol" and not _is_a_count(parameter):
            return parameter
    for parameter in left_over[:1]:
        # Once the ends are found, a letter such as l or h is free to be a length.
        is_unclaimed = meaning_of(parameter) in (None, "relative", "a", "b")
        if parameter.kind in _BY_PLACE and is_unclaimed and _could_be_a_width(parameter):
            return parameter
    return None


def _is_a_count(parameter: Parameter) -> bool:
    """Whether it takes whole numbers, as `precision=6` does."""
    default = parameter.default
    return parameter.annotation in (int, "int") or (isinstance(default, int) and default > 1)


def _could_be_a_width(parameter: Parameter) -> bool:
    default = parameter.default
    is_the_ratio = isinstance(default, float) and round(default, 2) in (0.38, 0.62, 1.62)
    is_a_function = callable(default) and not is_required(parameter)
    return not (_is_a_count(parameter) or is_the_ratio or is_a_function)
