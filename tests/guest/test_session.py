"""One request from end to end: budgets, fresh state, and limits on nesting and size."""

import pytest

from tests.guest.calling import encoded, serve
from tracegrade.guest.rewriting.survey import MAX_NESTING
from tracegrade.model.protocol import Failure
from tracegrade.model.values import TOO_LARGE

ONE = (encoded(1),)

SWALLOWING = {
    "except": "while True:\n  try:\n   while True: pass\n  except: pass",
    "finally": "while True:\n  try:\n   while True: pass\n  finally: continue",
    "return": "try:\n  while True: pass\n except BaseException: return 1",
    "suppress": "import contextlib\n with contextlib.suppress(BaseException):\n  while 1: pass",
    "recursion": "try: f(x)\n except: f(x)",
    "iterator": "import itertools\n return sum(itertools.count())",
}


@pytest.mark.parametrize("case", SWALLOWING)
def test_the_budget_cannot_be_swallowed(case):
    reply = serve(f"def f(x):\n {SWALLOWING[case]}", tests=ONE, test_fuel=20_000)
    assert reply.tests[0].failure.kind == "budget"


def test_the_budget_is_exact():
    def passes(fuel):
        source = "def f(x):\n for _ in range(1000): pass"
        return serve(source, tests=ONE, test_fuel=fuel).tests[0].failure is None

    assert passes(1002)
    assert not passes(1001)


def test_an_operation_on_nothing_still_meets_the_budget():
    source = "def f(x):\n return " + ", ".join(["''.upper()"] * 50)
    assert serve(source, tests=ONE, test_fuel=1000).tests[0].failure is None
    assert serve(source, tests=ONE, test_fuel=100).tests[0].failure.kind == "budget"


def test_operations_cost_more_fuel_in_a_large_budget():
    def passes(fuel):
        source = "def f(x):\n for _ in range(100_000): 'a'.upper()"
        return serve(source, tests=ONE, test_fuel=fuel).tests[0].failure is None

    assert passes(2_000_000)
    assert not passes(2_000_001)


def test_the_endless_loop_is_blamed_rather_than_the_busiest():
    source = "def f(x):\n while x:\n  for _ in range(50):\n   pass"
    reply = serve(source, tests=ONE, test_fuel=20_000)
    assert reply.tests[0].failure == Failure("budget", 2, "while")


def test_no_call_sees_what_another_left():
    source = "seen = []\ndef f(x, memo=[]):\n seen.append(x); memo.append(x)\n return seen + memo"
    ladder = ((1, ONE[0]), (2, ONE[0]))
    reply = serve(source, tests=ONE * 2, inputs=ONE * 2, ladder=ladder, ladder_fuel=10_000)
    outcomes = [*reply.tests, *reply.inputs, *(m.outcome for m in reply.measurements)]
    assert [outcome.value for outcome in outcomes] == [("list", 1, 1)] * 6


@pytest.mark.parametrize("value", ["s + c", "s + c if c < 'b' else s + c.upper()"])
def test_extending_a_string_is_not_charged_as_copying_it(value):
    source = f"def f(x):\n s = ''\n for c in x: s = {value}"
    reply = serve(source, ladder=((1000, encoded("ab" * 500)),), ladder_fuel=100_000)
    assert 1000 < reply.measurements[0].work < 6000


def test_calls_stop_at_the_first_failure():
    reply = serve("def f(x): return 1 / x", tests=(encoded(1), encoded(0), encoded(2)), inputs=ONE)
    assert [outcome.failure and outcome.failure.name for outcome in reply.tests] == [
        None,
        "ZeroDivisionError",
    ]
    assert reply.inputs == ()


def test_only_the_tests_persist_after_an_exception():
    calls = (encoded(0), encoded(2))
    reply = serve("def f(x): return 4 // x", tests=calls, inputs=calls, persists=True)
    assert [outcome.value for outcome in reply.tests] == [None, 2]
    assert [outcome.failure.name for outcome in reply.inputs] == ["ZeroDivisionError"]


def test_the_repeated_tests_stop_at_an_exception_even_if_the_tests_persist():
    source = "seen = []\ndef f(x):\n seen.append(x)\n return 1 / (2 - len(seen))"
    reply = serve(source, tests=ONE * 4, persists=True)
    assert [bool(outcome.failure) for outcome in reply.repeated] == [False, True]


def branches(count):
    cases = "".join(f" elif x == {n}: return {n}\n" for n in range(count))
    return f"def f(x):\n if x < 0: pass\n{cases}"


@pytest.mark.parametrize(
    "program",
    [
        branches,
        lambda count: "def f(x): return x" + " * x" * count,
        lambda count: "def f(x): return x" + ".conjugate()" * (count // 2),
    ],
)
def test_nesting_works_up_to_the_limit_and_is_refused_past_it(program):
    reply = serve(program(MAX_NESTING - 10), tests=ONE, inputs=ONE)
    assert [outcome.value for outcome in (*reply.tests, *reply.inputs)] == [1, 1]
    assert serve(program(MAX_NESTING + 10), tests=ONE).failure.kind == "nesting"


def test_recursion_goes_as_deep_as_in_plain_python():
    source = "def f(x): return x and f(x - 1)"
    reply = serve(source, tests=(encoded(990),), inputs=(encoded(990), encoded(2000)))
    assert [o.failure and o.failure.kind for o in (*reply.tests, *reply.inputs)] == [
        None,
        None,
        "recursion",
    ]


def test_answers_never_outgrow_the_reply():
    reply = serve("def f(x): return [10**70] * 20_000", tests=ONE * 4)
    assert len(reply.tests[0].value) == 20_001
    assert reply.tests[-1].value == TOO_LARGE
