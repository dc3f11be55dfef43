"""A repeated operation, and the questions that its remedy turns on."""

import ast
from functools import cached_property
from typing import Final

from tracegrade.advice.operands import (
    arguments,
    changes_between,
    evolves,
    is_constant_in,
    operand_of,
    sought_by,
)
from tracegrade.advice.outline import called
from tracegrade.advice.run_parts import Part, Run
from tracegrade.advice.variables import Change, Kind, base, is_slice, terms
from tracegrade.model.freezing import frozen

# These hand on the items of their last argument.
_PASS_THROUGH: Final = ("list", "tuple", "set", "sorted", "filter", "map", "accumulate", "Counter")
_KINDS: Final[dict[str, Kind]] = {"str": "text", "list": "list", "tuple": "tuple"}


@frozen
class Repetition:
    run: Run
    part: Part
    node: ast.AST
    operand: ast.expr
    outer: Part | None

    @cached_property
    def source(self) -> ast.AST:
        """The data behind the operand: `xs[:i]` for `set(xs[:i])`, or for a name that holds it."""
        node: ast.AST = self.operand
        while True:
            value = self.run.variables.resolved(node)
            region = self.run.region(self.outer) if self.outer else ()
            if is_slice(value) and self.run.outline.is_within(value, *region):
                return value
            if isinstance(node, ast.BinOp) and any(map(is_slice, terms(node))):
                return next(filter(is_slice, terms(node)))
            match node:
                case ast.Call(func=ast.Attribute(attr="replace", value=text)):
                    node = text
                case ast.Call(args=[*_, items]) if called(node) in _PASS_THROUGH:
                    node = items
                case _:
                    return node

    @cached_property
    def changes(self) -> set[Change]:
        """Of the variable that holds the operand."""
        variables = self.run.variables
        variable = variables.holder(self.source)
        if variable is None:
            return set() if self.part.rereads else {"replaced"}
        found = changes_between(self.run, variable, self.outer) if self.outer else set()
        values = map(variables.assigned, variables.uses(variable))
        if any(map(_is_bounded_deque, values)):
            found.add("shrinks")  # With a `maxlen`, it drops items by itself.
        if "replaced" in found and self.outer and evolves(self.run, variable, self.outer):
            return found - {"replaced"} | {"edited"}
        if self.part.rereads:
            return found - {"replaced"}
        # The run outranks the source, which does not show every way to change a list.
        is_whole = isinstance(self.operand, ast.Name) and self.source is self.operand
        return found or ({"edited"} if is_whole and self.part.call != "str" else set())

    @property
    def is_different(self) -> bool:
        """Each call reads a value of its own, so nothing about it can be prepared."""
        if self.part.rereads:
            return False
        return "replaced" in self.changes or (self.is_one_of_many and not self.changes)

    @property
    def is_one_of_many(self) -> bool:
        """As `rows[i]` and `node.children` are."""
        match self.source:
            case ast.Attribute(value=owner) if self.outer:
                return not is_constant_in(self.run, owner, self.outer)
        return isinstance(self.source, ast.Subscript) and not is_slice(self.source)

    @property
    def is_window(self) -> bool:
        """It reads a stretch of one sequence, whose ends move."""
        return is_slice(self.source) and "replaced" not in self.changes

    @property
    def has_one_moving_end(self) -> bool:
        match self.source:
            case ast.Subscript(slice=ast.Slice(lower=lower, upper=upper)):
                return any(end is None or isinstance(end, ast.Constant) for end in (lower, upper))
        return False

    @property
    def kind(self) -> Kind:
        return self._kind_of(self.operand)

    def _kind_of(self, node: ast.AST | None) -> Kind:
        """The run names the type of a value whose method was called. Otherwise the source may."""
        variable = self.run.variables.named(node)
        for part in self.run.parts:
            owner, operand = part.place.last.operation.partition(".")[0], operand_of(part)
            is_same = operand is node or (
                variable and self.run.variables.named(operand) == variable
            )
            if is_same and owner in _KINDS and part.call not in (owner, "join"):
                return _KINDS[owner]
        return self.run.variables.kind(node)

    @cached_property
    def seeks_a_piece(self) -> bool | None:
        """It looks for several characters in a row, which no set of the characters can answer.

        None if neither the run nor the source tells.
        """
        sought, variables = sought_by(self.part), self.run.variables
        if sought is None or self.kind not in ("text", "unknown"):
            return False
        item = variables.resolved(self._argument_for(sought))
        if variables.kind(item) == "text" and "grows" in variables.changes(variables.named(item)):
            return True
        if isinstance(item, ast.Constant):
            return isinstance(item.value, str) and len(item.value) > 1
        if is_slice(item) and variables.holder(item) == variables.holder(self.source):
            return True
        if _is_arithmetic(item) or called(item) in ("chr", "int") or isinstance(item, ast.Tuple):
            return False
        origin = self._origin(item)
        is_own_item = origin and variables.holder(origin) == variables.holder(self.source)
        if is_own_item or self._kind_of(origin) == "text":
            return False
        is_longer = is_slice(item) or isinstance(item, ast.BinOp) or self._kind_of(origin) == "list"
        return True if self.kind == "text" and is_longer else None

    def _argument_for(self, node: ast.AST) -> ast.AST:
        """What a parameter is given, if that is a slice. Otherwise the node itself."""
        function, variables = self.run.outline.function_of(node), self.run.variables
        for mention in self.run.outline.mentions(function) if function else ():
            assert function
            for parameter, value in arguments(self.run, function, mention).items():
                is_piece = is_slice(variables.resolved(value))
                if is_piece and variables.named(parameter) == variables.named(node):
                    return value
        return node

    def _origin(self, item: ast.AST) -> ast.AST | None:
        """The collection that this is one item of."""
        outline, variables = self.run.outline, self.run.variables
        if isinstance(item, ast.Subscript):
            return None if is_slice(item) else item.value
        for loop in outline.loops_around(self.node):
            if not isinstance(loop, ast.While) and variables.uses(
                variables.named(item), loop.target
            ):
                match whole := base(loop.iter):
                    case ast.Call(func=ast.Name(id="set" | "sorted" | "list"), args=[items]):
                        return items
                return whole
        return None


def _is_bounded_deque(node: ast.AST | None) -> bool:
    is_deque = called(node) == "deque"
    return is_deque and isinstance(node, ast.Call) and bool(node.keywords or node.args[1:])


def _is_arithmetic(node: ast.AST) -> bool:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        return isinstance(getattr(node.right, "value", None), int)
    return isinstance(node, ast.BinOp | ast.UnaryOp)
