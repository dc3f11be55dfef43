"""The full rewrite: the light one, plus the value of every expression, binding and mutation."""

import ast
from collections.abc import Collection, Iterator, Sequence
from typing import Any, Final

from tracegrade.guest.costs.call_costs import MUTATING_METHODS
from tracegrade.guest.rewriting.counting import CountingRewriter, is_literal
from tracegrade.guest.rewriting.rewriter import read, statements, variable_name
from tracegrade.guest.rewriting.survey import Survey

# The others are not values by themselves, only repeat a binding, or cannot be copied.
_RECORDED: Final = frozenset(
    {
        *(ast.Call, ast.BinOp, ast.UnaryOp, ast.Compare, ast.BoolOp, ast.IfExp, ast.JoinedStr),
        *(ast.Subscript, ast.Attribute, ast.List, ast.Tuple, ast.Set, ast.Dict),
        *(ast.ListComp, ast.SetComp, ast.DictComp, ast.Await, ast.Yield, ast.YieldFrom),
    }
)


class TracingRewriter(CountingRewriter):
    def __init__(self, survey: Survey, placeholder: bytes, forbidden: Collection[str] = ()) -> None:
        super().__init__(survey, placeholder, forbidden)
        self._free_builtins = self._free_methods = frozenset()
        self._measures = False

    def visit(self, node: Any) -> Any:
        if type(node) not in _RECORDED or is_literal(node) or _is_target(node) or self.prints(node):
            return super().visit(node)
        return self._recorded(node)

    def _recorded(self, node: ast.expr, variable: str = "") -> ast.expr:
        inner: ast.expr = super().visit(node)
        if self._quiet:
            return inner
        return self.hook("value", node, self.site(node, "", variable), inner)

    def result(self, node: ast.expr) -> Any:
        return self._recorded(node, "return")

    def function(self, node: ast.expr) -> Any:
        return super().visit(node)

    def assigned(self, value: ast.expr, target: ast.expr) -> Any:
        if type(target) is ast.Name or type(target) is ast.Attribute:
            return self._recorded(value, variable_name(target))
        return self.visit(value)

    def watches_store(self, node: ast.Subscript) -> bool:
        # A container with a name is read again after the statement. Any other needs a proxy.
        return super().watches_store(node) or type(node.value) is not ast.Name

    def bindings(self, targets: Sequence[ast.AST], at: ast.AST | None = None) -> list[ast.expr]:
        names = dict(found for target in targets for found in _variables(target))
        if not names or self._quiet:
            return []
        sites = [self.site(place, "", name) for name, place in names.items()]
        values = [read(name, at or place) for name, place in names.items()]
        return [self.hook("bound", values[0], sites[0], *values)]

    def condition(self, node: ast.expr) -> Any:
        # Python jumps straight out of these. Asking for their value would test an operand twice.
        if not _short_circuits(node):
            return self.visit(node)
        if type(node) is ast.UnaryOp:
            node.operand = self.condition(node.operand)
        elif type(node) is ast.IfExp:
            node.test, node.body, node.orelse = map(
                self.condition, (node.test, node.body, node.orelse)
            )
        else:
            return super().visit(node)
        return node

    def visit_BoolOp(self, node: ast.BoolOp) -> Any:
        node.values = [self._branch(value) for value in node.values]
        return node

    def _branch(self, node: ast.expr) -> Any:
        return self.condition(node) if _short_circuits(node) else self.visit(node)

    def visit_If(self, node: Any) -> Any:
        test, node.test = self.condition(node.test), None
        self.descend(node).test = test
        return node

    visit_IfExp = visit_Assert = visit_If

    def visit_Return(self, node: ast.Return) -> Any:
        node.value = node.value and self.result(node.value)
        return node

    def visit_NamedExpr(self, node: ast.NamedExpr) -> Any:
        node.value = self.assigned(node.value, node.target)
        return node

    def visit_Assign(self, node: ast.Assign) -> Any:
        first = node.targets[0]
        targets = [_outline(target) for target in node.targets]
        super().visit_Assign(node)
        if type(first) is ast.Name:
            del targets[0]  # Its value was recorded on the way in.
        return [node, *statements(*self.bindings(targets))]

    def visit_AnnAssign(self, node: ast.AnnAssign) -> Any:
        if node.value is None:
            return node
        target = _outline(node.target)
        return [self.descend(node), *statements(*self.bindings([target]))]

    def visit_AugAssign(self, node: ast.AugAssign) -> Any:
        target = _outline(node.target)
        return [super().visit_AugAssign(node), *statements(*self.bindings([target]))]

    def visit_Delete(self, node: ast.Delete) -> Any:
        parts = [part for target in node.targets for part in _parts(target)]
        gone = {part.id for part in parts if type(part) is ast.Name}
        changed = [root for part in parts if (root := _root(part)) and root.id not in gone]
        return [self.descend(node), *statements(*self.bindings(changed))]

    def visit_Expr(self, node: ast.Expr) -> Any:
        # `rows[i].append(x)` changes `rows` too. The hooks see only the row.
        method = node.value.func if type(node.value) is ast.Call else None
        changed = []
        if type(method) is ast.Attribute and method.attr in MUTATING_METHODS:
            root = _root(method.value)
            changed = [root] if root and root is not method.value else []
        return [self.descend(node), *statements(*self.bindings(changed))]

    def visit_With(self, node: ast.With | ast.AsyncWith) -> Any:
        targets = [_outline(item.optional_vars) for item in node.items if item.optional_vars]
        self.descend(node).body[:0] = statements(*self.bindings(targets))
        return node

    visit_AsyncWith = visit_With

    def visit_match_case(self, node: ast.match_case) -> Any:
        node.guard = node.guard and self.condition(node.guard)
        captures = [
            read(name, part)
            for part in ast.walk(node.pattern)
            if (name := getattr(part, "name", None) or getattr(part, "rest", None))
        ]
        node.body = statements(*self.bindings(captures)) + self.visit_all(node.body)
        return node


def _is_target(node: ast.AST) -> bool:
    return type(getattr(node, "ctx", None)) in (ast.Store, ast.Del)


def _short_circuits(node: ast.expr) -> bool:
    if type(node) is ast.UnaryOp:
        return type(node.op) is ast.Not and _short_circuits(node.operand)
    if type(node) is ast.Compare:
        return len(node.ops) > 1
    return type(node) is ast.BoolOp or type(node) is ast.IfExp


def _parts(target: ast.AST) -> Iterator[ast.AST]:
    if type(target) is ast.Tuple or type(target) is ast.List:
        for element in target.elts:
            yield from _parts(element)
    elif type(target) is ast.Starred:
        yield from _parts(target.value)
    else:
        yield target


def _root(node: ast.AST) -> ast.Name | None:
    """The variable that holds what the expression is a part of."""
    while True:
        if type(node) is ast.Subscript or type(node) is ast.Attribute:
            node = node.value
        elif type(node) is ast.Call and type(node.func) is ast.Attribute:
            node = node.func.value
        else:
            return node if type(node) is ast.Name else None


def _variables(target: ast.AST) -> Iterator[tuple[str, ast.AST]]:
    """The variables that a target or parameter binds or changes."""
    for part in _parts(target):
        if type(part) is ast.arg:
            yield part.arg, part
        elif root := _root(part):
            yield root.id, root


def _outline(target: ast.expr) -> ast.expr:
    """A target's variables, kept apart from the target, which rewriting is about to change."""
    return ast.Tuple([read(name, at) for name, at in _variables(target)], ast.Load())
