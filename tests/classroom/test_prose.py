"""Markdown and maths on the site's pages."""

import itertools
import random
import unicodedata

import pytest

from tests import sites
from tests.notebooks import code, text
from tests.sweeps import sweep


@pytest.fixture
def prose(tmp_path):
    """The body of a page with these Markdown cells."""

    def body_of(*cells):
        body = sites.build(tmp_path, a=list(map(text, cells))).page().main
        for link in body.select(".anchor"):
            link.extract()
        return body

    return body_of


def read(tree):
    """The words as a reader sees them, with each formula's symbols in angle brackets."""
    for formula in tree.select("math"):
        symbols = "".join(c for c in formula.get_text() if unicodedata.category(c) != "Cf")
        formula.replace_with(f"‹{symbols}›")
    return " ".join(tree.get_text().split())


PIECES = {
    "$5": "$5",
    "$1,200.50": "$1,200.50",
    r"\$7": "$7",
    r"\\$8": "$8",
    "$$w$$": "‹w›",
    "$x$": "‹x›",
    "$2x$": "‹2x›",
    "$a*b*c$": "‹a∗b∗c›",
    "$a_1<b_1$": "‹a1<b1›",
    "$|y|$": "‹|y|›",
    r"$\alpha$": "‹α›",
    r"\(y^2\)": "‹y2›",
    r"\\(z\\)": "‹z›",
    r"\[1\]": "[1]",
    "`$HOME`": "$HOME",
}
PLACES = {
    "{} and {} here": "{} and {} here",
    "## {} and {} here": "{} and {} here",
    "- {} and\n- {} here": "{} and {} here",
    "> **see {} and** {} here": "see {} and {} here",
    "| p | q |\n|---|---|\n| {} | {} |": "p q {} {}",
}


@pytest.mark.parametrize("place", PLACES)
def test_money_maths_and_code_are_told_apart_in_every_pair(place, prose):
    pairs = random.Random(place).sample(list(itertools.product(PIECES, repeat=2)), sweep(45, 225))
    cells = [cell for pair in pairs for cell in ("NEXT", place.format(*pair))]
    seen = [words.strip() for words in read(prose(*cells)).split("NEXT")[1:]]
    assert seen == [PLACES[place].format(*map(PIECES.get, pair)) for pair in pairs]


@pytest.mark.parametrize(
    ("markdown", "seen"),
    [
        ("$ x + 1 $ and $2 + x $ too", "‹x+1› and ‹2+x› too"),
        ("~~~\n$a$\n~~~\n\n    $ ls $b\n\n``c ` $d$``", "$a$ $ ls $b c ` $d$"),
        ("Cost ($), price ($): 5$ or 6$ for $x$", "Cost ($), price ($): 5$ or 6$ for ‹x›"),
        ("<span>$</span>a and <span>$</span>b", "$a and $b"),
        (r"$\text{max_n if $x$ is <b>}$", "‹max_n if x is <b>›"),
        (r"$\newcommand{\R}{Q}\DeclareMathOperator{\f}{fn}$ $\R\f$", "‹› ‹Qfn›"),
        (r"$$x \tag{7}\label{a}$$ is $\eqref{a}$", "‹x(7)› is ‹(7)›"),
        (r"\begin{equation}x\end{equation} \[y=1\]", "‹x› ‹y=1›"),
        (r"$\mathbf{Ax}\mathop{\rm argmin}\limits_y$", "‹𝐀𝐱argminy›"),
        ("| a |\n|---|\n| `x\\|y` |", "a x|y"),
    ],
)
def test_what_is_seen(markdown, seen, prose):
    assert read(prose(markdown)) == seen


@pytest.mark.sample(12)
@pytest.mark.parametrize("name", ["aligned", "align", "align*", "split", "eqnarray", "cases"])
@pytest.mark.parametrize("wrapper", ["{}", "$${}$$", "Text\n$$\n{}\n$$\nmore"])
@pytest.mark.parametrize("row_end", [r"\\", r"\\[2pt]"])
def test_an_environment_keeps_its_rows_and_columns(name, wrapper, row_end, prose):
    tex = f"\\begin{{{name}}}\na &= b {row_end}\n+ c &= d\n\\end{{{name}}}"
    rows = prose(wrapper.format(tex)).select("math mtr")
    cells = [[cell.get_text() for cell in row.select("mtd:has(*)")] for row in rows]
    assert cells == [["a", "=b"], ["+c", "=d"]]


@pytest.mark.parametrize(
    ("markdown", "words"),
    [
        (r"$\frac{1}{$", "Expected closing"),
        (r"$\frac{1}$", "Expected argument"),
        ("$x}$", "Unmatched"),
        ("$a & b$", "&"),
        (r"\begin{align}x\end{aligned}", "in pairs"),
        ("$$x^2$", "in pairs"),
        (r"so $\alpha is", "in pairs"),
    ],
)
def test_a_slip_is_refused(markdown, words, tmp_path):
    built = sites.build(tmp_path, a=[text(markdown)])
    assert built.status == 1 and words in built.printed


@pytest.mark.slow
def test_an_output_may_hold_dollar_signs_as_data(tmp_path):
    table = "<table><tr><td>$$</td><td>$5</td><td>$x^2$</td></tr></table>"
    output = code(f"from IPython.display import HTML\nHTML({table!r})")
    cells = sites.build(tmp_path, a=[output]).page().select("td")
    assert [cell.get_text() for cell in cells] == ["$$", "$5", "x2"]


def test_a_cell_keeps_its_comments_and_its_open_tags_to_itself(prose):
    body = prose("<details><summary>Hint</summary>\n\nLook. <!-- it is 42 -->", "Later")
    assert "42" not in str(body) and read(body.details) == "Hint Look."


def test_punctuation_stays_on_the_line_of_its_formula(prose):
    tree = prose("On $x$, and (at $y$). Then $z$ is $5, $$w$$.")
    assert [part.get_text() for part in tree.select(".unbroken")] == ["x,", "y)."]
    assert tree.get_text().strip() == "On x, and (at y). Then z is $5, w."


def test_a_prime_is_not_raised_like_a_power(prose):
    tree = prose("$f'(x) + g''(x) + x^2$")
    assert [power.get_text() for power in tree.select("msup")] == ["x2"]
    assert tree.get_text().strip() == "f′(x)+g″(x)+x2"
