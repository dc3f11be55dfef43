"""What the code that ran does with each variable: where it is used, changed and given a value."""

import ast
from collections import defaultdict
from collections.abc import Sequence
from typing import Final, Literal

from tracegrade.advice.outline import Outline, Variable, called

Change = Literal["grows", "shrinks", "edited", "replaced"]
Kind = Literal["text", "list", "tuple", "table", "unknown"]

_METHODS: Final[dict[str, Change]] = {
    **dict.fromkeys(("append", "appendleft", "add", "extend", "insert", "update"), "grows"),
    **dict.fromkeys(("pop", "popleft", "popitem", "remove", "discard", "clear"), "shrinks"),
    **dict.fromkeys(("sort", "reverse", "rotate", "setdefault", "subtract"), "edited"),
}
_FUNCTIONS: Final[dict[str, Change]] = {
    **dict.fromkeys(("heappush", "insort", "insort_left", "insort_right"), "grows"),
    **dict.fromkeys(("heapreplace", "heappushpop", "heapify", "shuffle"), "edited"),
    "heappop": "shrinks",
}
# What a call of this name returns, or what an annotation with it promises.
_KINDS: Final[dict[str, Kind]] = {
    **dict.fromkeys(("str", "input", "readline", "read", "join", "replace", "bin"), "text"),
    **dict.fromkeys(("strip", "rstrip", "lstrip", "lower", "upper"), "text"),
    **dict.fromkeys(("list", "List", "sorted", "split", "deque", "values"), "list"),
    **dict.fromkeys(("set", "dict", "Counter", "defaultdict"), "table"),
    "tuple": "tuple",
}
# Students rarely pass a value through more names than this, and `a = b; b = a` must end.
_MAX_HOPS: Final = 4


