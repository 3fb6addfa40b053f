"""The lines of text under a saved frame: all that the player would say beside it."""

import unicodedata
from typing import NamedTuple

from .film import Film, Question
from .shapes import width_in_ems
from .style import ALARM, INK, SPENT, TARGET, WIDTH

TYPE_SIZE = 12
INDENT = 8
# Pixels round each letter's width, so a line is drawn a little wider than it is measured.
_SHARE_FILLED = 0.96


class LineOfText(NamedTuple):
    words: str
    colour: str
    bold: bool = False


def words_under(film: Film, index: int, title: str) -> list[LineOfText]:
    frame = film.frames[index]
    paragraphs = [LineOfText(title, INK), LineOfText(film.problem, INK)]
    if index > 0 and (asked := film.frames[index - 1].question):
        paragraphs.append(LineOfText(_answer(asked), TARGET))
    paragraphs += [LineOfText(frame.caption, INK), LineOfText(frame.counter, SPENT)]
    if frame.question:
        choices = "    ".join(f"☐ {choice.label}" for choice in frame.question.choices)
        paragraphs.append(LineOfText(f"{frame.question.text}    {choices}", TARGET, bold=True))
    paragraphs += [LineOfText(note, ALARM) for note in (*film.notes, *frame.cautions)]

    ems = _SHARE_FILLED * (frame.columns * WIDTH - 2 * INDENT) / TYPE_SIZE
    lines = []
    for words, colour, bold in paragraphs:
        lines += [LineOfText(line, colour, bold) for line in _wrapped(words, ems, bold)]
    return lines


def _answer(question: Question) -> str:
    right = [choice for choice in question.choices if choice.right]
    labels = " or ".join(choice.label for choice in right)
    return f"Answer to the previous question: {labels}. {right[0].reason}"


def _wrapped(paragraph: str, ems: float, bold: bool) -> list[str]:
    """Lines at most this wide. Counting letters won't do, as some are thrice as wide as others."""
    lines = []
    line, width = "", 0.0
    for character in map(_drawable, paragraph):
        line += character
        width += width_in_ems(character, bold)
        if width > ems:
            space = line.rfind(" ")
            end = space if space > 0 else len(line) - 1  # with no space, break the word
            lines.append(line[:end])
            line = line[end:].lstrip()
            width = width_in_ems(line, bold)
    return [each.strip() for each in [*lines, line] if each.strip()]


def _drawable(character: str) -> str:
    if character.isspace():
        return " "
    # No font has a control character or half of a character, and an SVG file may not hold one.
    return "\ufffd" if unicodedata.category(character) in ("Cc", "Cs") else character
