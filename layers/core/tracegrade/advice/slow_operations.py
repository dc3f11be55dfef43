"""Why a library call or an operator is slow here, and which remedy the evidence allows."""

import ast
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Final

from tracegrade.advice.operands import (
    changes_between,
    evolves,
    is_constant_in,
    operand_of,
    rereads,
    sought_by,
)
from tracegrade.advice.outline import Function, called
from tracegrade.advice.quoting import quote
from tracegrade.advice.run_parts import GROWN, Part, Run
from tracegrade.advice.slow_loops import fewer_steps, is_combinatorial, ordering, picking
from tracegrade.advice.slowdowns import Reading
from tracegrade.advice.variables import Change, Kind, base, is_slice, terms
from tracegrade.model.call_names import BIG_NUMBERS

# The cause for an operation that runs many times, by the last part of its name.
REPEATED: Final = {
    operation: cause
    for cause, operations in {
        "membership": ("in", "__contains__"),
        "counting": ("count", "countOf"),
        "searching": ("index", "rindex", "find", "rfind", "indexOf"),
        "removing": ("remove", "replace"),
        "shifting": ("pop", "insert", "del", "set slice", "insort", "insort_left", "insort_right"),
        "slicing": ("slice", "islice"),
        "concatenating": ("+", "+=", "format"),
        "rebuilding": (
            *("list", "tuple", "set", "frozenset", "dict", "Counter", "deque", "copy", "deepcopy"),
            *("join", "split", "unpack", "*", "|", "-", "union"),
            *("heapify", "partition", "str", "zip"),
        ),
        "resorting": ("sorted", "sort"),
        "extreme": ("max", "min", "nlargest", "nsmallest", "most_common"),
        "summing": ("sum",),
        "comparing": ("==", "<"),
    }.items()
    for operation in operations
}
# These hand on the items of their last argument.
_PASS_THROUGH: Final = ("list", "tuple", "set", "sorted", "filter", "map", "accumulate", "reversed")
_KINDS: Final[dict[str, Kind]] = {"str": "text", "list": "list", "tuple": "tuple"}
_SORTS: Final = ("sort", "most_common", "nlargest", "nsmallest", "median")
_HALVINGS: Final = ("heappush", "heappop", "heapreplace", "bisect")
# Sorting each of two words is not sorting "again and again".
_MANY_TIMES: Final = 4


@dataclass(frozen=True)
class _Operation:
    """A repeated operation, and the questions that its remedy turns on."""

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
            return set() if rereads(self.part) else {"replaced"}
        found = changes_between(self.run, variable, self.outer) if self.outer else set()
        values = map(variables.assigned, variables.uses(variable))
        if any(map(_is_bounded_deque, values)):
            found.add("shrinks")  # With a `maxlen`, it drops items by itself.
        if "replaced" in found and self.outer and evolves(self.run, variable, self.outer):
            return found - {"replaced"} | {"edited"}
        if rereads(self.part):
            return found - {"replaced"}
        # The run outranks the source, which does not show every way to change a list.
        is_whole = isinstance(self.operand, ast.Name) and self.source is self.operand
        return found or ({"edited"} if is_whole and self.part.call != "str" else set())

    @property
    def is_different(self) -> bool:
        """Each call reads a value of its own, so nothing about it can be prepared."""
        if rereads(self.part):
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
        item = variables.resolved(sought)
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


def read_operation(run: Run, part: Part, outer: Part | None) -> Reading:
    operand = operand_of(part)
    subject = quote(operand)
    if part.call == BIG_NUMBERS:
        has_remainder = any(_is_remainder(node) for node in run.outline.walk(run.outline.root))
        return Reading("big numbers", "remainders" if has_remainder else "small numbers")
    if part.node and is_combinatorial(run, part.node):
        cause = "every combination" if run.explodes else "nested loops"
        return Reading(cause, "smaller cases" if run.explodes else "every pair")
    if part.call.startswith(_HALVINGS):
        return Reading("ordering", "no order", subject)
    if part.times < _MANY_TIMES or (run.is_worse and not part.recurs_more):
        return _read_single(run, part, operand)
    cause = REPEATED.get(part.call, "rescanning")
    if part.node is None or operand is None or part.call.endswith("()"):
        return Reading(cause, "reuse", subject)
    operation = _Operation(run, part, part.node, operand, outer)
    if _is_unused(operation):
        return Reading(cause, "unused", subject)
    if _can_be_hoisted(operation, cause):
        return Reading(cause, "hoist", subject)
    remedy = _REMEDY_FINDERS.get(cause, _for_anything)(operation)
    if remedy == "different values" and cause == "counting":
        cause = "rescanning"  # `counting` means that one tally could answer them all.
    return Reading(cause, remedy, quote(operation.source) or subject, quote(base(operation.source)))


