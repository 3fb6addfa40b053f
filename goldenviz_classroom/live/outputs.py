"""What one run of a cell puts out. Each output is a message, and its "kind" is one of these:

text, warning   printed `text`
html            `html`, such as a view's or a table's
form            a form's `plan`, and its first `parts`
file            a file that the cell wrote: its `name`, and its `content` in base64
notice          `text` of ours
error, lack     see blame.py
"""

import base64
import io
from collections.abc import Callable
from pathlib import Path
from typing import Any

from goldenviz.games.forms import Form

Message = dict[str, Any]

MAX_CHARACTERS = 50_000
MAX_LINES = 1000
MAX_DISPLAYS = 50
MAX_FILES = 10


def files_here() -> dict[Path, tuple[int, int]]:
    """When each file in the working folder was last written, and its size."""
    details = {path: path.stat() for path in Path().iterdir() if path.is_file()}
    return {path: (detail.st_mtime_ns, detail.st_size) for path, detail in details.items()}


def _html_of(value: Any) -> str | None:
    if isinstance(value, type):  # a class has these methods, but only for its instances
        return None
    if hasattr(value, "_repr_page_") and (html := value._repr_page_()):
        return str(html)
    if hasattr(value, "_repr_html_") and (html := value._repr_html_()):
        return str(html)
    if hasattr(value, "_repr_mimebundle_") and isinstance(forms := value._repr_mimebundle_(), dict):
        return forms.get("text/html")
    return None


class _Stream(io.TextIOBase):
    def __init__(self, take: Callable[[str], None]) -> None:
        self._take = take

    def write(self, text: str) -> int:
        if not isinstance(text, str):
            raise TypeError(f"write() argument must be str, not {type(text).__name__}")
        self._take(text)
        return len(text)


class Outputs:
    """Sends each output as it comes, so that it is seen even if the cell never ends."""

    def __init__(self, send: Callable[[Message], None], quiet: bool) -> None:
        self.forms: list[Form] = []
        self._send = send
        self._quiet = quiet
        self._characters_left = MAX_CHARACTERS
        self._lines_left = MAX_LINES
        self._displays = 0
        self._is_cut_off = False

    def stream(self, kind: str) -> Any:
        return _Stream(lambda text: self._print(kind, text))

    def _print(self, kind: str, text: str) -> None:
        if self._quiet or self._is_cut_off or not text:
            return
        lines = text[: self._characters_left].splitlines(keepends=True)
        shown = "".join(lines[: self._lines_left])
        self._characters_left -= len(shown)
        self._lines_left -= shown.count("\n")
        self._send({"kind": kind, "text": shown})
        if shown != text:
            self._is_cut_off = True
            self._notify(
                f"The printing was cut off here. A cell may print {MAX_LINES:,} lines, or "
                f"{MAX_CHARACTERS:,} characters."
            )

    def _notify(self, words: str) -> None:
        self._send({"kind": "notice", "text": words})

    def show(self, value: object) -> None:
        """What `display` does."""
        self._displays += 1
        if self._displays <= MAX_DISPLAYS:
            self._show(value)
        elif self._displays == MAX_DISPLAYS + 1 and not self._quiet:
            self._notify(f"The output was cut off here. A cell may display {MAX_DISPLAYS} things.")

    def show_result(self, value: object) -> None:
        """A cell's last value is shown, however much came before it."""
        if value is not None:
            self._characters_left, self._lines_left = MAX_CHARACTERS, MAX_LINES
            self._is_cut_off = False
            self._show(value)

    def _show(self, value: object) -> None:
        if isinstance(value, Form):
            self.forms.append(value)
        if self._quiet:
            return
        if isinstance(value, Form):
            self._send({"kind": "form", "plan": value.plan, "parts": value.first_parts})
        elif html := _html_of(value):
            self._send({"kind": "html", "html": html})
        else:
            self._print("text", f"{value!r}\n")

    def offer_files(self, before: dict[Path, tuple[int, int]]) -> None:
        """The browser's Python has a disk of its own, which a student can't otherwise open."""
        written = [path for path, now in sorted(files_here().items()) if before.get(path) != now]
        if self._quiet:
            return
        for path in written[:MAX_FILES]:
            content = base64.b64encode(path.read_bytes()).decode()
            self._send({"kind": "file", "name": path.name, "content": content})
        if len(written) > MAX_FILES:
            self._notify(f"The cell wrote {len(written)} files. These are the first {MAX_FILES}.")
