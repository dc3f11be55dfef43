import pytest

from tests.submission.handins import notebook, zipped
from tracegrade.submission import SubmissionError, Wanted, explain_syntax_error, read_submission

F = "def f(): pass\n"
G = "def g(): pass\n"
H = "def h(): pass\n"
TRIE = "class Trie: pass\n"
READS = "print(input())\n"
SCRIPT = Wanted(title="Two Sum")


def read(files, wanted):
    return read_submission(zipped(files), "a.zip", wanted)


@pytest.mark.parametrize(
    ("wanted", "main", "others"),
    [
        (Wanted(("f", "g")), {"b.py": F + G}, {"a.py": F}),
        (Wanted(("f", "g")), {"b.py": "import a\n" + G}, {"a.py": F}),
        (Wanted(("f", "g", "h")), {"b.py": "from a import *\n" + H}, {"a.py": F + G}),
        (Wanted(("f",)), {"b.py": "import a\n" + F}, {"a.py": F}),
        (Wanted(("f",)), {"b.py": F}, {"a.py": "class F: pass"}),
        (Wanted(("Trie",)), {"b.py": TRIE}, {"a.py": "import b\ntrie = b.Trie()"}),
        (Wanted(("Trie",)), {"b.py": TRIE}, {"test_b.py": "import b\ndef trie(): pass"}),
        (Wanted(("f",), "q2", shares_its_file=True), {"Q2.py": F + G}, {"q1.py": F}),
        (SCRIPT, {"b.py": "import main"}, {"main.py": READS}),
        (SCRIPT, {"b.py": READS}, {"test_b.py": "import b", "__init__.py": "", "a.txt": READS}),
        (SCRIPT, {"test.py": "import b\nb.get()"}, {"b.py": "def get(): input()"}),
        (SCRIPT, {"two-sum.py": "x = 1"}, {"main.py": READS}),
        (SCRIPT, {"two_sum/main.py": "x = 1"}, {"other/main.py": READS}),
        (SCRIPT, {"main.py": "x = 1"}, {"a.py": READS}),
        (SCRIPT, {"b.py": READS}, {"a.py": "def main(): pass\nmain()"}),
        (SCRIPT, {"answer": READS}, {}),
        (Wanted((), "q1", shares_its_file=True), {"q1.py": READS}, {"q2.py": "import q1"}),
    ],
)
def test_the_main_file(wanted, main, others):
    ((path, source),) = main.items()
    submission = read({**others, **main}, wanted)
    assert submission.source.startswith(source)
    assert f"`{path}`" in submission.notes[0]


@pytest.mark.parametrize(
    ("wanted", "files", "cause"),
    [
        (Wanted(("f", "g")), {"a.py": F, "b.py": G}, "define `f` or `g`: `a.py`, `b.py`"),
        (Wanted(("f", "g")), {"a.py": H, "b.py": H}, "No Python file .* `f` or `g`"),
        (Wanted(("f",)), {"a.py": F, "test_a.py": "import a\n" + F}, "Several files"),
        (Wanted(("f",), "a"), {"a.py": F, "b.py": F + G}, "Several files"),
        (SCRIPT, {"a.py": READS, "b.py": READS * 2, "c.py": G}, "`a.py`, `b.py`. Name .*main.py"),
        (Wanted((), "q3", shares_its_file=True), {"q1.py": F, "q2.py": G}, "`q3.py`"),
        (SCRIPT, {"a.txt": "a", "b.txt": "b"}, "No file .* Python program"),
        (SCRIPT, {"main.py": "#" * 200_001, "b.py": G}, "`main.py`.*200 kB.*your program"),
        (SCRIPT, {"a.ipynb": notebook()}, "Put your program in a code cell"),
        (SCRIPT, {}, "empty.*your program"),
    ],
)
def test_refusals(wanted, files, cause):
    with pytest.raises(SubmissionError, match=cause):
        read(files, wanted)


def test_a_script_is_not_told_of_its_function():
    submission = read({"a.py": "return"}, SCRIPT)
    assert "exit()" in explain_syntax_error(submission, 1, "", "'return' outside function")


def test_a_scripts_broken_cell_is_skipped_unless_nothing_is_left():
    submission = read_submission(notebook("x = (", READS), "a", SCRIPT)
    assert submission.source.strip() == READS.strip()
    assert submission.notes[0].startswith("Cell 1 was skipped")
    assert read_submission(notebook("x = ("), "a", SCRIPT).source == "x = (\n"


def test_a_broken_cell_with_one_of_several_names_is_the_news():
    data = notebook(F, "class Trie", "trie = Trie()")
    assert read_submission(data, "a", Wanted(("f", "Trie"))).source == "class Trie\n"


def test_each_name_that_is_defined_twice_gets_its_note():
    notes = read_submission((F + TRIE) * 2 + G, "a", Wanted(("f", "g", "Trie"))).notes
    assert [note.split(" (")[0] for note in notes] == [
        "`f` is defined twice",
        "`Trie` is defined twice",
    ]
