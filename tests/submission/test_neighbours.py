import os
import time

import pytest

from tests.submission.handins import notebook, zipped
from tracegrade.model.shapes import Neighbour
from tracegrade.submission import SubmissionError, Wanted, explain_syntax_error, read_submission

F = "def is_ok(x):\n    return x\n"
HELPER = "def tally(x):\n    return x\n"
FUNCTION = Wanted(("is_ok",))
SCRIPT = Wanted()


def from_zip(files, wanted=FUNCTION):
    return read_submission(zipped(files), "a.zip", wanted)


@pytest.fixture
def from_disk(tmp_path):
    def read(main, files, wanted=FUNCTION):
        for name, data in {"ada.py": main, **files}.items():
            path = tmp_path / "class" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data if isinstance(data, bytes) else data.encode())
        folder = tmp_path / "class"
        return read_submission(main, str(folder / "ada.py"), wanted, str(folder))

    return read


def names(submission):
    return [module.name for module in submission.modules]


def test_the_files_share_one_line_space():
    files = {"a.py": "import p.b\n" + F.rstrip(), "p/__init__.py": "", "p/b.py": HELPER, "c.py": ""}
    submission = from_zip(files)
    assert submission.source == f"import p.b\n{F}\n{HELPER}"
    assert submission.modules == (Neighbour("p", 4, True), Neighbour("p.b", 5))
    places = [submission.where(line) for line in (3, 4, 6)]
    assert places == ["a.py, line 3", "p/__init__.py, line 1", "p/b.py, line 2"]
    assert submission.notes == (
        "These files were graded together: `a.py`, `p/__init__.py`, `p/b.py`.",
    )


def test_a_notebook_keeps_its_cells_and_its_neighbour_has_none():
    submission = from_zip({"\x1b.ipynb": notebook("import b", F), "b.py": HELPER})
    assert submission.where(2) == "?.ipynb, cell 2, line 1"
    assert submission.where(submission.modules[0].first_line) == "b.py, line 1"


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ("import os, b as c", ["b"]),
        ("def g():\n    if 1: import b", ["b"]),
        ("x = 1; from b import c", ["b"]),
        ("from \\\n b import *", ["b"]),
        ("from p import (  # why\n    m as n,\n    other,\n)", ["p.m"]),
        ("from . import b", ["b"]),
        ("from.b import c", ["b"]),
        ("from ..top import g", ["top"]),
        ("import p.relative", ["p.relative", "p.m"]),
        ("import p.beyond", ["p.beyond"]),
        ("import q", ["q", "q.m"]),
        ("import loop", ["loop", "b"]),
        ("print 'a' (\nimport b", ["b"]),
        ("# import b\n'import b'\n'''\nimport b\n'''\nreimport = b", []),
        ("import a, B, p, missing.b", []),
        ("import queue", ["queue"]),
        ("import os, sys, submission, tracegrade, __main__", []),
        ("import json.b", []),
    ],
)
def test_what_is_imported(statement, expected):
    empty = ["b", "c", "q/m", "p/m", "json/b", "queue", "os", "sys"]
    empty += ["submission", "tracegrade", "__main__"]
    files = {
        **{f"hw/{name}.py": "" for name in empty},
        "hw/a.py": f"{F}{statement}",
        "hw/p/relative.py": "from . import m",
        "hw/p/beyond.py": "from .. import b",
        "hw/q/__init__.py": "from .m import x",
        "hw/loop.py": "import a, loop, b",
        "top.py": "",
    }
    assert names(from_zip(files)) == expected


def test_the_nearest_file_wins_and_a_package_beats_a_module():
    main = {"hw/a.py": "import b\n" + F, "b.py": "far", "hw/b.py": "near"}
    assert from_zip(main).source.endswith("near\n")
    assert from_zip({**main, "hw/b/__init__.py": "package"}).source.endswith("package\n")


def test_a_neighbour_is_decoded_like_a_script():
    files = {"a.py": "import b, c\n" + F, "b.py": "x = 'é'\r\n".encode("utf-16")}
    submission = from_zip({**files, "c.py": "y = 'é'".encode("cp1252")})
    assert submission.source.endswith("x = 'é'\ny = 'é'\n")
    assert submission.notes[1].startswith("In `c.py`: The file is not saved as UTF-8")


def test_a_given_module_is_the_teachers(from_disk):
    wanted = Wanted(("is_ok",), given=frozenset({"lib", "kit"}))
    main = "import lib, kit.a\n" + F
    files = {"lib/a.py": main, "lib/lib.py": F, "lib/kit/a.py": F}
    assert from_zip(files, wanted).source == main
    assert from_disk(main, {"lib.py": HELPER}, wanted).source == main
    with pytest.raises(SubmissionError, match="came with the assignment"):
        from_zip({"lib.py": F}, wanted)


def test_a_syntax_error_is_explained_from_its_own_file():
    submission = from_zip({"a.py": f"import b\n{F}'''\0", "b.py": "if 1:\nprint 'a'"})
    message = explain_syntax_error(submission, 6, "SyntaxError", "")
    assert message.startswith("Syntax error on b.py, line 2: this is Python 2")
    message = explain_syntax_error(submission, 6, "IndentationError", "after 'if' on line 5")
    assert "on b.py, line 1" in message


