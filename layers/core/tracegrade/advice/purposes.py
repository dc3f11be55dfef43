"""What an inner loop does again and again: searching, counting, summing, rebuilding and so on."""

import ast
from collections.abc import Callable
from typing import Final

from tracegrade.advice.hand_sorts import (
    finds_a_place,
    ordering,
    picks,
    swaps,
)
from tracegrade.advice.operands import changes_between, has_one_length, is_constant_in
from tracegrade.advice.outline import Function, called, has_operator
from tracegrade.advice.passes import ORDERINGS, Pass, Purpose, against_one_value
from tracegrade.advice.quoting import quote
from tracegrade.advice.slow_recursions import memo_of
from tracegrade.advice.variables import base, is_slice, is_written_out

_NOT_ARITHMETIC: Final = (ast.Subscript, ast.Call, ast.Attribute)
_HALVINGS: Final = (ast.FloorDiv, ast.RShift, ast.BitAnd)
_SCALINGS: Final = (*_HALVINGS, ast.LShift, ast.Mult)


def _tries_choices(scan: Pass) -> Purpose | None:
    """The loop of a recursion whose answers are remembered already."""
    function = scan.outer.node if scan.outer else None
    if not isinstance(function, Function) or memo_of(scan.run, function) is None:
        return None
    calls = scan.run.recursive_calls(function)
    is_inside = any(scan.run.outline.is_within(call, *scan.body) for call in calls)
    if not is_inside:
        return None
    return _looks_up_pieces(scan) or _searches(scan) or _skips_most(scan) or ("fewer choices", None)


def tries_divisors(scan: Pass) -> Purpose | None:
    outline = scan.run.outline
    for node in scan.nodes:
        if not (isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mod)):
            continue
        parent = outline.parent(node)
        is_test = isinstance(parent, ast.Compare | ast.If | ast.UnaryOp | ast.comprehension)
        is_new = scan.outer and not is_constant_in(scan.run, node.right, scan.outer)
        if (is_test or scan.consumer in ("all", "any")) and (scan.moves(node.right) or is_new):
            return "multiples", node
    return None


def _tests_its_position(scan: Pass) -> Purpose | None:
    """All that it does is under a comparison of plain numbers, such as `if j - i == gap:`."""
    match scan.loop:
        case ast.For(body=[ast.If(test=ast.Compare() as test, orelse=[]) as guard]):
            walk = scan.run.outline.walk
            is_plain = not any(isinstance(n, _NOT_ARITHMETIC) for n in walk(test))
            is_search = any(isinstance(n, ast.Break | ast.Return) for n in walk(guard))
            changing = scan.run.variables.read_by(test) & scan.moving
            is_order = isinstance(test.ops[0], (ast.Eq, *ORDERINGS))
            is_range = called(scan.loop.iter) == "range" and changing == scan.cursors
            if is_range and is_plain and is_order and not is_search:
                return "narrow the range", test
    return None


def _looks_up_pieces(scan: Pass) -> Purpose | None:
    """It cuts pieces of every length, and looks each one up in a fixed collection."""
    variables = scan.run.variables
    for test in scan.comparisons(ast.In, ast.NotIn):
        piece, known = variables.resolved(test.left), test.comparators[0]
        if not (scan.outer and isinstance(piece, ast.Subscript) and is_slice(piece)):
            continue
        one_end_moves = sum(map(scan.moves, ast.iter_child_nodes(piece.slice))) == 1
        is_fixed = not changes_between(scan.run, variables.holder(known), scan.outer) - {"replaced"}
        is_text = variables.kind(known) == "text" or variables.holder(known) == variables.holder(
            piece
        )
        if one_end_moves and is_fixed and not is_text:
            return "short pieces", known
    return None


