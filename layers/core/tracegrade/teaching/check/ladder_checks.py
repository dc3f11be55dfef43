"""How far each worst case goes, and whether its inputs still grow on the way there."""

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Final

from tracegrade.authoring.assignment import MIN_MAX_SIZE
from tracegrade.bundle.files import ASSIGNMENT
from tracegrade.bundle.option_lines import option_line
from tracegrade.bundle.prepared import Exercise
from tracegrade.growth import Baseline
from tracegrade.model.values import Snapshot
from tracegrade.teaching.check.findings import Finding, describe_input

REVIEW_MARK: Final = "# REVIEW worst_case:"
"""Starts the comment on a worst case that `tracegrade new` has guessed."""

# A size that rises in steps, as isqrt(n) or log2(n) does, stays on one until n has doubled.
_LONGEST_STEP: Final = 2
# With other random values, an input of one length can be this much longer or harder.
_LUCK: Final = 1.25
# A length is what n stands for if the reference's work rose this much along with it.
_FOLLOWS: Final = 2
# A limit shows in the first few lengths and numbers of an argument, if it shows at all.
_FIRST_FEW: Final = 3
_NUMBER: Final = re.compile(r"-?\d{1,18}")


def describe_ladders(bundle: Exercise) -> Iterator[str]:
    """For each worst case, a line with the reference's class and one with the largest input."""
    for worst_case, baseline in zip(bundle.worst_cases, bundle.baselines, strict=False):
        subject = f"{bundle.part}: {worst_case.name}" if bundle.part else worst_case.name
        growth, top = baseline.profile.estimate.best.growth_class, max(baseline.rungs)
        limit = (
            f"within max_size={bundle.max_size}" if bundle.max_size else "and max_size= limits that"
        )
        yield (
            f"{subject}: the reference's growth is {growth}. "
            f"Answers are tested up to n = {top:,}, {limit}."
        )
        yield f"  Largest input: {describe_input(bundle, baseline.inputs[top])}"


def check_ladders(bundle: Exercise) -> Iterator[Finding]:
    for line, text in enumerate(bundle.files[ASSIGNMENT].splitlines(), 1):
        if text.lstrip().startswith(REVIEW_MARK.encode()):
            message = (
                "This worst_case is a guess from the tests, and a wrong one misjudges programs. "
                "Review it, then delete the REVIEW comment."
            )
            yield Finding("warning", ASSIGNMENT, line, message)
    pairs = zip(bundle.worst_cases, bundle.baselines, strict=False)
    for index, (case, baseline) in enumerate(pairs):
        stop = min(_repeats_from(case.inputs), _keeps_its_length_from(case.inputs, baseline))
        top = max(baseline.rungs)
        is_reached = stop <= top or case.inputs[stop] == baseline.inputs[top]
        if stop == max(case.inputs) or not is_reached:
            continue
        limit = _limit(case.inputs, stop)
        problem = f"The inputs of {case.name} stop growing at n = {limit:,}"
        if stop == min(case.inputs):
            problem = f"{case.name} returns the same input for every n"
        # The ladder leaves out an input that only repeats, if it has enough others.
        effect = ", so nothing larger is measured"
        if top > stop:
            effect = f", but work is measured up to n = {top:,}, so slow programs look efficient"
        change = f"Let them grow with n, and write the statement's limit as max_size={limit}."
        if limit < MIN_MAX_SIZE or stop == min(case.inputs):
            change = "Make the input's size follow n. If the statement limits it, add max_size=."
        line = option_line(bundle.files[ASSIGNMENT], "worst_case", index)
        yield Finding("warning", ASSIGNMENT, line, f"{problem}{effect}. {change}")


def _repeats_from(inputs: Mapping[int, Snapshot]) -> int:
    """The size from which the input is always the same, or else the last size."""
    sizes = [*inputs]
    last = sizes[-1]
    changes = [after for before, after in pairwise(sizes) if inputs[before] != inputs[after]]
    start = changes[-1] if changes else sizes[0]
    has_steps = len(changes) < sizes.index(start)
    return last if has_steps and last <= _LONGEST_STEP * start else start


def _keeps_its_length_from(inputs: Mapping[int, Snapshot], baseline: Baseline) -> int:
    """The size from which the input gets no longer, or else the last size.

    Its numbers may go on growing, and may be what n stands for. The reference's work tells: it
    rose with the length, and ends its rise where the length does.
    """
    lengths = {n: _length(arguments) for n, arguments in inputs.items()}
    work = {measurement.n: measurement.work for measurement in baseline.measurements}
    last = max(lengths)
    start = next(n for n in lengths if lengths[n] >= lengths[last])
    before = [count for n, count in work.items() if n <= start]
    if start < MIN_MAX_SIZE or last <= _LONGEST_STEP * start or not before:
        return last
    is_level = max(lengths.values()) <= _LUCK * lengths[start]
    work_rose = _FOLLOWS * min(before) <= max(before)
    work_is_level = max(work.values()) <= _LUCK * max(before)
    return start if is_level and work_rose and work_is_level else last


def _length(value: Snapshot) -> int:
    """How many items and characters it holds. A number is one item, also when it is written out."""
    if isinstance(value, str):
        return len(_NUMBER.sub("0", value))
    if isinstance(value, tuple) and value[0] not in ("float", "int"):
        return sum(map(_length, value[1:]))
    return 1


def _limit(inputs: Mapping[int, Snapshot], stop: int) -> int:
    """The `45` of `min(n, 45)`, which lies between two sizes of the ladder.

    Some length or number of the input rose in proportion to n, and its last value gives the limit.
    Failing that, it is the last size that is known to be within it.
    """
    sizes = [n for n in inputs if n <= stop][-4:]
    if len(sizes) < 4:
        return stop
    first, second, third, _ = sizes
    for a, b, c, final in zip(*(_dimensions(inputs[n]) for n in sizes), strict=False):
        slope = Fraction(c - b, third - second)
        if slope > 0 and slope == Fraction(b - a, second - first):
            limit = third + (final - c) / slope
            if third < limit <= stop:
                return int(limit)
    return third


def _dimensions(value: Snapshot) -> Sequence[int]:
    """Its first lengths and numbers, in an order that is the same at every size."""
    if isinstance(value, str):
        lines = value.splitlines()
        found = [len(value), len(lines)]
        for line in [*lines, *[""] * _FIRST_FEW][:_FIRST_FEW]:
            numbers = [*map(int, _NUMBER.findall(line)), *[0] * _FIRST_FEW]
            found += [*numbers[:_FIRST_FEW], len(line.split()), len(line)]
        return found
    if isinstance(value, tuple):
        items = [*value[1:], *[None] * _FIRST_FEW][:_FIRST_FEW]
        return [len(value), *(size for item in items for size in _dimensions(item))]
    return [value or 0]
