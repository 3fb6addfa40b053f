"""What the views that need Python share: a row of fields, and a line that answers in words."""

from html import escape

import ipywidgets

from .bundle import as_text


def text_field(name: str, value: str, width: str) -> ipywidgets.Text:
    return ipywidgets.Text(
        value,
        description=name,
        continuous_update=False,
        layout={"width": width},
        style={"description_width": "initial"},
    )


def fields(*children: ipywidgets.Widget) -> ipywidgets.HBox:
    return ipywidgets.HBox(children, _dom_classes=["gv-fields"])


def form(*children: ipywidgets.Widget) -> ipywidgets.VBox:
    return ipywidgets.VBox(children, _dom_classes=["gv-form"])


def message(words: str, wrong: bool = False) -> str:
    role = "alert" if wrong else "status"
    return as_text(f'<span role="{role}">{escape(words)}</span>', "gv-wrong" if wrong else "")
