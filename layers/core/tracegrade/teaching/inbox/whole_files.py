"""Examining a file against every part of a homework."""

from collections.abc import Callable

from tracegrade.bundle.homework import Homework, exercises_of
from tracegrade.bundle.prepared import Bundle
from tracegrade.grading.examining import Handin
from tracegrade.grading.joining import join_parts
from tracegrade.teaching.inbox.programs import Examiner, Program


class HomeworkExaminer:
    """Like an Examiner, but its programs have `parts`."""

    def __init__(self, homework: Homework) -> None:
        self._homework = homework
        self._examiners = {exercise.part: Examiner(exercise) for exercise in homework.exercises}

    def examine_file(self, file: Handin) -> Program:
        return self._whole(lambda examiner: examiner.examine_file(file))

    def examine(self, data: bytes, file: str) -> Program:
        return self._whole(lambda examiner: examiner.examine(data, file))

    def _whole(self, examine: Callable[[Examiner], Program]) -> Program:
        parts = self._homework.each(lambda exercise: examine(self._examiners[exercise.part]))
        result = join_parts([part.result for part in parts])
        return Program(result, parts[0].submission, parts=parts)


def examiner_for(bundle: Bundle) -> Examiner | HomeworkExaminer:
    if isinstance(bundle, Homework):
        return HomeworkExaminer(bundle)
    (exercise,) = exercises_of(bundle)
    return Examiner(exercise)
