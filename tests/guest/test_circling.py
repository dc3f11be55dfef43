"""A loop that is stuck ends a test early. One that only looks stuck must be left to finish."""

from dataclasses import replace

import pytest

from tests.guest.calling import encoded, serve
from tracegrade.model.protocol import Failure, Request
from tracegrade.model.shapes import Shape
from tracegrade.model.values import thaw
from tracegrade.sandbox.host.asking import ask
from tracegrade.sandbox.host.runner import default_sandbox

# No process has the time to use this much, so only a proof can end a call with "budget".
BOTTOMLESS = 10**12


def outcome(body, top=""):
    source = "def f(xs):\n" + "".join(f" {line}\n" for line in body.split("\n")) + top
    return serve(source, tests=(encoded([3, 1, 2]),), test_fuel=BOTTOMLESS).tests[0]


STUCK = {
    "nothing changes": ("while xs:\n best = xs[0]", 2),
    "the step is outside": ("i = 0\nwhile i < len(xs):\n if xs[i] in xs[:i]: xs.pop(i)\ni += 1", 3),
    "it goes round": ("i = 0\nwhile i < 9:\n i = (i + 1) % 7", 3),
    "it undoes its work": ("while xs is not None:\n xs.append(xs.pop(0))", 2),
    "the inner loop ends": ("while xs:\n j = 0\n while j < 3: j += 1", 2),
    "the inner loop does not": ("while xs:\n j = 0\n while j < 3: pass", 4),
    "it gets stuck late": ("i = 0\nwhile True:\n i = min(i + 1, 50_000)", 3),
    "with a key": ("d = {0.5: xs}\nwhile d:\n top = max(xs, key=lambda x: -x)", 3),
}


@pytest.mark.parametrize("case", STUCK)
def test_a_stuck_loop_is_blamed_as_if_it_had_used_all_the_fuel(case):
    body, line = STUCK[case]
    ended = outcome(body)
    assert (ended.failure, ended.fuel) == (Failure("budget", line, "while"), BOTTOMLESS)


COUNTDOWN = "left = 30_000\ndef more():\n global left\n left -= 1\n return left"
# In each, the plain values that the loop names are the same in round after round.
ENDS = {
    "a helper counts": ("while more(): pass", COUNTDOWN),
    "a builtin's name is taken": ("while len(): pass", f"{COUNTDOWN}\nlen = more"),
    "an iterator": ("it = iter(range(1, 30_000))\nwhile next(it, 0): pass", ""),
    "an iterator in a list": ("its = [iter(range(1, 30_000))]\nwhile any(its[0]): pass", ""),
    "chance": ("from random import random\nwhile random() > 1e-5: pass", ""),
    "an import": ("while 1:\n import random\n if random.random() < 1e-5: break\n del random", ""),
    "an object": ("while box.n < 30_000: box.n += 1", "class box: n = 0"),
    "a list with more to it": (
        "ys = Tired()\nwhile ys: pass",
        f"{COUNTDOWN}\nclass Tired(list):\n def __len__(self): return more()",
    ),
    "a private name": (
        "A().run()",
        "class A:\n def run(self):\n  __i = 0\n  while __i < 30_000: __i += 1",
    ),
    "it is entered again": ("for _ in range(30_000):\n while xs: break", ""),
    "it is called again": ("for _ in range(30_000): g(1)", "def g(x):\n while x: return"),
    "calls unwind into it": (
        "for _ in range(100): g(200)",
        "def g(n):\n if n: g(n - 1)\n while True: return",
    ),
    "it is resumed": ("for _ in zip(range(30_000), g()): pass", "def g():\n while True: yield"),
    "generators take turns": (
        "import itertools\nlist(itertools.chain(*[g() for _ in range(9_000)]))",
        "def g():\n while True: break\n yield",
    ),
    "started generators take turns": (
        "gs = [g() for _ in range(3_000)]\nlist(zip(*gs))",
        "def g():\n yield\n while True: break\n yield\n while True: break\n yield",
    ),
    "a global counts": ("global i\nwhile i < 30_000: i += 1", "i = 0"),
    "deep inside": ("ys = {1: ([0],)}\nwhile ys[1][0][0] < 30_000: ys[1][0][0] += 1", ""),
}


@pytest.mark.parametrize("case", ENDS)
def test_a_loop_with_hidden_progress_finishes(case):
    assert outcome(*ENDS[case]).failure is None


@pytest.mark.parametrize(
    ("before", "change", "is_over"),
    [
        ("a = 1", "a = True", "str(a) == 'True'"),
        ("a = 0.0", "a = -0.0", "str(a) == '-0.0'"),
        ("a = {1: 0, 2: 0}", "a = {2: 0, 1: 0}", "list(a)[0] == 2"),
        ("a, b = [], []", "a = b", "(a.append(1), len(b), a.pop())[1]"),
        ("a, b = int('999'), int('999')", "a = b", "a is b"),
    ],
)
def test_values_that_are_equal_but_not_alike_are_progress(before, change, is_over):
    """The `for` uses up the fuel before the first watch, which then sees both rounds."""
    body = f"{before}\nfor _ in range(10_010): pass\nwhile True:\n if {is_over}: return\n {change}"
    assert outcome(body).failure is None


def test_watching_keeps_no_variable_alive():
    """The table uses up the fuel before the first watch, which is still on as `g` returns."""
    top = """
import weakref
class Box: pass
def g(k):
    box, table = Box(), [0] * 200_000
    while k: k -= 1
    return weakref.ref(box)
"""
    assert thaw(outcome("return g(3)() is None", top).value) is True


def test_the_top_level_of_a_script_is_watched():
    request = Request("n = 3\nwhile n: m = n", Shape(script=True), test_fuel=BOTTOMLESS)
    reply = ask(default_sandbox(), replace(request, tests=(encoded(""),)))
    assert reply.tests[0].failure == Failure("budget", 2, "while")
