"""Sandboxes that run plain Python, shared by the tests so that each starts once."""

from functools import cache
from pathlib import Path
from types import SimpleNamespace

import pytest

from tracegrade.sandbox.channel import LAYERS
from tracegrade.sandbox.host import connection, watching
from tracegrade.sandbox.host.runner import Sandbox

PROGRAMS = Path(__file__).parent / "programs"
PLAIN = f"{PROGRAMS / 'plain_entry.py'}:serve"

AUDIT = ("audit",)
KERNEL = ("seccomp", "landlock")

kernel_on_and_off = pytest.mark.parametrize("layers", [LAYERS, AUDIT], ids=["kernel", "no kernel"])


@cache
def sandbox(layers=LAYERS, entry=PLAIN):
    """Skips the test if it is about a kernel layer alone, and this machine lacks that layer."""
    shared = Sandbox(entry=entry, layers=layers)
    if "audit" not in layers and shared.active_layers() != layers:
        pytest.skip(f"this machine does not grant {layers}")
    return shared


def run(source, layers=LAYERS):
    return sandbox(layers).run(source.encode())


def pretend_macos(monkeypatch):
    monkeypatch.setattr(connection, "_BOOTSTRAP", str(PROGRAMS / "as_macos.py"))
    monkeypatch.setattr(watching, "sys", SimpleNamespace(platform="darwin"))


def pretend_lambda(monkeypatch):
    sandbox(("seccomp",))  # The pretence itself needs it.
    monkeypatch.setattr(connection, "_BOOTSTRAP", str(PROGRAMS / "as_lambda.py"))
