"""Inserting observations into a program's syntax tree."""

import ast
import copy
from collections.abc import Iterator, Sequence
from typing import Any, Final

from tracegrade.model.traces import Location
from tracegrade.syntax.definitions import COMPREHENSIONS

# Stand-ins that no program can spell, until the student's names have been moved out of the way.
OURS: Final = "@"
TEMPORARY: Final = "observed"

_PURE_CALLS: Final = frozenset(
    {"abs", "chr", "len", "max", "min", "ord", "sorted", "sum"}
    | {"list", "set", "str", "tuple"}
    | {"count", "find", "get", "index", "lower", "replace", "split", "upper"}
)


class Editor:
    """Finds a recording's locations in the program's tree, and inserts observations there."""

    def __init__(self, tree: ast.Module) -> None:
        self._parents = {child: n for n in ast.walk(tree) for child in ast.iter_child_nodes(n)}
        self._nodes = [node for node in self._parents if hasattr(node, "end_col_offset")]

    def node(self, location: Location) -> ast.AST | None:
        """The innermost node that holds the whole of a location."""
        start = (location.line, location.column)
        end = max(start, (location.end_line, location.end_column))
        around = [node for node in self._nodes if _span(node)[0] <= start and end <= _span(node)[1]]
        return around[-1] if around else None

    def observe(self, node: Any, variable: str, key: str) -> None:
        """Observe the variable that is bound at `node`, or else the value there.

        Here and below, `node()` found the node before anything was inserted.
        """
        statement = self._statement(node)
        if variable and variable != "return":
            self._after_binding(node, _observe(ast.parse(variable, mode="eval").body, key))
        elif isinstance(node, ast.Return) or (variable and isinstance(statement, ast.Return)):
            self._observe_value(statement.value, key)
        else:
            self._observe_value(node, key)

    def observe_call(self, node: Any, call: str, arguments: Sequence[bool]) -> None:
        given = zip(arguments, operands(node, call), strict=False)
        values = [copy.deepcopy(value) if kept else _name("ANY") for kept, value in given]
        self._before(node, _call("observe_call", ast.Constant(call), *values))

    def spell_out_callback(self, node: Any) -> ast.Call:
        """Turn the `f` of `map(f, xs)` or `key=f` into a lambda, and return its call of `f`."""
        call = callback_call(node)
        assert call
        parameters = ast.arguments([], [ast.arg(OURS + TEMPORARY)], None, [], [], None, [])
        self._replace(call.func, ast.Lambda(parameters, call))
        return call

    def can_observe(self, location: Location, node: ast.AST) -> bool:
        if location.variable == "return":
            return getattr(self._statement(node), "value", None) is not None
        if not location.variable:
            return isinstance(node, ast.expr) and not isinstance(node, ast.Slice | ast.Starred)
        in_lambda = any(isinstance(above, ast.Lambda) for above in self._ancestors(node))
        return not in_lambda and all(part.isidentifier() for part in location.variable.split("."))

    def has_own_line(self, location: Location, node: ast.AST) -> bool:
        """Can the observation be a statement, which is easier to read than part of one?"""
        if location.variable not in ("", "return"):
            return not any(isinstance(above, ast.comprehension) for above in self._ancestors(node))
        repeatable = location.kind == "call" or is_pure(node)
        return repeatable and self._runs_once_with_its_statement(node)

    def _observe_value(self, node: ast.expr, key: str) -> None:
        if is_pure(node):
            self._before(node, _observe(copy.deepcopy(node), key))
        else:
            binding = ast.NamedExpr(ast.Name(OURS + TEMPORARY, ast.Store()), node)
            self._replace(node, ast.BoolOp(ast.Or(), [_observe(binding, key), _name(TEMPORARY)]))

    def _before(self, node: Any, observation: ast.expr) -> None:
        """On a line of its own where that runs as often as `node` does, or else in its place."""
        statement = self._statement(node)
        if self._runs_once_with_its_statement(node):
            block = self._block(statement)
            block.insert(block.index(statement), ast.Expr(observation))
        else:
            self._replace(node, ast.BoolOp(ast.Or(), [observation, node]))

    def _after_binding(self, node: ast.AST, observation: ast.expr) -> None:
        for above in self._ancestors(node):
            if isinstance(above, ast.comprehension):
                above.ifs.insert(0, ast.BoolOp(ast.Or(), [observation, ast.Constant(True)]))
                return
        statement = self._statement(node)
        if hasattr(statement, "body"):
            statement.body.insert(0, ast.Expr(observation))
        else:
            block = self._block(statement)
            block.insert(block.index(statement) + 1, ast.Expr(observation))

    def _runs_once_with_its_statement(self, node: ast.AST) -> bool:
        for child in self._ancestors(node):
            match self._parents[child]:
                case _ if isinstance(child, ast.stmt):
                    break
                case ast.BoolOp(values=[first, *_]) | ast.IfExp(test=first) if child is not first:
                    return False
                case parent if isinstance(parent, (*COMPREHENSIONS, ast.Lambda, ast.While)):
                    return False
        return True

    def _ancestors(self, node: ast.AST) -> Iterator[ast.AST]:
        """The node and what encloses it, up to its statement."""
        yield node
        while not isinstance(node, ast.stmt):
            yield (node := self._parents[node])

    def _statement(self, node: ast.AST) -> Any:
        return [*self._ancestors(node)][-1]

    def _block(self, statement: ast.stmt) -> list[ast.stmt]:
        fields = (value for _, value in ast.iter_fields(self._parents[statement]))
        return next(block for block in fields if isinstance(block, list) and statement in block)

    def _replace(self, node: ast.AST, new: ast.expr) -> None:
        parent = self._parents[node]
        for field, value in ast.iter_fields(parent):
            if value is node:
                setattr(parent, field, new)
            elif isinstance(value, list) and node in value:
                value[value.index(node)] = new
        self._parents[new] = parent
        for holder in ast.walk(new):
            self._parents.update(dict.fromkeys(ast.iter_child_nodes(holder), holder))


