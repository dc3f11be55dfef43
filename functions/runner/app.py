"""The untrusted function: runs one request in the sandbox. It has no access to anything."""

from typing import Any

from tracegrade.cloud.payloads import answer_call
from tracegrade.sandbox.host.runner import default_sandbox

# Each student pays for a cold start, so the sandbox warms up while Lambda fetches the request.
default_sandbox().start()


def handler(event: dict[str, Any], context: object) -> dict[str, Any]:
    return answer_call(event, default_sandbox())
