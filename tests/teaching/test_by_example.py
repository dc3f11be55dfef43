"""`check` and `explain`, for strategies by example."""

import io

import pytest
from rich.console import Console

from tests.bundle.bundles import write
from tests.teaching.drafting import ASSIGNMENT, FILTER, GROWING, HASH, INDEX, SCAN, spec
from tracegrade.bundle.loading import bundle_from_files
from tracegrade.cli import main
from tracegrade.cli.render import print_result
from tracegrade.likeness.movements import usual_movements
from tracegrade.model.result import Result, Strategy
from tracegrade.model.values import snapshot
from tracegrade.sandbox.host.runner import default_sandbox
from tracegrade.teaching.check import check_bundle
from tracegrade.teaching.check.folder_checks import check_folders

UNMEASURED = ASSIGNMENT.replace("worst_case=", "# worst_case=")
# The tests that are traced are the richest, and on those both strategies return at once.
SHORTCUT = """\
from tracegrade import Assignment
assignment = Assignment(
    script=True,
    reference="solution.py",
    tests=[*(f"{n}0000 {n}0000 {n}0000 {n}0000\\n" for n in range(1, 5)), "8 3 9 3 5 8 7 2\\n"],
)
"""
COUNTING = """\
items = input().split()
if items[0] == items[1]:
    print(1)
else:
    kept = {}
    for item in items:
        {}
    print(len(kept))
"""


def folder(name, *programs, feedback="Advice."):
    files = {f"examples/{name}/{number}.py": text for number, text in enumerate(programs)}
    return files if feedback is None else {**files, f"examples/{name}/feedback.md": feedback}


def twice(program):
    return program, program.replace("item", "thing")


def encoded(files):
    return {name: text.encode() for name, text in {"assignment.py": UNMEASURED, **files}.items()}


def load(files):
    return bundle_from_files("distinct", encoded(files))


def about_examples(findings):
    return {f.file.removeprefix("examples/"): f for f in findings if f.file != "assignment.py"}


GOOD = folder("scanning", *twice(SCAN)) | folder("hashing", *twice(HASH))


def test_a_good_part_with_no_inputs_passes_strictly(tmp_path, capsys):
    assignment = ASSIGNMENT.replace("inputs=", "max_size=64,  # inputs=")
    write(tmp_path / "q1", encoded({**GOOD, "assignment.py": assignment}))
    assert main(["check", "--strict", str(tmp_path)]) == 0
    *_, summary, last = capsys.readouterr().out.splitlines()
    assert "4 examples of part q1, one at a time: 4 named rightly, 0 confused" in summary
    assert last.endswith("passed: 1 part, 2 tests, 0 specs, 2 strategies by example, 4 examples.")


def test_what_the_folders_alone_show():
    files = {
        **folder("empty"),
        **folder("unnamed", SCAN, feedback=None),
        **folder("misspelt", SCAN, feedback=None),
        "examples/misspelt/Feedback.md": "Advice.",
        **folder("lone", SCAN, feedback="<!-- later -->"),
        "examples/lone/notes.txt": "",
        **folder("scan", SCAN),
        "specs/scan.py": spec(GROWING),
    }
    expected = {
        "empty/feedback.md": ("error", "has no example"),
        "unnamed/0.py": ("error", "Add a feedback.md to make it a strategy by example, or name"),
        "misspelt/0.py": ("error", "Rename Feedback.md to feedback.md"),
        "lone/0.py": ("warning", "only example"),
        "lone/feedback.md": ("warning", "unfinished"),
        "lone/notes.txt": ("warning", "not used"),
        "scan/feedback.md": ("warning", "ignored"),
    }
    found = about_examples(check_folders(load(files)))
    assert found.keys() == expected.keys()
    for file, (severity, words) in expected.items():
        assert (found[file].severity, words in found[file].message) == (severity, True)


def test_each_example_runs_once_and_its_faults_are_found(monkeypatch):
    files = folder("a", INDEX, "def distinct(items): return items\n") | folder("b", INDEX, SCAN)
    bundle = load({**files, "specs/scan.py": spec(GROWING)})
    sandbox, requests = type(default_sandbox()), []
    run = sandbox.run
    monkeypatch.setattr(sandbox, "run", lambda s, r: requests.append(r) or run(s, r))
    found = about_examples(check_bundle(bundle))
    assert found["a/1.py"].severity == "error"
    assert "same program as examples/a/0.py" in found["b/0.py"].message
    assert "written spec comes first" in found["b/1.py"].message
    assert sum(b"kept.append" in request for request in requests) == 1


