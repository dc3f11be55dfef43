"""What the commands that work through many files have in common."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import TypeVar

from tracegrade.cli.downloads import find_class
from tracegrade.cli.progress import with_progress
from tracegrade.cli.usage import UsageError
from tracegrade.grading.examining import Handin
from tracegrade.grading.workers import Fault, map_in_order
from tracegrade.model.escaping import plain
from tracegrade.model.freezing import frozen
from tracegrade.model.students import Student
from tracegrade.submission.folders import find_files

Item = TypeVar("Item")
Value = TypeVar("Value")


class Workers:
    """Works through items in parallel, showing progress, and our own faults on standard error."""

    def __init__(self, jobs: int | None) -> None:
        self._jobs = jobs
        self.status = 0
        """The exit status: 1 once we have failed on an item."""

    def map(
        self,
        work: Callable[[Item], Value],
        items: Iterable[Item],
        count: Callable[[], int],
        *,
        printing: bool = False,
    ) -> Iterator[Value]:
        with closing(map_in_order(work, items, self._jobs)) as outcomes:
            for outcome in with_progress(outcomes, count, printing=printing):
                if isinstance(outcome, Fault):
                    self._failed_on(outcome)
                else:
                    yield outcome

    def _failed_on(self, fault: Fault) -> None:
        self.status = 1
        news = f"could not grade {plain(fault.item, one_line=True)}, through no fault of the file"
        print(plain(f"tracegrade: {news}: {fault.reason}"), file=sys.stderr)


@frozen
class _Turn:
    """Stands for an attempt on its way to a worker, which has had the attempts since its fork."""

    number: int
    label: str

    def __str__(self) -> str:
        return self.label


class Batch(Workers):
    """The students of the downloads among `paths`, and then the files under the other paths.

    Creating one raises UsageError, before any work, for a bad path or download.
    """

    def __init__(
        self,
        paths: Sequence[str],
        jobs: int | None,
        *,
        layout: str | None = None,
        ignore: Iterable[Path] = (),
        bundle: str | Path | None = None,
        is_a_class: bool = False,
    ) -> None:
        """The folder `bundle` is never taken for a student's. `is_a_class` expects many of them."""
        super().__init__(jobs)
        self._ignored = set(map(os.path.abspath, ignore))
        for path in paths:
            if not os.path.lexists(path):
                raise UsageError(f"There is no file or folder {plain(path, one_line=True)}.")
        teachers = {os.path.abspath(bundle)} if bundle else set()
        found = find_class(paths, layout, self._ignored | teachers, is_a_class)
        self._attempts = found.attempts if found else []
        self._paths = found.plain if found else paths
        self.students = [student for attempt in self._attempts for student in attempt.students]
        self.ungraded: list[Student] = []
        """The students on whom we have failed so far."""
        if next(self._items(), None) is None:
            raise UsageError(f"There are no files in {plain(', '.join(paths), one_line=True)}.")

    def run(self, work: Callable[[Handin], Value], *, printing: bool = False) -> Iterator[Value]:
        """`work(handin)` for each file and attempt, in order. A group's attempt counts once."""
        return (value for value, _ in self.run_with_students(work, printing=printing))

    def run_with_students(
        self, work: Callable[[Handin], Value], *, printing: bool = False
    ) -> Iterator[tuple[Value, tuple[Student, ...]]]:
        """Each value with those whose work it is. A plain file is nobody's."""

        def work_on(item: str | _Turn) -> tuple[Value, tuple[Student, ...]]:
            if isinstance(item, str):
                return work(item), ()
            attempt = self._attempts[item.number]
            return work(attempt), attempt.students

        return self.map(work_on, self._items(), self.count, printing=printing)

    def count(self) -> int:
        return sum(1 for _ in self._items())

    def _failed_on(self, fault: Fault) -> None:
        super()._failed_on(fault)
        if isinstance(fault.item, _Turn):
            self.ungraded += self._attempts[fault.item.number].students

    def _items(self) -> Iterator[str | _Turn]:
        yield from (_Turn(number, str(attempt)) for number, attempt in enumerate(self._attempts))
        yield from (f for f in find_files(self._paths) if os.path.abspath(f) not in self._ignored)
