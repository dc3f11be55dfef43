import random
import runpy
import sys
from math import isqrt
from pathlib import Path
from textwrap import dedent

import pytest

from tracegrade.cli import main
from tracegrade.teaching.scaffold import Starter
from tracegrade.teaching.scaffold.from_solution import collecting
from tracegrade.teaching.scaffold.from_solution.calls import Call
from tracegrade.teaching.scaffold.from_solution.guessing import guesses
from tracegrade.teaching.scaffold.from_solution.script_inputs import script_guesses

TOTAL = "def total(xs, start=0):\n    return xs[0] + total(xs[1:], start) if xs else start\n"


@pytest.fixture(autouse=True)
def _scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, text, encoding="utf-8", newline="\n"):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(dedent(text), encoding=encoding, newline=newline)
    return Path(name)


def new(*options):
    return main(["new", "out", "--solution", "key.py", *options])


def test_unittest_gives_a_bundle_that_passes_check_with_a_mark_to_review(capsys):
    solution = """\
        # coding: latin-1
        def count(xs, mark="é"):
            "How many différent items?"
            if xs is None:
                raise ValueError
            found = len(set(xs))
            xs.clear()
            return found
        """
    tests = """\
        import unittest
        from hw1 import *

        class Tests(unittest.TestCase):
            def test_some(self):  # é
                for xs, n in [([7, 3, 7], 2), ([], 0), ([], 0), ([5], 9)]:
                    with self.subTest(n=n):
                        self.assertEqual(count(xs=xs), n)

            def test_odd(self):
                self.assertRaises(ValueError, count, None)
                count([object()])
                count(list(range(5000)))

        unittest.main()
        """
    write("key.py", solution, "latin-1", "\r\n")
    write("tests.py", tests, "latin-1")
    write("hw1.py", "def count(xs):\n    pass\n", "utf-8-sig")
    assert new("--tests", "tests.py") == 0
    said = capsys.readouterr().out
    assert "Failed: Tests.test_some (n=9): AssertionError: 1 != 9" in said
    assert all(words in said for words in ("REVIEW", "not plain data", "too large"))
    assert said.endswith("  tracegrade check out\n  tracegrade learn out CLASS_FOLDER\n")
    text = Path("out/assignment.py").read_text()
    assert "[\n        ([],),\n        (None,),\n        ([7, 3, 7],),\n    ]" in text
    assert runpy.run_path("out/solution.py")["count"].__defaults__ == ("é",)
    assert "différent" in Path("out/statement.md").read_text("utf-8")
    assert main(["check", "out"]) == 0
    assert "assignment.py:4: warning: This worst_case is a guess" in capsys.readouterr().out
    Path("out/assignment.py").write_text(text.replace("REVIEW", ""))
    assert main(["check", "--strict", "out"]) == 0


def test_doctests_of_a_function_and_a_class_give_a_homework(capsys):
    solution = '''\
        class Stack:
            """
            >>> s = Stack(); s.push(3); s.push(item=1); s.pop(), s.items
            (1, [3])
            >>> Stack().pop()
            Traceback (most recent call last):
            IndexError: pop from empty list
            """
            def __init__(self): self.items = []
            def push(self, item): self.items.append(item)
            def pop(self): return self.items.pop()

        seen = []
        def note(word):
            """
            >>> note("a"), note("b")
            (1, 2)
            """
            if len(word) > 1:
                raise ValueError
            seen.append(word)
            return len(seen)
        '''
    write("key.py", solution)
    assert new() == 0
    said = capsys.readouterr().out
    assert "Stack: 2 tests. REVIEW" in said
    assert "note: 1 test. No worst_case" in said
    assert "note: left out 1 call: the answer depends on" in said
    steps = "[('push', 3), ('push', 1), ('pop',), 'items']"
    assert steps in Path("out/Stack/assignment.py").read_text()
    assert main(["check", "out"]) == 0


def test_a_folder_of_inputs_gives_a_script(capsys):
    write("key.py", "input()\nprint(sum(map(int, input().split())))\n")
    write("io/1.in", "3\n4 9 2\n", "utf-8-sig", "\r\n")
    write("io/2.in", "1\n7\n")
    write("io/big.in", "9000\n" + "1 " * 9000)
    write("io/big.out", "9000\n")
    write("io/1.out", "16\n")
    assert new("--tests", "io") == 2
    assert "1.out" in capsys.readouterr().err
    write("io/1.out", "15\n")
    assert new("--tests", "io") == 0
    said = capsys.readouterr().out
    assert "big.in" in said
    assert "2 tests. REVIEW" in said


@pytest.mark.parametrize(
    ("name", "tests"),
    [
        ("t.md", "```\n>>> from lab import total\n>>> total([1, 2])\n3\n```\n"),
        ("t.py", "import src.hw as hw\nif __name__ == '__main__':\n    hw.total([1, 2])\n"),
        ("t.py", "from . import hw\ndef test_it():\n    assert hw.total([1, 2]) == 3\n"),
        (
            "t.py",
            """\
            import pytest
            from student import total
            @pytest.mark.parametrize("xs", [[1, 2], [4]])
            def test_it(xs, tmp_path):
                assert total(xs) == 3
            """,
        ),
    ],
    ids=["markdown", "asserts", "plain", "pytest"],
)
def test_outermost_calls_are_found(name, tests, monkeypatch):
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    found = collecting.collect(write("key.py", TOTAL), write(name, tests))
    assert [call.test for call in found.calls if not call.problem] == [([1, 2],)]
    assert len(found.failures) == ("pytest" in tests)


