"""Putting a bundle together in memory, and trying each version of it before it is offered."""

import ast
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil
from pathlib import Path
from typing import Final

from tracegrade.bundle.files import ASSIGNMENT, GIVEN
from tracegrade.bundle.homework import MAX_PARTS
from tracegrade.bundle.loading import bundle_from_files
from tracegrade.bundle.prepared import Exercise
from tracegrade.model.exceptions import BundleError
from tracegrade.model.showing import counted
from tracegrade.model.values import canonical, raised_names, thaw
from tracegrade.teaching.check import check_bundle, has_errors
from tracegrade.teaching.check.input_checks import ROOM_TO_BE_SLOW
from tracegrade.teaching.scaffold.from_solution import rendering
from tracegrade.teaching.scaffold.from_solution.any_order import ignores_order
from tracegrade.teaching.scaffold.from_solution.calls import Call
from tracegrade.teaching.scaffold.from_solution.collecting import collect, read_text
from tracegrade.teaching.scaffold.from_solution.guessing import guesses
from tracegrade.teaching.scaffold.from_solution.recording import TOO_HEAVY
from tracegrade.teaching.scaffold.from_solution.script_inputs import case_files, script_guesses

_MAX_TESTS: Final = 100
_MAX_FAILURES: Final = 10
# Not added unasked: tests of a sort may sort its answer too, to see that no item is lost.
_ANY_ORDER: Final = (
    "REVIEW the order of answers. A test seems to accept any, and the bundle only the solution's. "
    "To accept any, import keys from tracegrade, and give Assignment compare=keys.any_order."
)


@dataclass
class Draft:
    """A bundle's files, and what the teacher should know about them."""

    files: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def from_solution(solution: Path, tests: Path | None, function: str | None) -> Draft:
    """Raises ValueError if no bundle can be made."""
    source = read_text(solution)
    if solution.suffix.lower() == ".ipynb":
        raise ValueError(f"{solution} is a notebook. Export it as a .py file, and name that.")
    try:
        docstring = ast.get_docstring(ast.parse(source)) or ""
    except SyntaxError as error:
        raise ValueError(
            f"{solution}:{error.lineno or 1}: Not valid Python: {error.msg}."
        ) from error
    if tests and tests.resolve() == solution.resolve():
        tests = None
    if tests is None or not tests.is_dir():
        return _from_calls(solution, source, tests, function)
    if function:
        raise ValueError("--function does not go with a folder of inputs, which tests a script.")
    cases, left_out = case_files(tests)
    draft = Draft({"solution.py": source, **cases})
    if docstring:
        draft.files["statement.md"] = rendering.statement(solution.stem, docstring)
    if left_out:
        draft.notes.append(f"Left out as too large or too many: {', '.join(left_out)}.")
    try:
        plain = _load(draft.files, [])
        heaviest_first = sorted(plain.tests, key=lambda case: -case.fuel)
        bodies = script_guesses([thaw(case.arguments)[0] for case in heaviest_first])
        _finish(draft, "The script", plain, [], bodies)
    except BundleError as error:
        raise ValueError(f"{solution} does not work as a script on {tests}: {error}") from error
    return draft


def _from_calls(solution: Path, source: str, tests: Path | None, function: str | None) -> Draft:
    found = collect(solution, tests)
    names = [*dict.fromkeys(call.name for call in found.calls)]
    if names and function and function not in names:
        raise ValueError(f"The tests do not call {function}. They call: {', '.join(names)}.")
    names = [function] if function else [n for n in names if n not in found.helpers] or names
    if len(names) > MAX_PARTS:
        listed = ", ".join(names)
        raise ValueError(f"A homework has at most {MAX_PARTS} parts. Pick a --function: {listed}.")
    failures = [text for text, by in found.failures if not (function and by) or function in by]
    draft = Draft(notes=[f"Failed: {failure}" for failure in failures[:_MAX_FAILURES]])
    if failures[_MAX_FAILURES:]:
        draft.notes.append(f"Failed: {len(failures) - _MAX_FAILURES} more.")
    shared = {f"{GIVEN}/{name}": read_text(solution.with_name(name)) for name in found.modules}
    if shared:
        draft.notes.append(f"The solution needs {', '.join(shared)}, which students can use too.")
    parts, tests_text = {}, read_text(tests) if tests else source
    for name in names:
        part = Draft({"solution.py": source, **shared}, draft.notes)
        if docstring := found.docstrings.get(name) or found.docstrings.get(""):
            part.files["statement.md"] = rendering.statement(f"`{name}`", docstring)
        calls = [call for call in found.calls if call.name == name]
        try:
            if _exercise(part, calls):
                parts[name] = part.files
                if ignores_order(tests_text, name):
                    draft.notes.append(f"{name}: {_ANY_ORDER}")
        except BundleError as error:
            draft.notes.append(f"{name}: left out, because its bundle does not work. {error}")
        for problem, count in Counter(call.problem for call in calls if call.problem).items():
            draft.notes.append(f"{name}: left out {counted(count, 'call')}: {problem}.")
    if not parts:
        raise ValueError("\n  ".join([_why_nothing(solution, tests, draft), *draft.notes]))
    for name, files in parts.items():
        prefix = f"{name}/" if len(parts) > 1 else ""
        draft.files |= {prefix + path: files[path] for path in sorted(files)}
    return draft


