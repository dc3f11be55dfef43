"""The two commands, called as a teacher calls them."""

import json

import pytest

from tests.teaching.drafting import (
    ASSIGNMENT,
    GROWING,
    HASH,
    INDEX,
    SCAN,
    SCAN_TUPLE,
    spec,
    write_bundle,
)
from tracegrade import grade, load_bundle
from tracegrade.cli import main


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_bundle(tmp_path / "bundle", spec(GROWING))
    (tmp_path / "class").mkdir()
    programs = {"scan": SCAN, "tuple": SCAN_TUPLE, "index": INDEX, "hash": HASH, "bad": "def ("}
    for name, source in programs.items():
        (tmp_path / "class" / f"{name}.py").write_text(source)
    return tmp_path


def test_explain_shows_spec_lines_beside_student_lines(capsys):
    assert main(["explain", "bundle", "class/scan.py"]) == 0
    out = capsys.readouterr().out
    assert "specs/spec0.py:9 | observe(kept)" in out
    assert "line 5 | kept.append(item)" in out
    assert "[52], [52, 27]" in out


def test_explain_shows_a_miss_and_its_refinement(capsys):
    assert main(["explain", "bundle", "class/tuple.py"]) == 0
    out = capsys.readouterr().out
    for part in ("Nearest: scan", "[52] (value 1 of 5)", "(52,), (52, 27)", "Loosen the equality"):
        assert part in out


def test_explain_says_why_a_program_was_not_matched_at_all(capsys):
    assert main(["explain", "bundle", "class/bad.py"]) == 0
    assert "class/bad.py: rejected" in capsys.readouterr().out


@pytest.mark.parametrize("command", ["explain", "draft"])
def test_student_text_stays_text(course, capsys, command):
    comment = "  # [bold]\x1b[2J"
    (course / "odd.py").write_text("".join(f"{line}{comment}\n" for line in SCAN.splitlines()))
    assert main([command, "bundle", "odd.py"]) == 0
    printed = "".join(capsys.readouterr())
    assert "\x1b" not in printed
    assert "[bold]\\x1b[2J" in printed


def test_a_draft_is_reported_and_works_once_it_is_in_the_bundle(capsys):
    call = ["draft", "bundle", "class/index.py", "--name", "first_place", "--against", "class"]
    assert main([*call, "-o", "bundle/specs/first_place.py"]) == 0
    report = capsys.readouterr().err
    assert "Would take 1 of the 2 unmatched programs." in report
    assert "Read the draft before you use it." in report
    assert main(["explain", "bundle", "class/index.py"]) == 0
    assert "Matches first_place" in capsys.readouterr().out


def test_a_group_is_drafted_by_the_id_that_the_inbox_gives_it(capsys):
    assert main(["inbox", "bundle", "class", "--json"]) == 0
    group = json.loads(capsys.readouterr().out.splitlines()[-1])
    assert main(["draft", "bundle", "--group", group["id"], "--against", "class"]) == 0
    report = capsys.readouterr().err
    assert f"Observes {group['representative']}" in report
    assert f"Would take {group['size']} of the 2 unmatched programs." in report


def test_a_folder_becomes_a_spec_and_its_tests_with_no_inputs_in_the_bundle(course, capsys):
    files = {
        "assignment.py": ASSIGNMENT.replace("    inputs=", "    # inputs="),
        "examples/scan/a.py": SCAN,
        "examples/scan/b.py": SCAN_TUPLE,
        "examples/scan/feedback.md": 'Use a "set". <!-- For us. -->',
        "examples/first_place/a.py": INDEX,
        "examples/first_place/feedback.md": "Do not search.",
    }
    for name, text in files.items():
        (course / "own" / name).parent.mkdir(parents=True, exist_ok=True)
        (course / "own" / name).write_text(text)
    (course / "own/specs").mkdir()
    traced = load_bundle("own").traced
    assert main(["draft", "own", "scan", "--against", "class", "-o", "own/specs/scan.py"]) == 0
    report = capsys.readouterr().err
    assert "Would keep 2 of the 2 programs" in report and "feedback.md is no longer read" in report
    bundle = load_bundle("own")
    assert bundle.traced == traced
    assert [(s.name, s.feedback) for s in bundle.specs] == [("scan", 'Use a "set".')]
    assert [found.name for found in grade(INDEX, bundle).strategies] == ["first_place"]
    assert main(["check", "own"]) == 0
    assert main(["draft", "own", "own/examples/first_place/"]) == 0
    assert "def first_place(" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("explain bundle class", "takes one program"),
        ("explain bundle class/scan.py --spec other", "The bundle has scan"),
        ("draft bundle", "or else --group"),
        ("draft bundle --group 1", "with --against"),
        ("draft bundle class/scan.py --group 1 --against class", "or else --group"),
        ("draft bundle --group 9 --against class", "no group 9"),
        ("draft bundle absent.py", "no file or folder"),
        ("draft bundle class/bad.py", "is rejected"),
        ("draft bundle class/scan.py --name scan", "already has"),
        ("draft bundle class/scan.py --name two-words", "cannot name"),
        ("draft bundle class/scan.py -o bundle/assignment.py", "exists already"),
        ("draft bundle class/scan.py -o absent/spec.py", "cannot be written"),
    ],
)
def test_a_bad_call_gets_a_message(capsys, call, message):
    assert main(call.split()) == 2
    assert message in capsys.readouterr().err
