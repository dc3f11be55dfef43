"""What both rewrites share: numbering sites, calling hooks, and walking the tree.

The hooks are reached through a constant, which `compile_with` swaps for the real object. So the
program gains no name, and nothing that it shadows, deletes or lists can tell.
"""

import ast
from os import urandom
from types import CodeType
from typing import Any, Final

from tracegrade.guest.rewriting.sites import FILE, Site
from tracegrade.guest.rewriting.survey import Survey

PLACEHOLDER: Final = urandom(16)
"""Stands for the hooks in a rewritten tree. It is random so that no program can spell it."""

LENT_PLACEHOLDER: Final = urandom(16)
"""The same for the hooks of the teacher's code: see `hooks.lent`."""

LOAD: Final = ast.Load()
# Annotations and patterns must stay as they were written, and operators have nothing inside.
_UNTOUCHED: Final = frozenset(
    {"annotation", "returns", "type_params", "pattern", "ctx", "op", "ops"}
)


class Rewriter:
    """Changes a tree in place. `visit_<Node>` returns the node, or the statements, to put there."""

    def __init__(self, survey: Survey, placeholder: bytes) -> None:
        # Site 0 is the runner's own call of the function.
        self.sites = [Site(0)]
        self._survey = survey
        self._placeholder = placeholder
        self._scope = self._loop = self._depth = self._statement = 0
        self._quiet: tuple[int, ...] = ()

    def visit(self, node: Any) -> Any:
        kind = type(node)
        if kind is ast.Name or kind is ast.Constant:
            return node
        return getattr(self, "visit_" + kind.__name__, self.descend)(node)

    def descend(self, node: Any) -> Any:
        for field in node._fields:
            if field not in _UNTOUCHED:
                child = getattr(node, field, None)
                if type(child) is list:
                    setattr(node, field, self.visit_all(child))
                elif isinstance(child, ast.AST):
                    setattr(node, field, self.visit(child))
        return node

    def visit_all(self, nodes: list[Any]) -> list[Any]:
        visited: list[Any] = []
        for node in nodes:
            if isinstance(node, ast.stmt):
                self._statement = node.lineno
            new = self.visit(node) if isinstance(node, ast.AST) else node
            if type(new) is list:
                visited += new
            else:
                visited.append(new)
        return visited

    def visit_TypeAlias(self, node: ast.AST) -> ast.AST:
        return node

    def site(self, at: Any, role: str = "", variable: str = "", argument: str = "") -> int:
        span = at.lineno, at.col_offset, at.end_lineno, at.end_col_offset
        context = self._scope, self._loop, self._depth, self._quiet
        self.sites.append(Site(*span, role, variable, argument, *context, self._statement))
        return len(self.sites) - 1

    def hook(self, name: str, at: Any, *arguments: ast.expr | int | str) -> ast.expr:
        """A call of a hook, which tracebacks place where `at` is."""
        span = position(at)
        values = [a if isinstance(a, ast.AST) else ast.Constant(a, **span) for a in arguments]
        # Python puts a method call on the line where its attribute ends.
        start: Any = {**span, "end_lineno": at.lineno, "end_col_offset": at.col_offset}
        method = ast.Attribute(ast.Constant(self._placeholder, **start), name, LOAD, **start)
        return ast.Call(method, values, [], **span)


def position(node: Any) -> dict[str, Any]:
    return {
        "lineno": node.lineno,
        "col_offset": node.col_offset,
        "end_lineno": node.end_lineno,
        "end_col_offset": node.end_col_offset,
    }


def statements(*expressions: ast.expr) -> list[ast.stmt]:
    return [ast.Expr(expression, **position(expression)) for expression in expressions]


def read(name: str, at: ast.AST) -> ast.Name:
    return ast.Name(name, LOAD, **position(at))


def variable_name(node: ast.AST) -> str:
    """`xs`, `self.items` or `rows[]`. Empty if the expression is not a variable or part of one."""
    if type(node) is ast.Name:
        return node.id
    if type(node) is ast.Attribute or type(node) is ast.Subscript:
        owner = variable_name(node.value)
        return owner and owner + (f".{node.attr}" if type(node) is ast.Attribute else "[]")
    return ""


def compile_with(
    hooks: object, body: list[ast.stmt], flags: int = 0, *, lent: object = None, file: str = FILE
) -> CodeType:
    """Compile rewritten statements. `flags` are those of `from __future__` imports."""
    code = compile(ast.Module(body, []), file, "exec", flags, dont_inherit=True)
    return _attach({PLACEHOLDER: hooks, LENT_PLACEHOLDER: lent}, code)


def _attach(hooks: dict[bytes, object], code: CodeType) -> CodeType:
    constants = list(code.co_consts)
    for index, constant in enumerate(constants):
        if type(constant) is CodeType:
            constants[index] = _attach(hooks, constant)
        elif type(constant) is bytes and constant in hooks:
            constants[index] = hooks[constant]
    return code.replace(co_consts=tuple(constants))