def test_an_example_in_the_wrong_folder_is_named_once():
    stray = {"examples/hashing/stray.py": SCAN.replace("kept", "result")}
    found = about_examples(check_bundle(load(GOOD | stray)))
    assert [*found] == ["hashing/stray.py"]
    assert "is taken for scanning" in found["hashing/stray.py"].message
    assert "No other input that was tried helps" in found["hashing/stray.py"].message


def test_the_suggested_inputs_work_once_they_are_pasted():
    hashing = COUNTING.format("set()", "kept.add(item)")
    scanning = COUNTING.format("[]", "if item not in kept: kept.append(item)")
    files = folder("hashing", *twice(hashing)) | folder("scanning", *twice(scanning))
    files |= {"assignment.py": SHORTCUT, "solution.py": "print(len(set(input().split())))\n"}
    (finding,) = about_examples(check_bundle(load(files))).values()
    assert finding.paste.startswith("inputs=['10000 ")
    files["assignment.py"] = SHORTCUT.replace("script=True,", f"script=True, {finding.paste}")
    assert not about_examples(check_bundle(load(files)))


@pytest.fixture
def explained(tmp_path, capsys):
    def run(files, program, *options):
        write(tmp_path, {"program.py": program.encode()})
        bundle = write(tmp_path / "bundle", encoded(files))
        assert main(["explain", str(bundle), str(tmp_path / "program.py"), *options]) == 0
        return capsys.readouterr().out

    return run


def test_explain_shows_the_name_the_fits_and_the_shared_values(explained):
    out = explained(GOOD, HASH.replace("add(item)", "add(item)  # [bold]\x1b[2J"))
    assert "Named by example: hashing" in out
    assert "nearest: examples/scanning/0.py" in out
    assert "line 6 | seen.add(item)  # [bold]\\x1b[2J" in out
    assert "distinct([52, 27, 52, 81, 27, 64, 39, 81])" in out
    assert "It has a set that grows, like 2 of 2 examples." in out
    assert "Put the program into the folder" in out


@pytest.mark.parametrize(
    ("files", "reason"),
    [
        (folder("b", FILTER), "The evidence is thin"),
        (folder("a", SCAN) | folder("b", SCAN), "split between a and b"),
        (folder("b", SCAN) | {"specs/scan.py": spec(GROWING)}, "The spec scan matches, and a"),
    ],
)
def test_explain_says_why_there_is_no_name(explained, files, reason):
    out = explained(files, SCAN, "--spec", "b")
    assert reason in out
    assert "Matches scan" not in out


def test_a_strategy_is_no_praise_for_an_unknown_verdict():
    strategy = Strategy(name="scanning", efficient=True, feedback="", lines=())
    result = Result(file="a.py", verdict="unknown", message="", strategies=(strategy,))
    out = Console(file=io.StringIO(), force_terminal=True, color_system="standard", no_color=False)
    print_result(result, out)
    assert "\x1b[1;36mscanning" in out.file.getvalue()


@pytest.mark.parametrize(
    ("history", "movements"),
    [
        ("ab abc abcd", {"text grows at end"}),
        ("abcde abde", set()),
        ("abcde abde ade", {"text shrinks inside"}),
        ("abcde bcde cde", {"text shrinks at front"}),
        ("ae ace acde", {"text grows inside"}),
        ("dcba cdba cbda", {"text swaps neighbours"}),
        ("abcd dbca dacb", {"text swaps"}),
        ("abcd bcda cdab", {"text is reordered"}),
        ("abcd a#cd a#c#", {"text is updated"}),
        ([[1, 2, 3], (1, 2), [1]], {"list shrinks at end"}),
        ([{}, {"a": 1}, {"a": 1, "b": 1}], {"dict grows"}),
        ([{"a": 1}, {"a": 2}, {"a": 3}], {"dict is updated"}),
        ([9, 8, 7, 20, 40], {"counts down", "jumps up"}),
    ],
)
def test_the_usual_movements_of_a_variable(history, movements):
    values = history.split() if isinstance(history, str) else history
    assert usual_movements([snapshot(value) for value in values]) == movements
