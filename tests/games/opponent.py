"""Play `gv.opponent` as its page does, knowing only what the picture says."""

import json
import re

import goldenviz as gv
from tests.films import films_in


class Game:
    def __init__(self, allowed):
        self.allowed, self.places = allowed, []
        self.form = gv.opponent(allowed)
        (self.frame,) = films_in(self.form.first_parts["picture"])[0].frames

    def probe(self, x):
        """Returns why the probe was refused, if it was."""
        parts = dict(self.form.answer({"kind": "submit", "values": {"probe": str(x)}}))
        reply = json.loads(parts["reply"])
        if not reply["wrong"]:
            self.places = reply["state"]
            (self.frame,) = films_in(parts["picture"])[0].frames
        return reply["words"]

    @property
    def kept(self):
        found = re.search(r"x\* is in \[(\S+), (\S+)\]", self.frame.caption)
        return [float(end) for end in found.groups()] if found else [0, 100]

    @property
    def best(self):
        """The one probe inside the interval, or None."""
        a, b = self.kept
        return next((x for x in self.places if a < x < b), None)


def play(allowed, choose):
    game = Game(allowed)
    while len(game.places) < allowed:
        game.probe(round(choose(game), 4))  # a caption has no more digits
    return game


def played(allowed, places):
    game = Game(allowed)
    assert not any(game.probe(x) for x in places)
    return game