def _is_bounded_deque(node: ast.AST | None) -> bool:
    is_deque = called(node) == "deque"
    return is_deque and isinstance(node, ast.Call) and bool(node.keywords or node.args[1:])


def _is_arithmetic(node: ast.AST) -> bool:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        return isinstance(getattr(node.right, "value", None), int)
    return isinstance(node, ast.BinOp | ast.UnaryOp)


def _is_remainder(node: ast.AST) -> bool:
    return isinstance(getattr(node, "op", None), ast.Mod)


def _read_single(run: Run, part: Part, operand: ast.expr | None) -> Reading:
    subject, estimate = quote(operand), part.place.estimate
    if part.call == "sum" and estimate and estimate.best.degree > max(1, run.reference.best.degree):
        return Reading("adding lists", "extend", subject)
    if not part.call.startswith(_SORTS):
        return Reading("whole input", fewer_steps(run), subject)
    if run.reference.best.degree < 1:
        return Reading("sorting", fewer_steps(run), subject)
    return Reading("sorting", _instead_of_sorting(run, part, operand), subject)


def _instead_of_sorting(run: Run, part: Part, operand: ast.expr | None) -> str:
    """By what the sorted items are used for."""
    variables = run.variables
    if part.node is None:
        return "no order"
    uses = variables.destinations(part.node)
    if part.call == "sort":
        uses = variables.uses(variables.named(operand))
    parents = [run.outline.parent(use) for use in uses]
    items = [p for p in parents if isinstance(p, ast.Subscript) and not is_slice(p)]
    if any(_is_equality(parent) for parent in parents):
        return "compare tallies"
    if any(_meets_a_neighbour(run, item, items) for item in items):
        return "repeats without order"
    is_walked = any(isinstance(p, ast.For | ast.comprehension | ast.Return) for p in parents)
    if items and all(_is_end(item.slice) for item in items) and not is_walked:
        return "ends without order"
    return "no order"


def _meets_a_neighbour(run: Run, item: ast.Subscript, items: list[ast.Subscript]) -> bool:
    """It is tested for being equal to another of the items, or to a name that holds one."""
    test, variables = run.outline.parent(item), run.variables
    if test is None or not _is_equality(test) or _is_end(item.slice):
        return False
    sides = [side for side in ast.iter_child_nodes(test) if side is not item]
    held = [variables.assigned(use) for s in sides for use in variables.uses(variables.named(s))]
    return any(other in items for other in (*sides, *held))


def _is_equality(node: ast.AST | None) -> bool:
    return isinstance(node, ast.Compare) and isinstance(node.ops[0], ast.Eq | ast.NotEq)


def _is_end(index: ast.AST) -> bool:
    return isinstance(index.operand if isinstance(index, ast.UnaryOp) else index, ast.Constant)


def _is_prefix(node: ast.AST) -> bool:
    match node:
        case ast.Subscript(slice=ast.Slice(lower=lower)):
            return lower is None or _is_front(lower)
    return False


def _is_front(index: ast.AST) -> bool:
    return isinstance(index, ast.Constant) and index.value == 0


def _is_unused(op: _Operation) -> bool:
    match op.run.outline.parent(op.node):
        case ast.Assign(targets=[ast.Name()]) if REPEATED.get(op.part.call) != "shifting":
            uses = op.run.variables.destinations(op.node)[1:]
            return all(op.run.variables.assigned(use) for use in uses)
    return False


def _can_be_hoisted(op: _Operation, cause: str) -> bool:
    if op.outer is None or cause in ("shifting", "removing"):
        return False
    if op.run.variables.named(op.operand) and op.part.call != "str" and not rereads(op.part):
        return False
    if op.part.call == "sort":
        others = op.run.variables.uses(
            op.run.variables.holder(op.operand), *op.run.region(op.outer)
        )
        return not any(op.run.variables.change_at(u) for u in others if u is not op.operand)
    # A copy that is then changed, kept or handed on has to be a new one each time.
    if cause in ("rebuilding", "slicing", "concatenating", "resorting") and _is_kept(op):
        return False
    return is_constant_in(op.run, op.node, op.outer)


