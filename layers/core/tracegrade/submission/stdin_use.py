"""Telling a script from a helper module: a script reads its input when it is run."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Final

from tracegrade.submission.lexing import code_with_fields
from tracegrade.submission.regex import regex

_STANDARD_INPUT: Final = frozenset({"input", "raw_input", "stdin", "__stdin__", "fileinput"})
_BY_DESCRIPTOR: Final = regex(r"\b(?:open|fdopen|read|FileIO)[ \t]*+\([ \t]*+0\b")
_MARGIN: Final = regex(r"\n(?=[\w@])")
# These bind a name and run nothing: a `def`, a class, a lambda, `read = sys.stdin.readline`.
_BINDING: Final = regex(
    r"""
    (?:async[ \t]++)?(?:def|class)[ \t]++(\w++)
  | (\w++)[ \t]*+=[ \t]*+(?:lambda\b|[\w.]++\s*+\Z)
    """,
    re.VERBOSE,
)
_IMPORT: Final = regex(r"(?:import|from)\b[^;]*+")
_ALIAS: Final = regex(r"\b(\w++)[ \t]++as[ \t]++(\w++)")
_WORD: Final = regex(r"\w+")


def read_input(sources: Sequence[str]) -> list[bool]:
    """For each file, whether its top level gets to standard input, if only through another's."""
    files = [_Mentions(source) for source in sources]
    lent = set().union(*(file.leading_to(set(_STANDARD_INPUT)) for file in files))
    # A file's own `main` is not the `main` of another.
    return [
        not file.run.isdisjoint(file.leading_to((lent - file.bound) | _STANDARD_INPUT))
        for file in files
    ]


class _Mentions:
    """The words in a file's top-level statements, and in the definition of each name."""

    def __init__(self, source: str) -> None:
        self.run: set[str] = set()
        self.bound: set[str] = set()
        self._users: dict[str, set[str]] = defaultdict(set)
        for statement in _MARGIN.split(_BY_DESCRIPTOR.sub("stdin(", code_with_fields(source))):
            if binding := _BINDING.match(statement):
                self._bind(binding[1] or binding[2], _WORD.findall(statement))
            elif imported := _IMPORT.match(statement):
                for name, alias in _ALIAS.findall(imported[0]):
                    self._bind(alias, [name])
                self.run.update(_WORD.findall(statement, imported.end()))
            else:
                self.run.update(_WORD.findall(statement))

    def _bind(self, name: str, words: list[str]) -> None:
        self.bound.add(name)
        for word in words:
            self._users[word].add(name)

    def leading_to(self, words: set[str]) -> set[str]:
        """`words`, and the names whose definitions get to one of them."""
        found, pending = set(words), list(self._users.keys() & words)
        while pending:
            users = self._users.get(pending.pop(), set()) - found
            found |= users
            pending += users
        return found
