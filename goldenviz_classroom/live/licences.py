"""The licences of everything that the live site hands to its readers."""

import zipfile
from importlib import metadata
from pathlib import Path

from .downloads import Downloads

# The texts that neither download supplies, and the README that lists them all.
_TEXTS = Path(__file__).with_name("licences")


def licence_files(downloads: Downloads) -> dict[str, bytes]:
    """Each file by its name within the site's folder of licences. README.txt is the index."""
    files = {path.name: path.read_bytes() for path in sorted(_TEXTS.glob("*.txt"))}
    lark = metadata.distribution("lark")
    files["README.txt"] = files["README.txt"].replace(b"$lark_version", lark.version.encode())
    files["lark.txt"] = _lark_licence(lark)
    return files | _numpy_licences(downloads.numpy)


def _lark_licence(lark: metadata.Distribution) -> bytes:
    text = lark.read_text("licenses/LICENSE") or lark.read_text("LICENSE")  # the older place
    if not text:
        raise FileNotFoundError(
            "The site must carry lark's licence, and the installed lark has none. "
            "Install it again with 'python -m pip install --force-reinstall lark'."
        )
    return text.encode()


def _numpy_licences(path: Path) -> dict[str, bytes]:
    files = {}
    with zipfile.ZipFile(path) as wheel:
        for name in wheel.namelist():
            _, _, licence = name.partition(".dist-info/licenses/")
            if licence and not licence.endswith("/"):
                # One flat folder: some hosts hide folders such as _core, and Windows limits a path.
                flat = licence.removeprefix("numpy/").replace("/", "-").lstrip("_")
                files[f"numpy/{Path(flat).stem}.txt"] = wheel.read(name)
    return files
