"""What a site publishes of a folder, in its pages and in the notebooks that they offer."""

import nbformat
import pytest
from nbformat.v4 import new_output, new_raw_cell

from tests import sites
from tests.notebooks import code, files_in, pasted, put, text, write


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


def secrets_in(built):
    assert built.status == 0, built.printed
    return [name for name, content in files_in(built.folder).items() if b"SECRET" in content]


def test_solutions_and_copies_are_left_out_and_named(tmp_path):
    private = ["hw1_solutions", "hw1-Copy1", "HW1Soln", "hw1 answers", "hw1 copy", "Untitled2"]
    private += ["hw1_answerkey", "homeworksolutions", "hw1_KEY"]
    public = ["hw1", "resolution", "monkeys"]
    put(tmp_path / "lessons/data/answer-key.md", "SECRET")
    lessons = {name: [text("SECRET")] for name in private} | {name: [text("Hi")] for name in public}
    built = sites.build(tmp_path, **lessons)
    assert secrets_in(built) == []
    (published,) = [line for line in built.printed.splitlines() if line.startswith("Published")]
    for name in [*private, "answer-key"]:
        assert name in built.printed and name not in published
    assert all(f"{name}.ipynb" in published and built.page(name) for name in public)


@pytest.mark.slow
def test_what_nbgrader_and_jupyter_book_hide_is_in_no_page_or_download(tmp_path):
    secret = "'SEC' + 'RET'"  # it is found only in an output
    solution = (
        f"def f():\n    ### BEGIN SOLUTION\n    return {secret}  # SECRET\n    ### END SOLUTION"
    )
    tests = (
        "assert f\n### BEGIN HIDDEN TESTS\nassert f() == 'SECRET'\n### END HIDDEN TESTS\n# shown 1"
    )
    put(tmp_path / "lessons/exercises.toml", '[exam]\nanswer = 1\nwhy = "SECRET"')
    cells = [
        *sites.showing("gv.exercise('3.2')"),
        text("SECRET", tags=["remove-cell"]),
        code("print('SECRET')", tags=["remove_cell"]),
        code("gv.exercise('exam')", tags=["remove-cell"]),
        code("import warnings\nwarnings.warn('shown 2')  # SECRET", tags=["remove-input"]),
        code(f"print({secret})  # shown 3", tags=["remove-output"]),
        code(solution),
        code(tests),
        code("print(f())"),
        code("# YOUR CODE HERE\nx = 'SECRET'", nbgrader={"solution": True}),
        text("SECRET", nbgrader={"solution": True}),
        text("shown 4\n\n=== BEGIN MARK SCHEME ===\nSECRET\n=== END MARK SCHEME ==="),
        code("# shown 5\n# BEGIN SOLUTION\nunended = 'SECRET'"),
        code(
            "def shown_6():\n    # YOUR CODE HERE\n    raise NotImplementedError()",
            nbgrader={"solution": True},
        ),
        code("gv.tally()"),
        code("### BEGIN HIDDEN TESTS\nprint(1)\n### END HIDDEN TESTS"),
    ]
    cells[-1].outputs = [new_output("stream", text="SECRET")]
    built = sites.build(tmp_path, a=cells)
    assert secrets_in(built) == []
    words = built.page().main.get_text()
    assert all(f"shown {number}" in words for number in range(1, 6)) and "shown_6" in words
    assert "[3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 14, 17]" in built.printed
    nbformat.validate(built.download())


@pytest.mark.slow
def test_a_download_runs_by_itself_with_the_keys_of_its_own_questions_only(tmp_path):
    keys = '[mine]\nanswer = 3\nlabel = "Mine:"\n["next week"]\nanswer = 1\nwhy = "SECRET"'
    put(tmp_path / "lessons/exercises.toml", keys)
    built = sites.build(tmp_path, a=sites.showing("n = 1\ngv.exercise('mine')"))
    assert secrets_in(built) == []
    elsewhere = sites.build(tmp_path / "elsewhere", a=built.download().cells)
    assert "Mine:" in elsewhere.page().select_one(".gv-exercise script").string
