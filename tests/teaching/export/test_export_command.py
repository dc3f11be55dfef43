"""What `tracegrade export` refuses, and what it leaves alone."""

import json
from html.parser import HTMLParser
from pathlib import Path

import pytest

from tests.homeworks import TRIANGLE, write
from tests.teaching.export.platform_formats import QUESTION, valid
from tracegrade.cli import export, main

ASSIGNMENT = TRIANGLE.decode()


@pytest.fixture
def bundle(tmp_path):
    return write(tmp_path / "triangle", {"assignment.py": ASSIGNMENT, "statement.md": "# Sums"})


@pytest.fixture
def quickly(monkeypatch):
    """Without packing and running the grader, which test_exported_graders.py does."""
    monkeypatch.setattr(export, "grading_files", lambda bundle: {"bundle.zip": b"-"})
    monkeypatch.setattr(export, "rehearse", lambda files: None)


def run(bundle, to, path, *options):
    return main(["export", str(bundle), "--to", to, "-o", str(path), *options])


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"assignment.py": "1 / 0"}, "ZeroDivisionError"),
        ({"assignment.py": f"import jinja2\n{ASSIGNMENT}"}, "assignment.py:1: error: This imports"),
        (
            {
                "assignment.py": f"import helper\n{ASSIGNMENT}",
                "helper.py": "def rarely():\n    from jinja2 import Template",
            },
            "helper.py:2: error: This imports jinja2, which the platform will not have",
        ),
        (
            {"assignment.py": f"__import__('jinja2')\n{ASSIGNMENT}"},
            "would not work on the platform",
        ),
    ],
    ids=["broken", "a package", "a package in a function", "a package by its name"],
)
def test_a_bundle_that_would_not_work_is_refused(files, said, bundle, tmp_path, capsys):
    assert run(write(bundle, files), "gradescope", tmp_path / "out.zip") == 2
    assert said in "".join(capsys.readouterr())
    assert list(tmp_path.iterdir()) == [bundle]


def test_imports_that_grading_does_without_are_allowed(bundle, tmp_path, quickly):
    optional = "try:\n    import absent\nexcept ImportError:\n    pass\n"
    write(bundle, {"assignment.py": optional + ASSIGNMENT, "plotting.py": "import absent"})
    assert run(bundle, "gradescope", tmp_path / "out.zip") == 0


@pytest.mark.parametrize("to", ["gradescope", "prairielearn"])
@pytest.mark.parametrize("theirs", ["out", "out/info.json"])
def test_what_is_not_ours_is_not_overwritten(to, theirs, bundle, tmp_path, capsys):
    before = contents(write(tmp_path, {theirs: "{}"}))
    assert run(bundle, to, tmp_path / "out") == 2
    assert "Nothing was exported" in capsys.readouterr().err
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    ("to", "path", "options", "said"),
    [
        ("gradescope", "triangle/out.zip", [], "would become part of the bundle"),
        ("gradescope", "out", ["--points", "inf"], "a number above 0"),
        ("prairielearn", "out", ["--points", "5"], "--points is for Gradescope"),
        ("prairielearn", "out", ["--timeout", "601"], "from 60 to 600"),
    ],
)
def test_a_bad_call(to, path, options, said, bundle, tmp_path, capsys):
    assert run(bundle, to, tmp_path / path, *options) == 2
    assert said in capsys.readouterr().err


def test_a_zip_is_updated(bundle, tmp_path, quickly):
    path = tmp_path / "new" / "out.zip"
    versions = []
    for options in ([], [], ["--points", "5"]):
        assert run(bundle, "gradescope", path, *options) == 0
        versions.append(path.read_bytes())
    assert versions[0] == versions[1] != versions[2]


def test_a_questions_uuid_depends_on_its_name_and_not_on_its_place(bundle, tmp_path, quickly):
    uuids = []
    for path in (tmp_path / "a/sums", tmp_path / "b/sums", tmp_path / "a/exam"):
        assert run(bundle, "prairielearn", path) == 0
        uuids.append(valid((path / "info.json").read_bytes(), QUESTION)["uuid"])
    assert uuids[0] == uuids[1] != uuids[2]


def test_a_question_is_updated_and_keeps_the_teachers_changes(bundle, tmp_path, quickly, capsys):
    path = tmp_path / "sums"
    run(bundle, "prairielearn", path)
    info = json.loads((path / "info.json").read_text())
    assert info["title"] == "Sums"
    info |= {"uuid": "0" * 8 + info["uuid"][8:], "title": "Mine", "tags": ["week 1"]}
    write(path, {"info.json": json.dumps(info), "clientFilesQuestion/plot.svg": "<svg/>"})
    write(bundle, {"statement.md": "Add them up."})
    assert run(bundle, "prairielearn", path, "--timeout", "75") == 0
    info["externalGradingOptions"]["timeout"] = 75
    assert json.loads((path / "info.json").read_text()) == info
    assert (path / "clientFilesQuestion/plot.svg").read_text() == "<svg/>"
    assert "Add them up." in (path / "question.html").read_text()

    write(path, {"question.html": "My own words."})
    assert run(bundle, "prairielearn", path) == 0
    assert (path / "question.html").read_text() == "My own words."
    assert "question.html has been edited" in capsys.readouterr().out


@pytest.mark.parametrize("step", ["write_bytes", "rename"])
def test_a_failed_update_changes_nothing(step, bundle, tmp_path, quickly, monkeypatch, capsys):
    run(bundle, "prairielearn", tmp_path / "sums")
    before, original = contents(tmp_path), getattr(Path, step)

    def failing(path, argument):
        if path.name in ("info.json", "new"):
            raise OSError(28, "No space left on device")
        return original(path, argument)

    monkeypatch.setattr(Path, step, failing)
    assert run(bundle, "prairielearn", tmp_path / "sums", "--timeout", "75") == 2
    assert "No space left" in capsys.readouterr().err
    assert contents(tmp_path) == before


def test_the_statements_stay_text(tmp_path, quickly):
    statement = "{{#params}} {{{x}}} </pre><pl-code>a < b && c</pl-code> <markdown>$5</markdown>"
    files = {"statement.md": statement, "q1/assignment.py": ASSIGNMENT, "q1/statement.md": "Add."}
    run(write(tmp_path / "week", files), "prairielearn", tmp_path / "out")
    page = (tmp_path / "out" / "question.html").read_text()
    tags, texts = [], []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append(tag)
    parser.handle_data = texts.append
    parser.feed(page)
    assert "{" not in page
    assert [text for text in texts if text.strip()][:3] == [statement, "Part q1", "Add."]
    assert {"pl-file-upload", "pl-external-grader-results"} < set(tags)
    assert not {"pl-code", "markdown"} & set(tags)
