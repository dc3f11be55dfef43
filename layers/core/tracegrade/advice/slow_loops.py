"""What a slow loop is doing: searching, counting, summing, sorting and so on."""

import ast
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Final

from tracegrade.advice.operands import changes_between, is_constant_in, operand_of
from tracegrade.advice.outline import Function, Loop, Variable, called
from tracegrade.advice.quoting import quote
from tracegrade.advice.run_parts import Part, Run
from tracegrade.advice.slow_recursions import memo_of
from tracegrade.advice.slowdowns import Reading
from tracegrade.advice.variables import base, is_slice
from tracegrade.growth.orders import CONSTANT, EXPONENTIAL, LINEAR, LOGARITHMIC

_COMBINATORIAL: Final = ("permutations", "combinations", "combinations_with_replacement", "product")
_SCALINGS: Final = (ast.FloorDiv, ast.RShift, ast.LShift, ast.Mult, ast.BitAnd)
_ORDERINGS: Final = (ast.Lt, ast.LtE, ast.Gt, ast.GtE)

Purpose = tuple[str, ast.AST | None]
"""A remedy, and the code that it speaks of."""


@dataclass(frozen=True)
class _Pass:
    """One run of a loop from start to end, and the questions that tell what it is for."""

    run: Run
    loop: Loop
    outer: Part | None

    @cached_property
    def body(self) -> list[ast.AST]:
        return self.run.outline.repeated_by(self.loop)

    @cached_property
    def nodes(self) -> list[ast.AST]:
        return list(self.run.outline.walk(*self.body))

    @cached_property
    def moving(self) -> set[Variable]:
        """The variables that change from round to round."""
        variables = self.run.variables
        return {v for v in variables.read_by(*self.body) if variables.changes(v, *self.body)}

    @cached_property
    def cursors(self) -> set[Variable]:
        """Those that say where the loop has got to."""
        at = self.loop.test if isinstance(self.loop, ast.While) else self.loop.target
        return self.run.variables.read_by(at) & self.moving

    @property
    def consumer(self) -> str:
        """The function that each pass of a comprehension is handed to."""
        outline = self.run.outline
        whole = outline.parent(self.loop)
        if not (whole and isinstance(self.loop, ast.comprehension)):
            return ""
        is_later_clause = (
            self.outer and self.outer.node and outline.parent(self.outer.node) is whole
        )
        return "" if is_later_clause else called(outline.parent(whole))

    @cached_property
    def rounds(self) -> set[Variable]:
        """The variables that say where the outer loop has got to."""
        node = self.outer.node if self.outer else None
        return _Pass(self.run, node, None).cursors if isinstance(node, Loop) else set()

    @property
    def ignores_its_cursor(self) -> bool:
        """As `for _ in range(k)` does."""
        if isinstance(self.loop, ast.While):
            return False
        return not self.cursors & self.run.variables.read_by(*self.body[1:])

    def moves(self, node: ast.AST) -> bool:
        return bool(self.run.variables.read_by(self.run.variables.resolved(node)) & self.cursors)

    def comparisons(self, *operators: type) -> Iterator[ast.Compare]:
        for node in self.nodes:
            if isinstance(node, ast.Compare) and isinstance(node.ops[0], operators):
                yield node

    def stores(self) -> Iterator[ast.expr]:
        """The targets of its assignments, without the loop's own."""
        for node in self.nodes:
            is_target = isinstance(node, ast.Name | ast.Subscript | ast.Attribute)
            if is_target and isinstance(getattr(node, "ctx", None), ast.Store):
                assert isinstance(node, ast.expr)
                if self.run.variables.named(node) not in self.cursors:
                    yield node

    def starts_afresh(self, variable: Variable | None) -> bool:
        """It is given a new value before each pass."""
        variables = self.run.variables
        uses = variables.uses(variable, *self.run.region(self.outer)) if self.outer else []
        outside = (use for use in uses if not self.run.outline.is_within(use, *self.body))
        return any(variables.change_at(use) == "replaced" for use in outside)

    @property
    def scanned(self) -> set[Variable]:
        """The collections that it goes through."""
        variables = self.run.variables
        items = [n for n in self.nodes if isinstance(n, ast.Subscript) and self.moves(n.slice)]
        sources = [*items, getattr(self.loop, "iter", None)]
        return {variable for source in sources if (variable := variables.holder(source))}

    @property
    def counts(self) -> bool:
        is_step = (
            isinstance(node, ast.AugAssign | ast.BinOp)
            and isinstance(node.op, ast.Add)
            and isinstance(getattr(node, "value", getattr(node, "right", None)), ast.Constant)
            and self._is_total(node)
            for node in self.nodes
        )
        return self.consumer in ("sum", "len") or any(is_step)

    def _is_total(self, node: ast.AST) -> bool:
        statement = node if isinstance(node, ast.AugAssign) else self.run.outline.parent(node)
        return any(self.run.outline.parent(store) is statement for store in self.stores())


