"""Rewriting all that can repeat, so that each iteration and each function entry is a step."""

import ast
from collections.abc import Sequence
from typing import Any

from tracegrade.guest.rewriting.closed_loops import names_if_closed
from tracegrade.guest.rewriting.printing import is_inert
from tracegrade.guest.rewriting.rewriter import Rewriter, position, read, statements


class StepRewriter(Rewriter):
    """The hooks that it calls return True, so that they can stand in a condition."""

    _lambda_name = ""

    def body_of(
        self, function: ast.FunctionDef | ast.AsyncFunctionDef, body: list[ast.stmt]
    ) -> Any:
        """Visit the statements of a function, after its docstring."""
        return self.visit_all(body)

    def bindings(self, targets: Sequence[ast.AST], at: ast.AST | None = None) -> list[ast.expr]:
        """Hook calls to make once these targets or parameters have their values."""
        return []

    def condition(self, node: ast.expr) -> Any:
        """Visit an expression of which only the truth is used."""
        return self.visit(node)

    def result(self, node: ast.expr) -> Any:
        """Visit an expression that a function returns."""
        return self.visit(node)

    def visit_For(self, node: ast.For | ast.AsyncFor) -> ast.stmt:
        node.iter = self.visit(node.iter)
        outer = self._loop, self._depth
        start = [self._enter_loop(node, "for"), *self.bindings([node.target])]
        node.target = self.visit(node.target)
        node.body = statements(*start) + self.visit_all(node.body)
        self._loop, self._depth = outer
        node.orelse = self.visit_all(node.orelse)
        return node

    visit_AsyncFor = visit_For

    def visit_While(self, node: ast.While) -> ast.stmt:
        outer = self._loop, self._depth
        names = names_if_closed(node)
        step = self._enter_loop(node, "while")
        node.test = self.condition(node.test)
        node.body = statements(step) + self.visit_all(node.body)
        site = self.sites[self._loop]
        self.sites[self._loop] = site._replace(names=names, last_site=len(self.sites) - 1)
        self._loop, self._depth = outer
        node.orelse = self.visit_all(node.orelse)
        return node

    def visit_ListComp(self, node: Any) -> Any:
        outer = self._loop, self._depth
        for clause in node.generators:
            clause.iter = self.visit(clause.iter)
            start = [self._enter_loop(clause.target, "for"), *self.bindings([clause.target])]
            clause.target = self.visit(clause.target)
            clause.ifs = start + [self.condition(test) for test in clause.ifs]
        for field in ("key", "value") if type(node) is ast.DictComp else ("elt",):
            setattr(node, field, self.visit(getattr(node, field)))
        self._loop, self._depth = outer
        return node

    visit_SetComp = visit_DictComp = visit_GeneratorExp = visit_ListComp

    def visit_FunctionDef(self, node: ast.FunctionDef | ast.AsyncFunctionDef) -> ast.stmt:
        node.decorator_list = self.visit_all(node.decorator_list)
        node.args = self.visit(node.args)
        outer = self._scope, self._loop, self._depth
        docstring = 0 if ast.get_docstring(node, clean=False) is None else 1
        # Placed on the first statement: a running function is never on its `def` line.
        first = node.body[min(docstring, len(node.body) - 1)]
        start = statements(*self._enter_function(node, node.name, first))
        node.body[docstring:] = start + self.body_of(node, node.body[docstring:])
        self._scope, self._loop, self._depth = outer
        return node

    visit_AsyncFunctionDef = visit_FunctionDef

    def visit_Lambda(self, node: ast.Lambda) -> ast.expr:
        name, self._lambda_name = self._lambda_name, ""
        node.args = self.visit(node.args)
        outer = self._scope, self._loop, self._depth
        parts = [*self._enter_function(node, name, node.body), self.result(node.body)]
        node.body = ast.BoolOp(ast.And(), parts, **position(node.body))
        self._scope, self._loop, self._depth = outer
        return node

    def _enter_loop(self, at: ast.AST, role: str) -> ast.expr:
        self._loop = self.site(at, role)
        self._depth += 1
        return self.hook("step", at, self._loop)

    def _enter_function(self, node: Any, name: str, at: ast.AST) -> list[ast.expr]:
        self._scope, self._loop, self._depth = len(self.sites), 0, 0
        given = node.args
        every = (*given.posonlyargs, *given.args, given.vararg, *given.kwonlyargs, given.kwarg)
        parameters = [parameter for parameter in every if parameter]
        values = [read(parameter.arg, at) for parameter in parameters]
        hook, role = (
            ("recur", "recursion") if name in self._survey.recursive else ("enter", "function")
        )
        step = self.hook(hook, at, self.site(node, role, name), *values)
        names = tuple(parameter.arg for parameter in parameters)
        inert = self._survey.mentions_print and is_inert(node, names, self._survey.bound)
        self.sites[-1] = self.sites[-1]._replace(inert=inert, parameters=names)
        return [step, *self.bindings(parameters, at)]
