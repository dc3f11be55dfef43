"""`inbox` and `report`, on a folder and on a course."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tracegrade import load_bundle
from tracegrade.cli import main
from tracegrade.cloud.local.server import local_stack

ANAGRAM = Path(__file__).parents[2] / "assignments" / "anagram"
COUNTING = "def is_anagram(s, t):\n    return all(s.count(c) == t.count(c) for c in s + t)\n"
CLASS = {
    "ada": COUNTING,
    "bo": COUNTING.replace("c)", "letter)").replace(" c ", " letter "),
    "=cy": "def is_anagram(s, t):\n    return sorted(s) == sorted(t)  # \x1b[2J\n",
    "di": "def is_anagram(s, t):\n    return True\n",
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("TRACEGRADE_COURSE", raising=False)
    Path("bare").mkdir()
    shutil.copy(ANAGRAM / "assignment.py", "bare")
    Path("class").mkdir()
    for student, source in CLASS.items():
        Path(f"class/{student}.py").write_text(source)


def test_the_inbox_shows_one_program_for_each_group(capsys):
    assert main(["inbox", "bare", "class"]) == 0
    out = capsys.readouterr().out
    assert out.startswith("Unmatched: 3 of 3 correct programs.\n\nGroup 1, ")
    assert ": 2 programs, growth n^2" in out
    assert "tracegrade learn bare class\n" in out
    assert out.count("def is_anagram") == 2
    assert "Also: class/bo.py" in out
    assert "\x1b" not in out


def test_a_group_past_the_top_gets_a_line(capsys):
    assert main(["inbox", "bare", "class", "--json"]) == 0
    small = json.loads(capsys.readouterr().out.splitlines()[1])
    assert main(["inbox", "bare", "class", "--top", "1"]) == 0
    out = capsys.readouterr().out
    assert f"  {small['id']}: 1 program, growth {small['growth']}, class/=cy.py\n" in out
    assert out.count("def is_anagram") == 1


def test_an_empty_inbox(capsys):
    assert main(["inbox", str(ANAGRAM), "class"]) == 0
    assert capsys.readouterr().out == "Unmatched: 0 of 3 correct programs.\n"


def test_a_report_inside_the_class_folder_is_not_graded_the_next_time():
    for _ in range(2):
        assert main(["report", str(ANAGRAM), "class", "-o", "class/all.html"]) == 0
    assert Path("class/all.html").read_text().count('<details class="program"') == 4
    assert "class/ada.py,inefficient,1,counting,n^2,n,0," in Path("class/all.csv").read_text()


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["inbox", "bare"], "--course"),
        (["inbox", "bare", "class", "--course", "c"], "not both"),
        (["report", "bare", "class", "-o", "class/ada.py"], ".html"),
        (["report", "bare", "class", "--csv", "nowhere/a.csv"], "no folder nowhere"),
    ],
)
def test_bad_calls(arguments, complaint, capsys):
    assert main(arguments) == 2
    assert complaint in capsys.readouterr().err
    assert Path("class/ada.py").read_text() == COUNTING
    assert not Path("report.html").exists()


def test_a_course():
    with local_stack() as local:
        course = local.course("c")
        course.push(load_bundle("bare"), assignment="anagram")
        for student, source in CLASS.items():
            course.submit("anagram", student, "é" * 190 + ".py", source.encode())
        grader = local.grader()
        while local.deliver(grader):
            pass

        def run(*arguments):
            options = ["--course", "c", "--local", "--port", str(local.port)]
            command = [sys.executable, "-m", "tracegrade", *arguments, *options]
            return subprocess.run(command, capture_output=True, check=True, text=True).stdout

        lines = run("inbox", "anagram", "--json", "--save", "pile").splitlines()
        groups = [*map(json.loads, lines)]
        assert [[Path(file).read_text() for file in group["files"]] for group in groups] == [
            [CLASS["ada"], CLASS["bo"]],
            [CLASS["=cy"]],
        ]
        # Specs that have not been pushed yet already empty the inbox.
        assert run("inbox", str(ANAGRAM)).startswith("Unmatched: 0 of 3 uploads")
        run("report", "anagram")
    assert "3 correct programs have no strategy" in Path("report.html").read_text()
    rows = Path("report.csv").read_text().splitlines()[1:]
    assert [row.partition("/")[0] for row in rows] == ["'=cy", "ada", "bo", "di"]
