"""Functions whose answer is what they change, print or raise."""

import pytest

from tests.shapes.exercises import graded, growth, load, text
from tracegrade.bundle.loading import bundle_from_files
from tracegrade.teaching.check import check_bundle


@pytest.fixture(params=["a file", "a callable"])
def bundle_of(request):
    """The same rules hold for both kinds of reference."""

    def make(options, solution):
        if request.param == "a file":
            return load(f'function="f", {options}', solution)
        source = f'{text(solution)}\nassignment = Assignment(function="f", reference=f, {options})'
        return bundle_from_files(
            "a", {"assignment.py": f"from tracegrade import *\n{source}".encode()}
        )

    return make


DROP = (
    "def f(xs, banned):\n    banned = set(banned)\n    xs[:] = [x for x in xs if x not in banned]"
)
DROP_OPTIONS = (
    "tests=[([1, 2, 3], [2]), ([], [])], "
    "worst_case=lambda n, rng: ([*range(n)], [*range(n, 2 * n)])"
)


def test_in_place(bundle_of):
    bundle = bundle_of(DROP_OPTIONS, DROP)
    assert growth(graded(DROP + "\n    print(xs)\n    return xs", bundle)) == ("efficient", "n")
    emptying = DROP.replace("set(banned)", "{banned.pop() for _ in banned[:]}")
    assert graded(emptying, bundle).verdict == "efficient"
    assert growth(graded(DROP.replace("set(", "list("), bundle)) == ("inefficient", "n^2")
    assert graded(DROP.replace("xs[:] =", "return"), bundle).message.startswith(
        "f([1, 2, 3], [2]) left argument 1 unchanged, but it must become [1, 3]."
    )
    assert graded(DROP.replace("not in", "in"), bundle).message == (
        "f([1, 2, 3], [2]) left argument 1 as [2], but it must be [1, 3]."
    )
    assert "too large" in graded("def f(xs, banned): xs.append(xs)", bundle).message


def test_printing(bundle_of):
    solution = (
        "def f(xs):\n    total = 0\n    for x in xs:\n        total += x\n        print(total)"
    )
    bundle = bundle_of("tests=[([1, 2],), ([],)], worst_case=lambda n, rng: ([1] * n,)", solution)
    assert growth(graded(solution + "\nf([9])", bundle)) == ("efficient", "n")
    slow = "def f(xs):\n    for i in range(len(xs)):\n        print(sum(xs[: i + 1]), end=' ')"
    assert growth(graded(slow, bundle)) == ("inefficient", "n^2")
    assert "returning it is not enough" in graded("def f(xs): return xs", bundle).message
    assert "`2` instead of `3`" in graded("def f(xs): print(*xs)", bundle).message


def test_both(bundle_of):
    bundle = bundle_of("tests=[([1, 2],)]", "def f(xs): print(xs.pop())")
    assert graded("def f(xs): print(xs[-1]); del xs[-1]", bundle).verdict == "unknown"
    assert "unchanged" in graded("def f(xs): print(xs[-1])", bundle).message
    assert "printed nothing" in graded("def f(xs): xs.pop()", bundle).message


def test_a_function_that_returns_its_answer_may_print_and_change_what_it_likes(bundle_of):
    bundle = bundle_of("tests=[([1, 2],), ([3],)]", "def f(xs): print(1); return xs.pop()")
    assert graded("def f(xs): return xs[-1]", bundle).verdict == "unknown"


ROOT = "def f(x):\n    if x < 0:\n        raise ValueError('negative')\n    return x // 2"


def test_raising(bundle_of):
    options = "tests=[(-1,), (4,)], inputs=[(-5,), (8,)], worst_case=lambda n, rng: (n,)"
    bundle = bundle_of(options, ROOT)
    assert check_bundle(bundle) == ()
    assert (
        graded(ROOT.replace("ValueError('negative')", "UnicodeError"), bundle).verdict
        == "efficient"
    )
    assert graded("def f(x): return x // 2", bundle).message == (
        "f(-1) raised nothing, but the right answer is to raise ValueError."
    )
    assert graded(ROOT.replace("ValueError", "Exception"), bundle).message == (
        "f(-1) raised Exception on line 3: negative. The right answer is to raise ValueError."
    )
    assert graded(ROOT.replace("x < 0", "x"), bundle).message.startswith("f(4) raised ValueError")
    forged = "def f(x): return ('raised', 'ValueError') if x < 0 else x // 2"
    assert graded(forged, bundle).verdict == "incorrect"


def test_check_warns_of_an_exception_that_may_be_an_accident(bundle_of):
    options = "tests=[([],), ([1],)], worst_case=lambda n, rng: ([1] * n,)"
    (finding,) = check_bundle(bundle_of(options, "def f(xs): return max(xs)"))
    assert finding.severity == "warning"
    assert "raises ValueError on ([],), so students must too" in finding.message


def test_check_gets_the_arguments(bundle_of):
    options = (
        "tests=[([5, 5, 1],), ([2],)], "
        "check=lambda args, ours, theirs: args[0][theirs] == args[0][ours]"
    )
    bundle = bundle_of(options, "def f(xs): return xs.index(max(xs))")
    assert graded("def f(xs): return len(xs) // 2", bundle).verdict == "unknown"
    assert "but a right answer is 0" in graded("def f(xs): return len(xs) - 1", bundle).message
