import os
import secrets

import psutil
import pytest

MARK = "GOLDENVIZ_TEST_RUN"


@pytest.fixture(scope="session", autouse=True)
def no_process_outlives_the_tests():
    """Whatever a test starts inherits a mark, by which it is found even if its parent has gone."""
    os.environ[MARK] = mark = secrets.token_hex(8)
    yield
    started = [
        process
        for process in psutil.process_iter(["environ", "cmdline"])
        if (process.info["environ"] or {}).get(MARK) == mark and process.pid != os.getpid()
    ]
    _, still_running = psutil.wait_procs(started, timeout=10)
    for process in still_running:
        process.kill()
    assert [process.info["cmdline"] for process in still_running] == []
