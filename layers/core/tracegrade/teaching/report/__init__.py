"""A class's results as one web page, and as a gradebook."""

from tracegrade.teaching.report.gradebook import gradebook
from tracegrade.teaching.report.mark_summary import is_waiting
from tracegrade.teaching.report.page import page

__all__ = ["gradebook", "is_waiting", "page"]
