"""Which tests run. Those marked `slow` need --all, or their own path on the command line."""

import pytest

# These stand for users' copies of the lessons. tests/released/test_release.py runs them.
collect_ignore = ["tests/released/lessons", "tests/released/saved.ipynb"]


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="run the slow tests too")


def is_quick_run(config):
    return not config.getoption("all") and config.args_source is not pytest.Config.ArgsSource.ARGS


def pytest_collection_modifyitems(config, items):
    if is_quick_run(config):
        slow = [item for item in items if item.get_closest_marker("slow")]
        items[:] = [item for item in items if item not in slow]
        config.hook.pytest_deselected(items=slow)


def pytest_terminal_summary(terminalreporter, config):
    if is_quick_run(config):
        terminalreporter.write_line("This was the quick run. Add --all to run every test.")
