"""The server extension, on a real contents manager and real widgets, with no browser."""

import copy
import json
import random
import sys
from pathlib import Path
from types import SimpleNamespace

import ipywidgets
import nbformat
import pytest
from ipywidgets.embed import dependency_state
from jupyter_server.extension.manager import ExtensionPackage
from jupyter_server.services.contents.largefilemanager import (
    AsyncLargeFileManager,
    LargeFileManager,
)
from jupyter_server.utils import ensure_async
from nbformat.sign import MemorySignatureStore, NotebookNotary

import goldenviz as gv
from tests.course import ROOT
from tests.loops import result_of
from tests.notebooks import STATE_MIME, WIDGET_MIME
from tests.player.test_views import live_widgets


def load_installed_extension(server):
    """As Jupyter does: by the name in the settings that the install left."""
    settings = Path(sys.prefix, "etc/jupyter/jupyter_server_config.d/goldenviz.json")
    (name,) = json.loads(settings.read_text())["ServerApp"]["jpserver_extensions"]
    package = ExtensionPackage(name=name, enabled=True)
    package.load_all_points(server)
    result_of(package.start_all_points(server))


def models_in(notebook):
    return notebook["metadata"].get("widgets", {}).get(STATE_MIME, {}).get("state", {})


class Server:
    def __init__(self, folder, kind):
        self.folder, self.saved_by_others_hook = folder, []
        notary = NotebookNotary(secret=b"test", store_factory=MemorySignatureStore)
        self.manager = kind(root_dir=str(folder), notary=notary)
        self.manager.pre_save_hook = lambda path, **_: self.saved_by_others_hook.append(path)
        load_installed_extension(SimpleNamespace(contents_manager=self.manager))

    def save(self, notebook, name="a.ipynb"):
        """Returns what is then on the disk."""
        model = {"type": "notebook", "content": json.loads(json.dumps(notebook))}
        result_of(ensure_async(self.manager.save(model, name)))
        return nbformat.read(self.folder / name, 4)

    def open(self, name="a.ipynb"):
        return result_of(ensure_async(self.manager.get(name)))["content"]


@pytest.fixture(params=[AsyncLargeFileManager, LargeFileManager])
def server(request, tmp_path):
    return Server(tmp_path, request.param)


def shown(make):
    """An output, and every model that was made for it."""
    before = set(live_widgets())
    made = make()
    if isinstance(made, ipywidgets.Widget):
        data = {WIDGET_MIME: {"model_id": made.model_id}, "text/plain": "theirs"}
    else:
        data = made._repr_mimebundle_()
    new = [widget for id, widget in live_widgets().items() if id not in before]
    return data, json.loads(json.dumps(dependency_state(new)))


def notebook_of(outputs, models):
    notebook = nbformat.v4.new_notebook()
    for data in outputs:
        output = nbformat.v4.new_output("display_data", copy.deepcopy(data))
        notebook.cells.append(nbformat.v4.new_code_cell(outputs=[output]))
    state = {"version_major": 2, "version_minor": 0, "state": models}
    notebook.metadata.widgets = nbformat.from_dict({STATE_MIME: state})
    return notebook


def shows_widgets(notebook):
    return [WIDGET_MIME in output.data for cell in notebook.cells for output in cell.outputs]


def inside_an_output_widget():
    holder, inner = ipywidgets.Output(), ipywidgets.IntSlider()
    data = {WIDGET_MIME: {"model_id": inner.model_id}}
    holder.outputs = ({"output_type": "display_data", "data": data, "metadata": {}},)
    return holder


def stepper():
    return gv.stepper(gv.golden(abs, -1, 2, budget=2))


def test_any_history_of_runs_restarts_and_saves_keeps_just_what_is_shown(server):
    makers = [stepper, lambda: gv.exercise("3.2"), inside_an_output_widget, ipywidgets.Text]
    pools = [[shown(make) for _ in range(3)] for make in makers]
    rng = random.Random(3)
    cells, live, on_disk = [pool[0] for pool in pools], {}, {}
    for _, models in cells:
        live |= models
    for _ in range(60):
        action = rng.choice(["run", "run", "restart", "save"])
        if action == "run":
            i = rng.randrange(len(cells))
            cells[i] = rng.choice(pools[i])
            live |= cells[i][1]
        elif action == "restart":
            live = {}
        else:
            saved = server.save(notebook_of([data for data, _ in cells], live))
            found = [models.keys() <= (live | on_disk).keys() for _, models in cells]
            on_disk = {}
            for (_, models), is_found in zip(cells, found, strict=True):
                on_disk |= models if is_found else {}
            assert shows_widgets(saved) == found
            assert models_in(saved) == on_disk


def test_save_as_takes_the_models_of_the_file_that_was_opened(server):
    data, models = shown(stepper)
    nbformat.write(notebook_of([data], models), server.folder / "a.ipynb")
    opened = server.open()
    assert models_in(server.save(opened, "b.ipynb")) == models  # with nothing that opening added
    (server.folder / "b.ipynb").unlink()
    assert models_in(server.save(notebook_of([data], {}), "c.ipynb")) == models


@pytest.mark.parametrize("lost", ["every model", "one model", "the metadata"])
def test_a_damaged_notebook_opens_with_its_stills_and_its_file_is_left_alone(server, lost):
    notebook = nbformat.read(ROOT / "tests/released/saved_films_1.ipynb", 4)
    state = notebook.metadata.widgets[STATE_MIME].state
    if lost == "the metadata":
        del notebook.metadata["widgets"]
    for id, model in list(state.items()):
        if lost == "every model" or model.model_name == "IntSliderModel":
            del state[id]
    nbformat.write(notebook, server.folder / "a.ipynb")
    before = (server.folder / "a.ipynb").read_bytes()
    opened = server.open()
    assert shows_widgets(opened) == [False, lost == "one model"]
    assert "<img" in opened.cells[1].outputs[0].data["text/html"]
    assert (server.folder / "a.ipynb").read_bytes() == before


def test_other_peoples_notebooks_and_hooks_are_left_alone(server):
    (data, _), (_, unused) = shown(ipywidgets.IntSlider), shown(ipywidgets.Text)
    theirs = notebook_of([data], unused)
    assert server.save(theirs) == theirs
    opened = server.open()
    assert shows_widgets(opened) == [True] and models_in(opened) == unused
    assert server.saved_by_others_hook == ["a.ipynb"]


@pytest.mark.parametrize("junk", [None, [], {STATE_MIME: 3}, {STATE_MIME: {"state": {"a": 1}}}])
def test_a_notebook_with_malformed_widgets_still_opens_and_saves(server, junk):
    notebook = notebook_of([shown(stepper)[0]], {})
    notebook.metadata.widgets = junk
    assert len(server.save(notebook).cells) == len(server.open().cells) == 1
