"""Warnings about tests and inputs that cannot tell programs apart."""

import ast
import re
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from math import inf, isfinite, nextafter
from typing import Final

from tracegrade.bundle.expectations import is_raised_on_purpose
from tracegrade.bundle.files import ASSIGNMENT, GIVEN
from tracegrade.bundle.option_lines import option_line
from tracegrade.bundle.prepared import Exercise, Spec
from tracegrade.matching import Matcher, Planner
from tracegrade.model.result import Growth
from tracegrade.model.shapes import module_name
from tracegrade.model.showing import show
from tracegrade.model.traces import Recording
from tracegrade.model.values import Snapshot, canonical, raised_names, snapshot, thaw
from tracegrade.teaching.check.decoys import arguments_only
from tracegrade.teaching.check.findings import Finding, place_of_test
from tracegrade.teaching.check.spec_checks import observes

# On fewer items than this, one pass and all pairs are the same thing.
_MIN_SIZE: Final = 3
# Characters: some two thousand numbers, whose pairs take more fuel than a test has.
_LARGE_INPUT: Final = 10_000
# How many times the reference's fuel a test should allow.
ROOM_TO_BE_SLOW: Final = 50
# Answers to these few worst cases show whether any holds floats.
_FEW_RUNGS: Final = 4
# Decimals that a program prints: those of `%f`, and enough for any tolerance that a teacher sets.
_USUAL_DIGITS: Final = 6
_CAREFUL_DIGITS: Final = 12
# One with fewer digits has been rounded as the statement says.
_LONG_FLOAT: Final = re.compile(r"(?<![\w.])\d+\.\d{14,}(?![\w.])")


def check_tests(bundle: Exercise) -> Iterator[Finding]:
    source = bundle.files[ASSIGNMENT]
    cases = (*bundle.tests, *bundle.inputs)
    if len({canonical(case.expected) for case in cases}) == 1:
        answer = show(cases[0].expected)
        is_returned = bundle.function and not (bundle.shape.changes or bundle.shape.prints)
        lazy = f"`return {answer}`" if is_returned else "a program that ignores its input"
        message = (
            f"Every test expects {answer}, so {lazy} passes them all. "
            "Add a test with another answer, and check that the reference returns its result."
        )
        yield Finding("warning", ASSIGNMENT, option_line(source, "tests"), message)
    line = option_line(source, "reference")
    if not bundle.worst_cases and not bundle.specs:
        message = (
            "With no worst_case and no specs, every correct program gets the verdict unknown. "
            "Add worst_case=, a function of (n, rng) that returns arguments of size n."
        )
        yield Finding("warning", ASSIGNMENT, option_line(source, "function") or line, message)
    yield from _accidental_exceptions(bundle)
    yield from _large_tests(bundle)
    for path, _ in bundle.shape.given:
        if (name := module_name(path)) in sys.stdlib_module_names:
            message = f"This hides Python's own {name} from every program. Rename it."
            yield Finding("warning", f"{GIVEN}/{path}", 0, message)


def _accidental_exceptions(bundle: Exercise) -> Iterator[Finding]:
    for index, case in enumerate(bundle.tests):
        for name in raised_names(case.expected):
            if not is_raised_on_purpose(name, bundle.files):
                message = (
                    f"The reference raises {name} on {show(case.arguments)}, so students must "
                    f"too. If the statement asks for that, write `raise {name}` in the reference. "
                    "If not, mend the reference or remove this test."
                )
                yield Finding("warning", *place_of_test(bundle, index), message)


def _large_tests(bundle: Exercise) -> Iterator[Finding]:
    """A judge's tests are often there to make slow programs fail, and here that is growth's job."""
    heaviest = max(bundle.tests, key=lambda case: case.fuel)
    for index, case in enumerate(bundle.tests):
        is_long = bundle.shape.script and len(thaw(case.arguments)[0]) > _LARGE_INPUT
        is_heavy = case is heaviest and case.fuel * ROOM_TO_BE_SLOW > bundle.request.test_fuel
        if is_long or is_heavy:
            why = "is large" if is_long else f"takes the reference {case.fuel:,} units of fuel"
            message = (
                f"This test {why}. A right but slow program may run out of fuel on it, and be "
                "called incorrect. Use a smaller one: worst_case supplies the large inputs."
            )
            yield Finding("warning", *place_of_test(bundle, index), message)


def check_rounding(bundle: Exercise) -> Iterator[Finding]:
    """Equality allows for rounding, but not for fewer digits. `compare` decides alone."""
    option, is_printed = bundle.judge.option, bundle.shape.answers_in_print
    digits = (_CAREFUL_DIGITS if option else _USUAL_DIGITS) if is_printed else 0
    calls = [(case.arguments, case.expected) for case in (*bundle.tests, *bundle.inputs)]
    for baseline in bundle.baselines:
        calls += [
            (baseline.inputs[n], baseline.expected[n]) for n in [*baseline.rungs][:_FEW_RUNGS]
        ]
    for arguments, answer in calls if option or is_printed else ():
        # A float that is only picked out of the arguments has not been rounded.
        other = _as_another_gives_it(answer, {*_fractional(arguments)}, digits)
        if other != answer and _refuses(bundle, arguments, answer, other):
            key = "keys.numbers_within(1e-6)" if is_printed else "keys.near"
            change = f"make {option}= allow for it, as {key} does"
            if not option:
                change = f"add compare={key}, with `from tracegrade import keys`"
            message = (
                f"A program that gives {show(other)} for {show(answer)} is incorrect, though it "
                f"only rounds in another way. Unless the statement rules that out, {change}."
            )
            line = option_line(bundle.files[ASSIGNMENT], option or "reference")
            yield Finding("warning", ASSIGNMENT, line, message)
            return


def _refuses(bundle: Exercise, arguments: Snapshot, expected: Snapshot, actual: Snapshot) -> bool:
    try:
        return not bundle.judge.accepts(bundle.shape, arguments, expected, actual)
    except Exception:  # Grading counts that as a wrong answer too.
        return True


def _as_another_gives_it(value: Snapshot, given: set[float], digits: int) -> Snapshot:
    """With the next float in place of each that was computed, and printed ones to `digits`."""
    if isinstance(value, str) and digits:
        return _LONG_FLOAT.sub(lambda found: f"{float(found[0]):.{digits}f}", value)
    if type(value) is not tuple:
        return value
    if value[0] != "float":
        return (value[0], *(_as_another_gives_it(part, given, digits) for part in value[1:]))
    computed = {*_fractional(value)} - given
    return snapshot(nextafter(computed.pop(), inf)) if computed else value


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
