"""Carries a form's events from a notebook to Python, and its parts back."""

from collections.abc import Callable, Iterable
from typing import Any

import traitlets

from ..player.widget import Widget


class FormWidget(Widget):
    picture = traitlets.Unicode().tag(sync=True)
    race = traitlets.Unicode().tag(sync=True)
    table = traitlets.Unicode().tag(sync=True)
    verdict = traitlets.Unicode().tag(sync=True)
    reply = traitlets.Unicode().tag(sync=True)

    def __init__(
        self, answer: Callable[[Any], Iterable[tuple[str, str]]], plan: str, **parts: str
    ) -> None:
        super().__init__("form_widget", plan, **parts)
        self._answer = answer
        self.on_msg(self._receive)

    def _receive(self, _widget: Any, event: Any, _buffers: Any) -> None:
        for name, content in self._answer(event):
            setattr(self, name, content)  # each goes to the browser at once
