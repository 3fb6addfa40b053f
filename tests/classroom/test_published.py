"""The notebook that a page offers for download."""

import nbformat
import pytest
from nbformat.v4 import new_output, new_raw_cell

from tests import sites
from tests.notebooks import code, pasted, text, write


@pytest.mark.slow
def test_it_is_valid_and_holds_nothing_that_the_page_leaves_out(tmp_path):
    run = code("1 / 0", tags=["raises-exception", "SECRET"], nbgrader={"grade_id": "SECRET"})
    run.outputs = [new_output("stream", text="SECRET")]
    image = pasted("![](attachment:a%20b.png) <!-- ![](attachment:SECRET.png) -->", "a b.png", 5)
    image.attachments["SECRET.png"] = image.attachments["a b.png"]
    image.id = "SECRET"
    cells = [
        text("SECRET", slideshow={"slide_type": "notes"}),
        code("'SECRET'", tags=["notebook-only"]),
        new_raw_cell("SECRET"),
        text("# One", slideshow={"slide_type": "slide"}),
        image,
        run,
    ]
    write(tmp_path / "lessons/a.ipynb", *cells, goldenviz="SECRET")
    copy = sites.build(tmp_path).download()
    nbformat.validate(copy)
    assert "SECRET" not in nbformat.writes(copy)
    title, image, run = copy.cells
    assert title.metadata == {"slideshow": {"slide_type": "slide"}}
    assert list(image.attachments) == ["a b.png"]
    assert run.source == "1 / 0" and run.metadata == {"tags": ["raises-exception"]}


@pytest.fixture
def downloaded(tmp_path):
    return lambda markdown: sites.build(tmp_path, a=[text(markdown)]).download().cells[0].source


@pytest.mark.parametrize(
    "hidden",
    [
        "<!-- SECRET -->",
        "<!--\nSECRET\n\nSECRET\n-->",
        "<details><!-- SECRET --></details>",
        "[//]: # (SECRET)",
        '[key]: SECRET.pdf "SECRET"',
    ],
)
def test_text_that_markdown_hides_is_taken_out(hidden, downloaded):
    source = downloaded(f"Before\n\n{hidden}\n\nAfter")
    assert "SECRET" not in source and source.startswith("Before") and source.endswith("After")


@pytest.mark.parametrize(
    "shown", ["`<!-- a -->`", "```\n<!-- a -->\n[a]: b\n```", "[data][a]\n\n[a]: data.csv"]
)
def test_what_only_looks_hidden_stays(shown, downloaded):
    assert downloaded(shown) == shown
