"""Files as students hand them in get the same verdict as the clean file."""

from pathlib import Path
from textwrap import indent

import pytest

from tests.submission.handins import mac_litter, markdown, notebook, zipped
from tracegrade import Sandbox, grade, load_bundle

CLEAN = """\
def is_anagram(s, t):
    if len(s) != len(t):
        return False
    rest = list(t)
    for letter in s:
        if letter not in rest:
            return False
        rest.remove(letter)
    return True
"""
METHOD = "".join(f"    {line}\n" for line in CLEAN.replace("(s, t)", "(self, s, t)").splitlines())
BLOCK = indent(CLEAN, "    ")
WRONG = "def is_anagram(s, t):\n    return True\n"
UNITTEST = """\
import unittest
class Check(unittest.TestCase):
    def test(self):
        self.assertTrue(is_anagram("a", "b"))
unittest.main()
"""


@pytest.fixture(scope="module")
def bundle():
    return load_bundle(Path(__file__).parents[2] / "assignments" / "anagram")


@pytest.fixture(scope="module")
def clean(bundle):
    result = grade(CLEAN, bundle)
    assert (result.verdict, result.strategies[0].name) == ("inefficient", "removing")
    assert result.notes == ()
    return result


def judgement(result):
    return (
        result.verdict,
        [strategy.name for strategy in result.strategies],
        result.growth and result.growth.growth_class,
    )


def inside(statement):
    """The clean file with one more statement at the start of its function."""
    return CLEAN.replace("    if len", f"    {statement}\n    if len")


SAVED_DIFFERENTLY = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "legacy comment": (CLEAN + "# año\n").encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "no last line end": CLEAN.rstrip(),
}


@pytest.mark.parametrize("case", SAVED_DIFFERENTLY)
def test_how_a_file_is_saved_changes_nothing_at_all(case, bundle, clean):
    assert grade(SAVED_DIFFERENTLY[case], bundle) == clean


@pytest.mark.parametrize("file", ["A.PY", "my solution (1).py.txt", "解答", "a.ipynb", "a.zip"])
def test_any_file_name(file, bundle, clean):
    result = grade(CLEAN.encode(), bundle, file=file)
    assert (result.file, judgement(result)) == (file, judgement(clean))


WRITTEN_DIFFERENTLY = {
    "coding line": ("# coding: cp1251\nж = 'щи'\n" + CLEAN).encode("cp1251"),
    "shift-jis without a coding line": ('"""表"""\n' + inside("print('ソ')")).encode("cp932"),
    "big5 without a coding line": inside("print(f'{s}成功')").encode("big5"),
    "backslash after a legacy letter": inside(r"print('é\'')").encode("cp1252"),
    "unused package among imports": "import not_installed, math\n" + inside("math.pi"),
    "unused misspelt name among imports": "from math import pie, pi\n" + inside("pi"),
    "await in the function's cell": notebook(CLEAN + "await main(\n)\n"),
    "debug print of a huge number": inside("print(10**5000)"),
    "tabs": CLEAN.replace("    ", "\t"),
    "form feed": "\f\n# \u2028\n" + CLEAN,
    "prints": f"print('hi')\n{CLEAN}print(is_anagram('a', 'b'))\n",
    "main guard": CLEAN + "if __name__ == '__main__':\n    print(is_anagram(input(), input()))\n",
    "defined under the main guard": f"if __name__ == '__main__':\n{BLOCK}    input()\n",
    "name set under the main guard": CLEAN.replace("True", "YES")
    + "if __name__ == '__main__':\n    word = input()\n    YES = True\n",
    "defined in a menu": f"while True:\n    choice = input()\n{BLOCK}",
    "class without self": f"class Solution:\n{BLOCK}",
    "static method": f"class Words:\n    def __init__(self, x): pass\n    @staticmethod\n{BLOCK}",
    "builtin shadowed after the demo": CLEAN + "print(is_anagram('a', 'a'))\nlist = [1]\n",
    "result stored under its name": CLEAN + "is_anagram = is_anagram('a', 'a')\n",
    "f-string of python 3.12": CLEAN + 'print(f"{"\\n".join("ab")}")\n',
    "the same in a cell": notebook(CLEAN + 'print(f"{is_anagram("a", "b")}")'),
    "display": notebook(inside("display(s)")),
    "breakpoint": inside("breakpoint()"),
    "doctest": CLEAN + "import doctest\ndoctest.testmod()\n",
    "own path": "import os\nHERE = os.path.dirname(__file__)\n" + inside("HERE"),
    "defined twice": WRONG + CLEAN,
    "solution class": "class Solution:\n" + METHOD.replace("is_anagram", "isAnagram"),
    "camel case": CLEAN.replace("is_anagram", "isAnagram"),
    "shadowed builtins": "str = sum = type = isinstance = print = 1\n"
    + CLEAN.replace("letter", "id").replace("rest", "dict"),
    "debug prints": CLEAN.replace("        rest.r", "        print('at', letter)\n        rest.r"),
    "debug prints of the list": CLEAN.replace(
        "        rest.r", "        print(rest)\n        rest.r"
    ),
    "stderr": inside("import sys; print('called', file=sys.stderr)"),
    "imports": "import dataclasses, re, random, typing, unittest, string, math, os, sys, time\n"
    "@dataclasses.dataclass\nclass Pair:\n    left: typing.List[str]\n" + CLEAN,
    "annotations": CLEAN.replace("(s, t)", "(s: Word, t: List[str]) -> Optional[bool]"),
    "annotated variables": "seen: Dict[str, int] = {}\n" + inside("n: Size = 0"),
    "future import": '"""Mine."""\nfrom __future__ import annotations\n' + CLEAN,
    "invalid escape": "pattern = '\\d'\n" + CLEAN,
    "notebook": notebook(markdown("# Hi"), "%matplotlib inline\n!ls", CLEAN, "is_anagram('', '')"),
    "timed cell": notebook("%%time\n" + CLEAN),
    "zip": zipped({"hw/": "", "hw/Mine.PY": CLEAN, **mac_litter("Mine.PY")}),
    "zipped notebook": zipped({"a.ipynb": notebook(CLEAN)}),
}


