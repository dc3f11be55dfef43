"""The runner function, as the grader sees it."""

from contextlib import closing
from typing import Any, Final

from botocore.exceptions import BotoCoreError, ClientError

from tracegrade.cloud.causes import is_throttling
from tracegrade.cloud.errors import RunnerFunctionError
from tracegrade.cloud.payloads import MAX_PAYLOAD_BYTES, encode_call, read_answer
from tracegrade.cloud.uploads import Upload, digest
from tracegrade.model.protocol import Transcript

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
    """Runs requests in execution environments that only one tenant uses, unless they are `shared`.

    Lambda refuses a call that does not agree with the function on this, so a mistake shares none.
    """

    def __init__(self, client: Any, function: str, tenant: str, *, shared: bool = False) -> None:
        self._client = client
        self._target = {"FunctionName": function} | ({} if shared else {"TenantId": tenant})

    def run(self, request: bytes) -> Transcript:
        try:
            response = self._client.invoke(**self._target, Payload=encode_call(request))
            with closing(response["Payload"]) as body:
                payload = body.read(MAX_PAYLOAD_BYTES + 1)
        except (BotoCoreError, ClientError) as error:
            if is_throttling(error):
                raise RunnerFunctionError("Lambda has no room for another runner.") from error
            raise RunnerFunctionError("The runner function could not be invoked.") from error
        if "FunctionError" in response:
            raise RunnerFunctionError(f"The runner function failed ({_error_type(payload)}).")
        return read_answer(payload)


def _error_type(payload: bytes) -> str:
    """Always a word of ours, since a student may have written `payload`."""
    return next((name for name in _ERROR_TYPES if f'"{name}"'.encode() in payload), "unknown")
