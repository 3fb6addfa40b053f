"""The lessons as files: find them, read one, run one, and give a student a copy of them."""

import json
import logging
import os
import re
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

import nbformat
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError
from nbclient.output_widget import OutputWidget
from nbformat import NotebookNode, ValidationError

from goldenviz.feedback.exercises import COURSE_KEYS, FILE_NAME
from goldenviz.search.formatting import plural

from .files import write_files
from .server_extension import find_needed_models

FOLDER = COURSE_KEYS.parent
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def find_files(folder: Path = FOLDER, pattern: str = "[!.]*.ipynb") -> list[Path]:
    """List the files that match, relative to the folder, with week 2 before week 10."""
    files = [path.relative_to(folder) for path in folder.glob(pattern) if not path.is_dir()]
    return sorted(files, key=lambda file: re.sub(r"\d+", lambda n: n[0].zfill(20), file.name))


def read_notebook(path: Path) -> NotebookNode:
    """Read a notebook, or raise ValueError."""
    try:
        return nbformat.read(path, as_version=4)  # type: ignore[no-any-return]
    except (ValueError, AttributeError, ValidationError) as error:
        raise ValueError(f"'{path}' is not a notebook that can be read.") from error


def name_cell(file: Path, index: int, cell: NotebookNode) -> str:
    """Name a cell, as the subject of a message. Cells count from 1, whatever their kind."""
    return f"In '{file}', cell {index + 1}, which starts {cell.source[:40]!r},"


class _QuietOutputWidget(OutputWidget):
    """Takes in what `interact` prints, as nbclient's own does, but tells the kernel nothing.

    After such a message, ipykernel 7 now and then misses the next cell and waits for ever.
    """

    def send(self, *_: object, **__: object) -> None:
        pass


def execute(folder: Path, file: Path, notebook: NotebookNode) -> None:
    """Give a notebook fresh outputs, or raise ValueError. Leave no kernel running."""
    if not any(cell.cell_type == "code" for cell in notebook.cells):
        return
    # The kernel must be this Python, whatever other "python3" the user has registered.
    manager = AsyncKernelManager(kernel_name="python3")
    if spec := manager.kernel_spec:
        spec.argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    client = NotebookClient(
        notebook,
        km=manager,
        log=logging.Logger("nbclient", logging.CRITICAL),  # what it would log is also raised
        record_timing=False,
        extra_arguments=["--log-level=ERROR", f"--ext={__package__}.page_formatter"],
        iopub_timeout=60,
        raise_on_iopub_timeout=True,  # or else late outputs are dropped in silence
    )
    client.widget_registry["@jupyter-widgets/output"]["OutputModel"] = _QuietOutputWidget
    # client.execute() would take Ctrl+C for itself, and report it as a kernel that died.
    place = f"'{file}'"
    try:
        _start_kernel(client, folder)
        for index, cell in enumerate(notebook.cells):
            place = name_cell(file, index, cell)
            client.execute_cell(cell, index, client.code_cells_executed + 1)
    except CellExecutionError as error:
        cause = " ".join(error.evalue.split())
        raise ValueError(f"{place} failed with {error.ename}: {cause}") from error
    except (CellTimeoutError, ValidationError) as error:
        raise ValueError(f"{place} has an output that could not be read.") from error
    except RuntimeError as error:  # the kernel died, or never started
        raise ValueError(f"{place} could not be run: {error}.") from error
    finally:
        if manager.has_kernel:
            run_sync(manager.shutdown_kernel)(now=sys.exception() is not None)
        if client.kc:
            client.kc.stop_channels()
    # Not sooner: a later cell may update a display, which nbclient finds by its position.
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = _list_as_seen(cell.outputs, client)


def _start_kernel(client: NotebookClient, folder: Path) -> None:
    """Start a kernel, and hold Ctrl+C back meanwhile: one that is half started can't be ended."""
    held = []
    usual = signal.signal(signal.SIGINT, lambda number, _: held.append(number))
    try:
        client.start_new_kernel(cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        client.start_new_kernel_client()
    finally:
        signal.signal(signal.SIGINT, usual)
        if held:
            signal.raise_signal(signal.SIGINT)


def _list_as_seen(outputs: list[NotebookNode], client: NotebookClient) -> list[NotebookNode]:
    """Join the pieces of printed text. Before a widget, such as `interact`, put what it shows."""
    seen: list[NotebookNode] = []
    for output in outputs:
        shown = find_needed_models(output, client.widget_state)
        for id, widget in client.comm_objects.items():  # these are the Output widgets
            if id in shown:
                seen += nbformat.from_dict(widget.outputs)
        if seen and output.output_type == "stream" and seen[-1].get("name") == output.name:
            seen[-1].text += output.text
        else:
            seen.append(output)
    return seen


def open_lab(folder: Path, copy_only: bool, for_jupyter: Sequence[str] = ()) -> int:
    """Copy whatever the folder lacks, and open JupyterLab there.

    A file that is there already may be a student's work, so it stays.
    """
    missing = {}
    for file in find_files() + find_files(FOLDER, "data/[!.]*") + find_files(FOLDER, FILE_NAME):
        copy, original = folder / file, (FOLDER / file).read_bytes()
        if not os.path.lexists(copy):
            missing[str(file)] = original
        elif copy.is_file() and _is_cut_off(copy, original):
            print(f"'{copy}' is cut off or damaged. For a new copy, rename it and run this again.")
    write_files(folder, missing)
    print(f"Lessons in '{folder}': {plural(len(missing), 'file')} copied.", flush=True)
    if copy_only:
        return 0
    first = f"--LabApp.default_url=/lab/tree/{find_files()[0]}"
    server = subprocess.Popen([sys.executable, "-m", "jupyterlab", first, *for_jupyter], cwd=folder)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # it reaches JupyterLab too, which asks first
    signal.signal(signal.SIGTERM, lambda *_: server.terminate())
    return server.wait()


def _is_cut_off(copy: Path, original: bytes) -> bool:
    content = copy.read_bytes()
    if copy.suffix != ".ipynb":
        return len(content) < len(original.rstrip()) and original.startswith(content)
    try:
        json.loads(content)
    except ValueError:
        return True
    return False
