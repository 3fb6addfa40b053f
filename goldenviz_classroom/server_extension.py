"""A Jupyter Server extension that mends our notebooks' widgets as they are opened and saved.

server_settings.json turns it on wherever the package is installed. It changes no notebook that has
none of our widgets, and no hook that anyone else has set.
"""

import inspect
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from goldenviz.player import assets

from .widget_state import Notebook, add_unseen_widget, mend, update_work_script, uses_our_widgets


class Mender:
    def __init__(self, contents_manager: Any) -> None:
        self._manager = contents_manager
        # "Save As" writes to a new path, so its models must come from the file that was opened.
        self._paths_seen: set[str] = set()

    def before_saving(self, model: dict[str, Any], path: str, **_: Any) -> None:
        if _is_ours(model):
            mend(model["content"], self._files([path, *self._paths_seen - {path}]))
            self._paths_seen.add(path)

    def after_reading(self, model: dict[str, Any]) -> dict[str, Any]:
        """This mends only what the browser is sent. The file stays as it is until it is saved."""
        try:
            if _is_ours(model):
                mend(model["content"])
                update_work_script(model["content"], assets.script("work"))
                add_unseen_widget(model["content"], assets.script("late_models"))
                self._paths_seen.add(model["path"])
        except (AttributeError, TypeError):  # a malformed notebook must still open
            self._manager.log.warning("goldenviz can't read the widgets of %s.", model["path"])
        return model

    def _files(self, paths: list[str]) -> Iterator[Notebook]:
        for path in paths:
            try:
                yield json.loads(Path(self._manager.root_dir, path.strip("/")).read_bytes())
            except (OSError, ValueError):  # it is new, or gone, or no longer a notebook
                continue


def _is_ours(model: dict[str, Any]) -> bool:
    is_notebook = model.get("type") == "notebook" and isinstance(model.get("content"), dict)
    return is_notebook and uses_our_widgets(model["content"])


def _load_jupyter_server_extension(server: Any) -> None:
    """It is too soon to act. Jupytext loads later, and replaces the contents manager."""


async def _start_jupyter_server_extension(server: Any) -> None:
    manager = server.contents_manager
    mender = Mender(manager)
    manager.register_pre_save_hook(mender.before_saving)

    # The server has no hook for opening a file, so we wrap the method that does it.
    plain_get = manager.get

    def get(*arguments: Any, **keywords: Any) -> dict[str, Any]:
        return mender.after_reading(plain_get(*arguments, **keywords))

    async def get_later(*arguments: Any, **keywords: Any) -> dict[str, Any]:
        return mender.after_reading(await plain_get(*arguments, **keywords))

    manager.get = get_later if inspect.iscoroutinefunction(plain_get) else get


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]
