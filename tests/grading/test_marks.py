"""Marks, and the count of tests that partial credit rests on."""

from functools import cache

import pytest
from jsonschema import validate

from tests import homeworks
from tests.shapes.exercises import graded, load
from tracegrade import BundleError, Result, grade
from tracegrade.cloud import result_schema
from tracegrade.model.protocol import SCRIPT_FUEL, TEST_FUEL, decode_request
from tracegrade.sandbox.host.replies import read_reply
from tracegrade.sandbox.host.runner import default_sandbox

POINTS = 'points={"correct": 6, "efficient": 4}'
FORMULA = "def f(n):\n    return n * (n + 1) // 2\n"
ENDLESS = "while True: [0] * 999"  # It burns fuel faster than `pass`.


@cache
def triangle(tests=8, options=POINTS, large="worst_case=lambda n, rng: (n + 100,),"):
    return load(
        f'function="f", tests=[(n,) for n in range({tests})], forbidden=["sorted"], '
        f"{large} {options}",
        FORMULA,
    )


def but(condition, statement):
    """The right answer, but for what it does first under a condition."""
    return FORMULA.replace(":\n", f":\n    if {condition}:\n        {statement}\n", 1)


def marks(result):
    return result.verdict, result.tests.passed, result.tests.total, result.score, result.max_score


class Metered:
    """A runner that adds up the fuel of all the tests that it runs."""

    fuel = runs = 0

    def run(self, request):
        transcript = default_sandbox().run(request)
        self.fuel += sum(
            test.fuel for test in read_reply(transcript, decode_request(request)).tests
        )
        self.runs += 1
        return transcript


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (FORMULA, ("efficient", 9, 9, 10, 10)),
        ("def f(n):\n    return sum(i for i in range(n + 1))", ("inefficient", 9, 9, 6, 10)),
        (but("n in (0, 5)", "return -1"), ("incorrect", 7, 9, 4.67, 10)),
        (but("n > 50", "return -1"), ("incorrect", 8, 9, 5.33, 10)),
        (but("n == 0 or n > 50", "return 1 / 0"), ("incorrect", 7, 9, 4.67, 10)),
        ("def f(n): return -1", ("incorrect", 0, 9, 0, 10)),
        ("def f(n:", ("rejected", 0, 9, 0, 10)),
        (b"%PDF-1.7", ("rejected", 0, 9, 0, 10)),
        (but("n == 7", "sorted([])"), ("rejected", 0, 9, 0, 10)),
    ],
)
def test_each_verdict_has_its_marks(source, expected):
    result = graded(source, triangle())
    assert marks(result) == expected
    validate(result.to_json(), result_schema())
    assert Result.from_json(result.to_json()) == result


@pytest.mark.parametrize(
    "statement",
    [
        "raise ValueError",
        "return f(n)",
        ENDLESS,
        "while True: print('again')",
        "exit()",
        "input()",
        "return [0] * 10**12",
    ],
)
def test_the_tests_after_a_failure_still_count(statement):
    result = graded(but("n in (1, 2, 6)", statement), triangle())
    assert marks(result) == ("incorrect", 6, 9, 4, 10)
    assert "f(1)" in result.message


def test_a_refusal_after_the_first_failure_costs_only_its_own_tests():
    source = but("n == 0 or n % 2 and n < 50", "return sorted([]) if n else 1 / 0")
    assert marks(graded(source, triangle(tests=40)))[:3] == ("incorrect", 20, 41)


def test_a_slow_test_counts_beside_an_endless_one():
    source = but("n in (0, 3, 5)", "for _ in range(300_000 if n else 10**15): pass")
    assert marks(graded(source, triangle()))[:3] == ("incorrect", 8, 9)


@pytest.mark.parametrize(("condition", "passed"), [("True", 0), ("n % 2 == 0 and n < 60", 31)])
def test_many_endless_tests_cost_less_than_three(condition, passed):
    runner = Metered()
    result = graded(but(condition, ENDLESS), triangle(tests=60), runner)
    assert marks(result)[:3] == ("incorrect", passed, 61)
    assert TEST_FUEL < runner.fuel <= 2.5 * TEST_FUEL
    assert runner.runs <= 5


