"""From an event to a stored and published result. Any step may fail, and all may be repeated."""

import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from typing import Literal

from botocore.exceptions import ClientError

from tracegrade.cloud.bundle_keys import assignment_at
from tracegrade.cloud.bundles import BundleStore
from tracegrade.cloud.errors import CloudError
from tracegrade.cloud.events import Event
from tracegrade.cloud.forms import spend_ticket
from tracegrade.cloud.queues import text_attributes
from tracegrade.cloud.record_store import RecordStore
from tracegrade.cloud.records import Records
from tracegrade.cloud.results import (
    BEFORE_ALL,
    NO_BUNDLE,
    REPEAT,
    CloudResult,
    encode,
    fitted,
    place_in,
)
from tracegrade.cloud.stack import Clients, Stack, is_missing
from tracegrade.cloud.surveying import queue_unanswered
from tracegrade.cloud.table import ResultTable, Stored, upload_id
from tracegrade.cloud.uploads import Upload, is_stored, read_upload, timestamp
from tracegrade.cloud.verdicts import grade_upload, no_such_assignment, repeated_form
from tracegrade.model.protocol import Runner


@dataclass(frozen=True)
class Outcome:
    """What became of an event. `reason` says why it was ignored."""

    status: Literal["graded", "duplicate", "ignored", "erased", "pushed"]
    result: CloudResult | None = None
    reason: str = ""


