"""Each input in programs/files gets its right result, and so do others of its kind."""

from functools import cache
from pathlib import Path
from textwrap import indent

import pytest

from tests.shapes.exercises import files, graded, load
from tests.submission.handins import notebook
from tracegrade import grade, grade_files, load_bundle
from tracegrade.bundle.loading import bundle_from_files

PROGRAMS = Path(__file__).parent / "programs" / "files"
ANAGRAM = Path(__file__).parents[2] / "assignments" / "anagram"
bundle_at = cache(load_bundle)

# The verdict, the strategy, and what the message or a note must say.
FAULTS = {
    "course-decorator/contracts.py": ("efficient", "tally", "`@check_contracts` was left off"),
    "course-decorator/typechecked.py": ("efficient", "tally", "`@typechecked` was left off"),
    "dict-view-never-reaches-compare/program.py": ("efficient", "", "correct"),
    "exported-time-cell/colab.py": ("efficient", "tally", "Exporting the notebook disabled"),
    "exported-time-cell/nbconvert.py": ("efficient", "tally", "the first on line 3"),
    "float-rounding/multiply_first.py": ("efficient", "", "correct"),
    "float-rounding/scale_once.py": ("efficient", "", "correct"),
    "function-in-non-code-cell/markdown.ipynb": (
        "rejected",
        "",
        "Cell 2 holds `is_anagram`, but it is a text cell",
    ),
    "function-in-non-code-cell/raw.ipynb": (
        "rejected",
        "",
        "Cell 2 holds `is_anagram`, but it is a raw cell",
    ),
    "helper-module/in_zip.zip": ("efficient", "tally", "`anagram.py`, `helpers.py`"),
    "helper-module/repo/anagram.py": ("efficient", "tally", "`anagram.py`, `letters.py`"),
    "hint-brackets-for-shadowed-module/program.py": (
        "incorrect",
        "",
        "`bisect` is a function here, not the module",
    ),
    "last-of-several-classes/program.py": ("inefficient", "sorting", "on line 15 counts"),
    "later-cell-rebinds/constant.ipynb": (
        "efficient",
        "",
        "`letters`, which later code changes (cell 5, line 1)",
    ),
    "later-cell-rebinds/helper.ipynb": (
        "efficient",
        "tally",
        "`count`, which later code changes (cell 4, line 1)",
    ),
    "later-part-redefines/copied_stub.ipynb": (
        "efficient",
        "tally",
        "cell 1, line 1 counts, because the last one is only a placeholder",
    ),
    "later-part-redefines/extra_parameter.ipynb": ("efficient", "tally", "cell 2, line 1 counts"),
    "later-part-redefines/extra_parameter.py": (
        "efficient",
        "tally",
        "line 2 counts, because the last one does not take",
    ),
    "optional-parameter-message/no_default.py": ("rejected", "", "with 1 and with 2 arguments"),
    "optional-parameter-message/no_option.py": ("rejected", "", "a default value for the last one"),
    "prelude-name-hides-method/program.py": ("efficient", "", "correct"),
    "zip-with-two-copies/notebook_and_export.zip": ("efficient", "tally", "only `hw1.ipynb`"),
    "zip-with-two-copies/starter_and_solution.zip": ("efficient", "tally", "`hw1/solution.py`"),
}


def said(result):
    return " ".join([result.message, *result.notes])


@pytest.mark.parametrize("path", FAULTS)
def test_a_fault_gets_its_right_result(path):
    folder = PROGRAMS / path.partition("/")[0]
    homes = (home for home in (folder, folder / "bundle") if (home / "assignment.py").exists())
    (result,) = grade_files([PROGRAMS / path], bundle_at(next(homes, ANAGRAM)))
    verdict, strategy, words = FAULTS[path]
    assert result.verdict == verdict, result.message
    assert not strategy or strategy in [found.name for found in result.strategies]
    assert words in said(result)


def test_no_folder_is_left_out():
    assert {path.partition("/")[0] for path in FAULTS} == {p.name for p in PROGRAMS.iterdir()}


