"""Each kind of download gives one right row for each student, through the commands."""

import json
import shutil
from functools import cache
from pathlib import Path

import pytest

from tests.homeworks import ANAGRAM, FILES, FORMULA, write
from tests.submission.classes.class_samples import (
    CANVAS,
    PDF,
    SAMPLES,
    SORTING,
    TALLY,
    as_folder,
    as_zip,
    record,
)
from tests.submission.handins import zipped
from tracegrade import grade
from tracegrade.bundle import loading
from tracegrade.cli import _parser, classroom, main
from tracegrade.teaching.inbox import programs

FAST, SLOW = "efficient", "inefficient"
ONE_SCRIPT_TWO_ZIPS = {
    "oneann_101_9001_hw1.py": TALLY,
    "twoben_102_9002_hw1.zip": zipped({"hw1.py": SORTING}),
    "threecy_103_9003_hw1.zip": zipped({"hw1.py": SORTING}),
}
ROWS = {
    "canvas": [
        ("fourdee", "104", False, SLOW),
        ("oneann", "101", False, FAST),
        ("threecy", "103", False, SLOW),
        ("twoben", "102", True, SLOW),
    ],
    "moodle": [
        ("Ann One", "101", None, FAST),
        ("Bén Twö", "102", None, SLOW),
        ("Cy Three", "103", None, SLOW),
        ("Dee Four", "104", None, SLOW),
    ],
    "gradescope": [
        ("Ann One", "101", None, FAST),
        ("Ben Two", "102", None, SLOW),
        ("Cy Three", "103", None, SLOW),
        ("Dee Four", "104", None, SLOW),
    ],
    "blackboard": [
        ("Ann One", "aone", None, FAST),
        ("Ben Two", "btwo", None, SLOW),
        ("Cy Three", "cthree", None, SLOW),
        ("Dee Four", "dfour", None, SLOW),
    ],
    "folders": [
        ("hw1-aone", "", None, FAST),
        ("hw1-btwo", "", None, SLOW),
        ("hw1-cthree", "", None, FAST),
        ("hw1-dfour", "", None, SLOW),
    ],
}
GROUP = {
    "submission_metadata.yml": record(1, ("Ann One", 101), ("Ben Two", 102)) + record(2, ("Cy", 3)),
    "submission_1/hw.py": SORTING,
}
bundle_at = cache(loading.load_bundle)


@pytest.fixture(autouse=True)
def bundles_load_once(monkeypatch):
    for module in (loading, classroom):
        monkeypatch.setattr(module, "load_bundle", bundle_at)


@pytest.fixture
def graded(capsys):
    def run(*arguments, bundle=ANAGRAM):
        assert main(["grade", str(bundle), *arguments, "--json", "-j1"]) == 0
        out, err = capsys.readouterr()
        return [json.loads(line) for line in out.splitlines()], err

    return run


@pytest.mark.parametrize("saved", [as_folder, as_zip])
@pytest.mark.parametrize("layout", SAMPLES)
def test_one_row_for_each_student(layout, saved, graded, tmp_path):
    rows, said = graded(saved(tmp_path, SAMPLES[layout]))
    assert [(r["student"], r["student_id"], r["late"], r["verdict"]) for r in rows] == ROWS[layout]
    assert layout.removesuffix("s") in said.lower().partition(" as ")[2]
    assert "4 students" in said
    assert saved is as_zip or all(Path(row["file"]).is_file() for row in rows)


def test_one_script_beside_two_zips(graded, tmp_path):
    rows, _ = graded(as_zip(tmp_path, ONE_SCRIPT_TWO_ZIPS))
    assert [row["verdict"] for row in rows] == [FAST, SLOW, SLOW]
    notes = grade(zipped(ONE_SCRIPT_TWO_ZIPS), bundle_at(str(ANAGRAM))).notes
    assert "`twoben_102_9002_hw1.zip`, `threecy_103_9003_hw1.zip`" in " ".join(notes)


