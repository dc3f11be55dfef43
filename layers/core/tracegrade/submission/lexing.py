"""Finding comments, strings and statements in text that may not be valid Python.

`tokenize` stops at the first mistake and differs between interpreters. These patterns never fail,
and take linear time.
"""

import re
from collections.abc import Iterator
from typing import Final

from tracegrade.syntax.definitions import folded, same_name

COMMENT_OR_STRING: Final = r"""
    \#[^\n]*
  | \"\"\" (?: [^"\\]++ | \\. | "(?!"") )*+ (?:\"\"\")?
  | '''    (?: [^'\\]++ | \\. | '(?!'') )*+ (?:''')?
  | "      (?: [^"\\\n]++ | \\. )*+ "?
  | '      (?: [^'\\\n]++ | \\. )*+ '?
"""
_PROSE: Final = re.compile(COMMENT_OR_STRING, re.VERBOSE | re.DOTALL)
_TOKEN: Final = re.compile(COMMENT_OR_STRING + r"| \\\n | [][(){}\n]", re.VERBOSE | re.DOTALL)
_DOCSTRING_START: Final = re.compile(r"^[ \t]*+[ru]?(?=\"\"\"|''')", re.MULTILINE)
_DEF: Final = re.compile(r"\bdef[ \t\xa0]++(\w++)")
_ASSIGNMENT: Final = re.compile(r"^(\w++)[ \t]*+=(?!=)", re.MULTILINE)


def code_only(source: str) -> str:
    """`source` with the same lines, but without comments, and with `""` for every string."""
    return _PROSE.sub(
        lambda found: ("" if found[0][0] == "#" else '""') + "\n" * found[0].count("\n"), source
    )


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
        token = _TOKEN.search(source, position)
        if token is None:
            return
        if token[0] in "([{":
            depth += 1
        elif token[0] in ")]}":
            depth = max(depth - 1, 0)
        position, at_start = token.end(), token[0] == "\n" and depth == 0


def defines(source: str, function: str) -> bool:
    """Whether `source` has a `def` of `function`, or assigns to it at top level."""
    code = code_only(source)
    return folded(function) in map(folded, _DEF.findall(code) + _ASSIGNMENT.findall(code))


def definitions(source: str, function: str) -> list[tuple[int, str]]:
    """The line and spelling of each `def` of `function` that starts at the left margin."""
    lines = enumerate(code_only(source).split("\n"), 1)
    found = ((number, _DEF.match(line)) for number, line in lines)
    return [(number, name[1]) for number, name in found if name and same_name(name[1], function)]
