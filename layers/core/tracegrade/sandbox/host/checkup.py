"""Tests each layer alone, by having a real child try something that the layer must stop."""

import os
import tempfile

from tracegrade.sandbox.host.runner import MEMORY_BYTES, Sandbox


def check_layers() -> dict[str, bool]:
    """Whether grading uses each layer and it stopped its attempt. Memory stands for `limits`."""
    with Sandbox() as grading, tempfile.NamedTemporaryFile(prefix="tracegrade-canary-") as canary:
        read = b"read " + os.fsencode(canary.name)
        used = grading.active_layers()
        found = {"limits": _stops((), b"allocate %d" % MEMORY_BYTES)}
        for layer, attempt in {"audit": read, "seccomp": b"pipe", "landlock": read}.items():
            found[layer] = layer in used and _stops((layer,), attempt)
    return found


def permissions_hide(file: str | os.PathLike[str]) -> bool:
    """Whether a child is refused this file even with every layer off."""
    return _stops((), b"read " + os.fsencode(file))


def _stops(layers: tuple[str, ...], request: bytes) -> bool:
    entry = "tracegrade.sandbox.confinement.trespassing:attempt"
    with Sandbox(entry=entry, layers=layers) as sandbox:
        transcript = sandbox.run(request)
    return transcript.ending in ("memory", "forbidden") or transcript.output == b"refused"
