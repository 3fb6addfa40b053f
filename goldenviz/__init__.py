"""Learn and teach golden-section search.

>>> import goldenviz as gv
>>> run = gv.golden("x^2 - 2x", 0, 3)
>>> round(run.x, 2)
1.0
>>> view = gv.stepper(run)  # as a cell's last line, this shows each iteration in turn
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

from .errors import FormulaError, SearchError
from .methods import dichotomous, fibonacci, golden, grid, section, trisection
from .run import Run
from .views import film, race, stepper

__all__ = [
    "FormulaError",
    "Run",
    "SearchError",
    "add_exercises",
    "bracket",
    "check",
    "check_table",
    "derivation",
    "dichotomous",
    "exercise",
    "explore",
    "fibonacci",
    "fibonacci_lengths",
    "film",
    "fog_game",
    "formula",
    "gallery",
    "golden",
    "grid",
    "looks_unimodal",
    "mystery",
    "noisy",
    "opponent",
    "playground",
    "plot",
    "plot_convergence",
    "plot_intervals",
    "race",
    "ratio_slider",
    "rounded",
    "section",
    "sliding_pair",
    "stepper",
    "suspect",
    "tally",
    "trace",
    "trisection",
    "two_probes",
    "watch",
]

# The names above are the core. Each extra below is loaded when it is first used.
# An editor reads the first branch, and Python runs the second. A test keeps the two alike.
if TYPE_CHECKING:
    from .feedback.check import check
    from .feedback.exercises import add_exercises, exercise, tally
    from .feedback.tables import check_table
    from .feedback.trace import trace
    from .feedback.watch import watch
    from .formulas import formula
    from .games.fog import fog_game
    from .games.mystery import mystery
    from .games.opponent import opponent
    from .games.playground import playground
    from .games.suspects import suspect
    from .pictures.explorer import explore
    from .pictures.fibonacci_argument import fibonacci_lengths
    from .pictures.ratio import derivation, ratio_slider, sliding_pair
    from .pictures.unimodality import gallery, two_probes
    from .plots import plot, plot_convergence, plot_intervals
    from .search.first_interval import bracket, looks_unimodal
    from .search.instruments import noisy, rounded
else:
    _EXTRAS = {
        ".feedback.check": "check",
        ".feedback.exercises": "add_exercises exercise tally",
        ".feedback.tables": "check_table",
        ".feedback.trace": "trace",
        ".feedback.watch": "watch",
        ".formulas": "formula",
        ".games.fog": "fog_game",
        ".games.mystery": "mystery",
        ".games.opponent": "opponent",
        ".games.playground": "playground",
        ".games.suspects": "suspect",
        ".pictures.explorer": "explore",
        ".pictures.fibonacci_argument": "fibonacci_lengths",
        ".pictures.ratio": "derivation ratio_slider sliding_pair",
        ".pictures.unimodality": "gallery two_probes",
        ".plots": "plot plot_convergence plot_intervals",
        ".search.first_interval": "bracket looks_unimodal",
        ".search.instruments": "noisy rounded",
    }

    def __getattr__(name: str) -> object:
        module = next((each for each in _EXTRAS if name in _EXTRAS[each].split()), None)
        if module is None:
            raise AttributeError(f"goldenviz has no {name!r}. It has: {', '.join(__all__)}.")
        if module == ".plots" and not find_spec("matplotlib"):
            # As on the live site. `from goldenviz import *` must work, so only a call fails.
            return lambda *_, **__: import_module("matplotlib")
        return getattr(import_module(module, __name__), name)

    def __dir__() -> list[str]:
        return list(__all__)