def read_loop(run: Run, part: Part, outer: Part | None) -> Reading:
    estimate, reference = part.frequency, run.reference.best
    loop = part.node if isinstance(part.node, Loop) else None
    if run.explodes and estimate and estimate.best > LINEAR:
        remedy = "give up early" if reference == EXPONENTIAL else "smaller cases"
        return Reading("every combination", remedy)
    is_pairs = loop is not None and is_combinatorial(run, getattr(loop, "iter", loop))
    if outer is None and not is_pairs:
        divides = loop and reference.degree > 0 and _tries_divisors(_Pass(run, loop, None))
        sorts = loop and reference > LINEAR and _swaps(_Pass(run, loop, None))
        remedy = "divisor pairs" if divides else ordering(run) if sorts else fewer_steps(run)
        return Reading("long loop", remedy)
    same_degree = estimate and run.is_worse and estimate.best.degree == reference.degree
    cause = "many passes" if same_degree else "nested loops"
    if loop:
        for purpose in _PURPOSES:
            if found := purpose(_Pass(run, loop, outer)):
                return Reading(cause, found[0], quote(found[1]))
    return Reading(cause, "every pair" if is_pairs else "carry over")


def is_combinatorial(run: Run, node: ast.AST) -> bool:
    sources = map(run.variables.resolved, run.outline.walk(node))
    return any(called(n) in _COMBINATORIAL for n in run.outline.walk(*sources))


def fewer_steps(run: Run) -> str:
    """For work that nothing repeats. The reference's order tells what kind of way there is."""
    if not run.is_worse:
        return "fewer steps"
    by_order = {CONSTANT: "calculate", LOGARITHMIC: "halve"}
    return by_order.get(run.reference.best, "fewer steps")


def ordering(run: Run) -> str:
    """For a sort written by hand. A faster one is no remedy if the reference does without."""
    return "faster sort" if run.reference.high > LINEAR else "no order"


def picking(run: Run, collection: Variable | None, outer: Part) -> str:
    """The remedy if each round of `outer` scans a collection by size, and then moves an item."""
    if not changes_between(run, collection, outer) - {"replaced"}:
        return ""
    region = run.region(outer)
    for part in run.parts:
        if not (part.node and part is not outer and run.outline.is_within(part.node, *region)):
            continue
        if isinstance(part.node, Loop):
            scan = _Pass(run, part.node, outer)
            if found := _swaps(scan) or _picks(scan) or _finds_a_place(scan):
                return found[0] if found[0] in ("faster sort", "heap", "no order") else ""
        elif part.call in ("max", "min") and run.variables.holder(operand_of(part)) == collection:
            if not _is_taken_from(run, collection, outer):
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
            if is_mark or isinstance(value, ast.Subscript):
                return True
    return False


