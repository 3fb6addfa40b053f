"""A sheet's seed: a whole number, or a secret phrase. Each keeps its problems in every release."""

import hashlib
import unicodedata

# A student can try every short number, and every word in a dictionary.
_FEWEST_CHARACTERS = 12
_FEWEST_DIFFERENT_CHARACTERS = 6


def seed_number(seed: str) -> int:
    """The number that the problems are drawn from."""
    number = _as_whole_number(seed)
    if number is not None:
        return number
    phrase = _tidied(seed)
    if not phrase:
        raise ValueError("--seed is empty. Give a phrase in quotes, or a whole number.")
    text = f"goldenviz sheet 1 {phrase}".encode(errors="backslashreplace")
    return int.from_bytes(hashlib.sha256(text).digest())


def is_easily_guessed(seed: str, title: str) -> bool:
    """Whether the seed is short, repetitive or in the title. One that is not may still be weak."""
    phrase = _tidied(seed).casefold()
    if _as_whole_number(seed) is not None:
        phrase = str(int(seed))  # 000123 is no harder than 123
    return (
        len(phrase) < _FEWEST_CHARACTERS
        or len(set(phrase)) < _FEWEST_DIFFERENT_CHARACTERS
        or phrase in _tidied(title).casefold()
    )


def _as_whole_number(seed: str) -> int | None:
    try:
        # Sheets have been made from numbers that were rounded to a float, so they still are.
        number = int(float(int(seed)))
    except (ValueError, OverflowError):
        return None
    return number if number >= 0 else None


def _tidied(phrase: str) -> str:
    """Spacing, and the way that a keyboard spells an accent, make no difference."""
    return " ".join(unicodedata.normalize("NFC", phrase).split())
