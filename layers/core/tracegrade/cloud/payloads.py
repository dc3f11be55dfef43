"""What the grader function and the runner function send each other. Standard library only."""

import json
from binascii import a2b_base64, b2a_base64
from typing import Any, Final, get_args

from tracegrade.cloud.errors import RunnerFunctionError
from tracegrade.model.protocol import MAX_REPLY_BYTES, Ending, Runner, Transcript

FORMAT: Final = 1
MAX_PAYLOAD_BYTES: Final = 6_000_000
MAX_CALLS_BYTES: Final = 3_000_000
"""For a bundle's tests and inputs. The rest of a payload holds the program and the ladder."""
MAX_DETAIL: Final = 1000


def encode_call(request: bytes) -> bytes:
    payload = json.dumps({"format": FORMAT, "request": _text(request)}).encode()
    if len(payload) > MAX_PAYLOAD_BYTES:
        raise RunnerFunctionError("The bundle's tests and inputs are too large for Lambda.")
    return payload


def answer_call(call: dict[str, Any], runner: Runner) -> dict[str, Any]:
    """The runner function. Base64 grows any output by exactly a third, so a reply always fits."""
    if call.get("format") != FORMAT:
        raise RunnerFunctionError("The grader and the runner are from different releases.")
    transcript = runner.run(a2b_base64(call["request"]))
    return {
        "format": FORMAT,
        "output": _text(transcript.output),
        "ending": transcript.ending,
        "detail": transcript.detail[:MAX_DETAIL],
    }


def read_answer(payload: bytes) -> Transcript:
    """A student who has escaped the sandbox may have written `payload`, so never quote it."""
    try:
        match json.loads(payload) if len(payload) <= MAX_PAYLOAD_BYTES else None:
            case {"format": found, "output": str(text), "ending": ending, "detail": str(detail)}:
                output = a2b_base64(text, strict_mode=True)
                if (
                    found == FORMAT
                    and ending in get_args(Ending)
                    and len(output) <= MAX_REPLY_BYTES
                    and len(detail) <= MAX_DETAIL
                ):
                    return Transcript(output, ending, detail)
    except (ValueError, RecursionError):
        pass
    raise RunnerFunctionError("The runner function's answer is malformed.")


def _text(data: bytes) -> str:
    return b2a_base64(data, newline=False).decode()
