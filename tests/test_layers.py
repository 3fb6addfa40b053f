"""The package's shape: imports point one way, and the core stands by itself."""

import ast
import graphlib
import shutil
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import lark
import pytest

from tests.course import ROOT

# Each may import only from itself and from those before it.
LAYERS = [
    ["errors"],
    ["formulas"],
    ["drawing"],
    ["methods", "run", "search"],
    ["player"],
    ["pictures"],
    ["feedback"],
    ["games"],
    ["views", "plots"],
    ["goldenviz_classroom"],
]
PARTS = [part for layer in LAYERS for part in layer]
EXTRAS = {"formulas", "feedback", "games", "goldenviz_classroom"}
WIDGETS = {"ipywidgets", "anywidget"}
ALSO_FORBIDDEN = {
    "formulas": {"matplotlib", *WIDGETS},
    "drawing": {"formulas", *WIDGETS},
    **dict.fromkeys(["methods", "run", "search"], {"drawing", "numpy", "matplotlib", *WIDGETS}),
    "pictures": {"numpy", "matplotlib", *WIDGETS},
}


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


MODULES = {module_name(path): path for path in ROOT.glob("goldenviz*/**/*.py")}


def part_of(name):
    return name.removeprefix("goldenviz.").split(".")[0]


def nodes(path):
    return ast.walk(ast.parse(path.read_text("utf-8")))


def imports(path):
    """Every module that a file imports, even inside a function or only for its types."""
    package = module_name(path.with_name("__init__.py"))
    found = set()
    for node in nodes(path):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                whole = f"{source}.{alias.name}"
                is_our_name = source in MODULES and whole not in MODULES
                found.add(source if is_our_name else whole)
    return found


def test_every_part_of_the_package_is_in_a_layer():
    assert set(map(part_of, MODULES)) == {*PARTS, "goldenviz", "__main__"}


@pytest.mark.parametrize("layer", LAYERS, ids="-".join)
def test_imports_point_one_way(layer):
    above = PARTS[PARTS.index(layer[-1]) + 1 :]
    for name, path in MODULES.items():
        if part_of(name) in layer:
            forbidden = {*above, *ALSO_FORBIDDEN.get(part_of(name), ())}
            if part_of(name) != "plots":  # only they may touch the user's current figure
                forbidden.add("pyplot")
            for imported in imports(path):
                assert not forbidden & set(imported.split(".")), f"{name} imports {imported}"


def test_no_imports_go_in_a_circle():
    graph = {name: imports(path) & MODULES.keys() for name, path in MODULES.items()}
    # The one exception: a Run imports what writes its table, at the moment when it is shown.
    graph["goldenviz.run"] -= {f"goldenviz.search.{name}" for name in ("table", "latex")}
    order = list(graphlib.TopologicalSorter(graph).static_order())  # it raises on a circle
    assert order.index("goldenviz.run") < order.index("goldenviz.methods")


def test_no_text_is_run_as_code():
    """The live site's session is there to run a student's cells. No other file may import it."""
    session = "goldenviz_classroom.live.session"
    for name, path in MODULES.items():
        names = {node.id for node in nodes(path) if isinstance(node, ast.Name)}
        assert name == session or not names & {"eval", "exec"}, path
        assert session not in imports(path), path


def loaded_by(program, folder, *options):
    """Our layers and the other packages that are loaded once this has run."""
    program = f"import sys, goldenviz as gv\n{program}\nprint(*sys.modules)"
    printed = subprocess.check_output([sys.executable, *options, "-c", program], cwd=folder)
    return set(map(part_of, printed.decode().split()))


def test_a_search_loads_nothing_that_draws(tmp_path):
    loaded = loaded_by("repr(gv.golden('x^2', -1, 2))", tmp_path)
    assert not loaded & {"numpy", "matplotlib", *WIDGETS}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("view", "extras"),
    [
        ("gv.stepper(gv.golden(abs, -1, 2), predict=True)", set()),
        ("gv.race(abs, -1, 2, ['golden', gv.trisection])", set()),
        ("gv.race('|x|', -1, 2)", {"formulas"}),
        ("gv.race(abs, -1, 2, [lambda f, a, b: f(0)])", {"feedback"}),
    ],
)
def test_showing_a_view_loads_only_the_extras_that_it_asks_for(view, extras, tmp_path):
    assert loaded_by(f"{view}._repr_mimebundle_()", tmp_path) & EXTRAS == extras


def test_a_search_and_its_film_need_only_the_standard_library(tmp_path):
    # With -S, Python sees no installed package: only what is copied into the folder.
    shutil.copytree(ROOT / "goldenviz", tmp_path / "goldenviz")
    loaded_by("gv.stepper(gv.golden(abs, -1, 2)).save('a.html')", tmp_path, "-S", "-E")
    loaded_by("gv.race(abs, -1, 2).save('b.html')", tmp_path, "-S", "-E")
    shutil.copytree(Path(lark.__file__).parent, tmp_path / "lark")  # a formula needs its parser
    loaded_by("gv.stepper(gv.golden('x^2 - 2x', 0, 3)).save('c.html')", tmp_path, "-S", "-E")
    loaded_by("from goldenviz import *", tmp_path, "-S", "-E")
    with pytest.raises(subprocess.CalledProcessError):
        loaded_by("gv.plot(gv.golden(abs, -1, 2))", tmp_path, "-S", "-E")
    for name in ("a.html", "b.html", "c.html"):
        assert "<path d=" in (tmp_path / name).read_text("utf-8").replace("\\u003c", "<")
    with pytest.raises(subprocess.CalledProcessError):
        loaded_by("import numpy", tmp_path, "-S", "-E")
