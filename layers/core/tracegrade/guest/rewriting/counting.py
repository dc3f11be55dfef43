"""The light rewrite: steps, and every operation that can hide a loop or that may be forbidden."""

import ast
from collections.abc import Collection
from typing import Any, Final

from tracegrade.guest.costs.call_costs import CHOOSERS, FREE_BUILTINS, FREE_METHODS
from tracegrade.guest.rewriting.moments import MomentRewriter
from tracegrade.guest.rewriting.printing import Showing, has_plain_effect
from tracegrade.guest.rewriting.rewriter import LENT_PLACEHOLDER, read, statements, variable_name
from tracegrade.guest.rewriting.sites import CONSTRUCTORS
from tracegrade.guest.rewriting.survey import Survey

_SYMBOLS: Final[dict[type, str]] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.FloorDiv: "//",
    ast.Mod: "%",
    ast.Pow: "**",
    ast.LShift: "<<",
    ast.RShift: ">>",
    ast.MatMult: "@",
    ast.BitAnd: "&",
    ast.BitOr: "|",
    ast.BitXor: "^",
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.In: "in",
    ast.NotIn: "not in",
    ast.Is: "is",
    ast.IsNot: "is not",
}
# With a number on one side, only these can still build something large.
_SWELLING: Final = ("*", "**", "<<")


