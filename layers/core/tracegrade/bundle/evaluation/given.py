"""The teacher's files that go to the runner for programs to use: `given/`, and the prelude."""

import ast
from binascii import b2a_base64
from collections.abc import Mapping
from typing import Final

from tracegrade.bundle.files import GIVEN, under
from tracegrade.model.exceptions import BundleError
from tracegrade.model.shapes import module_name

# They travel with every request.
MAX_GIVEN_FILES: Final = 100
MAX_GIVEN_BYTES: Final = 1_000_000
MAX_CODE_BYTES: Final = 200_000
"""Of the modules together, and of the driver: each request parses them."""

_RESERVED: Final = ("submission", "__main__", "builtins", "sys", "tracegrade")


def given_files(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """By their paths within the folder."""
    given = under(GIVEN, files)
    code = sum(len(data) for path, data in given.items() if module_name(path))
    size = sum(map(len, given.values()))
    if len(given) > MAX_GIVEN_FILES or size > MAX_GIVEN_BYTES or code > MAX_CODE_BYTES:
        raise BundleError(
            f"given/ holds at most {MAX_GIVEN_FILES} files and {MAX_GIVEN_BYTES // 10**6} MB, of "
            f"which {MAX_CODE_BYTES // 1000} kB may be code. Use a smaller extract of the data.",
            f"{GIVEN}/{max(given, key=lambda path: len(given[path]))}",
        )
    for path in given:
        if module_name(path).partition(".")[0] in _RESERVED:
            raise BundleError("A module cannot have this name. Rename it.", f"{GIVEN}/{path}")
    return given


def encoded(given: Mapping[str, bytes]) -> tuple[tuple[str, str], ...]:
    return tuple((path, b2a_base64(data, newline=False).decode()) for path, data in given.items())


def supplied_classes(prelude: str, given: Mapping[str, bytes]) -> dict[str, str]:
    """The module of each class, which is empty for the prelude's."""
    trees = {
        module: parse(data, f"{GIVEN}/{path}")
        for path, data in given.items()
        if (module := module_name(path))
    }
    return {
        node.name: module
        for module, tree in {**trees, "": ast.parse(prelude)}.items()
        for node in tree.body
        if isinstance(node, ast.ClassDef)
    }


def parse(content: bytes, file: str) -> ast.Module:
    try:
        compile(content, file, "exec", dont_inherit=True)
        return ast.parse(content)
    except (SyntaxError, ValueError) as error:
        problem = f"This is not valid Python: {getattr(error, 'msg', error)}. Correct this line."
        raise BundleError(problem, file, getattr(error, "lineno", 0) or 1) from error
