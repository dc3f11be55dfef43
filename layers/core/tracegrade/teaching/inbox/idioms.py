"""Idioms that a teacher sees in the text of a program, and that its habits do not show.

They only put a group into words, and have no say in who belongs to it.
"""

import ast
from collections.abc import Collection, Iterator
from typing import Final

from tracegrade.advice.passes import ORDERINGS
from tracegrade.submission.parsing import parsed
from tracegrade.syntax.dependencies import mentioned_in

# Each loop is read whole, with the loops inside it, so a huge program would take too long.
_MAX_NODES: Final = 4_000


def idioms_of(source: str, ran: Collection[int]) -> frozenset[str]:
    """Those of the loops and the functions that have one of the lines that `ran`."""
    nodes = [*ast.walk(parsed(source) or ast.Module([], []))]
    if len(nodes) > _MAX_NODES:
        return frozenset()
    given = {node.arg for node in nodes if isinstance(node, ast.arg)}
    found: set[str] = set()
    grown = {name for node in nodes if (name := _grown(node))}
    for node in nodes:
        if not isinstance(node, ast.For | ast.While | ast.FunctionDef):
            continue
        if not any(line in ran for line in range(node.lineno, (node.end_lineno or 0) + 1)):
            continue
        try:
            found.update(_Block(node, given, grown).idioms())
        except RecursionError:  # An expression that is too deep to spell.
            continue
    return frozenset(found)


