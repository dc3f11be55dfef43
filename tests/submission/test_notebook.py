import ast
import json
import warnings

import pytest

from tests.submission.handins import markdown, notebook
from tracegrade.submission import SubmissionError, Wanted, read_submission

F = "def is_ok(x):\n    return x"


def read(data):
    return read_submission(data, "download", Wanted(("is_ok",)))


def program(submission):
    compile(submission.source, "<test>", "exec")
    return ast.unparse(ast.parse(submission.source))


@pytest.mark.parametrize(
    ("cell", "python"),
    [
        ("%matplotlib inline\n!echo it's (\nx = 1", "x = 1"),
        ("!pip install a \\\n  b\nx = 1", "x = 1"),
        ("files = !ls\nt = %timeit -o f()\nlen?\n??len\nx = 1", "x = 1"),
        ("if 1:\n    !ls", "if 1:\n    pass"),
        ("%%time\nx = 1", "x = 1"),
        ("\n#@title A\n%%timeit -n 3\nx = 1", "x = 1"),
        ("%%writefile a.py\nx = 1", "x = 1"),
        ("%%writefile a.txt\nx = 1", ""),
        ("%%bash\nx=1", ""),
        ("  x = 1\n  y = 2", "x = 1\ny = 2"),
        (">>> if 1:\n...     x = 1", "if 1:\n    x = 1"),
        ("x = (7\n% 2\n!= 1)", "x = 7 % 2 != 1"),
        ("x = 7 \\\n% 2", "x = 7 % 2"),
        ("x = '''\n%a\n!b'''", "x = '\\n%a\\n!b'"),
        ("from __future__ import annotations\nglobal is_ok\nx = 1", "x = 1"),
    ],
)
def test_ipython_syntax(cell, python):
    submission = read(notebook(F, cell))
    assert program(submission) == f"{F}\n{python}".strip()
    assert submission.notes == ()


def test_places_are_cell_and_line():
    submission = read(notebook(markdown("Hi"), "x = 1\r\n", "", f"%%time\n!a \\\n b\n{F}"))
    line = ast.parse(submission.source).body[1].body[0].lineno
    assert (submission.where(line), submission.text(line)) == ("cell 4, line 5", "    return x")


@pytest.mark.parametrize(
    "cell",
    [
        "x = (",
        "'''",
        "pip install x",
        "return 1",
        "a\0b",
        "(" * 999,
        "1" + "+1" * 50_000,
    ],
    ids=lambda cell: ascii(cell[:9]),
)
def test_a_cell_that_does_not_parse_is_skipped_with_a_note(cell):
    submission = read(notebook(cell, F))
    assert program(submission) == F
    (note,) = submission.notes
    assert note.startswith("Cell 1 was skipped. ")


def test_notes_about_skipped_cells_are_few():
    notes = read(notebook(F, *["print 'a'"] * 50)).notes
    assert len(notes) == 6
    assert "cell 2, line 1: this is Python 2" in notes[0]
    assert "50 cells" in notes[-1]


def test_a_broken_only_definition_is_left_for_the_compiler_to_report():
    submission = read(notebook("x = 1", "\ndef isOk(x)\n    return x", "y = 2"))
    with pytest.raises(SyntaxError) as raised:
        program(submission)
    assert submission.where(raised.value.lineno) == "cell 2, line 2"


def test_reading_warns_of_nothing():
    with warnings.catch_warnings(record=True, action="always") as caught:
        assert read(notebook(F, "x = '\\d' is 1")).notes == ()
    assert caught == []


def test_format_3_and_utf_16():
    old = {"worksheets": [{"cells": [{"cell_type": "code", "input": F}]}]}
    assert program(read(json.dumps(old).encode("utf-16"))) == F


def test_outputs_do_not_count_as_code():
    assert program(read(notebook(F, outputs=[{"data": "A" * 5_000_000}]))) == F


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (notebook(F)[:-30], "damaged at line"),
        (b'{"cells": 3}', "damaged"),
        (b'{"cells": [{"cell_type": "code", "source": [1]}]}', "damaged"),
        (b'{"cells": ' + b"[" * 90_000, "damaged"),
        (b'{"cells": ' + b"9" * 90_000 + b"}", "damaged"),
        (notebook(markdown(F)), "no Python code"),
        (notebook(*["x"] * 2001), "2,000 cells"),
        (notebook(*["#" * 1000] * 201), "200 kB"),
        (notebook(F, outputs=[[]] * 100_000), "Clear its outputs"),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_refusals(data, cause):
    with pytest.raises(SubmissionError, match=cause):
        read(data)