def _taking_in_order(
    run: Run, read: set[Variable], scanned: set[Variable | None], outer: Part
) -> str:
    """Sorting once will do only if no item arrives, and no key changes, along the way."""
    arrives = any("grows" in changes_between(run, variable, outer) for variable in scanned)
    keys_change = any("edited" in changes_between(run, v, outer) for v in read - scanned)
    if run.reference.high <= LINEAR:
        return "running value" if arrives or keys_change else "no order"
    return "heap" if arrives or keys_change else "faster sort"


def _tries_choices(scan: _Pass) -> Purpose | None:
    """The loop of a recursion whose answers are remembered already."""
    function = scan.outer.node if scan.outer else None
    if not isinstance(function, Function) or memo_of(scan.run, function) is None:
        return None
    calls = scan.run.recursive_calls(function)
    is_inside = any(scan.run.outline.is_within(call, *scan.body) for call in calls)
    if not is_inside:
        return None
    return _looks_up_pieces(scan) or _searches(scan) or _skips_most(scan) or ("fewer choices", None)


def _swaps(scan: _Pass) -> Purpose | None:
    variables = scan.run.variables
    compared = {
        variables.holder(side)
        for test in scan.comparisons(*_ORDERINGS)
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
        for test in scan.comparisons(*_ORDERINGS)
        if variables.holder(test.left) == variables.holder(test.comparators[0])
    )
    if len(moved) > 1 or is_reordered or (is_shift and isinstance(scan.loop, ast.While)):
        return ordering(scan.run), None
    return None


def _picks(scan: _Pass) -> Purpose | None:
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
    tests = [n.test for n in scan.nodes if isinstance(n, ast.If)] + getattr(scan.loop, "ifs", [])
    read = run.variables.read_by(*tests)
    # `if xs[j] < xs[i]`: which items are candidates depends on the round, so no one order helps.
    depends = any(v in scan.rounds and v not in scanned for v in read)
    if takes and not depends:
        is_table = len(scanned) > 1
        own = set() if is_table else scanned
        return _taking_in_order(run, read - scan.moving, {*own}, scan.outer), None
    return "best again", best


def _bests(scan: _Pass) -> Iterator[ast.expr]:
    outline, variables = scan.run.outline, scan.run.variables
    for store in scan.stores():
        variable, value = variables.named(store), variables.assigned(store)
        if value is None or not scan.starts_afresh(variable):
            continue
        guards = [a.test for a in outline.ancestors(store) if isinstance(a, ast.If)]
        tests = [c for c in scan.comparisons(*_ORDERINGS) if outline.is_within(c, *guards)]
        if called(value) in ("max", "min"):
            if variable in variables.read_by(value):
                yield store
        elif variable in variables.read_by(*tests) and scan.moves(value):
            yield store


def _finds_a_place(scan: _Pass) -> Purpose | None:
    """It compares by size to see where an item goes, and the item is then inserted."""
    if scan.outer is None or not any(_against_one_value(scan, *_ORDERINGS)):
        return None
    around = scan.run.outline.walk(*scan.run.region(scan.outer))
    joins = (n for n in around if called(n) == "insert" or _joins_slices(n))
    return (ordering(scan.run), None) if any(joins) else None


def _joins_slices(node: ast.AST) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add) and is_slice(node.right)


def _against_one_value(scan: _Pass, *operators: type) -> Iterator[ast.Compare]:
    """Comparisons of each item with something that stays the same for the whole pass."""
    variables = scan.run.variables
    for test in scan.comparisons(*operators):
        sides = [test.left, *test.comparators]
        moving = [variables.resolved(side) for side in sides if scan.moves(side)]
        others = variables.read_by(*(side for side in sides if not scan.moves(side)))
        is_position = len(moving) == 1 and not variables.read_by(*moving) & scan.scanned
        is_item = not is_position or variables.holder(getattr(scan.loop, "iter", None))
        if len(moving) == 1 and is_item and not others & scan.moving - scan.scanned:
            yield test