def operands(node: ast.AST, call: str) -> list[ast.expr]:
    """The expressions of a call's recorded arguments, as far as they can be told."""
    match node:
        case ast.Compare(left=left, comparators=[right]) | ast.BinOp(left=left, right=right):
            return [left, right]
        case ast.AugAssign(target=ast.Name(id=name), value=right):
            return [ast.Name(name, ast.Load()), right]
        case ast.Subscript(value=owner) | ast.Delete(targets=[ast.Subscript(value=owner)]):
            return [owner]
        case ast.Call(func=ast.Attribute(value=owner), args=args):
            is_static = isinstance(owner, ast.Name) and owner.id in call.split(".")[:-1]
            return args if is_static else [owner, *args]
        case ast.Call(args=args):
            return args
    return []


def callback_call(node: ast.AST) -> ast.Call | None:
    """The call that `map`, `filter` or `key=` makes for each item, of a function given by name."""
    match node:
        case ast.Call(func=ast.Name(id="map" | "filter"), args=[function, _]):
            pass
        case ast.Call(keywords=keywords) if given := [k.value for k in keywords if k.arg == "key"]:
            function = given[0]
        case _:
            return None
    is_named = isinstance(function, ast.Name | ast.Attribute) and is_pure(function)
    return ast.Call(function, [_name(TEMPORARY)], []) if is_named else None


def is_pure(expression: ast.AST) -> bool:
    """Can it be computed twice? A wrong guess is caught when the draft is tried."""
    for node in ast.walk(expression):
        if isinstance(node, ast.NamedExpr | ast.Yield | ast.YieldFrom | ast.Await | ast.Starred):
            return False
        if isinstance(node, ast.Call):
            name = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
            if name not in _PURE_CALLS:
                return False
    return True


def _span(node: Any) -> tuple[tuple[int, int], tuple[int, int]]:
    return (node.lineno, node.col_offset), (node.end_lineno, node.end_col_offset)


def _name(name: str) -> ast.Name:
    return ast.Name(OURS + name, ast.Load())


def _call(function: str, *arguments: ast.expr) -> ast.Call:
    return ast.Call(_name(function), list(arguments), [])


def _observe(value: ast.expr, key: str) -> ast.Call:
    call = _call("observe", value)
    if key:
        call.keywords.append(ast.keyword("key", ast.Attribute(_name("keys"), key, ast.Load())))
    return call
