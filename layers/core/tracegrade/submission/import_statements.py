"""The `import` statements of a text that need not be valid Python, found in linear time."""

import re
from typing import Final, NamedTuple

from tracegrade.submission.lexing import code_only
from tracegrade.submission.regex import regex

_STATEMENT: Final = regex(
    r"""
    (?:^|[;:]) [ \t\f]*+
    (?: from\b (?P<dots>[ \t.]*+) (?P<module>(?!import\b)\w++(?:[ \t]*+\.[ \t]*+\w++)*+)? [ \t]*+ )?
    import\b [ \t]*+
    (?: \( (?P<bracketed>[\w\s,]*+) | (?P<bare>[\w \t,.*]*+) )
    """,
    re.VERBOSE | re.MULTILINE,
)
_ALIAS: Final = regex(r"\bas\s++\w++")


class Import(NamedTuple):
    module: tuple[str, ...]
    """The parts of its dotted name. `from . import a` has none."""
    names: tuple[str, ...] = ()
    """What `from` takes out of it. Any of them may be a module too."""
    level: int = 0
    """The dots of a relative import."""


def imports_in(source: str) -> list[Import]:
    """Wherever they stand, in the order of the text, and each only once."""
    found: list[Import] = []
    for statement in _STATEMENT.finditer(code_only(source).replace("\\\n", " ")):
        listing = _ALIAS.sub("", statement["bracketed"] or statement["bare"] or "")
        names = tuple(filter(None, "".join(listing.split()).split(",")))
        if statement["dots"] is None:
            found += (Import(tuple(name.split("."))) for name in names)
        else:
            module = tuple(re.findall(r"\w+", statement["module"] or ""))
            found.append(Import(module, names, statement["dots"].count(".")))
    return list(dict.fromkeys(found))
