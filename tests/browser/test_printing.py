"""A sheet of one problem a page, as Chromium prints it."""

import io

import pytest
from pypdf import PdfReader

from goldenviz.classroom.cli import main


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_each_problem_gets_one_page_with_its_rules_and_name_line(paper, new_page, tmp_path):
    main(["sheet", str(tmp_path), "-n", "3", "--steps", "6", "--one-per-page"])
    page = new_page()
    page.goto((tmp_path / "problems.html").as_uri())
    printed = [
        sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf(format=paper))).pages
    ]
    assert len(printed) == 3
    for number, text in enumerate(printed, 1):
        for words in ("Name:", "four decimals", f"Problem {number}", "Midpoint of"):
            assert words in " ".join(text.split())
