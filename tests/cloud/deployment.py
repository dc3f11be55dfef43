"""A local stack with a subscriber, and a grader whose requests can be made to fail."""

import io
import json
import uuid
from functools import cache, partial
from pathlib import Path
from typing import Any

from aws_lambda_powertools import Logger

from tests.cloud.interception import Crash, Interceptor
from tracegrade.bundle.loading import bundle_from_files, load_bundle
from tracegrade.bundle.prepared import Bundle
from tracegrade.cloud.invoking import LambdaRunner
from tracegrade.cloud.local.server import LocalStack
from tracegrade.cloud.queues import dead_letters, send_all
from tracegrade.cloud.results import CloudResult
from tracegrade.cloud.uploads import Upload

ANAGRAM = Path(__file__).parents[2] / "assignments" / "anagram"
FAST = (ANAGRAM / "examples/tally/counter.py").read_bytes()
SLOW = (ANAGRAM / "examples/counting/str_count_loop.py").read_bytes()
WRONG = b"def is_anagram(s, t):\n    return set(s) == set(t)\n"


@cache
def anagram() -> Bundle:
    return load_bundle(ANAGRAM)


@cache
def without_specs() -> Bundle:
    """Every correct program needs review under this version."""
    return bundle_from_files("anagram", {"assignment.py": anagram().files["assignment.py"]})


@cache
def long_winded() -> Bundle:
    """Its feedback on SLOW fits neither a message of SNS nor an item of DynamoDB."""
    files = dict(anagram().files)
    spec = files["specs/counting.py"].replace(
        b"@inefficient(", '@inefficient("é" * 250_000 +'.encode()
    )
    return bundle_from_files("long", files | {"specs/counting.py": spec})


class Deployment:
    def __init__(self, local: LocalStack, interceptor: Interceptor) -> None:
        self.local = local
        self.stack = local.stack
        self.course = local.course("cs1")
        self.interceptor = interceptor
        self.log = io.StringIO()
        self.grader = local.grader(
            clients=interceptor.clients,
            runner_for=partial(LambdaRunner, interceptor.clients["lambda"], "RunnerFunction"),
            logger=Logger(uuid.uuid4().hex, "INFO", stream=self.log),
        )
        self._subscriber = local.subscribe()
        self._messages: list[dict[str, Any]] = []
        self.take_events()  # S3's test event

    def submit(self, data: bytes = FAST, student: str = "ada", file: str = "a.py") -> Upload:
        return self.course.submit("anagram", student, file, data)

    def put(self, key: str, data: bytes) -> str:
        """Uploads as `aws s3 cp` does, with none of the library's checks. Returns the version."""
        s3 = self.local.clients["s3"]
        return str(s3.put_object(Bucket=self.stack.course_bucket, Key=key, Body=data)["VersionId"])

    def erase(self, upload: Upload) -> None:
        self.local.clients["s3"].delete_object(
            Bucket=self.stack.course_bucket, Key=upload.key, VersionId=upload.version
        )

    def take_events(self) -> list[str]:
        return self.local.receive(self.stack.upload_queue)

    def send(self, *events: str) -> None:
        send_all(self.local.clients["sqs"], self.stack.upload_queue, list(events))

    def deliver(self) -> int:
        """One batch. What fails is due again at once, as if its visibility timeout had passed."""
        return self.local.deliver(self._handle)

    def drain(self) -> None:
        while self.deliver():
            pass

    def messages(self) -> list[dict[str, Any]]:
        """All that the subscriber has received so far."""
        self._messages += map(json.loads, self.local.receive(self._subscriber))
        return self._messages

    def stored(self) -> list[CloudResult]:
        """From a scan of the table, so that the product's own queries can hide nothing."""
        scan = self.local.clients["dynamodb"].get_paginator("scan")
        items = scan.paginate(TableName=self.stack.result_table).search("Items[].result_json.S")
        return [CloudResult.from_json(json.loads(text)) for text in items]

    def dead_letters(self) -> list[str]:
        return dead_letters(self.local.clients["sqs"], self.stack)

    def logged(self) -> list[dict[str, Any]]:
        return [json.loads(line) for line in self.log.getvalue().splitlines()]

    def _handle(self, batch: dict[str, Any], context: Any) -> dict[str, Any]:
        handles = {record["messageId"]: record["receiptHandle"] for record in batch["Records"]}
        try:
            response = self.grader(batch, context)
        except Crash:
            response = {"batchItemFailures": [{"itemIdentifier": name} for name in handles]}
        for failure in response["batchItemFailures"]:
            self.local.clients["sqs"].change_message_visibility(
                QueueUrl=self.stack.upload_queue,
                ReceiptHandle=handles[failure["itemIdentifier"]],
                VisibilityTimeout=0,
            )
        return response
