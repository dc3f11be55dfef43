import os
import runpy
import sys
from unittest import mock

import pytest

from tests.compatibility.records import RELEASES
from tracegrade.cloud.local.server import local_stack


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def local():
    with local_stack() as stack:
        yield stack


@pytest.fixture
def command(capfd):
    """Runs `python -m tracegrade`, expects `status`, and returns what it printed."""

    def run(*arguments, status=0):
        argv = ["tracegrade", *map(str, arguments)]
        with (
            mock.patch.object(sys, "argv", argv),
            mock.patch.dict(os.environ),  # --local replaces the AWS settings
            pytest.raises(SystemExit) as stop,
        ):
            runpy.run_module("tracegrade", run_name="__main__")
        printed = capfd.readouterr()
        assert stop.value.code == status, (arguments, printed)
        return printed.out

    return run