@pytest.mark.parametrize("saved", [as_folder, as_zip])
def test_from_files_names_nobody(saved, graded, tmp_path):
    rows, said = graded(
        saved(tmp_path, {"a_1_901_x.pdf": PDF, "a_1_902_y.py": TALLY}), "--from=files"
    )
    assert [(row["verdict"], "student" in row) for row in rows] == [
        ("rejected", False),
        (FAST, False),
    ]
    assert said == ""


def test_what_is_left_out_is_said_briefly_and_safely(graded, tmp_path):
    files = {"a_1_901_x.pdf": PDF, "b_2_902_x.pdf": PDF}
    _, said = graded(as_zip(tmp_path, files | {f"\x1b\n{n}.csv": "" for n in range(99)}))
    _, left_out = said.splitlines()
    assert r"\x1b\n0.csv" in left_out
    assert left_out.endswith(" and 94 more.")


def test_a_homework_in_several_files_and_a_student_with_none(graded, tmp_path):
    files = {"ann/q2.py": TALLY, "ann/q10.py": FORMULA, "ben/.keep": ""}
    bundle = write(tmp_path / "week", FILES)
    (ann, ben), _ = graded(as_folder(tmp_path, files), "--from=folders", bundle=bundle)
    assert (ann["verdict"], ann["score"], ann["max_score"]) == (FAST, 20, 20)
    assert (ben["verdict"], ben["score"], ben["max_score"]) == ("rejected", 0, 20)
    assert "nothing to grade" in ben["message"]


def test_the_terminal_names_each_member_of_a_group(tmp_path, capsys):
    assert main(["grade", str(ANAGRAM), as_zip(tmp_path, GROUP), "-j2"]) == 0
    out = capsys.readouterr().out
    assert all(name in out for name in ("Ann One", "Ben Two", "Cy"))
    assert out.count("hw.py: inefficient") == 2


def test_students_on_whom_we_fail_are_kept_apart(tmp_path, monkeypatch, capsys):
    real = programs.examine_file
    monkeypatch.setattr(
        programs, "examine_file", lambda f, *a, **k: 1 / 0 if f.folders else real(f, *a, **k)
    )
    args = _parser("inbox").parse_args(["inbox", str(ANAGRAM), as_zip(tmp_path, GROUP), "-j2"])
    with classroom.open_classroom(args) as room:
        assert [program.student.name for program in room.programs] == ["Cy"]
    assert [student.name for student in room.ungraded] == ["Ann One", "Ben Two"]
    assert room.workers.status == 1
    assert "could not grade Ann One and Ben Two" in capsys.readouterr().err


def test_inbox_counts_students_and_not_files(tmp_path, capsys):
    assert main(["inbox", str(ANAGRAM), as_zip(tmp_path, CANVAS), "-j1"]) == 0
    assert "of 4 correct programs" in capsys.readouterr().out


def test_learn_writes_no_name_or_id_that_only_the_metadata_has(tmp_path):
    source = "def is_anagram(s, t):\n    {0} = sorted(s)\n    return {0} == sorted(t)\n"
    files = {
        "submission_metadata.yml": record(1, ("Qqq Www", 501), ("Xxx Yyy", 502))
        + record(2, ("Zzz Vvv", 70123)),
        "submission_1/hw.py": source.format("qqq_yyy_502"),
        "submission_2/hw.py": source.format("zzz70123"),
    }
    bundle = tmp_path / "anagram"
    bundle.mkdir()
    shutil.copy(ANAGRAM / "assignment.py", bundle)
    assert main(["learn", str(bundle), as_zip(tmp_path, files), "-j1"]) == 0
    written = "".join(path.read_text() for path in bundle.glob("examples/*/*")).lower()
    assert "sorted(t)" in written
    assert [word for word in ("qqq", "yyy", "502", "zzz", "70123") if word in written] == []
