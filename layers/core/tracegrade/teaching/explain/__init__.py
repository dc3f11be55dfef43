"""Why a program matches a spec, or why it does not."""

from tracegrade.teaching.explain.explanation import explain
from tracegrade.teaching.explain.outcomes import Explanation, Failed, Hit, Miss

__all__ = ["Explanation", "Failed", "Hit", "Miss", "explain"]
