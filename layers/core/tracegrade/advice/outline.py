"""The syntax tree of the code that ran, with the way up from each node and the calls between them.

Dead code is left out: functions that were never entered, branches under a constant test, and
whatever follows a `return`. So it can neither hide a cause nor suggest one.
"""

import ast
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Final

from tracegrade.model.call_names import ENTRIES
from tracegrade.model.protocol import Charge
from tracegrade.submission.parsing import parsed

Function = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda
Loop = ast.For | ast.AsyncFor | ast.While | ast.comprehension
Comprehension = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp
Span = tuple[int, ...]
Variable = tuple[ast.AST | None, str]
"""A name with its scope. An attribute has no scope: `self.items` is one variable in all methods."""

# About 400 lines that all ran, not counting literal data. Some questions take time that is
# quadratic in the size of the tree, so a larger program gets advice from its counts alone.
MAX_NODES: Final = 4_000
_JUMPS: Final = (ast.Return, ast.Raise, ast.Break, ast.Continue)
# These leave no charge, so nothing shows whether a list's method ran or the student's own.
_FREE_METHODS: Final = ("append", "appendleft", "popleft", "add", "get", "keys", "values", "items")


class Outline:
    def __init__(self, source: str, charges: Iterable[Charge]) -> None:
        ran = {(_kind(charge), _span_of(charge)) for charge in charges}
        self.root = parsed(source) or ast.Module([], [])
        self._parents = dict(_living(self.root, ran))
        if sum(not isinstance(node, ast.Constant) for node in self._parents) > MAX_NODES:
            self._parents = {}
        # In this order, a node's descendants are the stretch that follows it.
        self._nodes = [self.root, *self._parents]
        self._starts = {node: index for index, node in enumerate(self._nodes)}
        self._ends = {node: index + 1 for node, index in self._starts.items()}
        for node, parent in reversed(self._parents.items()):
            self._ends[parent] = max(self._ends[parent], self._ends[node])
        self._by_span = {_key(node): node for node in self._nodes}
        self._bound = self._find_bindings()
        self._mentions: dict[ast.AST, list[ast.expr]] = defaultdict(list)
        self._meanings: dict[ast.AST, list[Function]] = {}
        self._reached: dict[tuple[ast.AST, ...], list[Function]] = {}
        self._link_functions(ran)

    def _find_bindings(self) -> set[Variable]:
        bound: set[Variable] = set()
        outer: set[Variable] = set()
        for node in self.walk(self.root):
            match node:
                case ast.Name(id=name, ctx=ast.Store()) | ast.arg(arg=name):
                    bound.add((next(self._scopes(node)), name))
                case ast.FunctionDef(name=name) if not isinstance(self.parent(node), ast.ClassDef):
                    bound.add((next(self._scopes(node)), name))
                case ast.Global(names=names) | ast.Nonlocal(names=names):
                    outer.update((next(self._scopes(node)), name) for name in names)
        return bound - outer

    def _scopes(self, node: ast.AST) -> Iterator[ast.AST]:
        for above in self.ancestors(node):
            if isinstance(above, Function | Comprehension | ast.Module):
                yield above

    def variable(self, name: str, at: ast.AST) -> Variable:
        scopes = (scope for scope in self._scopes(at) if (scope, name) in self._bound)
        return next(scopes, self.root), name

    def _link_functions(self, ran: set[tuple[str, Span]]) -> None:
        named: dict[Variable, list[Function]] = defaultdict(list)
        for node in self.walk(self.root):
            if not isinstance(node, Function):
                continue
            owner, name = self.parent(node), self.name_of(node)
            if not isinstance(owner, ast.ClassDef):
                named[self.variable(name, node)].append(node)
            elif name == "__init__":
                named[self.variable(owner.name, owner)].append(node)
            else:
                named[None, name].append(node)
        for node in self.walk(self.root):
            if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
                self._meanings[node] = named.get(self.variable(node.id, node), [])
            elif isinstance(node, ast.Attribute) and not self._is_library_method(node, ran):
                # It is a method, or else a function of another of the student's files.
                methods = named.get((None, node.attr))
                self._meanings[node] = methods or named.get((self.root, node.attr), [])
            else:
                continue
            for function in self._meanings[node]:
                self._mentions[function].append(node)

    def _is_library_method(self, node: ast.Attribute, ran: set[tuple[str, Span]]) -> bool:
        call = self.parent(node)
        if isinstance(call, ast.Call) and call.func is node and _key(call) in ran:
            return True
        return node.attr in _FREE_METHODS and not isinstance(node.value, ast.Name)

    def node_for(self, charge: Charge) -> ast.AST | None:
        """None if the span is no node's: it comes from a process that is not trusted."""
        if charge.operation.endswith("()"):  # The teacher's code is charged to a whole line.
            calls = (
                n for n in self._parents if isinstance(n, ast.Call) and n.lineno == charge.line
            )
            return next((n for n in calls if f"{called(n)}()" == charge.operation), None)
        return self._by_span.get((_kind(charge), _span_of(charge)))

    def parent(self, node: ast.AST) -> ast.AST | None:
        return self._parents.get(node)

    def ancestors(self, node: ast.AST) -> Iterator[ast.AST]:
        while node in self._parents:
            node = self._parents[node]
            yield node

    def is_within(self, node: ast.AST, *roots: ast.AST) -> bool:
        at = self._starts.get(node, -1)
        return any(self._starts.get(root, 0) <= at < self._ends.get(root, 0) for root in roots)

    def walk(self, *roots: ast.AST) -> Iterator[ast.AST]:
        for root in roots:
            yield from self._nodes[self._starts.get(root, 0) : self._ends.get(root, 0)]

    def function_of(self, node: ast.AST) -> Function | None:
        return next((above for above in self.ancestors(node) if isinstance(above, Function)), None)

    def statement_of(self, node: ast.AST) -> ast.AST:
        """For a part of a header, such as the test of an `if`, that is the compound statement."""
        return next((n for n in (node, *self.ancestors(node)) if isinstance(n, ast.stmt)), node)

    def name_of(self, function: Function) -> str:
        if not isinstance(function, ast.Lambda):
            return function.name
        match self.parent(function):
            case ast.Assign(targets=[ast.Name(id=name)]):
                return name
        return ""

    def mentions(self, function: ast.AST) -> list[ast.expr]:
        """Where the function is called, or handed to something that calls it."""
        return self._mentions.get(function, [])

    def reach(self, *roots: ast.AST) -> list[Function]:
        """The functions that this code calls, directly or through others."""
        if roots in self._reached:
            return self._reached[roots]
        found: dict[Function, None] = {}
        pending = list(roots)
        while pending:
            for node in self.walk(pending.pop()):
                new = [f for f in self._meanings.get(node, ()) if f not in found]
                found.update(dict.fromkeys(new))
                pending += new
        return self._reached.setdefault(roots, list(found))

    def repeated_by(self, loop: Loop) -> list[ast.AST]:
        """The code that runs in each round of a loop."""
        if isinstance(loop, ast.While):
            return [loop.test, *loop.body]
        if not isinstance(loop, ast.comprehension):
            return [loop.target, *loop.body]
        whole = self._parents[loop]
        assert isinstance(whole, Comprehension)
        results = [whole.key, whole.value] if isinstance(whole, ast.DictComp) else [whole.elt]
        later = whole.generators[whole.generators.index(loop) + 1 :]
        return [loop.target, *loop.ifs, *later, *results]

    def loops_around(self, node: ast.AST) -> Iterator[Loop]:
        """Those of its own function, from the inside out."""
        for above in self.ancestors(node):
            if isinstance(above, Function):
                return
            loops: list[Loop] = []
            if isinstance(above, Comprehension):
                loops += reversed(above.generators)
            elif isinstance(above, ast.For | ast.AsyncFor | ast.While):
                loops.append(above)
            yield from (loop for loop in loops if self.is_within(node, *self.repeated_by(loop)))


