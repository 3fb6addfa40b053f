"""Firefox and WebKit, as Debian packages them. Playwright drives only its own builds of these.

Selenium drives WebKit. Debian has no geckodriver, so Mozilla's Marionette client drives Firefox.
Both speak WebDriver, and their elements have the same methods.
"""

import contextlib
import os
import shutil
import subprocess
import time
from unittest.mock import patch

from marionette_driver.marionette import Marionette
from selenium import webdriver

from tests.browser.lab import free_port
from tests.needs import need

WIDTH, HEIGHT = 1280, 900
FIREFOX_SETTINGS = {
    "network.dns.disabled": True,  # it can reach only a numeric address, so it can't call home
    "security.fileuri.strict_origin_policy": True,  # as for a user, whatever automation prefers
    "ui.prefersReducedMotion": 1,
}
NOTE_ERRORS = """
    const errors = (document.documentElement.errors = []);
    addEventListener("error", (event) => errors.push(event.message));
    addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));
"""


class Window:
    """One browser's window. Each engine says how to `go` to an address and `run` a script."""

    def __init__(self, driver):
        self.driver = driver
        driver.set_window_rect(width=WIDTH, height=HEIGHT)

    def open(self, address):
        self.go(address)
        self.run(NOTE_ERRORS)

    def reload(self):
        self.driver.refresh()
        self.run(NOTE_ERRORS)

    def errors(self):
        """What has been thrown since the page finished loading."""
        return self.run("return document.documentElement.errors")

    def wait(self, script, *arguments):
        """The script's first true value."""
        deadline = time.monotonic() + 90
        while not (value := self.run(script, *arguments)):
            assert time.monotonic() < deadline, f"Gave up on {script} with {arguments}"
            time.sleep(0.05)
        return value

    def find(self, selector, words="", within=None):
        """The first visible match that holds these words or is named by them, once there is one."""
        script = """
            const [selector, words, within] = arguments;
            const says = (found) => `${found.getAttribute("aria-label")} ${found.textContent}`;
            return [...(within ?? document).querySelectorAll(selector)].find((found) =>
                found.getClientRects().length && says(found).includes(words));
        """
        return self.wait(script, selector, words, within)

    def click(self, element):
        self.run("arguments[0].scrollIntoView({ block: 'center', behavior: 'instant' })", element)
        element.click()

    def drag(self, start, end):
        """With the mouse, between two places in the window."""
        first, last = ({k: round(place[k]) for k in "xy"} for place in (start, end))
        steps = [
            {"type": "pointerMove", **first},
            {"type": "pointerDown", "button": 0},
            {"type": "pointerMove", "duration": 200, **last},
            {"type": "pointerUp", "button": 0},
        ]
        self.perform({"actions": [{"type": "pointer", "id": "mouse", "actions": steps}]})

    def press(self, name, within):
        self.click(self.find("button:enabled", name, within))


class Firefox(Window):
    def go(self, address):
        self.driver.navigate(address)

    def perform(self, actions):
        self.driver._send_message("WebDriver:PerformActions", actions)

    def run(self, script, *arguments):
        return self.driver.execute_script(script, arguments, sandbox=None)

    def screenshot(self):
        return self.driver.screenshot(format="binary", full=False)


class WebKit(Window):
    def go(self, address):
        self.driver.get(address)

    def perform(self, actions):
        self.driver.execute("actions", actions)

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def screenshot(self):
        return self.driver.get_screenshot_as_png()


@contextlib.contextmanager
def firefox(home):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    need(program, "Firefox on the PATH")
    # As root, Firefox refuses a home that another user owns, as GitHub's containers have.
    with patch.dict(os.environ, HOME=str(home)):
        driver = Marionette(
            app="fxdesktop",
            bin=program,
            port=free_port(),
            headless=True,
            prefs=FIREFOX_SETTINGS,
            workspace=str(home),
            gecko_log=str(home / "firefox.log"),
        )
    try:
        driver.start_session()
        yield Firefox(driver)
    finally:
        driver.cleanup()


@contextlib.contextmanager
def _screen():
    """A virtual screen, since this WebKit has no headless mode. Xvfb picks a free number."""
    command = [
        "Xvfb",
        "-displayfd",
        "1",
        "-nolisten",
        "tcp",
        "-screen",
        "0",
        f"{WIDTH}x{HEIGHT}x24",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as xvfb:
        try:
            yield f":{int(xvfb.stdout.readline())}"
        finally:
            xvfb.terminate()


@contextlib.contextmanager
def webkit(home):
    program = shutil.which("WebKitWebDriver")
    need(program and shutil.which("Xvfb"), "Debian's webkit2gtk-driver and xvfb")
    with _screen() as display:
        environment = os.environ | {"DISPLAY": display, "GDK_BACKEND": "x11"}
        environment |= {f"XDG_{kind}_HOME": str(home) for kind in ("CACHE", "CONFIG", "DATA")}
        # Given the driver's path, Selenium looks for nothing to download.
        service = webdriver.WebKitGTKService(
            program, log_output=str(home / "webkit.log"), env=environment
        )
        with webdriver.WebKitGTK(service=service) as driver:
            yield WebKit(driver)
