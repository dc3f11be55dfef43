import json
import shlex

import pytest

from tracegrade.cli import main


@pytest.fixture
def folder(tmp_path, capsys):
    assert main(["new", str(tmp_path / "week 1")]) == 0
    capsys.readouterr()
    return tmp_path / "week 1"


def test_a_new_bundle_passes_check(folder, capsys):
    assert main(["check", "--strict", str(folder)]) == 0
    growth, largest, outcome = capsys.readouterr().out.splitlines()
    assert growth.startswith("worst_case: the reference's growth is n. Answers are tested up to ")
    assert largest.startswith("  Largest input: has_duplicate([")
    assert outcome == "week 1 passed: 6 tests, 2 specs, 3 examples."


def follow_the_steps(capsys):
    """Run the two commands that `new` has printed, and return what the second prints."""
    check, grade = (shlex.split(line) for line in capsys.readouterr().out.splitlines()[-2:])
    assert (check[:2], grade[:2]) == (["tracegrade", "check"], ["tracegrade", "grade"])
    assert main([*check[1:], "--strict"]) == 0
    capsys.readouterr()
    assert main([*grade[1:], "--json"]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize("shape", ["function", "script", "class", "nodes", "in-place"])
def test_the_next_steps_show_a_slow_program(tmp_path, capsys, shape):
    assert main(["new", str(tmp_path / "week 1"), "--shape", shape]) == 0
    result = follow_the_steps(capsys)
    assert result["verdict"] == "inefficient"
    assert result["strategies"]


@pytest.mark.parametrize(
    ("shape", "name"), [("function", "repeats"), ("in-place", "sorted"), ("nodes", "run")]
)
def test_a_name_gets_placeholders_and_no_other_exercise(tmp_path, capsys, shape, name):
    assert main(["new", str(tmp_path), "--shape", shape, "--function", name]) == 0
    assert follow_the_steps(capsys)["verdict"] == "efficient"
    files = {path.name: path.read_text() for path in tmp_path.iterdir()}
    assert set(files) - {"driver.py"} == {"assignment.py", "solution.py", "statement.md"}
    assert all("PLACEHOLDER" in text for text in files.values())
    assert f"def {name}(" in files["solution.py"]


@pytest.mark.parametrize("shape", ["script", "class"])
def test_a_name_is_refused_where_students_write_no_function(tmp_path, capsys, shape):
    assert main(["new", str(tmp_path / "a"), "--shape", shape, "--function", "f"]) == 2
    assert f"--function does not go with --shape {shape}" in capsys.readouterr().err
    assert not (tmp_path / "a").exists()


@pytest.mark.parametrize("inside", ["", "assignment.py", "assignment.py/below"])
def test_new_overwrites_nothing(folder, capsys, inside):
    (folder / "assignment.py").write_text("mine")
    assert main(["new", str(folder / inside)]) == 2
    assert str(folder) in capsys.readouterr().err
    assert (folder / "assignment.py").read_text() == "mine"


@pytest.mark.parametrize(
    ("shape", "name"),
    [
        ("function", "is sorted"),
        ("function", "class"),
        ("function", "len"),
        ("in-place", ""),
        ("nodes", "ListNode"),
    ],
)
def test_new_refuses_a_name_that_cannot_work(tmp_path, shape, name):
    assert main(["new", str(tmp_path / "a"), "--shape", shape, "--function", name]) == 2
    assert not (tmp_path / "a").exists()


def test_warnings_fail_only_a_strict_check(folder, capsys):
    (folder / "examples/stray.py").touch()
    assert main(["check", str(folder)]) == 0
    output = capsys.readouterr().out
    assert output.startswith(f"{folder}/examples/stray.py: warning: ")
    assert "passed with 1 warning" in output
    assert main(["check", "--strict", str(folder)]) == 1


def test_an_error_fails_the_check_and_stays_text(folder, capsys):
    program = "def has_duplicate(xs):\n    raise ValueError('\\x1b[2J[red]')\n"
    (folder / "examples/rescanning/bad.py").write_text(program)
    assert main(["check", str(folder)]) == 1
    output = capsys.readouterr().out
    assert output.startswith(f"{folder}/examples/rescanning/bad.py:2: error: ")
    assert "[red]" in output
    assert "\x1b" not in output


def test_a_bundle_that_does_not_load(folder, capsys):
    (folder / "specs/broken.py").write_text("\ndef f(:\n")
    assert main(["check", str(folder)]) == 2
    assert f"{folder}/specs/broken.py:2: " in capsys.readouterr().err


@pytest.mark.parametrize("name", ["minutes-between", "word_study"])
def test_the_next_steps_work_on_a_copy_of_a_shipped_assignment(tmp_path, capsys, name):
    assert main(["new", str(tmp_path / "week 1"), "--like", name]) == 0
    assert follow_the_steps(capsys)["strategies"]


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        (["--like", "cesar"], "Did you mean caesar?"),
        (["--like", "../assignments/caesar"], "anagram, base_to_base, caesar"),
        (["--like", ""], "anagram, base_to_base, caesar"),
        (["--like", "caesar", "--function", "f"], "--function does not go with --like"),
        (["--like", "caesar", "--shape", "script"], "not allowed with"),
    ],
)
def test_a_bad_copy_is_refused_and_writes_nothing(tmp_path, capsys, options, complaint):
    assert main(["new", str(tmp_path / "week 1"), *options]) == 2
    assert complaint in capsys.readouterr().err
    assert not (tmp_path / "week 1").exists()
