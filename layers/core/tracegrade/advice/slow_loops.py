"""Why a loop is slow: it explodes, it is simply long, or something keeps starting it again."""

import ast
from typing import Final

from tracegrade.advice.hand_sorts import (
    ordering,
    swaps,
)
from tracegrade.advice.outline import Loop, called
from tracegrade.advice.passes import Pass
from tracegrade.advice.purposes import PURPOSES, tries_divisors
from tracegrade.advice.quoting import quote
from tracegrade.advice.run_parts import Part, Run
from tracegrade.advice.slowdowns import Reading
from tracegrade.growth.orders import CONSTANT, EXPONENTIAL, LINEAR, LOGARITHMIC, ROOT

_COMBINATORIAL: Final = ("permutations", "combinations", "combinations_with_replacement", "product")


def read_loop(run: Run, part: Part, outer: Part | None) -> Reading:
    estimate, reference = part.frequency, run.reference.best
    loop = part.node if isinstance(part.node, Loop) else None
    if run.explodes and estimate and estimate.best > LINEAR:
        remedy = "give up early" if reference == EXPONENTIAL else "smaller cases"
        return Reading("every combination", remedy)
    is_pairs = loop is not None and is_combinatorial(run, getattr(loop, "iter", loop))
    if outer is None and not is_pairs:
        return _read_lone_loop(run, loop)
    same_degree = estimate and run.is_worse and estimate.best.degree == reference.degree
    cause = "many passes" if same_degree else "nested loops"
    if loop and outer:
        for purpose in PURPOSES:
            if found := purpose(Pass(run, loop, outer)):
                return Reading(cause, found[0], quote(found[1]))
    return Reading(cause, "every pair" if is_pairs else "carry over")


def _read_lone_loop(run: Run, loop: Loop | None) -> Reading:
    scan, reference = Pass(run, loop, None) if loop else None, run.reference.best
    if scan and reference.degree > 0 and tries_divisors(scan):
        return Reading("long loop", "divisor pairs")
    if scan and reference >= LINEAR and run.is_worse:
        if swaps(scan):
            return Reading("long loop", ordering(run))
        if index := _sent_back(scan):
            return Reading("long loop", "only forwards", quote(index))
    return Reading("long loop", fewer_steps(run))


def _sent_back(scan: Pass) -> ast.AST | None:
    """An index that a `while` loop both steps on and sets afresh."""
    variables = scan.run.variables
    for node in scan.nodes if isinstance(scan.loop, ast.While) else ():
        index = node.slice if isinstance(node, ast.Subscript) else None
        if {"grows", "replaced"} <= variables.changes(variables.named(index), *scan.body):
            return index
    return None


def is_combinatorial(run: Run, node: ast.AST) -> bool:
    sources = map(run.variables.resolved, run.outline.walk(node))
    return any(called(n) in _COMBINATORIAL for n in run.outline.walk(*sources))


def fewer_steps(run: Run) -> str:
    """For work that nothing repeats. The reference's order tells what kind of way there is."""
    if not run.is_worse:
        return "fewer steps"
    by_order = {CONSTANT: "calculate", LOGARITHMIC: "halve", ROOT: "stop at the root"}
    return by_order.get(run.reference.best, "fewer steps")
