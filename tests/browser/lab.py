"""Real JupyterLab in real Chromium, for the browser tests and the benchmark."""

import contextlib
import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request

import nbformat
import psutil
from playwright.sync_api import expect, sync_playwright

from tests.course import FIRST

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]
expect.set_options(timeout=20_000)


@contextlib.contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        yield browser
        browser.close()


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def new_page(browser, **options):
    """A page that keeps in `errors` whatever goes wrong in it."""
    page = browser.new_page(**{"viewport": {"width": 1280, "height": 720}, **options})
    page.errors = []
    page.on("pageerror", lambda error: page.errors.append(error.stack or str(error)))
    page.on("console", lambda m: m.type == "error" and page.errors.append(m.text))
    return page


class Server:
    """A JupyterLab with settings of its own, started by `command`, that serves `folder`."""

    def __init__(self, home, folder, command=None, port=None, base="", **variables):
        self.base = base
        self.folder, self.port, self.token = folder, port or free_port(), secrets.token_hex(8)
        self.settings = home / "settings"
        settings = self.settings / "@jupyterlab" / "apputils-extension"
        settings.mkdir(parents=True)
        (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}')
        places = {
            "JUPYTER_CONFIG_DIR": "config",
            "JUPYTER_DATA_DIR": "data",
            "JUPYTER_RUNTIME_DIR": "runtime",
            "JUPYTERLAB_SETTINGS_DIR": "settings",
            "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
            "IPYTHONDIR": "ipython",
        }
        self.environment = dict(os.environ) | {
            name: str(home / place) for name, place in places.items()
        }
        self.environment |= variables
        self.log = home / "server.log"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [
                    *(command or [sys.executable, "-m", "jupyterlab"]),
                    "--no-browser",
                    "--allow-root",
                    "--ip=127.0.0.1",
                    f"--port={self.port}",
                    f"--IdentityProvider.token={self.token}",
                    f"--ServerApp.base_url=/{base}",
                    "--LabApp.expose_app_in_browser=True",
                    "--LabApp.extension_manager=readonly",
                    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
                ],
                cwd=folder,
                env=self.environment,
                stdout=log,
                stderr=log,
            )

    def __enter__(self):
        deadline = time.monotonic() + 300
        while self.process.poll() is None and time.monotonic() < deadline:
            with contextlib.suppress(OSError):
                self.api("status")
                return self
            time.sleep(0.2)
        with contextlib.suppress(OSError):
            self.__exit__()
        raise RuntimeError(f"JupyterLab did not start:\n{self.log.read_text()}")

    def __exit__(self, *_):
        """Ask it to stop. If it can't, end it, with its kernels and whatever started it."""
        if self.process.poll() is not None:
            return
        started = psutil.Process(self.process.pid).children(recursive=True)
        try:
            self.api("shutdown", "POST")
            self.process.wait(60)
        except (OSError, subprocess.TimeoutExpired):
            for process in [self.process, *started]:
                with contextlib.suppress(psutil.NoSuchProcess):
                    process.kill()
            raise

    def url(self, path="", port=None):
        return f"http://127.0.0.1:{port or self.port}/{self.base}{path}?token={self.token}"

    def api(self, path, method="GET"):
        request = urllib.request.Request(self.url(f"api/{path}"), method=method)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as reply:
            return json.loads(reply.read() or "null")

    def end_kernels(self):
        for session in self.api("sessions"):
            self.api(f"sessions/{session['id']}", "DELETE")

    def write(self, *sources):
        """A new notebook with these code cells. Returns its name."""
        cells = [nbformat.v4.new_code_cell(s) for s in ("import goldenviz as gv", *sources)]
        metadata = nbformat.read(FIRST, 4).metadata
        name = f"{secrets.token_hex(4)}.ipynb"
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=metadata), self.folder / name)
        return name

    def copy_in(self, path):
        """Adds a notebook, trusted as it is on the machine that saved it."""
        copy = shutil.copy(path, self.folder)
        trust = [sys.executable, "-m", "nbformat.sign", copy]
        subprocess.run(trust, env=self.environment, check=True, capture_output=True)

    def save(self, page):
        """Saves the page's notebook, and returns the size of its file."""
        context = "jupyterapp.shell.currentWidget.context"
        page.evaluate(f"{context}.save()")
        return self.api("contents/" + page.evaluate(f"{context}.path"))["size"]

    def open(self, page, name, port=None):
        page.goto(self.url(f"lab/workspaces/{secrets.token_hex(4)}/tree/{name}", port))
        wait_for_kernel(page)
        page.evaluate("jupyterapp.shell.collapseLeft()")


def wait_for_kernel(page):
    kernel = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
    page.wait_for_function(f"{kernel}?.status === 'idle'", timeout=90_000)


def command(page, name, **args):
    page.evaluate("async ([n, a]) => { await jupyterapp.commands.execute(n, a) }", [name, args])


def run_all(page):
    """Run every cell, and wait until each widget that they made is on the page."""
    command(page, "notebook:run-all-cells")
    drawn = ".gv-caption, .gv-exercise, .gv-tally, img, canvas, .trivial"
    expect(page.locator(f".jp-OutputArea-output.jupyter-widgets:not(:has({drawn}))")).to_have_count(
        0
    )
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)


def in_kernel(page, expression):
    """The repr of an expression's value in the notebook's kernel."""
    reply = page.evaluate(
        """async (value) => {
            const { kernel } = jupyterapp.shell.currentWidget.sessionContext.session;
            const request = { code: '', silent: true, user_expressions: { value } };
            const reply = await kernel.requestExecute(request).done;
            return reply.content.user_expressions.value;
        }""",
        expression,
    )
    assert reply["status"] == "ok", reply
    return reply["data"]["text/plain"]
