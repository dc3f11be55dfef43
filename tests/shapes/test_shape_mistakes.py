"""A mistake in a driver, a solution, given/ or a folder of tests is the bundle's, with its line."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.shapes.exercises import load
from tracegrade import BundleError
from tracegrade.authoring.validation import OptionError
from tracegrade.bundle.evaluation.case_files import MAX_CASES, read_cases
from tracegrade.bundle.evaluation.driver_file import read_driver
from tracegrade.bundle.evaluation.given import MAX_GIVEN_BYTES
from tracegrade.teaching.check import check_bundle

TESTS = "tests=[(1,), (2,)]"
SOLUTION = "def f(x):\n    return x"
RUN = "def run(program, x):\n    "
ECHO = "print(input())"


def mistake(*arguments, **files):
    with pytest.raises(BundleError) as caught:
        load(*arguments, **files)
    return str(caught.value)


@pytest.mark.parametrize(
    ("driver", "told"),
    [
        (
            RUN + "return program.f(x) / 0",
            "driver.py:2: The driver raised ZeroDivisionError on (1,)",
        ),
        (RUN + "return program.g(x)", "driver.py:2: solution.py does not define `g`. It has f."),
        (RUN + "return program.f(x, x)", "driver.py:2: The driver raised TypeError"),
        (RUN + "return program.f(x) or oops", "driver.py:2: The driver does not define `oops`"),
        (RUN + "if not x: import numpy", "driver.py:2: The driver cannot import numpy"),
        ("import solution\n" + RUN + "pass", "driver.py:1: The driver cannot import solution"),
        (RUN + "return (", "driver.py:2: This is not valid Python"),
        (RUN + "open('solution.py')", "driver.py:2: The driver tried to open a file"),
        (RUN + "return run(program, x)", "driver.py:2: The driver went too deep"),
        (RUN + "return program.f", "driver.py: The driver's answer on (1,) holds a value of type"),
        (RUN + "program.f(x)", "driver.py: The reference returns None on every test"),
        ("def run(x): pass", "driver.py:1: run(x) cannot take the program and the 1 argument(s)"),
        ("def main(program, x): pass", "driver.py:1: A driver must define `run(program, ...)`"),
    ],
)
def test_in_the_driver(driver, told):
    assert mistake(TESTS, SOLUTION, driver).startswith(told)


def test_in_a_function_that_the_driver_passes():
    told = mistake(TESTS, "def f(g): return g()", RUN + "return program.f(lambda: {1: 1}[x])")
    assert told.startswith("driver.py:2: The driver raised KeyError on (2,)")


def test_check_warns_of_a_given_module_that_hides_the_librarys():
    options = 'script=True, tests=["1", "2"], worst_case=lambda n, rng: str(n)'
    (finding,) = check_bundle(load(options, ECHO, **{"given/random.py": ""}))
    assert (finding.severity, finding.file) == ("warning", "given/random.py")


def test_in_the_driver_on_a_large_input():
    options = f"{TESTS}, worst_case=lambda n, rng: (n,)"
    told = mistake(options, SOLUTION, RUN + "return [program.f(x)][x // 20]")
    assert told.startswith("driver.py:2: The driver raised IndexError on worst_case(20, rng)")


def test_a_tiny_worst_case_may_be_outside_the_problem():
    options = 'function="f", tests=[(9,), (17,)], worst_case=lambda n, rng: (n,)'
    assert min(load(options, "def f(x): return 64 // (x // 8)").baselines[0].rungs) == 8


@pytest.mark.parametrize(
    ("solution", "told"),
    [
        ("def f(x):\n    return y", "solution.py:2: The reference raised NameError on (1,)"),
        (
            "def f(x):\n    return x / 0",
            "solution.py:2: The reference raised ZeroDivisionError on ev",
        ),
        ("def f(x)\n    pass", "solution.py:1: The reference is not valid Python"),
        ("import other\ndef f(x): return other.x", "solution.py:1: The reference needs the module"),
        ("def g(x): pass", "solution.py: solution.py does not define `f`. It has g."),
        (
            "def f(x): yield x",
            "solution.py: The reference's answer on (1,) holds a value of type g",
        ),
        ("", "solution.py: The file is empty"),
    ],
)
def test_in_the_solution(solution, told):
    assert mistake(f'function="f", {TESTS}', solution, **{"other.py": "x = 1"}).startswith(told)


@pytest.mark.parametrize(
    ("options", "files", "told"),
    [
        (TESTS, {}, "assignment.py:3: Say how a program is run"),
        (f'function="f", script=True, {TESTS}', {}, "assignment.py:3: Say how a program is run"),
        (f'driver="drivr.py", {TESTS}', {"driver.py": ""}, "Did you mean 'driver.py'?"),
        (f'driver="solution.py", {TESTS}', {}, "so it cannot be the reference"),
        (f'driver="assignment.py", {TESTS}', {}, "The driver must be a file of its own"),
        (f"script=True, {TESTS}", {}, "tests[0] is (1,), not the text of a script's input"),
        ('script=True, tests=["1"], worst_case=lambda n, rng: n', {}, "not the text of a script's"),
        ('script=True, tests=["1"], max_size=3', {}, "max_size= takes a whole number from 6 up"),
        ('script=True, tests=["1"], check=lambda a, b: 1', {}, "check= takes a function of (arg"),
        ('script=True, tests=["1"], check=lambda *_: 0', {}, "py:3: check rejects the reference's"),
        ('script=True, tests=["1"], compare=lambda a, b: a / b', {}, "compare raised TypeError"),
        (
            'script=True, tests=[""]',
            {},
            "solution.py:1: The reference read input that is not there",
        ),
        ('script=True, tests=[" "]', {}, "The reference prints nothing on any test"),
        (
            'script=True, tests="1 2"',
            {},
            "assignment.py:3: There is no folder '1 2' of input files",
        ),
        ('script=True, tests="given"', {"given/1.in": "1"}, "Keep the tests outside given/"),
        (
            'script=True, tests="t"',
            {"t/1.in": "5", "t/1.out": "\n6"},
            "t/1.out:2: The reference disagrees with this answer to t/1.in: it prints `5` where",
        ),
        ('script=True, tests="t"', {"t/1.in": "5", "t/2.out": "6"}, "t/2.out: This answer has no"),
        ('script=True, tests="t"', {f"t/{n}": "1" for n in range(MAX_CASES + 1)}, "at most 200"),
        ('script=True, tests=["1"]', {"given/a.py": "\n("}, "given/a.py:2: This is not valid"),
        ('script=True, tests=["1"]', {"given/sys.py": ""}, "given/sys.py: A module cannot have"),
        ('script=True, tests=["1"]', {"given/a": "x" * (MAX_GIVEN_BYTES + 1)}, "given/a: given/ h"),
    ],
)
def test_in_the_options(options, files, told):
    assert told in mistake(options, ECHO, **files)


def test_check_warns_of_tests_that_would_fail_a_right_script():
    cases = {"t/1.in": "3", "t/2.in": "7 " * 6000}
    options = 'script=True, tests="t", worst_case=lambda n, rng: "4 " * n'
    findings = check_bundle(load(options, "print(1 / int(input().split()[0]))", **cases))
    assert [(finding.severity, finding.file) for finding in findings] == [
        ("warning", "assignment.py"),
        ("warning", "t/2.in"),
    ]
    assert "compare=keys.numbers_within" in findings[0].message


def test_check_warns_of_a_short_test_that_is_much_work():
    options = 'script=True, tests=["3", "400000", "5"], worst_case=lambda n, rng: str(n)'
    (finding,) = check_bundle(load(options, "print(sum(i for i in range(int(input()))))"))
    assert "takes the reference 400," in finding.message


NAMES = st.builds(
    "t/{}{}".format,
    st.sampled_from(["1", "01", "a/1", "README", "é", "9" * 150, "1.in"]),
    st.sampled_from(["", ".in", ".IN", ".out", ".ans", ".a", ".txt"]),
)


@given(st.dictionaries(NAMES, st.binary(max_size=20), max_size=6))
def test_any_folder_of_tests_is_read_or_refused(files):
    with suppress(BundleError, OptionError):
        cases = read_cases("t", files)
        assert cases
        for text, written in cases:
            assert written.input_file in files and written.answer_file in ("", *files)
            assert "\r" not in text and text.encode().decode() == text


PIECES = [
    *("def run(program, x):", "\n", "\n    ", "return ", "program.f", "(x)", "import ", "from . "),
    *("*", "global y", "y = ", "lambda: ", "[y for y in x]", "class A:", "\x00", "\xff", "'"),
    "# coding: nothing\n",
]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=8))
def test_any_driver_is_read_or_refused(pieces):
    content = "".join([RUN, *pieces]).encode("latin-1")
    try:
        driver = read_driver(content, "driver.py", ())
    except BundleError as error:
        assert error.file == "driver.py"
    else:
        assert all(f"program.{name}" in driver.source for name in driver.names(SOLUTION, []))
