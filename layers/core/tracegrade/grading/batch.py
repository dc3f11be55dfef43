"""Grading many files and folders."""

from collections.abc import Iterable, Iterator
from contextlib import closing

from tracegrade.bundle.prepared import Bundle
from tracegrade.grading.examining import Handin, examine_file
from tracegrade.grading.grader import result_for
from tracegrade.grading.workers import Fault, map_in_order
from tracegrade.model.exceptions import RunnerError
from tracegrade.model.result import Result
from tracegrade.submission.folders import StrPath, find_files


def grade_files(
    paths: StrPath | Iterable[StrPath], bundle: Bundle, *, jobs: int | None = None
) -> Iterator[Result]:
    """Grade files, and the files under folders, yielding results in the order of `paths`.

    A file that cannot be read is `rejected`. Memory does not grow with the number of files.

    Args:
        jobs: How many processes grade at once. The default is one for each processor.

    Raises:
        RunnerError: The grader itself failed on some files, so they have no result. This comes
            last, after the results of all the others.
    """
    if jobs is not None and jobs < 1:
        raise ValueError(f"jobs must be at least 1, or None for all processors. It is {jobs}.")
    return _results(find_files(paths), bundle, jobs)


def _results(files: Iterable[str], bundle: Bundle, jobs: int | None) -> Iterator[Result]:
    first, faults = None, 0
    with closing(map_in_order(lambda file: grade_file(file, bundle), files, jobs)) as outcomes:
        for outcome in outcomes:
            if isinstance(outcome, Fault):
                first, faults = first or outcome, faults + 1
            else:
                yield outcome
    if first:
        others = f" and {faults - 1} more" if faults > 1 else ""
        raise RunnerError(f"Could not grade {first.item}{others}: {first.reason}")


def grade_file(file: Handin, bundle: Bundle) -> Result:
    return result_for(bundle, lambda exercise: examine_file(file, exercise))
