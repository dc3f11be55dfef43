"""The runner function, as the grader sees it."""

import random
import time
from contextlib import closing
from typing import Any, Final

from botocore.exceptions import BotoCoreError, ClientError

from tracegrade.cloud.errors import RunnerFunctionError
from tracegrade.cloud.payloads import MAX_PAYLOAD_BYTES, encode_call, read_answer
from tracegrade.cloud.stack import error_code
from tracegrade.cloud.uploads import Upload, digest
from tracegrade.model.protocol import Transcript

THROTTLED_PAUSES: Final = (0.25, 0.5, 1, 2, 4, *[5] * 10)
"""The longest pause, in seconds, after each refusal."""

# The runner has no log, so this word is all that an operator learns of its failure.
_ERROR_TYPES: Final = (
    "Sandbox.Timedout",
    "Runtime.ImportModuleError",
    "Runtime.OutOfMemory",
    "Runtime.ExitError",
    "RunnerFunctionError",
    "RunnerError",
)


def tenant_of(upload: Upload) -> str:
    """Lambda allows few characters here. Replacing the others would merge students."""
    return digest(upload.course, upload.student)


def tenant_of_examples(upload: Upload, bundle_version: str) -> str:
    """No student shares it, so nothing that a student's program left behind can see an example."""
    return digest(upload.course, upload.assignment, bundle_version)


class LambdaRunner:
    """Runs requests in execution environments that only one tenant ever uses."""

    def __init__(self, client: Any, function: str, tenant: str) -> None:
        self._client = client
        self._function = function
        self._tenant = tenant

    def run(self, request: bytes) -> Transcript:
        try:
            response = self._invoke_when_allowed(encode_call(request))
            with closing(response["Payload"]) as body:
                payload = body.read(MAX_PAYLOAD_BYTES + 1)
        except (BotoCoreError, ClientError) as error:
            raise RunnerFunctionError("The runner function could not be invoked.") from error
        if "FunctionError" in response:
            raise RunnerFunctionError(f"The runner function failed ({_error_type(payload)}).")
        return read_answer(payload)

    def _invoke_when_allowed(self, call: bytes) -> Any:
        """A burst of students outruns Lambda's quota of tenants, so the grader waits its turn.

        Failing at once would race through the queue, and use up every waiting upload's attempts.
        """
        for pause in THROTTLED_PAUSES:
            try:
                return self._invoke(call)
            except ClientError as error:
                if error_code(error) != "TooManyRequestsException":
                    raise
            time.sleep(random.uniform(pause / 2, pause))
        return self._invoke(call)

    def _invoke(self, call: bytes) -> Any:
        return self._client.invoke(FunctionName=self._function, TenantId=self._tenant, Payload=call)


def _error_type(payload: bytes) -> str:
    """Always a word of ours, since a student may have written `payload`."""
    return next((name for name in _ERROR_TYPES if f'"{name}"'.encode() in payload), "unknown")
