"""The untrusted function: runs one request in the sandbox. It has no access to anything."""

from typing import Any

from tracegrade.cloud.payloads import answer_call
from tracegrade.sandbox.host.scrubbing import ScrubbedSandbox

# Only inside Lambda is /tmp ours to empty. An emulator may share it with a whole machine.
_sandbox = ScrubbedSandbox("/tmp" if __file__.startswith("/var/task/") else None)
# Each student pays for a cold start, so the sandbox warms up while Lambda fetches the request.
_sandbox.start()


def handler(event: dict[str, Any], context: object) -> dict[str, Any]:
    return answer_call(event, _sandbox)
