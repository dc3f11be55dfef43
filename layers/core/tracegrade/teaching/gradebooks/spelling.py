"""How spreadsheets and people spell numbers, ids and titles."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Final

from tracegrade.model.marks import PLACES

_SPACING: Final = re.compile(r"[\s'\u2019]")
"""Between thousands, or in front of a number to keep it text."""
_NUMBER: Final = re.compile(r"[-+]?(?:[0-9][0-9.,]{0,30}|[.,][0-9]{1,30})")
_GROUPED: Final = re.compile(r"[1-9][0-9]{0,2}(?:[.,][0-9]{3})+")
_DECIMALS: Final = re.compile(r"[.,]([0-9]+)$")
_ROUNDED_ID: Final = re.compile(r"[0-9][.,][0-9]+e\+[0-9]+")
_WORD: Final = re.compile(r"\d+|[^\W\d_]+")


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(_SPACING.sub("", text)) is not None


def decimal_mark(cells: Iterable[str]) -> str | None:
    """That of the first number which shows it. `1,000` does not: it could be one or a thousand."""
    for cell in filter(is_number, cells):
        found = _DECIMALS.search(cell)
        if found and not is_ambiguous(cell) and cell.count(found[0][0]) == 1:
            return found[0][0]
    return None


def is_ambiguous(number: str) -> bool:
    return _GROUPED.fullmatch(number) is not None and len(re.findall("[.,]", number)) == 1


def read_number(text: str, mark: str) -> float | None:
    """`mark` is the file's decimal mark. It counts only where the number does not show its own."""
    if not is_number(text):
        return None
    mark = decimal_mark([text]) or mark
    grouping = "." if mark == "," else ","
    try:
        return float(_SPACING.sub("", text).replace(grouping, "").replace(mark, "."))
    except ValueError:  # such as a date
        return None


def write_number(number: float, mark: str, like: str) -> str:
    """With as many decimal places as the number `like` has, or more if it needs them."""
    whole, _, decimals = f"{number:.{PLACES}f}".partition(".")
    shown = len(like.partition(mark)[2])
    decimals = decimals.rstrip("0").ljust(shown, "0")
    return f"{whole}{mark}{decimals}" if decimals else whole


def exact_id(text: str) -> str:
    """Without what keeps a spreadsheet from taking it for a number. Empty if it lost digits."""
    text = unicodedata.normalize("NFKC", text).strip().casefold()
    text = text.removeprefix("'").removeprefix('="').removesuffix('"')
    return "" if _ROUNDED_ID.fullmatch(text) else text


def loose_id(text: str) -> str:
    """The same for an id and for the number that a spreadsheet made of it: `0101` and `101.0`."""
    text = exact_id(text)
    digits = _SPACING.sub("", text)
    if not _GROUPED.fullmatch(digits):
        digits = re.sub(r"[.,]0+$", "", digits)
    if _GROUPED.fullmatch(digits):
        digits = re.sub("[.,]", "", digits)
    return (digits.lstrip("0") or "0") if digits.isdecimal() else text


def words(text: str) -> list[str]:
    """Without case, accents or punctuation. `HW1` is two words, as `hw 1` is."""
    return _WORD.findall(unaccented(text))


def unaccented(text: str) -> str:
    """In lower case and without accents, as a file's name may have it."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def squeezed(text: str) -> str:
    return "".join(words(text))