def _is_kept(op: _Operation) -> bool:
    for use in op.run.variables.destinations(op.node):
        parent = op.run.outline.parent(use)
        is_handed_on = isinstance(parent, ast.Call) and called(parent) not in ("len", *REPEATED)
        is_built_into = isinstance(parent, ast.ListComp | ast.Return | ast.List | ast.Tuple)
        if (
            is_handed_on
            or is_built_into
            or (use is not op.node and op.run.variables.change_at(use))
        ):
            return True
    return False


def _for_anything(op: _Operation) -> str:
    return "different values" if op.is_different else "reuse"


def _for_membership(op: _Operation) -> str:
    if op.seeks_a_piece:
        return _for_piece_of_text(op)
    if op.is_different:
        # Making a set of a list costs one search of it, so it pays only if there are more.
        is_searched_again = op.is_one_of_many and op.part.times > GROWN * op.run.size
        return "set for each" if is_searched_again else "different values"
    sought = sought_by(op.part)
    if op.run.variables.kind(sought) in ("list", "table") and not is_slice(sought):
        return "set of tuples"
    if op.is_window:
        return "set for stretch"
    if op.changes & {"shrinks", "edited"}:
        return "tally kept up"
    if op.changes:
        return "set beside"
    return "set once, unless text" if op.seeks_a_piece is None else "set once"


def _for_piece_of_text(op: _Operation) -> str:
    sought = sought_by(op.part)
    if sought and is_slice(op.run.variables.resolved(sought)):
        return "pieces"
    return "one pass" if op.changes else "text search"


def _for_counting(op: _Operation) -> str:
    if op.is_different:
        return "different values"
    if op.seeks_a_piece:
        return _for_piece_of_text(op)
    match op.run.outline.parent(op.node):
        case ast.Compare(comparators=[ast.Constant(value=0)]):
            return _for_membership(op)
    if op.changes or op.is_window:
        return "tally kept up"
    return "tally once, unless text" if op.seeks_a_piece is None else "tally once"


def _for_searching(op: _Operation) -> str:
    if remedy := _as_part_of_picking(op):
        return remedy
    if op.seeks_a_piece:
        return _for_piece_of_text(op)
    if op.is_different:
        return "different values"
    return "positions" if op.changes <= {"grows"} and not op.is_window else "moving positions"


def _as_part_of_picking(op: _Operation) -> str:
    """Finding or removing the item that a scan has just picked is no separate fault."""
    if op.outer is None:
        return ""
    return picking(op.run, op.run.variables.holder(op.operand), op.outer)


def _for_removing(op: _Operation) -> str:
    if op.is_different:
        return "different values"
    if op.seeks_a_piece:
        return "one pass"
    return _as_part_of_picking(op) or "cross off"


def _for_shifting(op: _Operation) -> str:
    match op.node:
        case ast.Call(args=[index, *_]) | ast.Subscript(slice=index) if _is_front(index):
            is_front = True
        case _:
            is_front = False
    if op.part.call.startswith("ins") and not is_front:
        is_sorted = op.part.call != "insert" or _as_part_of_picking(op)
        if is_sorted and op.outer:
            needs_a_heap = _is_used_meanwhile(op) and op.run.reference.best.logs
            return "heap" if needs_a_heap else ordering(op.run)
        return "build at the end"
    if op.part.call == "set slice":
        return "reuse"
    if not is_front:
        return _as_part_of_picking(op) or "keep the rest"
    if op.part.call == "insert":
        if "shrinks" in op.changes:
            return "deque" if _uses_only_ends(op) else "move once"
        return "append and turn"
    return "deque" if _uses_only_ends(op) and "grows" in op.changes else "read by index"


def _is_used_meanwhile(op: _Operation) -> bool:
    assert op.outer
    return "shrinks" in op.changes or isinstance(op.outer.node, Function)


def _uses_only_ends(op: _Operation) -> bool:
    """A deque cannot be sliced, sorted or added to a list, and is slow in the middle."""
    for use in op.run.variables.uses(op.run.variables.named(op.operand)):
        match op.run.outline.parent(use):
            case ast.Subscript(slice=index) if not _is_end(index):
                return False
            case ast.Attribute(attr="sort") | ast.BinOp():
                return False
    return op.run.variables.named(op.operand) is not None


