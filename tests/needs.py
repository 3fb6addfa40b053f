import os

import pytest


def need(found, what):
    """Skip for lack of something, except in CI, where nothing may be skipped."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"These tests need {what}.")
