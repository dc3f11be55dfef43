"""Sending to the queues, counting what is in them, and handling dead letters."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Final

from tracegrade.cloud.errors import CloudError
from tracegrade.cloud.events import read_events
from tracegrade.cloud.stack import Stack
from tracegrade.cloud.uploads import Upload

REASON: Final = "reason"
"""The message attribute in which the grader says why it gave up."""
REGRADE: Final = "regrade"
"""The attribute of a dead letter that came from the regrade queue."""
HIDDEN: Final = (
    "Another command may have been reading some dead letters, which hides them for up to 15 "
    "minutes. Run this again after that."
)

_BATCH: Final = 10
"""The most messages that one request to SQS takes."""
_HIDDEN_SECONDS: Final = 900
_UNEXPLAINED: Final = "The grader gave no reason. It may have crashed, or never started."

Message = dict[str, Any]


@dataclass(frozen=True)
class Depth:
    """SQS's counts are approximate, and can lag by a minute."""

    ready: int
    put_off: int
    in_hand: int
    """With a grader, or pausing after a try that failed."""

    @property
    def total(self) -> int:
        return self.ready + self.put_off + self.in_hand


@dataclass(frozen=True)
class DeadLetter:
    body: str
    reason: str

    @property
    def uploads(self) -> list[Upload]:
        with suppress(CloudError):
            return [Upload.from_key(e.key, e.version or "") for e in read_events(self.body)]
        return []


def text_attributes(values: Mapping[str, str]) -> dict[str, dict[str, str]]:
    """A message's attributes, as both SQS and SNS take them."""
    return {name: {"DataType": "String", "StringValue": value} for name, value in values.items()}


def queue_arn(sqs: Any, queue: str) -> str:
    found = sqs.get_queue_attributes(QueueUrl=queue, AttributeNames=["QueueArn"])
    return str(found["Attributes"]["QueueArn"])


def depth(sqs: Any, queue: str) -> Depth:
    names = [f"ApproximateNumberOfMessages{kind}" for kind in ("", "Delayed", "NotVisible")]
    found = sqs.get_queue_attributes(QueueUrl=queue, AttributeNames=names)["Attributes"]
    return Depth(*(int(found[name]) for name in names))


def send_all(sqs: Any, queue: str, bodies: Sequence[str]) -> None:
    _in_batches(sqs.send_message_batch, queue, [{"MessageBody": body} for body in bodies])


def dead_letters(sqs: Any, stack: Stack, limit: int | None = None) -> list[DeadLetter]:
    """They stay where they are."""
    seen: list[Message] = []
    try:
        for batch in _receive_all(sqs, stack.dead_letter_queue):
            seen += batch
            if limit is not None and len(seen) >= limit:
                break
    finally:
        _put_back(sqs, stack.dead_letter_queue, seen)
    return [*map(_dead_letter, seen)]


def discard_dead_letters(sqs: Any, stack: Stack, unwanted: Callable[[DeadLetter], bool]) -> None:
    kept: list[Message] = []
    try:
        for batch in _receive_all(sqs, stack.dead_letter_queue):
            kept += [message for message in batch if not unwanted(_dead_letter(message))]
            _delete(sqs, stack.dead_letter_queue, [m for m in batch if unwanted(_dead_letter(m))])
    finally:
        _put_back(sqs, stack.dead_letter_queue, kept)


def redrive(sqs: Any, stack: Stack) -> int:
    """Moves dead letters back. Each is sent before it is deleted, so none can be lost."""
    moved = 0
    for batch in _receive_all(sqs, stack.dead_letter_queue):
        try:
            for queue in {_origin(stack, message) for message in batch}:
                send_all(sqs, queue, [m["Body"] for m in batch if _origin(stack, m) == queue])
        except BaseException:
            _put_back(sqs, stack.dead_letter_queue, batch)
            raise
        _delete(sqs, stack.dead_letter_queue, batch)
        moved += len(batch)
    return moved


def _origin(stack: Stack, message: Message) -> str:
    is_regrade = REGRADE in message.get("MessageAttributes", {})
    return stack.regrade_queue if is_regrade else stack.upload_queue


def _dead_letter(message: Message) -> DeadLetter:
    reason = message.get("MessageAttributes", {}).get(REASON, {})
    return DeadLetter(message["Body"], reason.get("StringValue", _UNEXPLAINED))


def _delete(sqs: Any, queue: str, messages: Sequence[Message]) -> None:
    entries = [{"ReceiptHandle": message["ReceiptHandle"]} for message in messages]
    _in_batches(sqs.delete_message_batch, queue, entries)


def _put_back(sqs: Any, queue: str, messages: Sequence[Message]) -> None:
    """They would come back anyway, but until then another try would find the queue empty."""
    entries = [{"ReceiptHandle": m["ReceiptHandle"], "VisibilityTimeout": 0} for m in messages]
    _in_batches(sqs.change_message_visibility_batch, queue, entries)


def _in_batches(request: Callable[..., Any], queue: str, entries: Sequence[Message]) -> None:
    for start in range(0, len(entries), _BATCH):
        batch = [{"Id": str(i), **entry} for i, entry in enumerate(entries[start : start + _BATCH])]
        for failure in request(QueueUrl=queue, Entries=batch).get("Failed", ()):
            raise CloudError(f"The queue refused a message ({failure['Code']}). Try again.")


def _receive_all(sqs: Any, queue: str) -> Iterator[list[Message]]:
    """Each message once. Without waiting, SQS asks only some servers and may report none."""
    seen: set[str] = set()
    while True:
        response = sqs.receive_message(
            QueueUrl=queue,
            MaxNumberOfMessages=_BATCH,
            MessageAttributeNames=[REASON, REGRADE],
            WaitTimeSeconds=1,
            VisibilityTimeout=_HIDDEN_SECONDS,
        )
        batch = [m for m in response.get("Messages", ()) if m["MessageId"] not in seen]
        if not batch:
            return
        seen.update(message["MessageId"] for message in batch)
        yield batch
