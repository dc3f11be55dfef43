"""Whatever the bytes, reading gives usable source or a SubmissionError."""

import json
import random
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.submission.handins import mac_litter, markdown, notebook, zipped
from tracegrade.submission import SubmissionError, Wanted, explain_syntax_error, read_submission

pytestmark = pytest.mark.filterwarnings("error")

F = "# coding: latin-1\ndef f(x):\n    return 'é'\n"
PIECES = [*"\n\r\f\t \\'\"#%!?()[]{}:=\0\xa0\ud800\udc80“", "'''", "%%time", "def f", ">>> ", "x"]
code = st.lists(st.sampled_from(PIECES), max_size=30).map("".join)
json_values = st.recursive(
    st.none() | st.integers() | code | st.just("code"),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["cells", "cell_type", "source", "input"]), inner)
    ),
    max_leaves=8,
)


def check(data):
    """The Submission, or None after a refusal."""
    try:
        submission = read_submission(data, "a", Wanted(("f",)))
    except SubmissionError as error:
        assert str(error).encode()
        return None
    assert b"\r" not in "".join([submission.source, *submission.notes]).encode()
    return submission


@given(st.binary() | code)
def test_any_content(data):
    check(data)


@given(st.sampled_from(["cells", "worksheets"]), json_values)
def test_any_json(key, value):
    check(json.dumps({key: value}))


@given(st.lists(code, max_size=4))
@pytest.mark.filterwarnings("ignore::SyntaxWarning", "ignore::DeprecationWarning")
def test_no_cell_spoils_the_cell_with_the_function(cells):
    submission = check(notebook(*cells, "def f(): pass", *cells))
    compile(submission.source, "<test>", "exec")
    line = submission.source.split("\n").index("def f(): pass") + 1
    assert submission.where(line) == f"cell {len(cells) + 1}, line 1"


@given(code, st.integers(-1, 9), st.sampled_from(["SyntaxError", "IndentationError"]), st.text())
def test_any_error_is_explained(source, line, name, detail):
    if submission := check(source):
        assert explain_syntax_error(submission, line, name, detail).startswith("Syntax error")


@pytest.mark.parametrize(
    "sample",
    [
        F.encode("latin-1"),
        F.encode("utf-16"),
        notebook(markdown("a"), "%%time\n" + F),
        zipped({"é.py": F, **mac_litter("a.py")}),
        zipped({"a.ipynb": notebook(F)}, zipfile.ZIP_STORED),
    ],
    ids=["latin-1", "utf-16", "notebook", "zip", "stored zip"],
)
def test_damaged_files(sample):
    rng = random.Random(1)
    for _ in range(2000):
        data = bytearray(sample)
        for _ in range(rng.randint(1, 4)):
            start, size = rng.randrange(len(data)), rng.choice([1, 1, 2, 4])
            data[start : start + size] = rng.choice([rng.randbytes(size), b"\xff" * size, b""])
        check(bytes(data))
