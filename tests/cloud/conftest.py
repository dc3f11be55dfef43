import uuid
from dataclasses import replace
from functools import cache

import pytest

from tests.cloud.deployment import Deployment, anagram
from tests.cloud.interception import Interceptor
from tracegrade.cloud import bundles, invoking
from tracegrade.cloud.local.provisioning import provision
from tracegrade.cloud.local.server import local_stack

# Preparing a bundle would be most of each test's time.
unpack_once = cache(bundles.unpack)


@pytest.fixture(scope="module")
def server():
    with local_stack() as local:
        yield local


@pytest.fixture(scope="module")
def interceptor(server):
    return Interceptor(server.port)


@pytest.fixture
def empty(server, interceptor, monkeypatch):
    """A stack of the test's own, with no bundle."""
    monkeypatch.setattr(invoking, "THROTTLED_PAUSES", (0, 0, 0))
    monkeypatch.setattr(bundles, "unpack", unpack_once)
    interceptor.requests.clear()
    interceptor.armed.clear()
    stack = provision(f"test-{uuid.uuid4().hex[:8]}", server.clients)
    yield Deployment(replace(server, stack=stack), interceptor)
    assert not interceptor.armed, "a fault never happened, so the test showed nothing"


@pytest.fixture
def cloud(empty):
    empty.course.push(anagram())
    return empty