@pytest.mark.parametrize("case", WRITTEN_DIFFERENTLY)
def test_same_verdict_as_the_clean_file(case, bundle, clean):
    result = grade(WRITTEN_DIFFERENTLY[case], bundle)
    assert judgement(result) == judgement(clean), result.message
    assert any(".remove(" in excerpt.text for excerpt in result.excerpts)


STOPPED = {
    "input": "word = input('Word: ')\n",
    "stdin": "import sys; word = sys.stdin.readline().split()[0]\n",
    "assert": "assert 1 == 2\n",
    "exception": "print(undefined)\n",
    "sys.exit": "import sys; sys.exit()\n",
    "os._exit": "import os; os._exit(0)\n",
    "arguments": "import sys; word = sys.argv[1]\n",
    "huge operation": "print(9**9**9)\n",
    "quit": "quit()\n",
    "unittest": UNITTEST,
    "menu": "while True:\n    choice = input('> ')\n",
    "stubborn menu": "while True:\n    try: n = int(input())\n    except: print('?')\n",
    "endless loop": "while True:\n    pass\n",
    "endless printing": "while True:\n    print('menu')\n",
    "file": "words = open('words.txt').read()\n",
    "unused package": "import not_installed_anywhere\n",
}


@pytest.mark.parametrize("before", [True, False], ids=["before", "after"])
@pytest.mark.parametrize("case", STOPPED)
def test_a_top_level_statement_is_stopped_with_a_note(case, before, bundle, clean):
    result = grade(STOPPED[case] + CLEAN if before else CLEAN + STOPPED[case], bundle)
    assert judgement(result) == judgement(clean), result.message
    first = 1 if before else 10
    lines = range(first, first + STOPPED[case].count("\n"))
    assert any(f"line {line}" in note.lower() for line in lines for note in result.notes)


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("os.abort()", "crashed Python itself on line 2"),
        ("eval('sum(range(10**12))')", "took too long on line 2"),
        ("threading.Event().wait()", "kept waiting on line 2"),
    ],
)
def test_a_statement_that_kills_the_process_is_left_out(statement, cause, bundle, clean):
    with Sandbox(cpu_seconds=2) as sandbox:
        result = grade(f"import os, threading\n{statement}\n{CLEAN}{statement}\n", bundle, sandbox)
    assert judgement(result) == judgement(clean), result.message
    assert result.notes == (f"Code outside your function was stopped: it {cause}.",)


def test_what_follows_from_a_stopped_statement_needs_no_note_of_its_own(bundle):
    demo = "a = input()\nb = input()\nc = a + b\nprint(c)\nprint(typo)\n"
    assert grade(CLEAN + demo, bundle).notes == (
        "Code outside your function was stopped: it waited for input() on line 10, line 11.",
        "Code outside your function was stopped: it raised NameError on line 14: "
        "name 'typo' is not defined.",
    )


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("print(is_anagram('a' * 10**5, 'a' * 10**5))", "took too many steps on line 10."),
        ("is_anagram(1, 2)", "raised TypeError on line 10:"),
        ("import unittest; unittest.main()", "called unittest.main() on line 10"),
        (
            "import argparse; p = argparse.ArgumentParser(); p.add_argument('s'); p.parse_args([])",
            "command-line arguments on line 10",
        ),
        ("import asyncio.windows_events", "the package `asyncio` on line 10"),
    ],
)
def test_a_note_names_what_the_student_wrote(statement, cause, bundle):
    (note,) = grade(CLEAN + statement, bundle).notes
    assert cause in note


def test_await_in_a_notebook_is_not_called_a_mistake(bundle):
    (note,) = grade(notebook("async def main(): await f()\nawait main()", CLEAN), bundle).notes
    assert "only in a notebook, so the code that uses it (cell 1, line 2) was ignored" in note


@pytest.mark.parametrize(
    ("source", "line"),
    [(CLEAN + WRONG, 10), (WRONG + CLEAN.replace("is_anagram", "isAnagram"), 1)],
)
def test_a_note_says_which_of_two_definitions_counts(source, line, bundle):
    result = grade(source, bundle)
    assert (result.verdict, result.lines) == ("incorrect", (line,))
    assert "defined twice" in result.notes[0]
    assert f"Only the definition on line {line} counts" in result.notes[0]


def test_mutated_arguments():
    bundle = load_bundle(Path(__file__).parents[2] / "assignments" / "remove_extras")
    source = "def remove_extras(xs):\n    kept = list(dict.fromkeys(xs))\n    {}\n    return kept\n"
    assert grade(source.format("xs.clear()"), bundle).verdict == "efficient"
    assert grade(source.format("pass"), bundle).verdict == "efficient"


def test_feedback_on_a_notebook_gives_cell_and_line(bundle, clean):
    result = grade(notebook(markdown("Hi"), "x = (", "%%time\n" + CLEAN, "\ninput()"), bundle)
    assert judgement(result) == judgement(clean)
    places = {excerpt.text.strip(): excerpt.where for excerpt in result.excerpts}
    assert places["rest.remove(letter)"] == "cell 3, line 9"
    skipped, stopped = result.notes
    assert "Cell 2 was skipped" in skipped
    assert "cell 4, line 2" in stopped.lower()
