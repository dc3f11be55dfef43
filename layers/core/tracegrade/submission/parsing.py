"""Asking Python's parser about a student's code. This runs none of it."""

import ast
import warnings
from collections.abc import Iterator
from typing import Final

from tracegrade.syntax.fstrings import backported

UNREADABLE: Final = (SyntaxError, ValueError, RecursionError, MemoryError)


def parsed(code: str) -> ast.Module | None:
    with warnings.catch_warnings(action="ignore"):
        try:
            return ast.parse(backported(code))
        except UNREADABLE:
            return None


def compile_problem(code: str) -> Exception | None:
    """Why `code` does not compile. Compiling runs none of it."""
    flags = 0 if is_safe_to_compile(code) else ast.PyCF_ONLY_AST
    with warnings.catch_warnings(action="ignore"):
        try:
            compile(backported(code), "<code>", "exec", flags, dont_inherit=True)
        except UNREADABLE as error:
            return error.with_traceback(None)
    return None


def is_safe_to_compile(code: str) -> bool:
    # Only the compiler finds a stray `return`. But it copies a `finally` block for each way out of
    # its `try`, so that a few nested ones could exhaust this trusted process.
    return "finally" not in code


def awaiting_statements(code: str) -> Iterator[range]:
    """The lines of each top-level statement that awaits something outside any function."""
    tree = parsed(code) if "await" in code or "async" in code else None
    for statement in tree.body if tree else ():
        if _awaits(statement):
            yield range(statement.lineno, (statement.end_lineno or statement.lineno) + 1)


def _awaits(statement: ast.stmt) -> bool:
    pending: list[ast.AST] = [statement]
    while pending:
        match node := pending.pop():
            case ast.Await() | ast.AsyncFor() | ast.AsyncWith() | ast.comprehension(is_async=1):
                return True
            case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef() | ast.Lambda():
                pass
            case _:
                pending += ast.iter_child_nodes(node)
    return False