def _compares_pieces(scan: Pass) -> Purpose | None:
    """It slides along one sequence, and compares the piece at each position."""
    variables = scan.run.variables
    tests = [*scan.comparisons(ast.Eq, ast.NotEq)]
    for test in tests:
        sides = map(variables.resolved, (test.left, *test.comparators))
        if all(has_one_length(scan.run, side, scan.outer) for side in sides):
            return "equal pieces", None
    tests_too = [node for node in scan.nodes if called(node) == "startswith"]
    for node in map(variables.resolved, scan.run.outline.walk(*tests, *tests_too)):
        if is_slice(node) and scan.moves(node) and variables.holder(node) not in scan.moving:
            return "pieces", None
    return None


def _traverses(scan: Pass) -> Purpose | None:
    """A search of a graph or a tree, or a walk along links, that is begun anew."""
    if not isinstance(scan.loop, ast.While):
        return None
    variables = scan.run.variables
    if any({"grows", "shrinks"} <= variables.changes(v, *scan.body) for v in scan.cursors):
        return "one search", None
    for node in scan.nodes:
        variable, value = variables.named(node), variables.assigned(node)
        is_link = isinstance(value, ast.Attribute | ast.Subscript) and not is_slice(value)
        if is_link and value and variable in variables.read_by(value):
            return "remember the way", node
    return None


def _extends_a_stretch(scan: Pass) -> Purpose | None:
    """It builds something up from nothing, and looks at it as it grows."""
    variables = scan.run.variables
    for node in scan.nodes:
        variable = variables.holder(node) if isinstance(node, ast.Name) else None
        if variable in scan.moving - scan.cursors and scan.starts_afresh(variable):
            changes = variables.changes(variable, *scan.body)
            statement = scan.run.outline.statement_of(node)
            is_update = isinstance(statement, ast.Assign | ast.AugAssign | ast.Expr) and (
                variables.changes(variable, statement)
            )
            if "replaced" not in changes and not is_update:
                return "keep the stretch", node
    return None


def _searches(scan: Pass) -> Purpose | None:
    for test in against_one_value(scan, ast.Eq, ast.NotEq):
        sides = test.left, *test.comparators
        if any(isinstance(side, ast.Constant) for side in sides) and not any(
            isinstance(side, ast.BinOp) for side in sides
        ):
            continue
        if has_operator(scan.run.outline.walk(test), ast.Mod):
            continue
        if isinstance(test.ops[0], ast.NotEq) and _acts_on_the_others(scan, test):
            continue
        if any(called(node) in ("max", "min") for node in scan.run.outline.walk(test)):
            continue  # It picks an item by size.
        if _key_depends_on_the_pass(scan, test):
            return "moving target", test
        if scan.counts:
            return "tally for loop", test
        return "look up", test
    return None


def _key_depends_on_the_pass(scan: Pass, test: ast.Compare) -> bool:
    """As in `word[:k] == prefix`, where no one key for each word would serve every pass."""
    variables = scan.run.variables
    keys = [variables.resolved(side) for side in (test.left, *test.comparators) if scan.moves(side)]
    others = variables.read_by(*keys) - scan.moving - scan.scanned
    return any(scan.outer and changes_between(scan.run, v, scan.outer) for v in others)


def _halves(scan: Pass) -> Purpose | None:
    """It takes a logarithmic number of steps, as a binary search or a Fenwick tree does."""
    own = scan.run.part_at(scan.loop)
    if not (isinstance(scan.loop, ast.While) and own and scan.outer):
        return None
    steps, passes = own.frequency, scan.outer.frequency
    is_short = steps and passes and steps.best.degree <= passes.best.degree
    halves = has_operator(scan.nodes, *_HALVINGS)
    return ("short passes", None) if is_short and halves else None


def _acts_on_the_others(scan: Pass, test: ast.Compare) -> bool:
    """`if x != y:` guards the loop's real work, and does not pass over what it is not after."""
    match scan.run.outline.parent(test):
        case ast.If(body=[first, *_], orelse=[]):
            return not isinstance(first, ast.Continue)
        case ast.comprehension():
            return True
    return False


def _compares_by_size(scan: Pass) -> Purpose | None:
    for test in against_one_value(scan, *ORDERINGS):
        if is_written_out(test.comparators[-1]):
            continue
        if sum(isinstance(store, ast.Subscript) for store in scan.stores()) > 1:
            return ordering(scan.run), None  # It compares items, and then exchanges them.
        if scan.run.reference.best.logs:
            return "use order", test
        return "rule out", test
    return None