def _tries_divisors(scan: _Pass) -> Purpose | None:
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


def _looks_up_pieces(scan: _Pass) -> Purpose | None:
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


def _compares_pieces(scan: _Pass) -> Purpose | None:
    """It slides along one sequence, and compares the piece at each position."""
    variables = scan.run.variables
    tests = [*scan.comparisons(ast.Eq, ast.NotEq)]
    tests_too = [node for node in scan.nodes if called(node) == "startswith"]
    for node in map(variables.resolved, scan.run.outline.walk(*tests, *tests_too)):
        if is_slice(node) and scan.moves(node) and variables.holder(node) not in scan.moving:
            return "pieces", None
    return None


def _traverses(scan: _Pass) -> Purpose | None:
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


def _extends_a_stretch(scan: _Pass) -> Purpose | None:
    """It builds something up from nothing, and looks at it as it grows."""
    variables = scan.run.variables
    for node in scan.nodes:
        variable = variables.holder(node) if isinstance(node, ast.Name) else None
        if variable in scan.moving - scan.cursors and scan.starts_afresh(variable):
            changes = variables.changes(variable, *scan.body)
            statement = next(a for a in scan.run.outline.ancestors(node) if isinstance(a, ast.stmt))
            is_update = isinstance(statement, ast.Assign | ast.AugAssign | ast.Expr) and (
                variables.changes(variable, statement)
            )
            if "replaced" not in changes and not is_update:
                return "keep the stretch", node
    return None


def _searches(scan: _Pass) -> Purpose | None:
    for test in _against_one_value(scan, ast.Eq, ast.NotEq):
        sides = test.left, *test.comparators
        if any(isinstance(side, ast.Constant) for side in sides) and not any(
            isinstance(side, ast.BinOp) for side in sides
        ):
            continue
        if any(isinstance(getattr(n, "op", None), ast.Mod) for n in scan.run.outline.walk(test)):
            continue
        if isinstance(test.ops[0], ast.NotEq) and _acts_on_the_others(scan, test):
            continue
        if scan.counts:
            return "tally for loop", test
        return "look up", test
    return None


def _acts_on_the_others(scan: _Pass, test: ast.Compare) -> bool:
    """`if x != y:` guards the loop's real work, and does not pass over what it is not after."""
    match scan.run.outline.parent(test):
        case ast.If(body=[first, *_], orelse=[]):
            return not isinstance(first, ast.Continue)
        case ast.comprehension():
            return True
    return False


def _compares_by_size(scan: _Pass) -> Purpose | None:
    for test in _against_one_value(scan, *_ORDERINGS):
        if scan.run.reference.high > LINEAR:
            return "use order", test
        return "rule out", test
    return None


def _accumulates(scan: _Pass) -> Purpose | None:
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


def _shifts(scan: _Pass) -> Purpose | None:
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


def _serves_a_call(scan: _Pass) -> Purpose | None:
    """A method that goes through all that its object holds, each time that it is called."""
    collection = base(getattr(scan.loop, "iter", None))
    is_called = scan.outer and scan.outer.call == "function"
    return ("arrange", collection) if is_called and isinstance(collection, ast.Attribute) else None


def _skips_most(scan: _Pass) -> Purpose | None:
    """It goes along a whole row of a fixed table, for the entries that are set."""
    run, variables = scan.run, scan.run.variables
    tests = [node.test for node in scan.nodes if isinstance(node, ast.If)]
    for node in run.outline.walk(*tests, *getattr(scan.loop, "ifs", ())):
        match node:
            case ast.Subscript(value=ast.Subscript() as row, slice=column) if scan.outer:
                is_fixed = not changes_between(run, variables.holder(row), scan.outer)
                others = getattr(run.outline.parent(node), "comparators", ())
                is_flag = all(isinstance(other, ast.Constant) for other in others)
                if is_fixed and is_flag and scan.moves(column) and not scan.moves(row):
                    return "list the few", base(row)
    return None


