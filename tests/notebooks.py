"""Small notebooks, as an instructor might write them."""

import base64
import io

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image

WIDGET_MIME = "application/vnd.jupyter.widget-view+json"
STATE_MIME = "application/vnd.jupyter.widget-state+json"


def text(source, **metadata):
    return new_markdown_cell(source, metadata=metadata)


def code(source, **metadata):
    return new_code_cell(source, metadata=metadata)


def put(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)


def write(path, *cells, **metadata):
    put(path, nbformat.writes(new_notebook(cells=list(cells), metadata=metadata)))


def picture(width, kind="png"):
    file = io.BytesIO()
    Image.new("RGB", (width, 10), "teal").save(file, kind)
    return file.getvalue()


def pasted(source, name, width):
    cell = text(source)
    cell.attachments = {name: {"image/png": base64.b64encode(picture(width)).decode()}}
    return cell


def files_in(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
