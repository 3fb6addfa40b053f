"""Write the lessons as linked pages that work from a folder, with no server and no network."""

import os
from pathlib import Path

from goldenviz.search.files import write_whole

from . import course
from .folders import prepare_folder
from .live import downloads
from .live.additions import add_python
from .pages import Site


def _to_write(site: Site, folder: Path) -> dict[str, str | bytes]:
    """The site's files, less any that are already in place because the two folders are one."""
    originals = {
        (site.contents.source / file).resolve(): name for file, name in site.contents.names.items()
    }
    files = {}
    for name, content in site.files.items():
        its_name = originals.get((folder / name).resolve())
        if its_name is None:
            files[name] = content
        elif its_name != name:
            raise FileExistsError(f"The lessons use '{folder / name}'. Choose another folder.")
    return files


def _leftovers(folder: Path, names: set[str]) -> list[str]:
    """A few of the folder's files that are not this site's, such as a withdrawn lesson's page."""
    found: list[str] = []
    for place, folders, files in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        here = Path(place).relative_to(folder)
        visible = [(here / name).as_posix() for name in sorted(files) if not name.startswith(".")]
        found += [name for name in visible if name not in names]
        if len(found) > 5:
            return [*found[:5], "..."]
    return found


def write_site(folder: Path, source: Path | None, overwrite: bool, is_live: bool = False) -> None:
    site = Site(source or course.folder())
    for path in site.lessons:  # one that can't be read is found before any is run
        course.read(site.contents.source / path)
    if not site.lessons:
        nothing = f"There are no notebooks to publish in '{site.contents.source}'."
        raise ValueError(" ".join([nothing, *site.left_out()]))
    prepare_folder(folder, [*site.files, *site.contents.names.values()], overwrite)
    fetched = downloads.fetch() if is_live else None  # it may fail, so it goes before the long part
    site.make(is_our_course=source is None, is_live=is_live)
    if site.faults:
        raise ValueError("\n".join(site.faults))
    if fetched:
        add_python(site, fetched)

    # Nothing is written until every page is made, so a failure leaves an old site whole.
    files = _to_write(site, folder)
    prepare_folder(folder, files, overwrite)
    for name in files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
    write_whole({folder / name: content for name, content in files.items()})

    print(f"Published: {', '.join(map(str, site.contents.names))}", *site.left_out(), sep="\n")
    if leftovers := _leftovers(folder, set(site.files)):
        print(f"'{folder}' also holds files that are not part of this site: {', '.join(leftovers)}")
    for warning in dict.fromkeys(site.warnings):
        print(warning)
    verdict = "Written, but see the lines above" if site.warnings else "Done"
    print(f"{verdict}. Open {folder / 'index.html'}")
