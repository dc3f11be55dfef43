"""The life of one child: confine itself, wait for a request, serve it, and say how that went."""

from _signal import SIG_BLOCK, SIG_SETMASK, SIGALRM, SIGPROF, pthread_sigmask  # type: ignore[import-not-found]
from collections.abc import Callable, Sequence
from os import _exit, close, read, write
from typing import NoReturn

from tracegrade.model.exceptions import Blocked
from tracegrade.sandbox import channel
from tracegrade.sandbox.confinement import tampering

Entry = Callable[[bytes, Callable[[bytes], None]], None]

_ATOMIC_WRITE_BYTES = 512


def live(
    entry: Entry, steps: Sequence[Callable[[], None]], requests: int, replies: int
) -> NoReturn:
    """Takes the confining `steps` before the request is there, so that nobody waits for them."""
    try:
        refusal = _confine(steps)
        key, length = channel.REQUEST.unpack(_read(requests, channel.REQUEST.size))
        request = _read(requests, length)

        def send(payload: bytes, kind: bytes = channel.OUTPUT) -> None:
            _write(replies, channel.FRAME.pack(key, kind, len(payload)) + payload)

        if refusal:
            send(refusal, channel.FAULT)
        else:
            send(*_serve(entry, request, send))
        close(replies)  # The host waits for this, and exiting would free our memory first.
    finally:
        _exit(0)


def _confine(steps: Sequence[Callable[[], None]]) -> bytes:
    try:
        for step in steps:
            step()
    except Exception as error:
        return b"could not confine the process: " + _describe(error)
    return b""


def _serve(entry: Entry, request: bytes, send: Callable[[bytes], None]) -> tuple[bytes, bytes]:
    try:
        entry(request, send)
    except MemoryError:
        return b"", channel.OUT_OF_MEMORY
    except Blocked as blocked:
        return str(blocked).encode("ascii", "replace"), channel.BLOCKED
    except BaseException as error:
        if name := tampering.replaced():
            return f"replace {name}".encode(), channel.BLOCKED
        return _describe(error), channel.FAULT
    return b"", channel.FINISHED


def _describe(error: BaseException) -> bytes:
    places = []
    link = error.__traceback__
    while link:
        places.append(f"{link.tb_frame.f_code.co_filename.rpartition('/')[2]}:{link.tb_lineno}")
        link = link.tb_next
    text = f"{type(error).__name__}: {str(error)[:500]} ({' > '.join(places[-8:])})"
    return text.encode("ascii", "replace")


def _read(descriptor: int, length: int) -> bytes:
    chunks = []
    while length:
        chunk = read(descriptor, length)
        if not chunk:
            raise EOFError
        chunks.append(chunk)
        length -= len(chunk)
    return b"".join(chunks)


def _write(descriptor: int, frame: bytes) -> None:
    if len(frame) <= _ATOMIC_WRITE_BYTES:
        write(descriptor, frame)
        return
    # A timer's handler that raised or sent in the middle of a frame would look like forgery.
    mask = pthread_sigmask(SIG_BLOCK, (SIGPROF, SIGALRM))
    try:
        rest = memoryview(frame)
        while rest:
            rest = rest[write(descriptor, rest) :]
    finally:
        pthread_sigmask(SIG_SETMASK, mask)
