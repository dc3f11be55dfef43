"""For each kind of repeated operation, the remedy that fits what it reads."""

import ast
from collections.abc import Callable
from typing import Final

from tracegrade.advice.hand_sorts import keeping_in_order, picking
from tracegrade.advice.operands import (
    has_one_length,
    sought_by,
)
from tracegrade.advice.outline import called, has_operator
from tracegrade.advice.repetitions import Repetition
from tracegrade.advice.run_parts import GROWN, Part
from tracegrade.advice.variables import base, is_slice, is_written_out, terms
from tracegrade.growth.orders import LINEARITHMIC

_HALVES: Final = (ast.FloorDiv, ast.RShift)


def _is_prefix(node: ast.AST) -> bool:
    match node:
        case ast.Subscript(slice=ast.Slice(lower=lower)):
            return lower is None or _is_front(lower)
    return False


def _is_front(index: ast.AST) -> bool:
    return isinstance(index, ast.Constant) and index.value == 0


def for_anything(op: Repetition) -> str:
    if op.part.call in ("lstrip", "removeprefix"):
        return "position for the rest"
    if op.is_window:
        return "slide"
    return "different values" if op.is_different else "reuse"


def _for_membership(op: Repetition) -> str:
    if op.seeks_a_piece:
        return _for_piece_of_text(op)
    if op.run.variables.kind(base(op.source)) == "table" and (
        called(op.source) == "keys" or op.run.variables.named(op.source)
    ):
        return "search directly"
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


def _for_piece_of_text(op: Repetition) -> str:
    sought = sought_by(op.part)
    if sought and is_slice(piece := op.run.variables.resolved(sought)):
        return "equal pieces" if has_one_length(op.run, piece, op.outer) else "pieces"
    return "one pass" if op.changes else "text search"


def _for_counting(op: Repetition) -> str:
    if op.is_different:
        return "different values"
    if op.seeks_a_piece:
        return _for_piece_of_text(op)
    match op.run.outline.parent(op.node):
        case ast.Compare(comparators=[ast.Constant(value=0)]):
            return _for_membership(op)
    if op.changes or op.is_window:
        return "reuse" if op.seeks_a_piece is None else "tally kept up"
    return "tally once, unless text" if op.seeks_a_piece is None else "tally once"


def _for_searching(op: Repetition) -> str:
    if remedy := _as_part_of_picking(op):
        return remedy
    if op.seeks_a_piece:
        return _for_piece_of_text(op)
    if op.is_different:
        return "different values"
    return "positions" if op.changes <= {"grows"} and not op.is_window else "moving positions"


def _as_part_of_picking(op: Repetition) -> str:
    """Finding or removing the item that a scan has just picked is no separate fault."""
    if op.outer is None:
        return ""
    return picking(op.run, op.run.variables.holder(op.operand), op.outer)


def _for_removing(op: Repetition) -> str:
    if op.is_different:
        return "different values"
    if op.seeks_a_piece:
        return "one pass"
    return _as_part_of_picking(op) or "cross off"


def _for_shifting(op: Repetition) -> str:
    match op.node:
        case ast.Call(args=[index, *_]) | ast.Subscript(slice=index) if _is_front(index):
            is_front = True
        case _:
            is_front = False
    if op.part.call.startswith("ins") and not is_front:
        if op.outer and (op.part.call != "insert" or _follows_a_search(op, op.outer)):
            return keeping_in_order(op.run, op.run.variables.holder(op.operand), op.outer)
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


def _follows_a_search(op: Repetition, outer: Part) -> bool:
    """The position comes from `bisect`, or from a loop that halves or compares by size."""
    position, variables = sought_by(op.part), op.run.variables
    if position is None:
        return False
    nodes = [*op.run.outline.walk(*op.run.region(outer))]
    halves = any(
        isinstance(node, ast.While) and has_operator(op.run.outline.walk(node), *_HALVES)
        for node in nodes
    )
    bisects = called(variables.resolved(position)).startswith("bisect")
    return halves or bisects or bool(_as_part_of_picking(op))


