"""A bundle's test suite."""

from tracegrade.teaching.check.bundle_checks import check_and_summarise, check_bundle
from tracegrade.teaching.check.class_checks import check_class
from tracegrade.teaching.check.findings import Finding, has_errors
from tracegrade.teaching.check.ladder_checks import describe_ladders
from tracegrade.teaching.check.symptoms import symptoms_of

__all__ = [
    "Finding",
    "check_and_summarise",
    "check_bundle",
    "check_class",
    "describe_ladders",
    "has_errors",
    "symptoms_of",
]
