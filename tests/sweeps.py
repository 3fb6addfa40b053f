"""How much of a seeded sweep to run. The root's conftest.py sets `IS_WHOLE` for --all."""

import pytest

IS_WHOLE = False


def sweep(sampled, whole):
    """The number of cases to generate: few in a usual run, and many before a release."""
    return whole if IS_WHOLE else sampled


def in_turn(cases, settings):
    """Each case under one of the settings, by turns. Before a release, each under all of them."""
    return [
        pytest.param(
            case,
            setting,
            marks=[] if number % len(settings) == turn else pytest.mark.release,
            id=f"{getattr(case, 'stem', case)}-{setting}",
        )
        for number, case in enumerate(cases)
        for turn, setting in enumerate(settings)
    ]
