"""`tracegrade report BUNDLE [PATH...]`"""

import argparse
import os
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Final, Self

from tracegrade.cli import feedback_folder
from tracegrade.cli.classroom import add_class_options, open_classroom
from tracegrade.cli.gradebook_file import GradebookFile, print_list
from tracegrade.cli.safe_writing import replace_file, require_writable
from tracegrade.cli.stored_class import open_stored_class
from tracegrade.cli.usage import UsageError, points
from tracegrade.model.escaping import plain
from tracegrade.model.result import Result
from tracegrade.model.showing import counted
from tracegrade.model.students import Student
from tracegrade.teaching.inbox import Program
from tracegrade.teaching.report import gradebook, is_waiting, page

_NO_STUDENTS: Final = (
    "{} needs students, and these are plain files. Give the zip that you downloaded from your "
    "course's platform, or give each student a folder named by their login, id or e-mail address "
    "and add --from folders. A download that is not recognised needs --from too."
)


def configure(parser: argparse.ArgumentParser) -> None:
    add_class_options(parser)
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        default=Path("report.html"),
        metavar="FILE.html",
        help="where to write the page (default: report.html)",
    )
    parser.add_argument(
        "--csv",
        type=Path,
        metavar="FILE.csv",
        help="where to write the table of results (default: beside the page, with the same name)",
    )
    parser.add_argument(
        "--gradebook",
        type=Path,
        metavar="EXPORT.csv",
        help="fill in the marks in this file, which was exported from Canvas or Moodle",
    )
    parser.add_argument(
        "--column",
        metavar="TITLE",
        help="the gradebook's column (default: the one named after BUNDLE, or the only one)",
    )
    parser.add_argument(
        "--max-score",
        type=points,
        metavar="POINTS",
        help="scale the gradebook's marks to this (default: its column's maximum, if it has one)",
    )
    feedback = parser.add_mutually_exclusive_group()
    feedback.add_argument(
        "--feedback",
        type=Path,
        metavar="FOLDER",
        help="where to write each student's feedback (default: report-feedback, beside the page)",
    )
    feedback.add_argument("--no-feedback", action="store_true", help="write no feedback files")


def run(args: argparse.Namespace) -> int:
    outputs = _Outputs.asked_for(args)
    if args.course and not (args.paths or args.layout):
        with open_stored_class(args) as course:
            if course.students:
                outputs.check(course.assignment, course.students)
            programs = list(course.programs)
        return outputs.write(course.assignment, programs, stored=True)
    with open_classroom(args, ignore=outputs.paths()) as classroom:
        outputs.check(classroom.assignment, classroom.students)
        programs = list(classroom.programs)
    status = outputs.write(classroom.assignment, programs, classroom.ungraded)
    return status or classroom.workers.status


@dataclass(frozen=True)
class _Outputs:
    """All that the command writes. Whatever can be refused is refused before the grading."""

    html: Path
    csv: Path
    export: GradebookFile | None
    feedback: Path
    """It is not made unless there are students."""
    wants_feedback: bool
    needs_students: bool

    @classmethod
    def asked_for(cls, args: argparse.Namespace) -> Self:
        html = _checked(args.output, (".html", ".htm"))
        csv = _checked(args.csv or html.with_suffix(".csv"), (".csv",))
        if not args.gradebook and (args.column is not None or args.max_score):
            raise UsageError("--column and --max-score need --gradebook.")
        export = None
        if args.gradebook:
            _keep_apart(args.gradebook, {"-o": html, "--csv": csv})
            export = GradebookFile(args.gradebook, args.column, args.max_score)
        feedback = args.feedback or html.with_name(f"{html.stem}-feedback")
        needs_students = bool(export or args.feedback)
        return cls(html, csv, export, feedback, not args.no_feedback, needs_students)

    def paths(self) -> list[Path]:
        export = [self.export.path] if self.export else []
        return [self.html, self.csv, *export, *feedback_folder.own_paths(self.feedback)]

    def check(self, assignment: str, students: Sequence[Student]) -> None:
        if self.needs_students and not students:
            raise UsageError(_NO_STUDENTS.format("--gradebook" if self.export else "--feedback"))
        if self.wants_feedback:
            feedback_folder.check_folder(self.feedback)
        if self.export:
            self.export.check(assignment, students)

    def write(
        self,
        assignment: str,
        programs: Sequence[Program],
        ungraded: Sequence[Student] = (),
        *,
        stored: bool = False,
    ) -> int:
        """Returns the exit status."""
        if not programs:  # an empty report must not replace a good one
            print("tracegrade: Nothing was graded, so there is no report.", file=sys.stderr)
            return 1
        students = [program.student for program in programs]
        replace_file(self.html, page(assignment, programs, ungraded, stored=stored))
        replace_file(self.csv, gradebook((program.result for program in programs), students))
        print(plain(f"Wrote {self.html} and {self.csv}. Submissions: {len(programs):,}."))
        if stored:
            print("These are the results that students were sent. Nothing was graded again.")
        results = {program.student: program.result for program in programs if program.student}
        if results and self.wants_feedback:
            self._hand_back(assignment, results)
        if self.export:
            self.export.fill(assignment, [*filter(None, students), *ungraded], results)
        _list_unsettled(programs, ungraded)
        return 0

    def _hand_back(self, assignment: str, results: dict[Student, Result]) -> None:
        written = feedback_folder.write_feedback(self.feedback, assignment, results)
        print(plain(f"Wrote feedback for {counted(len(results), 'student')} to {self.feedback}."))
        if written.archive:
            print(plain(f"To hand it all back at once, upload {written.archive}."))
        print_list("Not replaced, because you wrote or edited them", written.kept)


def _list_unsettled(programs: Sequence[Program], ungraded: Sequence[Student]) -> None:
    print_list(
        "Efficiency is unknown, so the rest of the marks wait for you",
        (
            f"{_whose(program)}: {program.result.score} of {program.result.max_score} so far"
            for program in programs
            if is_waiting(program.result)
        ),
    )
    print_list(
        "No mark, because the result was stored before tracegrade gave marks",
        (_whose(program) for program in programs if program.result.score is None),
    )
    print_list("No mark, because tracegrade failed on their work", (s.label for s in ungraded))


def _whose(program: Program) -> str:
    return program.student.label if program.student else program.result.file


def _checked(path: Path, suffixes: tuple[str, ...]) -> Path:
    if path.suffix.lower() not in suffixes:  # or a slip such as `-o *.py` would destroy a program
        raise UsageError(f"Cannot write {path}: give a name that ends in {suffixes[0]}.")
    if os.path.isdir(path):
        raise UsageError(f"Cannot write {path}: it is a folder.")
    require_writable(path, path.parent)
    return path


def _keep_apart(export: Path, outputs: dict[str, Path]) -> None:
    for option, path in outputs.items():
        if os.path.exists(export) and os.path.exists(path) and os.path.samefile(export, path):
            raise UsageError(
                f"The report would be written over the gradebook {export}. Give it another name "
                f"with {option}."
            )
