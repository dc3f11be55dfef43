"""Why a library call or an operator is slow here."""

import ast
from typing import Final

from tracegrade.advice.operands import (
    is_constant_in,
    moving_key,
    operand_of,
)
from tracegrade.advice.outline import called, has_operator
from tracegrade.advice.prescribing import REMEDY_FINDERS, for_anything
from tracegrade.advice.quoting import quote
from tracegrade.advice.repetitions import Repetition
from tracegrade.advice.run_parts import Part, Run
from tracegrade.advice.slow_loops import fewer_steps, is_combinatorial
from tracegrade.advice.slowdowns import Reading
from tracegrade.advice.variables import base, is_slice, is_written_out
from tracegrade.growth.profile import HALVINGS, SORTS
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
_READERS: Final = ("len", "bisect", "bisect_left", "bisect_right")
_PRODUCTS: Final = ("factorial", "perm", "comb")
# Sorting each of two words is not sorting "again and again".
_MANY_TIMES: Final = 4


def read_operation(run: Run, part: Part, outer: Part | None) -> Reading:
    operand = operand_of(part)
    subject = quote(operand)
    if part.call == BIG_NUMBERS:
        has_remainder = has_operator(run.outline.walk(run.outline.root), ast.Mod)
        return Reading("big numbers", "remainders" if has_remainder else "small numbers")
    if part.node and is_combinatorial(run, part.node):
        cause = "every combination" if run.explodes else "nested loops"
        return Reading(cause, "smaller cases" if run.explodes else "every pair")
    if part.call.startswith(HALVINGS):
        return Reading("ordering", "no order", subject)
    if part.times < _MANY_TIMES or (run.is_worse and not part.recurs_more):
        return _read_single(run, part, operand)
    cause = REPEATED.get(part.call, "rescanning")
    if part.node is None or operand is None or part.call.endswith("()"):
        return Reading(cause, "reuse", subject)
    operation = Repetition(run, part, part.node, operand, outer)
    if _is_unused(operation):
        return Reading(cause, "unused", subject)
    if _can_be_hoisted(operation, cause):
        return Reading(cause, "hoist", subject)
    if part.call in _PRODUCTS:
        return Reading(cause, "products", subject)
    if item := _placed_again(operation):
        return Reading(cause, "stop when placed", quote(item))
    if outer and (key := moving_key(run, part.node, outer)):
        return Reading(cause, "moving target" if _is_equality(key) else "every partner", quote(key))
    remedy = REMEDY_FINDERS.get(cause, for_anything)(operation)
    if cause == "concatenating":
        return Reading(cause, remedy, quote(base(operation.source)) or subject)
    if remedy == "different values" and cause == "counting":
        cause = "rescanning"  # `counting` means that one tally could answer them all.
    return Reading(cause, remedy, quote(operation.source) or subject, quote(base(operation.source)))


def _placed_again(op: Repetition) -> ast.AST | None:
    """One value that a loop inserts each time that a comparison with it comes out true."""
    outline, variables = op.run.outline, op.run.variables
    guard = outline.parent(outline.statement_of(op.node))
    if not (isinstance(guard, ast.If) and op.outer and op.outer.call == "loop"):
        return None
    lists = (n for n in outline.walk(op.node) if isinstance(n, ast.List | ast.Tuple))
    items = [item for n in lists for item in n.elts] if op.part.call == "+" else []
    if op.part.call == "insert" and isinstance(op.node, ast.Call):
        items = op.node.args[1:]
    if any(isinstance(n, ast.Break | ast.Return) for n in outline.walk(*guard.body)):
        return None
    sides = {*map(variables.named, ast.iter_child_nodes(guard.test))} - {None}
    is_one_list = variables.named(op.operand) or is_slice(op.source)
    tested = (item for item in items if is_one_list and variables.named(item) in sides)
    return next((item for item in tested if is_constant_in(op.run, item, op.outer)), None)


def _read_single(run: Run, part: Part, operand: ast.expr | None) -> Reading:
    subject, estimate = quote(operand), part.place.estimate
    if estimate and estimate.best.degree > max(1, run.reference.best.degree):
        if (
            part.call == "sum"
            and isinstance(part.node, ast.Call)
            and (part.node.args[1:] or part.node.keywords)
        ):
            return Reading("adding lists", "extend", subject)
        cause = "sorting" if part.call.startswith(SORTS) else "whole input"
        return Reading(cause, "too many items", subject)
    if not part.call.startswith(SORTS):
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
    others = (p for p in parents if p not in items and not isinstance(p, ast.Attribute))
    is_used_whole = any(called(parent) != "len" for parent in others)
    if items and all(is_written_out(item.slice) for item in items) and not is_used_whole:
        return "ends without order"
    return "no order"


def _meets_a_neighbour(run: Run, item: ast.Subscript, items: list[ast.Subscript]) -> bool:
    """It is tested for being equal to another of the items, or to a name that holds one."""
    test, variables = run.outline.parent(item), run.variables
    if test is None or not _is_equality(test) or is_written_out(item.slice):
        return False
    sides = [side for side in ast.iter_child_nodes(test) if side is not item]
    held = [variables.assigned(use) for s in sides for use in variables.uses(variables.named(s))]
    return any(other in items for other in (*sides, *held))


def _is_equality(node: ast.AST | None) -> bool:
    return isinstance(node, ast.Compare) and isinstance(node.ops[0], ast.Eq | ast.NotEq)


def _is_unused(op: Repetition) -> bool:
    """Its value goes to a name that is never read, and it does nothing else, such as raise."""
    outline, variables = op.run.outline, op.run.variables
    if REPEATED.get(op.part.call, "shifting") == "shifting":
        return False
    if any(isinstance(above, ast.Try) for above in outline.ancestors(op.node)):
        return False
    match outline.parent(op.node):
        case ast.Assign(targets=[ast.Name()]):
            return all(map(variables.assigned, variables.destinations(op.node)[1:]))
    return False


def _can_be_hoisted(op: Repetition, cause: str) -> bool:
    if op.outer is None or cause in ("shifting", "removing"):
        return False
    if op.run.variables.named(op.operand) and op.part.call != "str" and not op.part.rereads:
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


def _is_kept(op: Repetition) -> bool:
    for use in op.run.variables.destinations(op.node):
        parent = op.run.outline.parent(use)
        is_handed_on = isinstance(parent, ast.Call) and called(parent) not in (*_READERS, *REPEATED)
        is_built_into = isinstance(parent, ast.ListComp | ast.Return | ast.List | ast.Tuple)
        if (
            is_handed_on
            or is_built_into
            or (use is not op.node and op.run.variables.change_at(use))
        ):
            return True
    return False
