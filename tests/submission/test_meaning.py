"""What is read where a file leaves a choice. tests/faults grades such files."""

import pytest

from tests.submission.handins import markdown, notebook, zipped
from tracegrade.submission import SubmissionError, Wanted, read_submission

WANTED = Wanted(("f",), arities=frozenset({1}), given=frozenset({"course"}))
SCRIPT = Wanted(given=frozenset())
F = "def f(x):\n    return g(x) + abs(len(K))\n"
SET_UP = "import math\nBASE = 'a'\nK = list(BASE)\ndef g(x): return math.floor(x)\n"
STUB = "def f(x):\n    pass\n"
COLAB = "# Commented out IPython magic to ensure Python compatibility.\n"


def read(data, wanted=WANTED):
    return read_submission(data, "a", wanted)


@pytest.mark.parametrize(
    "later",
    [
        "K = 1",
        "K += [1]",
        "K.clear()",
        "del K",
        "for K in 'ab': print(K)",
        "def g(): return 1",
        "from cmath import sin as g",
        "import cmath as math",
        "from operator import *",
        "def len(x): return 0",
        "def reset():\n    global K\n    K = []\nreset()",
    ],
)
def test_a_cell_that_changes_what_is_used_gives_a_fallback(later):
    main = read(notebook(SET_UP, F, later))
    (fallback,) = main.fallbacks
    assert fallback.source.startswith(SET_UP)
    assert later not in fallback.source
    assert (fallback.cells, fallback.source.count("\n")) == (main.cells, main.source.count("\n"))
    assert "later code changes (cell 3" in fallback.notes[-1]


@pytest.mark.parametrize(
    "later",
    [
        "x = 1\nprint(f(x))",
        "BASE = 'b'",
        "import math",
        "from heapq import *",
        "math.floor(1)",
        "def g(x): return math.floor(x)",
        "def other():\n    K = 1",
        "if __name__ == '__main__':\n    K = 1",
    ],
)
def test_any_other_cell_gives_none(later):
    assert read(notebook(SET_UP, F, later)).fallbacks == ()


def test_a_later_import_of_the_functions_name_gives_one_too():
    (fallback,) = read(notebook(F, "from math import sin as f")).fallbacks
    assert fallback.notes[0].startswith("`f` is changed by later code (cell 2, line 1).")


def test_a_helper_that_first_comes_later_stays():
    (fallback,) = read(notebook("K = 1", F, "K = 2", "def g(x): return 1")).fallbacks
    assert "def g" in fallback.source


@pytest.mark.parametrize(("mark", "count"), [("# In[1]:\n", 1), ("# %%\n", 1), ("", 0)])
def test_an_export_has_later_cells_and_a_plain_file_has_none(mark, count):
    assert len(read(f"{mark}{SET_UP}{F}K = 1\n").fallbacks) == count


@pytest.mark.parametrize(
    ("head", "kept"),
    [
        ("import icontract\n@icontract.require(\n    lambda x: x\n)\n", []),
        ("from cs1.tools import check_types as ct\n@ct\n", []),
        ("from contracts import *\n@contract\n", []),
        ("from contracts import *\n@total_ordering\n", [True]),
        ("from numba import njit\n@njit\n", [True, False]),
        ("from cachetools import cached\n@cached({})\n", [True]),
        ("from course import check\n@check\n", [True]),
        ("from typing import no_type_check\n@no_type_check\n", [True]),
        ("try:\n    from a import check\nexcept ImportError:\n    check = id\n@check\n", [True]),
    ],
)
def test_only_a_missing_checker_is_left_off_at_once(head, kept):
    main = read(head + F)
    readings = (main, *main.fallbacks)
    assert ["@" in reading.source for reading in readings] == (kept or [False])
    assert all(reading.text(head.count("\n") + 1) == "def f(x):" for reading in readings)


def test_a_decorator_of_the_students_own_stays():
    main = read(zipped({"a.py": f"from b import check\n@check\n{F}", "b.py": "check = id"}))
    assert "@check" in main.source


