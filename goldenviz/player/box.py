"""What a script runs from data alone, with no film: an answer box, a tally or the fog game."""

import json
from dataclasses import dataclass
from typing import Any

from . import page


@dataclass(repr=False)
class Box:
    """An answer box, a tally or the fog game. It needs no kernel once it is shown."""

    _kind: str
    _text: str
    _still: dict[str, str]  # what a notebook shows before it is run
    _data: Any
    _page_data: Any = None

    def __repr__(self) -> str:
        return self._text

    def _repr_mimebundle_(self, **_: Any) -> Any:
        from .widget import Widget, bundle  # only a notebook needs these

        widget = Widget(f"{self._kind}_widget", json.dumps(self._data))
        return bundle(widget, self._still, self._text)

    def _repr_page_(self) -> str:
        return page.embed(self._kind, json.dumps(self._page_data))
