"""The rules for writing files: replace nothing unless told to, and leave nothing half written."""

import errno
import os
import shutil
import uuid
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path


def checked_path(path: str | Path, endings: Collection[str], overwrite: bool) -> Path:
    """Return the path to write, once it is known to be of a kind we make and safe to use."""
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
            target = path.resolve()  # a link stays a link, and its file is replaced
            if target in drafts:
                raise ValueError(f"'{path}' and '{target}' are one file. Remove the link.")
            drafts[target] = target.with_name(f".goldenviz-{uuid.uuid4().hex}.part")
            _write_draft(drafts[target], target, content)
        for path in files:
            drafts[path.resolve()].replace(path.resolve())
    # An error must name the user's file, and not its draft.
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    except UnicodeEncodeError:
        raise ValueError(f"Can't save '{path}': part of it is not a valid character.") from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):  # it has its real name by now, or was never made
                draft.unlink()


def _write_draft(draft: Path, target: Path, content: str | bytes) -> None:
    # Renaming would replace even a read-only file, a pipe or a device.
    if target.is_file() or target.is_dir():
        target.open("ab").close()  # fails on a folder or a read-only file, as writing to it would
    elif target.exists():
        raise OSError(errno.EINVAL, "Not an ordinary file")
    with draft.open("xb") as file:
        # This comes first, so that a private file's draft is private too. There may be no old
        # file, and a memory stick may have no permissions to set.
        with suppress(OSError):
            shutil.copymode(target, draft)
        file.write(content.encode() if isinstance(content, str) else content)
        file.flush()
        os.fsync(file.fileno())  # some disks say that they are full only now
