"""One page's Python: it runs the page's cells, and answers its forms.

web/live_python.js is the other end. Each request is one of these:

    {"kind": "run", "cell": key, "source": "...", "quiet": false, "lacking": {name: what it needs}}
    {"kind": "event", "cell": key, "form": 0, "event": {...}}

A run sends the outputs that outputs.py lists. An event sends {"kind": "part", "name", "content"}.
"""

import ast
import builtins
import json
import linecache
import sys
import warnings
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from types import FunctionType, ModuleType
from typing import Any, NoReturn

from goldenviz.games.forms import Form

from .blame import Origin, describe
from .outputs import Message, Outputs, files_here


def _no_input(prompt: str = "") -> NoReturn:
    raise RuntimeError("input() can't be used on this page. Write the value in the code instead.")


class Session:
    def __init__(self, post: Callable[[str], None]) -> None:
        self._post = post
        self._main = ModuleType("__main__")  # its attributes are the cells' variables
        self._origins: dict[str, Origin] = {}
        self._forms: dict[str, list[Form]] = {}
        self._outputs = Outputs(self._send, quiet=True)

    def take_over(self) -> None:
        """Make this Python behave as a notebook's does."""
        sys.modules["__main__"] = self._main
        sys.path.insert(0, "")
        vars(builtins).update(display=self._display, input=_no_input)

    def handle(self, text: str) -> None:
        request = json.loads(text)
        if request["kind"] == "run":
            self._run(request["cell"], request["source"], request["quiet"], request["lacking"])
            return
        form = self._forms[request["cell"]][request["form"]]
        for name, content in form.answer(request["event"]):
            self._send({"kind": "part", "name": name, "content": content})

    def _send(self, message: Message) -> None:
        self._post(json.dumps(message))

    def _display(self, *values: object) -> None:
        for value in values:
            self._outputs.show(value)

    def _run(self, cell: str, source: str, quiet: bool, lacking: dict[str, str]) -> None:
        """A quiet run only makes the cell's variables, for the page has its results already."""
        outputs = self._outputs = Outputs(self._send, quiet)
        self._forms[cell] = outputs.forms
        files_before = files_here()
        with redirect_stdout(outputs.stream("text")), redirect_stderr(outputs.stream("warning")):
            try:
                self._forget_functions(cell, source)
                outputs.show_result(self._execute(source, self._remember(cell, source)))
            except MemoryError as error:
                vars(self._main).clear()  # or there would be no room to say so
                self._send(describe(error, self._origins, lacking) | {"isOutOfMemory": True})
            except BaseException as error:  # even sys.exit() ends only the cell
                self._send(describe(error, self._origins, lacking))
        outputs.offer_files(files_before)

    def _forget_functions(self, cell: str, source: str) -> None:
        """Or a search that was renamed, or now has a slip, would be checked as it used to be."""
        variables, still_used = vars(self._main), _borrowed_names(source)
        for name, value in list(variables.items()):
            if isinstance(value, FunctionType) and value.__name__ == name:
                origin = self._origins.get(value.__code__.co_filename)
                if origin and origin.cell == cell and name not in still_used:
                    del variables[name]

    def _remember(self, cell: str, source: str) -> str:
        """Give this text its own file name, by which an error or a trace can find its lines."""
        name = f"<cell {len(self._origins) + 1}>"
        self._origins[name] = Origin(cell, source)
        lines = [line + "\n" for line in source.split("\n")]
        linecache.cache[name] = (len(source), None, lines, name)
        return name

    def _execute(self, source: str, filename: str) -> Any:
        """Run a cell. If it ends with an expression, return that value, as Jupyter does."""
        tree = ast.parse(source, filename)
        last = tree.body[-1] if tree.body else None
        variables = vars(self._main)
        if not isinstance(last, ast.Expr) or _is_silenced(last, source):
            exec(compile(tree, filename, "exec"), variables)
            return None
        tree.body.pop()
        result = compile(ast.Expression(last.value), filename, "eval")
        exec(compile(tree, filename, "exec"), variables)
        return eval(result, variables)


def _borrowed_names(source: str) -> set[str]:
    """The names that this code uses, less the functions that it defines."""
    try:
        with warnings.catch_warnings(action="ignore"):  # they come when it is run
            nodes = list(ast.walk(ast.parse(source)))
    except SyntaxError:
        return set()
    used = {node.id for node in nodes if isinstance(node, ast.Name)}
    return used - {node.name for node in nodes if isinstance(node, ast.FunctionDef)}


def _is_silenced(last: ast.Expr, source: str) -> bool:
    """Whether a semicolon follows. Python counts a line's columns in bytes."""
    line = source.split("\n")[(last.end_lineno or last.lineno) - 1].encode()
    return line[last.end_col_offset :].lstrip().startswith(b";")
