"""`TRACEGRADE_DEBUG=1`."""

from pathlib import Path

import pytest

from tracegrade.cli import main
from tracegrade.grading import batch

ANAGRAM = Path(__file__).parents[1] / "assignments" / "anagram"
SLOW = ANAGRAM / "examples/counting/str_count_loop.py"


@pytest.fixture
def graded(capfd, monkeypatch):
    """Standard error with debugging on. Off, there is none of it, and the results are the same."""

    def graded(*arguments, bundle=ANAGRAM):
        runs = []
        for setting in "01":
            monkeypatch.setenv("TRACEGRADE_DEBUG", setting)
            status = main(["grade", str(bundle), *map(str, arguments), "--json"])
            runs.append((status, *capfd.readouterr()))
        off, on = runs
        assert off[:2] == on[:2]
        assert "debug:" not in off[2]
        assert "Traceback" not in off[2]
        return on[2]

    return graded


def test_it_says_why_growth_and_each_spec_decided(graded):
    said = graded(SLOW)
    assert f"{SLOW}: inefficient, because an inefficient spec matches" in said
    assert "growth: worse" in said
    assert 'by the rule "factor of n"' in said
    assert "line 5, str.count" in said
    assert "spec counting: matches (lines [5]" in said
    assert "spec tally: no match" in said


def test_it_shows_both_rewrites(graded):
    _, counting, tracing = graded(SLOW).split("rewritten for ")
    assert "hooks.step(" in counting
    assert "hooks.value(" not in counting
    assert "hooks.value(" in tracing


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"%PDF-1.4", "a PDF"),
        (b"def is_anagram(", "cannot be rewritten"),
        pytest.param(b"def is_anagram(s, t): s = 0x" + b"f" * 5000, "written out", id="huge"),
        (b"def is_anagram(s, t): return 7", "gave 7"),
        (b"def is_anagram(s, t): raise KeyError", "KeyError"),
    ],
)
def test_a_flawed_file(graded, tmp_path, content, words):
    (tmp_path / "a.py").write_bytes(content)
    assert words in graded(tmp_path / "a.py")


def test_students_text_stays_text(graded, tmp_path):
    file = tmp_path / "a\x1b[2J\ntracegrade: forged.py"
    file.write_text("def is_anagram(s, t): return '\u202e'")
    said = graded(file)
    assert not {"\x1b", "\u202e"} & set(said)
    assert "\\ntracegrade: forged.py: incorrect" in said
    assert all(line.startswith("debug: ") for line in said.splitlines())


@pytest.mark.parametrize("jobs", ["-j1", "-j2"])
def test_our_own_traceback_comes_out_of_a_worker(graded, monkeypatch, jobs):
    monkeypatch.setattr(batch, "result_for", lambda bundle, evidence_for: 1 / 0)
    said = graded(SLOW, SLOW, jobs)
    assert said.count("in grade_file") == 2
    assert "ZeroDivisionError" in said


def test_a_worker_that_cannot_send_its_value_says_why(graded, monkeypatch):
    monkeypatch.setattr(batch, "grade_file", lambda file, bundle: lambda: None)
    assert "a worker failed" in graded(SLOW, SLOW, "-j2")


def test_a_bundles_mistake_comes_with_its_traceback(graded, tmp_path):
    (tmp_path / "assignment.py").write_text("def broken(): 1 / 0\nbroken()")
    assert "in broken" in graded(SLOW, bundle=tmp_path)
