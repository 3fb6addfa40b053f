"""Make a command's files from the templates in templates/, and write them without a loss."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from goldenviz.search.files import write_whole
from goldenviz.search.table import to_html

_TEMPLATES = Environment(
    loader=PackageLoader(__name__),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters["subscripts"] = to_html  # it escapes the text too
_TEMPLATES.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}


def render(template: str, **values: object) -> str:
    """Fill in a template. A value is escaped, unless it is Markup or the template says `safe`."""
    return _TEMPLATES.get_template(template).render(values)


def render_part(macro: str, *values: object) -> Markup:
    """Fill in one of the macros in parts.html."""
    return Markup(getattr(_TEMPLATES.get_template("parts.html").module, macro)(*values))


def prepare_folder(folder: Path, names: Iterable[str], overwrite: bool) -> None:
    """Make the folder, or raise if a file of one of these names would be lost."""
    if folder.is_file():
        raise NotADirectoryError(f"'{folder}' is a file. Name a folder.")
    for name in names:
        if os.path.lexists(folder / name) and not overwrite:
            raise FileExistsError(
                f"'{folder / name}' exists. Choose another folder, or add --overwrite."
            )
    folder.mkdir(parents=True, exist_ok=True)


def write_files(folder: Path, files: Mapping[str, str | bytes], overwrite: bool = False) -> None:
    """Write all of these files, or none."""
    prepare_folder(folder, files, overwrite)
    for name in files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
    write_whole({folder / name: content for name, content in files.items()})
