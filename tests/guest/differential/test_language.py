"""CPython's own language tests end the same way after either rewrite. None is excluded."""

import json
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

RUNNER = Path(__file__).with_name("language_runner.py")
INSTALLED = Path(sysconfig.get_path("stdlib"), "test")
MODULES = [
    *("test_grammar", "test_scope", "test_generators", "test_patma", "test_named_expressions"),
    # The constructs for which the rewrite uses a proxy, or that look at their frame.
    *("test_augassign", "test_contains", "test_super", "test_class", "test_yield_from"),
]


def outcomes(module, mode, folder):
    command = [sys.executable, RUNNER, module, mode]
    done = subprocess.run(command, capture_output=True, text=True, cwd=folder, check=True)
    return json.loads(done.stdout.splitlines()[-1])


@pytest.mark.parametrize("module", MODULES)
def test_the_interpreters_own_tests(module, tmp_path):
    if not (INSTALLED / f"{module}.py").exists():
        pytest.skip(f"this Python was installed without test.{module}")
    plain = outcomes(module, "plain", tmp_path)
    passing = [name for name, problems in plain.items() if not problems]
    assert len(passing) > 0.9 * len(plain)
    for mode in ("counting", "tracing"):
        rewritten = outcomes(module, mode, tmp_path)
        assert {name: rewritten[name] for name in passing if rewritten[name]} == {}, mode
