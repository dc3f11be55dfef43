"""From what the reference does on the tests to what is expected of a program.

The same rules hold for a callable, which runs in the bundle's worker, and for a file, which runs in
the sandbox.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Final, NamedTuple

from tracegrade.authoring.validation import unusable
from tracegrade.bundle.judge import Judge
from tracegrade.model.exceptions import BundleError
from tracegrade.model.shapes import Shape
from tracegrade.model.showing import show
from tracegrade.model.values import TOO_LARGE, Snapshot, raised_names, thaw

# Unless the teacher raises one of these on purpose, it is a slip, and nobody's right answer.
_SLIPS: Final = frozenset(
    {
        *("NameError", "UnboundLocalError", "AttributeError", "SyntaxError", "EOFError"),
        *("ImportError", "ModuleNotFoundError", "RecursionError", "MemoryError"),
    }
)

Answering = Callable[[Shape], Sequence[Snapshot]]
"""The reference's answer to each of the calls, if the exercise had this shape."""


class Expectations(NamedTuple):
    shape: Shape
    changed: tuple[int, ...]
    answers: tuple[Snapshot, ...]


def is_raised_on_purpose(name: str, files: Mapping[str, bytes]) -> bool:
    statement = re.compile(rb"\braise\s+(?:\w+\.)*" + re.escape(name.encode()) + rb"\b")
    return any(
        statement.search(content)
        for file, content in files.items()
        if file.endswith((".py", ".ipynb")) and not file.startswith("examples/")
    )


def can_be_expected(name: str, files: Mapping[str, bytes]) -> bool:
    """Whether an exception of this class, if the reference raises it, is the right answer."""
    return name not in _SLIPS or is_raised_on_purpose(name, files)


def not_an_answer(shape: Shape, answer: Snapshot) -> str:
    """Why it cannot be compared and how to mend that, to end a sentence with; or nothing."""
    problem = unusable(answer)
    if problem and shape.function and answer != TOO_LARGE:
        return f"{problem} For objects and generators, write a driver that returns such data."
    return problem


def expectations(
    shape: Shape, calls: Sequence[Snapshot], answering: Answering, place: tuple[str, int]
) -> Expectations:
    """Raises BundleError, at the reference's `place`, if a program that does nothing would pass."""
    if shape.function:
        shape = replace(shape, arities=tuple(sorted({len(thaw(call)) for call in calls})))
    answers = answering(replace(shape, raises=True))
    shape = replace(shape, raises=any(map(raised_names, answers)))
    returned = [answer for answer in answers if not raised_names(answer)]
    if shape.script and not any(str(answer).strip() for answer in returned):
        raise BundleError(
            "The reference prints nothing on any test, so an empty program would pass. A script's "
            "answer is what it prints: check that it calls its `main` function.",
            *place,
        )
    if any(answer is not None for answer in returned):
        return Expectations(shape, (), tuple(answers))
    answers = answering(replace(shape, changes=True, prints=True))
    changed: set[int] = set()
    for arguments, answer in zip(calls, answers, strict=True):
        if not raised_names(answer):
            after, printed = thaw(answer)
            pairs = enumerate(zip(thaw(arguments), after, strict=True))
            changed.update(index for index, (old, new) in pairs if repr(old) != repr(new))
            shape = replace(shape, prints=shape.prints or bool(printed.strip()))
    shape = replace(shape, changes=bool(changed))
    if not (shape.changes or shape.prints or shape.raises):
        raise BundleError(
            "The reference returns None on every test, changes no argument and prints nothing, so "
            "a program that does nothing would pass. Return the result. If None is the right "
            "answer here, add a test that has another.",
            *place,
        )
    return Expectations(shape, tuple(sorted(changed)), tuple(_part(shape, a) for a in answers))


def _part(shape: Shape, answer: Snapshot) -> Snapshot:
    """Of the pair of both effects, what the exercise asks for."""
    if raised_names(answer) or (shape.changes and shape.prints):
        return answer
    assert isinstance(answer, tuple)
    _, after, printed = answer
    part: Snapshot = after if shape.changes else printed if shape.prints else None
    return part


def require_acceptance(judge: Judge, shape: Shape, arguments: Snapshot, answer: Snapshot) -> None:
    """Raises BundleError, with no place, if the teacher's function rejects the reference."""
    if judge.option and not judge.accepts(shape, arguments, answer, answer):
        parameters = "arguments, expected, actual" if judge.check else "expected, actual"
        raise BundleError(
            f"{judge.option} rejects the reference's own answer on {show(arguments)}. "
            f"Make {judge.option}({parameters}) return True when the answer is right."
        )
