"""Checking the folders in `examples/`, and the strategies that they give by example."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePosixPath

from tracegrade.authoring.validation import did_you_mean
from tracegrade.bundle.example_folders import FEEDBACK, PROGRAMS, ExampleFolder
from tracegrade.bundle.files import EXAMPLES, examples, under
from tracegrade.bundle.prepared import Exercise
from tracegrade.grading.evidence import Evidence
from tracegrade.grading.gathering import gather
from tracegrade.grading.grader import Graded, conclude
from tracegrade.teaching.check.confusions import Sample, check_confusions
from tracegrade.teaching.check.findings import Checked, Finding, incorrect_example, why_unfinished


def check_folders(bundle: Exercise) -> Iterator[Finding]:
    """All that can be told with no program run."""
    specs = [spec.name for spec in bundle.specs]
    known = {*specs, *(folder.name for folder in bundle.folders)}
    for name, files in examples(bundle.files, PROGRAMS).items():
        if name not in known:
            yield Finding("error", files[0], 0, _why_unknown(bundle, name, specs))
    for name in specs:
        if (file := f"{EXAMPLES}/{name}/{FEEDBACK}") in bundle.files:
            message = (
                f"This is ignored: a spec is named {name}, so the folder only tests that spec. "
                "Delete this file, or rename the folder to make it a strategy of its own."
            )
            yield Finding("warning", file, 0, message)
    for folder in bundle.folders:
        yield from _check_contents(bundle, folder)
    for file in bundle.files:
        path = PurePosixPath(file)
        if str(path.parent) == EXAMPLES and path.suffix == ".py":
            message = "This example is not checked. Move it into examples/<strategy name>/."
            yield Finding("warning", file, 0, message)


def _why_unknown(bundle: Exercise, name: str, specs: Sequence[str]) -> str:
    problem = f"No spec is named {name!r}, and its folder has no {FEEDBACK}."
    for file in under(f"{EXAMPLES}/{name}", bundle.files):
        if file.lower().startswith("feedback") and not file.endswith(PROGRAMS):
            return f"{problem} Rename {file} to {FEEDBACK}."
    return (
        f"{problem}{did_you_mean(name, specs)} Add a {FEEDBACK} to make it a strategy by example, "
        "or name the folder after the function of its spec."
    )


def _check_contents(bundle: Exercise, folder: ExampleFolder) -> Iterator[Finding]:
    name, feedback = folder.name, folder.feedback_file
    if not folder.files:
        message = f"{name} has no example. Put two or three programs beside this, or delete it."
        yield Finding("error", feedback, 0, message)
    elif len(folder.files) == 1:
        message = (
            f"This is the only example of {name}, so its quirks count as much as its idea. "
            "Add one or two that are written differently."
        )
        yield Finding("warning", folder.files[0], 0, message)
    if problem := why_unfinished(name, folder.feedback):
        yield Finding("warning", feedback, 0, problem)
    for file in bundle.files:
        if file.startswith(f"{EXAMPLES}/{name}/") and file not in (feedback, *folder.files):
            message = f"This is not used. Only {FEEDBACK} and programs ({', '.join(PROGRAMS)}) are."
            yield Finding("warning", file, 0, message)


def check_by_example(bundle: Exercise, reference: Evidence) -> Checked:
    """Runs each example once, and again only to try other inputs on a pair that is confused."""
    findings: list[Finding] = []
    usable: dict[str, list[Evidence]] = {folder.name: [] for folder in bundle.folders}
    for folder in bundle.folders:
        for file in folder.files:
            graded = conclude(gather(bundle.files[file], bundle, file=file, trace=True))
            findings += _check_program(graded, folder.name)
            if graded.evidence.behaviour and not graded.decision.flaw:
                usable[folder.name].append(graded.evidence)
    twins = _twins(usable)
    for file, first in twins.items():
        message = f"This is the same program as {first}. Keep it in only one of the two folders."
        findings.append(Finding("warning", file, 0, message))
    sample = Sample(usable, reference, exempt=frozenset({*twins, *twins.values()}))
    confusions = check_confusions(bundle, sample)
    return Checked((*findings, *confusions.findings), confusions.summaries)


def _check_program(graded: Graded, strategy: str) -> Iterator[Finding]:
    file = graded.evidence.file
    if graded.decision.flaw:
        yield incorrect_example(graded.result)
    elif graded.evidence.behaviour is None:
        message = "This example is not used, as it could not be traced. Give smaller inputs=."
        yield Finding("warning", file, 0, message)
    elif graded.decision.shown:
        first = graded.decision.shown[0]
        message = (
            f"The spec {first.spec.name} matches this example, and a written spec comes first, so "
            f"such a program is not told of {strategy}. Make the spec observe more, or move the "
            f"example to {EXAMPLES}/{first.spec.name}/."
        )
        yield Finding("warning", file, min(first.match.lines, default=0), message)


def _twins(programs: Mapping[str, Sequence[Evidence]]) -> dict[str, str]:
    """Each file whose program an earlier folder has too, and the file there."""
    earlier: dict[tuple[str, ...], str] = {}
    twins: dict[str, str] = {}
    for own in programs.values():
        texts = {evidence.file: _lines(evidence.submission.source) for evidence in own}
        twins |= {file: earlier[text] for file, text in texts.items() if text in earlier}
        earlier |= {text: file for file, text in texts.items()}
    return twins


def _lines(source: str) -> tuple[str, ...]:
    return tuple(line.rstrip() for line in source.split("\n") if line.strip()[:1] not in ("", "#"))
