"""Which of the student's own calls went wrong in a driver's test, and what led up to it."""

import re
from collections.abc import Iterator, Sequence
from typing import Final, NamedTuple

from tracegrade.grading.evidence import BadCall
from tracegrade.model.protocol import Step
from tracegrade.model.showing import shorten, show
from tracegrade.model.values import Snapshot, raised_names

_SHOWN_BEFORE: Final = 6
_MAX_CALL: Final = 100
_RAISES: Final = "to raise "
_NO_RETURN: Final = " Check that every path ends in a `return`."
_NO_ATTRIBUTE: Final = re.compile(r"'(\w+)' object has no attribute '(\w+)'").match


class Setting(NamedTuple):
    text: str
    line: int
    context: str
    """A sentence about the other calls, or nothing."""


def setting(bad: BadCall, whole_test: str) -> Setting:
    """The subject of the message: the call that failed, or the only one, or else the whole test."""
    story = bad.story
    if not story:
        return Setting(whole_test, 0, "")
    last = story[-1]
    if len(story) == 1 and not (bad.outcome.failure and bad.outcome.failure.line):
        return Setting(_call(last), last.line, "")
    if bad.outcome.failure and _has_failed(last):
        return Setting(_call(last), last.line, _before(story, last))
    calls = "The calls were" if len(story) > 1 else "The call was"
    return Setting("Your program", last.line, f"{calls}: {_listed(story)}.")


def first_wrong_step(bad: BadCall) -> Setting | None:
    """The whole message, if the wrong part of the answer is what one of the calls returned.

    Other calls may rightly return something else than the reference's, such as their own encoding.
    """
    wrong = {(show(ours), show(theirs)) for ours, theirs in differing_parts(bad)}
    is_empty = bad.outcome.value in (None, ("list",))
    references = {(step.number, _call(step)): step.result for step in bad.reference_story}
    for step in bad.story:
        right = references.get((step.number, _call(step)), step.result)
        if right == step.result:
            continue
        is_forgotten = is_empty and step.result == "None" and step is bad.story[-1]
        if (right, step.result) in wrong or is_forgotten or _RAISES in right + step.result:
            return Setting(_compared(step, right), step.line, _before(bad.story, step))
    return None


def failure_between_calls(bad: BadCall, subject: str) -> str:
    """For a failure when none of the student's code was running. Empty if it is like others."""
    failure, last = bad.outcome.failure, bad.story[-1] if bad.story else None
    assert failure
    error = failure.name + (f": {shorten(failure.detail)}" if failure.detail else "")
    if failure.name == "AssertionError" and failure.detail:  # The teacher's own words.
        error = shorten(failure.detail)
    if failure.kind == "misfit":
        return (
            f"{subject} could not be run: {shorten(failure.detail)}. "
            "Check its parameters against the assignment, and `self` in a method."
        )
    if last and _has_failed(last):
        return ""
    lacking = _NO_ATTRIBUTE(failure.detail) if failure.name == "AttributeError" else None
    if lacking and lacking[1][0].isupper() and lacking[1] != "NoneType":
        return f"Your `{lacking[1]}` has no `{lacking[2]}`. Check the name against the assignment."
    is_none = "NoneType" in failure.detail
    # Not all that the driver does is in the story, so the last call may have no part in this.
    is_last = last and (len(bad.story) == 1 or (is_none and last.result == "None"))
    result = f"{_call(last)} returned {last.result}, which" if last and is_last else "Your answer"
    if failure.kind == "driver":
        forgot = _NO_RETURN if is_none else ""
        return f"{result} is not what the assignment asks for ({error}).{forgot}"
    if last and failure.kind in ("time", "memory", "recursion"):
        return f"{result} could not be read to its end. Look for a cycle, or an endless series."
    return ""


def _has_failed(step: Step) -> bool:
    return not step.result or step.result.startswith(_RAISES)


def _compared(step: Step, right: str) -> str:
    if step.result.startswith(_RAISES):
        name = step.result.removeprefix(_RAISES)
        wanted = f"the right answer is {right}" if right != "None" else "it must not"
        return f"{_call(step)} raised {name}, but {wanted}."
    if right.startswith(_RAISES):
        return f"{_call(step)} raised nothing, but the right answer is {right}."
    advice = _NO_RETURN if step.result == "None" else ""
    return f"{_call(step)} returned {step.result}, but the right answer is {right}.{advice}"


def differing_parts(bad: BadCall) -> Iterator[tuple[Snapshot, Snapshot]]:
    """The two answers, the first parts of them that differ, the first parts of those, and so on."""
    pair: tuple[Snapshot, Snapshot] | None = bad.case.expected, bad.outcome.value
    while pair:
        yield pair
        ours, theirs = pair
        if not (isinstance(ours, tuple) and isinstance(theirs, tuple)) or raised_names(ours):
            return
        pair = next(((a, b) for a, b in zip(ours[1:], theirs[1:], strict=False) if a != b), None)


def _call(step: Step) -> str:
    """Without the name that its result is given."""
    return re.sub(r"^\w+ = ", "", step.call)


def _before(story: Sequence[Step], step: Step) -> str:
    earlier = [other for other in story if other.number < step.number]
    return f"Before it came: {_listed(earlier)}." if earlier else ""


def _listed(steps: Sequence[Step]) -> str:
    """The first call makes the object, and the last ones are the likeliest cause."""
    shown = [shorten(step.call, _MAX_CALL) for step in steps[-_SHOWN_BEFORE:]]
    left_out = steps[-1].number - len(shown)
    if left_out < 0:
        return "; ".join(shown)
    gap = [f"{left_out:,} more"] if left_out else []
    return "; ".join([shorten(steps[0].call, _MAX_CALL), *gap, *shown])
