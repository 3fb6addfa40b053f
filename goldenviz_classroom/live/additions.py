"""Turn a plain site into a live one. Its pages stay as they are, with more data at their ends."""

from pathlib import Path

from goldenviz.player import assets

from ..navigation import data_script
from ..pages import Site
from .downloads import Downloads
from .lesson import lesson_data
from .licences import licence_files
from .runtime import FOLDER, runtime

_STYLE = Path(__file__).with_name("live.css")
_SCRIPT = '<script src="course.js">'


def add_python(site: Site, downloads: Downloads) -> None:
    for file, name in site.contents.names.items():
        if name.casefold().startswith(f"{FOLDER}/"):
            raise ValueError(f"The lessons use '{file}', but --live needs that folder. Rename it.")

    scripts, addresses = runtime(downloads)
    site.files |= scripts
    for name, text in licence_files(downloads).items():
        site.files[f"{FOLDER}/licences/{name}"] = text
    site.files["course.js"] = assets.script("live")
    site.files["course.css"] = f"{site.files['course.css']!s}\n{_STYLE.read_text('utf-8')}"

    for_every_page = {
        "addresses": addresses,
        "worker": assets.script("live_worker"),
        "licences": f"{FOLDER}/licences/README.txt",
    }
    for lesson in site.outlines:
        data = lesson_data(lesson.notebook, site.contents) | {"setUp": lesson.keys_code}
        if not data["cells"]:
            continue  # it is a page of prose
        name = lesson.name
        start, _, end = str(site.files[name]).rpartition(_SCRIPT)
        site.files[name] = start + data_script("site-live", data | for_every_page) + _SCRIPT + end