def _why_nothing(solution: Path, tests: Path | None, draft: Draft) -> str:
    if draft.notes:
        return "The tests gave no call that a bundle can use."
    if tests:
        return f"No test in {tests} calls a function or a method of {solution}."
    return (
        f"{solution} has no doctests that call it. Give --tests a separate unittest, pytest or "
        "doctest file or, for a script, a folder of .in files."
    )


def _usable(calls: Sequence[Call], notes: list[str]) -> list[Call]:
    """Each test once, and the shortest first, since a student reads about the first that fails."""
    tests = {repr(c.test): c for c in calls if not c.problem and (c.steps != [] or c.raised)}
    if len(tests) > _MAX_TESTS:
        notes.append(f"{calls[0].name}: took a sample of {len(tests):,} different calls.")
    stride = max(ceil(len(tests) / _MAX_TESTS), 1)
    return [tests[text] for text in sorted(tests, key=len)[::stride]]


def _mark_unfit(calls: Sequence[Call], plain: Exercise) -> None:
    """Gives a `problem` to each call that went wrong when the bundle repeated it on its own."""
    most = plain.request.test_fuel // ROOM_TO_BE_SLOW
    has_light = any(case.fuel <= most and not raised_names(case.expected) for case in plain.tests)
    is_returned = not (plain.shape.changes or plain.shape.prints)
    for call, case in zip(calls, plain.tests, strict=True):
        if call.raised or raised_names(case.expected):
            is_same = bool(call.raised) == bool(raised_names(case.expected))
        else:
            is_same = not is_returned or canonical(call.answer) == canonical(case.expected)
        if call.steps is None and not is_same:
            call.problem = "the answer depends on chance, or on what the test did before"
        elif has_light and case.fuel > most:
            call.problem = TOO_HEAVY


def _exercise(draft: Draft, recorded: Sequence[Call]) -> bool:
    """Adds the files for one function or class, unless it has no test. Raises BundleError."""
    if not (tried := _usable(recorded, draft.notes)):
        return False
    if tried[0].steps is not None:
        draft.files["driver.py"] = rendering.driver(tried)
    plain = _load(draft.files, tried)
    _mark_unfit(tried, plain)
    if not (calls := [call for call in tried if not call.problem]):
        return False
    if len(calls) < len(tried):
        plain = _load(draft.files, calls)
    pairs = sorted(zip(calls, plain.tests, strict=True), key=lambda pair: -pair[1].fuel)
    bodies = (
        [*lines, rendering.returning(calls[0], names)]
        for lines, names in guesses([call for call, _ in pairs])
    )
    _finish(draft, calls[0].name, plain, calls, bodies)
    return True


def _finish(
    draft: Draft, name: str, plain: Exercise, calls: Sequence[Call], bodies: Iterable[list[str]]
) -> None:
    """Adds assignment.py, with the first body that works. One on which work grows is preferred."""
    chosen: Sequence[str] = ()
    growth = ""
    for body in dict.fromkeys(map(tuple, bodies)):
        measured = _growth(draft.files, calls, body) if growth in ("", "1") else ""
        if measured and measured != growth:
            chosen, growth = body, measured
    said = f"REVIEW the proposed worst_case, a guess on which the solution's growth is {growth}."
    if growth == "1":
        said += " If the solution stops early on it, right programs will be called slow."
    if not chosen:
        for finding in check_bundle(plain):
            if finding.severity == "error":
                raise BundleError(finding.message, finding.file, finding.line)
        said = "No worst_case could be proposed. Write one, or growth is not measured."
    draft.files[ASSIGNMENT] = rendering.assignment(calls, chosen)
    draft.notes.append(f"{name}: {counted(len(plain.tests), 'test')}. {said}")


def _growth(files: Mapping[str, str], calls: Sequence[Call], body: Sequence[str]) -> str:
    """The reference's growth on this worst case, or nothing if the worst case is of no use."""
    try:
        bundle = _load(files, calls, body)
    except BundleError:
        return ""
    baseline = bundle.baselines[0]
    # An exception, or a None that no test expects, shows an input that the problem rules out.
    allows_none = any(case.expected is None for case in bundle.tests)
    answers = baseline.expected.values()
    if any(raised_names(answer) or (answer is None and not allows_none) for answer in answers):
        return ""
    caught = {call.raised for call in calls if call.raised and call.steps}
    if any(name in thaw(answer) for name in caught for answer in answers):
        return ""
    is_fixed = len({*baseline.inputs.values()}) == 1
    if is_fixed or has_errors(check_bundle(bundle)):
        return ""
    return baseline.profile.estimate.best.growth_class


def _load(files: Mapping[str, str], calls: Sequence[Call], body: Sequence[str] = ()) -> Exercise:
    whole = {**files, ASSIGNMENT: rendering.assignment(calls, body)}
    bundle = bundle_from_files("new", {path: text.encode() for path, text in whole.items()})
    assert isinstance(bundle, Exercise)
    if bundle.obstacle:
        raise bundle.obstacle
    return bundle
