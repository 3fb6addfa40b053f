"""Where the lessons are, and how to run one."""

import sys
from pathlib import Path

import nbformat
from nbformat import NotebookNode


def folder() -> Path:
    """The lessons beside this package: inside it in a wheel, or at the top of a checkout."""
    here = Path(__file__).parent
    packed = here / "notebooks"
    return packed if packed.is_dir() else here.parent.parent / "notebooks"


def paths(within: Path | None = None) -> list[Path]:
    return sorted((within or folder()).glob("*.ipynb"))


def data(within: Path) -> list[Path]:
    return sorted(path for path in within.glob("data/*") if path.is_file())


def read(path: Path) -> NotebookNode:
    try:
        return nbformat.read(path, as_version=4)  # type: ignore[no-any-return]
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise ValueError(f"'{path}' is not a notebook that can be read.") from error


def title(path: Path) -> str:
    """The notebook's first main heading, or else its file's name."""
    for cell in read(path).cells:
        if cell.cell_type == "markdown":
            for line in cell.source.splitlines():
                if line.startswith("# "):
                    return str(line.removeprefix("# ").strip())
    return path.stem


def execute(path: Path) -> NotebookNode:
    """The notebook with fresh outputs. A view's output includes its form for a static page."""
    from jupyter_client.manager import AsyncKernelManager  # these two are slow to import
    from nbclient import NotebookClient
    from nbclient.exceptions import CellExecutionError

    # The kernel must be this Python, whatever other "python3" the user has registered.
    manager = AsyncKernelManager(kernel_name="python3")
    if spec := manager.kernel_spec:
        spec.argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    client = NotebookClient(
        read(path),
        km=manager,
        record_timing=False,
        coalesce_streams=True,
        extra_arguments=["--log-level=ERROR", f"--ext={__package__}.page_formatter"],
        store_widget_state=False,
        resources={"metadata": {"path": path.parent}},
    )
    try:
        return client.execute(cleanup_kc=True)
    except CellExecutionError as error:
        cause = " ".join(error.evalue.split())
        raise ValueError(f"A cell of '{path.name}' failed with {error.ename}: {cause}") from error
