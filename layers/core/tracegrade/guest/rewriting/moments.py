"""The moments at which the light rewrite lets the hooks see memory: see `hooks.holdings`."""

import ast
from collections.abc import Iterator
from typing import Any, Final

from tracegrade.guest.rewriting.rewriter import PLACEHOLDER, position, statements, variable_name
from tracegrade.guest.rewriting.steps import StepRewriter
from tracegrade.guest.rewriting.survey import Survey

# Like the return that Python adds to a function, ours is on no line.
_NOWHERE: Final[dict[str, Any]] = dict.fromkeys(
    ("lineno", "col_offset", "end_lineno", "end_col_offset"), -1
)


class MomentRewriter(StepRewriter):
    """None of its hooks uses fuel or counts as work."""

    def __init__(self, survey: Survey, placeholder: bytes) -> None:
        super().__init__(survey, placeholder)
        self._measures = placeholder == PLACEHOLDER
        """Whether memory is measured. It is not in the teacher's code."""
        self._is_generator = False
        self._returns: list[ast.Return] = []

    def body_of(
        self, function: ast.FunctionDef | ast.AsyncFunctionDef, body: list[ast.stmt]
    ) -> Any:
        outer = self._is_generator, self._returns
        self._is_generator, self._returns = type(function) is ast.AsyncFunctionDef, []
        first, last = (body or function.body)[0], function.body[-1]
        body = self.visit_all(body)
        if self._measures and self._is_generator:
            body[:0] = statements(self.hook("suspend", first))
        elif self._measures:
            if type(last) is not ast.Return:
                self._returns.append(end := ast.Return(None, **_NOWHERE))
                body.append(end)
            for node in self._returns:
                value = node.value or ast.Constant(None, **position(node))
                node.value = self.hook("leave", value, self._scope, value)
        self._is_generator, self._returns = outer
        return body

    def returning(self, node: ast.Return) -> ast.Return:
        """Its hook is added once it is known whether the function is a generator."""
        self._returns.append(node)
        return node

    def yielding(self, node: ast.expr) -> ast.expr:
        self._is_generator = True
        return node

    def visit_Yield(self, node: ast.Yield) -> ast.expr:
        return self.yielding(self.descend(node))

    def visit_Lambda(self, node: ast.Lambda) -> ast.expr:
        outer, self._is_generator = self._is_generator, False
        visited = super().visit_Lambda(node)
        if self._measures:
            node.body = self.hook("leave", node.body, 0, node.body)
        self._is_generator = outer
        return visited

    def visit_ListComp(self, node: Any) -> Any:
        visited = super().visit_ListComp(node)
        if not self._measures:
            return visited
        return self.hook("made", node, self.site(node), visited)

    visit_SetComp = visit_DictComp = visit_ListComp

    def visit_For(self, node: ast.For | ast.AsyncFor) -> Any:
        return self._settled(super().visit_For(node))

    def visit_While(self, node: ast.While) -> Any:
        return self._settled(super().visit_While(node))

    def _settled(self, loop: ast.stmt) -> Any:
        if self._scope or self._depth or not self._measures:
            return loop
        return [loop, *statements(self.hook("settle", loop))]

    def binding(self, target: ast.expr, value: ast.expr | None) -> None:
        """Remembers where variables get their values. `memo = None` is not that place."""
        if self._measures and value and getattr(value, "value", value) is not None:
            for name in _names(target):
                self.site(target, "binding", name)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> Any:
        self.binding(node.target, node.value)
        return self.descend(node)


def _names(target: ast.expr) -> Iterator[str]:
    if type(target) is ast.Tuple or type(target) is ast.List:
        for element in target.elts:
            yield from _names(element)
    elif type(target) is ast.Starred:
        yield from _names(target.value)
    elif type(target) is not ast.Subscript and (name := variable_name(target)):
        yield name
