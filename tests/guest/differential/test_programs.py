"""A program returns, raises and prints the same after either rewrite."""

import json
from pathlib import Path

import pytest

from tests import corpus
from tracegrade import Sandbox

ENTRY = f"{Path(__file__).with_name('program_entry.py')}:serve"


@pytest.fixture(scope="module")
def run():
    with Sandbox(entry=ENTRY) as sandbox:

        def run(source, calls, prelude=""):
            request = {"source": source, "calls": calls, "prelude": prelude}
            transcript = sandbox.run(json.dumps(request).encode())
            assert transcript.ending == "finished"
            return json.loads(transcript.output)

        yield run


@corpus.needs_corpus
@pytest.mark.parametrize("label", ["correct", "wrong"])
@pytest.mark.parametrize("problem", corpus.PRELUDES)
def test_every_corpus_program(problem, label, run):
    calls = [call for call, _ in corpus.calls(problem)]
    programs = corpus.programs(problem, label)
    assert len(programs) > 50
    for name, data in programs.items():
        modes = run(data.decode(), calls, corpus.PRELUDES[problem])
        assert modes["counting"] == modes["tracing"] == modes["plain"], name


NOISY = """
def say(x):
    print(x, end=" ")
    return x
class Truth:
    def __init__(self, value): self.value = value
    def __bool__(self): return say(self.value)
    def __lt__(self, other): return self
    def __repr__(self): return "truth"
"""

# The body of `f()`, and what it returns and prints.
CASES = {
    "chain stops early": ("return say(1) < say(0) < say(2)", "False | 1 0 "),
    "chain of kinds": ("x = [1]\nreturn 1 in x == [1] is not x", "True | "),
    "chain tested once": ("t = Truth(False)\nif t < t < t: pass", "None | False "),
    "and tested once": ("if Truth(False) and 1: pass", "None | False "),
    "not or": ("while not (Truth(True) or 1): pass", "None | True "),
    "nested choice": ("return 1 if (Truth(False) if 1 else 0) else 2", "2 | False "),
    "store order": ("xs = [0]\nsay(xs)[say(0)] = say(5)", "None | 5 [0] 0 "),
    "augmented order": ("xs = [1]\nsay(xs)[say(0)] += say(5)\nreturn xs", "[6] | [1] 0 5 "),
    "a cell and a number": ("t = [[1]]\nt[0][0] += 1\nt[0][0] -= 5\nreturn t", "[[-3]] | "),
    "a field's item and a number": (
        "t = Truth({1: 7})\nt.value[1] //= 2\nreturn t.value",
        "{1: 3} | ",
    ),
    "a slice and a number": (
        "class A:\n __getitem__ = lambda *_: 4\n"
        " __setitem__ = lambda s, i, x: say(x)\nA()[:1] += 1",
        "None | 5 ",
    ),
    "in place stays in place": ("a = b = [[1]]\na[0] += [2]\na += [3]\nreturn b", "[[1, 2], 3] | "),
    "plus copies": ("a = b = [1]\na = a + b\nreturn a, b", "([1, 1], [1]) | "),
    "tuple item": ("t = ([],)\ntry: t[0] += [1]\nexcept TypeError: return t", "([1],) | "),
    "private name": (
        "class C:\n  __n = [1]\n  def m(s): s.__n += [2]; return s.__n\nreturn C().m()",
        "[1, 2] | ",
    ),
    "super": (
        "class C(list):\n  def pop(s): return super().pop(0)\nreturn C([4, 5]).pop()",
        "4 | ",
    ),
    "locals": ("a = [x for x in 'ab']\nreturn sorted(locals()), eval('a[1]')", "(['a'], 'b') | "),
    "walrus": ("return [y for x in (1, 2) if (y := x * 2) > 2], y", "([4], 4) | "),
    "lazy generator": ("g = (say(x) for x in say([1, 2]))\nreturn next(g)", "1 | [1, 2] 1 "),
    "any leaves the rest": ("it = iter([0, 1, 2])\nreturn any(it), list(it)", "(True, [2]) | "),
    "in leaves the rest": ("it = iter('abc')\nreturn 'b' in it, list(it)", "(True, ['c']) | "),
    "iterator as a value": ("it = iter([1])\nreturn dict.fromkeys('a', it)['a'] is it", "True | "),
    "key as a value": ("return dict(key=len)['key'] is len", "True | "),
    "star": ("a, *b = iter('xyz')\nreturn (*b, a), {**{'k': 1}}", "(('y', 'z', 'x'), {'k': 1}) | "),
    "f-string": ("w = 4\nreturn f'{[w]!r:>{w}} {w=}'", "' [4] w=4' | "),
    "match": ("match [1, 2, 3]:\n  case [a, *b] if a: return b", "[2, 3] | "),
    "delete both": ("a = [1]\ndel a[0], a\nreturn a", "UnboundLocalError | "),
    "docstring": ("def g():\n  'Text.'\nreturn g.__doc__", "'Text.' | "),
    "finalizer": ("class C:\n  def __del__(s): say(1)\nx = [C()]\nx = 0\nsay(2)", "None | 1 2 "),
    "own module": (
        "import collections\nreturn collections.namedtuple('P', 'x').__module__",
        "'submission' | ",
    ),
    "bad arguments": ("return [1].insert('a')", "TypeError | "),
    "endless": ("while True:\n  try: say(1)\n  except Exception: pass", "runs away"),
}


@pytest.mark.parametrize("case", CASES)
def test_what_a_rewrite_could_get_wrong(case, run):
    body, expected = CASES[case]
    source = NOISY + "def f():\n" + "".join(f"    {line}\n" for line in body.split("\n"))
    assert run(source, ["f()"]) == {mode: [expected] for mode in ("plain", "counting", "tracing")}
