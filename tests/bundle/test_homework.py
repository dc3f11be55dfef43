"""Which folders are homeworks, and what their parts hold."""

import pytest

from tests.homeworks import TRIANGLE, write
from tracegrade import BundleError, load_bundle
from tracegrade.bundle import preparing
from tracegrade.bundle.archive import pack, unpack
from tracegrade.bundle.evaluation import launching
from tracegrade.bundle.homework import MAX_PARTS, path_from_root, split_parts

PART = TRIANGLE.replace(b"    worst_case=lambda n, rng: (n,),\n", b"")
TWO = {"q1/assignment.py": PART, "q2/assignment.py": PART}


def test_parts_are_in_natural_order():
    names = ["1", "2b", "10", "extra", "Q1", "q02", "q2", "q2a", "q10", "q²"]
    assert list(split_parts({f"{name}/assignment.py": b"" for name in reversed(names)})) == names


def test_shared_files_reach_every_part_also_when_it_is_loaded_alone(tmp_path, monkeypatch):
    given = {"given/a.txt": "shared", "given/b.py": "B = 1", "q2/given/a.txt": "own"}
    first, second = load_bundle(write(tmp_path, TWO | given)).exercises
    assert first.files == {"assignment.py": PART, "given/a.txt": b"shared", "given/b.py": b"B = 1"}
    assert second.files == first.files | {"given/a.txt": b"own"}
    assert load_bundle(tmp_path / "q2").files == second.files
    monkeypatch.chdir(tmp_path / "q1")
    assert load_bundle(".").files == first.files


def test_a_shared_file_is_named_where_it_is():
    files = dict.fromkeys(["given/a.py", "q2/given/a.py"], b"")
    assert path_from_root("given/a.py", "q1", files) == "given/a.py"
    assert path_from_root("given/a.py", "q2", files) == "q2/given/a.py"
    assert path_from_root("", "q2", files) == "q2"


def test_what_is_no_part_is_left_out(tmp_path):
    others = {"notes.py": "", "handout/big.pdf": bytes(5_000_000), ".old/assignment.py": ""}
    assert load_bundle(write(tmp_path, TWO | others)).files == TWO


def test_a_bundle_with_an_assignment_of_its_own_has_no_parts(tmp_path):
    assert load_bundle(write(tmp_path, TWO | {"assignment.py": PART})).part == ""


@pytest.mark.parametrize(
    ("others", "file", "problem"),
    [
        (["q3/asignment.py"], "q3", "holds asignment.py, but has no assignment.py"),
        (["more/q3/assignment.py"], "more", "cannot hold another"),
        (["given/assignment.py"], "given/assignment.py", "cannot be a part"),
        ([f"p{n}/assignment.py" for n in range(MAX_PARTS - 1)], "", "at most 20 parts"),
    ],
)
def test_a_bad_layout_is_refused_before_any_part_runs(tmp_path, monkeypatch, others, file, problem):
    monkeypatch.delattr(launching, "evaluate_apart")
    with pytest.raises(BundleError, match=problem) as caught:
        load_bundle(write(tmp_path, TWO | dict.fromkeys(others, PART)))
    assert caught.value.file == (file and str(tmp_path / file))


def test_a_folder_of_homeworks_is_not_a_bundle(tmp_path):
    write(tmp_path / "week1", TWO)
    with pytest.raises(BundleError, match="so it is not a bundle"):
        load_bundle(tmp_path)


def test_a_mistake_names_its_part(tmp_path):
    with pytest.raises(BundleError) as caught:
        load_bundle(write(tmp_path, TWO | {"q2/assignment.py": "\n1 / 0"}))
    assert (caught.value.file, caught.value.line) == (str(tmp_path / "q2/assignment.py"), 2)


def test_editing_one_part_prepares_only_that_one_again(tmp_path, monkeypatch):
    monkeypatch.setenv("TRACEGRADE_NO_CACHE", "")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    load_bundle(write(tmp_path / "week", TWO))
    prepared, prepare = [], preparing.prepare
    monkeypatch.setattr(preparing, "prepare", lambda *a: prepared.append(a[0]) or prepare(*a))
    edited = load_bundle(write(tmp_path / "week", {"q2/assignment.py": PART + b"# edited"}))
    assert [exercise.part for exercise in edited.exercises] == ["q1", "q2"]
    assert load_bundle(tmp_path / "week/q1").part == ""
    assert prepared == ["q2"]


def test_an_archive_holds_the_whole_homework(tmp_path):
    original = load_bundle(write(tmp_path / "week", TWO | {"given/a.txt": "shared"}))
    copy = unpack(pack(original))
    assert (copy.name, copy.files) == ("week", original.files)
    assert [e.files for e in copy.exercises] == [e.files for e in original.exercises]
