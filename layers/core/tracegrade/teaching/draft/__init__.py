"""Writing a spec from examples of a strategy."""

from tracegrade.teaching.draft.drafting import Draft, DraftError, check_name, draft
from tracegrade.teaching.draft.sides import named_by

__all__ = ["Draft", "DraftError", "check_name", "draft", "named_by"]
