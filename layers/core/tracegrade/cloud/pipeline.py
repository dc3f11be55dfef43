"""From an event to a stored and published result. Any step may fail, and all may be repeated."""

import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from typing import Final, Literal

from botocore.exceptions import ClientError

from tracegrade.bundle.homework import exercises_of
from tracegrade.cloud.bundles import BundleStore, BundleVersion
from tracegrade.cloud.errors import CloudError
from tracegrade.cloud.events import Event
from tracegrade.cloud.invoking import tenant_of, tenant_of_examples
from tracegrade.cloud.results import CloudResult, encode, fitted
from tracegrade.cloud.stack import Clients, Stack, is_missing
from tracegrade.cloud.table import ResultTable, Stored
from tracegrade.cloud.uploads import Upload, digest, read_upload, timestamp
from tracegrade.grading.gathering import unreadable
from tracegrade.grading.grader import grade, result_for
from tracegrade.grading.studying import study
from tracegrade.model.protocol import Runner
from tracegrade.model.result import Result
from tracegrade.submission import SubmissionError

_DELETED: Final = "This file was deleted before it could be graded. Please upload it again."


@dataclass(frozen=True)
class Outcome:
    """What became of an event. `reason` says why it was ignored."""

    status: Literal["graded", "duplicate", "ignored"]
    result: CloudResult | None = None
    reason: str = ""


class Pipeline:
    def __init__(self, stack: Stack, clients: Clients, runner_for: Callable[[str], Runner]) -> None:
        """`runner_for` gives the runner of a tenant."""
        self._stack = stack
        self._s3 = clients["s3"]
        self._sns = clients["sns"]
        self._runner_for = runner_for
        self._bundles = BundleStore(self._s3, stack.spec_bucket)
        self._table = ResultTable(clients["dynamodb"], stack.result_table)

    def process(self, event: Event) -> Outcome:
        """Raises on any fault of ours, so that the queue delivers the event again."""
        if event.bucket != self._stack.course_bucket:
            return Outcome("ignored", reason="The bucket is not the course bucket.")
        try:
            upload = Upload.from_key(event.key, event.version or "")
        except CloudError as error:
            return Outcome("ignored", reason=str(error))
        if event.version is None:
            return self._process_current_version(event)

        earlier = self._table.results_of(upload)
        # A grader may have crashed after storing, perhaps under a bundle that is now replaced.
        self._announce(earlier)
        current = self._bundles.current(upload.course, upload.assignment)
        for stored in earlier:
            if stored.result.bundle_version == current.version:
                return Outcome("duplicate", stored.result)

        graded_at = timestamp(datetime.now(UTC))
        data = read_upload(self._s3, self._stack.course_bucket, upload)
        if data is None and earlier:
            return Outcome("ignored", reason="The file is gone, so its earlier result stands.")
        # An upload keeps the place that its first event gave it, however often it is regraded.
        first = earlier[0].result if earlier else None
        place = first.order.partition("/")[0] if first else _place(upload, event)
        result = fitted(
            CloudResult(
                upload=upload,
                bundle_version=current.version,
                uploaded_at=first.uploaded_at if first else event.time,
                graded_at=graded_at,
                # S3 dates a push to the second, so the time of grading breaks ties.
                order=f"{place}/{current.pushed_at}/{graded_at}",
                result=self._grade(upload, data, current),
            )
        )
        if self._table.add(result):
            self._announce([Stored(result, published=False)])
            return Outcome("graded", result)
        # Another grader won, or our own write did and its reply was lost. The stored one counts.
        self._announce(self._table.results_of(upload))
        return Outcome("duplicate", result)

    def _process_current_version(self, event: Event) -> Outcome:
        try:
            found = self._s3.head_object(Bucket=event.bucket, Key=event.key)
        except ClientError as error:
            if is_missing(error):
                return Outcome("ignored", reason="The event names no version of any object.")
            raise
        time = timestamp(found["LastModified"])
        return self.process(replace(event, version=found.get("VersionId", "null"), time=time))

    def _grade(self, upload: Upload, data: bytes | None, current: BundleVersion) -> Result:
        bundle = self._bundles.load(upload.course, upload.assignment, current.version)
        if data is None:
            error = SubmissionError(_DELETED)
            return result_for(bundle, lambda exercise: unreadable(upload.file, exercise, error))
        for exercise in exercises_of(bundle):
            if exercise.folders:  # Or grading would run the examples here, beside our credentials.
                study(exercise, self._runner_for(tenant_of_examples(upload, current.version)))
        return grade(data, bundle, self._runner_for(tenant_of(upload)), file=upload.file)

    def _announce(self, results: list[Stored]) -> None:
        """Marking comes last: a crash can repeat a message, but never lose one."""
        for stored in results:
            if not stored.published:
                self._table.offer_as_latest(stored.result)
                self._publish(stored.result)
                self._table.mark_published(stored.result)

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
            MessageAttributes={
                name: {"DataType": "String", "StringValue": value}
                for name, value in attributes.items()
            },
        )


def _place(upload: Upload, event: Event) -> str:
    """Orders one student's uploads, whatever their file names.

    The event's time has milliseconds, where the object's has only seconds. S3's sequencer orders
    the versions of a single key, so it can only break ties; the digest makes the order total.
    """
    return f"{event.time}_{event.sequencer.zfill(32)}_{digest(upload.key, upload.version)[:8]}"


def _subject(result: CloudResult) -> str:
    """For e-mail: one line of ASCII, under 100 characters."""
    upload = result.upload
    state = "needs review" if result.result.needs_review else result.result.verdict
    text = f"tracegrade: {state}: {upload.course}/{upload.assignment}/{upload.student}"
    return text.encode("ascii", "replace").decode()[:99]
