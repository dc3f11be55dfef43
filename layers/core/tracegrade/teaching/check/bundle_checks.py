"""Checking any bundle: one exercise, or each part of a homework."""

from dataclasses import replace

from tracegrade.bundle.homework import blaming_part, exercises_of, path_from_root
from tracegrade.bundle.prepared import Bundle
from tracegrade.model.protocol import Runner
from tracegrade.teaching.check.checking import check_exercise
from tracegrade.teaching.check.findings import Finding


def check_bundle(bundle: Bundle, runner: Runner | None = None) -> tuple[Finding, ...]:
    """What is wrong with a bundle, errors first. One with an error must not be given to students.

    Raises RunnerError when the runner fails.
    """
    findings = []
    for exercise in exercises_of(bundle):
        with blaming_part(exercise.part, bundle.files):
            for finding in check_exercise(exercise, runner):
                file = path_from_root(finding.file, exercise.part, bundle.files)
                findings.append(replace(finding, file=file))
    # Several parts can find the same fault in a shared file.
    return tuple(sorted(dict.fromkeys(findings), key=lambda finding: finding.severity))
