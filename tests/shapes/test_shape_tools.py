"""The teacher's commands, on a script and on a driver."""

import json

import pytest

from tests.homeworks import write
from tests.shapes import exercises
from tracegrade.cli import main

COURSES = {
    "script": (exercises.DISTINCT_FILES, exercises.DISTINCT_SLOWLY, "searching", "('4\\n41 17"),
    "driver": (exercises.REVERSE_FILES, exercises.REVERSE_SLOWLY, "walking", "([40, 41, 42"),
}
UNMATCHED = {
    "script": "input()\nprint(len({x: 0 for x in input().split()}))",
    "driver": "def reverse(head):\n    found = []\n    while head:\n"
    "        found.append(head); head = head.next\n"
    "    for node, before in zip(found, [None, *found]): node.next = before\n"
    "    return found[-1] if found else None",
}


@pytest.mark.parametrize("shape", COURSES)
def test_check_explain_inbox_report_and_draft(shape, tmp_path, capsys, monkeypatch):
    files, slow, strategy, shown_input = COURSES[shape]
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TRACEGRADE_NO_CACHE", "")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    write(tmp_path / "bundle", {**files, f"examples/{strategy}/one.py": slow})
    write(tmp_path / "class", {"ada.py": slow, "ben.py": UNMATCHED[shape], "cai.py": "print(0)"})

    def run(*arguments, status=0):
        assert main(arguments) == status
        return "".join(capsys.readouterr())

    assert "bundle passed" in run("check", "bundle", "--strict")
    explained = run("explain", "bundle", "class/ada.py")
    assert f"Matches {strategy} partially" in explained and shown_input in explained
    assert "No match" in run("explain", "bundle", "class/ben.py", "--spec", strategy)
    (group,) = map(json.loads, run("inbox", "bundle", "class", "--json").splitlines())
    assert (group["files"], group["growth"]) == (["class/ben.py"], "n")
    assert "tracegrade learn bundle class" in run("inbox", "bundle", "class")
    assert "Submissions: 3" in run("report", "bundle", "class")
    assert f"class/ada.py,inefficient,1,{strategy},n^2,n" in (tmp_path / "report.csv").read_text()
    assert "needs a bundle with function=" in run("draft", "bundle", "class/ben.py", status=2)
