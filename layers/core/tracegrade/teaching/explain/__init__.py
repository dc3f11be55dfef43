"""Why a program matches a spec or is named by example, or why not."""

from tracegrade.teaching.explain.explanation import explain
from tracegrade.teaching.explain.outcomes import Explanation, Failed, Hit, Miss
from tracegrade.teaching.explain.resemblance import shared_with

__all__ = ["Explanation", "Failed", "Hit", "Miss", "explain", "shared_with"]
