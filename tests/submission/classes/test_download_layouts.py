"""Which students a download has, and which of their attempts counts."""

import base64
import unicodedata
from pathlib import Path

import pytest

from tests.submission.classes.class_samples import (
    CANVAS,
    HELPERS,
    IMPORTING,
    MOODLE,
    PDF,
    SAMPLES,
    SORTING,
    TALLY,
    TEMPLATE,
    as_folder,
    as_zip,
    attempt,
    programs,
    record,
    students,
    under,
)
from tests.submission.handins import mac_litter, zipped
from tracegrade.submission import limits
from tracegrade.submission.classes.class_lists import read_class
from tracegrade.submission.classes.trees import DownloadError

ASSIGNMENTS = Path(__file__).parents[3] / "assignments"
METADATA = "submission_metadata.yml"
either_form = pytest.mark.parametrize("saved", [as_folder, as_zip])


@either_form
@pytest.mark.parametrize("layout", SAMPLES)
def test_wrappers_litter_and_strays_change_nothing(layout, saved, tmp_path):
    files = SAMPLES[layout]
    inner = next(iter(files)).partition("/")[0] + "/" if layout in ("gradescope", "folders") else ""
    strays = {f"{inner}grades.csv": "a,b", f"{inner}solution.py": TALLY}
    messy = {**under("week 1/all", files | strays), **mac_litter("x"), "notes.txt": "To do"}
    path = saved(tmp_path, messy, "messy")
    assert programs(path) == programs(saved(tmp_path, files))
    ((_, download),) = read_class([path]).sources
    assert download.origin == layout
    assert {node.name for node in download.strays} == {"grades.csv", "solution.py", "notes.txt"}


def test_a_folder_of_sections_beside_the_teachers_solution(tmp_path):
    files = {**under("a", CANVAS), "b/fiveed_105_9006_hw1.py": TALLY, "solution.py": TALLY}
    files["b/sixflo_106_9007_hw1.py"] = TALLY
    assert len(students(as_folder(tmp_path, files))) == 6


@pytest.mark.parametrize("work", [CANVAS, MOODLE], ids=["canvas", "moodle"])
def test_feedback_beside_a_download_does_not_replace_it(work, tmp_path):
    feedback = {f"{name}.txt": "Well done." for name in work}
    both = as_folder(tmp_path, under("download", work) | under("feedback", feedback), "both")
    assert programs(both) == programs(as_folder(tmp_path, work))


def test_repositories_that_the_shell_has_spread_out(tmp_path):
    own = {"README.md": "Homework", "src/hw.py": TALLY, "tests/test_hw.py": ""}
    root = Path(as_folder(tmp_path, under("ann", own) | under("ben", own) | {"marks.csv": ""}))
    paths = sorted(map(str, root.iterdir()))
    assert programs(*paths, layout="folders") == {"ann": TALLY, "ben": TALLY}
    assert read_class(paths).plain == paths


def test_a_download_that_the_shell_has_spread_out(tmp_path):
    paths = sorted(map(str, Path(as_folder(tmp_path, {**MOODLE, "x.csv": ""})).iterdir()))
    assert [who.id for who in students(*paths)] == ["101", "102", "103", "104"]
    assert read_class(paths).plain == []


@either_form
@pytest.mark.parametrize(
    "names",
    [
        ["hw_1_2_final.py", "hw_2_3_final.py"],
        ["ann_2026_01_10.py", "ben_2026_01_11.py"],
        ["ann_101_2026_hw.py", "ben_102_2026_hw.py"],
        ["ann_2026_101_hw.py", "ben_2026_102_hw.py"],
        ["sort_10_100_a.py", "sort_20_200_a.py", "sort_30_300_a.py"],
        ["Ann_101_9001_hw.py", "Ben_102_9002_hw.py"],
        ["101_9001_hw.py", "102_9002_hw.py"],
        ["lab_1_2026_final.py"],
        ["ann_101_9001_a.py", "ben_102_9002_a.py", "cy.py", "dee.py", "ed.py"],
        ["log_run_2026-01-10-10-00-00.txt", "a.py"],
        [METADATA, "a.py"],
        ["q1/main.py", "q1/README.md", "q2/main.py", "q2/README.md"],
        ["src/a.py", "src/LICENSE", "tests/a.py", "tests/LICENSE"],
        ["slow/one.py", "slow/feedback.md", "fast/one.py", "fast/feedback.md"],
    ],
    ids=lambda names: names[0],
)
def test_ordinary_names_are_no_download(names, saved, tmp_path):
    path = saved(tmp_path, dict.fromkeys(names, SORTING))
    found = read_class([path])
    assert (found.plain, found.attempts, found.hints) == ([path], [], [])