RIGHT = "def total(xs):\n    return xs[0] + total(xs[1:]) if xs else 0\n"
WRONG = "def total(xs):\n    return -1\n"
STUB = "def total(xs):\n    pass\n"
LONGER = "def total(xs, start):\n    return start\n"
TOTAL = "tests=[([1, 2, 3],), ([],)]"


def method(function, name="Solution"):
    head, body = function.replace("+ total(", "+ self.total(").split("(xs", 1)
    return f"class {name}:\n    {head}(self, xs{body.replace('    ', '        ')}"


@cache
def total(shape):
    if shape == "driver":
        return load(TOTAL, RIGHT, "def run(program, xs): return program.total(xs)")
    return load(f'function="total", {TOTAL}', RIGHT)


@pytest.mark.parametrize("shape", ["function", "driver"])
@pytest.mark.parametrize(
    ("source", "line"),
    [
        (RIGHT + STUB, 1),
        (RIGHT + LONGER + "print(total([], 1))\n", 1),
        (WRONG + method(RIGHT), 4),
        (method(WRONG) + RIGHT, 4),
        (method(RIGHT) + method(STUB), 2),
        (method(RIGHT) + method(LONGER, "Other"), 2),
        (method(RIGHT) + method(STUB).partition("\n")[2], 2),
        (method(WRONG) + method(WRONG, "Other") + method(RIGHT), 8),
        (RIGHT.replace("total", "to_tal") + STUB, 1),
        (f"{STUB}if __name__ == '__main__':\n    def total(xs): return sum(xs)\n", 4),
        (WRONG + "total = lambda xs: sum(xs)\n", 3),
    ],
)
def test_the_note_names_the_definition_that_was_graded(source, line, shape):
    result = grade(source, total(shape))
    assert result.verdict == "unknown", result.message  # It is right, and there is no worst case.
    assert f"definition on line {line} " in result.notes[0]


@pytest.mark.parametrize("shape", ["function", "driver"])
def test_a_wrong_last_attempt_is_not_excused_by_an_earlier_one(shape):
    result = grade(method(RIGHT) + method(WRONG, "Other"), total(shape))
    assert (result.verdict, result.lines) == ("incorrect", (5,))


@pytest.mark.parametrize(
    "source",
    [
        method(RIGHT) + "class Solution:\n    def another_problem(self): return 1\n",
        "def total(xs):\n    return Solution().total(xs) + 1\n"
        + method("def total(xs):\n    return sum(xs) - 1\n"),
        "class Base:\n    def total(self, xs): return self.add(xs)\n"
        "class Solution(Base):\n    def add(self, xs): return sum(xs)\n",
    ],
)
def test_the_only_attempt_is_found_with_no_note(source):
    result = grade(source, total("function"))
    assert (result.verdict, result.notes) == ("unknown", ())


def test_a_class_is_not_replaced_by_its_starter():
    real = "class Box:\n    def __init__(self): self.x = 1\n    def get(self): return self.x\n"
    bundle = load("tests=[()]", real, "def run(program): return program.Box().get()")
    result = grade(real + real.replace("return self.x", "..."), bundle)
    assert result.verdict == "unknown"
    assert "line 1 counts" in result.notes[0]


HELPER = "def add(xs):\n    return sum(xs)\n"
USER = "def total(xs):\n    return add(xs)\n"
OTHER_HELPER = "def add(a, b):\n    return a + b\n"


def test_each_part_of_a_homework_has_its_own_helper():
    second = "def pair(a, b):\n    return add(a, b)\n"
    parts = {
        "q1": files(f'function="total", {TOTAL}', RIGHT),
        "q2": files('function="pair", tests=[(1, 2)]', OTHER_HELPER + second),
    }
    bundle = bundle_from_files(
        "homework", {f"{q}/{name}": data for q in parts for name, data in parts[q].items()}
    )
    first, second = grade(HELPER + USER + OTHER_HELPER + second, bundle).parts
    assert (first.verdict, second.verdict, second.notes) == ("unknown", "unknown", ())
    assert "`add`, which later code changes (line 5)" in first.notes[0]


def test_a_later_cell_that_mends_a_helper_counts():
    result = grade(notebook(OTHER_HELPER, USER, HELPER), total("driver"))
    assert (result.verdict, result.notes) == ("unknown", ())


