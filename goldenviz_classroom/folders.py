"""Make sure of a command's folder before any work is done."""

import os
from collections.abc import Iterable
from pathlib import Path


def prepare_folder(folder: Path, names: Iterable[str] = (), overwrite: bool = False) -> None:
    """Make the folder, or raise if it can't take files of these names without a loss."""
    if folder.exists() and not folder.is_dir():
        raise NotADirectoryError(f"'{folder}' is a file. Name a folder.")
    for name in names:
        if os.path.lexists(folder / name) and not overwrite:
            raise FileExistsError(
                f"'{folder / name}' exists. Choose another folder, or add --overwrite."
            )
    folder.mkdir(parents=True, exist_ok=True)
