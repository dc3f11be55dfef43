"""What becomes of a message that was not graded.

SQS counts every delivery alike, so a message that only has to wait is replaced by a delayed copy,
which has all its tries. One that fails stays, and is tried again sooner than the queue's own
visibility timeout. The grader itself moves it to the dead-letter queue, to send the reason along.
The queue's redrive policy is only for messages whose grader dies or never starts.
"""

import random
import time
from contextlib import suppress
from typing import Any, Final

from aws_lambda_powertools.utilities.data_classes.sqs_event import SQSRecord
from botocore.exceptions import BotoCoreError, ClientError

from tracegrade.cloud.queues import REASON, REGRADE, text_attributes
from tracegrade.cloud.stack import Stack

TRIES: Final = 8
FIRST_PAUSE_SECONDS: Final = 5
LONGEST_PAUSE_SECONDS: Final = 300
"""So long can an upload go on waiting once there is room for it."""
PATIENCE_SECONDS: Final = 4 * 24 * 3600
"""Ends the copying. It outlasts a long weekend, and any burst that docs/capacity.md works out."""
VISIBILITY_SECONDS: Final = 1800
"""The queues' own timeout. All of a message's tries take less."""

_FIRST_SENT: Final = "first_sent"


class Retrier:
    def __init__(self, sqs: Any, stack: Stack) -> None:
        self._sqs = sqs
        self._stack = stack

    def is_regrade(self, record: SQSRecord) -> bool:
        name = record.event_source_arn.rpartition(":")[2]
        return self._stack.regrade_queue.endswith(f"/{name}")

    def put_off(self, record: SQSRecord, reason: str) -> bool:
        """True if the message can be deleted, because a copy has taken its place."""
        waited = seconds_waited(record)
        if waited > PATIENCE_SECONDS:
            return self._give_up(record, reason)
        # Growing with the wait, and uneven, so that a crowd thins out until some get through.
        longest = min(max(waited / 2, FIRST_PAUSE_SECONDS), LONGEST_PAUSE_SECONDS)
        delay = round(random.uniform(longest / 2, longest))
        attributes = {_FIRST_SENT: _first_sent(record)}
        return self._send(record, self._queue_of(record), attributes, delay)

    def fail(self, record: SQSRecord, reason: str) -> bool:
        """True if the message can be deleted, because it is now a dead letter."""
        if _tries(record) >= TRIES:
            return self._give_up(record, reason)
        self._retry_soon(record)
        return False

    def _give_up(self, record: SQSRecord, reason: str) -> bool:
        attributes = {REASON: reason} | ({REGRADE: "true"} if self.is_regrade(record) else {})
        return self._send(record, self._stack.dead_letter_queue, attributes, 0)

    def _send(self, record: SQSRecord, queue: str, attributes: dict[str, str], delay: int) -> bool:
        try:
            self._sqs.send_message(
                QueueUrl=queue,
                MessageBody=record.body,
                DelaySeconds=delay,
                MessageAttributes=text_attributes(attributes),
            )
        except (BotoCoreError, ClientError):
            self._retry_soon(record)
            return False
        return True

    def _retry_soon(self, record: SQSRecord) -> None:
        pause = FIRST_PAUSE_SECONDS * 2 ** (_tries(record) - 1)
        with suppress(BotoCoreError, ClientError):
            self._sqs.change_message_visibility(
                QueueUrl=self._queue_of(record),
                ReceiptHandle=record.receipt_handle,
                VisibilityTimeout=min(pause, LONGEST_PAUSE_SECONDS),
            )

    def _queue_of(self, record: SQSRecord) -> str:
        return self._stack.regrade_queue if self.is_regrade(record) else self._stack.upload_queue


def seconds_waited(record: SQSRecord) -> float:
    """Since the message was sent, or the first of which it is a copy."""
    return max(time.time() - int(_first_sent(record)) / 1000, 0)


def _first_sent(record: SQSRecord) -> str:
    carried = record.message_attributes[_FIRST_SENT]
    return str(carried.string_value if carried else record.attributes.sent_timestamp)


def _tries(record: SQSRecord) -> int:
    """Leaves out deliveries to a grader that Lambda throttled, which each took a whole timeout."""
    since = time.time() - int(record.attributes.approximate_first_receive_timestamp) / 1000
    untried = int(max(since, 0) // VISIBILITY_SECONDS)
    return max(int(record.attributes.approximate_receive_count) - untried, 1)
