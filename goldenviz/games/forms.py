"""A view that needs Python: a plain object that turns an event from the browser into new pictures.

web/form.js is the other end. It sends an event only on Enter or a click:

    {"kind": "submit", "values": {...}}   what each field holds, by its name
    {"kind": "click", "x": 37.5}          a click on the picture
    {"kind": "resume", "state": ...}      go back to a state, or with None to the start
    {"kind": "check", "values": {...}, "table": "..."}   from web/table_box.js. A verdict answers it

The browser keeps the latest state with the student's answers, and resumes it after a new run.
"""

import json
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from itertools import count
from typing import TYPE_CHECKING, Any, Literal

from ..drawing.film import Film

if TYPE_CHECKING:
    from .form_widget import FormWidget

Event = dict[str, Any]
# The name of a part, and its new content: a packed film, a table's HTML, or else JSON.
Part = tuple[Literal["picture", "race", "table", "reply", "verdict"], str]


@dataclass(frozen=True)
class Field:
    """A "move" is text that is cleared once it is sent. "submit" and "again" are buttons."""

    kind: Literal["text", "move", "menu", "tick", "words", "submit", "again"]
    label: str
    name: str = ""
    value: str | bool = ""
    width: int = 6  # of text, in ems
    options: Mapping[str, str] = field(default_factory=dict)  # a menu's values, and their words
    unless: str = ""  # it is shown as unused while the text field of this name is filled in


class Form(ABC):
    """`rows` run from top to bottom. Each is a list of fields, or the name of a part."""

    film: Film  # the latest picture
    state: Any = None  # what `answer` needs, in a "resume" event, to get back to that picture

    def __init__(self, id: str, rows: Sequence[list[Field] | str], clickable: bool = False) -> None:
        plan = {"id": id, "rows": rows, "clickable": clickable}
        self.plan = json.dumps(plan, default=asdict)
        self._numbers = count(1)  # each reply has one, so that the same words are sent again
        self._widget: FormWidget | None = None
        # Bad arguments raise here, in the cell. Later, bad input only gets a reply.
        self.first_parts = dict(self._answer({"kind": "resume", "state": None}))

    @abstractmethod
    def _answer(self, event: Event) -> Iterator[Part]:
        """Each part that changes, as soon as it is ready. A reply or a verdict comes last."""

    def _explain(self, error: Exception) -> str:
        return str(error)

    def answer(self, event: Event) -> Iterator[Part]:
        try:
            yield from self._answer(event)
        except Exception as error:  # nothing else would show it, since no cell is running
            yield self._reply(self._explain(error), wrong=True)

    def _reply(self, words: str, wrong: bool = False) -> Part:
        reply = {"number": next(self._numbers), "words": words, "wrong": wrong, "state": self.state}
        return "reply", json.dumps(reply)

    def __repr__(self) -> str:
        return self.film.summary

    def _repr_mimebundle_(self, **_: Any) -> Any:
        from ..player.widget import bundle, still  # only a notebook needs these
        from .form_widget import FormWidget

        if self._widget is None:
            self._widget = FormWidget(self.answer, plan=self.plan, **self.first_parts)
        return bundle(self._widget, still(self.film), repr(self))
