"""From a run to its slowdowns: whom to blame, what each is doing, and what mending it would do."""

import ast
from collections import Counter
from dataclasses import replace
from typing import Final

from tracegrade.advice.blame import (
    Culprit,
    costs_more_when_larger,
    find_culprits,
    outlook,
    untried_line,
)
from tracegrade.advice.outline import Function, line_of
from tracegrade.advice.remedies import REMEDIES
from tracegrade.advice.run_parts import Part, Run
from tracegrade.advice.slow_loops import read_loop
from tracegrade.advice.slow_operations import read_operation
from tracegrade.advice.slow_recursions import memo_of, read_recursion
from tracegrade.advice.slowdowns import Outlook, Reading, Slowdown

# Removing or inserting the item that a scan has found only finishes what the scan began.
_AFTERMATH: Final = ("removing", "shifting", "searching", "concatenating")
# These say that no order is needed, which only a reference that does without can show.
_WITHOUT_ORDER: Final = ("no order", "compare tallies", "repeats without order")


def diagnose(run: Run) -> list[Slowdown]:
    """In the order in which to read them: a cause comes before its consequences."""
    culprits = find_culprits(run)
    told = {culprit.part: _told_as(run, culprit) for culprit in culprits}
    readings = {part: _read(run, culprit) for part, culprit in told.items()}
    culprits = _in_reading_order(culprits, readings)
    # Entries are counted on the line of the `def`, but the line to change is that of a call.
    nodes = {part: _node_to_change(run, culprit, readings[part]) for part, culprit in told.items()}
    starts = {part: _start(run, part, nodes.get(part, part.node)) for part in run.parts}
    # A statement is one hot spot however it is wrapped, on the line of its first culprit.
    shown: dict[int, int] = {}
    for part in (culprit.part for culprit in culprits):
        node = nodes[part]
        shown.setdefault(starts[part], line_of(node) if node else part.line)
    lines = {part: shown[starts[part]] for part in told}
    work: Counter[int] = Counter()
    for part in run.parts:
        work[starts[part]] += part.work
    all_are_known = all(REMEDIES[r.remedy].scale == "small" for r in readings.values())
    untried = untried_line(run)
    all_will_do = all_are_known and outlook(run, culprits) == Outlook()
    slowdowns = []
    for culprit in culprits:
        line, reading, subject = lines[culprit.part], readings[culprit.part], told[culprit.part]
        alike = [c for c in culprits if readings[c.part].family == reading.family]
        slowdowns.append(
            Slowdown(
                line=line,
                share=round(min(work[starts[culprit.part]] / run.work, 1), 3),
                size=run.size,
                count=run.count(subject.part),
                outer=run.count(subject.outer) if subject.outer else None,
                reading=reading,
                outlook=outlook(run, alike),
                twins=tuple(dict.fromkeys(lines[c.part] for c in alike if lines[c.part] != line)),
                all_will_do=all_will_do,
                untried=untried,
                because_of=lines.get(culprit.root, 0) if culprit.root else 0,
            )
        )
    return slowdowns


def _in_reading_order(culprits: list[Culprit], readings: dict[Part, Reading]) -> list[Culprit]:
    """What takes a new idea is first, since small changes to the old one would be thrown away."""
    remedies = [readings[culprit.part].remedy for culprit in culprits]

    def rank(culprit: Culprit) -> tuple[bool, bool, bool, int, bool]:
        reading = readings[culprit.part]
        remedy = REMEDIES[reading.remedy]
        is_root = any(other.root is culprit.part for other in culprits)
        return (
            culprit.root is not None,
            remedy.is_vague and not is_root,
            remedy.scale != "idea" and not is_root,
            remedies.index(reading.remedy),
            reading.cause in _AFTERMATH,
        )

    return sorted(culprits, key=rank)


def _told_as(run: Run, culprit: Culprit) -> Culprit:
    """A recursion with a memo is called too often because of the loop that calls it."""
    function = culprit.part.node
    if not isinstance(function, Function) or memo_of(run, function) is None or culprit.outer:
        return culprit
    if read_recursion(run, culprit.part, None).cause != "many calls":
        return culprit
    for call in run.recursive_calls(function):
        loop = run.part_at(next(run.outline.loops_around(call), None))
        if loop and loop.place.outgrows(run.reference.best) and run.reference.best.degree >= 1:
            return replace(culprit, part=loop, outer=culprit.part)
    return culprit


def _read(run: Run, culprit: Culprit) -> Reading:
    part, outer = culprit.part, culprit.outer
    if part.is_operation:
        reading = read_operation(run, part, outer)
    elif part.call == "loop":
        reading = read_loop(run, part, outer)
    else:
        reading = read_recursion(run, part, outer)
    if reading.remedy in _WITHOUT_ORDER and run.reference.best.logs and run.reference.best.degree:
        reading = replace(reading, remedy="reuse" if outer else "fewer steps")
    is_fixed = not run.is_worse and not costs_more_when_larger(part, outer)
    if is_fixed and (REMEDIES[reading.remedy].is_vague or reading.remedy == "in one go"):
        return Reading("fixed work", "fit the input", reading.subject)
    return reading


def _node_to_change(run: Run, culprit: Culprit, reading: Reading) -> ast.AST | None:
    """For a recursion: the call that starts it over, or else the first one that continues it."""
    function = culprit.part.node
    if not isinstance(function, Function):
        return function
    calls: list[ast.AST | None] = [*run.recursive_calls(function)]
    if culprit.outer and reading.cause == "many calls":
        calls.insert(0, run.launch(function))
    return next(filter(None, calls), function)


def _start(run: Run, part: Part, node: ast.AST | None) -> int:
    return line_of(run.outline.statement_of(node)) if node else part.line
