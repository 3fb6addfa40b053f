"""Sweeps of all Unicode: nothing raised or lowered is flattened, and no two letters are merged."""

import sys
import unicodedata
from collections import defaultdict
from itertools import combinations

import pytest

import goldenviz as gv

EVERY = [chr(code) for code in range(sys.maxunicode + 1) if unicodedata.name(chr(code), "")]


def flat(text):
    return unicodedata.normalize("NFKC", text)


def tagged(*tags):
    return [char for char in EVERY if unicodedata.decomposition(char).startswith(tags)]


def value(text):
    """At 0.7, or None if the text is refused."""
    try:
        return gv.formula(text)(0.7)
    except gv.FormulaError:
        return None


def test_a_superscript_is_an_exponent_or_is_refused():
    read = set()
    for char in tagged("<super>"):
        letter = flat(char) if flat(char).isalpha() else "x"
        for before, after in [("3", ""), (letter, ""), ("(3)", letter), ("", letter), ("3", "²")]:
            found = value(before + char + after)
            if found is not None:
                raised, rest = (char + after, "") if after == "²" else (char, after)
                assert found == value(f"{before}^({flat(raised)}){rest}"), before + char + after
                read.add(char)
    assert read >= set("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ˣᵗⁿᶿ")


def test_a_subscript_is_a_logarithms_base_or_is_refused():
    for char in tagged("<sub>"):
        letter = flat(char) if flat(char).isalpha() else "x"
        for text in ["3{}", "{}", "{}3", "3{}3", "3+{}", letter + "{}", "{}" + letter, "sin{}(3)"]:
            assert value(text.format(char)) is None, text.format(char)
        if not char.isdigit():
            assert value(f"log{char}({letter})") is None
    for base in range(2, 30):
        lowered = "".join("₀₁₂₃₄₅₆₇₈₉"[int(digit)] for digit in str(base))
        assert base ** value(f"log{lowered}(x)") == pytest.approx(0.7)


def test_modifier_letters_numerals_and_unit_signs_are_not_variables_or_digits():
    odd = [char for char in EVERY if unicodedata.category(char) in ("Lm", "Nl", "No")]
    understood = {*tagged("<super>", "<fraction>"), "ˆ", "㏑", "㏒"}
    for char in set(odd + tagged("<circle>", "<square>")) - understood:
        assert [value(text) for text in (char, f"3{char}", f"{char}x")] == [None] * 3, char


def test_a_fraction_has_its_value_and_never_joins_a_number():
    for char in set(tagged("<fraction>")) - {"⅟"}:
        share = unicodedata.numeric(char)
        assert value(f"{char}x") == pytest.approx(share * 0.7)
        assert value(f"x^{char}") == pytest.approx(0.7**share)
        assert value(f"exp {char}x") == pytest.approx(value(f"exp({share}*x)"))
    for char in tagged("<fraction>"):
        assert [value(text) for text in (f"2{char}x", f"2 {char}x", f"x{char}")] == [None] * 3


def is_the_same_letter(one, other):
    """Italic and full-width letters are how a book or a keyboard writes the ordinary ones."""

    def name(char):
        words = unicodedata.name(flat(char) if char in "ℎℏ" else char).split()
        unsaid = ("MATHEMATICAL", "ITALIC", "FULLWIDTH", "LATIN", "GREEK", "LETTER", "LUNATE")
        return [word for word in words if word not in unsaid]

    return name(one) == name(other)


@pytest.mark.slow
def test_two_letters_that_normalise_alike_are_not_merged():
    alike = defaultdict(list)
    for char in EVERY:
        if unicodedata.category(char) in ("Lu", "Ll", "Lt"):
            alike[flat(char).casefold()].append(char)
    merged, tried = [], 0
    for letters in alike.values():
        variables = [char for char in letters if value(char) == 0.7]
        for one, other in combinations(variables, 2):
            tried += 1
            if value(f"{one} + {other}") is not None and not is_the_same_letter(one, other):
                merged.append(one + other)
    assert merged == [] and tried > 10_000
    assert value("𝑥^2 - 2x") == value("x^2 - 2x")


def test_the_case_and_style_of_a_letter_tell_two_variables_apart():
    for one, other in ["Rr", "xX", "Θθ", "θϑ", "μµ", "𝐱x", "𝑥𝒙", "ℓl", "ℝR", "Tᵗ"]:
        assert value(f"{one} + 2{one}") is not None
        assert value(f"{one} + 2{other}") is None
