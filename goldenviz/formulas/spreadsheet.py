"""A formula that starts with "=" may be a spreadsheet's, where three things mean something else."""

from lark import Token

from .characters import PlainText
from .refusals import ambiguous

_SIGNS = ("ADD", "MUL", "DIV", "POW", "OPEN", "COMMA")


def refuse_other_meanings(plain: PlainText, tokens: list[Token]) -> None:
    for index, token in enumerate(tokens):
        is_negation = token == "-" and (index == 0 or tokens[index - 1].type in _SIGNS)
        if is_negation and _starts_with_a_power(tokens[index + 1 :]):
            raise ambiguous("after =, -a^b", "-(a^b)", "(-a)^b", token.start_pos)
        if token.type == "POW" and _starts_with_a_power(tokens[index + 1 :]):
            raise ambiguous("after =, a^b^c", "a^(b^c)", "(a^b)^c", token.start_pos)
        if token == "ln" and plain.text.startswith(
            "log", plain.origins.index(token.start_pos or 0)
        ):
            raise ambiguous("after =, log", "ln", "log10", token.start_pos)


def _starts_with_a_power(tokens: list[Token]) -> bool:
    """Whether a ^ comes before any other sign, outside brackets."""
    depth = 0
    for index, token in enumerate(tokens):
        if token.type == "OPEN":
            depth += 1
        elif token.type == "CLOSE":
            depth -= 1
        if depth < 0:
            break
        if depth == 0 and index > 0 and token.type in _SIGNS:
            return bool(token.type == "POW")
    return False
