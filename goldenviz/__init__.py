"""Learn and teach golden-section search. Each name loads its layer on first use."""

from importlib import import_module
from typing import Any

_HOMES = {
    "search.methods": ["golden", "trisection", "section", "fibonacci", "dichotomous", "grid"],
    "search.record": ["Run"],
    "search.inputs": ["SearchError"],
    "search.formula": ["formula", "FormulaError"],
    "search.watch": ["watch"],
    "search.shape": ["looks_unimodal"],
    "search.bracket": ["bracket"],
    "search.instruments": ["noisy", "rounded"],
    "widgets.views": [
        "stepper",
        "race",
        "film",
        "gallery",
        "two_probes",
        "ratio_slider",
        "derivation",
    ],
    "widgets.playground": ["playground"],
    "practice.check": ["check"],
    "practice.suspects": ["suspect"],
    "practice.mystery": ["mystery"],
    "practice.game": ["opponent"],
    "practice.exercises": ["exercise"],
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names}

__all__ = list(_HOME_OF)


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"goldenviz has no {name!r}. It has: {', '.join(sorted(__all__))}.")
    value = globals()[name] = getattr(import_module(f".{_HOME_OF[name]}", __name__), name)
    return value


def __dir__() -> list[str]:
    return sorted(__all__)
