"""What a student reads. Nothing here runs a program or changes a decision."""

from tracegrade.grading.feedback.wording import write_result

__all__ = ["write_result"]
