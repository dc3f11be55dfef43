"""Text that holds numbers, as a script reads and prints it.

Larger inputs tend to have larger numbers, so n of them take n log n characters. Reading them is
linear all the same, by the usual rules of counting. So an operation on such text is charged for
the characters between the numbers, and for digits only where there are very many in a row.
"""

from collections.abc import Sequence
from typing import Any, Final

from tracegrade.model.call_names import DIGIT_CALLS

DIGITS_IN_A_WORD: Final = 20
"""Enough for any 64-bit number."""

_READERS: Final = frozenset(
    {
        *("input", "read", "read1", "readline", "readlines", "getvalue", "StringIO", "BytesIO"),
        *("split", "splitlines", "strip", "rstrip", "lstrip", "decode", "encode"),
    }
)
_DIGITS: Final = b"0123456789"
_WITHOUT_DIGITS: Final = dict.fromkeys(_DIGITS)
# Looking through a text takes time too, so it is done only if the operation did much the same.
_LEAST_SHARE: Final = 4


def only_reads(operation: str) -> bool:
    """Whether it takes the input apart, which every strategy must do."""
    return operation.rpartition(".")[2] in _READERS


def without_digits(operation: str, work: int, values: Sequence[Any]) -> int:
    """The part of `work` that is not for digits. `values` are the operands and the result."""
    text = max((value for value in values if type(value) in (str, bytes)), key=len, default="")
    if not work <= len(text) <= _LEAST_SHARE * work + DIGITS_IN_A_WORD:
        return work
    others = _others(text)
    if not others and operation not in DIGIT_CALLS and not only_reads(operation):
        return work  # A string of bits, perhaps, whose length is the size of the problem.
    return min(work, max(len(others), len(text) // DIGITS_IN_A_WORD))


def _others(text: Any) -> Any:
    return text.translate(_WITHOUT_DIGITS) if type(text) is str else text.translate(None, _DIGITS)