def _for_slicing(op: _Operation) -> str:
    outline, variables = op.run.outline, op.run.variables
    parent = outline.parent(op.node)
    ends = getattr(op.node, "slice", None)
    lower, upper = getattr(ends, "lower", None), getattr(ends, "upper", None)
    if isinstance(parent, ast.Attribute) and parent.attr in ("startswith", "endswith", "find"):
        return "search in place"
    if variables.holder(op.operand) in map(variables.named, getattr(parent, "targets", ())):
        if lower is None and upper is None:
            return "update in place"
        return "pop the end" if lower is None and isinstance(upper, ast.UnaryOp) else "indexes"
    users = [outline.parent(use) for use in variables.destinations(op.node)]
    if any(isinstance(user, ast.Call) and outline.reach(user.func) for user in users):
        return "pass indexes" if lower or upper else "update in place"
    if any(isinstance(user, ast.For | ast.comprehension) for user in users):
        return "indexes"
    if any(called(user) == "len" for user in users) and len(users) == 1:
        return "indexes"
    return "pieces" if lower or upper or getattr(ends, "step", None) else "update in place"


def _for_concatenating(op: _Operation) -> str:
    outline, variables = op.run.outline, op.run.variables
    statement = next(n for n in (op.node, *outline.ancestors(op.node)) if isinstance(n, ast.stmt))
    if isinstance(statement, ast.AugAssign) and statement is op.node:
        return "append" if op.part.call == "+" else "reuse"
    if isinstance(statement, ast.Assign):
        target = variables.holder(statement.targets[0])
        pieces = terms(statement.value)
        if isinstance(statement.value, ast.JoinedStr):
            pieces = [getattr(piece, "value", piece) for piece in statement.value.values]
        own = [piece for piece in pieces if target in variables.read_by(piece)]
        if any(is_slice(piece) for piece in own) and len(own) > 1:
            keeps_its_start = _is_prefix(own[0])
            return _as_part_of_picking(op) or ("keep the rest" if keeps_its_start else "move once")
        if own and is_slice(own[0]) and not _is_prefix(own[0]):
            return _as_part_of_picking(op) or "read by index"
        holders = [variables.holder(piece) for piece in pieces]
        if target in holders:
            return "append" if holders[0] == target else "append and turn"
    if op.outer and op.outer.call == "recursion" and outline.reach(statement):
        is_argument = isinstance(outline.parent(op.node), ast.Call)
        if is_argument and is_slice(op.source):
            return _as_part_of_picking(op) or "cross off"
        return "shared path" if is_argument else "shared result"
    if isinstance(outline.function_of(op.node), ast.Lambda):
        return "append"
    is_extended = isinstance(op.node, ast.BinOp) and isinstance(op.node.right, ast.List | ast.Tuple)
    return "shared path" if is_extended else "update in place"


def _for_rebuilding(op: _Operation) -> str:
    if op.part.call == "*":
        return "smaller table"
    if op.part.call == "unpack" and not isinstance(op.node, ast.Starred) and op.changes:
        return "indexes"
    if op.is_window:
        return "slide"
    if op.changes - {"replaced"}:
        return "update in place"
    return _for_anything(op)


def _for_resorting(op: _Operation) -> str:
    if op.is_window:
        return "slide"
    if op.is_different:
        return "no order"
    if op.outer and op.part.call == "sort" and op.run.reference.best.logs:
        variables = op.run.variables
        uses = variables.uses(variables.holder(op.operand), *op.run.region(op.outer))
        if all(use is op.operand or variables.change_at(use) == "grows" for use in uses):
            return "sort at the end"
    if op.changes == {"shrinks"}:
        return "sort once"
    return "heap" if op.run.reference.best.logs else "running value"


def _for_extreme(op: _Operation) -> str:
    if op.is_window and op.changes - {"grows"}:
        return _as_part_of_picking(op) or "running value"
    if op.is_window:
        return "running best" if op.has_one_moving_end else "slide"
    if op.is_different:
        return "different values"
    if op.changes == {"grows"}:
        return "running best"
    return _as_part_of_picking(op) or "running value"


def _for_summing(op: _Operation) -> str:
    if op.is_window:
        return "running total" if op.has_one_moving_end else "totals so far"
    return "different values" if op.is_different else "running total"


def _for_comparing(op: _Operation) -> str:
    sides = [op.run.variables.resolved(side) for side in ast.iter_child_nodes(op.node)]
    if any(map(is_slice, sides)):
        return "pieces"
    return "different values" if op.is_different else "differences"


_REMEDY_FINDERS: Final[dict[str, Callable[[_Operation], str]]] = {
    "membership": _for_membership,
    "counting": _for_counting,
    "searching": _for_searching,
    "removing": _for_removing,
    "shifting": _for_shifting,
    "slicing": _for_slicing,
    "concatenating": _for_concatenating,
    "rebuilding": _for_rebuilding,
    "resorting": _for_resorting,
    "extreme": _for_extreme,
    "summing": _for_summing,
    "comparing": _for_comparing,
}
