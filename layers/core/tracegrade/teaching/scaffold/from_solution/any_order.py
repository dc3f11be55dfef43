"""Noticing tests that accept more answers than the solution's own, as a bundle does not."""

import re
from typing import Final

_ANY_ORDER: Final = (
    r"\b(?:sorted|set|frozenset|Counter)\((?:\w+\((?:\w+, *)?)*{answer}"
    r"|\bassertCountEqual\((?:.*[ (])?{answer}"
)


def ignores_order(tests: str, function: str) -> bool:
    """Whether the tests' text sorts an answer of this function, or makes a set of it."""
    call = rf"(?:\w+(?:\(\))?\.)*{re.escape(function)}\("
    variables = re.findall(rf"\b(\w+) *= *{call}", tests)
    answer = "|".join([call, *(rf"{name}[,)]" for name in set(variables))])
    return bool(re.search(_ANY_ORDER.format(answer=f"(?:{answer})"), tests))