def _asks_a_helper(scan: Pass) -> Purpose | None:
    """It looks for a match, and a function of the student's says what matches."""
    outline = scan.run.outline
    for call in outline.walk(*scan.conditions):
        if isinstance(call, ast.Call) and {*map(scan.moves, call.args)} == {True, False}:
            inside = outline.walk(*outline.reach(call.func))
            kinds = {type(node.ops[0]) for node in inside if isinstance(node, ast.Compare)}
            if kinds & {ast.Eq, ast.NotEq} and not kinds & {*ORDERINGS}:
                return "label", call
    return None


def _accumulates(scan: Pass) -> Purpose | None:
    if scan.consumer in ("sum", "prod"):
        return "total again", None
    variables = scan.run.variables
    for store in scan.stores():
        variable = variables.named(store)
        changes = variables.changes(variable, *scan.body)
        is_number = variables.kind(store) == "unknown"
        if is_number and changes and "replaced" not in changes and scan.starts_afresh(variable):
            return "total again", store
        is_entry = isinstance(store, ast.Subscript) and not scan.moves(store)
        if is_entry and isinstance(scan.run.outline.parent(store), ast.AugAssign):
            return "total again", store
    return None


def _shifts(scan: Pass) -> Purpose | None:
    """`xs[j] = xs[j - 1]`, whatever the items are."""
    variables = scan.run.variables
    if any(isinstance(node, ast.If) for node in scan.nodes):
        return None
    for store in scan.stores():
        value = variables.assigned(store)
        is_move = isinstance(store, ast.Subscript) and isinstance(value, ast.Subscript)
        if is_move and variables.holder(value) == variables.holder(store):
            return "move once", base(store)
    return None


def _serves_a_call(scan: Pass) -> Purpose | None:
    """A method that goes through all that its object holds, each time that it is called."""
    collection = base(getattr(scan.loop, "iter", None))
    is_called = scan.outer and scan.outer.call == "function" and not _accumulates(scan)
    return ("arrange", collection) if is_called and isinstance(collection, ast.Attribute) else None


def _skips_most(scan: Pass) -> Purpose | None:
    """It goes along a whole row of a fixed table, for the entries that are set."""
    run, variables = scan.run, scan.run.variables
    for node in run.outline.walk(*scan.conditions):
        match node:
            case ast.Subscript(value=ast.Subscript() as row, slice=column) if scan.outer:
                outermost = [scan.outer, *run.repeaters(scan.outer)][-1]
                is_fixed = not changes_between(run, variables.holder(row), outermost)
                others = getattr(run.outline.parent(node), "comparators", ())
                is_flag = all(isinstance(other, ast.Constant) for other in others)
                if is_fixed and is_flag and scan.moves(column) and not scan.moves(row):
                    return "list the few", base(row)
    return None


def _repeats_a_step(scan: Pass) -> Purpose | None:
    """It only counts, and reads no item by where it has got to."""
    if scan.ignores_its_cursor:
        is_filling = isinstance(scan.loop, ast.comprehension)
        return ("smaller table" if is_filling else "in one go"), None
    if not isinstance(scan.loop, ast.While):
        return None
    reads = (n for n in scan.nodes if isinstance(n, ast.Subscript | ast.Call | ast.Attribute))
    has_items = any(isinstance(node, ast.Subscript) for node in scan.nodes)
    if has_items or any(map(scan.moves, reads)) or any(scan.comparisons(ast.In, ast.NotIn)):
        return None
    steps = [scan.run.outline.parent(u) for v in scan.cursors for u in scan.run.variables.uses(v)]
    scales = has_operator((node for node in scan.nodes if node in steps), *_SCALINGS)
    return ("digits", None) if scales else ("in one go", None)