def test_a_null_byte_is_found_without_a_line():
    submission = from_zip({"a.py": f"import b\n{F}", "b.py": "\nx = \0 + len(x)"})
    assert "on b.py, line 2: it has an invisible" in explain_syntax_error(submission, 0, "", "")


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"\x01\x02" * 99, "binary"), (notebook("x = 1"), "notebook"), ("#" * 200_001, "200 kB")],
    ids=["binary", "notebook", "large"],
)
def test_an_unreadable_neighbour_is_named(data, cause, from_disk):
    main = "import b\n" + F
    with pytest.raises(SubmissionError, match=f"`b.py` cannot be imported.*{cause}"):
        from_zip({"a.py": main, "b.py": data})
    submission = from_disk(main, {"b.py": data})
    assert submission.source == main
    assert cause in submission.notes[0]


def test_limits():
    def chain(count):
        links = {f"m{n}.py": f"import m{n + 1}" for n in range(count)}
        return {"a.py": "import m0\n" + F, **links}

    assert len(from_zip(chain(50)).modules) == 50
    with pytest.raises(SubmissionError, match="the limit is 50"):
        from_zip(chain(51))
    with pytest.raises(SubmissionError, match="200 kB of code, with the files"):
        from_zip({"a.py": f"import b\n{F}" + "#" * 100_000, "b.py": "#" * 100_000})


@pytest.mark.parametrize("piece", ["from a.", "from . ", "import a.", ";import (", "a as ", " "])
def test_hostile_imports_take_little_time(piece):
    started = time.process_time()
    assert from_zip({"a.py": "input()\n" + piece * (190_000 // len(piece)), "b.py": "1"}, SCRIPT)
    assert time.process_time() - started < 5


def test_a_folder_gives_helpers_and_packages(from_disk):
    submission = from_disk("import b\nfrom p import m\n" + F, {"b.py": HELPER, "p/m.py": ""})
    assert names(submission) == ["b", "p.m"]
    assert submission.where(1) == "ada.py, line 1"


def test_a_folder_gives_nothing_else(from_disk, tmp_path):
    folder = tmp_path / "class"
    folder.mkdir()
    (tmp_path / "outside.py").write_text(HELPER)
    (folder / "link.py").symlink_to(tmp_path / "outside.py")
    (folder / "up").symlink_to(tmp_path)
    (folder / "circle.py").symlink_to("circle.py")
    (folder / "me.py").symlink_to("ada.py")
    os.mkfifo(folder / "pipe.py")
    main = "import ada, me, outside, link, up.outside, circle, pipe, random, driver\n" + F
    wanted = Wanted(("is_ok",), private=frozenset({b"secret = 1"}))
    submission = from_disk(main, {"random.py": HELPER, "driver.py": "secret = 1"}, wanted)
    assert (submission.source, submission.notes) == (main, ())


def test_an_upload_has_no_folder_and_a_zip_ignores_its_own(from_disk, tmp_path, monkeypatch):
    main = "import b\n" + F
    assert from_disk(zipped({"a.py": main}), {"b.py": HELPER}).source == main
    monkeypatch.chdir(tmp_path / "class")
    assert read_submission(main, "ada.py", FUNCTION).source == main
    assert names(read_submission(main, "ada.py", FUNCTION, "")) == ["b"]


STACK = Wanted(("Stack", "push", "Node"))
READER = "def ints():\n    return input().split()\n"


@pytest.mark.parametrize(
    ("wanted", "other", "is_solution"),
    [
        (FUNCTION, F, True),
        (FUNCTION, "isOk = lambda x: x", True),
        (FUNCTION, "class A:\n    def a(self): pass\n    def is_ok(self, x): pass", True),
        (FUNCTION, "def outer():\n    def is_ok(x): pass", False),
        (STACK, "class Stack:\n    def push(self): pass", True),
        (STACK, "class Node: pass\nclass Chain:\n    def push(self): pass", False),
        (SCRIPT, "print(input())", True),
        (SCRIPT, "print(f'{int(input()) * 2}')", True),
        (SCRIPT, "data = open(0).read()", True),
        (SCRIPT, "from sys import stdin as s\nprint(s.read())", True),
        (SCRIPT, READER + "def main(): ints()\nif __name__ == '__main__':\n    main()", True),
        (SCRIPT, "import fast\nprint(fast.ints())", True),
        (SCRIPT, READER + "print('no input')", False),
        (SCRIPT, "from sys import stdin\ninput = stdin.readline\nget = lambda: input()", False),
    ],
)
def test_a_classmates_solution_is_left_out(wanted, other, is_solution, from_disk):
    main = "import bob\nclass Stack:\n    def push(self): pass\n"
    submission = from_disk(main, {"bob.py": other, "fast.py": READER}, wanted)
    assert names(submission) == ([] if is_solution else ["bob"])
    assert ("itself a solution" in submission.notes[0]) == is_solution
