"""Checking a whole bundle, and grading its reference and examples as submissions."""

import re
from collections.abc import Iterator
from dataclasses import replace

from tracegrade.bundle.files import examples
from tracegrade.bundle.prepared import Exercise, Spec
from tracegrade.grading.deciding import Ruling
from tracegrade.grading.gathering import gather
from tracegrade.grading.grader import Graded, conclude
from tracegrade.model.exceptions import BundleError
from tracegrade.model.result import Result
from tracegrade.teaching.check.findings import Checked, Finding, describe_choices, incorrect_example
from tracegrade.teaching.check.folder_checks import check_by_example, check_folders
from tracegrade.teaching.check.input_checks import check_inputs, check_rounding, check_tests
from tracegrade.teaching.check.ladder_checks import check_ladders
from tracegrade.teaching.check.spec_checks import check_specs


def check_exercise(bundle: Exercise) -> Checked:
    """What is wrong with a bundle, errors first. One with an error must not be given to students.

    Raises RunnerError when the sandbox fails.
    """
    findings = [*check_tests(bundle), *check_ladders(bundle), *check_specs(bundle)]
    findings += check_folders(bundle)
    summaries: tuple[str, ...] = ()
    try:
        source, file = bundle.reference.source, bundle.reference.file
        reference = gather(source, bundle, file=file, trace=bool(bundle.folders))
        findings += _check_reference(bundle, conclude(reference))
        findings += check_rounding(bundle)
        programs = examples(bundle.files)
        for spec in bundle.specs:
            for file in programs.get(spec.name, ()):
                findings += _check_example(bundle, spec, file)
        by_example = check_by_example(bundle, reference)
        findings += by_example.findings
        summaries = by_example.summaries
    except BundleError as error:  # Nothing can be graded, so every example would say the same.
        findings.append(Finding("error", error.file, error.line, error.problem))
    ordered = sorted(dict.fromkeys(findings), key=lambda f: (f.severity, f.file, f.line))
    return Checked(tuple(ordered), summaries)


def _check_reference(bundle: Exercise, graded: Graded) -> list[Finding]:
    source, file, place = bundle.reference.source, bundle.reference.file, bundle.reference.place
    findings = []
    if graded.result.verdict == "rejected" and bundle.forbidden:
        rejection, bundle = graded.result, replace(bundle, forbidden=())
        graded = conclude(gather(source, bundle, file=file))
        if graded.result.verdict != "rejected":
            message = (
                "The reference makes a call that students may not, so it does not show that they "
                "can match its speed. Solve the problem without that call."
            )
            findings.append(Finding("warning", *place(_line(rejection)), message))
    result = graded.result
    if graded.decision.flaw:
        said = re.sub(r"(?<=line )\d+", lambda line: str(place(int(line[0]))[1]), result.message)
        message = (
            f"The reference is {result.verdict} when it is graded as a submission: "
            f"{said} It must give the same answers each time, and use only the bundle's "
            "code and the standard library."
        )
        return [*findings, Finding("error", *place(_line(result)), message)]
    for spec, match in zip(bundle.specs, graded.evidence.matches, strict=True):
        if not spec.efficient and match.status == "match":
            places = sorted({place(line) for line in match.lines})
            where = ", ".join(f"{name}:{line}" for name, line in places if line) or file
            message = (
                f"The inefficient spec {spec.name} matches the reference "
                f"({where}){describe_choices(match.choices)}, so it would call "
                "good programs slow. Observe values that only the slow strategy computes."
            )
            findings.append(Finding("error", spec.file, spec.line, message))
    return [*findings, *check_inputs(bundle, graded.evidence.recording, result.growth)]


def _check_example(bundle: Exercise, own: Spec, file: str) -> Iterator[Finding]:
    graded = conclude(gather(bundle.files[file], bundle, file=file))
    result = graded.result
    if graded.decision.flaw:
        yield incorrect_example(result)
        return
    for ruling in graded.decision.rulings:
        other, match = ruling.spec, ruling.match
        if other is own:
            if problem := _why_not(ruling, result):
                yield Finding("error", file, 0, problem)
        elif _overlaps(own, ruling):
            message = (
                f"The specs {own.name} and {other.name} overlap: this example of {own.name} "
                f"matches {other.name}{describe_choices(match.choices)}. Make {other.name} observe "
                f"more, give it unless=[{own.name!r}], or merge the two."
            )
            if own.name not in (strategy.name for strategy in result.strategies):
                message += f" As it is, such a program is not told of {own.name}."
            yield Finding("warning", file, min(match.lines, default=0), message)


def _overlaps(own: Spec, other: Ruling) -> bool:
    """Whether a second match on an example of `own` could reach a student who wrote the like."""
    gives_way = own.name in other.spec.unless
    return other.match.status == "match" and other.fate != "coincidence" and not gives_way


def _why_not(ruling: Ruling, result: Result) -> str:
    """Why a student who handed in this example would not get the spec's feedback, or nothing."""
    spec = ruling.spec
    # A match that eclipses it is reported as an overlap.
    if ruling.fate in ("shown", "eclipsed"):
        return ""
    if ruling.fate == "gave up":
        return (
            f"The search for a match with {spec.name} gave up. "
            "Give the spec smaller inputs, or values that are more distinctive."
        )
    if ruling.fate == "no match":
        return f"This example does not match {spec.name}. `tracegrade explain` shows why."
    if result.growth and ruling.fate == "coincidence":
        return (
            f"This example matches {spec.name}, but the match is dropped: its work grows like "
            f"{result.growth.growth_class}, below the spec's growth={spec.growth!r}. "
            "Lower growth=, or make worst_case harder for this strategy."
        )
    if result.strategies:
        given = result.strategies[0].name
        return f"This example matches {spec.name}, but it gets the advice of {given} instead."
    return (
        f"This example matches {spec.name}, but its verdict is {result.verdict}. {result.message}"
    )


def _line(result: Result) -> int:
    return min(result.lines, default=0)
