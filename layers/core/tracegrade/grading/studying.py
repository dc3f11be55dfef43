"""Running a bundle's examples, once, to learn what tells its strategies apart."""

from collections.abc import Sequence
from typing import Final
from weakref import WeakKeyDictionary

from tracegrade.bundle.cache import Entry, entry_for
from tracegrade.bundle.files import examples
from tracegrade.bundle.prepared import Exercise, encoded_arguments
from tracegrade.grading.deciding import decide
from tracegrade.grading.evidence import Evidence
from tracegrade.grading.gathering import gather
from tracegrade.likeness.behaviour import Behaviour
from tracegrade.likeness.contrast import Contrast, Example
from tracegrade.model.protocol import Runner, encode_request

# Of one spec's examples, which are tests and can be many.
_MAX_RIVALS: Final = 6

_STUDIED: Final[WeakKeyDictionary[Exercise, Contrast]] = WeakKeyDictionary()


def study(bundle: Exercise, runner: Runner | None = None) -> Contrast:
    """Only the first call for a bundle runs anything. An example that is not correct is left out.

    Examples are students' code. They run in `runner`, which must be one that no student shares, or
    else in a sandbox on this machine. The reference always runs in the latter.
    """
    if bundle not in _STUDIED:
        entry = None if runner else _entry(bundle)
        contrast = entry.read(Contrast) if entry else None
        if contrast is None:
            contrast = _run_examples(bundle, runner)
            # One that failed may only have met a busy machine.
            wanted = sum(map(len, _files(bundle).values()))
            if entry and sum(map(len, contrast.examples.values())) == wanted:
                entry.write(contrast)
        _STUDIED[bundle] = contrast
    return _STUDIED[bundle]


def example_of(evidence: Evidence) -> Example | None:
    decision = decide(evidence)
    if decision.flaw or evidence.behaviour is None:
        return None
    return Example(evidence.file, decision.verdict, evidence.behaviour)


def _files(bundle: Exercise) -> dict[str, Sequence[str]]:
    """The examples of each strategy. A spec's matter only as rivals of those by example."""
    tests = examples(bundle.files) if bundle.folders else {}
    rivals = {spec.name: tests.get(spec.name, [])[:_MAX_RIVALS] for spec in bundle.specs}
    return {**{folder.name: folder.files for folder in bundle.folders}, **rivals}


def _run_examples(bundle: Exercise, runner: Runner | None) -> Contrast:
    correct = {}
    for name, files in _files(bundle).items():
        ran = (gather(bundle.files[f], bundle, runner, file=f, trace=True) for f in files)
        correct[name] = [*filter(None, map(example_of, ran))]
    written = frozenset(spec.name for spec in bundle.specs)
    return Contrast(correct, _reference_behaviour(bundle), written)


def _reference_behaviour(bundle: Exercise) -> Behaviour | None:
    """None if it is not a correct submission, as when it makes a call that students may not."""
    return gather(bundle.reference.source, bundle, trace=True).behaviour


def _entry(bundle: Exercise) -> Entry | None:
    """The bundle's code may have read more than its files, so the key has what it computed too."""
    computed = {
        ".request": encode_request(bundle.request),
        ".traced": b"\n".join(encoded_arguments(bundle.traced)),
        ".reference": bundle.reference.source.encode(),
    }
    return entry_for(f"the examples of {bundle.name}", {**bundle.files, **computed})
