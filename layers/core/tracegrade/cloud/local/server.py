"""Runs moto, and does what Lambda's queue trigger does."""

import sys
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Any, Final

from aws_lambda_powertools import Logger
from moto.moto_api._internal.models import moto_api_backend
from moto.moto_server.werkzeug_app import DomainDispatcherApplication, create_backend_app

from tracegrade.cloud.batching import BatchGrader
from tracegrade.cloud.course import Course
from tracegrade.cloud.local.access import REGION, local_clients
from tracegrade.cloud.local.browsers import local_pages_only
from tracegrade.cloud.local.loopback import listening, serving
from tracegrade.cloud.local.provisioning import provision, read_template, subscribe
from tracegrade.cloud.pipeline import Pipeline
from tracegrade.cloud.stack import DEFAULT_STACK, Clients, Stack
from tracegrade.model.protocol import Runner
from tracegrade.sandbox.host.runner import default_sandbox

Handler = Callable[[dict[str, Any], Any], dict[str, Any]]

_GRADER: Final = read_template()["Resources"]["GraderFunction"]["Properties"]


class Context:
    """The part of Lambda's context that the grader uses. Nothing times out locally."""

    def get_remaining_time_in_millis(self) -> int:
        return int(_GRADER["Timeout"]) * 1000


@dataclass(frozen=True)
class LocalStack:
    port: int
    stack: Stack
    clients: Clients

    def course(self, name: str) -> Course:
        return Course(name, self.stack, self.clients)

    def grader(
        self,
        *,
        clients: Clients | None = None,
        runner_for: Callable[[str], Runner] = lambda tenant: default_sandbox(),
        logger: Logger | None = None,
    ) -> BatchGrader:
        """The deployed grader, but calling the sandbox in place of the runner function."""
        clients = clients or self.clients
        logger = logger or Logger("tracegrade-local", "WARNING", stream=sys.stderr)
        pipeline = Pipeline(self.stack, clients, runner_for)
        return BatchGrader(pipeline, self.stack, clients, logger)

    def deliver(self, handler: Handler, *, wait: int = 0) -> int:
        """Gives `handler` one batch, deletes the messages that it did not fail, and counts all.

        moto's own queue triggers need Docker, and without it lose the messages.
        """
        return (
            self.deliver_from(self.stack.upload_queue, handler)
            or self.deliver_from(self.stack.regrade_queue, handler)
            or (wait and self.deliver_from(self.stack.upload_queue, handler, wait))
        )

    def deliver_from(self, queue: str, handler: Handler, wait: int = 0) -> int:
        sqs = self.clients["sqs"]
        messages = sqs.receive_message(
            QueueUrl=queue,
            MaxNumberOfMessages=_GRADER["Events"]["Uploads"]["Properties"]["BatchSize"],
            MessageSystemAttributeNames=["All"],
            MessageAttributeNames=["All"],
            WaitTimeSeconds=wait,
        ).get("Messages", [])
        if messages:
            response = handler({"Records": [_record(m, queue) for m in messages]}, Context())
            failed = {failure["itemIdentifier"] for failure in response["batchItemFailures"]}
            for message in messages:
                if message["MessageId"] not in failed:
                    sqs.delete_message(QueueUrl=queue, ReceiptHandle=message["ReceiptHandle"])
        return len(messages)

    def subscribe(self, **attributes: str) -> str:
        """The URL of a new queue that gets the results, as a backend's would."""
        sqs = self.clients["sqs"]
        url: str = sqs.create_queue(QueueName=f"results-{uuid.uuid4().hex}")["QueueUrl"]
        subscribe(self.clients, self.stack, url, **attributes)
        return url

    def receive(self, queue: str) -> list[str]:
        """Takes every message that is waiting."""
        sqs, bodies = self.clients["sqs"], list[str]()
        while batch := sqs.receive_message(QueueUrl=queue, MaxNumberOfMessages=10).get("Messages"):
            bodies += [message["Body"] for message in batch]
            entries = [{"Id": m["MessageId"], "ReceiptHandle": m["ReceiptHandle"]} for m in batch]
            sqs.delete_message_batch(QueueUrl=queue, Entries=entries)
        return bodies


@contextmanager
def local_stack(port: int = 0, page_url: str = "") -> Iterator[LocalStack]:
    """One at a time, as moto's state is the process's. All of it is forgotten at the end."""
    moto: Any = DomainDispatcherApplication(create_backend_app)
    # It would list moto's own folder again for each request.
    moto.get_backend_for_host = cache(moto.get_backend_for_host)
    with listening(port, "--port") as listener:
        port = listener.getsockname()[1]
        clients = local_clients(port)
        try:
            with serving(listener, local_pages_only(moto)):
                yield LocalStack(port, provision(DEFAULT_STACK, clients, page_url), clients)
        finally:
            moto_api_backend.reset()


def _record(message: dict[str, Any], queue: str) -> dict[str, Any]:
    account, name = queue.split("/")[-2:]
    return {
        "eventSource": "aws:sqs",
        "eventSourceARN": f"arn:aws:sqs:{REGION}:{account}:{name}",
        "messageId": message["MessageId"],
        "receiptHandle": message["ReceiptHandle"],
        "body": message["Body"],
        "attributes": message["Attributes"],
        "messageAttributes": {
            name: {"dataType": value["DataType"], "stringValue": value.get("StringValue")}
            for name, value in message.get("MessageAttributes", {}).items()
        },
    }
