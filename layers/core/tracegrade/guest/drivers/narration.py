"""Writing down what the teacher's driver asks of a program, as a student would type it.

After a test has failed, it is run once more with the driver rewritten: each of its calls and
operators goes through a Narrator, which keeps those that involve the program's own functions or
objects. The story is then `stack = Stack()`, `stack.push(3)`, `len(stack)`, with no word of the
driver. Objects get the names that they have there from their classes.
"""

import ast
import operator
from collections import deque
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from types import FunctionType, GeneratorType, MethodType
from typing import Any, Final

from tracegrade.guest.rewriting.rewriter import PLACEHOLDER
from tracegrade.guest.rewriting.sites import FILE
from tracegrade.model.objects import type_name
from tracegrade.model.protocol import Step
from tracegrade.model.showing import shorten, show
from tracegrade.model.values import TOO_LARGE, raised, snapshot
from tracegrade.syntax.definitions import snake_case

# The first steps are kept, to be held against the reference's, and the last, which failed.
_FIRST_STEPS: Final = 2_000
_LAST_STEPS: Final = 10
# With these, a story always fits in a reply, and is quick to tell.
_MAX_CHARACTERS: Final = 200
_MAX_ITEMS: Final = 500
_BUILTINS: Final = frozenset(
    {"len", "str", "repr", "bool", "hash", "iter", "next", "list", "tuple", "set", "sorted", "sum"}
)
_OPERATORS: Final[dict[str, tuple[str, Callable[[Any, Any], Any]]]] = {
    "Add": ("{} + {}", operator.add),
    "Sub": ("{} - {}", operator.sub),
    "Mult": ("{} * {}", operator.mul),
    "Div": ("{} / {}", operator.truediv),
    "Eq": ("{} == {}", operator.eq),
    "NotEq": ("{} != {}", operator.ne),
    "Lt": ("{} < {}", operator.lt),
    "LtE": ("{} <= {}", operator.le),
    "Gt": ("{} > {}", operator.gt),
    "GtE": ("{} >= {}", operator.ge),
    "In": ("{} in {}", lambda item, container: item in container),
    "Subscript": ("{}[{}]", operator.getitem),
}


def narrated(tree: ast.Module) -> ast.Module:
    return ast.fix_missing_locations(_Narrating().visit(tree))  # type: ignore[no-any-return]


class _Narrating(ast.NodeTransformer):
    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        node.func = _hook("callee", node, node.func, ast.Constant(getattr(node.func, "attr", "")))
        return node

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        return _operation(node, node.op, node.left, node.right)

    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        self.generic_visit(node)
        is_chain = len(node.ops) > 1
        return node if is_chain else _operation(node, node.ops[0], node.left, node.comparators[0])

    def visit_Subscript(self, node: ast.Subscript) -> ast.expr:
        self.generic_visit(node)
        reads = isinstance(node.ctx, ast.Load)
        return _operation(node, node, node.value, node.slice) if reads else node

    def visit_Lambda(self, node: ast.Lambda) -> ast.expr:
        text = ast.Constant(ast.unparse(node))
        return _hook("label", node, text, self.generic_visit(node))

    def visit_match_case(self, node: ast.match_case) -> ast.AST:
        """A pattern must stay as it was written."""
        node.body = [self.visit(statement) for statement in node.body]
        return node


def _operation(node: ast.expr, kind: ast.AST, left: ast.expr, right: ast.expr) -> ast.expr:
    name = type(kind).__name__
    return _hook("operate", node, ast.Constant(name), left, right) if name in _OPERATORS else node


def _hook(name: str, at: ast.expr, *arguments: Any) -> ast.expr:
    method = ast.Attribute(ast.Constant(PLACEHOLDER), name, ast.Load())
    return ast.copy_location(ast.Call(method, [*arguments], []), at)