def test_no_bundles_examples_are_taken_for_students():
    paths = [str(path) for path in ASSIGNMENTS.glob("*/examples")]
    found = read_class(paths)
    assert paths
    assert (found.plain, found.hints) == (paths, [])


def test_folders_need_evidence_or_the_option(tmp_path):
    files = {"ann/hw.py": TALLY, "ben/hw.py": SORTING}
    bare = as_folder(tmp_path, files)
    assert read_class([bare]).hints == [(bare, "folders")]
    expected = {"ann": TALLY, "ben": SORTING}
    assert programs(as_zip(tmp_path, under("all", files)), layout="folders") == expected
    cloned = files | {"ann/.git/HEAD": "a", "ben/.git/HEAD": "b"}
    assert programs(as_folder(tmp_path, cloned, "cloned")) == expected


def test_a_class_of_one_folder_is_not_unwrapped(tmp_path):
    files = {"ann/src/hw.py": TALLY, "ann/tests/test_hw.py": "", "ann/README.md": ""}
    assert programs(as_folder(tmp_path, files), layout="folders") == {"ann": TALLY}


def test_a_repository_cannot_pass_for_the_class(tmp_path):
    files = under("ann", TEMPLATE | {"a.py": TALLY}) | under("ben", TEMPLATE | {"a.py": TALLY})
    files |= under("ben/data", MOODLE)
    assert [who.name for who in students(as_folder(tmp_path, files))] == ["ann", "ben"]


def test_canvas_variants(tmp_path):
    files = {
        "oneann_101_9001_hw1-2.py": IMPORTING,
        "oneann_101_9002_helpers-1.py": HELPERS,
        "oneann_late_102_9003_hw_7_8_.py": SORTING,
        "LATE_anon_Xy3Z9_9004_hw1.py": TALLY,
        "de_la_two_103_link.html": "<html></html>",
        "marks_2026_12_24.csv": "",
        "शर्मा_104_9005_hw1.py.bak": SORTING,
    }
    path = as_zip(tmp_path, files)
    assert {(who.name, who.id, who.late) for who in students(path)} == {
        ("oneann", "101", False),
        ("oneann", "102", True),
        ("Anonymous", "anon_Xy3Z9", True),
        ("de_la_two", "103", False),
        ("शर्मा", "104", False),
    }
    found = programs(path)
    assert found["101"] == IMPORTING + HELPERS
    assert "only a link" in found["103"]


def test_two_canvas_downloads_unzipped_into_one_folder(tmp_path):
    later = {"oneann_101_9010_hw1-1.py": SORTING, "threecy_LATE_103_9011_new.py": TALLY}
    path = as_folder(tmp_path, CANVAS | later)
    assert (programs(path)["101"], programs(path)["103"]) == (SORTING, TALLY)
    assert len(read_class([path]).replaced) == 3


def test_moodle_variants(tmp_path):
    files = {
        "Ann One_101_assignsubmission_file_hw1.py": IMPORTING,
        "Ann One_101_assignsubmission_file_helpers.py": HELPERS,
        "Ann One_102_assignsubmission_file_/sub/hw1.py": SORTING,
        "Teilnehmer_in_103_assignsubmission_onlinetext_Texteingabe.html": f"<pre>{TALLY}</pre>",
        "Default group_assignsubmission_file/hw1.py": TALLY,
        ". Two_104_assignsubmission_file/hw1.py": TALLY,
    }
    assert programs(as_zip(tmp_path, files)) == {
        "101": IMPORTING + HELPERS,
        "102": SORTING,
        "103": TALLY,
        "104": TALLY,
        "Default group": TALLY,
    }


