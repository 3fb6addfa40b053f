"""What a student meets at `gv.`: the names, their examples, and an editor's help."""

import doctest
import inspect
import pkgutil
import re

import jedi
import pytest

import goldenviz as gv
from tests.cases import METHODS
from tests.course import ROOT

RULES = ["tol", "rtol", "ftol", "budget", "steps", "resolution", "maximize", "ties", "notation"]
FUNCTIONS = [name for name in gv.__all__ if inspect.isfunction(getattr(gv, name))]


def test_the_reference_has_every_public_name():
    reference = (ROOT / "docs" / "reference.md").read_text("utf-8")
    assert [name for name in gv.__all__ if f"gv.{name}" not in reference] == []


def test_no_public_name_is_also_a_modules_name():
    # Importing the module would put it in the function's place.
    assert not {module.name for module in pkgutil.iter_modules(gv.__path__)} & set(gv.__all__)


@pytest.mark.parametrize(
    "thing", [gv, gv.Run, *(getattr(gv, name) for name in FUNCTIONS)], ids=lambda t: t.__name__
)
def test_its_docstring_has_an_example_that_runs(thing, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(thing.__doc__, {"gv": gv}, thing.__name__, "", 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example)
    assert attempted > 0 and failed == 0


@pytest.mark.parametrize("method", [gv.section, gv.race, *METHODS.values()])
def test_a_method_spells_out_its_keywords(method):
    parameters = inspect.signature(method).parameters
    assert set(RULES) <= parameters.keys()
    if method is not gv.race:  # it hands any others on to its methods
        assert all(each.kind is not each.VAR_KEYWORD for each in parameters.values())


def editor(code):
    """Jedi, which editors use. It reads the source, and runs none of it."""
    project = jedi.Project(ROOT, added_sys_path=[ROOT])
    environment = jedi.InterpreterEnvironment()
    return jedi.Script(f"import goldenviz as gv\n{code}", project=project, environment=environment)


@pytest.mark.slow
@pytest.mark.parametrize("name", gv.__all__)
def test_an_editor_completes_a_name_and_finds_what_python_does(name):
    assert name in [completion.name for completion in editor("gv.").complete()]
    (found,) = editor(f"gv.{name}").goto(follow_imports=True)
    assert found.module_name == getattr(gv, name).__module__


@pytest.mark.slow
def test_an_editor_shows_keywords_and_types():
    (signature,) = editor("gv.golden(").get_signatures()
    assert "tol: float | None" in signature.to_string()
    members = editor("gv.golden(abs, -1, 2).").complete()
    assert {"intervals", "lost_at"} <= {member.name for member in members}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_its_docstring_lists_every_parameter_and_the_result(name):
    function = getattr(gv, name)
    _, *parts = re.split(r"^(\w+)\n-+\n", inspect.getdoc(function), flags=re.MULTILINE)
    sections = dict(zip(parts[::2], parts[1::2], strict=True))
    entries = re.findall(r"^\S[^:\n]*", sections.get("Parameters", ""), re.MULTILINE)
    signature = inspect.signature(function)
    assert set(re.findall(r"\w+", " ".join(entries))) == set(signature.parameters)
    assert "Examples" in sections and ("Returns" in sections or signature.return_annotation is None)
