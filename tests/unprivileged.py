"""What tests need in which a child gives up root."""

import os
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
NOBODY = 65534
OWNER = 4321
"""Stands for a platform's own user, who has no account here."""

needs_root = pytest.mark.skipif(
    sys.platform != "linux" or os.geteuid() != 0, reason="only root can become another user"
)


@cache
def _open_pythons():
    works = "import ctypes, sys; assert (3, 11) <= sys.version_info < (3, 15)"
    found = []
    for python in (sys.executable, "/usr/bin/python3", *ROOT.glob(".venv-*/bin/python")):
        real = os.path.realpath(python)
        try:
            done = subprocess.run([real, "-IS", "-c", works], user=NOBODY, capture_output=True)
        except OSError:
            continue
        if done.returncode == 0:
            found.append(real)
    return found


def open_python(index=0):
    """A Python that every user can run. The last is the likeliest to be another version."""
    if not _open_pythons():
        pytest.skip("every Python here is in a private folder")
    return _open_pythons()[index]


@contextmanager
def open_folder():
    """pytest's own are private, so they would keep another user out whatever the code did."""
    with tempfile.TemporaryDirectory(prefix="tracegrade-test-") as folder:
        os.chmod(folder, 0o755)
        yield Path(folder)
