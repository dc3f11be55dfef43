"""The exported scripts, run as root in each platform's layout, with no installed package."""

import io
import json
import os
import shutil
import subprocess
import zipfile

import pytest

from tests.homeworks import COUNTING, FILES, FORMULA, SORTING, SUMMING, WRONG, write
from tests.teaching.export.platform_formats import (
    GRADESCOPE_MARKED,
    GRADESCOPE_UNMARKED,
    PRAIRIELEARN,
    QUESTION,
    valid,
)
from tests.unprivileged import NOBODY, OWNER, needs_root, open_folder, open_python
from tracegrade.cli import main

pytestmark = [needs_root, pytest.mark.xdist_group("export")]

TOOLS = "basename bash cat chmod chown cp dirname id mkdir mktemp rm sh stat"
POINTS = b'points={"correct": 6, "efficient": 4}, forbidden'
WEEK = {**FILES, "q10/assignment.py": FILES["q10/assignment.py"].replace(b"forbidden", POINTS)}
RIGHT = SORTING + FORMULA


class Machine:
    """A folder for the platform's root, and a PATH with one Python and no way to add a user."""

    def __init__(self, folder, python):
        self.folder, self.root, self.bin = folder, folder / "root", folder / "bin"
        for made in (self.root, self.bin, folder / "tmp"):
            made.mkdir()
        for tool in TOOLS.split():
            (self.bin / tool).symlink_to(shutil.which(tool))
        self.stand_in("useradd", f'echo "$@" > {folder}/useradd.log')
        if python:
            (self.bin / "python3").symlink_to(python)

    def stand_in(self, name, script):
        (self.bin / name).write_text(f"#!/bin/sh\n{script}\n")
        (self.bin / name).chmod(0o755)

    def run(self, *command):
        environment = {"PATH": str(self.bin), "TMPDIR": str(self.folder / "tmp")}
        return subprocess.run(
            command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        )

    def result(self, schema):
        return valid((self.root / "results/results.json").read_bytes(), schema)


class Gradescope(Machine):
    def build(self, upload, changes=None):
        source = self.root / "source"
        shutil.unpack_archive(shutil.copy(upload, self.folder / "tmp/autograder.zip"), source)
        write(source, changes or {})
        shutil.copy(source / "run_autograder", self.root)
        (self.root / "run_autograder").chmod(0o755)
        return self.run("bash", source / "setup.sh")

    def submit(self, files, schema=GRADESCOPE_MARKED, links=None):
        for name in ("submission", "results"):
            shutil.rmtree(self.root / name, ignore_errors=True)
            (self.root / name).mkdir()
        write(self.root / "submission", files)
        for name, target in (links or {}).items():
            (self.root / "submission" / name).symlink_to(target)
        metadata = json.dumps({"assignment": {"total_points": "35.0"}})
        write(self.root, {"submission_metadata.json": metadata})
        self.log = self.run(self.root / "run_autograder").stdout
        return self.result(schema)


class PrairieLearn(Machine):
    def submit(self, question, files):
        shutil.copytree(question / "tests", self.root / "tests", copy_function=shutil.copyfile)
        write(self.root / "student", files)
        for path in (self.root, *self.root.rglob("*")):
            os.chown(path, OWNER, OWNER)
        info = valid((question / "info.json").read_bytes(), QUESTION)
        command = info["externalGradingOptions"]["entrypoint"]
        done = self.run(*(word.replace("/grade", str(self.root)) for word in command))
        assert done.returncode == 0
        self.log = done.stdout
        return self.result(PRAIRIELEARN)


def export(to, factory, *options):
    folder = factory.mktemp(to)
    bundle = write(folder / "week", WEEK)
    assert main(["export", str(bundle), "--to", to, "-o", str(folder / "out.zip"), *options]) == 0
    return folder / "out.zip"


@pytest.fixture(scope="module")
def upload(tmp_path_factory):
    return export("gradescope", tmp_path_factory, "--points", "100")


@pytest.fixture(scope="module")
def question(tmp_path_factory):
    return export("prairielearn", tmp_path_factory)


@pytest.fixture(scope="module")
def gradescope(upload):
    with open_folder() as folder:
        machine = Gradescope(folder, open_python())
        built = machine.build(upload)
        assert built.returncode == 0, built.stdout
        yield machine


@pytest.fixture
def folder():
    with open_folder() as made:
        yield made


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def notebook(*cells):
    cells = [{"cell_type": "code", "source": cell} for cell in cells]
    return json.dumps({"nbformat": 4, "cells": cells})


def test_the_zip_is_complete(upload):
    with zipfile.ZipFile(upload) as archive, zipfile.ZipFile(archive.open("grader.zip")) as grader:
        assert archive.getinfo("run_autograder").external_attr >> 16 & 0o111
        names = grader.namelist()
    libraries = {name.split("/")[0] for name in names} - {"__main__.py", "licences", "tracegrade"}
    licensed = {name.split("/")[1].split("-")[0] for name in names if name.startswith("licences/")}
    assert libraries == licensed == {"cloudpickle", "networkx", "rich"}
    assert not [name for name in names if name.endswith((".pyc", ".so"))]


