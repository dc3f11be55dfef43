"""A platform's folder of one student's files, read as in a class's download."""

import os
from dataclasses import replace
from pathlib import Path

from tracegrade.bundle.prepared import Exercise
from tracegrade.grading.examining import examine_file
from tracegrade.grading.grader import conclude
from tracegrade.model.result import Result
from tracegrade.model.students import Student
from tracegrade.submission.classes.handed_in import Attempt
from tracegrade.submission.classes.trees import DiskNode


def grade_folder(folder: Path, exercise: Exercise) -> Result:
    """An empty folder is the student's doing, and gets a verdict. A missing one raises OSError."""
    os.listdir(folder)
    student = Student(origin="folders", name="")  # The platform knows who it is.
    attempt = Attempt(students=(student,), place="Your work", folders=(DiskNode(str(folder)),))
    result = conclude(examine_file(attempt, exercise)).result
    return replace(result, file=result.file.removeprefix(f"{folder}/"))