class _Block:
    """A loop or a function. Expressions are compared by their text."""

    def __init__(
        self, root: ast.For | ast.While | ast.FunctionDef, given: set[str], grown: set[str]
    ) -> None:
        """Of the whole program, `given` has the parameters and `grown` what is appended to."""
        self._root, self._given, self._grown = root, given, grown
        self._nodes = [*ast.walk(root)]
        self._assigned = [pair for node in self._nodes for pair in _assignments(node)]
        self._stored = {ast.unparse(target) for target, _ in self._assigned}
        self._calls = {ast.unparse(n.func) for n in self._nodes if isinstance(n, ast.Call)}
        self._tests = [node.test for node in self._nodes if isinstance(node, ast.If)]

    def idioms(self) -> Iterator[str]:
        root = self._root
        if isinstance(root, ast.FunctionDef):
            if not {root.name, f"self.{root.name}"} & self._calls:
                return
            yield from self._recursion(root)
        elif self._fills_a_table():
            yield "table"
        if isinstance(root, ast.While):
            yield from self._bounds(root.test)
        for node in self._nodes:
            yield from self._statement(node)
        for target, value in self._assigned:
            yield from self._assignment(target, value)

    def _recursion(self, root: ast.FunctionDef) -> Iterator[str]:
        if any("cache" in ast.unparse(decorator) for decorator in root.decorator_list):
            yield "memo"
        calls = (node for node in self._nodes if isinstance(node, ast.Call))
        own = (call for call in calls if ast.unparse(call.func).removeprefix("self.") == root.name)
        parts = set()
        for argument in (argument for call in own for argument in call.args):
            match argument:
                case ast.Attribute(ast.Name(owner)) if owner != "self" and owner in self._given:
                    yield "descent"
                case ast.Subscript(_, ast.Slice(ast.Name(), None) | ast.Slice(None, ast.Name())):
                    parts.add(ast.unparse(argument))
                case ast.Name(name) if name in self._grown - self._given:
                    parts.add(name)
        if len(parts) > 1:
            yield "parts"

    def _statement(self, node: ast.AST) -> Iterator[str]:
        is_loop = not isinstance(self._root, ast.FunctionDef)
        match node:
            case ast.Return() | ast.Break() if is_loop:
                yield "early exit"
            case ast.Return(ast.Subscript(table)):
                if any(stored.startswith(f"{ast.unparse(table)}[") for stored in self._stored):
                    yield "memo"
            case ast.Compare(_, [ast.In() | ast.NotIn()], [seen]):
                if f"{ast.unparse(seen)}.add" in self._calls:
                    yield "seen"
            case ast.Call(ast.Attribute(ast.Subscript(), "append")):
                yield "buckets"
            case ast.Call(ast.Attribute(owner, "pop" | "popleft" as method), arguments) if is_loop:
                place = "0" if method == "popleft" else "".join(map(ast.unparse, arguments))
                if place == "0" and f"{ast.unparse(owner)}.append" in self._calls:
                    yield "queue"
                if place in ("", "-1") and ast.unparse(owner) in self._grown:
                    yield "stack"
            case ast.If(ast.Compare(ops=[op]) as test, body) if isinstance(op, ORDERINGS):
                kept = (pair for statement in body for pair in _assignments(statement))
                if is_loop and any(_takes_over(target, value, test) for target, value in kept):
                    yield "best so far"
                    if not any(call.endswith((".remove", ".pop")) for call in self._calls):
                        yield "picking"

    def _assignment(self, target: ast.expr, value: ast.expr) -> Iterator[str]:
        name = ast.unparse(target)
        match target, value:
            case ast.Name(), ast.Call(ast.Name("min" | "max"), arguments):
                if name in map(ast.unparse, arguments):
                    yield "best so far"
            case ast.Name(), ast.Name(newer):
                later = (pair for pair in self._assigned if pair[0].lineno >= target.lineno)
                sums = (ast.unparse(t) for t, v in later if isinstance(v, ast.BinOp))
                if newer in sums or self._is_handed_on(name, newer):
                    yield "rolling"
            case ast.Name(), ast.Attribute(ast.Name(owner)) if owner == name:
                yield "descent"
            case ast.Attribute(), ast.Name() if name.rpartition(".")[0] != "self":
                yield "links"
            case ast.Subscript(table), ast.BinOp(left, ast.Add(), ast.Constant(1)):
                if ast.unparse(left).startswith((name, f"{ast.unparse(table)}.get(")):
                    yield "tally"

    def _is_handed_on(self, older: str, newer: str) -> bool:
        """As in `c = a + b; a = b; b = c`."""
        sums = {ast.unparse(t) for t, v in self._assigned if {older, newer} <= mentioned_in(v)}
        return any(ast.unparse(t) == newer and mentioned_in(v) & sums for t, v in self._assigned)

    def _bounds(self, test: ast.expr) -> Iterator[str]:
        steps = {
            (ast.unparse(target), type(value.op))
            for target, value in self._assigned
            if isinstance(value, ast.BinOp) and ast.unparse(value.left) == ast.unparse(target)
        }
        for node in ast.walk(test):
            match node:
                case ast.Compare(ast.Name(a), [op], [ast.Name(b)]) if isinstance(op, ORDERINGS):
                    low, high = (a, b) if isinstance(op, ast.Lt | ast.LtE) else (b, a)
                    if {(low, ast.Add), (high, ast.Sub)} <= steps:
                        yield "two pointers"
                    elif {a, b} <= self._stored and self._takes_the_middle({a, b}):
                        yield "binary search"

    def _takes_the_middle(self, ends: set[str]) -> bool:
        texts = (ast.unparse(value) for _, value in self._assigned if ends <= mentioned_in(value))
        return any("/ 2" in text or ">> 1" in text for text in texts)

    def _fills_a_table(self) -> bool:
        """Whether it works out an entry of a container of its own from another of its entries."""
        entries = [(t.value, v) for t, v in self._assigned if isinstance(t, ast.Subscript)]
        for node in self._nodes:
            match node:
                case ast.Call(ast.Attribute(table, "append"), [ast.BinOp() as added]):
                    entries.append((table, added))
        for table, value in entries:
            name = ast.unparse(table).partition("[")[0]
            sources = self._tests if isinstance(value, ast.Constant) else [value]
            if name in self._given or isinstance(value, ast.Subscript):
                continue
            read = (n for source in sources for n in ast.walk(source))
            for entry in (ast.unparse(n) for n in read if isinstance(n, ast.Subscript)):
                is_other = not any(stored.startswith(entry) for stored in self._stored)
                if entry.startswith(f"{name}[") and is_other:
                    return True
        return False


def _assignments(node: ast.AST) -> list[tuple[ast.expr, ast.expr]]:
    match node:
        case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)):
            return [*zip(targets, values, strict=False)]
        case ast.Assign(targets, value):
            return [(target, value) for target in targets]
        case ast.AugAssign(target, op, value):
            return [(target, ast.BinOp(target, op, value))]
    return []


def _grown(node: ast.AST) -> str:
    match node:
        case ast.Attribute(ast.Name(name), "append"):
            return name
        case ast.Attribute(ast.Attribute(ast.Name(owner), name), "append"):
            return f"{owner}.{name}"
    return ""


def _takes_over(target: ast.expr, value: ast.expr, test: ast.Compare) -> bool:
    """As in `if x > best: best = x`: one side of the test comes to be what the other was."""
    sides = [ast.unparse(side) for side in (test.left, *test.comparators)]
    old, new = ast.unparse(target), ast.unparse(value)
    is_held = (
        isinstance(target, ast.Name)
        and old in mentioned_in(test)
        and old not in mentioned_in(value)
    )
    return is_held and any(old in side and side.replace(old, new) in sides for side in sides)