def test_a_method_of_solution_is_a_function():
    solution = write("key.py", "class Solution:\n    def twoSum(self, xs): return xs\n")
    found = collecting.collect(solution, write("t.txt", ">>> Solution().twoSum([1])\n[1]\n"))
    assert [(call.name, call.test) for call in found.calls] == [("twoSum", ([1],))]


@pytest.mark.parametrize(
    ("solution", "options", "words"),
    [
        (TOTAL, [], "has no doctests"),
        (TOTAL, ["--tests", "nowhere.py"], "Cannot read nowhere.py"),
        (TOTAL, ["--tests", "t.txt", "--function", "f"], "They call: total."),
        (TOTAL, ["--shape", "class"], "not allowed with"),
        ("def f(:\n", [], "key.py:1: Not valid Python"),
        ("input()\n", [], "a folder of .in files"),
    ],
)
def test_an_error_says_what_to_do_and_writes_nothing(solution, options, words, capsys):
    write("key.py", solution)
    write("t.txt", ">>> total([])\n0\n")
    assert new(*options) == 2
    assert words in capsys.readouterr().err
    assert not Path("out").exists()


def test_without_pytest_the_error_says_how_to_get_it(monkeypatch, capsys):
    monkeypatch.setattr(
        collecting, "_CHILD", f"import sys; sys.modules['pytest'] = None; {collecting._CHILD}"
    )
    write("key.py", TOTAL)
    assert new("--tests", str(write("t.py", "import pytest\n"))) == 2
    assert f"{sys.executable} -m pip install pytest" in capsys.readouterr().err


def test_endless_tests_are_stopped(monkeypatch, capsys):
    monkeypatch.setattr(collecting, "MAX_SECONDS", 0.2)
    write("key.py", "while True: pass\n")
    assert new() == 2
    assert "did not end" in capsys.readouterr().err


def test_a_failed_write_leaves_nothing():
    with pytest.raises(OSError):
        Starter({"a/b": "", "a/b/c": ""}, "").write(Path("deep/out"))
    assert not Path("deep").exists()


def made_by(lines):
    names = {"isqrt": isqrt}
    exec("def make(n, rng):\n" + "".join(f"    {line}\n" for line in lines), names)
    return names["make"](100, random.Random(0))


@pytest.mark.parametrize(
    ("tests", "holds"),
    [
        ([([1, 4, 9], 4), ([7], 7)], lambda xs, x: xs == sorted({*xs}) and x in xs),
        ([([9, -4, 6], 2), ([7], 1)], lambda xs, k: min(xs) < 0 < k <= len(xs) == 100),
        ([("GATC", "CATT"), ("A", "G")], lambda s, t: len(s) == len(t) and {*s} == {*"ACGT"}),
        ([([[0, 1], [1, 1]],), ([[0]],)], lambda g: len(g) == len(g[0]) == 10 and max(g[0]) == 1),
        ([(4, [(1, 0), (2, 3)]), (2, [(0, 1)])], lambda n, e: all(n > a != b < n for a, b in e)),
        ([([[1, 5], [2, 8], [6, 7]],), ([[3, 4]],)], lambda ps: all(a < b for a, b in ps)),
        ([({"a": 1, "b": 2}, True), ({}, True)], lambda d, flag: type(d) is dict and flag is True),
        ([([9, 2, 7], 11), ([3, 3], 6)], lambda xs, t: t == sum(xs[-2:]) == sum(sorted(xs)[-2:])),
        ([(5, 2), (9, 3)], lambda n, k: (n, k) == (100, 50)),
    ],
)
def test_a_worst_case_keeps_what_the_tests_share(tests, holds):
    lines, names = next(guesses([Call("f", test) for test in tests]))
    assert holds(*made_by([*lines, f"return [{', '.join(names)}]"]))


def test_a_scripts_worst_case_counts_its_rows():
    text = made_by(next(script_guesses(["2\n5 1\n7 9\n", "1\n3 8\n"])))
    count, *rows = text.splitlines()
    assert int(count) == len(rows) == 100
    assert {len(row.split()) for row in rows} == {2}


@pytest.mark.parametrize(
    ("test", "is_lenient"),
    [
        ("assert sorted(evens([4, 1, 2])) == [2, 4]", True),
        ("found = key.evens([4, 1, 2]); assert set(found) == {2, 4}", True),
        ("unittest.TestCase().assertCountEqual([2, 4], evens([4, 1, 2]))", True),
        ("assert sorted([4, 2]) == evens(sorted([4, 1, 2]))", False),
    ],
)
def test_a_test_that_accepts_any_order_is_pointed_out(test, is_lenient, capsys):
    write("key.py", "def evens(xs):\n    return [x for x in xs if x % 2 == 0]\n")
    write("t.py", f"import key, unittest\nfrom key import evens\n{test}\n")
    assert new("--tests", "t.py") == 0
    assert ("compare=keys.any_order" in capsys.readouterr().out) == is_lenient
