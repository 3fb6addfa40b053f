"""Every program that is one edit away from a search in `right_searches.py`."""

import ast
import copy
import difflib
from dataclasses import dataclass
from itertools import pairwise

SIGNS = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult}
COMPARISONS = [ast.Lt, ast.LtE, ast.Gt, ast.GtE]


@dataclass(frozen=True)
class Slip:
    """`jobs` are those of the code that was edited, and `parts` are the branches that it is in."""

    source: str
    edit: str
    jobs: frozenset
    parts: frozenset


def slips(source):
    tree = ast.parse(source)
    seen = {ast.unparse(tree)}
    for index, node in enumerate(ast.walk(tree)):
        for edit, touched in edits_of(node, tree):
            edited = copy.deepcopy(tree)
            edit(list(ast.walk(edited))[index])
            text = ast.unparse(edited)
            if text not in seen:
                seen.add(text)
                labels = [label for each in touched for label in labels_of(each, tree, source)]
                yield Slip(
                    text,
                    f"line {touched[0].lineno}: {new_lines(ast.unparse(tree), text)}",
                    frozenset(job for _, job in labels),
                    frozenset(part for part, _ in labels),
                )


def new_lines(before, after):
    changes = difflib.ndiff(before.split("\n"), after.split("\n"))
    return "  ".join(f"{line[0]} {line[1:].strip()}" for line in changes if line[0] in "+-")


def setting(name, value):
    return lambda node: setattr(node, name, value)


def edits_of(node, tree):
    """Each edit of this node, with the nodes whose jobs it touches."""
    if isinstance(node, ast.Name) and node.id in variables(tree):
        for name in variables(tree):
            spoiled = spoiled_by(node, name, tree) if type(node.ctx) is ast.Store else []
            yield setting("id", name), [node, *spoiled]
    if isinstance(node, ast.BinOp) and type(node.op) in SIGNS:
        yield setting("op", SIGNS[type(node.op)]()), [node]
    if isinstance(node, ast.Compare) and type(node.ops[0]) in COMPARISONS:
        for comparison in COMPARISONS:
            yield setting("ops", [comparison()]), [node]
    if isinstance(node, ast.Subscript):
        for index in range(4):
            yield setting("slice", ast.Constant(index)), [node]
    if isinstance(node, ast.Call) and ast.unparse(node.func) == "f":
        yield setting("func", ast.Name("float")), [node]  # f is left out
    for block in ("body", "orelse") if isinstance(node, ast.stmt) else ():
        lines = getattr(node, block, [])
        for i, line in enumerate(lines):
            if isinstance(line, ast.Assign | ast.Return):
                yield setting(block, [*lines[:i], ast.Pass(), *lines[i + 1 :]]), [line]
        for i, (upper, lower) in enumerate(pairwise(lines)):
            if isinstance(upper, ast.Assign) and isinstance(lower, ast.Assign):
                yield setting(block, [*lines[:i], lower, upper, *lines[i + 2 :]]), [upper, lower]


def variables(tree):
    names = {node.arg for node in ast.walk(tree) if isinstance(node, ast.arg)}
    names |= {node.id for node in assigned(tree)}
    return sorted(names - {"f", "_"})


def assigned(tree):
    return [n for n in ast.walk(tree) if isinstance(n, ast.Name) and type(n.ctx) is ast.Store]


def spoiled_by(node, name, tree):
    """Assigning to the wrong name also spoils what the lines beside it do with that name."""
    if name == "tol":
        return [n for n in ast.walk(tree) if isinstance(n, ast.Name) and n.id == "tol"][:1]
    blocks = [getattr(each, part, []) for each in ast.walk(tree) for part in ("body", "orelse")]
    for block in filter(lambda block: isinstance(block, list), blocks):
        lines = [line for line in block if isinstance(line, ast.Assign)]
        names = [n for line in lines for n in ast.walk(line) if isinstance(n, ast.Name)]
        if node in names:
            return [each for each in names if each.id == name]
    return []


def labels_of(node, tree, source):
    """(part, job) for the node, from the comment on its line."""
    comment = source.split("\n")[node.lineno - 1].partition("#")[2]
    part, _, jobs = comment.strip().rpartition(": ")
    jobs = jobs.split()
    if isinstance(node, ast.Return):  # without it, a recursive search runs on into the next lines
        jobs += ["answer", "stop", "test"]
    for row in ast.walk(tree):
        items = getattr(row, "elts", []) or (row.args if isinstance(row, ast.Call) else [])
        for job, item in zip(jobs, items, strict=False):
            if len(items) == len(jobs) > 1 and node in ast.walk(item):
                return [(part, each) for each in job.split("+")]
    return [(part, each) for job in jobs for each in job.split("+")]
