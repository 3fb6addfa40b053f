"""The workflow that publishes the site. Only GitHub can run it whole."""

import os
import shlex
import shutil
import subprocess

import pytest
import yaml

from tests.commands import goldenviz
from tests.course import ROOT
from tests.needs import need

WORKFLOW = yaml.safe_load((ROOT / ".github/workflows/pages.yml").read_text())
JOBS = WORKFLOW["jobs"]


def settings_of(action):
    (step,) = [step for step in JOBS["build"]["steps"] if step.get("uses", "").startswith(action)]
    return step["with"]


def test_it_uploads_the_folder_where_the_command_writes_a_live_site(tmp_path, capsys):
    commands = [shlex.split(step.get("run", "")) for step in JOBS["build"]["steps"]]
    (command,) = [words for words in commands if words[:1] == ["goldenviz"]]
    assert command[1:] == ["site", settings_of("actions/upload-pages-artifact@")["path"], "--live"]
    # The command takes those arguments, and gets as far as looking for lessons.
    assert goldenviz(*command[1:], "--lessons", tmp_path) == 1
    assert "no notebooks" in capsys.readouterr().err


def test_it_builds_on_binders_python():
    version = settings_of("actions/setup-python@")["python-version"]
    assert f"python-{version}" == (ROOT / "binder/runtime.txt").read_text().strip()


def test_only_a_job_that_runs_none_of_our_code_may_write():
    writers = [name for name, job in JOBS.items() if "write" in job["permissions"].values()]
    assert (WORKFLOW["permissions"], writers) == ({}, ["deploy"])
    assert [step["uses"].split("@")[0] for step in JOBS["deploy"]["steps"]] == [
        "actions/deploy-pages"
    ]


OFF = """echo '{"message":"Not Found"}'; echo 'gh: Not Found (HTTP 404)' >&2; exit 1"""
DOWN = "echo 'gh: Server Error (HTTP 500)' >&2; exit 1"
ADVICE = "Nothing was published. Under Settings > Pages, set Source to GitHub Actions."


@pytest.mark.parametrize(
    ("gh", "event", "status", "printed", "outputs"),
    [
        ("echo workflow", "push", 0, "", "ready=true\n"),
        (OFF, "push", 0, f"::warning::{ADVICE}", ""),
        (OFF, "workflow_dispatch", 1, f"::error::{ADVICE}", ""),
        ("echo legacy", "workflow_dispatch", 1, f"::error::{ADVICE}", ""),  # from a branch
        (DOWN, "push", 1, "::error::Could not read this repository's Pages settings. gh:", ""),
    ],
)
def test_a_repository_that_is_not_ready_is_told_what_to_do(
    gh, event, status, printed, outputs, tmp_path
):
    need(shutil.which("bash"), "bash")
    (step,) = JOBS["check"]["steps"]
    (tmp_path / "outputs").touch()
    environment = os.environ | {
        "GITHUB_REPOSITORY": "an-instructor/a-fork",
        "GITHUB_EVENT_NAME": event,
        "GITHUB_OUTPUT": "outputs",
    }
    script = f"gh() ( {gh} )\n{step['run']}"  # the function stands in for GitHub's client
    result = subprocess.run(
        ["bash", "-e", "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert (result.returncode, (tmp_path / "outputs").read_text()) == (status, outputs)
    assert result.stdout.startswith(printed) if printed else not result.stdout
