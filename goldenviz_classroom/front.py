"""The front page: something to play with, and then a card for each lesson."""

from html import escape
from typing import Any

from .navigation import data_script
from .outline import Outline, in_groups
from .prose import embedded

COURSE_TITLE = "Golden-section search"
_QUESTION = "How do you find the bottom of a valley in fog, when every reading costs?"
_PLAIN = (
    "The pictures and answer boxes work in the page, even offline. "
    "To run the code, download a lesson's notebook. It needs Jupyter and goldenviz."
)
_LIVE = (
    "Python runs in the page, with nothing to install. Edit and run the code of lessons 0 to 6, "
    'or try your own function in <a href="playground.html">the playground</a>.'
)
_KEEPING = "To be sure of keeping your answers, download each lesson's notebook when you stop."


def _game(lessons: list[Outline]) -> str:
    """The first fog game of the lessons. It is one game, here and in its own lesson."""
    for lesson in lessons:
        for game in embedded(lesson.body, "fog"):
            script = data_script("site-game", game)
            return (
                f'<div class="front-game" data-lesson="{lesson.address}">{script}</div>'
                f'<p class="way-in"><a href="{lessons[0].address}">Start the lessons</a></p>'
            )
    return ""


def welcome(title: str, lessons: list[Outline], is_our_course: bool, is_live: bool) -> str:
    if not is_our_course:  # we can't vouch for what is on an instructor's pages
        return f"<h1>{title}</h1>{_game(lessons)}"
    return (
        f'<h1>{title}</h1><p class="front-question">{_QUESTION}</p>{_game(lessons)}'
        f'<p class="about">{_LIVE if is_live else _PLAIN} {_KEEPING}</p>'
    )


def _for_marking(key: dict[str, Any]) -> dict[str, Any]:
    """Enough of an exercise's key to tell how an answer went, without the replies."""
    answers = [{"value": answer["value"], "right": answer["right"]} for answer in key["answers"]]
    return {name: key[name] for name in ("id", "hasChoices", "within", "decimals")} | {
        "answers": answers
    }


def _card(lesson: Outline, heading: str) -> str:
    keys = {key["id"]: _for_marking(key) for key in embedded(lesson.body, "exercise")}
    words = f'<{heading}><a href="{lesson.address}">{lesson.title}</a></{heading}>'
    if lesson.opening:
        words += f'<p class="opening">{lesson.opening}</p>'
    if lesson.time:
        words += f'<p class="time">{lesson.time}</p>'
    if keys:
        words += f'<p class="progress">{data_script("site-keys", list(keys.values()))}</p>'
    cover = f'<div class="cover gv-panel" aria-hidden="true">{lesson.cover}</div>'
    return f'<li>{cover if lesson.cover else ""}<div class="words">{words}</div></li>'


def cards(lessons: list[Outline]) -> str:
    html = ""
    for group, members in in_groups(lessons).items():
        if group:
            html += f'<h2 class="group">{escape(group)}</h2>'
        items = "".join(_card(member, "h3" if group else "h2") for member in members)
        html += f'<ul class="lessons">{items}</ul>'
    return html
