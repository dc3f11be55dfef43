"""Finding the program among one student's files."""

import html
import struct
import tracemalloc
import zipfile
from pathlib import Path

import pytest

from tests.submission.classes.class_samples import (
    CANVAS,
    HELPERS,
    IMPORTING,
    MOODLE,
    PDF,
    SORTING,
    TALLY,
    TEMPLATE,
    WANTED,
    as_folder,
    as_zip,
    programs,
    under,
)
from tests.submission.handins import notebook, zipped
from tracegrade.grading.workers import map_in_order
from tracegrade.submission import SubmissionError, Wanted, read_submission
from tracegrade.submission.classes.attempt_reading import read_attempt
from tracegrade.submission.classes.class_lists import read_class
from tracegrade.submission.classes.typed_text import typed_code

STUB = "def is_anagram(s, t):\n    pass\n"
SCRIPT = "n = int(input())\nprint(n)\n"
HUGE = "#" * 10_000_001


def reading(tmp_path, files, wanted=WANTED, saved=as_folder):
    (attempt,) = read_class([saved(tmp_path, under("ann", files))], "folders").attempts
    return read_attempt(attempt, wanted)


@pytest.mark.parametrize("saved", [as_folder, as_zip])
@pytest.mark.parametrize(
    "others",
    [
        TEMPLATE | {"README.md": STUB, "notes.txt": SORTING},
        {"tests/test_all.py": SORTING},
        {".git/a.py": SORTING, "mine/pyvenv.cfg": "", "mine/bin/a.py": SORTING},
        {"data.csv": HUGE, "table.py": HUGE},
        {"data.zip": zipped({"words.txt": "a"}), "broken.zip": "PK\x03\x04"},
        {"old.zip": zipped({"hw.py": SORTING})},
        {"starter.py": STUB, "report.docx": zipped({"word/document.xml": ""})},
    ],
    ids=lambda files: next(iter(files)),
)
def test_other_files_do_not_matter(others, saved, tmp_path):
    file, outcome = reading(tmp_path, others | {"src/hw.py": TALLY}, saved=saved)
    assert outcome.source == TALLY
    assert file.endswith("/ann/src/hw.py")


