"""The scheduled function: mails the teachers' digest, and deletes what is past retention."""

from tracegrade.cloud.clerk import handle as handler

__all__ = ["handler"]
