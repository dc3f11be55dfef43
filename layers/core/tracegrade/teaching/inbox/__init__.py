"""The correct programs that no spec matches, in groups that one new spec could take."""

from tracegrade.teaching.inbox.groups import Group, group_unmatched
from tracegrade.teaching.inbox.programs import Examiner, Program
from tracegrade.teaching.inbox.whole_files import examiner_for

__all__ = ["Examiner", "Group", "Program", "examiner_for", "group_unmatched"]
