"""A bundle's test suite."""

from tracegrade.teaching.check.bundle_checks import check_bundle
from tracegrade.teaching.check.findings import Finding

__all__ = ["Finding", "check_bundle"]
