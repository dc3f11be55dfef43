"""The assignments that install with tracegrade, as starters for a teacher's own."""

import textwrap
from difflib import get_close_matches
from pathlib import Path
from typing import Final

from tracegrade.bundle.files import EXAMPLES, STATEMENT, read_folder
from tracegrade.shipped import shipped
from tracegrade.teaching.scaffold.starters import Starter

# The paper's other names differ from ours only in capitals and underscores.
_PAPERS_NAMES: Final = {"2dsearch": "search_2d"}
_LINE_WIDTH: Final = 80


def like(name: str) -> Starter:
    """A copy of one. Raises ValueError, which lists them all, if none has this name."""
    files = {path: content.decode() for path, content in read_folder(_find(name)).items()}
    examples = (path for path in files if EXAMPLES in path.split("/") and path.endswith(".py"))
    return Starter(files, next(examples))


def _find(name: str) -> Path:
    folders = {
        path.parent.name: path.parent for path in shipped("assignments").glob(f"*/{STATEMENT}")
    }
    spellings = {_loosely(known): known for known in folders} | _PAPERS_NAMES
    if found := spellings.get(_loosely(name)):
        return folders[found]
    close = get_close_matches(_loosely(name), spellings, n=1)
    guess = f" Did you mean {spellings[close[0]]}?" if close else ""
    listing = textwrap.indent(textwrap.fill(", ".join(sorted(folders)), _LINE_WIDTH), "  ")
    raise ValueError(f"No shipped assignment is called {name!r}.{guess} These are:\n{listing}")


def _loosely(name: str) -> str:
    return "".join(filter(str.isalnum, name)).lower()