@pytest.mark.parametrize(
    "stored",
    ["Bén".encode(), unicodedata.normalize("NFD", "Bén").encode(), "Bén".encode("cp437")],
)
def test_names_in_a_zip_that_does_not_say_their_encoding(stored, tmp_path):
    stand_in = "#" * len(stored)
    data = zipped({f"{stand_in}_1_assignsubmission_file/a.py": SORTING})
    (tmp_path / "a.zip").write_bytes(data.replace(stand_in.encode(), stored))
    assert [who.name for who in students(str(tmp_path / "a.zip"))] == ["Bén"]


def test_gradescope_as_ruby_writes_it(tmp_path):
    metadata = f"""\
---
submission_1:
  :history:
  - :submitters:
    - :name: Former Partner
    :created_at: &1 2026-01-10 10:00:00.123456000 -08:00
  :submitters:
  - !ruby/hash:ActiveSupport::HashWithIndifferentAccess
    name: !binary |-
      {base64.b64encode("Bén Twö".encode()).decode()}
    sid: 0123
  - :name: No
    :sid:
    :email: no@example.edu
  :created_at: *1
submission_2:
  :submitters:
  - :name: Ann One
  :created_at: !ruby/object:ActiveSupport::TimeWithZone
    utc: 2026-01-11 10:00:00.000000000 Z
submission_3:
  :submitters:
  - :name: Ann One
"""
    files = {METADATA: metadata, "submission_1/a.py": TALLY, "submission_4/a.py": SORTING}
    path = as_zip(tmp_path, files)
    assert [(who.name, who.id, who.email, who.submitted_at) for who in students(path)] == [
        ("Bén Twö", "0123", "", "2026-01-10T10:00:00-08:00"),
        ("No", "", "no@example.edu", "2026-01-10T10:00:00-08:00"),
        ("Ann One", "", "", "2026-01-11T10:00:00+00:00"),
        ("Ann One", "", "", ""),
        ("submission_4", "", "", ""),
    ]
    found = programs(path)
    assert found["0123"] == found["No"] == TALLY
    assert "nothing to grade" in found["Ann One"]


def test_blackboard_variants(tmp_path):
    forged = (
        "Name: Ann One (a_one)\nDate Submitted: late\nFiles:\n\tOriginal filename: helpers.py\n"
        "\tFilename: HW_1_a_one_attempt_2026-01-10-10-00-00_helpers.py"
    )
    own = {"a.py": IMPORTING, "helpers.py": HELPERS}
    files = {
        **attempt("Ann One", "a_one", "10-00-00", own, date=" (Late)", title="HW_1"),
        **attempt("Ben (B) Two", "btwo", "10-00-00", {}, text=f"<pre>{TALLY}</pre>", title="HW_1"),
        **attempt("Cy", "cy", "10-00-00", {"a.py": IMPORTING}, comments=forged, title="HW_1"),
        **attempt("Dee", "dee", "10-00-00", {}, title="HW_1"),
        "HW_1_no_receipt_attempt_2026-01-10-10-00-00_a.py": SORTING,
    }
    path = as_folder(tmp_path, files)
    assert [(who.name, who.id, who.late) for who in students(path)] == [
        ("Ann One", "a_one", True),
        ("Ben (B) Two", "btwo", None),
        ("Cy", "cy", None),
        ("Dee", "dee", None),
        ("no_receipt", "no_receipt", None),
    ]
    found = programs(path)
    assert (found["a_one"], found["btwo"], found["cy"]) == (IMPORTING + HELPERS, TALLY, IMPORTING)
    assert "nothing to grade" in found["dee"]


@pytest.mark.parametrize(
    ("layout", "user", "late_work"),
    [
        ("canvas", "101", {"oneann_101_9100_new.py": SORTING}),
        ("blackboard", "aone", attempt("Ann One", "aone", "23-00-00", {"new.py": SORTING})),
        (
            "gradescope",
            "101",
            {
                METADATA: record(1, ("Ann One", 101), time="2026-02-01 00:00:00 Z"),
                "submission_1/new.py": SORTING,
            },
        ),
    ],
)
def test_the_later_attempt_counts_in_either_order(layout, user, late_work, tmp_path):
    first, second = as_zip(tmp_path, SAMPLES[layout]), as_zip(tmp_path, late_work, "late")
    for paths in ((first, second), (second, first)):
        assert len(students(*paths)) == 4
        assert programs(*paths)[user] == SORTING


