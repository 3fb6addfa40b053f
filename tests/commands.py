"""The `goldenviz` command, as `python -m goldenviz` runs it, but without starting a new Python."""

import runpy
import sys
from unittest.mock import patch


def goldenviz(*arguments):
    """Run the command, and return its exit status."""
    with patch.object(sys, "argv", ["goldenviz", *map(str, arguments)]):
        try:
            runpy.run_module("goldenviz", run_name="__main__")
        except SystemExit as stop:
            return stop.code
    return 0
