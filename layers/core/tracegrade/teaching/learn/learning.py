"""Finding the strategies of a class that a bundle does not name yet. This writes no file."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Final, NamedTuple

from tracegrade.bundle.example_folders import MAX_EXAMPLES
from tracegrade.bundle.prepared import Exercise
from tracegrade.grading.gathering import gather
from tracegrade.grading.studying import example_of, study
from tracegrade.likeness.contrast import Example
from tracegrade.submission.piles import common_start
from tracegrade.teaching.inbox import Group, Program, group_unmatched
from tracegrade.teaching.learn.anonymising import anonymous_source
from tracegrade.teaching.learn.first_feedback import first_feedback
from tracegrade.teaching.learn.holding_back import Coverage, coverage, name_under
from tracegrade.teaching.learn.ledger import Ledger
from tracegrade.teaching.learn.shortlist import MAX_FOLDERS, MIN_EXAMPLES, MOST_EXAMPLES, by_merit

# Each is graded once more, as a copy.
_MAX_TRIED: Final = 10


class Copy(NamedTuple):
    original: Program
    source: str
    example: Example


@dataclass(frozen=True)
class Proposal:
    """One new folder."""

    name: str
    group: Group
    feedback: str
    copies: tuple[Copy, ...]


@dataclass(frozen=True)
class Lesson:
    proposals: tuple[Proposal, ...]
    sizes: Counter[str | None]
    """How many of the programs have each strategy, new or old, once the folders are written."""
    coverage: Coverage | None
    """None if nothing is new."""
    passed_over: int
    """Groups that an earlier run saw, or whose folder the teacher deleted."""
    ledger: Ledger


def learn(
    bundle: Exercise, programs: Sequence[Program], ledger: Ledger, taken: Collection[str] = ()
) -> Lesson:
    """`programs` are the class's correct ones. No proposal has one of the names in `taken`."""
    known = study(bundle)
    groups = [group for group in group_unmatched(programs) if len(group.programs) >= MIN_EXAMPLES]
    deleted = ledger.deleted(bundle)
    new = [group for group in groups if ledger.is_new(group) and group.id not in deleted]
    room = (MAX_EXAMPLES - sum(len(folder.files) for folder in bundle.folders)) // MOST_EXAMPLES
    names = {name.casefold() for name in (*taken, *(spec.name for spec in bundle.specs))}
    home = _common_folder(programs)
    proposals: list[Proposal] = []
    for group in by_merit(new):
        if len(proposals) < min(room, MAX_FOLDERS) and (copies := _copies(group, bundle, home)):
            name = next(name for name in _names(group) if name not in names)
            names.add(name)
            proposals.append(Proposal(name, group, first_feedback(group, bundle), copies))
    learnt = {each.name: [copy.example for copy in each.copies] for each in proposals}
    contrast = known.with_examples(learnt)
    sizes = Counter(name_under(contrast, program) for program in programs)
    proposals.sort(key=lambda proposal: -sizes[proposal.name])
    return Lesson(
        tuple(proposals),
        sizes,
        coverage(programs, known) if proposals else None,
        passed_over=len(groups) - len(new),
        ledger=ledger.after(
            seen=(program.source for program in programs),
            copied=(copy.original.source for each in proposals for copy in each.copies),
            written={each.name: [copy.source for copy in each.copies] for each in proposals},
        ),
    )


def _names(group: Group) -> Iterator[str]:
    yield group.id
    yield from (f"{group.id}_{number}" for number in count(2))


def _common_folder(programs: Sequence[Program]) -> str:
    """The start of every program's path, which therefore holds no student's name."""
    folders = common_start(program.result.file.split("/")[:-1] for program in programs)
    return "".join(f"{folder}/" for folder in folders)


def _copies(group: Group, bundle: Exercise, home: str) -> tuple[Copy, ...]:
    """None at all if there are too few. A copy counts only if it is graded as its original was."""
    copies: dict[str, Copy] = {}
    twins: list[Copy] = []
    for program in group.programs[:_MAX_TRIED]:
        assert program.submission
        file = program.result.file[len(home) :]
        source = anonymous_source(program.submission, bundle, file, program.authors)
        if source in copies:
            twins.append(copies[source]._replace(original=program))
        elif source and len(copies) < MOST_EXAMPLES:
            evidence = gather(source, bundle, trace=True)
            example = example_of(evidence)
            grows_alike = evidence.trend.growth_class == program.trend.growth_class
            if example and example.verdict == group.verdict and grows_alike:
                copies[source] = Copy(program, source, example)
    found = [*copies.values(), *twins[: max(MIN_EXAMPLES - len(copies), 0)]]
    return tuple(found) if len(found) >= MIN_EXAMPLES else ()
