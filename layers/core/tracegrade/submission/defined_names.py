"""Which of the graded names a text defines. The text need not be valid Python."""

import re
from collections.abc import Collection
from typing import Final

from tracegrade.submission.lexing import code_only
from tracegrade.submission.regex import regex
from tracegrade.syntax.definitions import folded, same_name

_DEFINITION: Final = regex(r"\b(?P<kind>def|class)[ \t\xa0]++(?P<name>\w++)")
_ASSIGNMENT: Final = regex(r"^(\w++)[ \t]*+=(?!=)[ \t]*+([\w.]++\()?", re.MULTILINE)
_STATEMENT: Final = regex(r"^([ \t\xa0]*+)(?:async[ \t]++)?(?=[\w@])", re.MULTILINE)


def defined(source: str, names: Collection[str]) -> set[str]:
    """Those of `names` that have a `def` or `class` anywhere, or an assignment at top level."""
    if not names:
        return set()
    code = code_only(source)
    return _among(names, _DEFINITION.findall(code), code)


def reachable(source: str, names: Collection[str]) -> set[str]:
    """As `defined`, but without what is inside a function, where no caller can reach it."""
    if not names:
        return set()
    code = code_only(source)
    found: list[tuple[str, str]] = []
    function_indent = None
    for statement in _STATEMENT.finditer(code):
        indent = len(statement[1].expandtabs())
        if function_indent is not None and indent > function_indent:
            continue
        definition = _DEFINITION.match(code, statement.end())
        function_indent = indent if definition and definition["kind"] == "def" else None
        if definition:
            found.append((definition["kind"], definition["name"]))
    return _among(names, found, code)


def _among(names: Collection[str], found: list[tuple[str, str]], code: str) -> set[str]:
    assigned = [("call" if call else "alias", name) for name, call in _ASSIGNMENT.findall(code)]
    spellings = set(map(folded, names))
    likely = {(kind, name) for kind, name in found + assigned if folded(name) in spellings}
    return {name for name in names if any(_defines(*binding, name) for binding in likely)}


def _defines(kind: str, spelling: str, name: str) -> bool:
    if spelling == name:
        return True
    # `trie = Trie()` is not the class `Trie`, and the tests in `class IsPrime` are not `is_prime`.
    misleading = "call" if name[:1].isupper() else "class"
    return kind != misleading and same_name(spelling, name)
