"""A sheet follows its notation, its key's call gives the key, and the key passes our own check."""

import csv
import html
import re

import pytest

import goldenviz as gv
from tests.commands import goldenviz

# What is given to --notation, and the names that it stands for.
NOTATIONS = {
    "ours": ["a", "c", "d", "b"],
    "x1x2": ["a", "x1", "x2", "b"],
    "bazaraa": ["a", "λ", "μ", "b"],
    "Chapra": ["xl", "x2", "x1", "xu"],
    "lo x y hi": ["lo", "x", "y", "hi"],
    "left end, <i>p', =q\", b\\": ["left end", "<i>p'", '=q"', "b\\"],
}
STEPS = [2, 3, 4, 5, 6]


@pytest.fixture
def sheet(tmp_path):
    def write(notation, count=3, steps=4, seed=0):
        options = [f"--notation={notation}", f"-n={count}", f"--steps={steps}", f"--seed={seed}"]
        assert goldenviz("sheet", tmp_path, "--overwrite", *options) == 0
        return {path.name: path.read_text("utf-8-sig") for path in tmp_path.iterdir()}

    return write


def sections(page):
    return re.findall("(?s)<section>(.*?)</section>", page)


def table_in(section):
    rows = re.findall("<tr>(.*?)</tr>", section)
    return [list(map(html.unescape, re.findall("<t[hd].*?>(.*?)</t[hd]>", row))) for row in rows]


def prose_of(page):
    return re.sub("<code>.*?</code>", "", page)


def call_in(section):
    return html.unescape(re.search("<code>(.*?)</code>", section)[1])


@pytest.mark.parametrize(("notation", "names"), NOTATIONS.items())
def test_every_file_follows_the_notation_and_the_problems_stay_the_same(sheet, notation, names):
    usual, files = sheet("ours"), sheet(notation)
    a, c, d, b = names
    headings = ["step", *names, f"f({c})", f"f({d})", *["ea"] * (notation == "Chapra")]
    for name in ("problems.html", "key.html"):
        # Each subscript is put back on its line.
        page, lowered = re.subn(r"<sub>(?:<i>)?(\w+)(?:</i>)?</sub>", r"\1", files[name])
        assert (lowered > 0) == ("x1" in names) and not re.search(
            r"\bx[12lu]\b", prose_of(files[name])
        )
        assert f"{c} = {b} − 0.618({b} − {a})" in " ".join(html.unescape(page).split())
        assert "<i>" not in page
        for section, ours in zip(sections(page), sections(usual[name]), strict=True):
            head, *rows = table_in(section)
            assert head == ["iteration", *headings[1:], "subinterval kept"]
            assert [row[:7] for row in rows] == [row[:7] for row in table_in(ours)[1:]]
            assert section.split("<table>")[0] == ours.split("<table>")[0]
    assert "gv.golden" not in files["problems.html"]

    head, *rows = csv.reader(files["key.csv"].splitlines())
    columns = slice(6, 6 + len(headings))
    assert head[columns] == [name if name[0] != "=" else f"'{name}" for name in headings]
    assert len(set(head)) == len(head)
    printed = [row for section in sections(files["key.html"]) for row in table_in(section)[1:]]
    assert [row[columns] for row in rows] == [row[:-1] for row in printed]
    assert (head[4] == "best probe") == (notation == "Chapra")
    assert f": {rows[0][4]} &emsp;" in files["key.html"]
    assert (rows[0][0] in usual["key.html"]) == (notation == "ours")  # the sheet's code


def test_the_csv_key_keeps_its_columns(sheet):
    assert sheet("ours")["key.csv"].splitlines()[0] == (
        "sheet,problem,goal,f(x),midpoint,evaluations,step,a,c,d,b,f(c),f(d),"
        "kept from,kept to,mystery,x*,f(x*)"
    )


@pytest.mark.parametrize("notation", ["kaw", "a, c, d", "a c c b"])
def test_a_bad_notation_is_explained_and_writes_nothing(notation, tmp_path, capsys):
    assert goldenviz("sheet", tmp_path / "new", "--notation", notation) == 1
    assert re.match("goldenviz: .*notation (must be one of|.*'c' twice)", capsys.readouterr().err)
    assert not list(tmp_path.iterdir())


@pytest.mark.sample(6)
@pytest.mark.parametrize("steps", STEPS)
@pytest.mark.parametrize("notation", NOTATIONS)
def test_the_printed_call_gives_the_key_to_the_last_digit(sheet, notation, steps):
    key = sheet(notation, 25, steps, seed=f"{notation} {steps}")["key.html"]
    assert len(sections(key)) == 25
    for section in sections(key):
        run = eval(call_in(section), {"gv": gv})
        head, *rows = table_in(section)
        shown_head, *shown = table_in(run._repr_html_().replace("<thead>", ""))
        assert shown_head[:7] == head[:7]
        answer, evaluations = re.search(r": (\S+) &emsp; Evaluations of f: (\d)", section).groups()
        assert run.evaluations == int(evaluations)

        assert float(answer) == run.x
        for row, step, shown_row in zip(rows, run.steps, shown, strict=True):
            (a, b), (c, d) = step.before, step.probes
            places = row[1:5] + row[-1].strip("[]").split(", ")
            assert list(map(float, places)) == [a, c.x, d.x, b, *step.after]
            assert row[5:7] == [f"{probe.value:.4f}" for probe in (c, d)]
            assert row[:5] == shown_row[:5]
            if "ea" in head:
                ea = float(shown_row[shown_head.index("ea (%)")])
                assert float(row[7]) == pytest.approx(ea, abs=0.01)


@pytest.mark.sample(3)
@pytest.mark.parametrize("steps", STEPS)
@pytest.mark.parametrize("notation", NOTATIONS)
def test_every_table_of_a_csv_key_passes_the_check(sheet, notation, steps):
    head, *lines = sheet(notation, 8, steps, seed=f"{steps} {notation}")["key.csv"].splitlines()
    assert len(lines) == 8 * steps
    for first in range(0, len(lines), steps):
        _, _, goal, f, *_ = lines[first].split(",")
        table = "\n".join([head, *lines[first : first + steps]])
        feedback = gv.check_table(table, f, maximize=goal == "maximize")
        assert feedback.passed, (table, feedback)