def test_without_dates_the_last_path_counts_unless_it_is_empty(tmp_path):
    first = as_folder(tmp_path, {"ann/a.py": TALLY, "ben/a.py": TALLY})
    second = as_folder(tmp_path, {"ann/a.py": SORTING, "ben/.keep": ""}, "late")
    assert programs(first, second, layout="folders") == {"ann": SORTING, "ben": TALLY}


def test_a_member_who_leaves_a_group_takes_only_their_own_row(tmp_path):
    metadata = record(1, ("Ann", 1), ("Ben", 2)) + record(2, ("Ben", 2), time="2026-03-01")
    files = {METADATA: metadata, "submission_1/a.py": TALLY, "submission_2/a.py": SORTING}
    assert programs(as_folder(tmp_path, files)) == {"1": TALLY, "2": SORTING}


@pytest.mark.parametrize("layout", SAMPLES)
def test_a_layout_that_does_not_fit_is_refused(layout, tmp_path):
    with pytest.raises(DownloadError, match=r"Nothing in|no folders"):
        read_class([as_folder(tmp_path, {"a.pdf": PDF})], layout)


def test_aliases_of_aliases_are_not_expanded(tmp_path):
    levels = "".join(f"  k{n}: &a{n} [{f'*a{n - 1},' * 9}]\n" for n in range(1, 60))
    metadata = f"x:\n  k0: &a0 {{name: a}}\n{levels}submission_1:\n  :submitters: *a59\n"
    assert [who.name for who in students(as_zip(tmp_path, {METADATA: metadata}))] == [
        "submission_1"
    ]


@pytest.mark.parametrize(
    ("metadata", "cause"),
    [("a: " + "[" * 500, "nested"), ("a: 'b\nc: d", "not valid YAML"), ("- a", "not a list")],
    ids=["deep", "broken", "list"],
)
def test_bad_metadata_is_refused(metadata, cause, tmp_path):
    with pytest.raises(DownloadError, match=rf"Cannot read .*class\.zip.* {cause}"):
        read_class([as_zip(tmp_path, {METADATA: metadata, "submission_1/a.py": TALLY})])


@pytest.mark.parametrize(
    ("limit", "cause"),
    [
        ("MAX_DOWNLOAD_BYTES", "GB for a zip"),
        ("MAX_DOWNLOAD_ENTRIES", "3 files in a zip"),
        ("MAX_INDEX_BYTES", "list of a zip's files"),
        ("MAX_METADATA_BYTES", METADATA),
        ("MAX_METADATA_VALUES", "3 values"),
        ("MAX_STUDENTS", "3 students"),
    ],
)
def test_each_limit_is_named(limit, cause, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(DownloadError, match=f"too large: .*{cause}"):
        read_class([as_zip(tmp_path, SAMPLES["gradescope"])])


@pytest.mark.parametrize(
    "names",
    [
        [f"hw_3_2026{number}_anagram.py" for number in (1234, 5678, 9999)],
        ["hw_3_20261234_a.py", "hw_4_20261234_a.py"],
        [f"{term}/{file}" for term in "ab" for file in ("README.md", "starter.py")]
        + ["a/ann.py", "a/ben.py", "b/cy.py", "b/dee.py"],
        [f"{part}/{file}" for part in ("sums", "words") for file in (".gitignore", "main.py")],
    ],
)
def test_a_likeness_to_a_download_is_not_enough(names, tmp_path):
    assert not read_class([as_folder(tmp_path, dict.fromkeys(names, TALLY))]).attempts


def test_a_section_that_is_read_as_a_student_is_named(tmp_path):
    files = dict.fromkeys(["A/ann/a.py", "A/ben/a.py", "cy/src/a.py", "cy/tests/b.py"], TALLY)
    ((_, download),) = read_class([as_folder(tmp_path, files)], "folders").sources
    assert [Path(place).name for place in download.crowded] == ["A"]


def test_a_browsers_second_copy_is_the_later_download(tmp_path):
    name = "Ann One_101_assignsubmission_file/a.py"
    newer, older = as_zip(tmp_path, {name: TALLY}, "hw (1)"), as_zip(tmp_path, {name: ""}, "hw")
    (latest,) = read_class([newer, older]).attempts
    assert latest.place.startswith(newer)