def _repeats_a_step(scan: _Pass) -> Purpose | None:
    """It only counts, and reads no item by where it has got to."""
    if scan.ignores_its_cursor:
        is_filling = isinstance(scan.loop, ast.comprehension)
        return ("smaller table" if is_filling else "in one go"), None
    if not isinstance(scan.loop, ast.While):
        return None
    reads = (n for n in scan.nodes if isinstance(n, ast.Subscript | ast.Call | ast.Attribute))
    if any(map(scan.moves, reads)) or any(scan.comparisons(ast.In, ast.NotIn)):
        return None
    steps = [scan.run.outline.parent(u) for v in scan.cursors for u in scan.run.variables.uses(v)]
    scales = any(isinstance(getattr(n, "op", None), _SCALINGS) for n in scan.nodes if n in steps)
    return ("digits", None) if scales else ("in one go", None)


def _matches_a_run(scan: _Pass) -> Purpose | None:
    """It moves along two places at once, for as long as their items are equal."""
    for test in scan.comparisons(ast.Eq, ast.NotEq):
        sides = test.left, *test.comparators
        if all(isinstance(side, ast.Subscript) and scan.moves(side) for side in sides):
            return "matching run", test
    return None


def _fills(scan: _Pass) -> Purpose | None:
    """Each step works out an entry of a table from other entries of it."""
    variables = scan.run.variables
    for store in scan.stores():
        value = variables.assigned(store)
        is_derived = isinstance(value, ast.BinOp | ast.Call | ast.BoolOp | ast.IfExp)
        if isinstance(store, ast.Subscript) and value and is_derived:
            if variables.holder(store) not in variables.read_by(value):
                continue
            if scan.moves(store):
                return "fewer entries", base(store)
            return ("best again" if called(value) in ("max", "min") else "total again"), store
    return None


def _goes_round_again(scan: _Pass) -> Purpose | None:
    """The outer loop does nothing but have the same pass made many times."""
    outer = scan.outer.node if scan.outer else None
    is_idle = isinstance(outer, Loop) and _Pass(scan.run, outer, None).ignores_its_cursor
    return ("fewer passes", None) if is_idle else None


def _tries_pairs(scan: _Pass) -> Purpose | None:
    """It works something out from its own item and the outer loop's."""
    variables = scan.run.variables
    if isinstance(scan.loop, ast.While) and any(scan.comparisons(ast.In)):
        return None
    for node in scan.nodes:
        if isinstance(node, ast.BinOp | ast.Compare) or is_slice(node):
            read = variables.read_by(node)
            if read & scan.cursors and read & scan.rounds - scan.cursors and quote(node):
                return "every partner", node
    return None


def _walks_on(scan: _Pass) -> Purpose | None:
    return ("go on from there", scan.loop.test) if isinstance(scan.loop, ast.While) else None


def _marks(scan: _Pass) -> Purpose | None:
    stores = list(scan.stores())
    for store in stores:
        is_flag = isinstance(scan.run.variables.assigned(store), ast.Constant)
        if isinstance(store, ast.Subscript) and scan.moves(store.slice) and is_flag:
            return "mark once", store.value
    return None


def _rebuilds(scan: _Pass) -> Purpose | None:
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
_PURPOSES: Final[tuple[Callable[[_Pass], Purpose | None], ...]] = (
    *(_tries_choices, _swaps, _picks, _finds_a_place, _tries_divisors, _looks_up_pieces),
    *(_compares_pieces, _traverses, _repeats_a_step, _extends_a_stretch, _searches, _skips_most),
    *(_matches_a_run, _marks, _rebuilds, _shifts, _goes_round_again, _fills, _compares_by_size),
    *(_accumulates, _serves_a_call, _tries_pairs, _walks_on),
)
