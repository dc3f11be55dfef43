"""What the commands that work through many files have in common."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import TypeVar

from tracegrade.cli.progress import with_progress
from tracegrade.cli.usage import UsageError
from tracegrade.grading.workers import Fault, map_in_order
from tracegrade.model.escaping import plain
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
                    self.status = 1
                    news = f"could not grade {outcome.item}, through no fault of the file"
                    print(plain(f"tracegrade: {news}: {outcome.reason}"), file=sys.stderr)
                else:
                    yield outcome


class Batch(Workers):
    """The files under `paths`. Creating one raises UsageError, before any work, for a bad path."""

    def __init__(self, paths: Sequence[str], jobs: int | None, *, ignore: Iterable[Path] = ()):
        super().__init__(jobs)
        self._paths = paths
        self._ignored = set(map(os.path.abspath, ignore))
        for path in paths:
            if not os.path.lexists(path):
                raise UsageError(f"There is no file or folder {plain(path, one_line=True)}.")
        if next(self._files(), None) is None:
            raise UsageError(f"There are no files in {plain(', '.join(paths), one_line=True)}.")

    def run(self, work: Callable[[str], Value], *, printing: bool = False) -> Iterator[Value]:
        """`work(file)` for each file, in order."""
        return self.map(work, self._files(), self.count, printing=printing)

    def count(self) -> int:
        return sum(1 for _ in self._files())

    def _files(self) -> Iterator[str]:
        return (f for f in find_files(self._paths) if os.path.abspath(f) not in self._ignored)
