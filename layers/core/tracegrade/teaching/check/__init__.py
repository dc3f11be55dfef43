"""A bundle's test suite: its reference, its examples, and how telling its specs are."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePosixPath

from tracegrade.authoring.validation import did_you_mean
from tracegrade.bundle.definition import Bundle, Spec
from tracegrade.bundle.files import examples
from tracegrade.grading.grader import grade, record
from tracegrade.matching import Match, Matcher
from tracegrade.model.exceptions import BundleError
from tracegrade.model.growth_classes import rank
from tracegrade.model.protocol import Runner
from tracegrade.model.result import Result
from tracegrade.model.traces import Recording
from tracegrade.teaching.check.findings import Finding, describe_choices
from tracegrade.teaching.check.input_checks import check_inputs, check_rounding, check_tests
from tracegrade.teaching.check.spec_checks import check_specs

__all__ = ["Finding", "check_bundle"]

_FAILED = ("rejected", "incorrect")


def check_bundle(bundle: Bundle, runner: Runner | None = None) -> tuple[Finding, ...]:
    """What is wrong with a bundle, errors first. One with an error must not be given to students.

    Raises RunnerError when the runner fails.
    """
    findings = [*check_tests(bundle), *check_specs(bundle), *_stray_examples(bundle)]
    try:
        findings += _check_reference(bundle, runner)
        findings += check_rounding(bundle)
        specs = {spec.name: spec for spec in bundle.specs}
        for name, files in examples(bundle.files).items():
            if name not in specs:
                message = (
                    f"No spec is named {name!r}.{did_you_mean(name, specs)} "
                    "Name each folder in examples/ after the function of its spec."
                )
                findings.append(Finding("error", files[0], 0, message))
                continue
            for file in files:
                findings += _check_example(bundle, specs[name], file, runner)
    except BundleError as error:  # Nothing can be graded, so every example would say the same.
        findings.append(Finding("error", error.file, error.line, error.problem))
    return tuple(sorted(dict.fromkeys(findings), key=lambda f: (f.severity, f.file, f.line)))


def _check_reference(bundle: Bundle, runner: Runner | None) -> list[Finding]:
    source, file, place = bundle.reference.source, bundle.reference.file, bundle.reference.place
    findings = []
    result = grade(source, bundle, runner, file=file)
    if result.verdict == "rejected" and bundle.forbidden:
        rejection, bundle = result, replace(bundle, forbidden=())
        result = grade(source, bundle, runner, file=file)
        if result.verdict != "rejected":
            message = (
                "The reference makes a call that students may not, so it does not show that they "
                "can match its speed. Solve the problem without that call."
            )
            findings.append(Finding("warning", *place(_line(rejection)), message))
    if result.verdict in _FAILED:
        said = re.sub(r"(?<=line )\d+", lambda line: str(place(int(line[0]))[1]), result.message)
        message = (
            f"The reference is {result.verdict} when it is graded as a submission: "
            f"{said} It must give the same answers each time, and use only the bundle's "
            "code and the standard library."
        )
        return [*findings, Finding("error", *place(_line(result)), message)]
    recording = record(source, bundle, runner, file=file) if bundle.inputs else Recording()
    matcher = Matcher(recording)
    for spec in bundle.specs:
        if not spec.efficient and (match := _match(matcher, spec)).status == "match":
            places = sorted({place(line) for line in match.lines})
            where = ", ".join(f"{name}:{line}" for name, line in places if line) or file
            message = (
                f"The inefficient spec {spec.name} matches the reference "
                f"({where}){describe_choices(match.choices)}, so it would call "
                "good programs slow. Observe values that only the slow strategy computes."
            )
            findings.append(Finding("error", spec.file, spec.line, message))
    return [*findings, *check_inputs(bundle, recording, result.growth)]


def _check_example(
    bundle: Bundle, own: Spec, file: str, runner: Runner | None
) -> Iterator[Finding]:
    result = grade(bundle.files[file], bundle, runner, file=file)
    if result.verdict in _FAILED:
        yield Finding(
            "error", file, _line(result), f"This example is {result.verdict}: {result.message}"
        )
        return
    matcher = Matcher(record(bundle.files[file], bundle, runner, file=file))
    if problem := _why_not(own, _match(matcher, own), result):
        yield Finding("error", file, 0, problem)
    for other in bundle.specs:
        if other is own or own.name in other.unless or _is_ruled_out(other, result):
            continue
        if (match := _match(matcher, other)).status == "match":
            message = (
                f"The specs {own.name} and {other.name} overlap: this example of {own.name} "
                f"matches {other.name}{describe_choices(match.choices)}. Make {other.name} observe "
                f"more, give it unless=[{own.name!r}], or merge the two."
            )
            yield Finding("warning", file, min(match.lines, default=0), message)


def _why_not(spec: Spec, match: Match, result: Result) -> str:
    """Why a student who handed in this example would not get the spec's feedback, or nothing."""
    if match.status == "gave up":
        return (
            f"The search for a match with {spec.name} gave up. "
            "Give the spec smaller inputs, or values that are more distinctive."
        )
    if match.status == "no match":
        return f"This example does not match {spec.name}. `tracegrade explain` shows why."
    verdict = "efficient" if spec.efficient else "inefficient"
    if result.verdict == verdict and any(s.name == spec.name for s in result.strategies):
        return ""
    if result.growth and _is_ruled_out(spec, result):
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


def _is_ruled_out(spec: Spec, result: Result) -> bool:
    if spec.growth is None or result.growth is None:
        return False
    return rank(result.growth.growth_class) < rank(spec.growth)


def _stray_examples(bundle: Bundle) -> Iterator[Finding]:
    for file in bundle.files:
        path = PurePosixPath(file)
        if str(path.parent) == "examples" and path.suffix == ".py":
            message = "This example is not checked. Move it into examples/<strategy name>/."
            yield Finding("warning", file, 0, message)


def _match(matcher: Matcher, spec: Spec) -> Match:
    return matcher.match(spec.patterns, spec.inputs, full=spec.efficient)


def _line(result: Result) -> int:
    return min(result.lines, default=0)