class Pipeline:
    def __init__(self, stack: Stack, clients: Clients, runner_for: Callable[[str], Runner]) -> None:
        """`runner_for` gives the runner of a tenant."""
        self._stack = stack
        self._clients = clients
        self._s3 = clients["s3"]
        self._sns = clients["sns"]
        self._runner_for = runner_for
        self._bundles = BundleStore(self._s3, stack.spec_bucket)
        self._table = ResultTable(clients["dynamodb"], stack.result_table)
        self._records = Records(clients["dynamodb"], stack.result_table)
        self._tickets = RecordStore(clients["dynamodb"], stack.result_table)

    def process(self, event: Event, seconds_left: Callable[[], float]) -> Outcome:
        """Raises on any fault of ours, so that the queue delivers the event again."""
        if event.bucket == self._stack.spec_bucket:
            return self._process_push(event)
        if event.bucket != self._stack.course_bucket:
            return Outcome("ignored", reason="The bucket is not one of this stack's.")
        try:
            upload = Upload.from_key(event.key, event.version or "")
        except CloudError as error:
            return Outcome("ignored", reason=str(error))
        if event.version is not None:
            return self._process_upload(upload, event, seconds_left)
        if current := self._of_current_version(event):
            return self.process(current, seconds_left)
        return Outcome("ignored", reason="The event names no version of any object.")

    def _process_push(self, event: Event) -> Outcome:
        """Uploads that came before an assignment's bundle are graded now, whoever pushed it."""
        try:
            course, assignment = assignment_at(event.key)
        except CloudError as error:
            return Outcome("ignored", reason=str(error))
        if self._bundles.opened_with(course, assignment, event.version):
            queue_unanswered(self._stack, self._clients, course, assignment)
        return Outcome("pushed")

    def _process_upload(
        self, upload: Upload, event: Event, seconds_left: Callable[[], float]
    ) -> Outcome:
        earlier = self._table.results_of(upload)
        # A grader may have crashed after storing, perhaps under a bundle that is now replaced.
        if not self._announce(earlier):
            return Outcome("erased")
        current = self._bundles.find(upload.course, upload.assignment)
        version = current.version if current else NO_BUNDLE
        for stored in earlier:
            if stored.result.bundle_version in (version, REPEAT):
                return Outcome("duplicate", stored.result)

        graded_at = timestamp(datetime.now(UTC))
        content = read_upload(self._s3, self._stack.course_bucket, upload)
        data = content.data
        if data is None and self._take_back_if_erased(upload):
            return Outcome("erased")
        if data is None and (earlier or event.is_request):
            return Outcome("ignored", reason="The file is gone. Any earlier result stands.")
        if current is None and earlier:
            return Outcome("ignored", reason="The bundle is gone, so the earlier result stands.")
        if (
            content.ticket
            and not earlier
            and not spend_ticket(self._tickets, upload, content.ticket)
        ):
            current, version, verdict = None, REPEAT, repeated_form(upload)
        elif current is None:
            verdict = no_such_assignment(upload, self._bundles.assignments(upload.course))
        else:
            bundle = self._bundles.load(upload.course, upload.assignment, version)
            verdict = grade_upload(upload, data, bundle, version, self._runner_for, seconds_left)

        # An upload keeps the place that its first event gave it, however often it is regraded.
        first = earlier[0].result if earlier else None
        place = place_in(first.order) if first else _place(upload, event)
        # S3 dates a push to the second, so the time of grading breaks ties.
        order = f"{place}/{current.pushed_at}/{graded_at}" if current else f"{BEFORE_ALL}{place}"
        result = CloudResult(
            upload=upload,
            bundle_version=version,
            uploaded_at=first.uploaded_at if first else event.time,
            graded_at=graded_at,
            order=order,
            result=verdict,
        )
        return self._store(fitted(result))

    def _store(self, result: CloudResult) -> Outcome:
        if self._table.add(result):
            outcome, stored = Outcome("graded", result), [Stored(result, published=False)]
        else:
            # Another grader won, or our own write did and its reply was lost. That one counts.
            outcome, stored = Outcome("duplicate", result), self._table.results_of(result.upload)
        return outcome if self._announce(stored) else Outcome("erased")

    def _of_current_version(self, event: Event) -> Event | None:
        try:
            found = self._s3.head_object(Bucket=event.bucket, Key=event.key)
        except ClientError as error:
            if is_missing(error):
                return None
            raise
        time = timestamp(found["LastModified"])
        return replace(event, version=found.get("VersionId", "null"), time=time)

    def _announce(self, results: list[Stored]) -> bool:
        """False if the upload was erased. Marking comes last, so a crash never loses a message.

        `erase` leaves its record, then deletes the files, and then the results. So if the record
        is missing or the file is there after our writes, it has yet to come and delete them.
        """
        for stored in results:
            if not stored.published:
                self._table.offer_as_latest(stored.result)
                if self._take_back_if_erased(stored.result.upload):
                    return False
                self._publish(stored.result)
                self._table.mark_published(stored.result)
        return True

    def _take_back_if_erased(self, upload: Upload) -> bool:
        """What the student has uploaded since is still in the bucket, and is graded as usual."""
        erased = self._records.has_erasure(upload.course, upload.student) and not is_stored(
            self._s3, self._stack.course_bucket, upload
        )
        if erased:
            self._table.remove_upload(upload)
        return erased

    def _publish(self, result: CloudResult) -> None:
        attributes = {
            "course": result.upload.course,
            "assignment": result.upload.assignment,
            "verdict": result.result.verdict,
            "needs_review": json.dumps(result.result.needs_review),
        }
        self._sns.publish(
            TopicArn=self._stack.result_topic,
            Subject=_subject(result),
            Message=encode(result),
            MessageAttributes=text_attributes(attributes),
        )


def _place(upload: Upload, event: Event) -> str:
    """Orders one student's uploads, whatever their file names.

    The event's time has milliseconds, where the object's has only seconds. S3's sequencer orders
    the versions of a single key, so it can only break ties; the digest makes the order total.
    """
    return f"{event.time}_{event.sequencer.zfill(32)}_{upload_id(upload)[:8]}"


def _subject(result: CloudResult) -> str:
    """For e-mail: one line of ASCII, under 100 characters."""
    upload = result.upload
    state = "needs review" if result.result.needs_review else result.result.verdict
    text = f"tracegrade: {state}: {upload.course}/{upload.assignment}/{upload.student}"
    return text.encode("ascii", "replace").decode()[:99]