def _matches_a_run(scan: Pass) -> Purpose | None:
    """It moves along two places at once, for as long as their items are equal."""
    for test in scan.comparisons(ast.Eq, ast.NotEq):
        sides = test.left, *test.comparators
        if all(isinstance(side, ast.Subscript) and scan.moves(side.slice) for side in sides):
            return "matching run", test
    return None


def _fills(scan: Pass) -> Purpose | None:
    """Each step works out an entry of a table from other entries of it."""
    variables = scan.run.variables
    for store in scan.stores():
        value = variables.assigned(store)
        is_derived = isinstance(value, ast.BinOp | ast.Call | ast.BoolOp | ast.IfExp)
        is_table = isinstance(store, ast.Subscript) and variables.holder(store) not in scan.cursors
        if is_table and value and is_derived:
            if variables.holder(store) not in variables.read_by(value):
                continue
            if scan.moves(store):
                return "fewer entries", base(store)
            return ("best again" if called(value) in ("max", "min") else "total again"), store
    return None


def _goes_round_again(scan: Pass) -> Purpose | None:
    """The outer loop does nothing but have the same pass made many times."""
    outer = scan.outer.node if scan.outer else None
    if isinstance(outer, ast.While):  # As in `while changed:`.
        flags = scan.run.variables.uses(scan.run.variables.named(outer.test), *scan.body)
        is_set = any(isinstance(scan.run.variables.assigned(use), ast.Constant) for use in flags)
        return ("fewer passes", None) if is_set else None
    if not isinstance(outer, ast.For) or outer.body != [scan.loop]:
        return None
    return ("fewer passes", None) if Pass(scan.run, outer, None).ignores_its_cursor else None


def _tries_pairs(scan: Pass) -> Purpose | None:
    """It works something out from its own item and the outer loop's."""
    variables = scan.run.variables
    if isinstance(scan.loop, ast.While) and any(scan.comparisons(ast.In)):
        return None
    for node in scan.nodes:
        if isinstance(node, ast.BinOp | ast.Compare | ast.Call) or is_slice(node):
            read = variables.read_by(node) if called(node) != "range" else set()
            if read & scan.cursors and read & scan.rounds - scan.cursors and quote(node):
                return "every partner", node
    return None


def _walks_on(scan: Pass) -> Purpose | None:
    return ("go on from there", scan.loop.test) if isinstance(scan.loop, ast.While) else None


def _marks(scan: Pass) -> Purpose | None:
    stores = list(scan.stores())
    for store in stores:
        is_flag = isinstance(scan.run.variables.assigned(store), ast.Constant)
        if isinstance(store, ast.Subscript) and scan.moves(store.slice) and is_flag:
            return "mark once", store.value
    for test in scan.comparisons(ast.NotIn):
        record = scan.run.variables.named(test.comparators[0])
        if record in scan.moving and not scan.starts_afresh(record):
            return "mark once", test.comparators[0]
    return None


def _rebuilds(scan: Pass) -> Purpose | None:
    variables = scan.run.variables
    whole = scan.run.outline.parent(scan.loop)
    if whole and isinstance(scan.loop, ast.comprehension):
        statement = scan.run.outline.parent(whole)
        return ("copy again", statement.targets[0]) if isinstance(statement, ast.Assign) else None
    for node in scan.nodes:
        is_filled = isinstance(node, ast.Name) and variables.change_at(node) in ("grows", "edited")
        is_collection = is_filled and variables.kind(node) != "unknown"
        if is_collection and scan.starts_afresh(variables.named(node)):
            return "copy again", node
    return None


# The first that fits is the loop's purpose, so the more particular ones come first.
PURPOSES: Final[tuple[Callable[[Pass], Purpose | None], ...]] = (
    *(_tries_choices, swaps, picks, finds_a_place, tries_divisors, _tests_its_position),
    *(_looks_up_pieces, _compares_pieces, _traverses, _repeats_a_step, _halves),
    *(_extends_a_stretch, _searches, _skips_most, _asks_a_helper, _matches_a_run, _marks),
    *(_rebuilds, _shifts, _goes_round_again, _fills, _serves_a_call, _compares_by_size),
    *(_accumulates, _tries_pairs, _walks_on),
)