def _uses_only_ends(op: Repetition) -> bool:
    """A deque cannot be sliced, sorted or added to a list, and is slow in the middle."""
    for use in op.run.variables.uses(op.run.variables.named(op.operand)):
        match op.run.outline.parent(use):
            case ast.Subscript(slice=index) if not is_written_out(index):
                return False
            case ast.Attribute(attr="sort") | ast.BinOp():
                return False
            case ast.Call() as call if called(call).startswith(("insort", "bisect", "heap")):
                return False
    return op.run.variables.named(op.operand) is not None


def _for_slicing(op: Repetition) -> str:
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
    if lower and not upper:
        return "position for the rest"
    return "pieces" if lower or upper else "update in place"


def _for_concatenating(op: Repetition) -> str:
    outline, variables = op.run.outline, op.run.variables
    statement = outline.statement_of(op.node)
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
        if own and is_slice(own[0]):
            remedy = "keep the rest" if _is_prefix(own[0]) else "read by index"
            return _as_part_of_picking(op) or remedy
        holders = [variables.holder(piece) for piece in pieces]
        if target in holders:
            if holders[0] == target:
                return "append"
            is_a_queue = "shrinks" in variables.changes(target)
            return "both ends" if is_a_queue else "append and turn"
    if op.outer and op.outer.call == "recursion" and outline.reach(statement):
        is_argument = isinstance(outline.parent(op.node), ast.Call)
        if is_argument and is_slice(op.source):
            return _as_part_of_picking(op) or "cross off"
        return "shared path" if is_argument else "shared result"
    if isinstance(outline.function_of(op.node), ast.Lambda):
        return "append"
    is_extended = isinstance(op.node, ast.BinOp) and isinstance(op.node.right, ast.List | ast.Tuple)
    return "shared path" if is_extended else "update in place"


def _for_rebuilding(op: Repetition) -> str:
    if op.part.call == "heapify":
        return "reuse"
    if op.part.call == "*":
        return "smaller table"
    if op.part.call == "unpack" and not isinstance(op.node, ast.Starred) and op.changes:
        return "indexes"
    if op.part.call in ("copy", "deepcopy") and "replaced" not in op.changes:
        return "change and undo"
    if op.changes - {"replaced"} and not op.is_window:
        return "update in place"
    return for_anything(op)


def _for_resorting(op: Repetition) -> str:
    if op.is_window:
        return "slide"
    if op.is_different:
        return "no order"
    if op.outer and op.part.call == "sort" and op.run.reference.best.logs:
        variables = op.run.variables
        uses = variables.uses(variables.holder(op.operand), *op.run.region(op.outer))
        if all(use is op.operand or variables.change_at(use) == "grows" for use in uses):
            return "sort at the end"
    if op.changes <= {"shrinks"}:
        return "sort once"
    return "heap" if op.run.reference.best.logs else "running value"


def _for_extreme(op: Repetition) -> str:
    if op.is_window and op.changes - {"grows"}:
        return _as_part_of_picking(op) or "running value"
    if op.is_window:
        return "running best" if op.has_one_moving_end else "slide"
    if op.changes == {"grows"} and not op.is_different:
        return "running best"
    if op.run.reference.best == LINEARITHMIC:  # It keeps its items in order.
        return _as_part_of_picking(op) or "heap"
    return "different values" if op.is_different else _as_part_of_picking(op) or "running value"


def _for_summing(op: Repetition) -> str:
    if op.is_window:
        return "running total" if op.has_one_moving_end else "totals so far"
    return "different values" if op.is_different else "running total"


def _for_comparing(op: Repetition) -> str:
    sides = [op.run.variables.resolved(side) for side in ast.iter_child_nodes(op.node)]
    if any(map(is_slice, sides)):
        return "pieces"
    if op.is_window:
        return "slide"
    return "different values" if op.is_different else "differences"


REMEDY_FINDERS: Final[dict[str, Callable[[Repetition], str]]] = {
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
