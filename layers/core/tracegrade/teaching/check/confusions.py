"""Which strategies by example cannot be told apart, and whether another input would do it.

Each example in turn is left out, and is named from the rest as a student's program would be.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Final

from tracegrade.bundle.definition import Case
from tracegrade.bundle.prepared import Exercise
from tracegrade.grading.evidence import Evidence
from tracegrade.grading.gathering import record, request_for
from tracegrade.grading.studying import example_of
from tracegrade.likeness.contrast import Contrast, Naming
from tracegrade.model.showing import counted
from tracegrade.teaching.check.findings import Checked, Finding
from tracegrade.teaching.check.other_inputs import inputs_to_try, text_to_paste

# By which an input must put a confused example's own strategy ahead. Less may be luck.
_MEASURABLE_LEAD: Final = 0.03

_Pair = frozenset[str]


@dataclass(frozen=True)
class Sample:
    """The examples that are correct and were traced, by strategy."""

    programs: Mapping[str, Sequence[Evidence]]
    reference: Evidence
    exempt: frozenset[str]
    """Files that are never left out, since it is known what they would be taken for."""


@dataclass(frozen=True)
class _LeftOut:
    file: str
    strategy: str
    naming: Naming
    rivals: tuple[str, ...]
    """The other strategies whose name it gets, or ties with."""
    odd_verdict: str
    """Its verdict, if no other example of its folder has that."""

    @property
    def is_right(self) -> bool:
        return self.naming.strategy == self.strategy

    @property
    def pairs(self) -> list[_Pair]:
        return [frozenset((self.strategy, rival)) for rival in self.rivals]

    def lead_within(self, pair: _Pair) -> float:
        scores = {fit.strategy: fit.score for fit in self.naming.fits}
        (other,) = pair - {self.strategy}
        return scores[self.strategy] - scores[other]


def check_confusions(bundle: Exercise, sample: Sample) -> Checked:
    before = [*_leave_each_out(sample)]
    pairs = dict.fromkeys(pair for left in before for pair in left.pairs)
    mended: dict[tuple[Case, ...], set[_Pair]] = {}
    for inputs in inputs_to_try(bundle) if pairs else ():
        if retraced := _retraced(sample, replace(bundle, inputs=inputs)):
            mended[inputs] = _mended(before, [*_leave_each_out(retraced)])
            if len(mended[inputs]) == len(pairs):
                break
    best_first = sorted(mended, key=lambda inputs: -len(mended[inputs]))
    findings = []
    for pair in pairs:
        better = next((inputs for inputs in best_first if pair in mended[inputs]), None)
        findings.append(_warning(bundle, pair, before, better))
    return Checked(tuple(findings), (_summary(bundle, before),) if before else ())


def _leave_each_out(sample: Sample) -> Iterator[_LeftOut]:
    """A folder's only example is not left out: nothing would remain of its strategy."""
    examples = {
        name: [*filter(None, map(example_of, own))] for name, own in sample.programs.items()
    }
    for name, own in examples.items():
        for example in own:
            rest = [other for other in own if other is not example]
            if rest and example.file not in sample.exempt:
                contrast = Contrast({**examples, name: rest}, sample.reference.behaviour)
                naming = contrast.name(example.behaviour, example.verdict)
                rivals = (n for n in contrast.leaders(naming, example.verdict) if n != name)
                odd = "" if contrast.allows(name, example.verdict) else example.verdict
                yield _LeftOut(example.file, name, naming, tuple(rivals), odd)


def _retraced(sample: Sample, trial: Exercise) -> Sample | None:
    """On the inputs of `trial`. None if one of them is too much for some program."""

    def retrace(evidence: Evidence) -> Evidence | None:
        recording = record(request_for(evidence.submission, trial), trial)
        is_whole = len(recording.traces) == len(trial.inputs) and recording.traces[-1].complete
        return replace(evidence, bundle=trial, recording=recording) if is_whole else None

    reference = retrace(sample.reference) if sample.reference.behaviour else sample.reference
    if reference is None:
        return None
    programs: dict[str, list[Evidence]] = {name: [] for name in sample.programs}
    for name, own in sample.programs.items():
        for evidence in own:
            if (again := retrace(evidence)) is None:
                return None
            programs[name].append(again)
    return Sample(programs, reference, sample.exempt)


def _mended(before: Sequence[_LeftOut], after: Sequence[_LeftOut]) -> set[_Pair]:
    """The pairs whose confused examples are now clearly right, if no example is worse off."""
    both = [*zip(before, after, strict=True)]
    for old, new in both:
        has_new_rival = not set(new.rivals).issubset(old.rivals)
        if has_new_rival or (old.is_right and not new.is_right):
            return set()
    return {pair for old in before for pair in old.pairs} - {
        pair
        for old, new in both
        for pair in old.pairs
        if not new.is_right or new.lead_within(pair) < _MEASURABLE_LEAD
    }


def _warning(
    bundle: Exercise, pair: _Pair, outcomes: Sequence[_LeftOut], better: Sequence[Case] | None
) -> Finding:
    confused = (left for left in outcomes if pair in left.pairs)
    worst, *others = sorted(confused, key=lambda left: left.lead_within(pair))
    (rival,) = pair - {worst.strategy}
    fate = f"is taken for {rival}" if worst.naming.strategy else f"ties with {rival}"
    also = f" (also confused: {', '.join(left.file for left in others)})" if others else ""
    message = (
        f"{worst.strategy} and {rival} cannot be told apart: when it is left out, this example "
        f"{fate}{also}. "
    )
    if worst.odd_verdict:
        message += f"No other example of {worst.strategy} is {worst.odd_verdict}. "
        return Finding("warning", worst.file, 0, f"{message}Move it, or add one that is like it.")
    if better is None:
        message += (
            "No other input that was tried helps. Move the example if it is in the wrong folder, "
            "add one that is like it, or merge the two folders."
        )
        return Finding("warning", worst.file, 0, message)
    how = "add this to inputs=[...]" if bundle.inputs else "give Assignment these inputs"
    message += f"If it is in the right folder, {how}, which tells the two apart:"
    return Finding("warning", worst.file, 0, message, paste=text_to_paste(bundle, better))


def _summary(bundle: Exercise, outcomes: Sequence[_LeftOut]) -> str:
    right = sum(left.is_right for left in outcomes)
    confused = sum(bool(left.rivals) for left in outcomes)
    whose = f" of part {bundle.part}" if bundle.part else ""
    return (
        f"Leaving out {counted(len(outcomes), 'example')}{whose}, one at a time: {right} named "
        f"rightly, {confused} confused, {len(outcomes) - right - confused} not named."
    )
