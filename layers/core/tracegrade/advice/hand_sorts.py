"""Recognising items that are put or taken in order one at a time, and what would be faster."""

import ast
from collections.abc import Iterator

from tracegrade.advice.operands import changes_between, moving_key, operand_of
from tracegrade.advice.outline import Loop, Variable, called
from tracegrade.advice.passes import ORDERINGS, Pass, Purpose, against_one_value
from tracegrade.advice.run_parts import Part, Run
from tracegrade.advice.variables import is_slice
from tracegrade.growth.orders import LINEAR


def ordering(run: Run) -> str:
    """For a sort written by hand. A faster one is no remedy if the reference does without."""
    return "faster sort" if run.reference.high > LINEAR else "no order"


def keeping_in_order(run: Run, collection: Variable | None, outer: Part) -> str:
    """For a list that is kept in order as items arrive. One sort will do if nothing reads it."""
    outline = run.outline
    reads = (
        outline.parent(use)
        for use in run.variables.uses(collection, *run.region(outer))
        if next(outline.loops_around(use), None) is outer.node
    )
    is_read = any(
        isinstance(read, ast.Subscript)
        and not is_slice(read)
        and not any(isinstance(above, ast.Compare) for above in outline.ancestors(read))
        for read in reads
    )
    is_needed = outer.call == "function" or "shrinks" in changes_between(run, collection, outer)
    return "heap" if (is_needed or is_read) and run.reference.high > LINEAR else ordering(run)


def picking(run: Run, collection: Variable | None, outer: Part) -> str:
    """The remedy if each round of `outer` scans a collection by size, and then moves an item."""
    if not changes_between(run, collection, outer) - {"replaced"}:
        return ""
    region = run.region(outer)
    for part in run.parts:
        if not (part.node and part is not outer and run.outline.is_within(part.node, *region)):
            continue
        if isinstance(part.node, Loop):
            scan = Pass(run, part.node, outer)
            if found := swaps(scan) or picks(scan) or finds_a_place(scan):
                return found[0] if found[0] in ("faster sort", "heap", "no order") else ""
        elif part.call in ("max", "min") and run.variables.holder(operand_of(part)) == collection:
            if not _is_taken_from(run, collection, outer) or moving_key(run, part.node, outer):
                return ""
            return _taking_in_order(run, run.variables.read_by(part.node), {collection}, outer)
    return ""


def _is_taken_from(run: Run, collection: Variable | None, outer: Part) -> bool:
    """An item is removed, swapped away or struck out, and not just given another value."""
    if "shrinks" in changes_between(run, collection, outer):
        return True
    for use in run.variables.uses(collection, *run.region(outer)):
        entry = run.outline.parent(use)
        if isinstance(entry, ast.Subscript) and isinstance(entry.ctx, ast.Store):
            value = run.variables.assigned(entry)
            is_mark = isinstance(value, ast.Constant | ast.UnaryOp) or called(value) == "float"
            # `table[k] = 1`, in the round for `k`, fills a table and strikes nothing out.
            is_own_entry = run.variables.read_by(entry.slice) & _rounds(run, outer)
            if (is_mark and not is_own_entry) or isinstance(value, ast.Subscript):
                return True
    return False


def _rounds(run: Run, outer: Part) -> set[Variable]:
    return run.variables.read_by(outer.node.target) if isinstance(outer.node, ast.For) else set()


def _taking_in_order(
    run: Run, read: set[Variable], scanned: set[Variable | None], outer: Part
) -> str:
    """Sorting once will do only if no item arrives, and no key changes, along the way."""
    arrives = any("grows" in changes_between(run, variable, outer) for variable in scanned)
    keys_change = any("edited" in changes_between(run, v, outer) for v in read - scanned)
    if run.reference.high <= LINEAR:
        return "running value" if arrives or keys_change else "no order"
    return "heap" if arrives or keys_change else "faster sort"


