"""The `goldenviz` command, as `python -m goldenviz` runs it, but without starting a new Python."""

import contextlib
import io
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


def status_and_output(*arguments):
    """Run the command, and return its exit status with all that it printed."""
    said = io.StringIO()
    with contextlib.redirect_stdout(said), contextlib.redirect_stderr(said):
        status = goldenviz(*arguments)
    return status, said.getvalue()