@pytest.mark.parametrize(
    ("files", "wanted", "main", "source"),
    [
        ({"a.zip": zipped({"a.py": TALLY}), "stub.py": STUB}, WANTED, "a.zip", TALLY),
        ({"a.zip": zipped({"a.py": TALLY, "big.csv": HUGE})}, WANTED, "a.zip", TALLY),
        (
            {"a.zip": zipped({"a.py": IMPORTING}), "helpers.py": HELPERS},
            WANTED,
            "a.zip",
            IMPORTING + HELPERS,
        ),
        ({"hw.py.txt": TALLY, "a.pdf": PDF}, WANTED, "hw.py.txt", TALLY),
        ({"hw.download": notebook(TALLY)}, WANTED, "hw.download", TALLY),
        ({"a.py": SCRIPT, "kit.zip": zipped({"main.py": "input()"})}, Wanted(), "a.py", SCRIPT),
        ({"answer.txt": SCRIPT}, Wanted(), "answer.txt", SCRIPT),
    ],
)
def test_the_result_leads_to_the_real_file(files, wanted, main, source, tmp_path):
    file, outcome = reading(tmp_path, files, wanted)
    assert (Path(file), outcome.source.strip()) == (tmp_path / "class/ann" / main, source.strip())


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({".gitignore": ""}, "nothing to grade: this submission has no files"),
        ({"README.md": STUB}, "nothing to grade: .* no Python file. It holds `README.md`"),
        ({"sorry.txt": "I was ill."}, "nothing to grade"),
        ({"a.pdf": PDF, "b.png": b"\x89PNG"}, "nothing to grade: .* `a.pdf`, `b.png`"),
        ({"a.pdf": PDF}, "a PDF document"),
        ({"a.py": TALLY, "b.py": SORTING}, "Several files in this submission"),
        ({"a.zip": "PK\x03\x04", "helpers.py": HELPERS}, "`a.zip` is damaged"),
        ({"a.ipynb": HUGE, "helpers.py": HELPERS}, "`a.ipynb` is too large"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_say_why(files, cause, tmp_path):
    with pytest.raises(SubmissionError, match=cause):
        raise reading(tmp_path, files).outcome


@pytest.mark.parametrize("saved", [as_folder, as_zip])
def test_nobody_imports_a_classmates_file(saved, tmp_path):
    files = {
        "oneann_101_9001_hw.py": "import twoben_102_9002_helpers\n" + IMPORTING,
        "twoben_102_9002_helpers.py": HELPERS,
        "helpers.py": HELPERS,
    }
    assert HELPERS not in programs(saved(tmp_path, files))["101"]


def test_links_lead_nowhere_outside_a_students_folder(tmp_path):
    files = {"ann/a.py": IMPORTING, "ann2/helpers.py": HELPERS, "ann2/a.py": TALLY}
    root = Path(as_folder(tmp_path, files | {"cy/a.py": IMPORTING, "cy/x/real.py": HELPERS}))
    (root / "ann/helpers.py").symlink_to("../ann2/helpers.py")
    (root / "cy/helpers.py").symlink_to("x/real.py")
    (root / "dee").mkdir()
    for name, target in {"a.py": root / "ann2/a.py", "lib": root / "ann2", "loop": "."}.items():
        (root / "dee" / name).symlink_to(target)
    found = programs(str(root), layout="folders")
    assert (found["ann"], found["cy"]) == (IMPORTING, IMPORTING + HELPERS)
    assert "nothing to grade" in found["dee"]


@pytest.mark.parametrize(
    ("offset", "value", "cause"), [(8, 1, "password"), (10, 12, "compression"), (16, 7, "damaged")]
)
def test_a_bad_entry_costs_only_its_own_row(offset, value, cause, tmp_path):
    path = Path(as_zip(tmp_path, CANVAS))
    data = bytearray(path.read_bytes())
    struct.pack_into("<H", data, data.rindex(b"oneann_101") - 46 + offset, value)
    path.write_bytes(data)
    found = programs(str(path))
    assert cause in found.pop("101")
    assert [source.strip() for source in found.values()] == [SORTING.strip()] * 3


def test_a_large_download_is_not_held_in_memory(tmp_path):
    path = tmp_path / "class.zip"
    path.write_bytes(
        zipped(MOODLE | {"Ann One_101_assignsubmission_file/a.mp4": HUGE}, zipfile.ZIP_STORED)
    )
    tracemalloc.start()
    try:
        assert programs(str(path))["101"] == TALLY
        assert tracemalloc.get_traced_memory()[1] < 2_000_000
    finally:
        tracemalloc.stop()


def test_workers_read_one_zip_at_once(tmp_path):
    sources = [f"{SORTING}# {n}\n" for n in range(200)]
    files = {f"s{n:03}/hw.py": source for n, source in enumerate(sources)}
    attempts = read_class([as_zip(tmp_path, files)], "folders").attempts
    read = map_in_order(lambda n: read_attempt(attempts[n], WANTED).outcome.source, range(200), 3)
    assert list(read) == sources


LESS = "def is_anagram(s, t):\n    return len(s) <len(t) or len(s) > len(t)\n"
LINES = [html.escape(line).replace("    ", "&nbsp; &nbsp; ") for line in LESS.splitlines()]


@pytest.mark.parametrize(
    "page",
    [
        LESS,
        f"<p>Mine:</p><pre><code>{html.escape(LESS)}</code></pre><p>x = y, I hope</p>",
        "\n".join(f'<p dir="ltr"><span>{line}</span></p>' for line in LINES),
        f"<div>Here is my answer:<br>{'<br />'.join(LINES)}<br><br>Thanks</div>",
        "<html><head><title>HW: Ann</title></head>\n<body>\n<h1>HW: Ann</h1>\n<div>\n"
        f"  <p>{'<br>'.join(LINES)}</p>\n</div>\n</body></html>",
    ],
)
def test_code_in_a_text_box(page):
    assert typed_code(page, WANTED, is_receipt=False) == LESS


@pytest.mark.parametrize("wanted", [WANTED, Wanted()])
@pytest.mark.parametrize("text", ["", "Done", "See file.", "My def is_anagram is in the mail."])
def test_prose_in_a_text_box_is_not_code(text, wanted):
    assert typed_code(f"<p>{text}</p>", wanted, is_receipt=False) == ""


def test_a_script_in_a_text_box():
    assert typed_code(f"<p>{SCRIPT}</p>", Wanted(), is_receipt=False) == SCRIPT


@pytest.mark.parametrize(
    ("files", "others"),
    [
        ({"a.py": TALLY, "ben.zip": zipped({"b.py": SORTING})}, "`ben.zip`"),
        ({"ann/hw.py": TALLY, "ben/hw.py": STUB}, "`ben/hw.py`"),
        ({"ann_1_901_a.py": TALLY, "ben_2_902_a.pdf": PDF}, "`ben_2_902_a.pdf`"),
        ({"a.py": TALLY, "data.zip": zipped({"words.txt": "a"})}, None),
        ({"mine/hw.py": TALLY, "starter/hw.py": STUB}, None),
    ],
)
def test_a_zip_that_is_graded_as_one_names_the_work_that_it_passes_over(files, others):
    notes = read_submission(zipped(files), "a.zip", WANTED).notes
    assert [f"not graded: {others}." in note for note in notes[1:]] == ([True] if others else [])


def test_a_class_that_is_refused_as_one_zip_is_called_a_class():
    with pytest.raises(SubmissionError, match="If it is a whole class"):
        read_submission(zipped(MOODLE), "a.zip", WANTED)


@pytest.mark.parametrize(
    "files",
    [
        {"work.zip": zipped({"main.py": SCRIPT}), "make_input.py": "print(3)\n"},
        {"work.zip": zipped({"mine.py": SCRIPT}), "echo.py": "# Write your program here.\n"},
        {"mine.py": SCRIPT, "echo.py": '"""Echo."""\n# Call input() here.\n'},
        {"mine.py": SCRIPT, "old.zip": zipped({"main.py": "input()\nprint(0)\n"})},
    ],
)
def test_a_script_is_found_beside_files_that_are_none(files, tmp_path):
    assert reading(tmp_path, files, Wanted(title="echo")).outcome.source == SCRIPT


@pytest.mark.parametrize(
    "files",
    [
        {"1_hw.py": TALLY, "2_hw-2.py": "def other_part(): return 1\n"},
        {"1_hw.py": SORTING, "2_hw-1.py": TALLY},
        {"1_hw-1.py": SORTING, "2_hw-2.py": TALLY},
    ],
)
def test_canvas_numbers_may_be_versions_or_the_students_own(files, tmp_path):
    path = as_folder(tmp_path, {f"oneann_101_900{name}": text for name, text in files.items()})
    (attempt,) = read_class([path], "canvas").attempts
    assert read_attempt(attempt, WANTED).outcome.source == TALLY


def test_an_editors_indentation_counts():
    page = '<p>{}</p><p style="padding-left: 40px;">{}</p>'.format(*SORTING.split("\n    "))
    assert typed_code(page, WANTED, is_receipt=False) == SORTING
