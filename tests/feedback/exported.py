"""The package's own tables, in each form in which they reach a student."""

from bs4 import BeautifulSoup


def as_copied(html):
    """What a browser puts on the clipboard: tabs between cells, and a line for each row."""
    lines = []
    for tag in BeautifulSoup(html, "html.parser").find_all(["h1", "h2", "p", "tr"]):
        cells = tag.find_all(["th", "td"]) if tag.name == "tr" else [tag]
        lines.append("\t".join(cell.get_text() for cell in cells))
    return "\n".join(lines)


def table_alone(html):
    return as_copied(str(BeautifulSoup(html, "html.parser").table))


EXPORTS = {
    "repr": repr,
    "csv": lambda run: run.to_csv(),
    "markdown": lambda run: run.to_markdown(),
    "latex": lambda run: run.to_latex(),
    "html": lambda run: as_copied(run._repr_html_()),
    "html table": lambda run: table_alone(run._repr_html_()),
}
