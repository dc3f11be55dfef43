"""The cache of prepared bundles. A bundle that prints shows whether its code ran."""

import os
import subprocess
import sys
from dataclasses import replace

import pytest

from tests.bundle.bundles import files, write
from tracegrade import BundleError, grade, interpreter, load_bundle
from tracegrade.bundle import cache

ASSIGNMENT = """
print("evaluated")
assignment = Assignment(
    function="total",
    reference=lambda xs: sum(xs),
    tests=[([1, 2],), ([],)],
    inputs=[([31, 52, 47, 68],)],
    worst_case=lambda n, rng: (rng.sample(range(9 * n), n),),
    compare=lambda expected, actual: expected == actual,
)
"""
# The key's result depends on the hash seed of the process that applies it.
SPEC = """
@inefficient("Do not copy.")
def slicing(xs):
    for i in range(len(xs)):
        observe(xs[i:], key=lambda part: hash(repr(part)))
"""
SLOW = "def total(xs):\n    return sum([xs[i:][0] for i in range(len(xs))])\n"


@pytest.fixture
def entries(tmp_path, monkeypatch):
    """The cache's folder."""
    monkeypatch.delenv("TRACEGRADE_NO_CACHE")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return tmp_path / "cache" / "tracegrade" / "bundles"


@pytest.fixture
def folder(tmp_path, entries):
    return write(tmp_path / "sums", files(SPEC, ASSIGNMENT))


@pytest.fixture
def evaluates(folder, capfd):
    """Loads the bundle, checks that it grades, and says whether its code ran."""

    def evaluates():
        result = grade(SLOW, load_bundle(folder))
        assert (result.strategies[0].name, result.growth.reference_class) == ("slicing", "n")
        return "evaluated" in capfd.readouterr().err

    return evaluates


def write_testing(tmp_path, number, setup=""):
    """A bundle whose first answer is the expression `number`. `{outside}` is a folder beside it."""
    setup, number = (code.format(outside=str(tmp_path / "outside")) for code in (setup, number))
    assignment = setup + ASSIGNMENT.replace("[1, 2]", f"[{number}]")
    return write(tmp_path / "sums", files(assignment=assignment))


def test_a_bundle_is_prepared_once(evaluates, entries):
    assert [evaluates(), evaluates()] == [True, False]
    (entry,) = entries.iterdir()
    assert [path.stat().st_mode & 0o777 for path in (entries, entry)] == [0o700, 0o600]


def test_another_process_gives_the_same_bytes(folder, tmp_path):
    (tmp_path / "slow.py").write_text(SLOW)
    command = [sys.executable, "-m", "tracegrade", "grade", folder, tmp_path / "slow.py", "--json"]
    first, second = (
        subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": seed}, capture_output=True)
        for seed in "12"
    )
    assert (first.stderr, second.stderr) == (b"evaluated\n", b"")
    assert b"slicing" in first.stdout
    assert first.stdout == second.stdout


