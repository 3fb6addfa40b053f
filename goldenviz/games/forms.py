"""A view that needs Python: a plain object that turns an event from the browser into new pictures.

form.js is the other end. It sends an event only on Enter, a click or a drag:

    {"kind": "submit", "values": {...}}   what each field holds, by its name
    {"kind": "click", "x": 37.5}          a click on the picture
    {"kind": "resume", "state": ...}      go back to a state, or with None to the start
    {"kind": "check", "values": {...}, "table": "..."}   from table_box.js. A verdict answers it
    {"kind": "drag", "values": {...}, "frame": 3}        from sliders.js. A preview answers it

A drag changes nothing that is kept. It ends with a "submit" that also has the `frame`.

The browser keeps the latest state with the student's answers, and resumes it after a new run.
"""

import json
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property
from itertools import count
from typing import Any, Literal

from ..drawing.film import Film
from ..errors import SearchError

Event = dict[str, Any]
# A part's name and its new content. "picture" and "race" hold a packed film, "table" holds HTML,
# and "reply", "verdict", "sliders" and "preview" hold JSON.
Part = tuple[str, str]


@dataclass(frozen=True)
class Field:
    """A "move" is text that is cleared once it is sent. "submit" and "again" are buttons."""

    kind: Literal["text", "move", "menu", "tick", "words", "submit", "again"]
    label: str
    name: str = ""
    value: str | bool = ""
    width: int = 5  # of text, in ems
    options: Mapping[str, str] = field(default_factory=dict)  # a menu's values, and their words
    unless: str = ""  # it is shown as unused while the text field of this name is filled in


class Form(ABC):
    """A view that the browser builds from a plan.

    The plan has an `id`, and `rows` from top to bottom. Each is a list of fields, or a part's name.
    A game's picture is `clickable`, and the box for a table needs the letters of the `notations`.
    """

    film: Film  # the latest picture
    state: Any = None  # what `answer` needs, in a "resume" event, to get back to that picture
    _after_error = ""  # words that follow the reason for refusing an event

    def __init__(self, **plan: Any) -> None:
        self.plan = json.dumps(plan, default=asdict)
        self._numbers = count(1)
        # Bad arguments raise here, in the cell. Later, bad input only gets a reply.
        self.first_parts = dict(self._answer({"kind": "resume", "state": None}))

    @abstractmethod
    def _answer(self, event: Event) -> Iterator[Part]:
        """Yield each part that changes, as soon as it is ready. Its answer in words comes last."""

    def answer(self, event: Event) -> Iterator[Part]:
        """Yield the parts that an event changes, or a reply that says what was wrong with it."""
        try:
            yield from self._answer(event)
        except Exception as error:  # nothing else would show it, since no cell is running
            words = describe_error(error) + self._after_error
            if event["kind"] == "drag":
                yield self._pack("preview", words=words, wrong=True)
            else:
                yield self._reply(words, wrong=True)

    def _pack(self, part: str, **content: Any) -> Part:
        """Write a part as JSON. Its number makes it new, so that the same words are sent again."""
        return part, json.dumps({"number": next(self._numbers), **content})

    def _reply(self, words: str, wrong: bool = False) -> Part:
        return self._pack("reply", words=words, wrong=wrong, state=self.state)

    @cached_property
    def _widget(self) -> Any:
        """The widget that carries events from a notebook as messages, and parts back as traits."""
        from traitlets import Unicode  # only a notebook needs these

        from ..player.widget import Widget

        class FormWidget(Widget):
            picture, sliders, race, table, verdict, reply = (
                Unicode().tag(sync=True) for _ in range(6)
            )

        def receive(widget: Widget, event: Event, _buffers: Any) -> None:
            for name, content in self.answer(event):
                if name == "preview":
                    widget.send(content)  # a trait would be saved with the notebook
                else:
                    setattr(widget, name, content)  # each goes to the browser at once

        widget = FormWidget("form_widget", self.plan, **self.first_parts)
        widget.on_msg(receive)
        return widget

    def __repr__(self) -> str:
        return self.film.summary

    def _repr_mimebundle_(self, **_: Any) -> Any:
        from ..player.widget import bundle, still

        return bundle(self._widget, still(self.film), repr(self))


def describe_error(error: Exception) -> str:
    """Describe an error for a student. Only one from their own function needs its type."""
    if isinstance(error, SearchError):
        return str(error)
    notes = getattr(error, "__notes__", [])  # the search has noted the x
    return " ".join([f"{type(error).__name__}: {error}.", *notes])
