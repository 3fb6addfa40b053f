"""Run a notebook's cells in a kernel, and leave no kernel behind, whatever happens."""

import asyncio
import logging
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from subprocess import DEVNULL
from threading import Event
from typing import Any

from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbclient.output_widget import OutputWidget
from nbformat import NotebookNode, ValidationError

from .messages import about_cell

_GLANCE = 0.05  # seconds between looks for Ctrl+C
# What nbclient would log is also raised, and then said in one line.
_SILENT = logging.Logger("nbclient", logging.CRITICAL)


class _QuietOutputWidget(OutputWidget):
    """Takes in what `interact` prints, as nbclient's own does, but tells the kernel nothing.

    After such a message, ipykernel 7 now and then misses the next cell and waits for ever.
    """

    def send(self, *_: Any, **__: Any) -> None:
        pass


def _join_streams(outputs: list[NotebookNode]) -> list[NotebookNode]:
    """Printed text comes in pieces. Join those that have no other output between them."""
    joined: list[NotebookNode] = []
    for output in outputs:
        if joined and output.output_type == "stream" and joined[-1].get("name") == output.name:
            joined[-1].text += output.text
        else:
            joined.append(output)
    return joined


class Execution:
    """One run of a notebook, which fills in its outputs."""

    def __init__(self, path: Path, notebook: NotebookNode) -> None:
        self._path = path
        self._cells = notebook.cells
        self._running: int | None = None  # the index of the cell
        self._stop = Event()
        # The kernel must be this Python, whatever other "python3" the user has registered.
        self._manager = AsyncKernelManager(kernel_name="python3")
        if spec := self._manager.kernel_spec:
            spec.argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        self._client = NotebookClient(
            notebook,
            km=self._manager,
            log=_SILENT,
            record_timing=False,
            extra_arguments=["--log-level=ERROR", f"--ext={__package__}.page_formatter"],
            iopub_timeout=60,
            raise_on_iopub_timeout=True,  # or else late outputs are dropped in silence
            resources={"metadata": {"path": path.parent}},
        )
        self._client.widget_registry["@jupyter-widgets/output"]["OutputModel"] = _QuietOutputWidget

    def run(self) -> None:
        # Ctrl+C goes to the main thread. With the work in another, it can't cut the clean-up short.
        with ThreadPoolExecutor(max_workers=1) as thread:
            try:
                work = thread.submit(asyncio.run, self._run_until_stopped())
                while not work.done():
                    wait([work], timeout=_GLANCE)
            except KeyboardInterrupt:
                self._stop.set()
                raise KeyboardInterrupt(self._say("was running")) from None
        work.result()

    def _say(self, words: str) -> str:
        if self._running is None:
            return f"'{self._path.name}' {words}."
        return about_cell(self._path, self._running, self._cells[self._running], words)

    async def _run_until_stopped(self) -> None:
        # What the cells print reaches their outputs. Only a crash's noise would come this way.
        await self._client.async_start_new_kernel(stdout=DEVNULL, stderr=DEVNULL)
        cells = asyncio.create_task(self._run_cells())
        while not cells.done() and not self._stop.is_set():
            await asyncio.wait([cells], timeout=_GLANCE)
        cells.cancel()
        await asyncio.gather(cells, return_exceptions=True)
        if self._manager.has_kernel:
            await self._manager.shutdown_kernel(now=self._stop.is_set())
        if self._client.kc:
            self._client.kc.stop_channels()
        cells.result()

    async def _run_cells(self) -> None:
        try:
            await self._client.async_start_new_kernel_client()
        except RuntimeError as error:
            raise ValueError(self._say(f"can't be run, as no kernel started: {error}")) from error
        for index, cell in enumerate(self._cells):
            self._running = index
            count = self._client.code_cells_executed + 1
            try:
                await self._client.async_execute_cell(cell, index, execution_count=count)
            except CellExecutionError as error:
                raise ValueError(self._say(f"failed with {error.ename}: {error.evalue}")) from error
            except DeadKernelError as error:
                raise ValueError(self._say("was running when the kernel died")) from error
            except (CellTimeoutError, ValidationError) as error:
                raise ValueError(self._say("has an output that could not be read")) from error
        for cell in self._cells:
            if cell.cell_type == "code":
                cell.outputs = _join_streams(cell.outputs)