def test_an_edit_that_keeps_size_and_time_is_noticed(evaluates, folder):
    evaluates()
    spec, before = folder / "specs/one.py", (folder / "specs/one.py").stat()
    spec.write_text(spec.read_text().replace("copy", "COPY"))
    os.utime(spec, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert load_bundle(folder).specs[0].feedback == "Do not COPY."


def test_a_copy_keeps_its_own_name(folder, tmp_path):
    load_bundle(folder)
    assert load_bundle(folder.rename(tmp_path / "other")).name == "other"


def test_another_python_or_tracegrade_starts_afresh(evaluates, monkeypatch):
    evaluates()
    monkeypatch.setattr(interpreter, "BUILD", "another")
    assert evaluates()
    monkeypatch.setattr(cache, "_code_digest", lambda: b"another")
    assert [evaluates(), evaluates()] == [True, False]


DAMAGE = {
    "empty": lambda content: b"",
    "cut short": lambda content: content[:-1],
    "one word changed": lambda content: content.replace(b"Do not", b"Do now"),
    "garbage": lambda content: content[::-1],
}


@pytest.mark.parametrize("kind", DAMAGE)
def test_a_damaged_entry_is_replaced(evaluates, entries, kind):
    evaluates()
    (entry,) = entries.iterdir()
    entry.write_bytes(DAMAGE[kind](entry.read_bytes()))
    assert [evaluates(), evaluates()] == [True, False]


def test_the_entry_of_another_bundle_is_ignored(evaluates, entries, tmp_path, capfd):
    evaluates()
    (entry,) = entries.iterdir()
    load_bundle(write(tmp_path / "other", files()))
    (other,) = set(entries.iterdir()) - {entry}
    other.replace(entry)
    assert evaluates()


@pytest.mark.parametrize("kind", ["link", "pipe", "folder", "writable by others"])
def test_an_entry_that_is_not_a_private_file_is_ignored(evaluates, entries, tmp_path, kind):
    evaluates()
    (entry,) = entries.iterdir()
    moved = entry.rename(tmp_path / "moved")
    {
        "link": lambda: entry.symlink_to(moved),
        "pipe": lambda: os.mkfifo(entry, 0o600),
        "folder": lambda: entry.mkdir(0o700),
        "writable by others": lambda: moved.rename(entry).chmod(0o666),
    }[kind]()
    assert evaluates()
    assert list(entries.iterdir()) == [entry]


def test_a_folder_that_is_open_to_others_is_not_used(evaluates, entries):
    evaluates()
    entries.chmod(0o777)
    assert [evaluates(), evaluates()] == [True, True]


def test_another_users_cache_is_not_used(evaluates, monkeypatch):
    evaluates()
    monkeypatch.setattr(os, "geteuid", lambda: os.getuid() + 1)
    assert [evaluates(), evaluates()] == [True, True]


def test_the_default_is_in_the_users_own_home(evaluates, tmp_path, monkeypatch):
    home = tmp_path / "home"
    home.mkdir()
    monkeypatch.delenv("XDG_CACHE_HOME")
    monkeypatch.setenv("HOME", str(home))
    with monkeypatch.context() as sudo:
        sudo.setattr(os, "geteuid", lambda: os.getuid() + 1)
        evaluates()
    assert list(home.iterdir()) == []
    assert [evaluates(), evaluates()] == [True, False]
    assert len(list(home.rglob("tracegrade/bundles/*"))) == 1


def test_a_cache_that_cannot_be_made_costs_only_time(evaluates, tmp_path):
    (tmp_path / "cache").write_text("a file")
    assert [evaluates(), evaluates()] == [True, True]


def test_it_can_be_switched_off(evaluates, entries, monkeypatch):
    monkeypatch.setenv("TRACEGRADE_NO_CACHE", "1")
    assert evaluates()
    assert not entries.exists()


def test_the_entries_used_longest_ago_are_removed(folder, entries, monkeypatch):
    monkeypatch.setattr(cache, "MAX_ENTRIES", 2)
    bundle = load_bundle(folder)
    (first,) = entries.iterdir()
    cache.Entry("second", entries / "second").write(replace(bundle, name="second"))
    os.utime(first, (1, 1))
    os.utime(entries / "second", (2, 2))
    load_bundle(folder)
    cache.Entry("third", entries / "third").write(replace(bundle, name="third"))
    assert {path.name for path in entries.iterdir()} == {first.name, "third"}


@pytest.mark.parametrize(
    "number",
    [
        "int(open({outside!r} + '/number.txt').read())",
        "__import__('course_library').NUMBER",
        "len(__import__('os').listdir({outside!r} + '/many'))",
        "int(__import__('os').environ['NUMBER'])",
    ],
)
def test_a_bundle_that_looks_outside_itself_is_not_kept(tmp_path, entries, monkeypatch, number):
    outside = tmp_path / "outside"
    monkeypatch.syspath_prepend(outside)
    folder = write_testing(tmp_path, number)
    for n in (1, 2):
        code = b"NUMBER = %d" % n + b" " * n
        write(outside, {"number.txt": b"%d" % n, "course_library.py": code, f"many/{n}": b""})
        monkeypatch.setenv("NUMBER", str(n))
        assert load_bundle(folder).tests[0].expected == n


@pytest.mark.parametrize(
    "year",
    [
        "from datetime import date; YEAR = date.today().year",
        "import datetime; YEAR = datetime.datetime.now().year",
        "from time import localtime; YEAR = localtime().tm_year",
        "import time; YEAR = 1970 + int(time.time() // 31_556_952)",
    ],
)
def test_a_bundle_that_reads_the_clock_is_not_kept(evaluates, folder, year):
    """Its answers of today would make right programs wrong next year."""
    write(folder, files(SPEC, f"{ASSIGNMENT}\n{year}\n"))
    assert [evaluates(), evaluates()] == [True, True]


@pytest.mark.parametrize(
    "code",
    [
        "import os\nif os.path.exists({outside!r}): EXTRA = 1",
        "import pathlib\nif pathlib.Path({outside!r}, 'extra.py').is_file(): EXTRA = 1",
        "import sys\nsys.path.append({outside!r})\ntry: from extra import EXTRA\nexcept: pass",
        "try: from extra import EXTRA\nexcept ImportError: pass",
    ],
)
def test_something_optional_is_noticed_once_it_is_there(tmp_path, entries, monkeypatch, code):
    outside = tmp_path / "outside"
    if "ImportError" in code:
        monkeypatch.syspath_prepend(outside)
    folder = write_testing(tmp_path, "EXTRA", setup=f"EXTRA = 0\n{code}")
    assert load_bundle(folder).tests[0].expected == 0
    write(outside, {"extra.py": b"EXTRA = 1"})
    assert load_bundle(folder).tests[0].expected == 1


def test_its_own_files_and_the_standard_library_are_not_outside(evaluates, folder):
    uses = "\nimport statistics, helper; from tracegrade import keys; open('data.txt').read()\n"
    others = {"helper.py": b"# It takes less time (for now).", "data.txt": b""}
    write(folder, files(SPEC, ASSIGNMENT + uses, **others))
    assert [evaluates(), evaluates()] == [True, False]


def test_a_reference_that_cannot_be_counted_loads_but_is_not_kept(folder, entries):
    write(folder, files(SPEC, ASSIGNMENT.replace("sum(xs)", "sum(xs) // (len(xs) < 30)")))
    bundle = load_bundle(folder)
    with pytest.raises(BundleError, match="could not be counted"):
        grade(SLOW, bundle)
    assert list(entries.iterdir()) == []
