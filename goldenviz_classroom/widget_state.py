"""Make a notebook's saved widgets match its outputs.

An output only names a widget. The widget itself is a set of *models* in the notebook's metadata.
JupyterLab saves the models that the running kernel holds. So it drops those that came from the
file, which then opens as "model not found", and it keeps those of every cell that was run again.
"""

import re
from collections.abc import Iterable, Iterator
from typing import Any

VIEW_MIME = "application/vnd.jupyter.widget-view+json"
STATE_MIME = "application/vnd.jupyter.widget-state+json"
_REFERENCE = "IPY_MODEL_"  # one model names another by this, and then its id
_LINKS = ("LinkModel", "DirectionalLinkModel")
# The HTML of each of our outputs has one of these in it, in every release.
_OUR_MARKS = (
    '<div class="gv-still ',
    '<div class="gv-unrun-box ',
    "<em>(Run the cell to have it checked.)</em>",
)
# In a saved widget's script, a web/work.js that keeps answers under the notebook's path alone.
_UNOWNED_WORK = re.compile(
    r"const work_js = .*?\?\.path \?\? location\.pathname.*?\nreturn \{ Work \};\n\}\)\(\);\n",
    re.DOTALL,
)

Notebook = dict[str, Any]
Models = dict[str, dict[str, Any]]  # by id


def models_in(notebook: Notebook) -> Models:
    saved = notebook.get("metadata", {}).get("widgets", {}).get(STATE_MIME, {})
    return dict(saved.get("state", {}))


def _widget_outputs(notebook: Notebook) -> list[dict[str, Any]]:
    """The data of each output that shows a widget."""
    return [
        output["data"]
        for cell in notebook.get("cells", [])
        for output in cell.get("outputs", [])
        if VIEW_MIME in output.get("data", {})
    ]


def _our_models(notebook: Notebook) -> list[dict[str, Any]]:
    return [
        model
        for model in models_in(notebook).values()
        if model.get("state", {}).get("_anywidget_id", "").startswith("goldenviz.")
    ]


def uses_our_widgets(notebook: Notebook) -> bool:
    if _our_models(notebook):
        return True
    for data in _widget_outputs(notebook):
        html = "".join(data.get("text/html", ""))  # it may be one string, or a list of lines
        if any(mark in html for mark in _OUR_MARKS):
            return True
    return False


def _ids_in(value: Any) -> Iterator[str]:
    """The id of each model that this piece of JSON names."""
    if isinstance(value, str) and value.startswith(_REFERENCE):
        yield value.removeprefix(_REFERENCE)
    elif isinstance(value, list):
        for item in value:
            yield from _ids_in(item)
    elif isinstance(value, dict):
        if VIEW_MIME in value:  # an Output widget holds outputs, which may show widgets
            yield value[VIEW_MIME].get("model_id", "")
        for item in value.values():
            yield from _ids_in(item)


def _needed_by(data: dict[str, Any], models: Models) -> set[str]:
    """The ids of all the models that an output needs, whether `models` has them or not."""
    needed = set()
    waiting = [data[VIEW_MIME].get("model_id", "")]
    while waiting:
        id = waiting.pop()
        if id not in needed:
            needed.add(id)
            waiting.extend(_ids_in(models.get(id)))
    return needed


def _broken_outputs(notebook: Notebook, models: Models) -> list[dict[str, Any]]:
    return [
        data for data in _widget_outputs(notebook) if not _needed_by(data, models) <= models.keys()
    ]


def mend(notebook: Notebook, earlier: Iterable[Notebook] = ()) -> None:
    """Keep just the models that the outputs need, and take missing ones from `earlier` notebooks.

    An output whose models can't be found stops naming a widget, so that its still is shown.
    """
    models = models_in(notebook)
    sources = iter(earlier)  # each is read only if something is still missing
    while _broken_outputs(notebook, models) and (source := next(sources, None)) is not None:
        models = models_in(source) | models
    for data in _broken_outputs(notebook, models):
        del data[VIEW_MIME]

    kept = set()
    for data in _widget_outputs(notebook):
        kept |= _needed_by(data, models)
    for id, model in models.items():
        # Nothing names a link. It names the two models that it joins.
        if model.get("model_name") in _LINKS and set(_ids_in(model)) <= kept:
            kept.add(id)

    metadata = notebook.setdefault("metadata", {})
    if kept:
        state = {id: model for id, model in models.items() if id in kept}
        metadata["widgets"] = {STATE_MIME: {"version_major": 2, "version_minor": 0, "state": state}}
    else:
        metadata.pop("widgets", None)


def update_work_script(notebook: Notebook, script: str) -> None:
    """Saved widgets hold their own scripts. Replace the part that mixed up students' answers."""
    module = f"const work_js = (() => {{\n{script}return goldenviz;\n}})();\n"
    for model in _our_models(notebook):
        state = model["state"]
        state["_esm"] = _UNOWNED_WORK.sub(lambda _: module, state.get("_esm", ""))


def add_unseen_widget(notebook: Notebook, script: str) -> None:
    """Have this script run before our widgets. No output needs it, so it is never saved."""
    if ours := _our_models(notebook):
        state = {"_anywidget_id": "goldenviz.unseen", "_esm": script}
        saved = notebook["metadata"]["widgets"][STATE_MIME]
        saved["state"] = {"unseen": ours[0] | {"state": state}} | saved["state"]
