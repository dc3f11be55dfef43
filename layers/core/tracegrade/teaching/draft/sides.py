"""Which programs a draft should match, and which it should not."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Final

from tracegrade.bundle.example_folders import ExampleFolder
from tracegrade.bundle.files import examples as example_files
from tracegrade.bundle.prepared import Exercise
from tracegrade.grading.gathering import record_reference
from tracegrade.grading.studying import study
from tracegrade.likeness.behaviour import Behaviour
from tracegrade.likeness.contrast import Contrast, Example
from tracegrade.matching import Matcher
from tracegrade.teaching.check.decoys import any_loop
from tracegrade.teaching.inbox import Examiner, Program, group_unmatched

# A reference that fits the examples this well is of their strategy. It is more than it takes to
# name a program, since they have no rivals here: near relatives reach 0.72.
_OWN_REFERENCE: Final = 0.73


@dataclass(frozen=True)
class Sides:
    forbidden: Sequence[Matcher]
    """No draft may match one of these."""
    foils: Sequence[Matcher]
    """A value that one of these computes is a weak key value, even if covers keep it out."""
    rivals: Sequence[Program]
    """Known to have another strategy."""
    kin: Sequence[Program]
    """The examples, and the programs that the inbox groups with them or their folder names."""
    strangers: Sequence[Program]
    """The rest of the class. For a folder, only the programs that have another name."""


def sides_of(
    examples: Sequence[Program],
    pool: Sequence[Program],
    bundle: Exercise,
    folder: ExampleFolder | None,
    efficient: bool,
) -> Sides:
    own = {example.source for example in examples}
    examiner = Examiner(bundle, keep_recordings=True)
    paths = [path for paths in example_files(bundle.files).values() for path in paths]
    paths += [path for other in bundle.folders for path in other.files if path not in paths]
    rivals = [examiner.examine(bundle.files[path], path) for path in paths]
    rivals = [rival for rival in rivals if rival.source not in own]
    forbidden = [rival.matcher for rival in rivals] if folder else []
    foils = [Matcher(any_loop(bundle.traced, data=not efficient))]
    if not efficient:
        forbidden += [*foils, Matcher(record_reference(bundle))]
    elif behaviour := study(bundle).reference:
        if folder and study(bundle).name(behaviour, "efficient").strategy != folder.name:
            forbidden.append(Matcher(record_reference(bundle)))
        # Where there is nothing else to contrast the examples with, the reference has to do.
        is_alone = not pool and all(rival.result.verdict != "efficient" for rival in rivals)
        if is_alone and _fit(behaviour, examples) < _OWN_REFERENCE:
            foils.append(Matcher(record_reference(bundle)))
    opposite = "inefficient" if efficient else "efficient"
    if all(example.result.verdict != opposite for example in examples):
        rivals += [program for program in pool if program.result.verdict == opposite]

    # An example can be in the pool too. It counts once.
    everyone = [*pool, *(e for e in examples if all(e.source != p.source for p in pool))]
    kin = {program for program in everyone if program.source in own}
    if folder:
        kin.update(named_by(folder, pool))
        everyone = [p for p in everyone if p in kin or p.result.strategies]
    else:
        for group in group_unmatched(everyone):
            if any(program.source in own for program in group.programs):
                kin.update(group.programs)
    return Sides(
        forbidden,
        foils,
        rivals,
        kin=[program for program in everyone if program in kin],
        strangers=[program for program in everyone if program not in kin],
    )


def named_by(folder: ExampleFolder, pool: Sequence[Program]) -> list[Program]:
    return [p for p in pool if any(found.name == folder.name for found in p.result.strategies)]


def _fit(behaviour: Behaviour, examples: Sequence[Program]) -> float:
    own = [Example(e.result.file, "efficient", e.behaviour) for e in examples if e.behaviour]
    fits = Contrast({"": own}, None).name(behaviour, "efficient").fits
    return max((fit.score for fit in fits), default=0)
