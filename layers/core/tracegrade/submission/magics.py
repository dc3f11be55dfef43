"""Turning what IPython accepts into Python, with every line staying where it was."""

import re
from typing import Final

from tracegrade.submission.lexing import foreign_statements
from tracegrade.submission.regex import regex

_REST: Final = r"(?:\\\n|[^\n])*+"
_IN_A_CELL: Final = regex(
    rf"""
    (?P<indent>[ \t]*+)
    (?: [%!?]{_REST}                                    # %timeit f(x), !pip install x, ?len
      | [\w.,]++[ \t]*+=[ \t]*+(?:!|%\w){_REST}         # files = !ls
      | [\w.*]++\?\??[ \t]*+$                           # len?
    )
    # Fine at the start of a cell, but not in the middle of the file that the cells become.
    | (?:from[ ]__future__[ ]import|global)[ ][\w ,]++(?:\#.*)?$
    """,
    re.VERBOSE | re.MULTILINE,
)
# Stricter, because in a script a line such as `% 2` is more likely a slip than a magic.
_IN_A_SCRIPT: Final = regex(rf"(?P<indent>)^(?:%%?|!)[A-Za-z]{{2}}{_REST}", re.MULTILINE)
_CELL_MAGIC: Final = regex(r"(?:[ \t]*+(?:#.*+)?\n)*+[ \t]*+%%(\w+)(.*)")
_OTHER_LANGUAGES: Final = regex(
    "bash|sh|shell|sx|system|cmd|script|perl|ruby|R|sql|html|HTML|svg|js|javascript|latex|markdown"
)
_PROMPT: Final = regex(r"^(?:>>>|\.\.\.)(?: |$)", re.MULTILINE)


def cell_to_python(cell: str) -> str:
    """The Python in a code cell: nothing under `%%bash`, and all that is under `%%time`."""
    if magic := _CELL_MAGIC.match(cell):
        writes_data = magic[1] in ("writefile", "file") and ".py" not in magic[2].lower()
        if writes_data or _OTHER_LANGUAGES.fullmatch(magic[1]):
            return ""
        cell = "\n" * magic[0].count("\n") + cell[magic.end() :]
    cell = _dedent(cell)
    if cell.lstrip().startswith(">>>"):
        cell = _PROMPT.sub("", cell)
    return _blank(cell, _IN_A_CELL)


def script_to_python(source: str) -> str:
    """A script without the magics and shell lines that Colab leaves in when it exports one."""
    return _blank(source, _IN_A_SCRIPT) if _IN_A_SCRIPT.search(source) else source


def _dedent(cell: str) -> str:
    """IPython takes the indentation of a cell's first line off all its lines."""
    lines = cell.split("\n")
    first = next((line for line in lines if line.strip() and line.lstrip()[0] != "#"), "")
    indent = first[: len(first) - len(first.lstrip(" \t"))]
    return "\n".join(line.removeprefix(indent) for line in lines)


def _blank(source: str, pattern: re.Pattern[str]) -> str:
    parts: list[str] = []
    position = 0
    for found in foreign_statements(source, pattern):
        # An indented magic may be all that its block holds.
        filler = f"{found['indent']}pass" if found["indent"] else ""
        parts += source[position : found.start()], filler, "\n" * found[0].count("\n")
        position = found.end()
    return "".join(parts) + source[position:]
