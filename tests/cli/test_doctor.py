import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.sandbox.sandboxes import PROGRAMS, pretend_lambda, pretend_macos, sandbox
from tracegrade.cli import main
from tracegrade.sandbox.host import checkup
from tracegrade.sandbox.host.runner import Sandbox

ANAGRAM = Path(__file__).parents[2] / "assignments" / "anagram"


def active(printed):
    return re.findall(r"^(\w+) +active ", printed, re.MULTILINE)


def test_it_names_the_layers_that_grading_uses(capsys):
    assert main(["doctor"]) == 0
    assert set(active(capsys.readouterr().out)) == {"limits", *sandbox().active_layers()}


@pytest.mark.parametrize(
    ("pretend", "options", "status"), [(pretend_macos, [], 0), (pretend_lambda, ["--strict"], 1)]
)
def test_without_kernel_layers_it_says_what_that_means(
    pretend, options, status, monkeypatch, capsys
):
    pretend(monkeypatch)
    assert main(["doctor", *options]) == status
    printed = capsys.readouterr().out
    assert active(printed) == ["limits", "audit"]
    assert "It needs Linux 5.13" in printed
    assert "use a container" in printed


def test_a_layer_that_stops_nothing_is_found_out(monkeypatch, capsys):
    monkeypatch.setattr(
        checkup,
        "Sandbox",
        lambda **options: Sandbox(**options | ({"layers": ()} if options else {})),
    )
    assert main(["doctor"]) == 1
    printed = capsys.readouterr().out
    assert active(printed) == ["limits"]
    assert "does not work here" in printed


def test_a_sandbox_that_cannot_start_is_a_failure(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "gone"))
    assert main(["doctor"]) == 1
    assert "No such file" in capsys.readouterr().err


@pytest.mark.parametrize(
    "arguments", [["doctor"], ["grade", ANAGRAM, ANAGRAM / "examples"]], ids=["doctor", "grade"]
)
def test_on_windows_it_says_to_use_wsl(arguments):
    command = [sys.executable, PROGRAMS / "as_windows.py", *arguments]
    done = subprocess.run(command, capture_output=True, text=True)
    assert "Traceback" not in done.stderr
    assert "wsl --install" in done.stdout + done.stderr
    assert done.returncode == 1