class Narrator:
    def __init__(self, supplied: Collection[str]) -> None:
        self._supplied = supplied
        self.begin(lambda kind: False)

    def begin(self, is_own_class: Callable[[object], bool]) -> None:
        self._is_own_class = is_own_class
        self._first: list[Step] = []
        self._last: deque[Step] = deque(maxlen=_LAST_STEPS)
        self._count = 0
        self._names: dict[int, tuple[str, object]] = {}
        """By id. Each entry keeps its object alive."""
        self._taken: dict[str, int] = {}
        self._is_inside = False

    def name(self, value: object, name: str) -> None:
        self._names[id(value)] = name, value

    def steps(self) -> list[Step]:
        return [*self._first, *self._last]

    def callee(self, function: Any, attribute: str) -> Any:
        """What to call in place of `function`: itself, unless the call may be part of the story."""
        if self._is_inside:  # The program is calling a function that the driver gave it.
            return function
        owner = getattr(function, "__self__", None)
        if id(function) in self._names:
            return partial(self._call, self._names[id(function)][0], function)
        if id(owner) in self._names:
            return partial(
                self._call, f"{self._show(owner)}.{attribute or function.__name__}", function
            )
        name = getattr(function, "__name__", None)
        if name in _BUILTINS and getattr(function, "__module__", None) == "builtins":
            return partial(self._apply, name, function)
        return function

    def label(self, text: str, function: Any) -> Any:
        """A lambda is shown as it is written."""
        function.__name__ = text
        return function

    def operate(self, kind: str, left: Any, right: Any) -> Any:
        form, apply = _OPERATORS[kind]
        if self._is_inside or not (id(left) in self._names or id(right) in self._names):
            return apply(left, right)
        text = form.format(self._show(left), self._show(right))
        return self._tell(text, 0, partial(apply, left, right))

    def _apply(self, name: str, function: Any, /, *arguments: Any, **named: Any) -> Any:
        if arguments and id(arguments[0]) in self._names:
            return self._call(name, function, *arguments, **named)
        return function(*arguments, **named)

    def _call(self, name: str, function: Any, /, *arguments: Any, **named: Any) -> Any:
        written = [*map(self._show, arguments), *(f"{k}={self._show(v)}" for k, v in named.items())]
        text = f"{name}({shorten(', '.join(written), _MAX_CHARACTERS)})"
        return self._tell(text, _line_of(function), partial(function, *arguments, **named))

    def _tell(self, text: str, line: int, action: Callable[[], Any]) -> Any:
        steps: Any = self._first if self._count < _FIRST_STEPS else self._last
        steps.append(Step(self._count, line, text, ""))
        self._count += 1
        self._is_inside = True
        try:
            value = action()
        except Exception as error:
            steps[-1] = replace(steps[-1], result=show(raised(type_name(type(error)))))
            raise
        finally:
            self._is_inside = False
        result = self._show(value)
        if id(value) not in self._names and (name := self._new_name(value)):
            self.name(value, name)
            text, result = f"{name} = {text}", f"a new {type_name(type(value))[:40]}"
        steps[-1] = replace(steps[-1], call=text, result=result)
        return value

    def _new_name(self, value: object) -> str:
        """For an object that the driver can go on to use, and nothing for mere data."""
        kind = type(value)
        if kind is GeneratorType:
            name = "items"
        elif kind is FunctionType:
            name = "f"
        elif self._is_own_class(kind) and type_name(kind) not in self._supplied:
            name = snake_case(type_name(kind)[:40])
        else:
            return ""
        self._taken[name] = self._taken.get(name, 0) + 1
        return name + (str(self._taken[name]) if self._taken[name] > 1 else "")

    def _show(self, value: object) -> str:
        if id(value) in self._names:
            return self._names[id(value)][0]
        if callable(value) and type(name := getattr(value, "__name__", None)) is str:
            return shorten(name, 40)
        copy = snapshot(value, _MAX_ITEMS)
        return f"<a large {type_name(type(value))}>" if copy == TOO_LARGE else show(copy)


def _line_of(function: Any) -> int:
    if isinstance(function, type):
        function = vars(function).get("__init__")
    if type(function) is MethodType:
        function = function.__func__
    code = function.__code__ if type(function) is FunctionType else None
    return code.co_firstlineno if code and code.co_filename == FILE else 0
