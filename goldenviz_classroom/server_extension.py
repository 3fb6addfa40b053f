"""A Jupyter Server extension that makes a notebook's saved widgets match its outputs.

An output only names a widget. The widget itself is a set of *models* in the notebook's metadata.
JupyterLab saves the models that the running kernel holds. So it drops those that came from the
file, which then opens as "model not found", and it keeps those of every cell that was run again.

server_settings.json turns this on wherever the package is installed. It changes no notebook that
has none of our widgets, and no hook that anyone else has set.
"""

import inspect
import json
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from goldenviz.player import assets

Json = dict[str, Any]

_VIEW_MIME = "application/vnd.jupyter.widget-view+json"
_STATE_MIME = "application/vnd.jupyter.widget-state+json"
_REFERENCE = "IPY_MODEL_"  # one model names another by this, and then its id
# The HTML of each of our outputs has one of these in it, in every release.
_OUR_MARK = re.compile(r'class="gv-(still|unrun-box) |\(Run the cell to have it checked\.\)')
# In a saved widget's script, a module that keeps answers under the notebook's path alone.
_UNOWNED_WORK = re.compile(
    r"(?s)(?<=const work_js = \(\(\) => \{).*?\?\.path \?\? location\.pathname.*?return \{ Work \};"
)


def _models(notebook: Json) -> Any:
    """Return the notebook's models, by id."""
    return notebook.get("metadata", {}).get("widgets", {}).get(_STATE_MIME, {}).get("state", {})


def _our_models(notebook: Json) -> list[Json]:
    return [
        model
        for model in _models(notebook).values()
        if model.get("state", {}).get("_anywidget_id", "").startswith("goldenviz.")
    ]


def _widget_outputs(notebook: Json) -> list[Json]:
    """Return the data of each output that shows a widget."""
    return [
        output["data"]
        for cell in notebook.get("cells", [])
        for output in cell.get("outputs", [])
        if _VIEW_MIME in output.get("data", {})
    ]


def _is_ours(file: Json) -> bool:
    """Tell whether a file of the contents API is a notebook with any of our widgets."""
    if file.get("type") != "notebook" or not file.get("content"):
        return False
    html = str([data.get("text/html") for data in _widget_outputs(file["content"])])
    return bool(_our_models(file["content"]) or _OUR_MARK.search(html))


def find_needed_models(root: object, models: Json) -> set[str]:
    """Return the id of each model that some JSON leads to, whether `models` has it or not."""
    needed = set()
    waiting = [root]
    while waiting:
        match waiting.pop():
            case {"application/vnd.jupyter.widget-view+json": {"model_id": id}}:
                waiting.append(_REFERENCE + id)
            case dict(fields):
                waiting += fields.values()
            case list(items):
                waiting += items
            case str(text) if text.startswith(_REFERENCE):
                id = text.removeprefix(_REFERENCE)
                if id not in needed:
                    needed.add(id)
                    waiting.append(models.get(id))
    return needed


def _repair(notebook: Json, sources: Iterable[Path] = ()) -> None:
    """Keep just the models that the outputs need, and take missing ones from these files.

    An output whose models can't be found stops naming a widget, so that its still is shown.
    """
    models, outputs = _models(notebook), _widget_outputs(notebook)
    for source in sources:
        if find_needed_models(outputs, models) - models.keys():
            with suppress(OSError, ValueError):  # it is new, or gone, or no longer a notebook
                models = _models(json.loads(source.read_bytes())) | models
    for data in outputs:
        if find_needed_models(data, models) - models.keys():
            del data[_VIEW_MIME]

    shown = find_needed_models(outputs, models)
    state = {}
    for id, model in models.items():
        # Nothing names a link. It names the two models that it joins.
        is_link = model.get("model_name") in ("LinkModel", "DirectionalLinkModel")
        if id in shown or (is_link and find_needed_models(model, models) <= shown):
            state[id] = model
    saved = {"version_major": 2, "version_minor": 0, "state": state}
    notebook.setdefault("metadata", {})["widgets"] = {_STATE_MIME: saved}


def _update_scripts(notebook: Json) -> None:
    """Add what the scripts in a notebook's saved widgets can't do for themselves."""
    ours = _our_models(notebook)
    # With its own module, a released widget would fill this notebook with the answers that the
    # browser keeps for any other of the same path, which may be another student's.
    work = assets.script("work") + "return goldenviz;"
    for model in ours:
        model["state"]["_esm"] = _UNOWNED_WORK.sub(lambda _: work, model["state"].get("_esm", ""))
    if ours:
        # No output needs this widget, so it is never saved.
        unseen = {"_anywidget_id": "goldenviz.unseen", "_esm": assets.script("late_models")}
        _models(notebook)["unseen"] = ours[0] | {"state": unseen}


def _load_jupyter_server_extension(server: Any) -> None:
    """Do nothing yet. Jupytext loads later, and replaces the contents manager."""


async def _start_jupyter_server_extension(server: Any) -> None:
    manager = server.contents_manager
    # "Save As" writes to a new path, so its models must come from the file that was opened.
    paths_seen: set[str] = set()

    def before_saving(model: Json, path: str, **_: Any) -> None:
        if _is_ours(model):
            sources = [Path(manager.root_dir, each.strip("/")) for each in (path, *paths_seen)]
            _repair(model["content"], sources)
            paths_seen.add(path)

    def after_reading(file: Json) -> Json:
        """Repair what the browser is sent. The disk stays as it is until the next save."""
        try:
            if _is_ours(file):
                _repair(file["content"])
                _update_scripts(file["content"])
                paths_seen.add(file["path"])
        except (AttributeError, TypeError):  # a malformed notebook must still open
            manager.log.warning("goldenviz can't read the widgets of %s.", file["path"])
        return file

    # The server has no hook for opening a file, so we wrap the method that does it.
    plain_get = manager.get

    def get(*arguments: Any, **keywords: Any) -> Json:
        return after_reading(plain_get(*arguments, **keywords))

    async def get_later(*arguments: Any, **keywords: Any) -> Json:
        return after_reading(await plain_get(*arguments, **keywords))

    manager.get = get_later if inspect.iscoroutinefunction(plain_get) else get
    manager.register_pre_save_hook(before_saving)
