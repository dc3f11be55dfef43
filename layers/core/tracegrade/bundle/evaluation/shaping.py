"""From an Assignment's options and the files that they name to a Shape and a reference."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from tracegrade.authoring.assignment import Assignment
from tracegrade.authoring.validation import OptionError, did_you_mean
from tracegrade.bundle.definition import Reference
from tracegrade.bundle.evaluation.driver_file import DriverFile, read_driver
from tracegrade.bundle.evaluation.given import encoded, given_files, supplied_classes
from tracegrade.bundle.files import ASSIGNMENT, GIVEN
from tracegrade.model.exceptions import BundleError
from tracegrade.model.shapes import Shape
from tracegrade.model.values import Snapshot
from tracegrade.submission import SubmissionError, Wanted, read_submission


class Shaping:
    """Making one raises BundleError, or OptionError for the Assignment's own line."""

    def __init__(
        self, assignment: Assignment, files: Mapping[str, bytes], calls: Sequence[Snapshot]
    ) -> None:
        given = given_files(files)
        supplied = supplied_classes(assignment.prelude, given)
        shape = Shape(assignment.function, script=assignment._script, given=encoded(given))
        self.reference: Reference | None = None
        """None if it is a callable."""
        self.driver: DriverFile | None = None
        if isinstance(assignment.reference, str):
            self.reference = _read_reference(assignment.reference, files, shape)
        if assignment._driver and self.reference:
            file = _own_file("driver", assignment._driver, files)
            if file == self.reference.file:
                raise OptionError(
                    "The driver is sent to the runner, so it cannot be the reference."
                )
            self.driver = driver = read_driver(files[file], file, shape.given_modules)
            names = driver.names(self.reference.source, calls)
            # A driver that asks only for the teacher's classes is testing the student's own.
            tested = [name for name in names if name not in supplied] or names
            supplied = {name: module for name, module in supplied.items() if name not in tested}
            shape = replace(
                shape, driver=driver.source, helpers=driver.helpers, asked_for=tuple(tested)
            )
        self.shape = replace(shape, supplied=tuple(supplied.items()))


def _read_reference(name: str, files: Mapping[str, bytes], shape: Shape) -> Reference:
    file = _own_file("reference", name, files)
    try:
        return Reference(read_submission(files[file], file, Wanted(shape.names)).source, file)
    except SubmissionError as error:
        raise BundleError(str(error), file) from error


def _own_file(option: str, name: str, files: Mapping[str, bytes]) -> str:
    file = str(PurePosixPath(name))
    if file not in files or not file.endswith((".py", ".ipynb")):
        hint = " To use a function, pass it without quotes." if option == "reference" else ""
        raise OptionError(
            f"{option}= names {name[:80]!r}, but the bundle has no such Python file."
            f"{did_you_mean(file, files) or hint}",
            option,
        )
    if file == ASSIGNMENT or file.startswith(f"{GIVEN}/"):
        raise OptionError(
            f"The {option} must be a file of its own, outside given/, which programs can read.",
            option,
        )
    return file
