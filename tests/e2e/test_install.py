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


def test_the_wheel(source, user):
    subprocess.run([sys.executable, "-m", "build", "--outdir", user.home, source], check=True)
    (wheel,) = user.home.glob("*.whl")
    user.install(wheel)
    bundle = source / "assignments" / "anagram"
    graded = user.run("tracegrade", "grade", bundle, bundle / "examples/tally/counter.py", "--json")
    assert json.loads(graded.stdout)["verdict"] == "efficient"
    # Exporting runs what it has packed, and the scripts are not Python, so a wheel could lack them.
    small = write(user.home / "small", {"assignment.py": TRIANGLE})
    user.run("tracegrade", "export", small, "--to", "gradescope", "-o", "small.zip")
    with zipfile.ZipFile(user.home / "small.zip") as exported:
        assert {"setup.sh", "run_autograder", "grader.zip"} <= set(exported.namelist())
    assert "Install tracegrade[local]" in user.run("tracegrade", "demo", status=2).stderr
    assert "Install tracegrade[aws]" in user.run("tracegrade", "redrive", status=2).stderr
    user.install(f"tracegrade[local] @ {wheel.as_uri()}")
    user.check_demo()
    user.run("python", "-c", "from tracegrade.cloud import result_schema; result_schema()")


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_a_git_url(source, user):
    git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for arguments in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Copy"]):
        subprocess.run([*git, *arguments], check=True, capture_output=True)
    # The pip that comes with Python 3.11 refuses a git URL without a host.
    user.install(f"tracegrade[local] @ git+{source.as_uri().replace('://', '://localhost')}")
    user.check_demo()
