"""`tracegrade explain BUNDLE FILE`"""

import argparse
import os
from collections.abc import Iterator

from rich.text import Text

from tracegrade.bundle.homework import blaming_part, exercises_of
from tracegrade.bundle.loading import load_bundle
from tracegrade.bundle.prepared import Bundle, Exercise
from tracegrade.cli.example_page import example_page
from tracegrade.cli.render import VERDICT_STYLES
from tracegrade.cli.rows import row
from tracegrade.cli.spec_page import SpecPage
from tracegrade.cli.terminal import console
from tracegrade.cli.usage import UsageError
from tracegrade.grading.evidence import Unreadable
from tracegrade.grading.examining import examine_file
from tracegrade.grading.gathering import record_reference
from tracegrade.grading.grader import Graded, conclude
from tracegrade.model.escaping import plain
from tracegrade.model.result import Result
from tracegrade.teaching.explain import explain


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("bundle", metavar="BUNDLE", help="the assignment's folder")
    parser.add_argument("file", metavar="FILE", help="one student's script, notebook or zip")
    parser.add_argument(
        "--spec",
        metavar="NAME",
        help="explain this spec or folder of examples, not the nearest one",
    )


def run(args: argparse.Namespace) -> int:
    if not os.path.isfile(args.file):
        raise UsageError(f"There is no file {args.file}. explain takes one program.")
    bundle = load_bundle(args.bundle)
    exercises = _to_explain(bundle, args.spec)
    graded = [_graded(args.file, exercise, bundle) for exercise in exercises]
    if all(isinstance(each.evidence.flaw, Unreadable) for each in graded):
        raise UsageError(f"{args.file}: {graded[0].result.message}")
    pages = [Text("\n").join(_explained(each, args.spec)) for each in graded]
    console().print(Text("\n\n").join(pages), soft_wrap=True)
    return 0


def _to_explain(bundle: Bundle, only: str | None) -> list[Exercise]:
    """The exercises that have the strategy named `only`, or else any strategy."""
    exercises = exercises_of(bundle)
    names = dict.fromkeys(name for exercise in exercises for name in _strategies(exercise))
    if not names:
        raise UsageError(
            "This bundle has no specs yet, and no strategies by example. Put a few programs and a "
            "feedback.md into examples/NAME/, or have `tracegrade draft` write a spec."
        )
    if only not in (None, *names):
        raise UsageError(f"No strategy is named {only}. The bundle has {', '.join(names)}.")
    return [e for e in exercises if any(only in (None, name) for name in _strategies(e))]


def _strategies(exercise: Exercise) -> list[str]:
    return [spec.name for spec in exercise.specs] + [folder.name for folder in exercise.folders]


def _graded(file: str, exercise: Exercise, bundle: Bundle) -> Graded:
    with blaming_part(exercise.part, bundle.files):
        return conclude(examine_file(file, exercise))


def _explained(graded: Graded, only: str | None) -> Iterator[Text]:
    evidence, result = graded.evidence, graded.result
    yield _verdict(result)
    if graded.decision.flaw:
        yield row("", result.message)
        yield row("", "Only correct programs are matched.")
        return
    bundle = evidence.bundle
    if any(only in (None, spec.name) for spec in bundle.specs):
        explanation = explain(graded, record_reference(bundle), only=only)
        is_named = bool(graded.decision.by_example) and not only
        yield from SpecPage(bundle, evidence.submission).lines(explanation, is_named=is_named)
    if any(only in (None, folder.name) for folder in bundle.folders):
        yield from example_page(graded, only)


def _verdict(result: Result) -> Text:
    verdict = (result.verdict, VERDICT_STYLES[result.verdict])
    title = f"{result.file}, part {result.part}" if result.part else result.file
    line = Text.assemble((plain(title, one_line=True), "bold"), ": ", verdict)
    if growth := result.growth:
        line.append(f", growth {growth.growth_class} (reference: {growth.reference_class})")
    return line