def test_a_homework_appears_part_by_part(gradescope):
    result = gradescope.submit({"week.py": COUNTING + SUMMING})
    first, second = result["tests"]
    assert [test["name"] for test in result["tests"]] == [
        "Part q2: inefficient",
        "Part q10: inefficient",
    ]
    assert (first["score"], second["score"], result["score"]) == (50, 30, 80)
    assert "line 4 | return sum(i for i in range(n + 1))" in second["output"]
    assert result["output"].startswith("week.py: inefficient")
    assert "Marks: 6 of 10" in second["output"]
    assert {"limits", "user", "audit"} <= set(result["extra_data"]["sandbox_layers"])
    assert "Active layers of the sandbox: limits, user, audit" in gradescope.log


@pytest.mark.parametrize(
    "files",
    [
        {"week.ipynb": notebook(SORTING, FORMULA), "README.md": "My work."},
        {"week.zip": zipped({"week/answers.py": RIGHT})},
        {
            "src/week.py": f"from sums import half\n{SORTING}triangle = lambda n: half(n*n + n)",
            "src/sums.py": "import statistics\ndef half(n):\n    return n // 2",
        },
    ],
    ids=["a notebook", "a zip", "several files"],
)
def test_any_form_of_submission(files, gradescope):
    result = gradescope.submit(files)
    assert result["score"] == 100, result


def test_nothing_but_links_is_nothing_at_all(gradescope):
    secrets = write(gradescope.root / "source/secrets", {"answers.py": RIGHT})
    linked = gradescope.submit({}, links={"mine.py": secrets / "answers.py", "more": secrets})
    empty = gradescope.submit({})
    assert linked["score"] == empty["score"] == 0
    assert linked["output"] == empty["output"]
    assert "There is nothing to grade" in empty["output"]


def test_another_user_can_read_no_copy_of_the_bundle(gradescope):
    gradescope.submit({"week.py": RIGHT})
    command = ["find", gradescope.folder, "-type", "f", "-readable"]
    found = subprocess.run(command, user=NOBODY, group=NOBODY, cwd="/", capture_output=True)
    assert {os.path.basename(path) for path in found.stdout.split()} <= {b"useradd", b"useradd.log"}
    assert b"useradd" in found.stdout
    assert list((gradescope.root / "source/workspace/cache").rglob("bundles/*"))


def test_a_damaged_bundle_fails_the_build_and_gives_no_mark(upload, gradescope, folder):
    # A grader.zip that only passes on to the unpacked one saves compiling it all again.
    code = str(gradescope.root / "source/workspace/code")
    starter = f"""if True:
        import pathlib, sys; sys.path[0] = {code!r}
        from tracegrade.cli.hosted_entry import main
        sys.exit(main(pathlib.Path(sys.argv[0]).parent, sys.argv[2:]))
    """
    machine = Gradescope(folder, open_python())
    built = machine.build(
        upload, {"bundle.zip": "-", "grader.zip": zipped({"__main__.py": starter})}
    )
    assert built.returncode != 0
    assert "damaged" in built.stdout
    assert "SETUP FAILED" in built.stdout
    assert "not your fault" in machine.submit({"week.py": RIGHT}, GRADESCOPE_UNMARKED)["output"]
    assert "damaged" in machine.log


def test_setup_tries_to_install_a_python_and_fails_loudly(upload, folder):
    machine = Gradescope(folder, None)
    machine.stand_in("apt-get", "echo no network; exit 100")
    built = machine.build(upload)
    assert built.returncode != 0
    assert built.stdout.splitlines()[-2:] == [
        "no network",
        "SETUP FAILED: this autograder cannot grade. The cause is above.",
    ]
    assert "not your fault" in machine.submit({"week.py": RIGHT}, GRADESCOPE_UNMARKED)["output"]


def test_prairielearn_grades_and_its_owner_can_clean_up(question, folder):
    machine = PrairieLearn(folder, open_python(-1))
    result = machine.submit(question, {"week.py": SORTING + WRONG})
    assert [(test["name"], test["points"]) for test in result["tests"]] == [
        ("Part q2: inefficient", 10),
        ("Part q10: incorrect", 3),
    ]
    assert result["score"] == 0.65
    assert "limits, user, audit" in machine.log
    assert list((folder / "tmp").iterdir()) == []
    tidy = "cat results/results.json && rm -r results tests student"
    subprocess.run(tidy, shell=True, user=OWNER, group=OWNER, cwd=machine.root, check=True)


def test_students_can_be_sent_nothing_but_the_page(question):
    assert {path.name for path in question.iterdir()} == {"info.json", "question.html", "tests"}


@pytest.mark.parametrize(
    ("python", "logged"),
    [("exit 1", "There is no release"), ('[ "$3" = -c ] && echo "$0" || kill -9 $$', "status 137")],
    ids=["is missing", "crashes"],
)
def test_prairielearn_gives_no_mark_if_python(python, logged, question, folder):
    machine = PrairieLearn(folder, None)
    machine.stand_in("python3", python)
    result = machine.submit(question, {"week.py": RIGHT})
    assert result["gradable"] is False
    assert "not your fault" in result["format_errors"][0]
    assert logged in machine.log


def test_a_shared_folder_is_never_closed(question, folder):
    machine = PrairieLearn(folder, open_python())
    shutil.copytree(question / "tests", machine.root / "tests")
    machine.root.chmod(0o1777)
    done = machine.run("/bin/sh", machine.root / "tests/run.sh")
    assert done.returncode == 1 and "not the platform's folder" in done.stdout
    assert machine.root.stat().st_mode & 0o7777 == 0o1777
    assert os.listdir(machine.root) == ["tests"]
