"""What a student reads about a test that went wrong, in the terms of its kind of exercise."""

import re
from dataclasses import replace
from typing import Any, Final

from tracegrade.bundle.judge import effects_in
from tracegrade.bundle.prepared import Exercise
from tracegrade.grading.answers import mistakes_only
from tracegrade.grading.evidence import BadCall, Evidence
from tracegrade.grading.feedback import failures, stories
from tracegrade.grading.feedback.hints import answer_hint
from tracegrade.model.printed import first_difference
from tracegrade.model.showing import is_abridged, shorten, show, show_call
from tracegrade.model.values import TOO_LARGE, Snapshot, raised_names, snapshot, thaw

_MAX_INPUT: Final = 200
_MAX_OUTPUT: Final = 80
_SHOWS_A_TREE: Final = re.compile(r"[( ][A-Z]\w*\[").search


def describe_bad_call(bad: BadCall, evidence: Evidence) -> tuple[str, int]:
    """The message, and the line that it is about."""
    bundle, failure = evidence.bundle, bad.outcome.failure
    subject, line, context = name_call(bundle, bad.case.arguments), 0, ""
    if bundle.shape.driver:
        subject, line, context = stories.setting(bad, subject)
        # The functions that a driver passes in are known to the student by their own names.
        failure = failure and replace(failure, detail=failure.detail.replace("run.<locals>.", ""))
    if failure:
        message = failures.failure_message(subject, failure, evidence.submission, bundle.shape)
        if bundle.shape.driver and not failure.line:
            message = stories.failure_between_calls(bad, subject) or message
        if wanted := raised_names(bad.case.expected):
            message += f" The right answer is to raise {wanted[0]}."
    else:
        # Messages quote `bad`, and look for the difference in `wrong`.
        wrong = replace(bad, outcome=replace(bad.outcome, value=mistakes_only(bad, bundle)))
        if culprit := stories.first_wrong_step(wrong):
            message, line, context = culprit
        else:
            message = _wrong_answer(subject, bad, wrong, bundle)
    if bad.size:
        start = (
            message[0].lower() + message[1:] if message.startswith(("On ", "Your ")) else message
        )
        message = f"Your program passes the small tests, but not one of size {bad.size:,}: {start}"
    line = (failure.line if failure else 0) or line or evidence.function_line
    if bundle.shape.driver and _SHOWS_A_TREE(message):
        context += " A tree is written level by level, with None for a missing child."
    context += f" {evidence.submission.caveat}"
    return f"{message} {context.strip()}".rstrip(), line


def name_call(bundle: Exercise, arguments: Snapshot) -> str:
    """To begin a sentence with, and to be followed by a verb."""
    if bundle.shape.script:
        return f"On the input {_quoted(thaw(arguments)[0], _MAX_INPUT)}, your program"
    if bundle.shape.driver:
        return f"On the test {show_call('', arguments)}, your program"
    return show_call(bundle.function, arguments)


def _wrong_answer(subject: str, bad: BadCall, wrong: BadCall, bundle: Exercise) -> str:
    shape, expected, actual = bundle.shape, bad.case.expected, bad.outcome.value
    if raised_names(expected):
        return f"{subject} raised nothing, but the right answer is {show(expected)}."
    if shape.answers_in_print or shape.changes:
        try:
            return _wrong_effects(subject, bad, wrong, bundle)
        except (TypeError, ValueError, LookupError, AttributeError):  # It is too large to be sent.
            return f"{subject} left {show(TOO_LARGE)}."
    if shape.function:
        hint = answer_hint(expected, wrong.outcome.value)
        message = failures.wrong_answer_message(subject, expected, bad.outcome, hint)
    else:
        hint = _where_they_differ(wrong)
        message = f"{subject} gave {show(actual)}, but the right answer is {show(expected)}. {hint}"
    if bundle.judge.check:
        return message.replace("the right answer is", "a right answer is", 1).rstrip()
    return message.rstrip()


def _where_they_differ(bad: BadCall) -> str:
    """For a driver's answer. A hint about types would be about what the driver makes of it."""
    expected, actual = bad.case.expected, bad.outcome.value
    hint = answer_hint(expected, actual) if type(thaw(expected)) is type(thaw(actual)) else ""
    if not (is_abridged(expected) or is_abridged(actual)):
        return hint
    *outer, (ours, theirs) = stories.differing_parts(bad)
    if isinstance(ours, str) and isinstance(theirs, str):
        if found := first_difference(ours, theirs):
            shown = (token or "nothing" for token in (found.actual, found.expected))
            return "Yours has {} instead of {}.".format(*shown)
    elif outer and not (is_abridged(ours) or is_abridged(theirs)):
        return f"{hint} There yours has {show(theirs)} instead of {show(ours)}.".lstrip()
    return hint


def _wrong_effects(subject: str, bad: BadCall, wrong: BadCall, bundle: Exercise) -> str:
    ours, our_text = effects_in(bundle.shape, thaw(bad.case.expected))
    theirs, their_text = effects_in(bundle.shape, thaw(bad.outcome.value))
    faulty, faulty_text = effects_in(bundle.shape, thaw(wrong.outcome.value))
    for index in bundle.judge.changed:
        if ours[index] != faulty[index]:
            hint = answer_hint(snapshot(ours[index]), snapshot(faulty[index]))
            return _wrong_argument(subject, index, thaw(bad.case.arguments), ours, theirs, hint)
    if bundle.shape.changes and not bundle.shape.prints:  # The teacher's function rejected them.
        return f"{subject} left its arguments as {show(bad.outcome.value)}, which is not right."
    return _wrong_output(subject, our_text, their_text, faulty_text, bundle)


def _wrong_argument(
    subject: str, index: int, before: Any, ours: Any, theirs: Any, hint: str
) -> str:
    which = "its argument" if len(before) == 1 else f"argument {index + 1}"
    expected, actual = snapshot(ours[index]), snapshot(theirs[index])
    if theirs[index] == before[index]:
        return (
            f"{subject} left {which} unchanged, but it must become {show(expected)}. Check that "
            "you change the value that you are given: it is not enough to return a new one, or to "
            "give one the parameter's name."
        )
    return (
        f"{subject} left {which} as {show(actual)}, but it must be {show(expected)}. {hint}".strip()
    )


def _wrong_output(subject: str, expected: str, actual: str, faulty: str, bundle: Exercise) -> str:
    right = "a right output" if bundle.judge.check else "the right output"
    wanted = f"{right} is {_quoted(expected, _MAX_OUTPUT)}"
    if not expected.strip():
        wanted = "it must print nothing"
    if not actual.strip():
        advice = "Show the answer with `print`: " + (
            "check that the line which does so is reached."
            if bundle.shape.script
            else "returning it is not enough here."
        )
        return f"{subject} printed nothing, but {wanted}. {advice}"
    message = f"{subject} printed {_quoted(actual, _MAX_OUTPUT)}, but {wanted}."
    found = first_difference(expected, faulty, bundle.judge.accepts_token)
    if found is None:
        return f"{message} Check the spaces and the line breaks."
    if bundle.judge.check:  # Another right answer would differ too.
        return message
    if not found.actual:
        return f"{message} Yours ends where {found.expected} must come next."
    place = f"line {found.actual_line:,} of your output, item {found.item:,}"
    instead = f"instead of {found.expected}" if found.expected else "where the output must end"
    return f"{message} They first differ at {place}: {found.actual} {instead}."


def _quoted(text: str, limit: int) -> str:
    """On one line, with its line breaks written out."""
    return shorten(repr(text.rstrip("\n")[:limit]), limit)
