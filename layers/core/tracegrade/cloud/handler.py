"""The grader function: a batch of queue messages in, the ones to retry out."""

import json
import os
import traceback
from collections import Counter
from contextlib import suppress
from functools import cache, partial
from typing import Any, Final

from aws_lambda_powertools import Logger, Metrics
from aws_lambda_powertools.metrics import MetricUnit
from aws_lambda_powertools.utilities.batch import BatchProcessor, EventType
from aws_lambda_powertools.utilities.data_classes.sqs_event import SQSRecord
from aws_lambda_powertools.utilities.typing import LambdaContext
from botocore.exceptions import BotoCoreError, ClientError

from tracegrade import debugging
from tracegrade.cloud.errors import CloudError
from tracegrade.cloud.events import Event, read_events
from tracegrade.cloud.invoking import LambdaRunner
from tracegrade.cloud.pipeline import Pipeline
from tracegrade.cloud.stack import Clients, Stack, error_code
from tracegrade.model.exceptions import BundleError

SERVICE: Final = "tracegrade"
RESERVE_MILLISECONDS: Final = 150_000
"""No message is begun with less time left: a timeout would hide the whole batch for long."""
FIRST_RETRY_SECONDS: Final = 5
LONGEST_RETRY_SECONDS: Final = 600


class BatchGrader:
    """Processes each message on its own, so that one fault never fails the others."""

    def __init__(self, pipeline: Pipeline, sqs: Any, queue: str, logger: Logger) -> None:
        self._pipeline = pipeline
        self._sqs = sqs
        self._queue = queue
        self._logger = logger
        self._processor = BatchProcessor(EventType.SQS, raise_on_entire_batch_failure=False)
        self.counts: Counter[str] = Counter()
        """What became of the last batch."""

    def __call__(self, batch: dict[str, Any], context: Any) -> dict[str, Any]:
        """Also takes an S3 event that no queue has wrapped, and raises if that fails."""
        self.counts.clear()
        if "Records" not in batch or not all("messageId" in r for r in batch["Records"]):
            self._handle(json.dumps(batch), context, {})
            return {"batchItemFailures": []}
        with self._processor(batch["Records"], partial(self._handle_queued, context=context)):
            self._processor.process()
        return dict(self._processor.response())

    def _handle_queued(self, record: SQSRecord, context: Any) -> None:
        try:
            self._handle(record.body, context, {"message_id": record.message_id})
        except CloudError:
            self._retry_soon(record)
            raise

    def _handle(self, message: str, context: Any, about: dict[str, Any]) -> None:
        try:
            if context.get_remaining_time_in_millis() < RESERVE_MILLISECONDS:
                raise CloudError("Earlier messages of the batch took too long.")
            for event in read_events(message):
                about |= {"key": event.key, "upload_version": event.version}
                self._process(event, about)
        except Exception as error:
            debugging.show_traceback("the event was not graded")
            self.counts["failed"] += 1
            self._logger.error("failed", extra=about | {"causes": _causes(error)})
            # Powertools and Lambda log what they catch, and `error` may quote the student.
            raise CloudError("The event was not graded. The log has the causes.") from None

    def _process(self, event: Event, about: dict[str, Any]) -> None:
        outcome = self._pipeline.process(event)
        self.counts[outcome.status] += 1
        if result := outcome.result:
            found = {
                "result_id": result.result_id,
                "bundle_version": result.bundle_version,
                "verdict": result.result.verdict,
            }
            self._logger.info(outcome.status, extra=about | found)
        else:
            self._logger.warning(outcome.status, extra=about | {"reason": outcome.reason})

    def _retry_soon(self, record: SQSRecord) -> None:
        """Spares the student the queue's long visibility timeout, which still applies otherwise."""
        with suppress(BotoCoreError, ClientError):
            attempts = int(record.attributes.approximate_receive_count)
            self._sqs.change_message_visibility(
                QueueUrl=self._queue,
                ReceiptHandle=record.receipt_handle,
                VisibilityTimeout=min(
                    FIRST_RETRY_SECONDS * 2 ** (attempts - 1), LONGEST_RETRY_SECONDS
                ),
            )


def _causes(error: BaseException | None) -> list[dict[str, Any]]:
    """Types and places. A message is logged only where it cannot hold a student's text."""
    causes = []
    while error is not None:
        frames = traceback.walk_tb(error.__traceback__)
        cause: dict[str, Any] = {
            "type": type(error).__name__,
            "at": [f"{frame.f_globals.get('__name__')}:{line}" for frame, line in frames][-6:],
        }
        if isinstance(error, ClientError):
            cause["message"] = f"{error.operation_name}: {error_code(error)}"
        elif isinstance(error, CloudError):
            cause["message"] = str(error)
        elif isinstance(error, BundleError):
            # The rest can quote a student's answer, if the teacher's comparison failed on it.
            cause["message"] = "The bundle failed. Check it with the release that is deployed."
            cause["in_bundle"] = f"{error.file}:{error.line}"
        causes.append(cause)
        error = error.__cause__
    return causes


@cache
def _deployed() -> tuple[BatchGrader, Logger, Metrics]:
    stack, clients = Stack.from_environment(os.environ), Clients()
    runner_for = partial(LambdaRunner, clients["lambda"], os.environ["RUNNER_FUNCTION"])
    logger = Logger(service=SERVICE)
    pipeline = Pipeline(stack, clients, runner_for)
    grader = BatchGrader(pipeline, clients["sqs"], stack.upload_queue, logger)
    return grader, logger, Metrics(namespace=SERVICE, service=os.environ["STACK_NAME"])


def handle(batch: dict[str, Any], context: LambdaContext) -> dict[str, Any]:
    grader, logger, metrics = _deployed()
    logger.append_keys(request_id=context.aws_request_id)
    response = grader(batch, context)
    for status in ("graded", "duplicate", "ignored", "failed"):
        metrics.add_metric(status.title(), MetricUnit.Count, grader.counts[status])
    metrics.flush_metrics()
    return response
