"""The rules for writing files: replace nothing unless told to, and leave nothing half written."""

import os
import shutil
import uuid
from collections.abc import Collection, Mapping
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


def write_whole(files: Mapping[Path, str | bytes]) -> None:
    """Write all of these files, or none. Text is written as UTF-8.

    Each is first written as a draft beside its place. Only when all the drafts are whole do they
    take their real names, which needs no more room. So a full disk leaves the old files alone.
    """
    drafts: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            target = Path(os.path.realpath(path))  # a link stays a link, and its file is replaced
            drafts[target] = target.with_name(f".goldenviz-{uuid.uuid4().hex}.part")
            try:
                _write_draft(drafts[target], target, content)
            except OSError as error:  # it must name the user's file, and not the draft
                raise OSError(error.errno, error.strerror, str(path)) from None
        for target, draft in drafts.items():
            draft.replace(target)
    finally:
        for draft in drafts.values():
            if draft.exists():
                draft.unlink()


def _write_draft(draft: Path, target: Path, content: str | bytes) -> None:
    with draft.open("xb") as file:
        file.write(content.encode() if isinstance(content, str) else content)
        file.flush()
        os.fsync(file.fileno())  # some disks say that they are full only now
    if target.exists():
        target.open("ab").close()  # fails on a folder or a read-only file, as writing to it would
        shutil.copymode(target, draft)
