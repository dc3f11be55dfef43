"""The host's side of one request: sending it, and reading frames until the run is over."""

import os
import select
import signal
import time
from collections.abc import Iterator

from tracegrade.model.exceptions import RunnerError
from tracegrade.model.protocol import MAX_REPLY_BYTES, Ending, Transcript
from tracegrade.sandbox import channel
from tracegrade.sandbox.host.connection import Connection, Offer, ParentLost
from tracegrade.sandbox.host.watching import look_at

_TICK_SECONDS = 0.1
_ASLEEP_SECONDS = 2
# In multiples of the CPU limit: how long a child may wait for a processor, and how long it may
# take where we cannot see whether it is waiting for one.
_STARVED_FACTOR = 30
_UNSEEN_FACTOR = 3
# A child writes after every call. To be woken each time would slow both, so we let some gather,
# unless the child closes its pipe or looks like filling it.
_GATHERING_MILLISECONDS = 5
_LARGE_CHUNK_BYTES = 2**14
_DETAIL_CHARACTERS = 1000
_ENDED_EARLY = "ended early"


class _Ended(Exception):
    def __init__(self, ending: Ending, detail: str = "") -> None:
        self.ending = ending
        self.detail = detail


def exchange(
    connection: Connection, request: bytes, cpu_seconds: int, memory_bytes: int
) -> Transcript:
    """Spends the parent's current child on one request."""
    child = connection.offer()
    key = os.urandom(channel.KEY_BYTES)
    output = bytearray()
    try:
        _send(child, channel.REQUEST.pack(key, len(request)) + request)
        _collect(_chunks(child, cpu_seconds, memory_bytes), key, output)
    except _Ended as ended:
        connection.release()
        return Transcript(bytes(output), ended.ending, ended.detail)
    connection.release()
    return Transcript(bytes(output), *_cause_of_death(connection.offer(), cpu_seconds))


def may_have_been_killed(transcript: Transcript) -> bool:
    """From outside, as by a machine that is short of memory or shutting down."""
    return transcript.ending == "crash" and transcript.detail in (_ENDED_EARLY, "SIGTERM")


def _send(child: Offer, message: bytes) -> None:
    rest = memoryview(message)
    try:
        while rest:
            rest = rest[child.requests.write(rest) :]
    except BrokenPipeError as error:
        raise ParentLost("its child ended before it had read the request") from error


def _collect(chunks: Iterator[bytes], key: bytes, output: bytearray) -> None:
    """Adds whole frames to `output`. Returns only if the child died without a last word."""
    pending = bytearray()
    for chunk in chunks:
        pending += chunk
        while pending:
            if not key.startswith(pending[: len(key)]):
                raise _Ended("forbidden", "write to the grader's channel")
            if len(pending) < channel.FRAME.size:
                break
            _, kind, length = channel.FRAME.unpack_from(pending)
            so_far = len(output) if kind == channel.OUTPUT else 0
            if so_far + length > MAX_REPLY_BYTES:
                raise _Ended("overflow")
            end = channel.FRAME.size + length
            if len(pending) < end:
                break
            payload = pending[channel.FRAME.size : end]
            del pending[:end]
            if kind != channel.OUTPUT:
                raise _last_word(kind, payload[:_DETAIL_CHARACTERS].decode("ascii", "replace"))
            output += payload


def _last_word(kind: bytes, detail: str) -> Exception:
    match kind:
        case channel.FINISHED:
            return _Ended("finished")
        case channel.OUT_OF_MEMORY:
            return _Ended("memory")
        case channel.BLOCKED:
            return _Ended("forbidden", detail)
    return RunnerError(f"The runner failed: {detail!r}")


def _chunks(child: Offer, cpu_seconds: int, memory_bytes: int) -> Iterator[bytes]:
    """Yields what the child writes, and gives up on one that sleeps or outlives a limit.

    Time spent waiting for a processor is the machine's fault, so it never ends in "time".
    """
    poll = select.poll()
    poll.register(child.replies, select.POLLIN)
    closing = select.poll()
    closing.register(child.replies, select.POLLHUP)
    elapsed = asleep = 0.0
    while True:
        tick = time.monotonic() + _TICK_SECONDS
        while (left := tick - time.monotonic()) > 0 and poll.poll(left * 1000):
            chunk = child.replies.read(2**16)
            if not chunk:
                return
            yield chunk
            if len(chunk) < _LARGE_CHUNK_BYTES:
                closing.poll(_GATHERING_MILLISECONDS)
        # Counted in ticks, so that a laptop that was suspended does not end the run.
        elapsed += _TICK_SECONDS
        if usage := look_at(child.pid):
            if usage.asleep:
                asleep += _TICK_SECONDS
            if usage.resident_bytes > memory_bytes:
                raise _Ended("memory")
            if usage.cpu_seconds > cpu_seconds + 1:
                raise _Ended("time")
        overdue = usage is None and elapsed >= _UNSEEN_FACTOR * cpu_seconds
        if overdue or asleep >= _ASLEEP_SECONDS:
            raise _Ended("time", "waiting")
        if elapsed >= _STARVED_FACTOR * cpu_seconds:
            raise RunnerError("The machine is too busy to run the program. Try again later.")


def _cause_of_death(after: Offer, cpu_seconds: int) -> tuple[Ending, str]:
    number = -after.last_exit_code
    if number == signal.SIGXCPU or after.last_cpu_seconds >= cpu_seconds:
        return "time", ""
    # A child that closes its channel may exit or be killed first: both must read the same.
    if number <= 0 or number == signal.SIGKILL:
        return "crash", _ENDED_EARLY
    return "crash", next((name.name for name in signal.Signals if name == number), "a signal")
