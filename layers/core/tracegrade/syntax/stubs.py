"""Telling a starter file's placeholder from an attempt, however poor."""

import ast

from tracegrade.syntax.definitions import FUNCTIONS


def is_stub(node: ast.AST) -> bool:
    """Whether a function or class holds nothing that a student wrote."""
    if isinstance(node, FUNCTIONS):
        unset = {name for statement in node.body for name in _left_open(statement)}
        return all(_is_placeholder(statement, unset) for statement in node.body)
    if not isinstance(node, ast.ClassDef):
        return False
    # A starter often comes with its constructor, and with `__repr__` or the like.
    methods = [m for m in node.body if isinstance(m, FUNCTIONS) and not m.name.startswith("__")]
    if methods:
        return all(map(is_stub, methods))
    return not node.bases and all(is_stub(m) or _is_placeholder(m, set()) for m in node.body)


def _is_placeholder(statement: ast.stmt, unset: set[str]) -> bool:
    match statement:
        case ast.Pass() | ast.Raise() | ast.Expr(ast.Constant()) | ast.Return(None):
            return True
        case ast.Assert(test=ast.Constant(value=value)):
            return not value
        case ast.Expr(ast.Call(ast.Name("print"), [ast.Constant()])):
            return True
        case ast.Return(ast.Name(name)) if name in unset:
            return True
        case ast.Return(ast.expr() as result):
            return _is_blank(result)
    return bool(_left_open(statement))


def _left_open(statement: ast.stmt) -> set[str]:
    """The `answer` of `answer = ...`."""
    match statement:
        case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), _, value):
            return {name} if value is None or _is_blank(value) else set()
    return set()


def _is_blank(value: ast.expr) -> bool:
    if isinstance(value, ast.Constant):
        return value.value is None or value.value is Ellipsis
    return isinstance(value, ast.Name) and value.id in ("NotImplemented", "NotImplementedError")
