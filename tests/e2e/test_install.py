"""The package as a user installs it: in a new environment, away from the checkout."""

import json
import os
import shutil
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import pytest

from tests.cloud.deployment import anagram
from tests.homeworks import TRIANGLE, write
from tracegrade.bundle.files import read_folder

pytestmark = pytest.mark.xdist_group("install")
ROOT = Path(__file__).parents[2]
LITTER = shutil.ignore_patterns(".*", "__pycache__", "build", "dist")


class User:
    def __init__(self, home):
        self.home = home
        venv.create(home / "venv", symlinks=True, with_pip=True)

    def run(self, program, *arguments, status=0):
        command = [self.home / "venv" / "bin" / program, *arguments]
        ours = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        done = subprocess.run(command, cwd=self.home, env=ours, capture_output=True, text=True)
        assert done.returncode == status, done.stdout + done.stderr
        return done

    def install(self, requirement):
        """Dependencies stay from one test to the next, since they take most of the time."""
        self.run("pip", "uninstall", "--yes", "tracegrade")
        self.run("pip", "install", "--no-compile", "-c", ROOT / "constraints.txt", requirement)

    def check_shipped(self, scratch):
        """A script, a class and a homework, from nothing but what was installed."""
        slow_examples = {
            "rainfall": ["examples/adding_again/own_loop.py"],
            "median": ["examples/searching/dropping_the_smallest.py"],
            "word_study": ["q1/examples/tally/counter.py", "q2/examples/searching/all_pairs.py"],
        }
        for name, examples in slow_examples.items():
            bundle, handed_in = scratch / name, scratch / f"{name}.py"
            self.run("tracegrade", "new", bundle, "--like", name)
            assert read_folder(bundle) == read_folder(ROOT / "assignments" / name)
            handed_in.write_text("".join((bundle / path).read_text() for path in examples))
            graded = json.loads(self.run("tracegrade", "grade", bundle, handed_in, "--json").stdout)
            slow = graded["parts"][-1] if name == "word_study" else graded
            assert graded["verdict"] == "inefficient" and slow["strategies"]

    def check_demo(self):
        messages = map(json.loads, self.run("tracegrade", "demo", "--json").stdout.splitlines())
        *matched, wrong = messages
        assert {m["strategies"][0]["name"]: m["verdict"] for m in matched} == {
            spec.name: "efficient" if spec.efficient else "inefficient" for spec in anagram().specs
        }
        assert wrong["verdict"] == "incorrect"


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A copy of the working tree, so that what is not committed yet is tested too."""
    return shutil.copytree(ROOT, tmp_path_factory.mktemp("source") / "tracegrade", ignore=LITTER)


@pytest.fixture(scope="module")
def user(tmp_path_factory):
    return User(tmp_path_factory.mktemp("home"))


def test_the_wheel(source, user, tmp_path):
    subprocess.run([sys.executable, "-m", "build", "--outdir", user.home, source], check=True)
    (wheel,) = user.home.glob("*.whl")
    user.install(wheel)
    user.check_shipped(tmp_path)
    # Exporting runs what it has packed, and the scripts are not Python, so a wheel could lack them.
    small = write(user.home / "small", {"assignment.py": TRIANGLE})
    user.run("tracegrade", "export", small, "--to", "gradescope", "-o", "small.zip")
    with zipfile.ZipFile(user.home / "small.zip") as exported:
        assert {"setup.sh", "run_autograder", "grader.zip"} <= set(exported.namelist())
        with zipfile.ZipFile(exported.open("grader.zip")) as grader:
            assert [name for name in grader.namelist() if "assignments/" in name] == []
    assert "Install tracegrade[local]" in user.run("tracegrade", "demo", status=2).stderr
    assert "Install tracegrade[aws]" in user.run("tracegrade", "redrive", status=2).stderr
    user.install(f"tracegrade[local] @ {wheel.as_uri()}")
    user.check_demo()
    user.run("python", "-c", "from tracegrade.cloud import result_schema; result_schema()")


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_a_git_url(source, user, tmp_path):
    git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for arguments in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Copy"]):
        subprocess.run([*git, *arguments], check=True, capture_output=True)
    # The pip that comes with Python 3.11 refuses a git URL without a host.
    user.install(f"tracegrade[local] @ git+{source.as_uri().replace('://', '://localhost')}")
    user.check_demo()
    user.check_shipped(tmp_path)
