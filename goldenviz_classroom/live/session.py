"""One page's Python, in the reader's browser: it runs the page's cells, and answers its forms.

web/site/live_python.js is the other end. Each request is one of these:

    {"kind": "run", "cell": key, "source": "...", "quiet": false, "lacking": {name: what it needs}}
    {"kind": "event", "cell": key, "form": 0, "event": {...}}

It is answered by messages, whose "kind" is one of these:

    text, warning   printed `text`
    html            `html`, such as a view's or a table's
    form            a form's `plan`, and its first `parts`
    part            after an event, the `name` and the new `content` of a part of the form
    file            a file that the cell wrote: its `name`, and its `content` in base64
    notice          `text` of ours
    error           its `text`, and the `places` in the student's code that led to it
    lack            what the cell `needs`, which only a notebook has
"""

import ast
import base64
import builtins
import io
import json
import linecache
import sys
import traceback
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any, NoReturn

from goldenviz.games.forms import Form

from . import ONLY_IN_NOTEBOOKS

MAX_CHARACTERS, MAX_LINES, MAX_DISPLAYS = 50_000, 1000, 50


@dataclass
class Outputs:
    """Sends a cell's outputs as they come, so that they are seen even if the cell never ends."""

    send: Callable[..., None]
    forms: list[Form]  # it gets each form that is shown
    quiet: bool
    characters_left: int = MAX_CHARACTERS
    lines_left: int = MAX_LINES
    displays_left: int = MAX_DISPLAYS

    def print(self, kind: str, text: str) -> None:
        """Send printed text, as far as there is room for it."""
        if self.quiet or not text:
            return
        shown = "".join(text[: self.characters_left].splitlines(keepends=True)[: self.lines_left])
        self.characters_left -= len(shown)
        self.lines_left -= shown.count("\n")
        self.send(kind, text=shown)
        if shown != text:
            self._cut_off(f"print {MAX_LINES:,} lines, or {MAX_CHARACTERS:,} characters")

    def display(self, *values: Any) -> None:
        """Show these values, as IPython's `display` does."""
        for value in values:
            if isinstance(value, Form):
                self.forms.append(value)
            if not self._take_room():
                continue
            if isinstance(value, Form):
                self.send("form", plan=value.plan, parts=value.first_parts)
            elif html := _render_html(value):
                self.send("html", html=html)
            else:
                self.print("text", f"{value!r}\n")

    def offer(self, path: Path) -> None:
        """Send a file. The page's Python has a disk of its own, which a student can't open."""
        if self._take_room():
            self.send("file", name=path.name, content=base64.b64encode(path.read_bytes()).decode())

    def _take_room(self) -> bool:
        if not self.quiet and not self.displays_left:
            self._cut_off(f"display {MAX_DISPLAYS} things")
        self.displays_left -= 1
        return not self.quiet

    def _cut_off(self, limit: str) -> None:
        self.send("notice", text=f"The output was cut off here. A cell may {limit}.")
        self.quiet = True


class _Stream(io.TextIOBase):
    def __init__(self, outputs: Outputs, kind: str) -> None:
        self._outputs, self._kind = outputs, kind

    def write(self, text: str) -> int:
        self._outputs.print(self._kind, text)
        return len(text)


