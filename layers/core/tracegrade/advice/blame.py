"""Which parts of a run to blame, outermost first, and what would be left without each."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Final

from tracegrade.advice.operands import operand_of
from tracegrade.advice.outline import Comprehension, Function, Loop, called, line_of
from tracegrade.advice.run_parts import GROWN, Part, Run
from tracegrade.advice.slowdowns import Outlook
from tracegrade.advice.variables import is_slice
from tracegrade.growth.orders import EXPONENTIAL, QUADRATIC

# Of the work that grows too fast. A line with less is not worth a student's attention.
MIN_SHARE: Final = 0.1
# Enough parts to fill three lines several times over. It bounds the time spent on a huge program.
MAX_SUSPECTS: Final = 16
# In a program that grows no faster than the reference, a step of this cost is worth naming. It is
# above the 26 letters, which is the commonest fixed loop that is fine.
DEAR_STEP: Final = 30
# An operation that runs in fewer than one round in this many is on a rare branch, such as the one
# that ends a search. Branches that a test's luck decides are taken far more often.
_RARELY: Final = 8
_COPIES: Final = ("slice", "list", "tuple", "copy")
# These make no collection for another part to read, so mending that part would leave them.
_QUESTIONS: Final = ("max", "min", "sum", "count", "index", "find", "rfind", "in", "any", "all")
_SCANS: Final = (*_QUESTIONS, *_COPIES, "extend", "remove", "sorted")


@dataclass
class Culprit:
    part: Part
    outer: Part | None
    """What makes it run again."""
    root: Part | None = None
    """A loop or recursion around it that is too slow whatever this part costs."""
    covers: list[Part] = field(default_factory=list)
    """The parts whose work is put down to it."""

    @property
    def work(self) -> int:
        return sum(part.work for part in self.covers)


def find_culprits(run: Run) -> list[Culprit]:
    """Each root comes before the parts inside it. Otherwise the busiest is first."""
    suspects = [p for p in run.parts if p.place.outgrows(run.reference.best) or _is_busy(run, p)]
    if not (suspects and run.is_worse):
        suspects = run.parts
    suspects = suspects[:MAX_SUSPECTS]
    culprits: dict[Part, Culprit] = {}
    for suspect in suspects:
        chain = _chain(run, _consumer(run, _consumer(run, suspect, suspects), suspects))
        root = next((part for part in reversed(chain) if _runs_away(run, part)), None)
        pairs = list(zip(chain, [*chain[1:], None], strict=True))
        for part, outer in pairs:
            if part is root or outer is None or _is_dear(run, part, outer):
                culprit = Culprit(part, outer, None if part is root else root)
                culprits.setdefault(part, culprit).covers.append(suspect)
                break
        if root:
            culprits.setdefault(root, Culprit(root, dict(pairs)[root]))
    return _worth_naming(run, list(culprits.values()))


def _is_busy(run: Run, part: Part) -> bool:
    """Luck can keep a place from being fitted, however much of the work it does."""
    is_clear = part.place.estimate is not None and part.place.estimate.clear
    return not is_clear and part.work > max(MIN_SHARE * run.work, GROWN * run.reference_work)


def _worth_naming(run: Run, culprits: list[Culprit]) -> list[Culprit]:
    """A loop with too many rounds always is: it may have made what a costlier line reads."""

    def with_insides(culprit: Culprit) -> int:
        return sum(c.work for c in culprits if culprit.part in (c.part, c.root))

    # A key or a test is called too often only because of the operation that it is given to.
    culprits = [c for c in culprits if not _is_plain_lambda(run, c.part)] or culprits
    ranked = sorted(culprits, key=lambda c: (-with_insides(c), c.root is not None))
    least = MIN_SHARE * sum(culprit.work for culprit in culprits)
    return ranked[:1] + [
        culprit
        for culprit in ranked[1:]
        if with_insides(culprit) >= least
        or (culprit.root is None and _runs_away(run, culprit.part))
    ]


def _is_plain_lambda(run: Run, part: Part) -> bool:
    return isinstance(part.node, ast.Lambda) and not run.recursive_calls(part.node)


def _chain(run: Run, part: Part) -> list[Part]:
    """The part, and those of its repeaters that account for how often it runs."""
    chain = [part, *run.repeaters(part)]
    if len(chain) > 1 and isinstance(part.node, Function) and not run.recursive_calls(part.node):
        del chain[0]  # A plain function is called too often only because of what calls it.
    elif len(chain) > 1 and _is_rare(run, part, chain[1]):
        chain[1:] = [outer for outer in chain[1:] if not _runs_away(run, outer)]
    # A loop over four directions multiplies the work of what is inside it, but not its growth.
    outers = [p for p, o in pairwise(chain[1:]) if not _is_for(p) or _is_dear(run, p, o)]
    return [chain[0], *outers, *chain[1:][-1:]]


def _is_rare(run: Run, part: Part, outer: Part) -> bool:
    runs_too_often = part.frequency and part.frequency.low > run.reference.high
    return part.is_operation and part.times * _RARELY < outer.times and not runs_too_often


def _is_for(part: Part) -> bool:
    return isinstance(part.node, ast.For | ast.comprehension)


def _consumer(run: Run, part: Part, suspects: list[Part]) -> Part:
    """In `sum(xs[:i])`, doing without the slice would leave the `sum` just as slow."""
    if part.node is None or part.call in ("loop", "recursion"):
        return part
    operand = operand_of(part)
    made = run.variables.resolved(operand) if operand else None
    if isinstance(made, Comprehension) and (loop := run.part_at(made.generators[-1])) in suspects:
        return loop or part
    if part.call in _QUESTIONS:
        return part
    users = [other for other in suspects if other is not part and _feeds(run, part, other)]
    return min(users, key=lambda user: _depth(run, user), default=part)


def _feeds(run: Run, part: Part, user: Part) -> bool:
    """Whether `user` goes through what `part` has made, or calls `part` for each item."""
    assert part.node
    outline = run.outline
    # A key such as `key=xs.count` is charged at the node of the call that is given it.
    if user.node is None or user.node is part.node:
        return False
    if isinstance(part.node, Function):
        mentions = [part.node, *outline.mentions(part.node)]
        is_given = any(outline.is_within(mention, user.node) for mention in mentions)
        return user.is_operation and user.work >= part.times and is_given
    if isinstance(user.node, ast.For | ast.comprehension):
        if part.work > GROWN * user.work:  # The loop stops long before the end of the copy.
            return False
        taken: ast.AST = user.node.iter
    elif user.is_operation and _is_dear(run, user, None):
        taken = user.node
    else:
        return False
    if part.call == "sorted" and part.work > user.work and user.call not in _COPIES:
        return False
    # In `xs = xs[1:]` the name is not only a way to hand the copy on.
    variable = run.variables.holder(operand_of(part))
    targets = getattr(outline.parent(part.node), "targets", ())
    is_copy = part.call in _COPIES and variable not in map(run.variables.named, targets)
    uses = run.variables.destinations(part.node) if is_copy else [part.node]
    in_same_round = run.repeaters(part)[:1] == run.repeaters(user)[:1]
    return in_same_round and any(outline.is_within(use, taken) for use in uses)


def _depth(run: Run, part: Part) -> int:
    assert part.node
    return sum(1 for _ in run.outline.ancestors(part.node))


def _runs_away(run: Run, part: Part) -> bool:
    """A loop or recursion that has too many rounds, whatever is done in them."""
    if part.is_operation or part.frequency is None or not run.is_worse:
        return False
    if run.reference.best == EXPONENTIAL:
        return part.times > run.reference_work  # Orders do not tell two exponentials apart.
    if run.explodes:
        # It is stopped at sizes too small to tell an exponential count from a steep one.
        return part.frequency.best > QUADRATIC
    return part.frequency.low > run.reference.high


def _is_dear(run: Run, part: Part, outer: Part | None) -> bool:
    """Whether it costs more for each call, or each round of `outer`, on a larger input."""
    costs = list(_costs(part, outer))
    if costs and not run.is_worse and costs[-1] >= DEAR_STEP:
        return True
    return bool(costs) and costs[-1] >= GROWN * min(costs)


def _costs(part: Part, outer: Part | None) -> Iterator[float]:
    # A key function is called many times in one round, so an operation has its own count.
    counter = part if part.is_operation or outer is None else outer
    for n, charge in part.by_size.items():
        if n in counter.by_size:
            yield charge.work / max(counter.by_size[n].times, 1)


def costs_more_when_larger(part: Part, outer: Part | None) -> bool:
    costs = list(_costs(part, outer)) if outer or part.is_operation else []
    costs = costs or [charge.work for charge in part.place.charges]
    return costs[-1] >= GROWN * min(costs)


def outlook(run: Run, mended: list[Culprit]) -> Outlook:
    """The fit again, with these culprits at one step each time. Places are fitted apart."""
    cheap = [culprit.part for culprit in mended]
    left = [
        (part, estimate)
        for part in run.parts
        if (estimate := part.place.estimate) and estimate.best > run.reference.best
        if not any(_goes_with(run, part, other) for other in cheap)
    ][:MAX_SUSPECTS]
    # An operation that nothing of the student's repeats is still called as often.
    lone = (part for part in cheap if part.is_operation and not run.repeaters(part))
    left += [
        (p, p.frequency) for p in lone if p.frequency and p.frequency.best > run.reference.best
    ]
    left += [(c.root, c.root.frequency) for c in mended if c.root and c.root.frequency]
    others = (p for p in run.parts if not any(_goes_with(run, p, other) for other in cheap))
    has_doubt = any(_is_busy(run, part) for part in others)
    sure = [(part, estimate) for part, estimate in left if estimate.low > run.reference.high]
    if not sure:
        return Outlook(is_sure=not (left or has_doubt))
    order = max(estimate.best for _, estimate in sure)
    steepest = (part for part, estimate in sure if estimate.best.degree == order.degree)
    return Outlook(tuple(dict.fromkeys(map(run.count, steepest))), order)


def _goes_with(run: Run, part: Part, mended: Part) -> bool:
    """It is in the same statement, or it runs inside the loop or function that is mended."""
    if part is mended or not (part.node and mended.node):
        return part is mended
    outline = run.outline
    if outline.statement_of(part.node) is outline.statement_of(mended.node):
        return part not in run.repeaters(mended)
    is_called = isinstance(part.node, Function) and part.node in outline.reach(mended.node)
    return is_called or mended in run.repeaters(part)


def untried_line(run: Run) -> int:
    """The first loop, or repeated scan, in a branch where nothing was counted. Otherwise 0."""
    outline = run.outline
    tests = (node for node in outline.walk(outline.root) if isinstance(node, ast.If))
    for branch in (branch for test in tests for branch in (test.body, test.orelse)):
        if any(map(run.part_at, outline.walk(*branch))):
            continue
        for node in outline.walk(*branch):
            if isinstance(node, Loop) or (_may_scan(node) and _may_repeat(run, node)):
                return line_of(node)
    return 0


def _may_scan(node: ast.AST) -> bool:
    has_one_argument = isinstance(node, ast.Call) and len(node.args) == 1
    return is_slice(node) or (has_one_argument and called(node) in _SCANS)


def _may_repeat(run: Run, node: ast.AST) -> bool:
    """It is in a loop, and not on the way out of it."""
    outline = run.outline
    statement = outline.statement_of(node)
    last = getattr(outline.parent(statement), "body", [statement])[-1]
    leaves = any(isinstance(end, ast.Return | ast.Break) for end in (statement, last))
    return any(outline.loops_around(node)) and not leaves
