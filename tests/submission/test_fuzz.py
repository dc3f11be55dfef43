"""Whatever the bytes, reading gives usable source or a SubmissionError."""

import json
import random
import re
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.submission.handins import mac_litter, markdown, notebook, zipped
from tracegrade.submission import SubmissionError, Wanted, explain_syntax_error, read_submission
from tracegrade.submission.limits import MAX_SOURCE_BYTES

pytestmark = pytest.mark.filterwarnings("error")

FUNCTION = Wanted(("f",))
HOMEWORK = Wanted(("f",), "a", shares_its_file=True)
SHAPES = [FUNCTION, HOMEWORK, Wanted(), Wanted(shares_its_file=True), Wanted(("C", "f", "g"))]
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


def check(data, wanted=FUNCTION, folder=None):
    """The Submission, or None after a refusal."""
    try:
        submission = read_submission(data, "a", wanted, folder)
    except SubmissionError as error:
        assert str(error).encode()
        assert wanted.names or "your function" not in str(error)
        return None
    assert b"\r" not in "".join([submission.source, *submission.notes]).encode()
    assert len(submission.source.encode()) <= MAX_SOURCE_BYTES
    last = submission.source.count("\n")
    starts = [1, *(module.first_line for module in submission.modules)]
    assert starts == sorted(set(starts))
    assert starts[-1] <= max(last, 1)
    assert len({module.name for module in submission.modules}) == len(submission.modules)
    for line in range(1, last + 2):
        assert re.fullmatch(r"(.+, )?line [1-9]\d*", submission.where(line))
        assert submission.where(line).isprintable()
    for line in starts:
        assert explain_syntax_error(submission, line, "SyntaxError", "").startswith("Syntax error")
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
        zipped({"a.py": "import p.b\n" + F, "p/b.py": "from . import c", "p/c.py": ""}),
    ],
    ids=["latin-1", "utf-16", "notebook", "zip", "stored zip", "zip with imports"],
)
def test_damaged_files(sample):
    rng = random.Random(1)
    for _ in range(2000):
        data = bytearray(sample)
        for _ in range(rng.randint(1, 4)):
            start, size = rng.randrange(len(data)), rng.choice([1, 1, 2, 4])
            data[start : start + size] = rng.choice([rng.randbytes(size), b"\xff" * size, b""])
        check(bytes(data))


PATHS = ["a.py", "b.py", "main.py", "test_a.py", "p.py", "p/__init__.py", "p/b.py", "p/q/c.py"]
LINES = [
    *("import a", "import b, p.b as c", "import p.q.c", "from . import b", "from .. import *"),
    *("from p import (b,\n q)", "from ..b import f", "from .q.c import g", "import", "from p"),
    *("def f(x):", "def g(x):", "class C:", "    return x", "    pass", "@g", "else:", "x = 1"),
    "print(input())",
]


def some_code(rng):
    lines = (rng.choice(LINES if rng.random() < 0.9 else PIECES) for _ in range(rng.randrange(7)))
    return "\n".join(lines).encode(errors="replace")


def some_files(rng):
    return {path: some_code(rng) for path in rng.sample(PATHS, rng.randint(1, len(PATHS)))}


@pytest.mark.parametrize("wanted", SHAPES)
def test_zips_with_imports(wanted):
    rng = random.Random(2)
    read = [check(zipped(some_files(rng)), wanted) for _ in range(200)]
    assert any(submission and submission.modules for submission in read)


def test_folders_with_imports(tmp_path):
    rng = random.Random(3)
    (tmp_path / "p/q").mkdir(parents=True)
    read = []
    for _ in range(100):
        for path, data in some_files(rng).items():
            (tmp_path / path).write_bytes(data)
        read += (check(some_code(rng), wanted, str(tmp_path)) for wanted in SHAPES)
    assert any(submission and submission.modules for submission in read)


@pytest.mark.parametrize("wrap", [str, notebook], ids=["script", "notebook"])
@pytest.mark.filterwarnings("ignore::SyntaxWarning", "ignore::DeprecationWarning")
def test_no_slip_in_another_exercise_spoils_this_one(wrap):
    rng = random.Random(4)
    other = '@cache\ndef g(x):\n    """Doubles."""\n    for y in (x, [1]):\n        print("a", y)\n'
    own = 'def f(x):\n    """Mine."""\n    return x\n'
    for _ in range(500):
        start = rng.randrange(len("@cache\ndef g"), len(other) - 1)
        slip = rng.choice(["", *"()[]'\":\n\t $"])
        damaged = other[:start] + slip + other[start + rng.randint(0, 3) :]
        submission = check(wrap(f"{damaged}\n{own}\n{damaged}"), HOMEWORK)
        compile(submission.source, "<test>", "exec")
        assert submission.source.split("\n").index("def f(x):") == damaged.count("\n") + 1
        assert own in submission.source
