"""The kinds of definition, and which names count as one."""

import ast
import re
from collections.abc import Iterable
from typing import Final

FUNCTIONS: Final = (ast.FunctionDef, ast.AsyncFunctionDef)
IMPORTS: Final = (ast.Import, ast.ImportFrom)
COMPREHENSIONS: Final = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
DEFINITIONS: Final = (*FUNCTIONS, ast.ClassDef, *IMPORTS)


def folded(name: str) -> str:
    """`is_anagram`, `isAnagram` and `IsAnagram` are one name."""
    return name.replace("_", "").lower()


def same_name(first: str, second: str) -> bool:
    return folded(first) == folded(second)


def snake_case(name: str) -> str:
    return re.sub(r"(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", "_", name).lower()


def is_among(name: str, names: Iterable[str]) -> bool:
    return folded(name) in map(folded, names)


def names_a_class(name: str) -> bool:
    """By its capital. `Node` must not find a function `node`, nor `search` a class `Search`."""
    return name.lstrip("_")[:1].isupper()


def definitions_of(body: list[ast.stmt], *names: str) -> list[ast.stmt]:
    """Each `def` or `class` of one of the names, at top level or in a class."""
    members = [m for node in body if isinstance(node, ast.ClassDef) for m in node.body]
    return [
        node
        for name in names
        for node in (*body, *members)
        if isinstance(node, (*FUNCTIONS, ast.ClassDef) if names_a_class(name) else FUNCTIONS)
        and same_name(node.name, name)
    ]