class CountingRewriter(MomentRewriter):
    """Leaves alone what is sure to take constant time, since each hook slows the program."""

    def __init__(self, survey: Survey, placeholder: bytes, forbidden: Collection[str]) -> None:
        super().__init__(survey, placeholder)
        self._forbidden = forbidden
        watched = {name.rpartition(".")[2] for name in forbidden}
        self._free_builtins = (FREE_BUILTINS | CHOOSERS) - survey.bound - watched
        self._free_methods = FREE_METHODS - watched
        self._extending: dict[ast.expr, str] = {}
        self._tries = 0

    def visit_Try(self, node: ast.Try) -> Any:
        body, node.body = node.body, []
        self._tries += bool(node.handlers)
        body = self.visit_all(body)
        self._tries -= bool(node.handlers)
        self.descend(node).body = body
        return node

    def visit_ClassDef(self, node: ast.ClassDef) -> Any:
        if node.name not in self._survey.supplied or self._scope:
            return self.descend(node)
        lent = CountingRewriter(
            self._survey._replace(is_driven=False), LENT_PLACEHOLDER, self._forbidden
        )
        body, node.body = node.body, []
        self.descend(node)
        for member in body:
            is_constructor = type(member) is ast.FunctionDef and member.name in CONSTRUCTORS
            node.body += (lent if is_constructor else self).visit_all([member])
        return node

    def visit_ExceptHandler(self, node: ast.ExceptHandler) -> Any:
        self.descend(node)
        if self._survey.is_driven:
            node.body[:0] = statements(self.hook("handling", node.body[0], self.site(node)))
        return node

    def visit_Return(self, node: ast.Return) -> Any:
        is_call = type(node.value) is ast.Call
        self.descend(node)
        if self._survey.is_driven and is_call and node.value:
            node.value = self.hook("handed", node.value, self.site(node), node.value)
        return self.returning(node)

    def visit_Call(self, node: ast.Call) -> Any:
        function, prints = node.func, self.prints(node) and not self._quiet
        if self._is_free_call(node):
            return self.descend(node)
        receiver = variable_name(function.value) if type(function) is ast.Attribute else ""
        site = self.site(node, "", receiver, variable_name(node.args[0]) if node.args else "")
        node.func = self.hook("callee", node, site, self.function(function))
        if prints:
            node.args = [self._shown(argument, site) for argument in node.args]
            node.keywords = [self._shown(option, site) for option in node.keywords]
        else:
            node.args, node.keywords = self.visit_all(node.args), self.visit_all(node.keywords)
        return node

    def _shown(self, argument: ast.AST, call: int) -> Any:
        """Visit an argument of `print`: see `printing`."""
        if has_plain_effect(argument, in_try=self._tries > 0):
            return self.visit(argument)
        site = self.site(argument)
        self._quiet = call, site
        argument = self.visit(argument)
        self._quiet = ()
        return Showing(argument, lambda read: self.hook("shown", read, site, read)).visit(argument)

    def _is_free_call(self, node: ast.Call) -> bool:
        name, count = getattr(node.func, "id", ""), len(node.args)
        spreads = ast.Starred in map(type, node.args)
        if name in CHOOSERS:
            return name in self._free_builtins and count > 1 and not (spreads or node.keywords)
        if name:
            return name in self._free_builtins and not spreads
        return getattr(node.func, "attr", "") in self._free_methods

    def prints(self, node: ast.AST) -> bool:
        """Whether this is a `print` whose text is not the answer."""
        if type(node) is not ast.Call or getattr(node.func, "id", "") != "print":
            return False
        if self._survey.printing_counts and not any(map(_sends_to_stderr, node.keywords)):
            return False
        return "print" not in self._survey.bound

    def function(self, node: ast.expr) -> Any:
        """Visit an expression that is about to be called."""
        return self.visit(node)

    def visit_BinOp(self, node: ast.BinOp) -> Any:
        symbol = _SYMBOLS[type(node.op)]
        free = _is_free(symbol, node.left) or _is_free(symbol, node.right)
        if not free and node in self._extending:
            # CPython runs `s = s + x` in place, as it does `s += x`.
            node.right = self._operand(node, self._extending[node], "+", node.right)
            return node
        self.descend(node)
        if free:
            return node
        return self.hook("binary", node, self.site(node), symbol, node.left, node.right)

    def visit_Compare(self, node: ast.Compare) -> Any:
        symbols = [_SYMBOLS[type(operator)] for operator in node.ops]
        free = all(map(_compares_freely, symbols, [node.left, *node.comparators], node.comparators))
        self.descend(node)
        if free:
            return node
        site, operands = self.site(node), [node.left, *node.comparators]
        if len(symbols) == 1:
            hook = "contains" if symbols[0].endswith("in") else "compare"
            return self.hook(hook, node, site, symbols[0], *operands)
        # The chain itself stays, so Python still decides what is evaluated, and how often.
        node.left, *node.comparators = [
            self.hook("link", node, site, symbol, operand)
            for symbol, operand in zip([*symbols, ""], operands, strict=True)
        ]
        node.ops = [ast.Lt() for _ in symbols]
        return node

    def visit_Subscript(self, node: ast.Subscript) -> Any:
        variable, reads = variable_name(node.value), type(node.ctx) is ast.Load
        watched = self._is_watched(node)
        self.descend(node)
        if not watched:
            return node
        site = self.site(node, "", variable)
        if reads:
            return self.hook("slice", node, site, node.value, node.slice)
        node.value = self.hook("items", node, site, "", node.value)
        return node

    def _is_watched(self, node: ast.expr) -> bool:
        if type(node) is not ast.Subscript:
            return False
        is_changed = type(node.ctx) is not ast.Load
        return type(node.slice) is ast.Slice or (is_changed and self.watches_store(node))

    def watches_store(self, node: ast.Subscript) -> bool:
        return type(node.ctx) is ast.Del

    def visit_Assign(self, node: ast.Assign) -> Any:
        target, value = node.targets[0], node.value
        for each in node.targets:
            self.binding(each, value)
        name = target.id if type(target) is ast.Name else ""
        self._lambda_name = name if type(value) is ast.Lambda else ""
        self._extending = dict.fromkeys(_extensions(value, name), name)
        node.value = self.assigned(value, target)
        if len(node.targets) == 1 and ast.Starred in map(type, getattr(target, "elts", ())):
            node.value = self.hook("unpacked", value, self.site(value), node.value)
        node.targets = self.visit_all(node.targets)
        return node

    def assigned(self, value: ast.expr, target: ast.expr) -> Any:
        """Visit the right side of an assignment."""
        return self.visit(value)

    def visit_AugAssign(self, node: ast.AugAssign) -> Any:
        target, symbol = node.target, _SYMBOLS[type(node.op)]
        # A target that gets a proxy must have one that knows the operation.
        if _is_free(symbol, node.value) and not self._is_watched(target):
            return self.descend(node)
        if isinstance(target, ast.Name):
            node.value = self._operand(node, target.id, symbol + "=", node.value)
            return node
        site = self.site(node, "", variable_name(target.value))
        hook = "items" if type(target) is ast.Subscript else "attributes"
        self.descend(target)
        target.value = self.hook(hook, node, site, symbol + "=", target.value)
        # The proxy hands out an operand that does the real operation, whichever it is.
        node.op, node.value = ast.Add(), self.visit(node.value)
        return node

    def _operand(self, at: ast.AST, name: str, symbol: str, right: ast.expr) -> ast.expr:
        """Charges for `name <symbol> right`, but leaves the operation in the program's frame."""
        return self.hook("operand", at, self.site(at), symbol, read(name, at), self.visit(right))

    def visit_Starred(self, node: ast.Starred) -> Any:
        self.descend(node)
        if type(node.ctx) is ast.Load:
            node.value = self.hook("unpacked", node, self.site(node), node.value)
        return node

    def visit_keyword(self, node: ast.keyword) -> Any:
        self.descend(node)
        if node.arg is None:
            node.value = self._copied("unpack", node.value)
        return node

    def visit_Dict(self, node: ast.Dict) -> Any:
        self.descend(node)
        for index, key in enumerate(node.keys):
            if key is None:
                node.values[index] = self._copied("unpack", node.values[index])
        return node

    def visit_YieldFrom(self, node: ast.YieldFrom) -> Any:
        node.value = self._copied("unpack", self.visit(node.value))
        return self.yielding(node)

    def visit_FormattedValue(self, node: ast.FormattedValue) -> Any:
        node.value = self._copied("format", self.visit(node.value))
        if node.format_spec:
            self.descend(node.format_spec)
        return node

    def visit_Interpolation(self, node: Any) -> Any:
        """A field of a template string, which keeps its value as it is."""
        node.value = self.visit(node.value)
        if node.format_spec:
            self.descend(node.format_spec)
        return node

    def _copied(self, name: str, value: ast.expr) -> ast.expr:
        return self.hook("copied", value, self.site(value), name, value)


