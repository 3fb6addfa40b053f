"""A sheet and its key, as Chromium prints and copies them."""

import io
import re

import pytest
from pypdf import PdfReader

import goldenviz as gv
from tests.commands import goldenviz


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_each_problem_gets_one_page_with_its_rules_and_name_line(paper, new_page, tmp_path):
    goldenviz("sheet", tmp_path, "--seed=0", "-n", "3", "--steps", "6", "--one-per-page")
    page = new_page()
    page.goto((tmp_path / "problems.html").as_uri())
    printed = [
        sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf(format=paper))).pages
    ]
    assert len(printed) == 3
    for number, text in enumerate(printed, 1):
        for words in ("Name:", "four decimals", f"Problem {number}", "Midpoint of"):
            assert words in " ".join(text.split())


# What a selection of this element puts on the clipboard as text.
COPY = "(part) => { getSelection().selectAllChildren(part); return getSelection().toString() }"
SPILLS = "(cells) => cells.filter((cell) => cell.scrollWidth > cell.clientWidth).length"


@pytest.mark.sample(2)
@pytest.mark.parametrize(
    ("notation", "steps"), [("ours", 4), ("chapra", 6), ("bazaraa", 2), ("x1x2", 3), ("L p q U", 5)]
)
def test_a_keys_tables_fit_the_page_and_pass_the_check_as_copied(
    notation, steps, new_page, tmp_path
):
    goldenviz("sheet", tmp_path, "--seed=0", "-n=12", f"--steps={steps}", f"--notation={notation}")
    page = new_page(viewport={"width": 673, "height": 900})  # A4, within its margins
    page.goto((tmp_path / "key.html").as_uri())
    assert page.locator("td").evaluate_all(SPILLS) == 0
    sections = page.locator("section").all()
    assert len(sections) == 12
    for section in sections:
        goal, f = re.search(r"(M..imize) f\(x\) = (.*?) on", section.inner_text()).groups()
        for part in (section.locator("table"), section):
            copied = part.evaluate(COPY)
            assert gv.check_table(copied, f, maximize=goal == "Maximize").passed, copied
