"""`tracegrade check`: a bundle's test suite."""

import argparse
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from rich.text import Text

from tracegrade.bundle.files import examples, locate
from tracegrade.bundle.homework import Homework, exercises_of
from tracegrade.bundle.loading import load_bundle
from tracegrade.bundle.prepared import Bundle, Exercise
from tracegrade.cli.batches import Batch
from tracegrade.cli.downloads import add_layout_option
from tracegrade.cli.terminal import console
from tracegrade.cli.usage import add_jobs_option
from tracegrade.model.escaping import plain
from tracegrade.model.showing import counted
from tracegrade.teaching.check import (
    Finding,
    check_and_summarise,
    check_class,
    describe_ladders,
    has_errors,
    symptoms_of,
)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Exits with 0 if there are no errors, 1 if there are, and 2 if the bundle does not load."
    )
    parser.add_argument("bundle", type=Path, metavar="BUNDLE", help="the bundle's folder")
    parser.add_argument("--strict", action="store_true", help="fail on warnings too")
    parser.add_argument(
        "--against",
        nargs="+",
        metavar="PATH",
        help="a class's download, programs or folders: warn when many fail in one way",
    )
    add_layout_option(parser)
    add_jobs_option(parser)


def run(args: argparse.Namespace) -> int:
    batch = None
    if args.against:
        batch = Batch(args.against, args.jobs, layout=args.layout, bundle=args.bundle)
    bundle = load_bundle(args.bundle)
    report = check_and_summarise(bundle)
    findings = report.findings
    checked = _contents(bundle)
    if batch and has_errors(findings):
        checked.append("and none of the class until the errors are mended")
    elif batch:
        programs = list(batch.run(lambda file: symptoms_of(file, bundle)))
        findings += check_class(bundle, programs)
        correct = sum(all(symptom.kind == "none" for symptom in each) for each in programs)
        checked.append(f"{counted(len(programs), 'submission')} ({correct:,} correct)")
    print_findings(findings, args.bundle)
    for exercise in exercises_of(bundle):
        for line in describe_ladders(exercise):
            console().print(plain(line, one_line=True))
    for line in report.summaries:
        console().print(plain(line, one_line=True))
    counts = Counter(finding.severity for finding in findings)
    failed = bool(findings if args.strict else counts["error"])
    found = " and ".join(counted(count, severity) for severity, count in counts.items())
    outcome = ("failed" if failed else "passed") + (f" with {found}" if found else "")
    console().print(
        Text.assemble(
            f"{plain(bundle.name, one_line=True)} ",
            (outcome, "bold red" if failed else "bold green"),
            f": {', '.join(checked)}.",
        )
    )
    return int(failed) or (batch.status if batch else 0)


def _contents(bundle: Bundle) -> list[str]:
    exercises = exercises_of(bundle)
    folders = [folder for exercise in exercises for folder in exercise.folders]
    strategies = f"{len(folders)} {'strategy' if len(folders) == 1 else 'strategies'} by example"
    parts = [counted(len(exercises), "part")] if isinstance(bundle, Homework) else []
    return [
        *parts,
        counted(sum(len(exercise.tests) for exercise in exercises), "test"),
        counted(sum(len(exercise.specs) for exercise in exercises), "spec"),
        *([strategies] if folders else []),
        counted(sum(map(_count_examples, exercises)), "example"),
    ]


def _count_examples(exercise: Exercise) -> int:
    programs = examples(exercise.files) | {f.name: list(f.files) for f in exercise.folders}
    return sum(map(len, programs.values()))


def print_findings(findings: Iterable[Finding], folder: Path) -> None:
    """One line for each, in the form that editors can jump to."""
    output = console()
    for finding in findings:
        place = f"{locate(folder, finding.file)}{f':{finding.line}' if finding.line else ''}"
        output.print(
            Text.assemble(
                (f"{plain(place, one_line=True)}: ", "bold"),
                (f"{finding.severity}: ", "red" if finding.severity == "error" else "yellow"),
                plain(finding.message, one_line=True),
            )
        )
        if finding.paste:  # Wrapping it would break a text in two.
            output.print(Text(f"    {plain(finding.paste, one_line=True)}", "cyan"), soft_wrap=True)
