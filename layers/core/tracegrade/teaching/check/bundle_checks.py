"""Checking any bundle: one exercise, or each part of a homework."""

from dataclasses import replace

from tracegrade.bundle.homework import blaming_part, exercises_of, path_from_root
from tracegrade.bundle.prepared import Bundle
from tracegrade.teaching.check.checking import check_exercise
from tracegrade.teaching.check.findings import Checked, Finding


def check_bundle(bundle: Bundle) -> tuple[Finding, ...]:
    """What is wrong with a bundle, errors first. One with an error must not be given to students.

    Raises RunnerError when the sandbox fails.
    """
    return check_and_summarise(bundle).findings


def check_and_summarise(bundle: Bundle) -> Checked:
    findings = []
    summaries: list[str] = []
    for exercise in exercises_of(bundle):
        with blaming_part(exercise.part, bundle.files):
            checked = check_exercise(exercise)
            summaries += checked.summaries
            for finding in checked.findings:
                file = path_from_root(finding.file, exercise.part, bundle.files)
                findings.append(replace(finding, file=file))
    # Several parts can find the same fault in a shared file.
    ordered = sorted(dict.fromkeys(findings), key=lambda finding: finding.severity)
    return Checked(tuple(ordered), tuple(summaries))
