"""Watches the requests of real boto3 clients, makes chosen ones fail, and answers for Lambda."""

import io
import json
from base64 import b64encode
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from botocore.awsrequest import AWSResponse
from botocore.exceptions import ClientError, ReadTimeoutError

from tracegrade.cloud.local.access import local_clients
from tracegrade.cloud.payloads import answer_call
from tracegrade.sandbox.host.runner import default_sandbox

SERVICES = ("cloudformation", "dynamodb", "lambda", "s3", "sns", "sqs")
_THROTTLED = {
    "dynamodb": "ProvisionedThroughputExceededException",
    "lambda": "TooManyRequestsException",
    "s3": "SlowDown",
}


class Crash(BaseException):
    """The grader's process is gone: no handler of its own runs."""


@dataclass(frozen=True)
class Request:
    name: str
    """Such as `s3.GetObject`."""
    parameters: dict[str, Any]


@dataclass(frozen=True)
class Fault:
    """`happen` raises, or returns a response in the service's place, or lets the request go on."""

    happen: Callable[[str], dict[str, Any] | None]
    after: bool = False
    """The request has taken effect by then."""


def _refuse(name: str, code: str) -> None:
    raise ClientError({"Error": {"Code": code}}, name.partition(".")[2])


def _crash(name: str) -> None:
    raise Crash


def _time_out(name: str) -> None:
    raise ReadTimeoutError(endpoint_url=name)


def runner_answers(payload: bytes, **fields: str) -> Fault:
    return Fault(lambda name: {"Payload": io.BytesIO(payload), **fields})


def runner_sends(output: bytes) -> Fault:
    """A well-formed answer that holds any transcript, as an escaped student could give."""
    answer = {"format": 1, "output": b64encode(output).decode(), "ending": "finished", "detail": ""}
    return runner_answers(json.dumps(answer).encode())


# These come after boto3's own retries would have ended.
REQUEST_FAULTS = {
    "throttled": Fault(lambda n: _refuse(n, _THROTTLED.get(n.partition(".")[0], "Throttling"))),
    "service error": Fault(lambda name: _refuse(name, "InternalError")),
    "reply lost": Fault(_time_out, after=True),
    "crash": Fault(_crash, after=True),
}
RUNNER_FAULTS = {
    "runner timed out": runner_answers(b'{"errorMessage": "timed out"}', FunctionError="Unhandled"),
    "runner answered garbage": runner_answers(b"\xff\x00<html>"),
    "runner sent a false transcript": runner_sends(b'["nonsense"]\n{'),
}


@dataclass
class _Armed:
    name: str
    fault: Fault
    skip: int


class Interceptor:
    """`clients` reach the local stack at `port`. The runner function is answered in process."""

    def __init__(self, port: int) -> None:
        self.clients = local_clients(port)
        self.requests: list[Request] = []
        self.armed: list[_Armed] = []
        for service in SERVICES:
            events = self.clients[service].meta.events
            events.register("provide-client-params", self._record)
            events.register("before-call", self._before)
            events.register("after-call", self._after)

    def arm(self, name: str, fault: Fault, *, skip: int = 0, times: int = 1) -> None:
        """Lets `skip` requests of this name pass, and has the fault happen to the next `times`."""
        self.armed += [_Armed(name, fault, skip) for _ in range(times)]

    def named(self, name: str) -> list[dict[str, Any]]:
        return [request.parameters for request in self.requests if request.name == name]

    def _record(self, params: dict[str, Any], event_name: str, **_: Any) -> None:
        self.requests.append(Request(event_name.partition(".")[2], dict(params)))

    def _before(self, params: dict[str, Any], event_name: str, **_: Any) -> Any:
        name = event_name.partition(".")[2]
        response = self._strike(name, after=False)
        if response is None and name == "lambda.Invoke":
            answer = answer_call(json.loads(params["body"]), default_sandbox())
            response = {"Payload": io.BytesIO(json.dumps(answer).encode())}
        headers: Any = {}
        return response and (AWSResponse("", 200, headers, None), response)

    def _after(self, event_name: str, **_: Any) -> None:
        self._strike(event_name.partition(".")[2], after=True)

    def _strike(self, name: str, *, after: bool) -> dict[str, Any] | None:
        waiting = [a for a in self.armed if a.name == name and a.fault.after == after]
        due = next((armed for armed in waiting if armed.skip <= 0), None)
        for armed in waiting:
            armed.skip -= 1
        if due is None:
            return None
        self.armed = [armed for armed in self.armed if armed is not due]
        return due.fault.happen(name)