def swaps(scan: Pass) -> Purpose | None:
    variables = scan.run.variables
    compared = {
        variables.holder(side)
        for test in scan.comparisons(*ORDERINGS)
        for side in map(variables.resolved, (test.left, *test.comparators))
        if isinstance(side, ast.Subscript) and not isinstance(test.comparators[0], ast.Constant)
    }
    moved = [
        store
        for store in scan.stores()
        if isinstance(store, ast.Subscript) and variables.holder(store) in compared
        if isinstance(variables.assigned(store), ast.Name | ast.Subscript)
    ]
    # A swap is two moves. Shifting items along is one, from the same list, in a loop that ends.
    is_shift = any(variables.holder(variables.assigned(m)) == variables.holder(m) for m in moved)
    is_reordered = any(
        {"grows", "shrinks"} <= variables.changes(variables.holder(test.left), *scan.body)
        for test in scan.comparisons(*ORDERINGS)
        if variables.holder(test.left) == variables.holder(test.comparators[0])
    )
    if len(moved) > 1 or is_reordered or (is_shift and isinstance(scan.loop, ast.While)):
        if scan.outer and scan.outer.call == "function":
            return keeping_in_order(scan.run, None, scan.outer), None
        return ordering(scan.run), None
    return None


def picks(scan: Pass) -> Purpose | None:
    """It looks for the largest or the smallest, from scratch."""
    best = next(_bests(scan), None)
    for test in scan.comparisons(ast.Eq):  # It looks for the item that a `max` or `min` found.
        for side in map(scan.run.variables.resolved, (test.left, *test.comparators)):
            if called(side) in ("max", "min") and isinstance(side, ast.Call) and scan.outer:
                source = scan.run.variables.holder(side.args[0]) if side.args else None
                if changes_between(scan.run, source, scan.outer) & {"shrinks", "edited"}:
                    return _taking_in_order(scan.run, set(), {source}, scan.outer), None
    if scan.outer is None or not (best or scan.consumer in ("max", "min")):
        return None
    run, scanned = scan.run, scan.scanned
    takes = any(_is_taken_from(run, variable, scan.outer) for variable in scanned)
    read = run.variables.read_by(*map(run.variables.resolved, run.outline.walk(*scan.conditions)))
    # `if xs[j] < xs[i]`: which items are candidates depends on the round, so no one order helps.
    depends = any(
        "replaced" in changes_between(run, v, scan.outer) for v in read - scanned - scan.moving
    )
    if takes and not depends:
        is_table = len(scanned) > 1
        own = set() if is_table else scanned
        return _taking_in_order(run, read - scan.moving, {*own}, scan.outer), None
    return ("best in order" if run.reference.best.logs else "best again"), best


def _bests(scan: Pass) -> Iterator[ast.expr]:
    outline, variables = scan.run.outline, scan.run.variables
    for store in scan.stores():
        variable, value = variables.named(store), variables.assigned(store)
        if value is None or not scan.starts_afresh(variable):
            continue
        guards = [a.test for a in outline.ancestors(store) if isinstance(a, ast.If)]
        tests = [c for c in scan.comparisons(*ORDERINGS) if outline.is_within(c, *guards)]
        if called(value) in ("max", "min"):
            if variable in variables.read_by(value):
                yield store
        elif variable in variables.read_by(*tests) and scan.moves(value):
            yield store


def finds_a_place(scan: Pass) -> Purpose | None:
    """It compares by size to see where an item goes, and the item is then inserted."""
    if scan.outer is None or not any(against_one_value(scan, *ORDERINGS)):
        return None
    around = scan.run.outline.walk(*scan.run.region(scan.outer))
    for node in around:
        match node:
            case ast.Call(func=ast.Attribute(attr="insert", value=items)):
                variable = scan.run.variables.holder(items)
                return keeping_in_order(scan.run, variable, scan.outer), None
            case ast.BinOp(op=ast.Add(), right=rest) if is_slice(rest):
                return ordering(scan.run), None
    return None
