"""Which definition in a file is the graded function."""

import ast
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


def definition_line(body: list[ast.stmt], function: str) -> int:
    """The line of the last `def` with the best spelling, at top level or in a class, or 0."""
    nodes = [
        member
        for node in body
        for member in (node.body if isinstance(node, ast.ClassDef) else [node])
    ]
    found = [n for n in nodes if isinstance(n, FUNCTIONS) and same_name(n.name, function)]
    found = [node for node in found if node.name == function] or found
    return found[-1].lineno if found else 0
