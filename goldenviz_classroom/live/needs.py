"""Which of a lesson's cells the page's Python can run, and what the others need.

This reads the code, and does not run it. What it misses is reported when the cell is run.
"""

import ast
import symtable
import sys
import warnings
from dataclasses import dataclass
from pathlib import Path

from IPython.core.inputtransformer2 import TransformerManager

from ..contents import Contents
from .blame import ONLY_IN_NOTEBOOKS

_IN_THE_PAGE = {*sys.stdlib_module_names, "goldenviz", "lark", "numpy"}


@dataclass(frozen=True)
class Verdict:
    needs: str  # empty if the whole cell can run
    replay: str  # what to run in its place, to make the variables that later cells use


def _parse(source: str) -> list[ast.stmt] | None:
    """Jupyter's own syntax, such as %time, comes out as calls of get_ipython()."""
    try:
        return ast.parse(TransformerManager().transform_cell(source)).body
    except SyntaxError:
        return None


def _names(statement: ast.stmt) -> tuple[set[str], set[str]]:
    """The lesson's variables that a statement reads, even within a function, and that it sets."""
    try:
        top = symtable.symtable(ast.unparse(statement), "cell", "exec")
    except SyntaxError:  # such as a `nonlocal` outside any function
        return set(), set()
    made = {s.get_name() for s in top.get_symbols() if s.is_assigned() or s.is_imported()}
    read, scopes = set(), [top]
    while scopes:
        scope = scopes.pop()
        read |= {s.get_name() for s in scope.get_symbols() if s.is_global() and s.is_referenced()}
        scopes += scope.get_children()
    return read, made


def _only_shows(statements: list[ast.stmt]) -> bool:
    """Whether a cell is one call such as gv.gallery(), which no later cell can depend on."""
    match statements:
        case [ast.Expr(ast.Call(ast.Attribute(ast.Name("gv"), name))) as call]:
            return _names(call)[0] == {"gv"} and name != "add_exercises"
    return False


class Needs:
    """Is told of one lesson's code cells, in order."""

    def __init__(self, contents: Contents) -> None:
        self.lacking: dict[str, str] = {}  # each variable that can't be made, and what it needs
        self.files: set[Path] = set()  # the published files that the code names
        self._contents = contents
        self._lacking = {"get_ipython": "Jupyter"}  # at this point in the lesson

    def withhold(self, source: str) -> None:
        """Note a cell that is not published. Its code, and its names, stay off the page."""
        with warnings.catch_warnings(action="ignore"):
            for statement in _parse(source) or []:
                made = _names(statement)[1]
                self._lacking |= dict.fromkeys(made, "code that is not published")

    def judge(self, source: str) -> Verdict:
        with warnings.catch_warnings(action="ignore"):  # its author has seen them in Jupyter
            statements = _parse(source)
            if statements is None:
                return Verdict("", source)  # it is there to show its error
            needs = [self._follow(statement) for statement in statements]
            if not any(needs):
                return Verdict("", "" if _only_shows(statements) else source)
        runnable = [each for each, need in zip(statements, needs, strict=True) if not need]
        return Verdict(next(filter(None, needs)), "\n".join(map(ast.unparse, runnable)))

    def _follow(self, statement: ast.stmt) -> str:
        """What a statement needs. The variables that it sets will need the same."""
        read, made = _names(statement)
        needs = [self._need_of(node) for node in ast.walk(statement)]
        needs += [self._lacking.get(name, "") for name in sorted(read)]
        need = next(filter(None, needs), "")
        for name in made:
            self._lacking[name] = need
        if need:
            self.lacking |= dict.fromkeys(made, need)
        return need

    def _need_of(self, node: ast.AST) -> str:
        match node:
            case ast.Import(aliases):
                return next(filter(None, (self._for_module(each.name) for each in aliases)), "")
            case ast.ImportFrom("goldenviz", aliases) if "film" in [each.name for each in aliases]:
                return "matplotlib"
            case ast.ImportFrom(str(module)):
                return self._for_module(module)
            case ast.Attribute(ast.Name("gv" | "goldenviz"), "film"):
                return "matplotlib"
            case ast.Await():
                return "Jupyter"
            case ast.Constant(str(text)):
                return self._for_file(text)
        return ""

    def _for_module(self, module: str) -> str:
        package = module.split(".")[0]
        if self._is_file(f"{package}.py"):
            return self._for_file(f"{package}.py")
        return "" if package in _IN_THE_PAGE else ONLY_IN_NOTEBOOKS.get(package, package)

    def _is_file(self, text: str) -> bool:
        try:
            return (self._contents.source / text).is_file()
        except (OSError, ValueError):  # it is too long to be a path, say
            return False

    def _for_file(self, text: str) -> str:
        """A file goes to the page only if a link has published it. Code may name an answer key."""
        if not self._is_file(text):
            return ""
        path = Path(text)
        if path not in self._contents.names or path.suffix in (".ipynb", ".md"):
            return f"the file {text}"
        self.files.add(path)
        return ""
