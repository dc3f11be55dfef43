"""Comparing the course bucket with the table, to find the uploads that have no answer."""

from collections import defaultdict
from dataclasses import dataclass

from tracegrade.cloud.bundles import BundleStore
from tracegrade.cloud.events import Event, regrade_message
from tracegrade.cloud.inventory import arrivals, prefix_of, versions
from tracegrade.cloud.queues import send_all
from tracegrade.cloud.results import NO_BUNDLE
from tracegrade.cloud.selections import Selection
from tracegrade.cloud.stack import Clients, Stack
from tracegrade.cloud.table import ResultTable, upload_id
from tracegrade.cloud.uploads import Upload


@dataclass(frozen=True, kw_only=True)
class Tally:
    """The uploads to one assignment."""

    course: str
    assignment: str
    is_pushed: bool
    uploads: int
    unanswered: dict[Upload, Event]
    """A result that was stored but never published is no answer. Nor, once the assignment is
    pushed, is being told that it does not exist."""


@dataclass(frozen=True)
class Survey:
    tallies: list[Tally]
    strays: list[str]
    """Keys outside the layout. They name no student to answer."""


def survey(stack: Stack, clients: Clients, *names: str) -> Survey:
    """Of the whole stack, or of the course, or the course and assignment, that `names` gives."""
    s3, bucket = clients["s3"], stack.course_bucket
    table = ResultTable(clients["dynamodb"], stack.result_table)
    bundles = BundleStore(s3, stack.spec_bucket)
    uploads, strays = arrivals(bucket, versions(s3, bucket, prefix_of(*names)))
    groups: dict[tuple[str, str], dict[Upload, Event]] = defaultdict(dict)
    for upload, event in uploads.items():
        groups[upload.course, upload.assignment][upload] = event
    pushed = {course: bundles.assignments(course) for course in {course for course, _ in groups}}
    tallies = []
    for (course, assignment), group in sorted(groups.items()):
        is_pushed = assignment in pushed[course]
        results = Selection(course=course, assignment=assignment, history=True)
        stored = [
            pointer
            for pointer in table.pointers(results)
            if not (is_pushed and pointer.bundle_version == NO_BUNDLE)
        ]
        answered = {p.upload_id for p in stored} - {p.upload_id for p in table.unpublished(stored)}
        tallies.append(
            Tally(
                course=course,
                assignment=assignment,
                is_pushed=is_pushed,
                uploads=len(group),
                unanswered={u: event for u, event in group.items() if upload_id(u) not in answered},
            )
        )
    return Survey(tallies, strays)


def queue_unanswered(stack: Stack, clients: Clients, *names: str) -> int:
    """Their students are waiting, so they go with new uploads and not with regrades."""
    bodies = [
        regrade_message(event)
        for tally in survey(stack, clients, *names).tallies
        for event in tally.unanswered.values()
    ]
    send_all(clients["sqs"], stack.upload_queue, bodies)
    return len(bodies)
