"""Finding comments, strings and statements in text that may not be valid Python.

`tokenize` stops at the first mistake and differs between interpreters. These patterns never fail,
and take linear time.
"""

import re
from collections.abc import Iterator
from typing import Final

from tracegrade.submission.regex import regex

COMMENT_OR_STRING: Final = r"""
    \#[^\n]*
  | \"\"\" (?: [^"\\]++ | \\. | "(?!"") )*+ (?:\"\"\")?
  | '''    (?: [^'\\]++ | \\. | '(?!'') )*+ (?:''')?
  | "      (?: [^"\\\n]++ | \\. )*+ "?
  | '      (?: [^'\\\n]++ | \\. )*+ '?
"""
_PROSE: Final = regex(COMMENT_OR_STRING, re.VERBOSE | re.DOTALL)
TOKEN: Final = regex(COMMENT_OR_STRING + r"| \\\n | [][(){}\n]", re.VERBOSE | re.DOTALL)
_DOCSTRING_START: Final = regex(r"^[ \t]*+[ru]?(?=\"\"\"|''')", re.MULTILINE)
_FIELD: Final = regex(r"\{([^{}\n]*+)\}")


def code_only(source: str) -> str:
    """`source` with the same lines, but without comments, and with `""` for every string."""
    return _PROSE.sub(
        lambda found: ("" if found[0][0] == "#" else '""') + "\n" * found[0].count("\n"), source
    )


def code_with_fields(source: str) -> str:
    """As `code_only`, but an f-string leaves the code of its fields behind, in brackets."""

    def spell_out(found: re.Match[str]) -> str:
        prefix = source[max(found.start() - 2, 0) : found.start()].lower()
        if found[0][0] == "#" or not prefix.endswith(("f", "fr")):
            return found[0]
        fields = code_only("\n".join(_FIELD.findall(found[0]))).replace("\n", " ")
        return f"({fields})" + "\n" * found[0].count("\n")

    return code_only(_PROSE.sub(spell_out, source))


def without_remarks(source: str) -> str:
    """`source` with the same lines, but without comments and docstrings."""
    docstrings = {found.end() for found in _DOCSTRING_START.finditer(source)}

    def keep(found: re.Match[str]) -> str:
        remark = found[0][0] == "#" or found.start() in docstrings
        return "\n" * found[0].count("\n") if remark else found[0]

    return _PROSE.sub(keep, source)


def foreign_statements(source: str, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
    """The matches of `pattern` where a statement may start: outside strings and brackets.

    What it matches is not read as Python, so the quote in `!echo it's` opens no string.
    """
    position, depth, at_start = 0, 0, True
    while True:
        if at_start and (found := pattern.match(source, position)):
            yield found
            position = found.end()
        token = TOKEN.search(source, position)
        if token is None:
            return
        if token[0] in "([{":
            depth += 1
        elif token[0] in ")]}":
            depth = max(depth - 1, 0)
        position, at_start = token.end(), token[0] == "\n" and depth == 0