def test_heavy_tests_count_after_an_endless_first_one():
    source = but("True", "for _ in range(8_000 if n else 10**15): [0] * 999")
    assert marks(graded(source, triangle(large="")))[:3] == ("incorrect", 7, 8)


@pytest.mark.parametrize("statement", [ENDLESS, "[0] * 10**10"])
def test_slow_tests_get_their_turn_after_many_endless_ones(statement):
    slowly = "for _ in range(500): [0] * 999\n    return"
    source = but("n < 11", statement).replace("return", slowly)
    assert marks(graded(source, triangle(tests=30, large="")))[:3] == ("incorrect", 19, 30)


def test_a_program_that_recurses_for_ever_does_not_pass_the_large_test():
    assert marks(graded(but("n > 0", "return f(n)"), triangle()))[:3] == ("incorrect", 1, 9)


def test_every_worst_case_is_part_of_the_large_test():
    bundle = triangle(
        large="worst_case=[lambda n, rng: (2 * n + 8,), lambda n, rng: (2 * n + 9,)],"
    )
    assert graded(but("n == 0", "return 1"), bundle).tests.passed == 8
    assert graded(but("n == 0 or n > 8 and n % 2", "return 1"), bundle).tests.passed == 7


def test_traced_inputs_are_part_of_the_large_test():
    bundle = triangle(large="inputs=[(20,), (21,)],")
    assert marks(graded(but("n == 21", "return 1"), bundle))[:3] == ("incorrect", 8, 9)
    assert marks(graded(but("n in (0, 21)", "1 / 0"), bundle))[:3] == ("incorrect", 7, 9)
    assert marks(graded(but("n == 0", "1 / 0"), bundle))[:3] == ("incorrect", 8, 9)
    assert marks(graded(but("n == 21", ENDLESS), bundle))[:3] == ("incorrect", 8, 9)


def test_a_scripts_endless_loop_stays_under_the_budget():
    bundle = load('script=True, tests=[f"{n}\\n" for n in range(10)]', "print(int(input()) + 1)")
    runner = Metered()
    result = graded("n = int(input())\nwhile n % 2 == 0: [0] * 999\nprint(n + 1)", bundle, runner)
    assert marks(result) == ("incorrect", 5, 10, 5, 10)
    assert runner.fuel <= 2.5 * SCRIPT_FUEL


def test_a_drivers_tests_go_on_past_a_missing_method():
    bundle = load(
        'tests=[("a",), ("b",), ("c",), ("b",), ("c",)]',
        "class Box:\n" + "".join(f"    def {name}(self): return 1\n" for name in "abc"),
        "def run(program, name):\n    return getattr(program.Box(), name)()",
    )
    source = "class Box:\n    def a(self): return 1 / 0\n    def c(self): return 1"
    assert marks(graded(source, bundle)) == ("incorrect", 2, 5, 4, 10)


def test_unknown_leaves_the_rest_to_the_teacher():
    waiting, whole = (graded(FORMULA, triangle(options=given, large="")) for given in (POINTS, ""))
    assert marks(waiting) == ("unknown", 8, 8, 6, 10)
    assert waiting.notes == ("The marks for efficiency wait for your teacher.",)
    assert (marks(whole), whole.notes) == (("unknown", 8, 8, 10, 10), ())


def test_rounding_never_gives_a_mistake_all_the_marks():
    bundle = triangle(tests=60, options='points={"correct": 0.25}')
    assert graded(but("n == 3", "return 0"), bundle).score == 0.24


def test_a_homework_sums_its_parts():
    result = grade(homeworks.SORTING + homeworks.WRONG, homeworks.homework())
    anagram, last = result.parts
    assert marks(last) == ("incorrect", 2, 4, 5, 10)
    assert marks(result) == ("incorrect", anagram.tests.total + 2, anagram.tests.total + 4, 15, 20)


@pytest.mark.parametrize(
    ("points", "problem"),
    [
        ("10", "takes a dict"),
        ('{"speed": 1}', "no key 'speed'"),
        *((f'{{"correct": {bad}}}', "a number") for bad in ("-1", "'6'", "True", "float('nan')")),
    ],
)
def test_bad_points_are_refused_with_their_line(points, problem):
    with pytest.raises(BundleError, match=problem) as caught:
        triangle(options=f"points={points}")
    assert (caught.value.file, caught.value.line) == ("assignment.py", 3)
