"""Getting as much graded as a faulty machine and the platform's time limit allow."""

import signal
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Final, NoReturn, TypeVar

from tracegrade.bundle.homework import exercises_of
from tracegrade.bundle.prepared import Bundle, Exercise
from tracegrade.model.exceptions import RunnerError
from tracegrade.model.result import Result

_TRIES: Final = 3

Value = TypeVar("Value")


class OutOfTime(BaseException):
    """Not an Exception, so that no `except Exception` in a bundle takes it for a wrong answer."""


@contextmanager
def deadline(seconds: float) -> Iterator[None]:
    def ring(*_: object) -> NoReturn:
        raise OutOfTime(f"Grading was stopped after {seconds:g} seconds.")

    before = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def retried(work: Callable[[], Value]) -> Value:
    for _ in range(_TRIES - 1):
        try:
            return work()
        except RunnerError as error:
            print(f"The sandbox failed, so it is tried again: {error}")
    return work()


def grade_parts(bundle: Bundle, grade: Callable[[Exercise], Result]) -> dict[str, Result | None]:
    """Each exercise's result by its `part`, or None after a fault, which staff are told of."""
    exercises = exercises_of(bundle)
    results: dict[str, Result | None] = {exercise.part: None for exercise in exercises}
    try:
        for exercise in exercises:
            try:
                results[exercise.part] = retried(partial(grade, exercise))
            except Exception:
                traceback.print_exc()
    except OutOfTime:
        traceback.print_exc()
    return results
