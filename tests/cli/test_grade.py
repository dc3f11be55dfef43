import json
import os
import pty
import re
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.processes import started
from tracegrade.cli import COMMANDS, main
from tracegrade.cli.render import print_result
from tracegrade.cli.terminal import console
from tracegrade.grading import batch
from tracegrade.model.result import Excerpt, Memory, Result
from tracegrade.sandbox.host import runner

ANAGRAM = str(Path(__file__).parents[2] / "assignments" / "anagram")
COMMAND = [sys.executable, "-m", "tracegrade", "grade", ANAGRAM]
SLOW = """\
def is_anagram(s, t):
    for c in s + t:
        if s.count(c) != t.count(c):  # [red]año\x1b[2J
            return False
    return True
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("NO_COLOR", "FORCE_COLOR", "TTY_COMPATIBLE"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("TERM", "xterm")
    Path("class").mkdir()
    Path("class/ada.py").write_text(SLOW, encoding="utf-8")
    Path("class/bo.pdf").write_text("%PDF-1.4")


def test_worse_memory_is_shown_with_its_line(capsys):
    excerpt = Excerpt(line=2, where="line 2", text="    best = [0] * n")
    memory = Memory(memory_class="n", reference_class="1", worse=True, lines=(2,))
    print_result(
        Result(file="a.py", verdict="efficient", message="", memory=memory, excerpts=(excerpt,))
    )
    assert "  Memory: n (reference: 1)\n    line 2 | best = [0] * n\n" in capsys.readouterr().out


def test_the_report_shows_the_students_lines_and_a_summary(capsys):
    assert main(["grade", ANAGRAM, "class"]) == 0
    out, err = capsys.readouterr()
    assert out.startswith("class/ada.py: inefficient\n")
    assert "Strategy: counting" in out
    assert r"line 3 | if s.count(c) != t.count(c):  # [red]año\x1b[2J" in out
    assert "Growth: n^2 (reference: n)" in out
    assert out.endswith("2 files\n  1 inefficient (counting 1)\n  1 rejected\n")
    assert "\x1b" not in out
    assert err == ""


def test_json_comes_in_argument_order(capsys):
    assert main(["grade", ANAGRAM, "class/bo.pdf", "class", "--json", "--jobs", "2"]) == 0
    results = map(json.loads, capsys.readouterr().out.splitlines())
    assert [(result["file"], result["verdict"]) for result in results] == [
        ("class/bo.pdf", "rejected"),
        ("class/ada.py", "inefficient"),
        ("class/bo.pdf", "rejected"),
    ]


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ([], "COMMAND"),
        (["grade", ANAGRAM], "PATH"),
        (["grade", ANAGRAM, "class", "typo.py"], "typo.py"),
        (["grade", ANAGRAM, "empty"], "no files"),
        (["grade", ANAGRAM, "class", "--jobs", "0"], "above 0"),
        (["grade", "class", "class"], "assignment.py"),
    ],
)
def test_a_bad_call_exits_with_2_and_grades_nothing(arguments, complaint, capsys):
    Path("empty").mkdir()
    assert main(arguments) == 2
    out, err = capsys.readouterr()
    assert out == ""
    assert complaint in err


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(command, capsys):
    assert main([command, "--help"]) == 0
    assert capsys.readouterr().out.startswith(f"usage: tracegrade {command}")


def test_the_help_lists_each_command_once_under_those_who_use_it(capsys):
    assert main(["--help"]) == 0
    groups = re.findall(r"^commands (.*):\n((?:  .*\n)+)", capsys.readouterr().out, re.MULTILINE)
    listed = [(row.split()[0], users) for users, rows in groups for row in rows.splitlines()]
    assert sorted(name for name, _ in listed) == sorted(COMMANDS)
    assert "teachers" in dict(listed)["learn"] and "operators" in dict(listed)["redrive"]


@pytest.mark.parametrize("message", ["", "One.\n", "A `b`.  \n\n  `c\nd` é\n\n", "x " * 90])
def test_a_pipe_gets_the_same_text_with_rich_and_without(message, capsys):
    result = Result(file="a.py", verdict="efficient", message=message, notes=(message,))
    print_result(result)
    without = capsys.readouterr().out
    print_result(result, console())
    assert capsys.readouterr().out == without


def test_our_own_fault_exits_with_1_after_grading_the_rest(capsys, monkeypatch):
    real = batch.grade_file
    monkeypatch.setattr(batch, "grade_file", lambda f, b: 1 / 0 if "ada" in f else real(f, b))
    assert main(["grade", ANAGRAM, "class", "--json"]) == 1
    out, err = capsys.readouterr()
    assert json.loads(out)["file"] == "class/bo.pdf"
    assert "could not grade class/ada.py" in err


def test_windows_is_told_to_use_wsl_and_nothing_else(capsys, monkeypatch):
    monkeypatch.setattr(runner, "sys", SimpleNamespace(platform="win32"))
    assert main(["grade", ANAGRAM, "class"]) == 1
    assert capsys.readouterr().err.startswith("tracegrade: tracegrade cannot confine programs on")


def test_an_ascii_terminal_survives():
    settings = {**os.environ, "PYTHONIOENCODING": "ascii"}
    done = subprocess.run([*COMMAND, "class"], env=settings, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert rb"a\xf1o" in done.stdout


def test_json_imports_nothing_heavy():
    settings = {**os.environ, "PYTHONPROFILEIMPORTTIME": "1"}
    done = subprocess.run([*COMMAND, "class/ada.py", "--json"], env=settings, capture_output=True)
    modules = {line.split("|")[-1].strip() for line in done.stderr.decode().splitlines()}
    assert "tracegrade.grading.grader" in modules
    assert not modules & {"boto3", "rich", "jinja2", "multiprocessing"}


def in_a_terminal(*arguments, **settings):
    ours, theirs = pty.openpty()
    command, output = [*COMMAND, *arguments], b""
    with started(command, stdout=theirs, stderr=theirs, env=os.environ | settings):
        os.close(theirs)
        with suppress(OSError):  # how Linux ends a terminal's output
            while chunk := os.read(ours, 4096):
                output += chunk
    os.close(ours)
    return output.decode()


def test_a_terminal_gets_colour_and_progress():
    output = in_a_terminal("class")
    assert "\x1b[1;33minefficient" in output
    assert "1 of 2" in output
    assert "\x1b[2J" not in output


def test_no_color_is_respected():
    assert "\x1b[1minefficient" in in_a_terminal("class/ada.py", NO_COLOR="1")


@pytest.mark.parametrize("options", [["--json", "-j1"], ["-j2"]])
@pytest.mark.parametrize("how", ["ctrl-c", "closed pipe"])
def test_stopping_early_is_quiet(how, options):
    with started(
        [*COMMAND, *["class"] * 2000, *options],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdout.readline()
        if how == "ctrl-c":
            os.killpg(process.pid, signal.SIGINT)
        else:
            process.stdout.close()
        assert process.communicate(timeout=60)[1] == b""
    assert process.returncode == (130 if how == "ctrl-c" else 141)
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)


@pytest.mark.parametrize("command", COMMANDS)
def test_the_manual_names_every_command_and_option(command, capsys):
    manual = (Path(ANAGRAM).parents[1] / "docs" / "command-line.md").read_text(encoding="utf-8")
    main([command, "--help"])
    options = set(re.findall(r"\[(--[a-z-]+)", capsys.readouterr().out))
    assert re.search(rf"`(tracegrade )?{command}\b", manual)
    assert [option for option in options if option not in manual] == []