class Session:
    """The variables and forms that a page's cells have made."""

    def __init__(self, post: Callable[[str], None]) -> None:
        self._post = post
        self._main = ModuleType("__main__")  # its attributes are the cells' variables
        self._cells: dict[str, str] = {}  # each run has a file name. This gives its cell's key
        self._forms: dict[str, list[Form]] = {}

    def take_over(self) -> None:
        """Make this Python behave as a notebook's does."""
        sys.modules["__main__"] = self._main
        sys.path.insert(0, "")
        vars(builtins).update(input=_refuse_input)

    def handle(self, text: str) -> None:
        """Answer a request, which is in JSON."""
        request = json.loads(text)
        if request.pop("kind") == "run":
            self._run(**request)
        else:
            form = self._forms[request["cell"]][request["form"]]
            for name, content in form.answer(request["event"]):
                self._send("part", name=name, content=content)

    def _send(self, kind: str, **fields: object) -> None:
        self._post(json.dumps({"kind": kind, **fields}))

    def _run(self, cell: str, source: str, quiet: bool, lacking: dict[str, str]) -> None:
        """Run a cell. A quiet run only makes its variables, as the page has its results already."""
        forms = self._forms[cell] = []
        # A cell's last value and its files have room of their own, however much came before them.
        outputs, results = Outputs(self._send, forms, quiet), Outputs(self._send, forms, quiet)
        vars(builtins).update(display=outputs.display)
        files_before = _stamp_files()
        stdout, stderr = _Stream(outputs, "text"), _Stream(outputs, "warning")
        with redirect_stdout(stdout), redirect_stderr(stderr):
            try:
                if (value := self._execute(cell, source)) is not None:
                    results.display(value)
            except BaseException as error:  # even sys.exit() ends only the cell
                self._report(error, lacking)
        for path, *_ in sorted(_stamp_files() - files_before):
            results.offer(path)

    def _execute(self, cell: str, source: str) -> Any:
        """Run code. If it ends with an expression, return that value, as Jupyter does."""
        filename, lines = f"<cell {len(self._cells) + 1}>", source.split("\n")
        self._cells[filename] = cell
        # By this, an error or a trace finds the lines as they were when they were run.
        linecache.cache[filename] = (len(source), None, [f"{line}\n" for line in lines], filename)

        # The cell loses its old functions, unless it still calls them. Or else a search that was
        # renamed, or now has a slip, would be checked as it used to be.
        variables, old = vars(self._main), {}
        for name, value in list(variables.items()):
            is_defined = isinstance(value, FunctionType) and value.__name__ == name
            if is_defined and self._cells.get(value.__code__.co_filename) == cell:
                old[name] = variables.pop(name)
        tree = ast.parse(source, filename)
        used = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
        used -= {node.name for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)}
        variables |= {name: old[name] for name in used & old.keys()}

        result = None
        match tree.body:
            case [*_, ast.Expr(last, end_lineno=int(row), end_col_offset=column)]:
                # A semicolon hides the value. Python counts a line's columns in bytes.
                if not lines[row - 1].encode()[column:].lstrip().startswith(b";"):
                    result = compile(ast.Expression(last), filename, "eval")
                    tree.body.pop()
        exec(compile(tree, filename, "exec"), variables)
        return result and eval(result, variables)

    def _report(self, error: BaseException, lacking: dict[str, str]) -> None:
        """Say what went wrong, by the student's own lines and none of ours."""
        if is_full := isinstance(error, MemoryError):
            vars(self._main).clear()  # or there would be no room to say so
        # Made so, it has Python's "Did you mean", and any notes that the search has added.
        details = traceback.TracebackException.from_exception(error)
        words = "".join(details.format_exception_only()).strip()
        frames = [(frame.filename, frame.lineno or 1, frame.name) for frame in details.stack]
        needs = column = None
        match error:
            case ModuleNotFoundError(name="numpy") if "goldenviz" in frames[-1][0]:
                needs = "matplotlib"  # gv.film imports numpy first, which may not be loaded yet
            case ModuleNotFoundError(name=name):
                needs = ONLY_IN_NOTEBOOKS.get(str(name).split(".")[0])
                words += "\nThis page has goldenviz, numpy and most of Python's standard library."
            case NameError(name=name):
                needs = lacking.get(str(name))
            case SyntaxError(lineno=1, text=str(text)) if text.lstrip().startswith(("%", "!")):
                needs = "Jupyter"  # on a later line, a % may be half of a sum
            case SyntaxError(filename=str(filename)) if filename in self._cells:
                words, column = f"{type(error).__name__}: {error.msg}", error.offset
                frames.append((filename, error.lineno or 1, ""))
        if needs:
            return self._send("lack", needs=needs)

        # A recursion comes through the same lines again and again. Keep the last visit to each.
        places = [
            {
                "cell": self._cells[filename],
                "line": line,
                "text": linecache.getline(filename, line).removesuffix("\n"),
                "function": function.removeprefix("<module>"),
            }
            for filename, line, function in reversed(dict.fromkeys(reversed(frames)))
            if filename in self._cells
        ]
        if column:
            places[-1]["column"] = column
        words = words.removeprefix(f"{type(error).__module__}.")[:3000]
        return self._send("error", text=words, places=places[-6:], isOutOfMemory=is_full)


def _refuse_input(prompt: str = "") -> NoReturn:
    raise RuntimeError("input() can't be used on this page. Write the value in the code instead.")


def _stamp_files() -> set[tuple[Path, int, int]]:
    """Note when each file in the working folder was last written, and its size."""
    files = filter(Path.is_file, Path().iterdir())
    return {(path, path.stat().st_mtime_ns, path.stat().st_size) for path in files}


def _render_html(value: object) -> str | None:
    if isinstance(value, type):  # a class has these methods, but only for its instances
        return None
    for method in ("_repr_page_", "_repr_html_", "_repr_mimebundle_"):
        if hasattr(value, method) and (shown := getattr(value, method)()):
            return shown.get("text/html") if isinstance(shown, dict) else str(shown)
    return None
