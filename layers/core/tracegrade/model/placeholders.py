"""Telling feedback that a teacher has yet to write from feedback that a student should read."""

import re
from typing import Final

# Markdown's marks may come first. A backtick or a quote may not: it makes the word a mention.
_TODO: Final = re.compile(
    r"(?:[\s\ufeff#*_>\[-]|<!--)*TODO[*_\]]* *(?:[:.!(\r\n\u2013\u2014]|-[ -]|$)", re.IGNORECASE
)


def is_placeholder(feedback: str) -> bool:
    """Whether it is blank, or opens with `TODO` as a label and not as a word of a sentence."""
    return not feedback.strip() or _TODO.match(feedback) is not None
