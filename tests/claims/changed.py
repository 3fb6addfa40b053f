"""Run a lesson as an instructor would, after changing its example."""

from matplotlib.figure import Figure

from tests.course import cells, lesson, printed


def change_example(name, *changes):
    """Return the names that a lesson defines, after each (old, new) change to its open code."""
    code = [cell for cell in cells(lesson(name)) if cell.cell_type == "code"]
    for old, new in changes:
        (cell,) = (cell for cell in code if old in cell.source)
        assert "def draw" not in cell.source and "set-up" not in cell.metadata.get("tags", [])
        cell.source = cell.source.replace(old, new)
    names = {}
    for cell in code:
        if not cell.source.startswith("gv."):
            printed(cell.source, names)
    return names


def draw_frame(draw, value, panels=1):
    """Return a frame's caption, and then each of its axes."""
    axes = Figure().subplots(1, panels, squeeze=False)[0]
    return draw(*axes, value), *axes


def is_in_view(ax, x, y):
    (left, right), (bottom, top) = sorted(ax.get_xlim()), ax.get_ylim()
    return left <= x <= right and bottom <= y <= top


def find_star(ax):
    (star,) = (line for line in ax.lines if line.get_marker() == "*")
    return tuple(star.get_xydata()[0])
