import csv
import re

import pytest

import goldenviz as gv
from tests.commands import goldenviz

SECRET = "walrus décor 41 teapot"
FILES = ["key.csv", "key.html", "problems.html"]


@pytest.fixture
def sheet(tmp_path):
    """Runs the command, and gives each file's text."""

    def write(*options):
        assert goldenviz("sheet", tmp_path, "--overwrite", *options) == 0
        return {path.name: path.read_text("utf-8-sig") for path in tmp_path.iterdir()}

    return write


def problems_on(files):
    return re.findall(r"f\(x\) = (.*?), with", files["problems.html"])


@pytest.mark.parametrize(
    ("spellings", "first"),
    [
        (["0", "-0", "00"], "x³ − 25x on [2, 6]"),
        (["5", "05", "+5", " 5 ", "0_5", "٥"], "|x² − 7| on [1, 5]"),
        (["12345678901234567890", "12345678901234567891"], "30x − 5x² on [2, 6]"),
        ([SECRET, " walrus  de\u0301cor 41 teapot\n"], "x³ − 10x on [1, 3]"),
    ],
)
def test_a_seed_keeps_its_problems_however_it_is_spelt(sheet, spellings, first):
    made = [sheet("-n", "3", f"--seed={seed}") for seed in spellings]
    assert all(files == made[0] for files in made) and problems_on(made[0])[0] == first


def test_different_seeds_give_different_sheets_each_matched_to_its_key(sheet):
    seeds = ["5", "-5", "5.0", "five", "Five", "黄金", "\udcff", "9" * 400, "9" * 5000]
    codes = set()
    for seed in seeds:
        files = sheet("-n", "3", f"--seed={seed}")
        (code,) = re.findall(r"Sheet (\w+)\.", files["problems.html"])
        assert f"Sheet {code}." in files["key.html"] and f"\n{code},1," in files["key.csv"]
        codes.add(code)
    assert len(codes) == len(seeds)


def test_the_files_depend_on_the_seed_only_through_the_problems(sheet):
    files_with = {}
    for seed in range(1000):  # until two seeds happen to draw the same problem
        files = sheet("-n", "1", "--steps", "2", "--seed", f"{SECRET} {seed}")
        (problem,) = problems_on(files)
        if problem in files_with:
            break
        files_with[problem] = files
    assert files_with[problem] == files and seed < 999
    assert "walrus" not in "".join(files.values())


@pytest.mark.parametrize(
    ("options", "warned"),
    [
        ([], False),
        (["--seed", "2026"], True),
        (["--seed", "00000000000123456"], True),
        (["--seed", "week five"], True),
        (["--seed", "abababababababab"], True),
        (["--seed", "golden-section search"], True),  # the title
        (["--seed", SECRET], False),
        (["--seed", "840172635590412"], False),
    ],
)
def test_the_instructor_is_told_of_a_seed_that_is_easy_to_guess(sheet, options, warned, capsys):
    sheet("-n", "1", *options)
    assert ("easy to guess" in capsys.readouterr().err) == warned


def test_with_no_seed_each_sheet_is_new_and_only_its_key_can_make_it_again(sheet, capsys):
    first, second = sheet(), sheet()
    assert problems_on(first) != problems_on(second)
    (seed,) = re.findall(r"--seed (\w{20,})", first["key.html"])
    assert seed not in first["problems.html"] + "".join(capsys.readouterr())
    assert sheet("--seed", seed)["problems.html"] == first["problems.html"]


def test_one_per_page_repeats_the_rules_and_the_name_line(sheet):
    together, apart = (sheet("-n3", "--seed=0", *more) for more in ([], ["--one-per-page"]))
    for words in ("Name: ", "Work to four decimals", "Sheet "):
        assert [files["problems.html"].count(words) for files in (together, apart)] == [1, 3]
    assert together["key.html"] == apart["key.html"] and "Name: " not in apart["key.html"]


def test_the_csv_key_is_the_printed_key(sheet, tmp_path):
    files = sheet("-n", "20", "--seed", SECRET)
    rows = list(csv.DictReader(files["key.csv"].splitlines()))
    cells = []
    for row in rows:
        cells += [row[name] for name in ("step", "a", "c", "d", "b", "f(c)", "f(d)")]
        cells.append(f"[{row['kept from']}, {row['kept to']}]")
        f = gv.formula(row["f(x)"])
        assert float(row["f(c)"]) == pytest.approx(f(float(row["c"])), abs=1e-4)
    assert cells == re.findall("<td>(.*?)</td>", files["key.html"])
    pattern = r"(?s)Problem (\d+).*?<b>(\w+).*?interval: (\S+).*?f: (\d)"
    printed = re.findall(pattern, files["key.html"])
    assert printed == [
        (row["problem"], row["goal"].title(), row["midpoint"], row["evaluations"])
        for row in rows[::4]
    ]
    assert (tmp_path / "key.csv").read_bytes().startswith(b"\xef\xbb\xbf")


def test_a_mystery_seed_is_no_formula_in_the_csv_key(sheet, tmp_path):
    risky, plain = ["=1+1", "+1", "-1", "@SUM(1)", "\t=1", "\r=1"], ['Ada,"=1"', "a\n=1", "1"]
    sheet("-n", "1", "--mysteries", *risky, *plain)
    with (tmp_path / "key.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))[4:]
    assert [row["mystery"] for row in rows] == ["'" + seed for seed in risky] + plain
    assert (
        float(rows[-1]["kept from"]) < float(rows[-1]["x*"]) == 40.9379 < float(rows[-1]["kept to"])
    )


@pytest.mark.parametrize("name", FILES)
def test_any_one_file_in_the_way_stops_them_all(name, tmp_path, capsys):
    (tmp_path / name).write_text("mine")
    assert goldenviz("sheet", tmp_path) == 1
    assert f"{name}' exists" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
