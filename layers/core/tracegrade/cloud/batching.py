"""A batch of queue messages in, the ones to deliver again out."""

import json
import random
import time
from collections import Counter
from contextlib import suppress
from functools import partial
from typing import Any, Final

from aws_lambda_powertools import Logger
from aws_lambda_powertools.utilities.batch import BatchProcessor, EventType
from aws_lambda_powertools.utilities.data_classes.sqs_event import SQSRecord
from botocore.exceptions import BotoCoreError, ClientError

from tracegrade import debugging
from tracegrade.cloud.causes import causes, is_throttling, reason
from tracegrade.cloud.errors import CloudError
from tracegrade.cloud.events import read_events
from tracegrade.cloud.pipeline import Pipeline
from tracegrade.cloud.queues import depth
from tracegrade.cloud.records import Records
from tracegrade.cloud.retrying import Retrier, seconds_waited
from tracegrade.cloud.stack import Clients, Stack
from tracegrade.cloud.uploads import Upload

RESERVE_SECONDS: Final = 150
"""No message is begun with less time left, so that few run out of it and spend a try."""

_SETBACK_SECONDS: Final = 30
"""How often one grader records the same setback. A whole class writes to one item."""
_NOT_GRADED: Final = "The event was not graded. The log has the causes."


class _NotItsTurn(CloudError):
    """Nothing is wrong with the message or the stack."""


class BatchGrader:
    """Processes each message on its own, so that one fault never fails the others."""

    def __init__(self, pipeline: Pipeline, stack: Stack, clients: Clients, logger: Logger) -> None:
        self._pipeline = pipeline
        self._stack = stack
        self._sqs = clients["sqs"]
        self._retrier = Retrier(self._sqs, stack)
        self._records = Records(clients["dynamodb"], stack.result_table)
        self._logger = logger
        self._processor = BatchProcessor(EventType.SQS, raise_on_entire_batch_failure=False)
        self._last_setback = (("", "", ""), 0.0)
        self.counts: Counter[str] = Counter()
        """What became of the last batch."""
        self.longest_wait = 0.0
        """In seconds, of its messages other than regrades."""

    def __call__(self, batch: dict[str, Any], context: Any) -> dict[str, Any]:
        """Also takes an S3 event that no queue has wrapped, and raises if that fails."""
        self.counts.clear()
        self.longest_wait = 0.0
        if "Records" not in batch or not all("messageId" in r for r in batch["Records"]):
            self._handle_direct(json.dumps(batch), context)
            return {"batchItemFailures": []}
        records = list(batch["Records"])
        if any(record["attributes"]["ApproximateReceiveCount"] != "1" for record in records):
            random.shuffle(records)  # One that kills the grader must not always come first.
        with self._processor(records, partial(self._handle_queued, context=context)):
            self._processor.process()
        return dict(self._processor.response())

    def _handle_direct(self, message: str, context: Any) -> None:
        about: dict[str, Any] = {}
        try:
            self._handle(message, context, about)
        except Exception as error:
            self._report("failed", error, about)
            raise CloudError(_NOT_GRADED) from None

    def _handle_queued(self, record: SQSRecord, context: Any) -> None:
        about: dict[str, Any] = {"message_id": record.message_id}
        try:
            self._check_turn(record, context)
            self._handle(record.body, context, about)
        except Exception as error:
            if isinstance(error, _NotItsTurn) or is_throttling(error):
                self._report("postponed", error, about)
                replaced = self._retrier.put_off(record, reason(error))
            else:
                self._report("failed", error, about)
                replaced = self._retrier.fail(record, reason(error))
            if not replaced:
                # Powertools and Lambda log what they catch, and `error` may quote the student.
                raise CloudError(_NOT_GRADED) from None

    def _check_turn(self, record: SQSRecord, context: Any) -> None:
        if not self._retrier.is_regrade(record):
            self.longest_wait = max(self.longest_wait, seconds_waited(record))
        elif (uploads := depth(self._sqs, self._stack.upload_queue)).ready or uploads.put_off:
            # A regrade would take the runners and the concurrency that those are waiting for.
            raise _NotItsTurn("New uploads were waiting, and they come before regrades.")
        if _seconds_left(context) < RESERVE_SECONDS:
            raise _NotItsTurn("Earlier messages of the batch took too long.")

    def _handle(self, message: str, context: Any, about: dict[str, Any]) -> None:
        for event in read_events(message):
            about |= {"key": event.key, "upload_version": event.version}
            outcome = self._pipeline.process(event, partial(_seconds_left, context))
            self.counts[outcome.status] += 1
            if result := outcome.result:
                found = {
                    "result_id": result.result_id,
                    "bundle_version": result.bundle_version,
                    "verdict": result.result.verdict,
                }
                self._logger.info(outcome.status, extra=about | found)
            elif outcome.status == "ignored":
                self._logger.warning(outcome.status, extra=about | {"reason": outcome.reason})
            elif outcome.status == "pushed":
                self._logger.info(outcome.status, extra=about)
            else:  # The name of a student who was erased is not logged once more.
                self._logger.info(outcome.status)

    def _report(self, status: str, error: Exception, about: dict[str, Any]) -> None:
        self.counts[status] += 1
        if status == "failed":
            debugging.show_traceback("the event was not graded")
            self._logger.error(status, extra=about | {"causes": causes(error)})
        else:
            self._logger.warning(status, extra=about | {"reason": reason(error)})
        # This is only for `tracegrade status`, and the table may be what is failing.
        with suppress(CloudError, BotoCoreError, ClientError):
            self._record_setback(Upload.from_key(about.get("key", ""), ""), reason(error))

    def _record_setback(self, upload: Upload, why: str) -> None:
        setback, now = (upload.course, upload.assignment, why), time.monotonic()
        last, when = self._last_setback
        if setback != last or now - when > _SETBACK_SECONDS:
            self._last_setback = (setback, now)
            self._records.put_setback(*setback)


def _seconds_left(context: Any) -> float:
    return float(context.get_remaining_time_in_millis()) / 1000