def test_colabs_cell_comes_back_on_its_own_lines():
    main = read(f"{COLAB}# %%capture\n# !ls\n# def f(x):\n# \n#     return x\n\nf(1)\n")
    assert [main.text(line) for line in (4, 6, 8)] == ["def f(x):", "    return x", "f(1)"]


@pytest.mark.parametrize("cell", ["# %%bash\n# ls", "# %matplotlib inline", "# %%time\n# x = ("])
def test_what_is_no_python_stays_a_comment(cell):
    assert read(f"{COLAB}{cell}\n{F}").source == f"{COLAB}{cell}\n{F}"


def test_jupyters_cell_is_named_by_the_line_that_holds_it():
    main = read(f"x = 1\nget_ipython().run_cell_magic(u'time', u'', {F!r})\ny = 1\n")
    assert [*map(main.where, (1, 3, 4))] == ["line 1", "line 2 of the cell on line 2", "line 3"]


@pytest.mark.parametrize(
    "cells",
    [
        [markdown(F)],
        [markdown(f"Here's mine:\n```python\n{F}```"), "f(1)"],
        [markdown("class Solution:\n    def f(self, x):\n        return x"), "x = 1"],
    ],
)
def test_a_text_cell_that_holds_the_function_is_named(cells):
    with pytest.raises(SubmissionError, match="Cell 1 holds `f`, but it is a text cell"):
        read(notebook(*cells))


def test_a_text_cell_that_holds_a_script_is_named():
    with pytest.raises(SubmissionError, match="Cell 2 holds a program"):
        read(notebook(markdown("Hi"), markdown("print(input())")), SCRIPT)


@pytest.mark.parametrize(
    ("text", "code", "name"),
    [
        (F, STUB, "f"),
        ("def g(x):\n    return x", F, "g"),
        (F, F, ""),
        (F, "from mine import f", ""),
        (f"Fill this in:\n{STUB}", "x = 1", ""),
    ],
)
def test_a_text_cell_gets_a_note_only_if_the_code_lacks_it(text, code, name):
    notes = read(notebook(markdown(text), code)).notes
    assert [note.split(",")[0] for note in notes] == ([f"Cell 1 holds `{name}`"] if name else [])


@pytest.mark.parametrize(
    ("wanted", "main", "other"),
    [
        (WANTED, {"b.py": F}, {"a.py": STUB}),
        (WANTED, {"b.py": F}, {"a.ipynb": notebook(STUB)}),
        (WANTED, {"b.py": F}, {"a.py": F.replace("(x)", "(x, y)")}),
        (WANTED, {"b.ipynb": notebook(SET_UP, F, "f(1)")}, {"a.py": f'"""Hi"""\n{SET_UP}{F}'}),
        (
            WANTED,
            {"b.ipynb": notebook(f"%%time\n{F}")},
            {"a.py": f"get_ipython().run_cell_magic('time', '', {F!r})"},
        ),
        (
            Wanted(("f", "Box")),
            {"b.py": F + "class Box:\n    def get(self): return 1"},
            {"a.py": STUB + "class Box:\n    def get(self): ..."},
        ),
        (SCRIPT, {"b.ipynb": notebook("print(input())")}, {"a.py": "# In[1]:\nprint(input())"}),
        (SCRIPT, {"b.py": "print(input())"}, {"a.py": "n = input()  # print it"}),
        (SCRIPT, {"b.py": "print(input())"}, {"main.py": STUB + "print(f(input()))"}),
    ],
)
def test_a_zips_solution_beats_its_export_and_a_stub(wanted, main, other):
    assert f"only `{next(iter(main))}`" in read(zipped(other | main), wanted).notes[0]


@pytest.mark.parametrize(
    "files",
    [
        {"a.ipynb": notebook("K = 1", F), "a.py": f"K = 2\n{F}"},
        {"a.py": STUB, "test_a.py": F},
    ],
)
def test_a_real_doubt_is_still_refused(files):
    with pytest.raises(SubmissionError, match="Several files"):
        read(zipped(files))
