"""Carry an answer box, and a tally, to a notebook."""

import anywidget
import traitlets

from ..player import assets


class AnswerBox(anywidget.AnyWidget):
    _esm = assets.widget_script("exercise_widget")
    _css = assets.style()

    exercise = traitlets.Unicode().tag(sync=True)


class TallyBox(anywidget.AnyWidget):
    _esm = assets.widget_script("tally_widget")
    _css = assets.style()

    questions = traitlets.Unicode().tag(sync=True)
