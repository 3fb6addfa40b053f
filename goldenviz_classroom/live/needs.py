"""Work out which of a lesson's cells the page's Python can run, and what the others need.

This reads the code, and does not run it. What it misses is reported when the cell is run.
"""

import ast
import base64
import hashlib
import json
import os
import symtable
import sys
import warnings
from pathlib import Path
from typing import Any

from IPython.core.inputtransformer2 import TransformerManager

from ..contents import Contents
from ..lesson import Lesson
from ..page_formatter import FORM_MIME
from ..published import get_outputs, is_published
from . import ONLY_IN_NOTEBOOKS

_IN_THE_PAGE = {*sys.stdlib_module_names, "goldenviz", "lark", "numpy"}
_PLOTTERS = {"film", "plot", "plot_convergence", "plot_intervals"}  # they use matplotlib


def describe_cells(lesson: Lesson, contents: Contents) -> dict[str, Any]:
    """Give web/site/live.js what it must know to run each code cell on a page."""
    needs, sources, cells = Needs(contents), [], []
    with warnings.catch_warnings(action="ignore"):  # the author has seen them in Jupyter
        for cell in lesson.notebook.cells:
            if cell.cell_type != "code":
                continue
            if not is_published(cell):
                needs.withhold(cell.source)
                continue
            sources.append(cell.source)
            digest = hashlib.sha256(cell.source.encode()).hexdigest()[:12]
            shown = [output.get("data", {}) for output in get_outputs(cell)]
            about = {
                # Students' edits are kept under this, so it must not change when other cells do.
                "key": f"{digest} {sources.count(cell.source)}",
                "source": cell.source,
                "isByHand": "run-by-hand" in cell.metadata.tags,
                "forms": [json.loads(data[FORM_MIME]) for data in shown if FORM_MIME in data],
            }
            cells.append(about | needs.judge(cell.source))
    return {
        "cells": cells,
        "lacking": needs.lacking,
        "files": needs.files,
        "setUp": lesson.keys_code,
    }


def _parse(source: str) -> list[ast.stmt]:
    """Parse a cell. Jupyter's own syntax, such as %time, comes out as calls of get_ipython()."""
    try:
        return ast.parse(TransformerManager().transform_cell(source)).body
    except SyntaxError:  # the cell is there to show its error
        return []


def _find_names(statement: ast.stmt) -> tuple[list[str], list[str]]:
    """Find the variables that a statement reads, even within a function, and those that it sets."""
    try:
        top = symtable.symtable(ast.unparse(statement), "cell", "exec")
    except SyntaxError:  # such as a `nonlocal` outside any function
        return [], []
    read, scopes = [], [top]
    for scope in scopes:
        read += [s.get_name() for s in scope.get_symbols() if s.is_global() and s.is_referenced()]
        scopes += scope.get_children()
    return read, [s.get_name() for s in top.get_symbols() if s.is_assigned() or s.is_imported()]


class Needs:
    """Follows one lesson's code cells, in order."""

    def __init__(self, contents: Contents) -> None:
        self.lacking: dict[str, str] = {}  # each variable that can't be made, and what it needs
        self.files: dict[str, str] = {}  # the published files that the code names, in base64
        self._contents = contents
        self._lacking_now = {"get_ipython": "Jupyter"}

    def withhold(self, source: str) -> None:
        """Note a cell that is not published. Its code, and its names, stay off the page."""
        for statement in _parse(source):
            made = _find_names(statement)[1]
            self._lacking_now |= dict.fromkeys(made, "code that is not published")

    def judge(self, source: str) -> dict[str, str]:
        """Say what a cell needs, if anything, and what to replay to make its variables."""
        needs, runnable = [], []
        for statement in _parse(source):
            read, made = _find_names(statement)
            found = [*map(self._judge_node, ast.walk(statement)), *map(self._lacking_now.get, read)]
            need = next(filter(None, found), "")
            self._lacking_now |= dict.fromkeys(made, need)
            if need:
                self.lacking |= dict.fromkeys(made, need)
                needs.append(need)
            else:
                runnable.append(statement)
        if needs:
            return {"needs": needs[0], "replay": "\n".join(map(ast.unparse, runnable))}
        match runnable:
            # No later cell can depend on one call such as gv.gallery().
            case [ast.Expr(ast.Call(ast.Attribute(ast.Name("gv"), name)))] if set(read) == {"gv"}:
                source = source if name == "add_exercises" else ""
        return {"needs": "", "replay": source}

    def _judge_node(self, node: ast.AST) -> str:
        match node:
            case ast.Attribute(ast.Name("gv" | "goldenviz"), name) if name in _PLOTTERS:
                return "matplotlib"
            case ast.ImportFrom("goldenviz", names) if _PLOTTERS & {each.name for each in names}:
                return "matplotlib"
            case ast.ImportFrom(str(module)):
                return self._judge_module(module)
            case ast.Import(aliases):
                return max(self._judge_module(each.name) for each in aliases)
            case ast.Await():
                return "Jupyter"
            case ast.Constant(str(text)) if os.path.isfile(self._contents.source / text):
                return self._judge_file(text)
        return ""

    def _judge_module(self, module: str) -> str:
        package = module.split(".")[0]
        if os.path.isfile(self._contents.source / f"{package}.py"):
            return self._judge_file(f"{package}.py")
        return "" if package in _IN_THE_PAGE else ONLY_IN_NOTEBOOKS.get(package, package)

    def _judge_file(self, name: str) -> str:
        """Give a file to the page only if a link has published it. Code may name an answer key."""
        file = Path(name)
        if file not in self._contents.others or file.suffix == ".md":
            return f"the file {name}"
        content = (self._contents.source / file).read_bytes()
        self.files[file.as_posix()] = base64.b64encode(content).decode()
        return ""
