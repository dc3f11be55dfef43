import struct
import tracemalloc
import zipfile

import pytest

from tests.submission.handins import mac_litter, notebook, zipped
from tracegrade.submission import SubmissionError, Wanted, read_submission

F = "def is_ok(x):\n    return x\n"
OTHER = "def isOk(x):\n    return 0\n"


def read(data):
    return read_submission(data, "solution.py", Wanted(("is_ok",)))


@pytest.mark.parametrize("name", ["a.py", "hw 1/A.PY", "hw\\a.py", "../a.py", "./a.txt", "answer"])
def test_the_solution_is_found_under_any_name(name):
    submission = read(zipped({**mac_litter("a.py"), "hw 1/": "", "b.py": "x = 1", name: F}))
    assert submission.source == F
    assert name.replace("\\", "/") in submission.notes[0]


@pytest.mark.parametrize(
    "rival",
    [
        {".ipynb_checkpoints/a-checkpoint.ipynb": notebook(OTHER)},
        {"hw/venv/lib/site-packages/b.py": OTHER},
        {"README.md": OTHER, "a.py~": OTHER},
        {"test_a.py": "from a import is_ok\n# def is_ok\n'def is_ok'\nassert is_ok(1)"},
        {"data.csv": "0" * 20_000_000},
    ],
    ids=lambda rival: next(iter(rival)),
)
def test_what_is_not_a_solution_does_not_rival_it(rival):
    assert read(zipped({**rival, "a.py": F.encode("utf-16")})).source == F


def test_a_notebook_in_a_zip_keeps_its_cells():
    assert read(zipped({"a.ipynb": notebook("x = 1", F)})).where(3) == "cell 2, line 2"


def test_copies_of_one_solution_are_graded_with_a_note():
    assert "`a.py`, `b.py`" in read(zipped({"a.py": F, "b.py": F})).notes[0]


def test_a_lone_file_is_graded_even_without_the_function():
    assert read(zipped({"a.py": "def g(): pass", "b.txt": "hi"})).source == "def g(): pass"


def patched(data, offset, layout, value):
    """`data` with one field of its first directory entry replaced."""
    data = bytearray(data)
    struct.pack_into(layout, data, data.index(b"PK\x01\x02") + offset, value)
    return bytes(data)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped({"a.py": F, "b.py": OTHER}), "Several files .* `a.py`, `b.py`"),
        (zipped({"a.py": "x = 1", "\x1b.py": "y = 1"}), r"No Python file .* `a.py`, `\?.py`"),
        (zipped({}), "empty"),
        (zipped(mac_litter("a.py")), "empty"),
        (zipped({"a.py": ""}), "`a.py`, in the zip: The file is empty"),
        (zipped({"a.pdf": "%PDF-1.4"}), "PDF"),
        (zipped({"a.zip": zipped({"a.py": F})}), "holds `a.zip`"),
        (zipped({"a.py": F})[:-9], "damaged"),
        (zipped({"a.py": F}, zipfile.ZIP_BZIP2), "compression"),
        (patched(zipped({"a.py": F}), 8, "<H", 1), "password"),
        (zipped({"a.py": F + "#" * 200_000, "b.py": ""}), "`a.py`.*200 kB"),
        (zipped({f"{n}.py": "" for n in range(201)}), "200 files"),
        (zipped({f".git/{n}": "" for n in range(10_001)}), "10,000 files"),
        (zipped({f"{n}.py": F + "#" * 190_000 for n in range(4)}), "600 kB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(data, cause):
    with pytest.raises(SubmissionError, match=cause):
        read(data)


@pytest.mark.parametrize(
    ("claimed", "cause"), [(30_000_000, "10 MB"), (0, "damaged|empty"), (99, "damaged")]
)
def test_a_bomb_is_refused_without_inflating_it(claimed, cause):
    bomb = patched(zipped({"a.py": "#" * 30_000_000}), 24, "<I", claimed)
    tracemalloc.start()
    try:
        with pytest.raises(SubmissionError, match=cause):
            read(bomb)
        assert tracemalloc.get_traced_memory()[1] < 2_000_000
    finally:
        tracemalloc.stop()