class Variables:
    def __init__(self, outline: Outline) -> None:
        self.outline = outline
        self._uses: dict[Variable | None, list[ast.AST]] = defaultdict(list)
        self._named: dict[ast.AST, Variable] = {}
        for node in outline.walk(outline.root):
            match node:
                case ast.Name(id=name) | ast.arg(arg=name):
                    self._named[node] = outline.variable(name, node)
                case ast.Attribute(attr=name):
                    self._named[node] = None, name
        for use, variable in self._named.items():
            self._uses[variable].append(use)
        self._changes = {use: self._find_change(use) for use in self._named}
        self._changers = {
            variable: [use for use in uses if self._changes[use]]
            for variable, uses in self._uses.items()
        }

    def named(self, node: ast.AST | None) -> Variable | None:
        """The variable that this expression is."""
        return self._named.get(node) if node else None

    def holder(self, node: ast.AST | None) -> Variable | None:
        """The variable that this expression is, or is a part or a view of."""
        return self.named(base(node))

    def is_local(self, variable: Variable, node: ast.AST) -> bool:
        """Whether its scope is this node, or one inside it."""
        return variable[0] is not None and self.outline.is_within(variable[0], node)

    def read_by(self, *roots: ast.AST) -> set[Variable]:
        return {variable for node in self.outline.walk(*roots) if (variable := self.named(node))}

    def uses(self, variable: Variable | None, *region: ast.AST) -> list[ast.AST]:
        """Everywhere, if there is no region."""
        found = self._uses.get(variable, []) if variable else []
        return [use for use in found if not region or self.outline.is_within(use, *region)]

    def changes(self, variable: Variable | None, *region: ast.AST) -> set[Change]:
        uses = self._changers.get(variable, ())
        inside = (use for use in uses if not region or self.outline.is_within(use, *region))
        return {change for use in inside if (change := self._changes[use])}

    def change_at(self, use: ast.AST) -> Change | None:
        return self._changes.get(use)

    def _find_change(self, use: ast.AST) -> Change | None:
        node, parent = use, self.outline.parent(use)
        while isinstance(parent, ast.Subscript) and parent.value is node:
            node, parent = parent, self.outline.parent(parent)
        context = getattr(node, "ctx", None)
        if isinstance(context, ast.Del):
            return "shrinks"
        if isinstance(context, ast.Store):
            return self._rebinding(use) if node is use else "edited"
        if isinstance(parent, ast.Attribute):
            return _METHODS.get(parent.attr)
        if isinstance(parent, ast.Call) and node in parent.args[:1]:
            return _FUNCTIONS.get(called(parent))
        return None

    def _rebinding(self, use: ast.AST) -> Change | None:
        """`xs = xs + [x]` is another way to add to `xs`, and `xs = xs[1:]` to take from it."""
        parent, value, variable = self.outline.parent(use), self.assigned(use), self.named(use)
        if isinstance(parent, ast.AugAssign):
            return "grows" if isinstance(parent.op, ast.Add | ast.BitOr) else "edited"
        if value is None or variable not in self.read_by(value):
            return "replaced"
        if self.named(value) == variable:
            return None
        if isinstance(value, ast.BinOp) and isinstance(value.op, ast.Add | ast.BitOr):
            return "grows" if variable in map(self.named, terms(value)) else "edited"
        return "shrinks" if is_slice(value) or called(value) == "replace" else "edited"

    def assigned(self, use: ast.AST) -> ast.expr | None:
        """The value, if this use is the target of an assignment."""
        parent = self.outline.parent(use)
        match parent:
            case ast.Assign(targets=targets, value=value) if use in targets:
                return value
            case ast.AnnAssign(target=target) | ast.NamedExpr(target=target) if use is target:
                return parent.value
            case ast.Tuple(elts=targets):
                values = self.assigned(parent)
                if isinstance(values, ast.Tuple) and len(values.elts) == len(targets):
                    return next(v for t, v in zip(targets, values.elts, strict=True) if t is use)
        return None

    def resolved(self, node: ast.AST) -> ast.AST:
        """What a name stands for, if it is given one value and never changed."""
        for _ in range(_MAX_HOPS):
            variable = self.named(node) if isinstance(node, ast.Name) else None
            changing = self._changers.get(variable, [])
            if len(changing) != 1 or isinstance(self._uses[variable][0], ast.arg):
                break
            if (value := self.assigned(changing[0])) is None:
                break
            node = value
        return node

    def destinations(self, node: ast.AST) -> list[ast.AST]:
        """The expression itself, and each later use of a name that it is assigned to."""
        match self.outline.parent(node):
            case ast.Assign(targets=[ast.Name() | ast.Attribute() as target]):
                return [node, *(use for use in self.uses(self.named(target)) if use is not target)]
        return [node]

    def kind(self, node: ast.AST | None, hops: int = _MAX_HOPS) -> Kind:
        """The type of a value, as far as the source shows it."""
        match node:
            case ast.Constant(value=str()) | ast.JoinedStr():
                return "text"
            case ast.List() | ast.ListComp():
                return "list"
            case ast.Tuple():
                return "tuple"
            case ast.Dict() | ast.Set() | ast.DictComp() | ast.SetComp():
                return "table"
            case ast.Call():
                return _KINDS.get(called(node), "unknown")
            case ast.arg(annotation=ast.Name(id=name) | ast.Subscript(value=ast.Name(id=name))):
                return _KINDS.get(name, "unknown")
        kinds = (self.kind(source, hops - 1) for source in self._sources(node)) if hops else ()
        return next((kind for kind in kinds if kind != "unknown"), self._kind_by_methods(node))

    def _sources(self, node: ast.AST | None) -> Sequence[ast.AST]:
        if isinstance(node, ast.BinOp):
            return [node.left, node.right]
        if isinstance(node, ast.Subscript):
            return [node.value] if is_slice(node) else []
        uses = self.uses(self.named(node)) if not isinstance(node, ast.arg) else []
        values = (use if isinstance(use, ast.arg) else self.assigned(use) for use in uses)
        # The first values tell as much as the rest, and each one is followed further.
        return [value for value in values if value][:_MAX_HOPS]

    def _kind_by_methods(self, node: ast.AST | None) -> Kind:
        parents = map(self.outline.parent, self.uses(self.named(node)))
        methods = {parent.attr for parent in parents if isinstance(parent, ast.Attribute)}
        if methods & {"append", "extend", "insert", "sort", "reverse", "remove", "pop"}:
            return "list"
        return "text" if methods & {"find", "replace", "split", "startswith"} else "unknown"


def base(node: ast.AST | None) -> ast.AST | None:
    """`rows` for `rows[i][1:]`, `rows.values()` or `enumerate(rows)`."""
    while True:
        match node:
            case ast.Subscript(value=inner) | ast.Starred(value=inner):
                node = inner
            case ast.Call(func=ast.Attribute(value=inner), args=[]):
                node = inner
            case ast.Call(func=ast.Name(id="enumerate" | "reversed" | "islice"), args=[inner, *_]):
                node = inner
            case _:
                return node


def is_written_out(node: ast.AST) -> bool:
    """A constant, with or without a sign."""
    return isinstance(node.operand if isinstance(node, ast.UnaryOp) else node, ast.Constant)


def is_slice(node: ast.AST | None) -> bool:
    if isinstance(node, ast.Subscript):
        return isinstance(node.slice, ast.Slice)
    return called(node) == "islice"


def terms(node: ast.expr) -> list[ast.expr]:
    """`a`, `b` and `c` for `a + b + c`."""
    found = []
    while isinstance(node, ast.BinOp):
        found.append(node.right)
        node = node.left
    return [node, *reversed(found)]
