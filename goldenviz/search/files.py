"""The rule that every writer of files follows: replace nothing unless told to."""

from collections.abc import Collection
from pathlib import Path


def checked_path(path: str | Path, endings: Collection[str], overwrite: bool) -> Path:
    """The path to write, once it is known to be of a kind we make and safe to use."""
    path = Path(path).expanduser()
    if path.suffix.lower() not in endings:
        raise ValueError(f"Can't save '{path}': the name must end in {', '.join(endings)}.")
    if not path.parent.is_dir():
        raise FileNotFoundError(f"Can't save '{path}': there is no folder '{path.parent}'.")
    if path.exists() and not overwrite:
        raise FileExistsError(f"'{path}' exists. Choose another name, or pass overwrite=True.")
    return path
