"""Work inside `print` is free only if the answer cannot depend on it."""

from pathlib import Path
from textwrap import indent

import pytest

from tests.guest.calling import encoded, serve
from tracegrade import grade, load_bundle

N = 30
ROOT = Path(__file__).parents[2]
PROGRAM = """\
import contextlib, functools, heapq, io, itertools, json, operator, sys
def label(value): return f"<{{value}}>"
def keep(value): KEPT.append(value)
def spaced(values):
    parts = []
    for value in values[:2]: parts.append(str(value))
    return " ".join(parts)
KEPT = []
def f(xs):
    out, it, text = [], iter(xs), io.StringIO()
    add, its = out.append, [it]
{}
"""
HEAVY = "[xs.count(x) for x in xs]"


def work(statement):
    source = PROGRAM.format(indent(statement.replace("HEAVY", HEAVY), "    "))
    (rung,) = serve(source, ladder=((N, encoded([*range(N)])),), ladder_fuel=10**6).measurements
    assert rung.outcome.failure is None
    return rung.work


@pytest.mark.parametrize(
    "statement",
    [
        "print(HEAVY, sorted(xs, key=lambda x: -x), sep=str(HEAVY))",
        "print(f'{HEAVY} {json.dumps(xs)}', *HEAVY, file=sys.stderr)",
        "print(label(HEAVY), functools.reduce(operator.add, HEAVY))",
        "print([(k, list(g)) for k, g in itertools.groupby(HEAVY)])",
        "print(xs.pop(), HEAVY)",
        "print(spaced(HEAVY), next(iter(HEAVY)))",
        "try: print(HEAVY)\nexcept ValueError: pass",
    ],
)
def test_showing_values_is_free(statement):
    assert work(statement) < 2 * N


@pytest.mark.parametrize(
    "statement",
    [
        "print([out.append(xs.count(x)) for x in xs])",
        "print(list(map(add, HEAVY)))",
        "print(heapq.heappush(out, HEAVY))",
        "print(found := HEAVY)",
        "print(HEAVY and next(it))",
        "print(any(xs.count(x) > 1 for x in it))",
        "print(*[xs.count(x) for x in its[0]])",
        "print(keep(HEAVY))",
        "print(HEAVY, file=text)",
        "with contextlib.redirect_stdout(text): print(HEAVY)",
        "try: print([xs[::-1].index(x) for x in xs])\nexcept ValueError: return False",
    ],
)
def test_what_can_change_the_answer_is_counted(statement):
    assert work(statement) > N * N


def test_a_program_that_works_inside_print_is_slow():
    source = (ROOT / "tests/faults/programs/growth/work-inside-print/program.py").read_text()
    result = grade(source, load_bundle(ROOT / "assignments/anagram"))
    assert (result.verdict, result.growth.growth_class) == ("inefficient", "n^2")