def called(node: ast.AST | None) -> str:
    """The last part of the name that a call uses, or nothing if the node is no such call."""
    match node:
        case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)):
            return name
    return ""


def has_operator(nodes: Iterable[ast.AST], *operators: type) -> bool:
    """Whether one of these nodes is an operation with one of them, such as `a % b` or `a %= b`."""
    return any(isinstance(getattr(node, "op", None), operators) for node in nodes)


def line_of(node: ast.AST) -> int:
    return _key(node)[1][0]


def _kind(charge: Charge) -> str:
    if charge.operation in ENTRIES:
        return "function"
    return "loop" if charge.operation == "loop" else "operation"


def _span_of(charge: Charge) -> Span:
    return charge.line, charge.column, charge.end_line, charge.end_column


def _key(node: ast.AST) -> tuple[str, Span]:
    if isinstance(node, ast.comprehension):
        return "loop", _key(node.target)[1]
    if not isinstance(node, ast.expr | ast.stmt):
        return "", (0,)
    span = node.lineno, node.col_offset, node.end_lineno or 0, node.end_col_offset or 0
    if isinstance(node, Function):
        return "function", span
    return "loop" if isinstance(node, Loop) else "operation", span


def _living(root: ast.AST, ran: set[tuple[str, Span]]) -> Iterator[tuple[ast.AST, ast.AST]]:
    """Each node that may have run, with its parent. A node comes just before its descendants."""
    pending = [(child, root) for child in reversed([*_reachable_children(root)])]
    while pending:
        node, parent = pending.pop()
        if not isinstance(node, Function) or _key(node) in ran:
            yield node, parent
            pending += [(child, node) for child in reversed([*_reachable_children(node)])]


def _reachable_children(node: ast.AST) -> Iterator[ast.AST]:
    skipped = ""
    if isinstance(node, ast.If | ast.While) and isinstance(node.test, ast.Constant):
        skipped = "orelse" if node.test.value else "body"
    for field, value in ast.iter_fields(node):
        if field == skipped or field in ("ctx", "op", "ops"):  # Operators are shared nodes.
            continue
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST):
                yield child
            if isinstance(child, _JUMPS):
                break
