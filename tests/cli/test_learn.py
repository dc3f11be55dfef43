"""`tracegrade learn`, as a teacher uses it."""

import json
import shutil
from pathlib import Path

import pytest

from tests import repeats
from tests.homeworks import write
from tests.repeats import PROGRAMS
from tests.shapes import exercises
from tracegrade.cli import main
from tracegrade.teaching.learn import learning


@pytest.fixture
def tracegrade(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TRACEGRADE_NO_CACHE", "")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / ".cache"))
    write(Path("bundle"), repeats.bundle_files())

    def run(line, status=0):
        found = main([*line.split(), "--jobs", "1"])
        printed = "".join(capsys.readouterr())
        assert found == status, printed
        return printed

    return run


def contents(folder="bundle/examples"):
    files = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


def folders(bundle="bundle"):
    return sorted(path.name for path in Path(bundle, "examples").iterdir())


def names(tracegrade, bundle="bundle"):
    results = map(json.loads, tracegrade(f"grade {bundle} class --json").splitlines())
    return {Path(r["file"]).stem: [s["name"] for s in r["strategies"]] for r in results}


def test_a_class_supplies_the_strategies_and_the_teachers_edits_stay(tracegrade):
    signed = f"# Author: Ada Quill\n{PROGRAMS['searching'][0].replace('seen', 'quill_list')}"
    files = {**repeats.class_files("searching", "hashing"), "wrong.py": repeats.WRONG}
    write(Path("class"), {**files, "searching0.py": signed})
    out = tracegrade("learn bundle class")
    found = names(tracegrade)
    (slow,), (fast,) = found["searching0"], found["hashing0"]
    assert found["searching1"] == found["searching2"] == [slow] != found["hashing2"] == [fast]
    assert folders() == sorted([slow, fast])
    assert sorted(contents(f"bundle/examples/{slow}")) == [
        "feedback.md",
        "one.py",
        "three.py",
        "two.py",
    ]
    assert not any("#" in text or "quill" in text.lower() for text in contents().values())
    assert "6 of 7 programs correct" in out and "| def count_different(xs):" in out
    assert f"{slow}: 3 programs, growth n^2, inefficient" in out and "Held back: 6 of 6" in out
    assert "bundle passed:" in tracegrade("check bundle --strict")

    Path("bundle/examples", slow).rename("bundle/examples/mine")
    Path("bundle/examples/mine/feedback.md").write_text("My words.")
    shutil.rmtree(Path("bundle/examples", fast))
    edited = contents()
    out = tracegrade("learn bundle class")
    assert contents() == edited
    assert "Kept mine: 3 programs" in out and "Left alone: 1 group" in out

    write(Path("class"), repeats.class_files("recursing"))
    tracegrade("learn bundle class")
    (new,) = set(folders()) - {"mine"}
    assert edited.items() <= contents().items() and names(tracegrade)["recursing1"] == [new]


def test_under_the_limit_a_small_strategy_that_is_like_no_other_is_kept(tracegrade, monkeypatch):
    monkeypatch.setattr(learning, "MAX_FOLDERS", 2)
    files = repeats.class_files("searching", "recursing")
    write(Path("class"), files | {f"again{n}.py": PROGRAMS["searching"][0] for n in range(3)})
    write(Path("class"), {"alone.py": PROGRAMS["hashing"][0]})
    assert "Named: 8 of 9" in tracegrade("learn bundle class")
    assert len(folders()) == 2


def test_a_homework_with_a_script(tracegrade):
    assignment = exercises.DISTINCT_FILES["assignment.py"].decode().partition("assignment = ")[2]
    source = f"from tracegrade import *\nassignment = {assignment}"
    write(Path("week/q1"), {**exercises.DISTINCT_FILES, "assignment.py": source})
    write(Path("week/q2"), repeats.bundle_files())
    write(Path("class"), dict.fromkeys(["a.py", "b.py"], exercises.DISTINCT_SLOWLY))
    out = tracegrade("learn week class")
    assert "Part q1: 2 of 2" in out and "Part q2: 0 of 2" in out
    assert len(folders("week/q1")) == 1 and not Path("week/q2/examples").exists()


def test_mistakes_are_explained_and_change_nothing(tracegrade):
    write(Path("class"), {"wrong.py": repeats.WRONG})
    assert "No program is correct" in tracegrade("learn bundle class", status=2)
    assert "writes into the bundle's folder" in tracegrade("learn pushed --course c", status=2)
    assert list(contents("bundle")) == ["assignment.py"]
    write(Path("class"), repeats.class_files("hashing"))
    Path("bundle/examples").write_text("in the way")
    assert "Cannot write bundle/examples" in tracegrade("learn bundle class", status=2)
    Path("bundle/examples").unlink()
    for text, problem in [("{", "cannot be read"), ('{"version": 2}', "Upgrade")]:
        write(Path("bundle"), repeats.bundle_files("sorting", **{".learned.json": text}))
        assert problem in tracegrade("learn bundle class", status=2)
    assert folders() == ["sorting"]


def test_the_folder_of_the_whole_class_is_not_taken_for_a_name(tracegrade):
    signed = [text.replace("seen", "seen_by_quill") for text in PROGRAMS["hashing"]]
    write(Path("seen"), dict(zip(["quill/a.py", "roe/a.py", "sato/a.py"], signed, strict=True)))
    tracegrade("learn bundle seen")
    assert "seen_by_anon1" in "".join(contents().values())


def test_a_deleted_folder_does_not_come_back_with_the_next_class(tracegrade):
    files = repeats.class_files("searching", "hashing")
    write(Path("class"), files)
    write(Path("next"), {name: f"{text}# Again.\n" for name, text in files.items()})
    tracegrade("learn bundle class")
    deleted, kept = folders()
    shutil.rmtree(Path("bundle/examples", deleted))
    out = tracegrade("learn bundle next")
    assert folders() == [kept]
    assert "Left alone: 1 group" in out and "Nothing new" not in out


def test_check_says_that_a_misplaced_example_has_another_verdict(tracegrade):
    slow = {"examples/hashing/slow.py": PROGRAMS["searching"][2]}
    write(Path("bundle"), repeats.bundle_files("searching", "hashing", **slow))
    out = tracegrade("check bundle --against bundle/examples/searching/0.py")
    assert "No other example of hashing is inefficient" in out and "merge" not in out


def test_a_learnt_folder_is_drafted_into_a_bundle_that_has_no_specs(tracegrade):
    write(Path("bundle"), repeats.bundle_files("searching", "hashing"))
    tracegrade("draft bundle examples/searching -o bundle/specs/searching.py")
    write(Path("class"), repeats.class_files("searching"))
    assert "1 spec, 1 strategy by example" in tracegrade("check bundle --against class")
    assert names(tracegrade)["searching0"] == ["searching"]
