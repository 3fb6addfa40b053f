"""The quantities that a column may hold, and what its heading says about that."""

import re
from typing import NamedTuple

POINTS = ("a", "b", "c", "d", "next a", "next b")
STEPS = ("step", "step from 0", "step from 2")
EVALUATIONS = ("evaluations", "evaluations without reuse")

# Every quantity with its meaning, in the order in which a student works them out.
QUANTITIES = {
    **dict.fromkeys(STEPS, "step"),
    "a": "left end",
    "b": "right end",
    "f(a)": "f(left end)",
    "f(b)": "f(right end)",
    "width": "width",
    "half width": "half width",
    "midpoint": "midpoint",
    "f(midpoint)": "f(midpoint)",
    "ratio": "ratio",
    "distance": "distance to far probe",
    "short distance": "distance to near probe",
    "c": "left probe",
    "d": "right probe",
    "gap": "gap between probes",
    "f(c)": "f(left probe)",
    "f(d)": "f(right probe)",
    **dict.fromkeys(EVALUATIONS, "evaluations so far"),
    "best": "better probe",
    "f(best)": "f(better probe)",
    "cut from": "left end of the part cut off",
    "cut to": "right end of the part cut off",
    "next a": "next left end",
    "next b": "next right end",
    "f(next a)": "f(next left end)",
    "f(next b)": "f(next right end)",
    "next width": "next width",
    "next half width": "next half width",
    "next midpoint": "next midpoint",
    "f(next midpoint)": "f(next midpoint)",
    "ea": "error bound in %",
    "ea as a fraction": "relative error bound",
}
VALUES = tuple(quantity for quantity in QUANTITIES if quantity.startswith("f("))


class Heading(NamedTuple):
    """A column is one of the `likely` quantities, unless its numbers show a `possible` one."""

    likely: tuple[str, ...]
    possible: tuple[str, ...] = ()


_LEFT = r"x?(lo|low|lower|left)(end|bound|limit)?|xl|from"
_RIGHT = r"x?(hi|high|upper|right)(end|bound|limit)?|x[ur]|to"
_AFTER = r"(new|next|kept)({0})|({0})(new|next|[kni]?\+1|')"
# Books give the same letter to different points, so a letter allows several.
_HEADINGS = {
    r"[ijkn#]|no|nr|it|steps?|iter[a-z]*": Heading(STEPS),
    r"a": Heading(("a",), ("c", "next a")),
    r"b": Heading(("b",), POINTS[2:]),
    r"d": Heading(("d", "distance"), (*POINTS, "short distance")),
    r"c|x[1-4]|λ|μ|lambda|mu": Heading(("c", "d"), POINTS),
    _LEFT: Heading(("a",), ("c", "next a")),
    _RIGHT: Heading(("b",), ("d", "next b")),
    _AFTER.format(f"a|{_LEFT}"): Heading(("next a",)),
    _AFTER.format(f"b|{_RIGHT}"): Heading(("next b",)),
    r"(width|length)(after)?|\|?(b-a|xu-xl)\|?": Heading(("width", "next width")),
    r".*(discard|eliminat|drop|remov|reject).*": Heading(("cut from", "cut to")),
    r"x?mid(dle|point)?": Heading(("midpoint", "next midpoint")),
    r"xopt|x?best(probe|point|x)?": Heading(("best",), ("midpoint", "next midpoint")),
    r"ea|εa": Heading(("ea", "ea as a fraction"), ("width", "next width", "short distance")),
    r"eval[a-z]*": Heading(EVALUATIONS),
    r"[fg]\(.+\)|[fy]x?([1-4a-dlu]|opt)|value[12]": Heading(("f(c)", "f(d)"), VALUES),
}


def simplify(heading: str) -> str:
    """Return "x1" for "X_1 (cm)", and "f(a)" for "f(a_k)"."""
    heading = re.sub(r"=.*| \(.*\)$| \[.*\]$|\(?%\)?|[\s_.:\"]", "", heading.lower())
    return re.sub(r"\b([abcdλμ]|lambda|mu|x\d)[kni]\b", r"\1", heading)


def look_up(heading: str) -> Heading | None:
    """Return what a heading allows, or None if it is not known."""
    name = simplify(heading)
    return next((each for pattern, each in _HEADINGS.items() if re.fullmatch(pattern, name)), None)
