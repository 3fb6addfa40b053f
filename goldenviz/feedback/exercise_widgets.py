"""Carry an answer box, and a tally, to a notebook."""

import traitlets

from ..player import assets
from ..player.widget import Widget


class AnswerBox(Widget):
    _esm = assets.widget_script("exercise_widget")

    exercise = traitlets.Unicode().tag(sync=True)


class TallyBox(Widget):
    _esm = assets.widget_script("tally_widget")

    questions = traitlets.Unicode().tag(sync=True)
