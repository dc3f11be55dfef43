"""Grading a file, and keeping what a teacher needs to look at it again."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from tracegrade.bundle.prepared import Exercise
from tracegrade.grading.evidence import Evidence, Unreadable
from tracegrade.grading.examining import Handin, examine, examine_file
from tracegrade.grading.grader import conclude
from tracegrade.growth import Trend
from tracegrade.likeness.behaviour import Behaviour
from tracegrade.matching import Matcher
from tracegrade.model.result import FLAWED, Result
from tracegrade.model.students import Student
from tracegrade.model.traces import Recording
from tracegrade.submission import Submission
from tracegrade.teaching.inbox.idioms import idioms_of


@dataclass(frozen=True, eq=False)
class Program:
    """A graded file. It has a behaviour only if it is correct, and a submission if readable."""

    result: Result
    submission: Submission | None = None
    behaviour: Behaviour | None = None
    lines_run: frozenset[int] = frozenset()
    """The lines that ran while its behaviour was traced."""
    recording: Recording = field(default_factory=Recording)
    """Empty unless the examiner keeps recordings and the program is correct."""
    trend: Trend = field(default_factory=Trend)
    parts: tuple["Program", ...] = ()
    """For a homework: the file as each of its exercises saw it."""
    student: Student | None = None
    """None for a plain folder of files, and for a homework's parts."""
    authors: tuple[Student, ...] = ()
    """All who are known to have handed it in: the student, and the rest of a group."""

    def by(self, authors: tuple[Student, ...]) -> "Program":
        parts = tuple(replace(part, authors=authors) for part in self.parts)
        return replace(self, authors=authors, parts=parts)

    @property
    def by_exercise(self) -> tuple["Program", ...]:
        return self.parts or (self,)

    @cached_property
    def matcher(self) -> Matcher:
        return Matcher(self.recording)

    @cached_property
    def idioms(self) -> frozenset[str]:
        return idioms_of(self.source, self.lines_run)

    @property
    def source(self) -> str:
        return self.submission.source if self.submission else ""

    @property
    def growth_class(self) -> str | None:
        return self.result.growth.growth_class if self.result.growth else None

    @property
    def is_correct(self) -> bool:
        return self.result.verdict not in FLAWED

    @property
    def listing(self) -> list[tuple[int, str]]:
        """The numbered lines worth reading: what ran, without the tests and menus around it."""
        lines = self.source.split("\n")
        first, last = min(self.lines_run, default=1), max(self.lines_run, default=0)
        while 1 < first <= len(lines) and not lines[first - 1][:1].strip():
            first -= 1  # up to the `def` or `class`
        while last < len(lines) and not lines[last][:1].strip():
            last += 1
        return [(n, text) for n, text in enumerate(lines, 1) if first <= n <= last and text.strip()]


class Examiner:
    """Grades files with one bundle, and keeps what grouping and reporting need of each."""

    def __init__(self, bundle: Exercise, *, keep_recordings: bool = False) -> None:
        self._bundle = bundle
        self._keep_recordings = keep_recordings

    def examine_file(self, file: Handin) -> Program:
        return self._program(examine_file(file, self._bundle, trace=True))

    def examine(self, data: bytes, file: str) -> Program:
        return self._program(examine(data, self._bundle, file=file, trace=True))

    def _program(self, evidence: Evidence) -> Program:
        """The evidence of a whole class would not fit in memory, so most of it is let go."""
        graded = conclude(evidence)
        result, recording = graded.result, evidence.recording
        if isinstance(evidence.flaw, Unreadable):
            return Program(result)
        if graded.decision.flaw:
            return Program(result, evidence.submission)
        ran = {recording.locations[i].line for trace in recording.traces for i in trace.locations}
        return Program(
            result,
            evidence.submission,
            behaviour=evidence.behaviour,
            lines_run=frozenset(ran),
            recording=recording if self._keep_recordings else Recording(),
            trend=evidence.trend,
        )
