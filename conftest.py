"""Which tests run, and how the cores share them. "Tests" in docs/architecture.md has the rules."""

import random
from collections import defaultdict

import pytest

from tests import sweeps

# Users' files. The tests beside them say what is asked of each.
collect_ignore_glob = ["tests/released/*.ipynb"]

# Each of these takes long to set up, so one process runs all the tests that use it.
SHARED_FIXTURES = ["live_site", "running_server"]


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="add the slow tests, as CI does")
    parser.addoption("--all", action="store_true", help="run every test, and sample nothing")


def pytest_configure(config):
    sweeps.IS_WHOLE = config.getoption("all")


def is_quick_run(config):
    names_a_path = config.args_source is pytest.Config.ArgsSource.ARGS
    return not (config.getoption("slow") or config.getoption("all") or names_a_path)


def pytest_ignore_collect(collection_path, config):
    """All tests in the browser are slow, but for one short pass."""
    is_slow = collection_path.match("tests/browser/test_*.py")
    if is_slow and collection_path.name != "test_short_pass.py" and is_quick_run(config):
        return True
    return None


def marked(items, name):
    return {item for item in items if item.get_closest_marker(name)}


def beyond_their_samples(items):
    """The cases that a test marked `sample(count)` leaves out. Its name seeds the choice."""
    cases = defaultdict(list)
    for item in items:
        if marker := item.get_closest_marker("sample"):
            cases[item.nodeid.partition("[")[0], marker.args[0]].append(item)
    left_out = set()
    for (name, count), every_case in cases.items():
        random.Random(name).shuffle(every_case)
        left_out.update(every_case[count:])
    return left_out


def group_of(item):
    """Tests of one group run in order, in one process. A notebook's cells need that."""
    uses = getattr(item, "fixturenames", [])
    return next((name for name in SHARED_FIXTURES if name in uses), item.nodeid.partition("::")[0])


@pytest.hookimpl(tryfirst=True)  # pytest-xdist reads the groups in the same hook
def pytest_collection_modifyitems(config, items):
    left_out = set()
    if not config.getoption("all"):
        left_out = marked(items, "release") | beyond_their_samples(items)
    if is_quick_run(config):
        left_out |= marked(items, "slow")
    config.hook.pytest_deselected(items=list(left_out))
    items[:] = [item for item in items if item not in left_out]

    if config.pluginmanager.hasplugin("xdist"):
        for item in items:
            item.add_marker(pytest.mark.xdist_group(group_of(item)))
        # The longest groups start first, so that no core is left with one of them at the end.
        items.sort(key=lambda item: group_of(item) not in SHARED_FIXTURES)


def pytest_terminal_summary(terminalreporter, config):
    if is_quick_run(config):
        terminalreporter.write_line("This was the quick run. CI adds --slow, and a release --all.")