def is_literal(node: ast.AST) -> bool:
    """Whether the value, and so its size, is written out in the source."""
    if type(node) is ast.UnaryOp:
        return type(node.operand) is ast.Constant
    if type(node) is ast.List or type(node) is ast.Tuple or type(node) is ast.Set:
        return all(map(is_literal, node.elts))
    return type(node) is ast.Constant


def _sends_to_stderr(option: ast.keyword) -> bool:
    return option.arg == "file" and variable_name(option.value) in ("stderr", "sys.stderr")


def _is_free(symbol: str, operand: ast.expr) -> bool:
    number = operand.operand if type(operand) is ast.UnaryOp else operand
    is_number = type(number) is ast.Constant and type(number.value) in (int, float)
    return is_number and symbol not in _SWELLING


def _compares_freely(symbol: str, left: ast.expr, right: ast.expr) -> bool:
    if symbol.startswith("is") or is_literal(right):
        return True
    return is_literal(left) and not symbol.endswith("in")


def _extensions(value: ast.expr, name: str) -> list[ast.expr]:
    """The additions `name + x` whose result can become the value."""
    if type(value) is ast.IfExp:
        return _extensions(value.body, name) + _extensions(value.orelse, name)
    if type(value) is not ast.BinOp or type(value.op) is not ast.Add:
        return []
    return [value] if getattr(value.left, "id", None) == name else []
