"""Warnings about tests and inputs that cannot tell programs apart."""

import ast
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from math import isfinite
from typing import Final

from tracegrade.bundle.files import ASSIGNMENT
from tracegrade.bundle.option_lines import option_line
from tracegrade.bundle.prepared import Exercise, Spec
from tracegrade.matching import Matcher, Planner
from tracegrade.model.result import Growth
from tracegrade.model.showing import show
from tracegrade.model.traces import Recording
from tracegrade.model.values import Snapshot, canonical, thaw
from tracegrade.teaching.check.decoys import arguments_only
from tracegrade.teaching.check.findings import Finding
from tracegrade.teaching.check.spec_checks import observes

# On fewer items than this, one pass and all pairs are the same thing.
_MIN_SIZE: Final = 3


def check_tests(bundle: Exercise) -> Iterator[Finding]:
    source = bundle.files[ASSIGNMENT]
    cases = (*bundle.tests, *bundle.inputs)
    if len({canonical(case.expected) for case in cases}) == 1:
        answer = show(cases[0].expected)
        message = (
            f"Every test expects {answer}, so `return {answer}` passes them all. "
            "Add a test with another answer, and check that the reference returns its result."
        )
        yield Finding("warning", ASSIGNMENT, option_line(source, "tests"), message)
    if not bundle.ladder and not bundle.specs:
        message = (
            "With no worst_case and no specs, every correct program gets the verdict unknown. "
            "Add worst_case=, a function of (n, rng) that returns arguments of size n."
        )
        yield Finding("warning", ASSIGNMENT, option_line(source, "function"), message)


def check_rounding(bundle: Exercise) -> Iterator[Finding]:
    if bundle.compare:
        return
    calls = [(case.arguments, case.expected) for case in (*bundle.tests, *bundle.inputs)]
    if baseline := bundle.baseline:
        calls += [(given, baseline.expected.get(n)) for n, given in bundle.ladder]
    for arguments, answer in calls:
        # A float that is only picked out of the arguments has not been rounded.
        floats = set(_fractional(answer))
        if floats:
            floats -= set(_fractional(arguments))
        if floats:
            message = (
                f"Answers hold floats such as {min(floats)!r}, and must match to the last digit, "
                "so a right program that computes in another order fails. Add compare=keys.near, "
                "with `from tracegrade import keys`."
            )
            line = option_line(bundle.files[ASSIGNMENT], "reference")
            yield Finding("warning", ASSIGNMENT, line, message)
            return


def _fractional(value: Snapshot) -> Iterator[float]:
    if type(value) is not tuple:
        return
    if value[0] != "float":
        for part in value[1:]:
            yield from _fractional(part)
    elif isfinite(number := thaw(value)) and not number.is_integer():
        yield number


def check_inputs(
    bundle: Exercise, reference: Recording, growth: Growth | None
) -> Iterator[Finding]:
    """`reference` and `growth` are what grading the reference gave."""
    idle = _idle_inputs(reference) if _has_work_to_do(bundle, growth) else set()
    for number, case in enumerate(bundle.inputs):
        specs = [spec for spec in bundle.specs if number in spec.inputs]
        reasons = [_why_idle(bundle, spec, number) for spec in specs]
        if number in idle:
            reasons.insert(0, "the reference answers it at once")
        if max(map(_size, thaw(case.arguments)), default=0) < _MIN_SIZE:
            reasons.insert(0, "it is too small for strategies to differ")
        if specs and (reason := next(filter(None, reasons), "")):
            message = (
                f"The input {show(case.arguments)} is trivial: {reason}. "
                "Trace a small worst case instead, and keep this one in tests=."
            )
            yield Finding("warning", *_written_at(bundle, specs[0], number), message)


def _size(value: object) -> float:
    if isinstance(value, int | float):
        return abs(value)
    if isinstance(value, list | tuple | set | frozenset | dict):
        items = value.values() if isinstance(value, dict) else value
        return max(len(value), sum(_size(i) for i in items if not isinstance(i, int | float)))
    return len(value) if isinstance(value, str | bytes) else _MIN_SIZE


def _has_work_to_do(bundle: Exercise, growth: Growth | None) -> bool:
    """A reference that is a formula answers every input at once."""
    if growth:
        return growth.reference_class != "1"
    nodes = ast.walk(ast.parse(bundle.reference.source))
    return any(isinstance(node, ast.For | ast.While | ast.comprehension) for node in nodes)


def _idle_inputs(recording: Recording) -> set[int]:
    """The inputs on which a program repeats nothing and calls no library."""
    return {
        number
        for number, trace in enumerate(recording.traces)
        if not any(
            times > 1 or recording.locations[at].kind == "call"
            for at, times in Counter(trace.locations).items()
        )
    }


def _why_idle(bundle: Exercise, spec: Spec, number: int) -> str:
    place = spec.inputs.index(number)
    patterns = [replace(p, traces=(p.traces[place],)) for p in spec.patterns if observes(p)]
    active = [
        pattern
        for pattern in patterns
        if any(pattern.locations[at].role.startswith("observe") for at, _ in pattern.traces[0])
    ]
    if patterns and not active:
        return f"{spec.name} observes nothing on it"
    matcher = Matcher(arguments_only(bundle.inputs[number]))
    if matcher.match([*map(Planner().plan, active)], (0,), full=False).status == "match":
        return f"on it, {spec.name} observes only the arguments themselves"
    return ""


def _written_at(bundle: Exercise, spec: Spec, number: int) -> tuple[str, int]:
    index = spec.inputs.index(number)
    own = option_line(bundle.files[spec.file], "inputs", index, near=spec.line)
    if own:
        return spec.file, own
    return ASSIGNMENT, option_line(bundle.files[ASSIGNMENT], "inputs", index)