def test_a_function_that_is_wrong_in_every_state_is_told_of_the_later_cell():
    result = grade(notebook(HELPER.replace("sum", "len"), USER, OTHER_HELPER), total("function"))
    assert result.verdict == "incorrect"
    assert "later code changes (cell 3, line 1)" in result.message


def test_a_script_is_graded_without_its_checker_and_with_its_timed_cell():
    bundle = load('script=True, tests=["1 2", "3"]', "print(sum(map(int, input().split())))")
    source = (
        "from beartype import beartype\n"
        "get_ipython().run_line_magic('matplotlib', 'inline')\n"
        f"@beartype\n{HELPER}"
        "get_ipython().run_cell_magic('time', '', 'xs = input().split()\\nxs = map(int, xs)\\n')\n"
        "print(add(xs))\n"
    )
    assert grade(source, bundle).verdict == "unknown"
    assert "on line 7" in grade(source.replace("(add(", "(typo("), bundle).message


def test_a_warmed_memo_spares_a_deep_recursion():
    bundle = load('function="f", tests=[(1,), (3000,)]', "def f(n): return n")
    source = """
    from functools import cache
    @cache
    def f(n): return n and f(n - 1) + 1
    for i in range(0, 3000, 100): f(i)
    """
    assert graded(source, bundle).verdict == "unknown"


@pytest.mark.parametrize(
    ("options", "template"),
    [
        ('function="f", tests=[([0.1, 0.2, -0.3],)]', "def f(xs): return [{}, {{1: {}}}, {}]"),
        ('function="f", tests=[([0.1, 0.2, -0.3],)]', "def f(xs): xs[:] = [{}, {}, {}]"),
        ('script=True, tests=["0.1 0.2 -0.3"]', "print({}, [{}], {})"),
    ],
    ids=["returned", "in place", "printed"],
)
def test_rounding_passes_and_is_not_what_a_hint_points_at(options, template):
    padded = template.replace("[{},", "[*[0] * 30, {},", 1)
    bundle = load(options, padded.format(0.3, 0.0, 2.5))
    assert grade(padded.format("0.1 + 0.2", "0.1 + 0.2 - 0.3", 2.5), bundle).verdict == "unknown"
    result = grade(padded.format("0.1 + 0.2", 0.0, 2.500001), bundle)
    assert result.verdict == "incorrect"
    assert "index 32" in result.message or "item 3: `2.500001`" in result.message


def test_a_teachers_comparison_decides_alone():
    options = 'function="f", tests=[()], compare=lambda ours, theirs: ours == theirs'
    bundle = load(options, "def f(): return 0.3")
    assert grade("def f(): return 0.1 + 0.2", bundle).verdict == "incorrect"


TALLY = "from collections import Counter\ndef is_anagram(s, t): return Counter(s) == Counter(t)\n"
METHOD = "class A:\n    def is_anagram(self, s, t): return sorted(s) == sorted(t)\n"


@pytest.mark.parametrize(
    ("source", "verdict", "words"),
    [
        (
            TALLY + "class Later:\n    def is_anagram(self, s, t): print(is_anagram(s, t))\n",
            "efficient",
            "so the function on line 2 was graded",
        ),
        (METHOD + "class B(A):\n    def __init__(self, word): pass\n", "inefficient", "correct"),
        (
            "if True:\n" + indent(TALLY, "    ") + "else:\n    def is_anagram(s, t): return 0\n",
            "efficient",
            "the last definition that runs counts",
        ),
        (
            TALLY + "get_ipython().run_cell_magic('timeit', '', 'def is_anagram(s, t): return 0')",
            "efficient",
            "correct",
        ),
        (
            "from mine import remember\n@remember\ndef ordered(s): return sorted(s)\n"
            "def is_anagram(s, t): return ordered(s) == ordered(t)\n",
            "rejected",
            "`mine`",
        ),
    ],
)
def test_no_guess_costs_a_right_program(source, verdict, words):
    result = grade(source, bundle_at(ANAGRAM))
    assert result.verdict == verdict
    assert words in said(result)
