"""What the views that need Python share: a row of fields, and a line that answers in words."""

from html import escape

import ipywidgets

from ..player.page import as_text

_NARROW = {"width": "auto"}
_WHOLE_NAME = {"description_width": "initial"}  # ipywidgets would cut a long name short


def text_field(name: str, value: str, width: str) -> ipywidgets.Text:
    return ipywidgets.Text(
        value,
        description=name,
        continuous_update=False,
        layout={"width": width},
        style=_WHOLE_NAME,
    )


def dropdown(name: str, options: list[str]) -> ipywidgets.Dropdown:
    return ipywidgets.Dropdown(options=options, description=name, layout=_NARROW, style=_WHOLE_NAME)


def checkbox(name: str, ticked: bool) -> ipywidgets.Checkbox:
    return ipywidgets.Checkbox(
        ticked, description=name, indent=False, layout=_NARROW, style=_WHOLE_NAME
    )


def fields(*children: ipywidgets.Widget) -> ipywidgets.HBox:
    return ipywidgets.HBox(children, _dom_classes=["gv-fields"])


def form(*children: ipywidgets.Widget) -> ipywidgets.VBox:
    return ipywidgets.VBox(children, _dom_classes=["gv-form"])


def message(words: str, wrong: bool = False) -> str:
    role = "alert" if wrong else "status"
    return as_text(f'<span role="{role}">{escape(words)}</span>', "gv-wrong" if wrong else "")
