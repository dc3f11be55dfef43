"""Released commands, flags and machine-readable output are still there."""

import csv
import re
import shlex
import shutil

import pytest

from tests.compatibility.records import (
    extract,
    fields,
    json_lines,
    outcome,
    read,
    without_additions,
)


@pytest.fixture
def classroom(release, tmp_path, monkeypatch):
    """The working folder holds the bundle `anagram` and the submissions in `class`."""
    extract(release / "bundles/anagram.zip", tmp_path)
    shutil.copytree(release / "programs/class", tmp_path / "class")
    monkeypatch.chdir(tmp_path)


def rows(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_commands_have_their_flags(release, command):
    for name, flags in read(release / "commands.json")["flags"].items():
        usage = command(*name.split(), "--help")
        assert set(flags) <= set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", usage)), name


def test_command_lines_keep_their_exit_status(release, classroom, local, command):
    for line, status in read(release / "commands.json")["statuses"]:
        command(*shlex.split(line.format(port=local.port)), status=status)


def test_grade_json(release, classroom, command):
    released = read(release / "results.jsonl")
    current = json_lines(command("grade", "anagram", "class", "--json", "--jobs", 1))
    assert fields(released) <= fields(current)
    for old, new in zip(released, current, strict=True):
        assert outcome(new) == outcome(old)
        for name in ("schema", "file", "lines", "needs_review"):
            assert new[name] == old[name]


def test_inbox_json(release, classroom, command):
    released = read(release / "inbox.jsonl")
    current = json_lines(command("inbox", "anagram", "class", "--json", "--jobs", 1))
    assert without_additions(current, released) == released


def test_gradebook(release, classroom, command):
    command("report", "anagram", "class", "-o", "page.html", "--csv", "marks.csv", "--jobs", 1)
    header, *released = rows(release / "gradebook.csv")
    columns, *current = rows("marks.csv")
    assert columns[: len(header)] == header
    kept = [i for i, name in enumerate(header) if name != "message"]
    assert [[row[i] for i in kept] for row in current] == [
        [row[i] for i in kept] for row in released
    ]
